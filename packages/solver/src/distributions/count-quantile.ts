import { roughNormalQuantile } from "../math/normal.js";
import { clamp } from "../math/tolerance.js";
import { reaches } from "./distribution.js";

/** A distribution on the whole numbers from 0 to `largest`. */
export interface WholeNumbers {
  readonly mean: number;
  readonly largest: number;
  sd(): number;
  /** P(N ≤ k), P(N > k) and P(N = k). */
  tails(k: number): { readonly atMost: number; readonly above: number; readonly mass: number };
}

/**
 * A first guess by the Wilson–Hilferty approximation. All three count families have skewness (2·variance/mean − 1)/sd.
 */
function guess(count: WholeNumbers, lower: number, upper: number): number {
  const sd = count.sd();
  const skew = clamp(((2 * sd * sd) / count.mean - 1) / sd, -4, 4);
  const z = roughNormalQuantile(lower, upper) - skew / 6;
  const t = (skew * z) / 6;
  return Math.ceil(count.mean + sd * z * (1 + t + (t * t) / 3) - 0.5);
}

/** See `Distribution.quantile`; both shares are above 0. It takes a few evaluations of the tails. */
export function countQuantile(count: WholeNumbers, lower: number, upper: number): number {
  let fails = -1;
  let passes = count.largest;
  let k = clamp(guess(count, lower, upper), 0, passes);
  for (let round = 0; ; round++) {
    const { atMost, above, mass } = count.tails(k);
    if (!reaches(atMost, above, lower, upper)) fails = k;
    else if (k === 0 || !reaches(atMost - mass, above + mass, lower, upper)) return k;
    else passes = k - 1;

    // Newton's step on the logarithm of the smaller tail; then halving, or doubling while there is no upper end.
    const step = lower <= upper ? atMost * Math.log(lower / atMost) : above * Math.log(above / upper);
    const aimed = k + Math.ceil(step / mass);
    const halfway = passes === Infinity ? 2 * fails + 2 : Math.ceil(fails + (passes - fails) / 2);
    const useAim = round < 8 && aimed > fails && aimed <= Math.min(passes, 4 * halfway);
    k = useAim ? aimed : halfway;
    if (!(k > fails && k < passes) && (!useAim || passes - fails <= 1)) return passes;
  }
}
