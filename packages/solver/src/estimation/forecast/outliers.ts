// What each period's neighbours suggest, and the values that lie far from that.
import { at } from "./columns.js";
import type { History } from "./history.js";

/** The usual mean age of a baseline, in periods. */
export const REACH = 12;
/** A value is compared with this many around it, or with up to twice as many. */
const BLOCK = 64;
/** A freak is this many times the fourth largest value near it. */
const FREAK = 3;
/** In standard deviations: where an outlier starts, and the most that an error adds to the noise. */
const [FAR, LARGEST_ERROR] = [2.2, 3];

/** How the variance grows with the mean: between a Poisson count's, and that of a fixed share. */
export function varianceShape(mean: number): number {
  return mean * Math.sqrt(mean);
}

/** A scaled sale this large is never an outlier: where most periods sell nothing, the few sales are the demand. */
export function lumpOf({ known, unsold }: History): number {
  return 2 * (unsold / known) * (unsold / known);
}

/** Sets `expected` to the exposure times the level around each period, which comes from the other periods alone. */
export function findBaseline({ columns, unit }: History, reach = REACH): void {
  const { kernel, demand, exposure, expected, scratch } = columns;
  // Half a sale more than was seen keeps a lone sale from being infinitely surprising.
  kernel.baseline(
    at(demand),
    at(exposure),
    demand.length,
    1 - 1 / reach,
    0.5 * Math.min(unit, 1) + 1e-9,
    at(expected),
    scratch,
  );
}

/**
 * Copies the sales to `capped`, with none above a few times the fourth largest near it, so that no freak can swamp a
 * mean. Returns whether any was.
 */
export function capFreaks({ columns: { sales, exposure } }: History, capped: Float64Array): boolean {
  let hasFreaks = false;
  capped.set(sales);
  for (let to = sales.length, from = 0; to > 0; to = from) {
    from = to < 2 * BLOCK ? 0 : to - BLOCK;
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let t = from; t < to; t++) {
      if (!(sales[t] > d * exposure[t])) continue;
      const rate = sales[t] / exposure[t];
      d = Math.min(c, rate);
      c = Math.min(b, Math.max(c, rate));
      b = Math.min(a, Math.max(b, rate));
      a = Math.max(a, rate);
    }
    const usual = d > 0 ? d : c > 0 ? b : a;
    // Lumpy demand, whose large sales are far above its typical one of 1, has a longer tail.
    const cap = usual * Math.max(FREAK, 1.5 * usual);
    if (a <= cap) continue;
    hasFreaks = true;
    for (let t = from; t < to; t++) capped[t] = Math.min(sales[t], cap * exposure[t]);
  }
  return hasFreaks;
}

/** The variance of the demand about `expected`, as a multiple of `varianceShape`. */
export function noiseOf({ columns: { kernel, demand, expected } }: History): number {
  const rough = kernel.residualNoise(at(demand), at(expected), demand.length, 1e100);
  return kernel.residualNoise(at(demand), at(expected), demand.length, LARGEST_ERROR * LARGEST_ERROR * rough);
}

/** Sets `demand` to the sales, with those far from `expected` drawn in (Huber 1964). Returns their periods. */
export function drawIn(history: History, noise: number): number[] {
  const { kernel, sales, demand, expected, scratch } = history.columns;
  const far = history.known < 5 ? 1e6 : FAR;
  const count = kernel.drawIn(
    at(sales),
    at(expected),
    sales.length,
    noise,
    far,
    history.unit,
    lumpOf(history),
    at(demand),
    scratch,
  );
  const outliers: number[] = [];
  for (let i = 0; i < count; i++) outliers.push(kernel.heap[scratch + i] | 0);
  return outliers;
}
