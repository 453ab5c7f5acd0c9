// Once each item's piece is fixed, the rest is a problem of plain whole items. The search in ../integer handles large
// quantities of packs that tie on price far better than this folder's, which would list every combination.
import { mismatchCost } from "../../model/load-cost.js";
import { type BoundedPlan, isNoPlan, type NoPlan } from "../../model/plan.js";
import { Deadline } from "../../spec/deadline.js";
import type { Context } from "./context.js";
import { type Relaxation, relax } from "./envelope.js";
import { solveAsKnapsack } from "./knapsack.js";
import { FROM, PIECE, type PieceTable } from "./piece-table.js";

/** Up to this many combinations of pieces are enumerated. */
const FEW_CHOICES = 4096;
/** The work of one branch, in segments merged. */
const BRANCH_WORK = 200;
/** A combination that needs more states than this is left unproved, to the search with terms. */
const MOST_STATES = 2 ** 17;

export function hasFewChoices({ first, end }: PieceTable): boolean {
  return first.reduce((choices, start, row) => (choices * (end[row] - start)) / PIECE, 1) <= FEW_CHOICES;
}

/** Runs `work` with the items narrowed to one piece each, or left alone where `pieceOf` gives none. */
function onPieces<T>({ first, end }: PieceTable, pieceOf: (row: number) => number | undefined, work: () => T): T {
  const [wasFirst, wasEnd] = [first.slice(), end.slice()];
  for (let row = 0; row < first.length; row++) {
    const piece = pieceOf(row);
    if (piece !== undefined) [first[row], end[row]] = [piece, piece + PIECE];
  }
  const result = work();
  first.set(wasFirst);
  end.set(wasEnd);
  return result;
}

/** Solves a table that has one piece for each item, and offers the plan. */
function solveFixed(context: Context, table: PieceTable, relaxation: Relaxation): BoundedPlan | NoPlan {
  const { model, settings } = context;
  // Its bounds hold for these pieces alone, so it must not report them as progress.
  const deadline = new Deadline(settings.deadline.seconds * (1 - settings.deadline.spent()), undefined);
  const options = { ...settings, gap: settings.gap / 2, deadline, mostStates: MOST_STATES };
  // No step is turned into a single unit here, so none can be too large.
  const plan = solveAsKnapsack(model, table, relaxation, options) as BoundedPlan | NoPlan;
  if (!isNoPlan(plan)) context.offer(plan.quantities, false);
  if (deadline.spent() === 1) context.stop ??= "time";
  return plan;
}

/** Offers the best whole plan on the pieces that these quantities lie on. It often meets the bound. */
export function polishOnPieces(context: Context, table: PieceTable, quantities: Float64Array): void {
  const pieceOf = (row: number): number => {
    let piece = table.first[row];
    while (piece < table.lastOf(row) && table.cells[piece + PIECE + FROM] <= quantities[row]) piece += PIECE;
    return piece;
  };
  onPieces(table, pieceOf, () => {
    const relaxation = relax(context.model, table);
    if (!isNoPlan(relaxation)) solveFixed(context, table, relaxation);
  });
}

/** Branch and bound over the items' pieces. Offers the plans that it finds, and returns a bound of at least `floor`. */
export function solveByPieces(context: Context, table: PieceTable, floor: number): number {
  const { model } = context;
  if (context.stop || context.isClosedBy(floor) || !context.spend(BRANCH_WORK, -Infinity, Infinity)) return floor;
  const relaxation = relax(model, table);
  if (isNoPlan(relaxation)) return Infinity;
  const bound = Math.max(floor, relaxation.bound);
  if (context.isClosedBy(bound)) return bound;
  const row = table.first.findIndex((start, each) => table.end[each] - start > PIECE);
  if (row >= 0) {
    let least = Infinity;
    for (let piece = table.first[row]; piece < table.end[row]; piece += PIECE) {
      const pieceOf = (each: number): number | undefined => (each === row ? piece : undefined);
      least = Math.min(
        least,
        onPieces(table, pieceOf, () => solveByPieces(context, table, bound)),
      );
    }
    return least;
  }
  const plan = solveFixed(context, table, relaxation);
  if (isNoPlan(plan)) return plan.status === "infeasible" ? Infinity : bound;
  return Math.max(bound, plan.itemCost + mismatchCost(model, plan.load) - (plan.margin ?? 0));
}
