import { Law, STREAM_BUFFER } from "../kernel.js";
import { exp, log, log1pMinus } from "./elementary.js";
import { open, refill, uniform, uniforms } from "./random.js";

/** The ratio-of-uniforms method, with Leva's quadratic bounds (1992), which avoid nearly every logarithm. */
function normal(): number {
  while (true) {
    const u = uniform();
    const v = 1.7156 * (uniform() - 0.5);
    const x = u - 0.449871;
    const y = Math.abs(v) + 0.386595;
    const q = x * x + y * (0.196 * y - 0.25472 * x);
    if (q < 0.27597 || (q <= 0.27846 && v * v <= -4 * u * u * log(u))) return v / u;
  }
}

/** Marsaglia and Tsang (2000), with the test rearranged so that a huge shape does not cancel. */
function gamma(shape: number): number {
  const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  while (true) {
    const z = normal();
    const t = c * z;
    if (t <= -1) continue;
    const u = uniform();
    const squared = z * z;
    if (u >= 1 - 0.0331 * squared * squared && log(u) >= 0.5 * squared + d * (3 * log1pMinus(t) - t * t * (3 + t)))
      continue;
    const value = d * (1 + t) * (1 + t) * (1 + t);
    return shape < 1 ? value * exp(log(uniform()) / shape) : value;
  }
}

/** The Poisson's log-probability in saddle-point form, which keeps its digits at any mean. */
function logPoisson(k: number, mean: number): number {
  if (k < 16) {
    let factorial = 1;
    for (let factor = 2; factor <= k; factor++) factorial *= factor;
    return k * log(mean) - mean - log(factorial);
  }
  const s = 1 / (k * k);
  const stirling = (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s / 1680))) / k;
  return k * log1pMinus((mean - k) / k) - 0.5 * log(2 * Math.PI * k) - stirling;
}

/** Inversion for a small mean, and otherwise Hörmann's transformed rejection, PTRS (1993). */
function poisson(mean: number): number {
  if (mean < 10) {
    let k = 0;
    let mass = exp(-mean);
    for (let u = uniform(); u > mass && mass > 0; mass *= mean / ++k) u -= mass;
    return k;
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  while (true) {
    const u = uniform() - 0.5;
    const v = uniform();
    const edge = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && (0.9277 - v) * (b - 2) >= 3.6224) return k;
    if (k < 0 || (edge < 0.013 && v > edge)) continue;
    if (log((v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b)) <= logPoisson(k, mean)) return k;
  }
}

/** Hörmann's BTRS (1993), for trials × prob of 10 or more and prob up to a half. */
function binomial(trials: number, prob: number): number {
  const mean = trials * prob;
  const sd = Math.sqrt(mean * (1 - prob));
  const b = 1.15 + 2.53 * sd;
  const a = -0.0873 + 0.0248 * b + 0.01 * prob;
  while (true) {
    const u = uniform() - 0.5;
    const v = uniform();
    const edge = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / edge + b) * u + mean + 0.5);
    if (k < 0 || k > trials) continue;
    if (edge >= 0.07 && v <= 0.92 - 4.2 / b) return k;
    // A binomial is a pair of Poisson counts conditioned on their total, so its probability ratios follow from theirs.
    const mode = Math.floor((trials + 1) * prob);
    const successes = logPoisson(k, mean) - logPoisson(mode, mean);
    const failures = logPoisson(trials - k, trials - mean) - logPoisson(trials - mode, trials - mean);
    if (log((v * (2.83 + 5.1 / b) * sd) / (a / (edge * edge) + b)) <= successes + failures) return k;
  }
}

function triangular(min: number, mode: number, max: number): number {
  const u = uniform();
  const rising = (mode - min) / (max - min);
  return u < rising ? min + (max - min) * Math.sqrt(u * rising) : max - (max - min) * Math.sqrt((1 - u) * (1 - rising));
}

function drawOne(law: number, a: number, b: number, c: number): number {
  switch (law) {
    case Law.Uniform:
      return a + (b - a) * uniform();
    case Law.Triangular:
      return triangular(a, b, c);
    case Law.Exponential:
      return -a * log(uniform());
    case Law.Normal:
      return a + b * normal();
    case Law.Lognormal:
      return a * exp(b * (normal() - b / 2));
    case Law.Gamma:
      return gamma(a) / b;
    case Law.Poisson:
      return poisson(a);
    case Law.PoissonGamma:
      return poisson(gamma(a) / b);
    default:
      return b <= 0.5 ? binomial(a, b) : a - binomial(a, 1 - b);
  }
}

export function draw(
  heap: Float64Array,
  words: Int32Array,
  stream: number,
  out: number,
  count: number,
  law: number,
  a: number,
  b: number,
  c: number,
): void {
  open(words, stream);
  for (let at = out; at < out + count; at++) heap[at] = drawOne(law, a, b, c);
}

export function drawAlias(
  heap: Float64Array,
  words: Int32Array,
  stream: number,
  out: number,
  count: number,
  table: number,
  size: number,
): void {
  const end = out + count;
  const buffer = uniforms;
  for (let at = out; at < end; ) {
    refill(words, stream);
    const stop = Math.min(end, at + STREAM_BUFFER);
    for (let source = 0; at < stop; at++) {
      const place = buffer[source++] * size;
      const cell = table + 3 * (place | 0);
      heap[at] = heap[cell + 1 + +(place >= heap[cell])];
    }
  }
}
