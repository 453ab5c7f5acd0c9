// log and exp from + − × ÷ alone, so that they give the same bits as in Wasm.

const double = /* @__PURE__ */ new Float64Array(1);
/** Its low and its high half: like Wasm, every machine that runs JavaScript today is little-endian. */
const halves = /* @__PURE__ */ new Int32Array(double.buffer);

/** log 2 in two parts; the first has 32 bits, so its multiples are exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** 2 (atanh(r) − r), for |r| up to 0.172. */
function atanhTail(r: number): number {
  const s = r * r;
  const s2 = s * s;
  const even = 1 / 3 + s2 * (1 / 7 + s2 * (1 / 11 + s2 * (1 / 15 + s2 * (1 / 19))));
  const odd = 1 / 5 + s2 * (1 / 9 + s2 * (1 / 13 + s2 * (1 / 17 + s2 * (1 / 21))));
  return 2 * r * s * (even + s * odd);
}

/** For a normal, positive x. */
export function log(x: number): number {
  double[0] = x;
  // The offset puts the mantissa between √½ and √2.
  const exponent = (halves[1] - 0x3fe6a09e) >> 20;
  halves[1] -= exponent << 20;
  const mantissa = double[0];
  const r = (mantissa - 1) / (mantissa + 1);
  return exponent * LN2_HIGH + (2 * r + (atanhTail(r) + exponent * LN2_LOW));
}

/** log(1 + x) − x. */
export function log1pMinus(x: number): number {
  if (Math.abs(x) > 0.25) return log(1 + x) - x;
  const r = x / (2 + x);
  return atanhTail(r) - r * x;
}

/** 0 for a result below the normal range. */
export function exp(x: number): number {
  if (x < -708) return 0;
  if (x > 709) return Infinity;
  const exponent = Math.floor(x * Math.LOG2E + 0.5);
  const r = x - exponent * LN2_HIGH - exponent * LN2_LOW;
  const s = r * r;
  const high = 1 / 40320 + s * (1 / 3628800 + s * (1 / 479001600));
  const highOdd = 1 / 362880 + s * (1 / 39916800 + s * (1 / 6227020800));
  const even = 1 / 2 + s * (1 / 24 + s * (1 / 720 + s * high));
  const odd = 1 / 6 + s * (1 / 120 + s * (1 / 5040 + s * highOdd));
  halves[0] = 0;
  halves[1] = (exponent + 1023) << 20;
  return (1 + (r + s * (even + r * odd))) * double[0];
}
