import { address, sumLanes, write } from "./memory";

/** Doubles from one column of a block to the next. The padding keeps the columns off each other's cache sets. */
const COLUMN: usize = 2048 + 40;
const WEIGHT: usize = COLUMN * 8;
const MIN: usize = COLUMN * 16;
const MAX: usize = COLUMN * 24;
const QUANTITY: usize = COLUMN * 32;
const ROWS: usize = COLUMN * 40;

/** The upper half of the bits of 2^328, a little under the largest number allowed. */
const SUSPECT_BITS: u32 = 0x54700000;

/** Cost over weight, clamped, and rounded to 43 bits by Veltkamp's split so that 0.3/0.1 ties with 3/1. */
function keysOf(cost: v128, weight: v128): v128 {
  const quotient = f64x2.div(cost, f64x2.abs(weight));
  const ratio = f64x2.pmax(f64x2.pmin(f64x2.splat(1e300), quotient), f64x2.splat(-1e300));
  const scaled = f64x2.mul(ratio, f64x2.splat(1025));
  return f64x2.sub(scaled, f64x2.sub(scaled, ratio));
}

/** Swaps the item after an odd last one with the spare slot of each column, which holds zero. */
function swapWithSpare(item: usize, spare: usize): void {
  for (let column: usize = 0; column < QUANTITY; column += WEIGHT) {
    const held = load<f64>(item + column);
    store<f64>(item + column, load<f64>(spare + column));
    store<f64>(spare + column, held);
  }
}

/** Sets the quantities and the results, and lists the byte offsets of the rows in the band. Returns their number. */
function classify(first: usize, count: i32, low: f64, high: f64): i32 {
  const lows = f64x2.splat(low);
  const highs = f64x2.splat(high);
  const infinity = f64x2.splat(Infinity);
  let loads = f64x2.splat(0);
  let costs = f64x2.splat(0);
  let largestBits = i32x4.splat(0);
  let listed = first;
  const end = first + address(count);
  for (let at = first; at < end; at += 16) {
    const cost = v128.load(at);
    const weight = v128.load(at, WEIGHT);
    const min = v128.load(at, MIN);
    const max = v128.load(at, MAX);

    // As unsigned integers, a negative number and NaN are larger than every number that is allowed.
    const span = f64x2.sub(max, min);
    const finiteSpan = v128.andnot(span, f64x2.eq(span, infinity));
    const bits = i32x4.max_u(i32x4.max_u(f64x2.abs(cost), weight), i32x4.max_u(min, finiteSpan));
    largestBits = i32x4.max_u(largestBits, bits);

    const key = inline.always(keysOf(cost, weight));
    const below = f64x2.lt(key, lows);
    const quantity = v128.bitselect(max, min, below);
    v128.store(at, quantity, QUANTITY);
    loads = f64x2.add(loads, f64x2.mul(weight, quantity));
    costs = f64x2.add(costs, f64x2.mul(cost, quantity));

    // Always write, and advance only for a row in the band: a branch here would be mispredicted.
    const inBand = i64x2.bitmask(v128.andnot(f64x2.lt(key, highs), below));
    store<u32>(listed, <u32>at, ROWS);
    listed += <usize>((inBand & 1) << 2);
    store<u32>(listed, <u32>at + 8, ROWS);
    listed += <usize>((inBand & 2) << 1);
  }
  write(0, sumLanes(loads));
  write(1, sumLanes(costs));
  const largest = max<u32>(<u32>i32x4.extract_lane(largestBits, 1), <u32>i32x4.extract_lane(largestBits, 3));
  write(2, largest >= SUSPECT_BITS ? 1 : 0);
  return <i32>((listed - first) >> 2);
}

/**
 * One pass over a block of items, laid out at `block` as the columns cost, weight, min, max, quantity and scratch.
 * See `Kernel.scanItems`. Returns the number of entries written at `band`.
 */
export function scanItems(block: i32, count: i32, firstRow: i32, low: f64, high: f64, band: i32): i32 {
  const first = address(block);
  const spare = first + WEIGHT - 8;
  if (count & 1) swapWithSpare(first + address(count), spare);
  const listed = classify(first, count, low, high);

  let entry = address(band);
  for (let i = 0; i < listed; i++) {
    const at = <usize>load<u32>(first + ((<usize>i) << 2), ROWS);
    const weight = load<f64>(at, WEIGHT);
    const mass = weight * (load<f64>(at, MAX) - load<f64>(at, MIN));
    const key = inline.always(keysOf(v128.load64_splat(at), f64x2.splat(weight)));
    store<f64>(entry, f64x2.extract_lane(key, 0));
    store<f64>(entry, mass, 8);
    store<f64>(entry, <f64>(firstRow + <i32>((at - first) >> 3)), 16);
    entry += usize(mass > 0) * 24;
  }
  if (count & 1) swapWithSpare(first + address(count), spare);
  return <i32>((entry - address(band)) / 24);
}
