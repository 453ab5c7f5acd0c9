import { Binomial } from "../../distributions/binomial.js";
import type { Distribution } from "../../distributions/distribution.js";
import { Fixed } from "../../distributions/fixed.js";
import { Gamma } from "../../distributions/gamma.js";
import { Mixture } from "../../distributions/mixture.js";
import { PoissonGamma } from "../../distributions/poisson-gamma.js";
import { normalDensity } from "../../math/normal.js";
import { clamp } from "../../math/tolerance.js";
import type { Capacity } from "../../spec/problem.js";

type Demand = readonly [data: Capacity, distribution: Distribution];

/** From here on doubles are too coarse to count with. */
const LARGEST_COUNT = 1e14;
/** One time in five is unsettled, with four times the usual variance. */
export const SHARES = [0.8, 0.2];
export const VARIANCES = [0.625, 2.5];

/** A normal within 4 sd, each point of it shared between the whole numbers beside it, which keeps the mean. */
function narrowCount(mean: number, sd: number): Demand {
  const least = Math.floor(mean - 4 * sd);
  const masses = new Array<number>(Math.floor(mean + 4 * sd) + 2 - least).fill(0);
  for (let z = -4; z <= 4; z += 0.125) {
    const place = mean + z * sd - least;
    masses[Math.floor(place)] += normalDensity(z) * (1 - (place % 1));
    masses[Math.floor(place) + 1] += normalDensity(z) * (place % 1);
  }
  const total = masses.reduce((sum, mass) => sum + mass);
  const [values, probabilities] = [masses.map((_, i) => least + i), masses.map((mass) => mass / total)];
  return [
    { type: "scenarios", values, probabilities },
    new Mixture(
      values.map((value) => new Fixed(value)),
      probabilities,
    ),
  ];
}

/** The plainest distribution with this mean and about this variance. */
export function plainDemand(mean: number, variance: number, isCount: boolean): Demand {
  if (!(mean > 1e-80)) return [{ type: "fixed", value: mean }, new Fixed(mean)];
  if (!isCount || mean > LARGEST_COUNT) {
    const rate = Math.max(clamp((mean * mean) / variance, 1e-3, 1e12) / mean, 1e-100);
    return [{ type: "gamma", shape: rate * mean, rate }, new Gamma(rate * mean, rate)];
  }
  const sd = Math.sqrt(variance);
  if (variance > 0.7 * mean || (mean < 1 && mean <= 4 * sd)) {
    const rate = mean / Math.max(variance - mean, 0.01 * mean);
    return [{ type: "poisson-gamma", shape: mean * rate, rate }, new PoissonGamma(mean * rate, rate)];
  }
  // The count is clearly steadier than a Poisson's. A binomial's largest value must stay far off.
  if (sd < 4 && mean > 4 * sd) return narrowCount(mean, sd);
  const trials = Math.ceil(Math.max((mean * mean) / (mean - variance), mean + 4 * sd));
  return [{ type: "binomial", trials, prob: mean / trials }, new Binomial(trials, mean / trials)];
}

/** The same with heavier tails, as the variance beyond a Poisson's is itself uncertain. */
export function totalDemand(mean: number, variance: number, isCount: boolean): Demand {
  const counting = isCount ? mean : 0;
  if (!(variance > 1.5 * counting && mean > 0)) return plainDemand(mean, variance, isCount);
  const parts = VARIANCES.map((factor) => plainDemand(mean, counting + factor * (variance - counting), isCount));
  return [
    { type: "mixture", parts: parts.map(([data]) => data), probabilities: [...SHARES] },
    new Mixture(
      parts.map(([, distribution]) => distribution),
      SHARES,
    ),
  ];
}
