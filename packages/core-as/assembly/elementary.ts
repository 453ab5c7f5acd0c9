// log and exp from + − × ÷ alone. The built-in ones differ from JavaScript's in the last bit, which could flip a
// rejection test and shift every later draw.

/** log 2 in two parts; the first has 32 bits, so its multiples are exact. */
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;

/** 2 (atanh(r) − r), for |r| up to 0.172. */
function atanhTail(r: f64): f64 {
  const s = r * r;
  const s2 = s * s;
  const even = 1.0 / 3 + s2 * (1.0 / 7 + s2 * (1.0 / 11 + s2 * (1.0 / 15 + s2 * (1.0 / 19))));
  const odd = 1.0 / 5 + s2 * (1.0 / 9 + s2 * (1.0 / 13 + s2 * (1.0 / 17 + s2 * (1.0 / 21))));
  return 2 * r * s * (even + s * odd);
}

/** For a normal, positive x. */
export function log(x: f64): f64 {
  const bits = reinterpret<i64>(x);
  // The offset puts the mantissa between √½ and √2.
  const exponent = (bits - 0x3fe6a09e00000000) >> 52;
  const mantissa = reinterpret<f64>(bits - (exponent << 52));
  const r = (mantissa - 1) / (mantissa + 1);
  return <f64>exponent * LN2_HIGH + (2 * r + (atanhTail(r) + <f64>exponent * LN2_LOW));
}

/** log(1 + x) − x. */
export function log1pMinus(x: f64): f64 {
  if (abs(x) > 0.25) return log(1 + x) - x;
  const r = x / (2 + x);
  return atanhTail(r) - r * x;
}

/** 0 for a result below the normal range. */
export function exp(x: f64): f64 {
  if (x < -708) return 0;
  if (x > 709) return Infinity;
  const exponent = floor(x * Math.LOG2E + 0.5);
  const r = x - exponent * LN2_HIGH - exponent * LN2_LOW;
  const s = r * r;
  const high = 1.0 / 40320 + s * (1.0 / 3628800 + s * (1.0 / 479001600));
  const highOdd = 1.0 / 362880 + s * (1.0 / 39916800 + s * (1.0 / 6227020800));
  const even = 1.0 / 2 + s * (1.0 / 24 + s * (1.0 / 720 + s * high));
  const odd = 1.0 / 6 + s * (1.0 / 120 + s * (1.0 / 5040 + s * highOdd));
  return (1 + (r + s * (even + r * odd))) * reinterpret<f64>((<i64>exponent + 1023) << 52);
}
