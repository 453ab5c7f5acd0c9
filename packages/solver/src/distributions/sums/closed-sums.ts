// The families that are closed under addition: a sum of independent members is a member again.
import { TOLERANCE } from "../../math/tolerance.js";
import { Binomial } from "../binomial.js";
import type { Distribution } from "../distribution.js";
import { Exponential } from "../exponential.js";
import { Gamma } from "../gamma.js";
import { Normal } from "../normal.js";
import { Poisson } from "../poisson.js";
import { PoissonGamma } from "../poisson-gamma.js";

export interface ClosedFamily {
  /** The member with this mean and variance. Only the normal needs both. */
  member(mean: number, variance: number): Distribution;
  /** The means of its members are multiples of this, or any if it is absent. */
  readonly step?: number;
}

export const NORMALS: ClosedFamily = { member: (mean, variance) => new Normal(mean, Math.sqrt(variance)) };
const POISSONS: ClosedFamily = { member: (mean) => new Poisson(mean) };
const gammas = (rate: number): ClosedFamily => ({ member: (mean) => new Gamma(mean * rate, rate) });
const counts = (rate: number): ClosedFamily => ({ member: (mean) => new PoissonGamma(mean * rate, rate) });
const binomials = (prob: number): ClosedFamily => ({
  member: (mean) => new Binomial(Math.max(1, Math.round(mean / prob)), prob),
  step: prob,
});

/** Assigns the same `ClosedFamily` object to weights whose sum has a closed form. */
export class ClosedFamilies {
  private readonly known = new Map<unknown, Map<number, ClosedFamily>>();

  private shared(make: (parameter: number) => ClosedFamily, parameter: number): ClosedFamily {
    const families = this.known.get(make) ?? new Map<number, ClosedFamily>();
    const [first = parameter] = families.keys();
    const key = Math.abs(parameter - first) <= TOLERANCE * first ? first : parameter;
    const family = families.get(key) ?? make(key);
    this.known.set(make, families.set(key, family));
    return family;
  }

  of(weight: Distribution): ClosedFamily | undefined {
    if (weight instanceof Normal) return NORMALS;
    if (weight instanceof Poisson) return POISSONS;
    if (weight instanceof Gamma) return this.shared(gammas, weight.rate);
    if (weight instanceof Exponential) return this.shared(gammas, 1 / weight.mean);
    if (weight instanceof PoissonGamma) return this.shared(counts, weight.rate);
    return weight instanceof Binomial ? this.shared(binomials, weight.prob) : undefined;
  }
}
