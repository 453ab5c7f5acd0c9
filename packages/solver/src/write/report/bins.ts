import { powerOfTen } from "../../math/powers.js";
import { withDistribution } from "../../model/capacity.js";
import type { Capacity, SamplingOptions } from "../../spec/problem.js";

export interface CapacitySummary {
  readonly mean: number;
  readonly sd: number;
  /** The range that holds all but a thousandth at each end. */
  readonly low: number;
  readonly high: number;
  /** Whether these figures are estimates from draws. */
  readonly isSampled: boolean;
}

/**
 * A capacity's mean, its standard deviation, and the range that holds all but a thousandth at each end.
 *
 * @throws {@link InputError} for a bad capacity or option.
 * @example
 * ```ts
 * import { summarizeCapacity } from "skpmc/report";
 *
 * const capacity = { type: "poisson", mean: 20 } as const;
 * console.log(summarizeCapacity(capacity).mean); // → 20
 * ```
 */
export function summarizeCapacity(capacity: Capacity, options?: SamplingOptions): CapacitySummary {
  return withDistribution(capacity, options, (distribution, isSampled) => ({
    mean: distribution.mean,
    sd: distribution.sd(),
    low: distribution.quantile(0.001, 0.999),
    high: distribution.quantile(0.999, 0.001),
    isSampled,
  }));
}

/** The probability of each bin, from one edge up to but not including the next. */
export function binProbabilities(capacity: Capacity, edges: readonly number[], options?: SamplingOptions): number[] {
  return withDistribution(capacity, options, (distribution) => {
    const below = edges.map((edge) => distribution.at(edge).below);
    return below.slice(1).map((share, bin) => Math.max(0, share - below[bin]));
  });
}

/** At most `most` bins of a round width that cover a range. Whole values sit in the middle of their bins' units. */
export function binEdges(low: number, high: number, most: number, isWhole: boolean): number[] {
  const least = Math.max((high - low) / (most - 2) || Math.max(Math.abs(low), 1) / 10, isWhole ? 1 : 0);
  const power = powerOfTen(Math.floor(Math.log10(least)));
  const width = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.floor(low / width);
  const bins = Math.min(most, Math.floor(high / width) - first + 1);
  return Array.from({ length: bins + 1 }, (_, bin) => (first + bin) * width - (isWhole ? 0.5 : 0));
}

/** The share of the values in each bin, with the same rule as `binProbabilities`. */
export function binShares(values: ArrayLike<number>, edges: readonly number[]): number[] {
  const counts = new Array<number>(edges.length - 1).fill(0);
  const width = (edges[counts.length] - edges[0]) / counts.length;
  for (let i = 0; i < values.length; i++) {
    const bin = Math.floor((values[i] - edges[0]) / width + 1e-9);
    if (bin >= 0 && bin < counts.length) counts[bin]++;
  }
  return counts.map((count) => count / values.length);
}

function isCount(capacity: Capacity): boolean {
  if ("parts" in capacity) return capacity.parts.every(isCount);
  if ("values" in capacity && capacity.values) return Array.prototype.every.call(capacity.values, Number.isInteger);
  if (capacity.type === "fixed") return Number.isInteger(capacity.value);
  if (capacity.type === "compound") return isCount(capacity.size);
  return ["poisson", "poisson-gamma", "negative-binomial", "binomial"].includes(capacity.type);
}

function likelyRange(capacity: Capacity, options: SamplingOptions): [low: number, high: number] {
  const { low, high } = summarizeCapacity(capacity, options);
  // A demand that is known gets a narrow bar at its value.
  const room = low === high ? Math.abs(low) / 10 : 0;
  return [low - room, high + room];
}

export interface Histogram {
  /** A bin runs from one edge up to but not including the next. */
  readonly edges: number[];
  /** Whether the values are counts, each in the middle of a unit. */
  readonly isWhole: boolean;
  readonly probabilities: number[];
  /** The share of `values` in each bin; empty if there are none. */
  readonly shares: number[];
}

/**
 * A capacity's probabilities in at most `bins` bins of a round width. The bins cover its likely range, or else the
 * `values`, such as the history that it was fitted to.
 *
 * @throws {@link InputError} for a bad capacity or option.
 * @example
 * ```ts
 * import { histogramOf } from "skpmc/report";
 *
 * const capacity = { type: "poisson", mean: 20 } as const;
 * console.log(histogramOf(capacity, { values: [18, 18, 19, 19] }).shares.join()); // → 0.5,0.5
 * ```
 */
export function histogramOf(
  capacity: Capacity,
  { bins = 24, values = [], ...options }: SamplingOptions & { bins?: number; values?: ArrayLike<number> } = {},
): Histogram {
  const sorted = Float64Array.from(values).sort();
  const hasValues = sorted.length > 0;
  const [low, high] = hasValues ? [sorted[0], sorted[sorted.length - 1]] : likelyRange(capacity, options);
  const isWhole = hasValues ? sorted.every(Number.isInteger) : isCount(capacity);
  const edges = binEdges(low, high, Math.max(3, bins), isWhole);
  const shares = hasValues ? binShares(sorted, edges) : [];
  return { edges, isWhole, probabilities: binProbabilities(capacity, edges, options), shares };
}
