// Solves a node: repeats the search until the whole items have whole quantities, and branches where the search would be
// slow.
import { weightOf } from "../../model/items.js";
import { isNoPlan } from "../../model/plan.js";
import type { Context } from "./context.js";
import { type Relaxation, relax } from "./envelope.js";
import { hasFewChoices, polishOnPieces, solveByPieces } from "./fixed-pieces.js";
import { onGrid } from "./grid.js";
import { FROM, PIECE, type PieceTable, TO } from "./piece-table.js";
import { Reduction } from "./reduction.js";
import { Search } from "./search.js";
import { Windows } from "./windows.js";

const DEEPEST = 16;

/** Whether the relaxation's plan is feasible, and its true cost equals its cost on the envelopes. */
function isTruePlan({ model }: Context, table: PieceTable, relaxation: Relaxation): boolean {
  const { quantities, certificate, step } = relaxation;
  const row = certificate.marginalItem;
  if (row === null || !step) return true;
  if (model.items.integer?.[row] && !Number.isInteger(quantities[row])) return false;
  return table.costOf(row, quantities[row]) <= step.cost + 1e-15 * Math.abs(step.cost);
}

/**
 * Offers a search's plan to the incumbent, rounded down and up if it is fractional. Returns the rows of the fractional
 * whole items.
 */
function offerRounded(context: Context, quantities: Float64Array, sameLoad: number): number[] {
  const { items } = context.model;
  const partial: number[] = [];
  for (let row = 0; items.integer && row < items.count; row++) {
    if (!items.integer[row]) continue;
    const nearest = Math.round(quantities[row]);
    if (weightOf(items, row) * Math.abs(quantities[row] - nearest) <= 2 * sameLoad) quantities[row] = nearest;
    else partial.push(row);
  }
  if (partial.length === 0) context.offer(quantities, false);
  else
    for (const round of [Math.floor, Math.ceil]) {
      const rounded = quantities.slice();
      for (const row of partial) rounded[row] = round(rounded[row]);
      context.offer(rounded, true);
    }
  return partial;
}

/**
 * Branches on the marginal item: first its pieces below the relaxed quantity, then those above. Returns the lesser
 * bound.
 */
function branch(context: Context, table: PieceTable, relaxation: Relaxation, bound: number, depth: number): number {
  const { cells, first, end } = table;
  const row = relaxation.certificate.marginalItem as number;
  const quantity = relaxation.quantities[row];
  let piece = first[row];
  while (piece < table.lastOf(row) && cells[piece + PIECE + FROM] <= quantity) piece += PIECE;
  const [wasFirst, wasEnd, from, to] = [first[row], end[row], cells[piece + FROM], cells[piece + TO]];
  const isCut = context.model.items.integer?.[row] === 1 && !Number.isInteger(quantity) && quantity < to;
  const upper = isCut || piece === table.lastOf(row) ? piece : piece + PIECE;
  const { elsewhere } = context;
  const bounds = [bound, bound];
  for (const side of [0, 1]) {
    if (context.stop) break;
    if (side === 0) end[row] = isCut ? piece + PIECE : upper;
    else first[row] = upper;
    if (isCut) cells[piece + (side === 0 ? TO : FROM)] = (side === 0 ? Math.floor : Math.ceil)(quantity);
    context.elsewhere = Math.min(elsewhere, bounds[1 - side]);
    const narrowed = relax(context.model, table);
    bounds[side] = isNoPlan(narrowed) ? Infinity : Math.max(bound, solveNode(context, table, narrowed, depth + 1));
    [first[row], end[row], cells[piece + FROM], cells[piece + TO]] = [wasFirst, wasEnd, from, to];
  }
  context.elsewhere = elsewhere;
  return Math.min(...bounds);
}

/**
 * Finds the best plan on the table's pieces and offers it to the incumbent. Returns a lower bound, which is that plan's
 * cost unless a limit stopped the search.
 */
export function solveNode(context: Context, table: PieceTable, relaxation: Relaxation, depth = 0): number {
  const { model } = context;
  let { bound } = relaxation;
  if (context.isClosedBy(bound)) return bound;
  if (isTruePlan(context, table, relaxation)) {
    context.offer(relaxation.quantities, false);
    return bound;
  }
  const reduction = new Reduction(model, table, relaxation);
  const [loadLoss, gridBound] = onGrid(reduction, relaxation);
  bound = gridBound;
  if (context.isClosedBy(bound)) return bound;
  const origin = { relaxation, reduction, loadLoss, mayBranch: depth < DEEPEST };
  for (let windows: Windows | undefined; ; ) {
    const result = new Search(origin, context, windows, bound).run();
    const { quantities } = result;
    const partial = quantities ? offerRounded(context, quantities, reduction.sameLoad) : [];
    bound = Math.max(bound, result.bound);
    if (context.stop || context.isClosedBy(bound)) return bound;
    if (result.isUnbalanced) return branch(context, table, relaxation, bound, depth);
    if (!quantities || partial.length === 0) return bound;
    if (windows?.isWide) {
      polishOnPieces(context, table, quantities);
      if (hasFewChoices(table)) bound = solveByPieces(context, table, bound);
      if (context.stop || context.isClosedBy(bound)) return bound;
    }
    windows ??= new Windows();
    windows.widen(partial, quantities);
  }
}
