// What is known exactly of a capacity that can only be sampled, from the closed forms of its parts.
import { square } from "../../math/powers.js";
import { hasClosedForms } from "../distribution.js";
import type { Moments, Sampleable } from "./sampler.js";

const NEGLIGIBLE_TAIL = 1e-12;

export function momentsOfSource(source: Sampleable): Moments | undefined {
  if (!hasClosedForms(source)) return source.moments?.();
  return {
    mean: source.mean,
    variance: square(source.sd()),
    floor: source.quantile(NEGLIGIBLE_TAIL, 1 - NEGLIGIBLE_TAIL),
  };
}

function combined(parts: readonly Sampleable[], combine: (moments: Moments[]) => Moments): Moments | undefined {
  const moments = parts.map(momentsOfSource);
  return moments.every((part) => part !== undefined) ? combine(moments) : undefined;
}

function totalOf(parts: readonly Moments[], term: (part: Moments, index: number) => number): number {
  return parts.reduce((sum, part, index) => sum + term(part, index), 0);
}

export function momentsOfSum(parts: readonly Sampleable[]): Moments | undefined {
  return combined(parts, (each) => ({
    mean: totalOf(each, ({ mean }) => mean),
    variance: totalOf(each, ({ variance }) => variance),
    floor: totalOf(each, ({ floor }) => floor),
  }));
}

export function momentsOfMixture(parts: readonly Sampleable[], shares: readonly number[]): Moments | undefined {
  return combined(parts, (each) => {
    const mean = totalOf(each, (part, i) => shares[i] * part.mean);
    const variance = totalOf(each, (part, i) => shares[i] * (part.variance + square(part.mean - mean)));
    return { mean, variance, floor: each.reduce((least, { floor }) => Math.min(least, floor), Infinity) };
  });
}

/** Wald's identities. */
export function momentsOfCompound(count: Sampleable, size: Sampleable): Moments | undefined {
  return combined([count, size], ([n, x]) => ({
    mean: n.mean * x.mean,
    variance: n.mean * x.variance + n.variance * square(x.mean),
    floor: Math.min(0, x.floor * Math.max(1, n.mean)),
  }));
}
