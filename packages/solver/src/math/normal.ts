import { LOG_SQRT_2PI } from "./log-gamma.js";

/** From here on the continued fraction is short, and the series would lose the tail's digits. */
const FAR = 2.5;

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z - LOG_SQRT_2PI);
}

/** E(Z − z | Z > z) = 1/(z + 2/(z + 3/(z + …))), from Laplace's continued fraction (DLMF 7.9.1). */
function meanOvershoot(z: number): number {
  let numerator = 0;
  let denominator = 1;
  for (let n = 8 + Math.ceil(480 / (z * z) + 20 / z); n >= 1; n--) {
    const next = denominator + numerator / z;
    numerator = (n * denominator) / z;
    denominator = next;
  }
  return numerator / denominator;
}

/** P(Z > z), to full relative precision in the upper tail. */
export function normalAbove(z: number): number {
  if (z <= -FAR) return 1 - normalAbove(-z);
  if (z >= FAR) return normalDensity(z) / (z + meanOvershoot(z));
  // P(0 < Z ≤ z) = φ(z) (z + z³/3 + z⁵/15 + …), DLMF 7.6.2.
  let sum = z;
  for (let n = 3, term = z; Math.abs(term) > 1e-17; n += 2) {
    term *= (z * z) / n;
    sum += term;
  }
  return 0.5 - normalDensity(z) * sum;
}

/** log P(Z > z), also where the probability underflows. */
export function logNormalAbove(z: number): number {
  return z < FAR ? Math.log(normalAbove(z)) : -0.5 * z * z - LOG_SQRT_2PI - Math.log(z + meanOvershoot(z));
}

/** E(Z − z)⁺. */
export function normalLoss(z: number): number {
  if (z < 0) return normalLoss(-z) - z;
  return z < FAR ? normalDensity(z) - z * normalAbove(z) : normalAbove(z) * meanOvershoot(z);
}

/** The z with P(Z ≤ z) = `lower` and P(Z > z) = `upper`, within 4.5e-4 (Abramowitz and Stegun, 26.2.23). */
export function roughNormalQuantile(lower: number, upper: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(lower, upper)));
  const z = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return lower < upper ? -z : z;
}

export function normalQuantile(lower: number, upper: number): number {
  if (lower < upper) return -normalQuantile(upper, lower);
  if (upper === 0) return Infinity;
  if (upper === lower) return 0;
  let z = roughNormalQuantile(lower, upper);
  // Newton's method on the tail's logarithm doubles the digits at each step.
  for (let step = 0; step < 3; step++) {
    const logTail = logNormalAbove(z);
    z += (logTail - Math.log(upper)) * Math.exp(logTail + 0.5 * z * z + LOG_SQRT_2PI);
  }
  return z;
}
