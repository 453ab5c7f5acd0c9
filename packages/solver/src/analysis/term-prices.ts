// Reduced and break-even costs for items with terms. They come from the segment of the convex envelope next to each
// item's quantity.
import type { Relaxation } from "../methods/terms/envelope.js";
import { tierAt } from "../model/item-cost.js";
import { type Items, weightOf } from "../model/items.js";
import { termsAt } from "../model/terms.js";

/** A break-even cost is the item's `cost` once all of its prices have moved by the same amount. */
export function stepCosts(
  items: Items,
  { envelope, quantities, certificate }: Relaxation,
): [reduced: Float64Array, breakEven: Float64Array] {
  const { price, priceRange, marginalItem } = certificate;
  const slopes = envelope.steps.cost;
  const reduced = new Float64Array(items.count);
  const breakEven = new Float64Array(items.count);
  for (let row = 0; row < items.count; row++) {
    const [cost, weight] = [items.cost[row], weightOf(items, row)];
    const [first, end] = [envelope.firstStepOf(row), envelope.stepEnd[row]];
    if (first === end) {
      reduced[row] = tierAt(cost, termsAt(items.given, row), quantities[row]).cost - price * weight;
      breakEven[row] = -Infinity;
      continue;
    }
    let next = first;
    while (next < end && envelope.reach[next] <= quantities[row]) next++;
    // At a corner, the step whose price is nearer to the load's is the first to move.
    const isCorner = next > first && row !== marginalItem;
    const isTaken = next === end || (isCorner && slopes[next - 1] + slopes[next] >= 2 * price * weight);
    const slope = slopes[isTaken ? next - 1 : next];
    const edge = isTaken ? (priceRange[1] ?? Infinity) : (priceRange[0] ?? -Infinity);
    if (row !== marginalItem) reduced[row] = slope - price * weight;
    breakEven[row] = cost - slope + (weight > 0 ? weight * edge : 0);
  }
  return [reduced, breakEven];
}
