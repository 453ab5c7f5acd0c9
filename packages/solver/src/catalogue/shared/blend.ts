// Turns a mix (a convex combination of plans) into one plan for each product, or finds the item that is fractional in
// it.
import { highestEqual } from "../../math/tolerance.js";
import { maxOf, weightOf } from "../../model/items.js";
import { hasTerms, type Piece, piecesOf } from "../../model/pieces.js";
import { type Plan, planOf } from "../../model/plan.js";
import { DiscreteProduct, type Offer } from "./discrete.js";
import type { Member, Mix } from "./relaxation.js";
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

export interface WeightedOffer {
  readonly offer: Offer;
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

export function offersIn({ shares }: Mix, member: DiscreteProduct, product: number): WeightedOffer[] {
  return shares.flatMap(({ part, level }) =>
    part.picks ? [{ offer: member.offers[part.picks[product]], level }] : [],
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
  member: DiscreteProduct,
  row: number,
  taken: number[],
  mean: number,
  extra: number,
): Split | undefined {
  const { items } = member.model;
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
export function blend(mix: Mix, member: Member, product: number): Choice | Split {
  // Nearly all products of a large catalogue make the same choice in every plan of the mix.
  const first = mix.shares[0].part.picks?.[product];
  if (first !== undefined && mix.shares.every(({ part }) => part.picks?.[product] === first))
    return member instanceof DiscreteProduct ? member.offers[first] : { load: first, totals: member.totalsOf(first) };
  const plans = mix.shares.filter(({ part }) => part.picks);
  const levels = plans.map(({ level }) => level);
  const further = alongRay(mix, product);
  if (!(member instanceof DiscreteProduct)) {
    const loads = plans.map(({ part }) => (part.picks as Float64Array)[product]);
    const load = meanOf(loads, levels) + further * (member.ray?.weight ?? 0);
    return { load, totals: member.totalsOf(load) };
  }
  const offers = offersIn(mix, member, product).map(({ offer }) => offer);
  if (further === 0 && offers.every((offer) => offer === offers[0])) return offers[0];
  const { items, onHand } = member.model;
  const quantities = new Float64Array(items.count);
  let widest: Split | undefined;
  for (let row = 0; row < items.count; row++) {
    const taken = offers.map(({ plan }) => plan.quantities[row]);
    const [mean, extra] = [meanOf(taken, levels), row === member.ray?.row ? further : 0];
    quantities[row] = Math.min(mean + extra, maxOf(items, row));
    const split = splitOf(member, row, taken, mean, extra);
    if (split && !(split.size <= (widest?.size ?? -1))) widest = split;
  }
  return widest ?? member.offerOf(planOf(items, onHand, quantities));
}

export function isSplit(outcome: Choice | Split): outcome is Split {
  return "row" in outcome;
}
