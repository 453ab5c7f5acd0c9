import type { Columns } from "../kernel.js";
import { ENTRY } from "../kernel.js";

/** Cost over weight, clamped, and rounded to 43 bits by Veltkamp's split so that 0.3/0.1 ties with 3/1. */
export function keyOf(cost: number, weight: number): number {
  const quotient = cost / Math.abs(weight);
  const ratio = Math.abs(quotient) < 1e300 ? quotient : Math.sign(quotient) * 1e300;
  const scaled = ratio * 1025;
  return scaled - (scaled - ratio);
}

const pair = /* @__PURE__ */ new Float64Array(2);

export function scanItems(
  heap: Float64Array,
  items: Columns,
  start: number,
  end: number,
  low: number,
  high: number,
  quantities: Float64Array,
  band: number,
): number {
  const { cost: costs, weight: weights, min: mins, max: maxes, weightMask, minMask, maxMask } = items;
  // The two sums swap at every step, so each adds the same values, in the same order, as one SIMD lane in Wasm.
  let load = 0;
  let otherLoad = 0;
  let total = 0;
  let otherTotal = 0;
  // A little under the largest number allowed.
  const largest = 2 ** 328;
  const bounds = pair;
  let suspect = 0;
  let entry = band;
  for (let row = start; row < end; row++) {
    const cost = costs[row];
    const weight = weights[row & weightMask];
    const min = mins[row & minMask];
    const max = maxes[row & maxMask];
    const span = max - min;
    const small = Math.abs(cost) + weight + min < largest && (span < largest || span === Infinity);
    if (!(small && weight >= 0 && min >= 0 && span >= 0)) suspect = 1;

    const ratio = cost / Math.abs(weight);
    const below = +(ratio < low);
    // A lookup, because a branch here would be mispredicted for every other row.
    bounds[0] = min;
    bounds[1] = max;
    const quantity = bounds[below];
    quantities[row] = quantity;
    const nextLoad = load + weight * quantity;
    load = otherLoad;
    otherLoad = nextLoad;
    const nextTotal = total + cost * quantity;
    total = otherTotal;
    otherTotal = nextTotal;

    if (+(ratio <= high) > below && weight * span > 0) {
      heap[entry] = keyOf(cost, weight);
      heap[entry + 1] = weight * span;
      heap[entry + 2] = row;
      heap[entry + 3] = cost * span;
      quantities[row] = max;
      entry += ENTRY;
    }
  }
  heap[0] = load + otherLoad;
  heap[1] = total + otherTotal;
  heap[2] = suspect;
  return (entry - band) / ENTRY;
}
