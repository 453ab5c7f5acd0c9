// Detects a heavy tail that a sample has missed or barely seen, and corrects for it with the exact mean.
import { square } from "../../math/powers.js";
import type { Distribution } from "../distribution.js";
import type { Sample } from "./draws.js";
import type { Moments } from "./sampler.js";

/** If the lower bound is within this many sample sds of the mean, the lower tail cannot be heavy. */
const NEAR_FLOOR = 40;

export const HEAVY_TAIL_NOTE =
  "A few rare, extreme values carry much of the capacity's mean, so estimates from draws are less sure than they " +
  "say; take more samples, or state the capacity by a family with closed forms.";

/**
 * Whether the sample mean is unreliable: the sample has high kurtosis, or far less variance than the exact
 * distribution.
 */
export function missesTail(sample: Sample, exact: Moments | undefined): boolean {
  if (sample.isTailHeavy()) return true;
  const slack = 1.2 + 10 / Math.sqrt(sample.size);
  return exact !== undefined && exact.variance > slack * square(sample.distribution.sd()) + 1e-24 * square(exact.mean);
}

/** Whether any missed tail must be the upper one, so that it affects only the expected shortfall. */
export function isBoundedBelow({ distribution }: Sample, { floor }: Moments): boolean {
  return floor >= 0 || distribution.mean - floor <= NEAR_FLOOR * distribution.sd();
}

/**
 * The sample with its shortfall computed from the exact mean, as E(C − W)⁺ = E C − W + E(W − C)⁺. Large values do not
 * affect the last term, so the sample estimates it well.
 */
export function withExactMean(sample: Distribution, mean: number): Distribution {
  return {
    mean,
    sd: () => sample.sd(),
    quantile: (lower, upper) => sample.quantile(lower, upper),
    sampler: (kernel, draws) => sample.sampler(kernel, draws),
    at(load) {
      const here = sample.at(load);
      return { ...here, shortfall: Math.max(0, mean - load + here.excess) };
    },
  };
}
