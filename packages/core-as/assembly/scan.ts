import { ITEM_COLUMN } from "./layout";
import { address, held, sumLanes, write } from "./memory";

const COLUMN: usize = ITEM_COLUMN;
const WEIGHT: usize = COLUMN * 8;
const MIN: usize = COLUMN * 16;
const MAX: usize = COLUMN * 24;
const QUANTITY: usize = COLUMN * 32;
/** For each group a byte, whose bits mark the rows in the band. */
const MARKS: usize = COLUMN * 40;
/** Rows in one turn of the loop. */
const GROUP: i32 = 4;

/** The upper half of the bits of 2^328, a little under the largest number allowed. */
const SUSPECT_BITS: u32 = 0x54700000;

/** Cost over weight, clamped, and rounded to 43 bits by Veltkamp's split so that 0.3/0.1 ties with 3/1. */
function keyOf(cost: f64, weight: f64): f64 {
  const quotient = cost / abs(weight);
  const ratio = abs(quotient) < 1e300 ? quotient : copysign<f64>(1e300, quotient);
  const scaled = ratio * 1025;
  return scaled - (scaled - ratio);
}

/**
 * Pads the last group of rows with zeros, by swapping in the spare rows at the end of each column. A second call undoes
 * it.
 */
function swapWithSpares(first: usize, count: i32): void {
  for (let row = count; row % GROUP != 0; row++)
    for (let column: usize = 0; column < QUANTITY; column += WEIGHT) {
      const item = first + column + address(row);
      const spare = first + column + WEIGHT - address(row % GROUP);
      const kept = load<f64>(item);
      store<f64>(item, load<f64>(spare));
      store<f64>(spare, kept);
    }
}

/**
 * For validation: the largest of a row's values, compared as unsigned integers. Negative numbers and NaN then exceed
 * every valid number.
 */
function largestOf(size: v128, weight: v128, min: v128, max: v128, infinity: v128, hasMins: bool): v128 {
  const span = hasMins ? f64x2.sub(max, min) : max;
  const bits = i32x4.max_u(i32x4.max_u(size, weight), v128.andnot(span, f64x2.eq(span, infinity)));
  return hasMins ? i32x4.max_u(bits, min) : bits;
}

/** Sets the quantities, the marks and the results. It is inlined for each `hasMins`, which is thus a constant. */
function classify(first: usize, count: i32, low: f64, high: f64, hasMins: bool): void {
  const lows = held(low);
  const highs = held(high);
  const infinity = held(Infinity);
  const unsigned = v128.not(held(-0.0));
  let loads = f64x2.splat(0);
  let costs = f64x2.splat(0);
  let largestBits = i32x4.splat(0);
  let marks = first;
  for (let at = first, end = first + address(count); at < end; at += 32) {
    const cost = v128.load(at);
    const weight = v128.load(at, WEIGHT);
    const max = v128.load(at, MAX);
    const nextCost = v128.load(at, 16);
    const nextWeight = v128.load(at, WEIGHT + 16);
    const nextMax = v128.load(at, MAX + 16);
    const min = hasMins ? v128.load(at, MIN) : max;
    const nextMin = hasMins ? v128.load(at, MIN + 16) : max;
    largestBits = i32x4.max_u(
      largestBits,
      inline.always(largestOf(v128.and(cost, unsigned), weight, min, max, infinity, hasMins)),
    );
    largestBits = i32x4.max_u(
      largestBits,
      inline.always(largestOf(v128.and(nextCost, unsigned), nextWeight, nextMin, nextMax, infinity, hasMins)),
    );

    const ratio = f64x2.div(cost, v128.and(weight, unsigned));
    const nextRatio = f64x2.div(nextCost, v128.and(nextWeight, unsigned));
    const below = f64x2.lt(ratio, lows);
    const nextBelow = f64x2.lt(nextRatio, lows);
    const quantity = hasMins ? v128.bitselect(max, min, below) : v128.and(max, below);
    const nextQuantity = hasMins ? v128.bitselect(nextMax, nextMin, nextBelow) : v128.and(nextMax, nextBelow);
    v128.store(at, quantity, QUANTITY);
    v128.store(at, nextQuantity, QUANTITY + 16);
    loads = f64x2.add(f64x2.add(loads, f64x2.mul(weight, quantity)), f64x2.mul(nextWeight, nextQuantity));
    costs = f64x2.add(f64x2.add(costs, f64x2.mul(cost, quantity)), f64x2.mul(nextCost, nextQuantity));

    const inBand = v128.andnot(f64x2.le(ratio, highs), below);
    const nextInBand = v128.andnot(f64x2.le(nextRatio, highs), nextBelow);
    store<u8>(marks++, i32x4.bitmask(i16x8.narrow_i32x4_s(inBand, nextInBand)), MARKS);
  }
  v128.store(marks, i32x4.splat(0), MARKS);
  write(0, sumLanes(loads));
  write(1, sumLanes(costs));
  const largest = max<u32>(<u32>i32x4.extract_lane(largestBits, 1), <u32>i32x4.extract_lane(largestBits, 3));
  write(2, largest >= SUSPECT_BITS ? 1 : 0);
}

/** Packs the marks of 64 rows, four in each of 16 bytes, into one word. */
function marksAt(marks: usize): u64 {
  const bytes = v128.load(marks, MARKS);
  const joined = v128.and(v128.or(bytes, i16x8.shr_u(bytes, 4)), i16x8.splat(0xff));
  return i64x2.extract_lane(i8x16.narrow_i16x8_u(joined, joined), 0);
}

/**
 * One pass over a block of items, laid out at `block` as the columns cost, weight, min, max, quantity and scratch.
 * See `Kernel.scanItems`. Without `hasMins` the column of mins is not read. Returns the number of entries written.
 */
export function scanItems(block: i32, count: i32, firstRow: i32, low: f64, high: f64, band: i32, hasMins: bool): i32 {
  const first = address(block);
  swapWithSpares(first, count);
  if (hasMins) inline.always(classify(first, count, low, high, true));
  else inline.always(classify(first, count, low, high, false));
  swapWithSpares(first, count);

  let entry = address(band);
  for (let start = 0; start < count; start += 64)
    for (let marks = marksAt(first + <usize>(start / GROUP)); marks != 0; marks &= marks - 1) {
      const row = start + <i32>ctz(marks);
      const at = first + address(row);
      const weight = load<f64>(at, WEIGHT);
      const max = load<f64>(at, MAX);
      const span = hasMins ? max - load<f64>(at, MIN) : max;
      if (!(weight * span > 0)) continue;
      store<f64>(at, max, QUANTITY);
      store<f64>(entry, keyOf(load<f64>(at), weight));
      store<f64>(entry, weight * span, 8);
      store<f64>(entry, <f64>(firstRow + row), 16);
      store<f64>(entry, load<f64>(at) * span, 24);
      entry += 32;
    }
  return <i32>((entry - address(band)) >> 5);
}
