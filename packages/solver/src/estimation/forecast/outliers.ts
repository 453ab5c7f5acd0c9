// What each period's neighbours suggest, and the values that lie far from that.
import { at } from "./columns.js";
import type { History } from "./history.js";

/** The usual mean age of a baseline, in periods. */
export const REACH = 12;
/** In standard deviations: where an outlier starts, and the most that an error adds to the noise. */
const [FAR, LARGEST_ERROR] = [2.2, 3];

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
    at(scratch),
  );
}

/**
 * Copies the sales to `capped`, with none above a few times the fourth largest near it, so that no freak can swamp a
 * mean. Returns whether any was.
 */
export function capFreaks({ columns: { kernel, sales, exposure } }: History, capped: Float64Array): boolean {
  capped.set(sales);
  return kernel.capFreaks(capped, exposure, sales.length) > 0;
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
    at(scratch),
  );
  const outliers: number[] = [];
  for (let i = 0; i < count; i++) outliers.push(scratch[i] | 0);
  return outliers;
}
