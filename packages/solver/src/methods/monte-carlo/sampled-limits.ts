import { Binomial } from "../../distributions/binomial.js";
import type { Sample } from "../../distributions/sampling/draws.js";
import { normalQuantile } from "../../math/normal.js";
import { clamp } from "../../math/tolerance.js";
import { type Allowed, allowedLoads } from "../../model/limits.js";
import type { Limits } from "../../spec/problem.js";

/** `narrow` very likely holds only feasible loads, and `wide` very likely holds all of them. */
export interface SampledLimits {
  readonly narrow: Allowed;
  readonly wide: Allowed;
}

export function countChanceLimits({ serviceLevel, fillRate, overageRisk }: Limits = {}): number {
  return [serviceLevel, fillRate, overageRisk].filter((limit) => limit !== undefined).length;
}

/**
 * A confidence interval for the quantile at `level`, as shares of `size` sorted draws. The quantile's rank is binomial.
 */
function shareBounds(level: number, size: number, miss: number): [low: number, high: number] {
  if (level === 0 || level === 1) return [level, level];
  const rank = new Binomial(size, level);
  return [rank.quantile(miss, 1 - miss) / size, (rank.quantile(1 - miss, miss) + 1) / size];
}

/** The fill rate is a ratio of means; its error is that of shortfall − (1 − rate) × capacity, over the mean. */
function fillRateMargin(rate: number, sample: Sample, miss: number): number {
  const { distribution } = sample;
  const { low } = allowedLoads({ fillRate: rate }, distribution);
  if (low === -Infinity) return 0;
  const error = sample.standardError((capacity) => Math.max(0, capacity - low) - (1 - rate) * capacity);
  return (normalQuantile(1 - miss, miss) * error) / distribution.mean;
}

/** Turns the limits into intervals of loads once, from `size` draws. Each may be wrong with probability `miss`. */
export function sampledLimits(
  limits: Limits,
  sample: Sample,
  size: number,
  miss: number,
  notes: string[],
): SampledLimits {
  const missEach = miss / countChanceLimits(limits);
  const narrow = { ...limits };
  const wide = { ...limits };
  let isBeyondDraws = false;
  if (limits.serviceLevel !== undefined) {
    const [low, high] = shareBounds(limits.serviceLevel, size, missEach);
    [wide.serviceLevel, narrow.serviceLevel] = [low, Math.min(high, 1)];
    isBeyondDraws ||= high > 1 || low === 1;
  }
  if (limits.overageRisk !== undefined) {
    const [low, high] = shareBounds(1 - limits.overageRisk, size, missEach);
    [wide.overageRisk, narrow.overageRisk] = [1 - low, Math.max(1 - high, 0)];
    isBeyondDraws ||= high > 1 || low === 1;
  }
  if (limits.fillRate !== undefined) {
    const margin = fillRateMargin(limits.fillRate, sample, missEach);
    [wide.fillRate, narrow.fillRate] = [limits.fillRate - margin, clamp(limits.fillRate + margin, 0, 1)];
    isBeyondDraws ||= narrow.fillRate === 1;
  }
  if (isBeyondDraws)
    notes.push(
      `A limit is too strict to confirm with ${size} draws: the plan meets it on all of them, but may not always.`,
    );
  return { narrow: allowedLoads(narrow, sample.distribution), wide: allowedLoads(wide, sample.distribution) };
}
