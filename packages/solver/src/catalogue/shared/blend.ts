// Turns a mix (a convex combination of plans) into one plan for each product, or finds the item that is fractional in
// it.
import { highestEqual } from "../../math/tolerance.js";
import { maxOf, weightOf } from "../../model/items.js";
import { hasTerms, type Piece, piecesOf } from "../../model/pieces.js";
import { type Plan, planOf } from "../../model/plan.js";
import { type Column, DiscreteProduct } from "./discrete.js";
import type { Mix, Subproblem } from "./relaxation.js";
import type { Totals } from "./totals.js";

/** One product's plan. For a divisible product the load determines it, and `plan` is absent. */
export interface Choice {
  readonly totals: Totals;
  readonly load: number;
  readonly plan?: Plan;
}

/**
 * A branching disjunction: every real plan takes at most `below` of the item or at least `above`, but the mix lies
 * between.
 */
export interface Split {
  readonly row: number;
  readonly below: number;
  readonly above: number;
  /** How much of the mix is on the upper side. */
  readonly share: number;
  /** The load that the two sides disagree on. The largest split is branched on first. */
  readonly size: number;
}

export interface WeightedColumn {
  readonly column: Column;
  readonly level: number;
}

function alongRay({ shares }: Mix, product: number): number {
  return shares.find(({ part }) => part.product === product)?.level ?? 0;
}

/** The weighted mean, which is exactly the value where all are the same. */
function meanOf(values: readonly number[], levels: readonly number[]): number {
  const mean = values.reduce((sum, value, i) => sum + levels[i] * (value - values[0]), values[0]);
  return Math.min(Math.max(mean, Math.min(...values)), Math.max(...values));
}

export function columnsIn({ shares }: Mix, subproblem: DiscreteProduct, product: number): WeightedColumn[] {
  return shares.flatMap(({ part, level }) =>
    part.picks ? [{ column: subproblem.columns[part.picks[product]], level }] : [],
  );
}

function pieceOf(pieces: readonly Piece[], quantity: number): number {
  return quantity === 0
    ? 0
    : Math.max(
        0,
        pieces.findLastIndex(({ from }) => from <= highestEqual(quantity)),
      );
}

/**
 * `taken` holds the item's quantity in each column of the mix, `mean` is their weighted mean, and `extra` is what a ray
 * adds.
 */
function splitOf(
  subproblem: DiscreteProduct,
  row: number,
  taken: number[],
  mean: number,
  extra: number,
): Split | undefined {
  const { items } = subproblem.model;
  const [least, most] = [Math.min(...taken), extra > 0 ? Infinity : Math.max(...taken)];
  if (least === most) return undefined;
  const quantity = mean + extra;
  const at = (below: number, above: number): Split => {
    const share = (quantity - least) / ((extra > 0 ? Math.max(above, quantity) : most) - least);
    return { row, below, above, share, size: (weightOf(items, row) || 1) * (quantity - least) * (1 - share) };
  };
  const pieces = hasTerms(items) ? piecesOf(items, row) : [];
  const [first, last] = [pieceOf(pieces, least), pieceOf(pieces, most)];
  if (first < last) {
    const index = Math.min(Math.max(pieceOf(pieces, quantity), first), last - 1);
    const { from } = pieces[index + 1];
    // The lower side stops short of where a quantity counts as having reached the break.
    return at(Math.min(pieces[index].to, from * (1 - 4e-12)), Math.max(from, 1e-100));
  }
  if (!items.integer?.[row] || Number.isInteger(quantity)) return undefined;
  return at(Math.floor(quantity), Math.floor(quantity) + 1);
}

/**
 * One product's share of the mix, as a plan or as a split. The cost is convex while each item stays on one piece, so
 * there the mean of the plans is at least as good as their mix.
 */
export function blend(mix: Mix, subproblem: Subproblem, product: number): Choice | Split {
  // Nearly all products of a large catalogue make the same choice in every plan of the mix.
  const first = mix.shares[0].part.picks?.[product];
  if (first !== undefined && mix.shares.every(({ part }) => part.picks?.[product] === first))
    return subproblem instanceof DiscreteProduct
      ? subproblem.columns[first]
      : { load: first, totals: subproblem.totalsOf(first) };
  const plans = mix.shares.filter(({ part }) => part.picks);
  const levels = plans.map(({ level }) => level);
  const further = alongRay(mix, product);
  if (!(subproblem instanceof DiscreteProduct)) {
    const loads = plans.map(({ part }) => (part.picks as Float64Array)[product]);
    const load = meanOf(loads, levels) + further * (subproblem.ray?.weight ?? 0);
    return { load, totals: subproblem.totalsOf(load) };
  }
  const columns = columnsIn(mix, subproblem, product).map(({ column }) => column);
  if (further === 0 && columns.every((column) => column === columns[0])) return columns[0];
  const { items, onHand } = subproblem.model;
  const quantities = new Float64Array(items.count);
  let widest: Split | undefined;
  for (let row = 0; row < items.count; row++) {
    const taken = columns.map(({ plan }) => plan.quantities[row]);
    const [mean, extra] = [meanOf(taken, levels), row === subproblem.ray?.row ? further : 0];
    quantities[row] = Math.min(mean + extra, maxOf(items, row));
    const split = splitOf(subproblem, row, taken, mean, extra);
    if (split && !(split.size <= (widest?.size ?? -1))) widest = split;
  }
  return widest ?? subproblem.columnOf(planOf(items, onHand, quantities));
}

export function isSplit(outcome: Choice | Split): outcome is Split {
  return "row" in outcome;
}
