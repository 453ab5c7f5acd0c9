// Items with no max. In the master problem each is an extreme ray.

import { largestValue } from "../../distributions/distribution.js";
import { priceDifference } from "../../model/expected-cost.js";
import { type Items, maxOf, weightOf } from "../../model/items.js";
import type { FullModel } from "../../model/model.js";
import { hasTerms, piecesOf } from "../../model/pieces.js";
import type { Ray } from "./totals.js";

/** The probability that the capacity exceeds `farLoad`. It is too small to change any figure. */
const FAR_TAIL = 1e-16;

function lastSlope(items: Items, row: number): number {
  return hasTerms(items) ? (piecesOf(items, row).at(-1)?.slope ?? Infinity) : items.cost[row];
}

/** Whether an item is unlimited, has no weight, and has a negative cost. */
export function isUnboundedIncome(items: Items, row: number): boolean {
  return maxOf(items, row) === Infinity && weightOf(items, row) === 0 && lastSlope(items, row) < 0;
}

/** The product's cheapest ray, if its load has no upper limit. Far along a ray, every added unit is left over. */
export function rayOf({ items, allowed, overageCost }: FullModel, unitSpace: number): Ray | undefined {
  let [best, least] = [-1, Infinity];
  for (let row = 0; row < items.count && allowed.high === Infinity; row++) {
    if (maxOf(items, row) < Infinity || weightOf(items, row) === 0) continue;
    const price = lastSlope(items, row) / weightOf(items, row);
    if (price < least) [best, least] = [row, price];
  }
  if (best < 0) return undefined;
  const weight = weightOf(items, best);
  const cost = priceDifference(least, -overageCost);
  return { row: best, weight, totals: [weight * cost, weight * least, weight * unitSpace, 0] };
}

/** A load beyond which a plan can only go on along the ray. */
export function farLoad({ items, capacity, allowed, onHand }: FullModel): number {
  const largest = largestValue(capacity);
  let load = Math.max(onHand, allowed.low, largest < Infinity ? largest : capacity.quantile(1 - FAR_TAIL, FAR_TAIL));
  for (let row = 0; row < items.count; row++) {
    const last = piecesOf(items, row).at(-1);
    if (last) load += weightOf(items, row) * (last.to < Infinity ? last.to : last.from + 1);
  }
  return load;
}
