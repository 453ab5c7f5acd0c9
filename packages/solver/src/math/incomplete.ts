// The regularised incomplete gamma and beta functions, in bounded time for any parameters. The smaller tail is computed
// directly. The packages that we tried are wrong or lose precision for large shapes.
import { LOG_SQRT_2PI, log1pMinus, logGammaRise, stirlingError } from "./log-gamma.js";
import { integrate } from "./quadrature.js";

export interface Tails {
  readonly lower: number;
  readonly upper: number;
  /** The prefactor: x^a e^−x / Γ(a) for the gamma function, and x^a y^b / B(a, b) for the beta function. */
  readonly front: number;
}

/** Series and fractions need about √shape terms near the centre, so from here on the tail is integrated. */
const LARGE_SHAPE = 2000;
/** Below this shape nearly all the mass is next to 0, so the upper tail is the small one even before the centre. */
const TINY_SHAPE = 1e-4;
/** A safety limit, for a continued fraction that rounding keeps from converging. */
const MOST_TERMS = 2000;
const EPSILON = 3e-16;

/** a (log r − (r − 1)), given both r and r − 1: the deviance of Loader's saddle-point form (2000). */
function deviance(a: number, ratio: number, ratioLessOne: number): number {
  return a * (ratioLessOne < -0.5 ? Math.log(ratio) - ratioLessOne : log1pMinus(ratioLessOne));
}

/** log(x^a e^−x / Γ(a)). */
export function logGammaFront(a: number, x: number): number {
  return deviance(a, x / a, (x - a) / a) + 0.5 * Math.log(a) - LOG_SQRT_2PI - stirlingError(a);
}

/** log(x^a y^b / B(a, b)), where y = 1 − x and `lag` = a·y − b·x. */
export function logBetaFront(a: number, b: number, x: number, y: number, lag: number): number {
  const total = a + b;
  const exponent = deviance(a, (total / a) * x, -lag / a) + deviance(b, (total / b) * y, lag / b);
  const correction = stirlingError(total) - stirlingError(a) - stirlingError(b);
  return exponent + 0.5 * Math.log((a / total) * b) - LOG_SQRT_2PI + correction;
}

/** How far e^(−slope·t − curvature·t²/2) goes before it is below e^−45. */
function reach(slope: number, curvature: number): number {
  return 90 / (slope + Math.hypot(slope, Math.sqrt(90 * curvature)));
}

/** The integral of the density from x away from the centre, over `front`, substituting x(1 ± t). */
function gammaTailByQuadrature(a: number, x: number): number {
  const sign = x > a ? 1 : -1;
  const slope = sign * (x - a + 1);
  return integrate((t) => Math.exp((a - 1) * log1pMinus(sign * t) - slope * t), reach(slope, a));
}

/** P(a, x) over `front`: DLMF 8.7.1. */
function gammaSeries(a: number, x: number): number {
  let sum = 1;
  for (let n = 1, term = 1; term > sum * 1e-17; n++) {
    term *= x / (a + n);
    sum += term;
  }
  return sum / a;
}

/** Q(a, x) over `front`: Legendre's continued fraction, summed as differences of its convergents (Steed's method). */
function gammaFraction(a: number, x: number): number {
  let denominator = x - a + 1;
  let ratio = 1 / denominator;
  let step = ratio;
  let sum = step;
  for (let n = 1; n < MOST_TERMS && Math.abs(step) > sum * 1e-17; n++) {
    denominator += 2;
    const carried = n * (a - n) * ratio;
    ratio = 1 / (denominator + carried);
    step *= -carried * ratio;
    sum += step;
  }
  return sum;
}

/**
 * The tails where the lower one is e^logLead × (1 + a Σ t_n / (a + n)), with t_n = t_(n−1) × ratio(n) / n. Both
 * functions have this form (DLMF 8.7.1 and 8.17.7), and the upper tail follows from it without cancellation.
 */
function tailsOfTinyShape(a: number, logLead: number, ratio: (n: number) => number, front: number): Tails {
  let sum = 0;
  for (let n = 1, term = 1; Math.abs(term) > 1e-17; n++) {
    term *= ratio(n) / n;
    sum += term / (a + n);
  }
  const lead = Math.exp(logLead);
  return { lower: Math.min(1, lead * (1 + a * sum)), upper: -Math.expm1(logLead) - lead * a * sum, front };
}

/** `lower` is P(a, x), the gamma distribution function. */
export function gammaTails(a: number, x: number): Tails {
  if (x <= 0 || x / a === Infinity) return { lower: x > 0 ? 1 : 0, upper: x > 0 ? 0 : 1, front: 0 };
  const front = Math.exp(logGammaFront(a, x));
  if (a < TINY_SHAPE && x <= 1) return tailsOfTinyShape(a, a * Math.log(x) - logGammaRise(1, a), () => -x, front);
  const large = a >= LARGE_SHAPE;
  const upperIsDirect = x > (large ? a : a + 1);
  const method = large ? gammaTailByQuadrature : upperIsDirect ? gammaFraction : gammaSeries;
  const tail = front === 0 ? 0 : Math.min(1, front * method(a, x));
  return upperIsDirect ? { lower: 1 - tail, upper: tail, front } : { lower: tail, upper: 1 - tail, front };
}

/** I_x(a, b) over `front`, substituting x − x·y·t. */
function betaTailByQuadrature(a: number, b: number, x: number, y: number, lag: number): number {
  const slope = lag + (x - y);
  const integrand = (t: number): number =>
    Math.exp((a - 1) * log1pMinus(-y * t) + (b - 1) * log1pMinus(x * t) - slope * t);
  return integrate(integrand, reach(slope, a * y * y + b * x * x));
}

/** I_x(a, b) over `front`: the continued fraction of DiDonato and Morris (1992), by Steed's method. */
function betaFraction(a: number, b: number, x: number, y: number, lag: number): number {
  // The first step is taken apart, because the first denominator may be 0.
  const first = (a / (a + 1)) * (lag + 1);
  let ratio = 0;
  let step = 0;
  let sum = 0;
  for (let n = 1; n < MOST_TERMS; n++) {
    const inverse = 1 / (a + (2 * n - 1));
    const shared = n * (b - n) * x * inverse;
    const numerator = (a + (n - 1)) * inverse * ((a + b + (n - 1)) * x) * shared;
    const denominator = n + shared + ((a + n) / (a + (2 * n + 1))) * (lag + 1 + n * (1 + y));
    const carried = numerator * ratio;
    ratio = 1 / (denominator + carried);
    step = n === 1 ? numerator * ratio : -step * carried * ratio;
    sum += step;
    if (Math.abs(step) <= Math.abs(first + sum) * EPSILON) break;
  }
  return 1 / (first + sum);
}

/**
 * `lower` is I_x(a, b). The caller gives y = 1 − x and `lag` = a·y − b·x, because it can compute both without
 * cancellation.
 */
export function betaTails(a: number, b: number, x: number, y: number, lag: number): Tails {
  const front = Math.exp(logBetaFront(a, b, x, y, lag));
  const lowerIsDirect = lag > x - y;
  if (a < TINY_SHAPE && lowerIsDirect && x > 0)
    return tailsOfTinyShape(a, a * Math.log(x) + logGammaRise(b, a) - logGammaRise(1, a), (n) => (n - b) * x, front);
  const method = Math.min(a, b) >= LARGE_SHAPE ? betaTailByQuadrature : betaFraction;
  if (!(front > 0)) return { lower: lowerIsDirect ? 0 : 1, upper: lowerIsDirect ? 1 : 0, front: 0 };
  const tail = Math.min(1, front * (lowerIsDirect ? method(a, b, x, y, lag) : method(b, a, y, x, -lag)));
  return lowerIsDirect ? { lower: tail, upper: 1 - tail, front } : { lower: 1 - tail, upper: tail, front };
}
