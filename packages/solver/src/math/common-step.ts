// The greatest common divisor of numbers that carry rounding errors. It tightens bounds; no input is rounded to it.

function gcd(a: number, b: number): number {
  return b ? gcd(b, a % b) : a;
}

/** Decimals are recognised up to six places. */
const FINEST_SCALE = 1e6;
/** A step must be at least 1/MOST_PARTS of the first number, and 1/MOST_STEPS of the largest. */
const [MOST_PARTS, MOST_STEPS] = [1e6, 1e8];
/** The relative error in the ratio of two numbers that a spreadsheet wrote with 15 digits. */
export const RATIO_ERROR = 2e-14;

function isWhole(x: number, error: number): boolean {
  return Math.abs(x - Math.floor(x + 0.5)) <= error * x;
}

/** The least q, up to `most`, for which q × ratio is whole, by continued fractions; 0 if there is none. */
export function denominatorOf(ratio: number, most: number): number {
  let before = 0;
  let rest = ratio - Math.floor(ratio);
  for (let denominator = 1; denominator <= most; ) {
    if (isWhole(denominator * ratio, RATIO_ERROR)) return denominator;
    const term = Math.floor(1 / rest);
    rest = 1 / rest - term;
    [before, denominator] = [denominator, term * denominator + before];
  }
  return 0;
}

/** For numbers that were typed with a few decimals. */
function decimalStep(values: ArrayLike<number>, rows: Int32Array | undefined): number {
  let scale = 1;
  let divisor = 0;
  for (let i = 0; i < (rows ?? values).length; i++) {
    const value = Math.abs(values[rows ? rows[i] : i]);
    const steps = divisor === scale ? value : (value * scale) / divisor;
    if (steps === Math.floor(steps) && value * scale <= 1e12 && divisor > 0) continue;
    while (!isWhole(value * scale, 1e-15)) {
      if (scale === FINEST_SCALE) return 0;
      scale *= 10;
      divisor *= 10;
    }
    if (value * scale > 1e12) return 0;
    if (divisor !== 1) divisor = gcd(Math.round(value * scale), divisor);
  }
  return divisor / scale;
}

/** For numbers in simple ratios to each other, such as thirds, or pounds in kilograms. */
function ratioStep(values: ArrayLike<number>, rows: Int32Array | undefined): number {
  let first = 0;
  let largest = 0;
  let parts = 1;
  for (let i = 0; i < (rows ?? values).length; i++) {
    const value = Math.abs(values[rows ? rows[i] : i]);
    if (value === 0) continue;
    first ||= value;
    const ratio = (value / first) * parts;
    parts *= denominatorOf(ratio, MOST_PARTS / parts);
    largest = Math.max(largest, value);
    if (parts === 0 || (largest / first) * parts > MOST_STEPS) return 0;
  }
  return first / parts;
}

/**
 * The largest step of which all values, or those in `rows`, are multiples to their last digits; 0 if there is no
 * usable one. A column of one value stands for every row.
 */
export function commonStep(values: ArrayLike<number>, rows?: Int32Array): number {
  const used = values.length === 1 && rows?.length ? undefined : rows;
  return decimalStep(values, used) || ratioStep(values, used);
}
