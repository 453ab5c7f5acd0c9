import { exp, log, log1pMinus } from "./elementary";
import { Law, STREAM_BUFFER } from "./layout";
import { address } from "./memory";
import { open, refill, uniform } from "./random";

/** The ratio-of-uniforms method, with Leva's quadratic bounds (1992), which avoid nearly every logarithm. */
function normal(): f64 {
  while (true) {
    const u = inline.always(uniform());
    const v = 1.7156 * (inline.always(uniform()) - 0.5);
    const x = u - 0.449871;
    const y = abs(v) + 0.386595;
    const q = x * x + y * (0.196 * y - 0.25472 * x);
    if (q < 0.27597 || (q <= 0.27846 && v * v <= -4 * u * u * log(u))) return v / u;
  }
}

/** Marsaglia and Tsang (2000), with the test rearranged so that a huge shape does not cancel. */
function gamma(shape: f64): f64 {
  const d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
  const c = 1 / sqrt(9 * d);
  while (true) {
    const z = inline.always(normal());
    const t = c * z;
    if (t <= -1) continue;
    const u = inline.always(uniform());
    const squared = z * z;
    if (u >= 1 - 0.0331 * squared * squared && log(u) >= 0.5 * squared + d * (3 * log1pMinus(t) - t * t * (3 + t)))
      continue;
    const value = d * (1 + t) * (1 + t) * (1 + t);
    return shape < 1 ? value * exp(log(inline.always(uniform())) / shape) : value;
  }
}

/** The Poisson's log-probability in saddle-point form, which keeps its digits at any mean. */
function logPoisson(k: f64, mean: f64): f64 {
  if (k < 16) {
    let factorial: f64 = 1;
    for (let factor: f64 = 2; factor <= k; factor++) factorial *= factor;
    return k * log(mean) - mean - log(factorial);
  }
  const s = 1 / (k * k);
  const stirling = (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s / 1680))) / k;
  return k * log1pMinus((mean - k) / k) - 0.5 * log(2 * Math.PI * k) - stirling;
}

/** Inversion for a small mean, and otherwise Hörmann's transformed rejection, PTRS (1993). */
function poisson(mean: f64): f64 {
  if (mean < 10) {
    let k: f64 = 0;
    let mass = exp(-mean);
    for (let u = inline.always(uniform()); u > mass && mass > 0; mass *= mean / ++k) u -= mass;
    return k;
  }
  const b = 0.931 + 2.53 * sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  while (true) {
    const u = inline.always(uniform()) - 0.5;
    const v = inline.always(uniform());
    const edge = 0.5 - abs(u);
    const k = floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && (0.9277 - v) * (b - 2) >= 3.6224) return k;
    if (k < 0 || (edge < 0.013 && v > edge)) continue;
    if (log((v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b)) <= logPoisson(k, mean)) return k;
  }
}

/** Hörmann's BTRS (1993), for trials × prob of 10 or more and prob up to a half. */
function binomial(trials: f64, prob: f64): f64 {
  const mean = trials * prob;
  const sd = sqrt(mean * (1 - prob));
  const b = 1.15 + 2.53 * sd;
  const a = -0.0873 + 0.0248 * b + 0.01 * prob;
  while (true) {
    const u = uniform() - 0.5;
    const v = uniform();
    const edge = 0.5 - abs(u);
    const k = floor(((2 * a) / edge + b) * u + mean + 0.5);
    if (k < 0 || k > trials) continue;
    if (edge >= 0.07 && v <= 0.92 - 4.2 / b) return k;
    // A binomial is a pair of Poisson counts conditioned on their total, so its probability ratios follow from theirs.
    const mode = floor((trials + 1) * prob);
    const successes = logPoisson(k, mean) - logPoisson(mode, mean);
    const failures = logPoisson(trials - k, trials - mean) - logPoisson(trials - mode, trials - mean);
    if (log((v * (2.83 + 5.1 / b) * sd) / (a / (edge * edge) + b)) <= successes + failures) return k;
  }
}

function triangular(min: f64, mode: f64, max: f64): f64 {
  const u = uniform();
  const rising = (mode - min) / (max - min);
  return u < rising ? min + (max - min) * sqrt(u * rising) : max - (max - min) * sqrt((1 - u) * (1 - rising));
}

function drawOne(law: i32, a: f64, b: f64, c: f64): f64 {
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

/** See `Kernel.draw`. */
export function draw(stream: i32, out: i32, count: i32, law: i32, a: f64, b: f64, c: f64): void {
  open(stream);
  for (let at = address(out); at < address(out + count); at += 8) store<f64>(at, drawOne(law, a, b, c));
}

/** See `Kernel.drawAlias`. */
export function drawAlias(stream: i32, out: i32, count: i32, table: i32, size: i32): void {
  const cells = address(table);
  const end = address(out + count);
  for (let at = address(out); at < end; ) {
    const stop = min<usize>(end, at + address(STREAM_BUFFER));
    for (let source = refill(address(stream)); at < stop; at += 8) {
      const place = load<f64>(source) * <f64>size;
      // Adding 2^52 leaves a whole number in the low bits, with none of the checks of a conversion.
      const cell = cells + <usize>(<u32>reinterpret<u64>(floor(place) + 4503599627370496.0)) * 24;
      store<f64>(at, load<f64>(cell + (usize(place >= load<f64>(cell)) << 3), 8));
      source += 8;
    }
  }
}
