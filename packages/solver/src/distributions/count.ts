import type { Kernel } from "../kernel/kernel.js";
import { clamp, TOLERANCE } from "../math/tolerance.js";
import { countQuantile } from "./count-quantile.js";
import { type Distribution, outside, type Point, point } from "./distribution.js";
import { type Atoms, aliasSampler } from "./sampling/alias.js";
import type { Sampler } from "./sampling/sampler.js";

/** The tails of a count N at a whole number k. */
export interface CountTails {
  /** P(N ≤ k). */
  readonly atMost: number;
  /** P(N > k). */
  readonly above: number;
  /** P(N = k). */
  readonly mass: number;
  /** E[(N − mean) 1{N > k}], from which the expected shortfall and excess both follow. */
  readonly spread: number;
}

/** A tail probability too small for any simulation to reach. */
const NEGLIGIBLE_TAIL = 1e-16;
/**
 * An alias table is always built for a support up to the first size, and up to the second if there are at least as many
 * draws.
 */
const SHORT_SUPPORT = 128;
const LONGEST_SUPPORT = 2 ** 17;

/**
 * The base of the count distributions. Everything is in closed form, so neither time nor memory grows with the mean.
 */
export abstract class Count implements Distribution {
  readonly mean: number;
  private readonly variance: number;
  readonly largest: number;
  // A one-entry cache: the last k that a quantile search tries is nearly always the next one asked for.
  private lastCount = -1;
  private lastTails: CountTails | undefined = undefined;

  constructor(mean: number, variance: number, largest: number) {
    this.mean = mean;
    this.variance = variance;
    this.largest = largest;
  }

  /** For k from 0 to the largest count. */
  protected abstract computeTails(k: number): CountTails;
  /** P(N = k + 1) / P(N = k). */
  protected abstract massRatio(k: number): number;
  protected abstract rejectionSampler(kernel: Kernel): Sampler;

  tails(k: number): CountTails {
    if (k !== this.lastCount || !this.lastTails) this.lastTails = this.computeTails(k);
    this.lastCount = k;
    return this.lastTails;
  }

  sd(): number {
    return Math.sqrt(this.variance);
  }

  at(load: number): Point {
    const nearest = Math.round(load);
    const isCount = Math.abs(load - nearest) <= TOLERANCE * nearest;
    const x = isCount ? nearest : load;
    if (x < 0 || x > this.largest) return outside(x, this.mean);
    const k = Math.floor(x);
    const { atMost, above, mass, spread } = this.tails(k);
    // For loads below 1 the general formula has rounding error, which would give an empty plan a slightly negative fill
    // rate.
    const shortfall = k === 0 ? Math.max(0, this.mean - x * above) : Math.max(0, (this.mean - x) * above + spread);
    const excess = k === 0 ? x * atMost : Math.max(0, (x - this.mean) * atMost + spread);
    const equal = !isCount ? 0 : k === 0 ? atMost : Math.min(mass, atMost);
    return point(atMost - equal, equal, above, shortfall, excess);
  }

  quantile(lower: number, upper: number): number {
    if (lower === 0) return 0;
    return upper === 0 ? this.largest : countQuantile(this, lower, upper);
  }

  atoms(most: number): Atoms | undefined {
    const first = this.quantile(NEGLIGIBLE_TAIL, 1);
    const length = this.quantile(1, NEGLIGIBLE_TAIL) - first + 1;
    if (length > most || first > 2 ** 52) return undefined;
    const masses = new Float64Array(length);
    masses[0] = 1;
    for (let i = 1; i < length; i++) masses[i] = masses[i - 1] * this.massRatio(first + i - 1);
    return { values: masses.map((_, i) => first + i), masses };
  }

  sampler(kernel: Kernel, draws: number): Sampler {
    const atoms = this.atoms(clamp(draws, SHORT_SUPPORT, LONGEST_SUPPORT));
    return atoms ? aliasSampler(kernel, atoms) : this.rejectionSampler(kernel);
  }
}
