import { TOLERANCE } from "../math/tolerance.js";
import type { Atoms } from "./sampling/alias.js";
import type { Sampleable } from "./sampling/sampler.js";

/**
 * The probabilities and expected gaps of a capacity C relative to a load W. Values within the tolerance of W count as
 * equal to it.
 */
export interface Point {
  /** P(C < W). */
  below: number;
  /** P(C = W). */
  equal: number;
  /** P(C > W). */
  above: number;
  /** E(C − W)⁺. */
  shortfall: number;
  /** E(W − C)⁺. */
  excess: number;
}

/** A capacity whose probabilities and expected gaps can be computed without sampling. */
export interface Distribution extends Sampleable {
  readonly mean: number;
  sd(): number;
  /** `load` must be finite. Do not modify the result, which may be cached. */
  at(load: number): Point;
  /**
   * The least x with P(C ≤ x) ≥ `lower`. `upper` is 1 − `lower`, passed separately so that a small upper tail keeps its
   * precision. If one of them is 0, the result is the smallest or the largest value, which may be infinite.
   */
  quantile(lower: number, upper: number): number;
  /**
   * For a discrete capacity, every value of non-negligible probability. A count distribution returns undefined if there
   * are more than `most`.
   */
  atoms?(most: number): Atoms | undefined;
}

export function hasClosedForms(source: Sampleable): source is Distribution {
  return "quantile" in source;
}

export function point(below: number, equal: number, above: number, shortfall: number, excess: number): Point {
  return { below, equal, above, shortfall, excess };
}

/**
 * Whether a load with these tail probabilities is at or past a quantile. It compares the smaller tail, for precision.
 * The tolerance resolves a tie in favour of the smaller load, however the sums were rounded.
 */
export function reaches(atMost: number, above: number, lower: number, upper: number): boolean {
  return lower <= upper ? atMost > 0 && atMost >= lower * (1 - TOLERANCE) : above <= upper * (1 + TOLERANCE);
}

/** The `Point` of a load outside the support, or at an end of it that has no mass. */
export function outside(load: number, mean: number): Point {
  return load < mean ? point(0, 0, 1, mean - load, 0) : point(1, 0, 0, 0, load - mean);
}

export function largestValue(distribution: Distribution): number {
  return distribution.quantile(1, 0);
}
