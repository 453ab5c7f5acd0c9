// Estimates the optimal price from a sample of the items, so that only those near it need to be ordered (as in Floyd
// and Rivest's selection algorithm).
import { ENTRY, type Kernel } from "../../kernel/kernel.js";
import { keyOf } from "../../kernel/ts/scan.js";
import { square } from "../../math/powers.js";
import { ratioOf } from "../../model/items.js";
import { wantsMore } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import { type Entries, keyAt, rowAt, select } from "./selection.js";

/** A position in the order of the items, which is by key (rounded cost over weight) and then by row. */
export interface Place {
  readonly key: number;
  readonly row: number;
}

/** The items from `low` to `high`, both included, among which the curves are expected to cross. */
export interface Bracket {
  readonly low: Place;
  readonly high: Place;
}

/** The widest bracket. Only weightless items of negative cost, whose key is −1e300, lie below it. */
export const EVERY_ITEM: Bracket = { low: { key: -9e299, row: 0 }, high: { key: Infinity, row: -1 } };

/** Whether a key is an ordinary ratio, and not an end of `EVERY_ITEM` or a ratio that overflowed and was clamped. */
export function isInside(key: number): boolean {
  return Math.abs(key) < 9e299;
}

/** With fewer items, selecting among all of them is quicker than sampling first. */
const SAMPLE_FROM = 2000;
/** The bracket's half-width in standard errors. A miss, about one time in 150, costs one more pass. */
const MARGIN = 2.7;
const RUN = 8;

interface Sample extends Entries {
  /** The load of the items' mins, in the sample. */
  readonly baseLoad: number;
  /**
   * The mean square of the entries' loads, and the variance of the loads at the items' mins. Both are divided by the
   * squared mean load of an entry.
   */
  readonly spanSpread: number;
  readonly baseSpread: number;
}

/**
 * Stratified sampling: a run of consecutive rows from each of `runs` equal parts of the list. The offsets are
 * pseudo-random, so that periodic data cannot bias the sample. Runs are used because a cache miss costs far more than
 * the arithmetic, and brings in the neighbouring rows too.
 */
function drawSample({ kernel, items }: Model, runs: number): Sample {
  const size = RUN * runs;
  const position = kernel.allocate(ENTRY * size);
  const { heap } = kernel;
  const { cost: costs, weight: weights, min: mins, max: maxes, weightMask, minMask, maxMask } = items;
  const stride = items.count / runs;
  // Prefetch: this loop is short enough for the processor to overlap many cache misses.
  for (let run = 0, jitter = 1, entry = position; run < runs; run++) {
    jitter = (Math.imul(jitter, 1664525) + 1013904223) | 0;
    const first = (run * stride + ((jitter >>> 8) / 2 ** 24) * (stride - RUN)) | 0;
    const last = first + RUN - 1;
    heap[entry] = costs[first] + weights[first & weightMask] + maxes[first & maxMask];
    heap[entry + 1] = costs[last] + weights[last & weightMask] + maxes[last & maxMask];
    heap[entry + 2] = first;
    entry += ENTRY * RUN;
  }
  let count = 0;
  let total = 0;
  let squares = 0;
  let baseLoad = 0;
  let baseSquares = 0;
  for (let run = 0; run < runs; run++) {
    const first = heap[position + ENTRY * RUN * run + 2] | 0;
    for (let row = first; row < first + RUN; row++) {
      const weight = weights[row & weightMask];
      const min = mins[row & minMask];
      const span = weight * (maxes[row & maxMask] - min);
      const base = weight * min;
      baseLoad += base;
      baseSquares += base * base;
      if (!(span > 0)) continue;
      const entry = position + ENTRY * count++;
      heap[entry] = keyOf(costs[row], weight);
      heap[entry + 1] = span;
      heap[entry + 2] = row;
      if (span === Infinity) continue;
      total += span;
      squares += span * span;
    }
  }
  const meanSquared = square(total / count);
  const spanSpread = squares / count / meanSquared || 1;
  const baseSpread = (baseSquares - square(baseLoad) / size) / meanSquared || 0;
  return { position, count, baseLoad, spanSpread, baseSpread };
}

function placeOfRank(kernel: Kernel, position: number, start: number, end: number, rank: number): Place | undefined {
  select(kernel, { position: position + ENTRY * start, count: end - start }, (index) => start + index < rank);
  const key = keyAt(kernel, position, rank);
  return isInside(key) ? { key, row: rowAt(kernel, position, rank) } : undefined;
}

/** Solves the sample, scaled up to the whole list, and returns its solution widened by the sampling error. */
export function bracketFromSample(model: Model): Bracket {
  const { kernel, items } = model;
  if (items.count < SAMPLE_FROM) return EVERY_ITEM;
  const runs = Math.round((0.8 * square(Math.cbrt(items.count))) / RUN);
  const size = RUN * runs;
  const scale = items.count / size;
  const sample = drawSample(model, runs);
  const { position, count } = sample;
  const { taken } = select(kernel, sample, (index, loadBefore) =>
    wantsMore(
      model,
      ratioOf(items, rowAt(kernel, position, index)),
      model.onHand + scale * (sample.baseLoad + loadBefore),
    ),
  );

  // The variance of the sampled load below the crossing, in units of one entry's span.
  const variance = taken * sample.spanSpread - square(taken) / size + sample.baseSpread;
  const margin = 4 + Math.ceil(MARGIN * Math.sqrt(Math.max(0, variance)));
  const low = taken - margin >= 0 ? placeOfRank(kernel, position, 0, taken, taken - margin) : undefined;
  const high = taken + margin < count ? placeOfRank(kernel, position, taken, count, taken + margin) : undefined;
  kernel.top = position;
  return { low: low ?? EVERY_ITEM.low, high: high ?? EVERY_ITEM.high };
}
