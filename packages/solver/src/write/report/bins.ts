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

/**
 * The probability of each bin, from one edge up to but not including the next.
 *
 * @throws {@link InputError} for a bad capacity or option.
 * @example
 * ```ts
 * import { binProbabilities } from "skpmc/report";
 *
 * console.log(binProbabilities({ type: "scenarios", values: [10, 20] }, [0, 15, 30]).join()); // → 0.5,0.5
 * ```
 */
export function binProbabilities(capacity: Capacity, edges: readonly number[], options?: SamplingOptions): number[] {
  return withDistribution(capacity, options, (distribution) => {
    const below = edges.map((edge) => distribution.at(edge).below);
    return below.slice(1).map((share, bin) => Math.max(0, share - below[bin]));
  });
}

/**
 * At most `most` bins of a round width that cover a range. Whole values sit in the middle of their bins' units.
 *
 * @example
 * ```ts
 * import { binEdges } from "skpmc/report";
 *
 * console.log(binEdges(0, 10, 5, false).join()); // → 0,5,10,15
 * ```
 */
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

/** A history and a capacity over the same bins. */
export interface Comparison {
  readonly edges: number[];
  readonly isWhole: boolean;
  readonly shares: number[];
  readonly fitted: number[];
}

/**
 * The bins of a histogram, with the share of the values and the probability of the capacity in each.
 *
 * @throws {@link InputError} for a bad capacity or option.
 * @example
 * ```ts
 * import { compareToFit } from "skpmc/report";
 *
 * const capacity = { type: "poisson", mean: 20 } as const;
 * console.log(compareToFit(Float64Array.of(18, 18, 19, 19), capacity, 10).shares.join()); // → 0.5,0.5
 * ```
 */
export function compareToFit(values: Float64Array, capacity: Capacity, mostBins: number): Comparison {
  const isWhole = values.every(Number.isInteger);
  const low = values.reduce((least, value) => Math.min(least, value));
  const high = values.reduce((greatest, value) => Math.max(greatest, value));
  const edges = binEdges(low, high, mostBins, isWhole);
  return { edges, isWhole, shares: binShares(values, edges), fitted: binProbabilities(capacity, edges) };
}
