import { ENTRY, type Kernel } from "../kernel/kernel.js";
import { keyOf } from "../kernel/ts/scan.js";
import { maxOf, minOf, ratioOf, weightOf } from "../problem/items.js";
import type { Model } from "../problem/model.js";
import { type Entries, keyAt, rowAt, select } from "./selection.js";
import { wantsMore } from "./value-curve.js";

/** A place in the order of the items. */
export interface Place {
  readonly key: number;
  readonly row: number;
}

/** The items from `low` to `high`, both included, among which the curves are expected to cross. */
export interface Bracket {
  readonly low: Place;
  readonly high: Place;
}

/** Below the start lie only the weightless items of negative cost, whose key is −1e300. */
export const EVERY_ITEM: Bracket = { low: { key: -9e299, row: 0 }, high: { key: Infinity, row: -1 } };

/** With fewer items, selecting among all of them is quicker than sampling first. */
const SAMPLE_FROM = 2000;
/** The bracket's half-width in standard errors. A miss, about one time in 150, costs one more pass. */
const MARGIN = 2.7;

interface Sample extends Entries {
  /** The load of the items' mins, in the sample. */
  readonly baseLoad: number;
  /** The mean square of the entries' masses, and the variance of their base loads, over the mean mass squared. */
  readonly massSpread: number;
  readonly baseSpread: number;
}

/** One item from each of `size` equal stretches, at an offset that follows no period in the data. */
function drawSample({ kernel, items }: Model, size: number): Sample {
  const position = kernel.allocate(ENTRY * size);
  const { heap } = kernel;
  const stride = items.count / size;
  let [count, total, squares, baseLoad, baseSquares] = [0, 0, 0, 0, 0];
  for (let i = 0, jitter = 1; i < size; i++) {
    jitter = (Math.imul(jitter, 1664525) + 1013904223) | 0;
    const row = ((i + (jitter >>> 8) / 2 ** 24) * stride) | 0;
    const weight = weightOf(items, row);
    const min = minOf(items, row);
    const mass = weight * (maxOf(items, row) - min);
    baseLoad += weight * min;
    baseSquares += (weight * min) ** 2;
    if (!(mass > 0)) continue;
    const entry = position + ENTRY * count++;
    heap[entry] = keyOf(items.cost[row], weight);
    heap[entry + 1] = mass;
    heap[entry + 2] = row;
    if (mass === Infinity) continue;
    total += mass;
    squares += mass * mass;
  }
  const meanSquared = (total / count) ** 2;
  const massSpread = squares / count / meanSquared || 1;
  const baseSpread = (baseSquares - baseLoad ** 2 / size) / meanSquared || 0;
  return { position, count, baseLoad, massSpread, baseSpread };
}

function placeOfRank(kernel: Kernel, position: number, start: number, end: number, rank: number): Place {
  select(kernel, { position: position + ENTRY * start, count: end - start }, (index) => start + index < rank);
  return { key: Math.max(keyAt(kernel, position, rank), EVERY_ITEM.low.key), row: rowAt(kernel, position, rank) };
}

/** Solves a sample of the items, scaled up, and widens its crossing by the sampling error. */
export function bracketFromSample(model: Model): Bracket {
  const { kernel, items } = model;
  if (items.count < SAMPLE_FROM) return EVERY_ITEM;
  const size = Math.round(0.7 * Math.cbrt(items.count) ** 2);
  const scale = items.count / size;
  const sample = drawSample(model, size);
  const { position, count } = sample;
  const { taken } = select(kernel, sample, (index, massBefore) =>
    wantsMore(
      model,
      ratioOf(items, rowAt(kernel, position, index)),
      model.onHand + scale * (sample.baseLoad + massBefore),
    ),
  );

  // The variance of the sampled load below the crossing, in units of one entry's mass.
  const variance = taken * sample.massSpread - taken ** 2 / size + sample.baseSpread;
  const margin = 4 + Math.ceil(MARGIN * Math.sqrt(Math.max(0, variance)));
  const low = taken - margin >= 0 ? placeOfRank(kernel, position, 0, taken, taken - margin) : EVERY_ITEM.low;
  const high = taken + margin < count ? placeOfRank(kernel, position, taken, count, taken + margin) : EVERY_ITEM.high;
  kernel.top = position;
  return { low, high };
}
