// A forecast's factors and outliers. See `ForecastLoops` for each function's contract.
import { LEAST_PLACE, SLOT, TINY } from "./layout";
import { address, held, pairAt, read, sumLanes, write } from "./memory";

/** The lanes hold demand and exposure. Both directions run in one loop, so that neither waits on its own last sum. */
export function baseline(
  demand: i32,
  exposure: i32,
  count: i32,
  keep: f64,
  prior: f64,
  expected: i32,
  scratch: i32,
): void {
  const keeps = f64x2.splat(keep);
  const tiny = held(TINY);
  const later = scratch + 2 * (count + 1);
  let before = f64x2.splat(0);
  let after = before;
  for (let t = 0, back = count - 1; t < count; t++, back--) {
    v128.store(address(scratch + 2 * t), before);
    v128.store(address(later + 2 * back), after);
    before = f64x2.add(f64x2.mul(keeps, before), f64x2.add(inline.always(pairAt(demand + t, exposure + t)), tiny));
    after = f64x2.add(f64x2.mul(keeps, after), f64x2.add(inline.always(pairAt(demand + back, exposure + back)), tiny));
  }
  const priors = f64x2.splat(prior);
  for (let t = 0; t < count; t += 2) {
    const a = address(scratch + 2 * t);
    const b = address(later + 2 * t);
    const even = f64x2.add(f64x2.add(v128.load(a), v128.load(b)), priors);
    const odd = f64x2.add(f64x2.add(v128.load(a, 16), v128.load(b, 16)), priors);
    const levels = f64x2.div(v128.shuffle<f64>(even, odd, 0, 2), v128.shuffle<f64>(even, odd, 1, 3));
    v128.store(address(expected + t), f64x2.mul(v128.load(address(exposure + t)), levels));
  }
}

/** A slot is a small whole double. Adding 2^52 leaves it in the low bits, which is quicker than a checked conversion. */
function slotAt(position: i32): i32 {
  return <i32>reinterpret<i64>(read(position) + 4503599627370496.0);
}

export function sumBySlot(demand: i32, expected: i32, slots: i32, count: i32, sums: i32): void {
  const one = held(1);
  for (let t = 0; t < count; t++) {
    const at = address(sums + SLOT * inline.always(slotAt(slots + t)));
    const both = inline.always(pairAt(demand + t, expected + t));
    const means = v128.load64_splat(address(expected + t));
    const isKnown = v128.and(f64x2.gt(means, f64x2.splat(0)), one);
    v128.store(at, f64x2.add(v128.load(at), both));
    v128.store(at, f64x2.add(v128.load(at, 16), f64x2.mul(both, both)), 16);
    v128.store(at, f64x2.add(v128.load(at, 32), v128.shuffle<f64>(f64x2.mul(both, means), isKnown, 0, 2)), 32);
  }
}

export function scaleBySlot(column: i32, slots: i32, count: i32, factors: i32): void {
  for (let t = 0; t < count; t++)
    write(column + t, read(column + t) * read(factors + inline.always(slotAt(slots + t))));
}

export function multiply(a: i32, b: i32, count: i32, product: i32): void {
  for (let t = 0; t < count; t += 2)
    v128.store(address(product + t), f64x2.mul(v128.load(address(a + t)), v128.load(address(b + t))));
}

/** The lanes hold the short memory and the long one. */
export function cycleFactors(
  demand: i32,
  expected: i32,
  count: i32,
  cycle: i32,
  priors: i32,
  weight: f64,
  short: f64,
  long: f64,
  factors: i32,
  scratch: i32,
): void {
  const keeps = f64x2(short, long);
  const priorWeight = f64x2.splat(weight);
  const least = held(LEAST_PLACE);
  for (let place = 0; place < cycle; place++) {
    const prior = f64x2.splat(weight * read(priors + place));
    let sums = f64x2.splat(0);
    let weights = sums;
    let t = place;
    for (; t < count + cycle; t += cycle) {
      const at = address(scratch + 4 * t);
      v128.store(at, f64x2.add(sums, prior));
      v128.store(at, f64x2.add(weights, priorWeight), 16);
      if (t >= count || read(expected + t) == 0) continue;
      sums = f64x2.add(f64x2.mul(keeps, sums), v128.load64_splat(address(demand + t)));
      weights = f64x2.add(f64x2.mul(keeps, weights), v128.load64_splat(address(expected + t)));
    }
    sums = weights = f64x2.splat(0);
    for (t -= cycle; t >= 0; t -= cycle) {
      const at = address(scratch + 4 * t);
      const allSums = f64x2.add(v128.load(at), sums);
      const allWeights = f64x2.add(v128.load(at, 16), weights);
      const factor = f64x2.pmax(f64x2.splat(0.5 * inline.always(sumLanes(f64x2.div(allSums, allWeights)))), least);
      v128.store64_lane(address(factors + t), factor, 0);
      if (t >= count || read(expected + t) == 0) continue;
      const half = 0.5 * (f64x2.extract_lane(allSums, 1) + read(demand + t));
      const floor = f64x2.splat(half / (f64x2.extract_lane(allWeights, 1) + read(expected + t)));
      v128.store64_lane(address(factors + t), f64x2.pmax(factor, floor), 0);
      sums = f64x2.add(f64x2.mul(keeps, sums), v128.load64_splat(address(demand + t)));
      weights = f64x2.add(f64x2.mul(keeps, weights), v128.load64_splat(address(expected + t)));
    }
  }
}

export function residualNoise(demand: i32, expected: i32, count: i32, cap: f64): f64 {
  write(demand + count, 0);
  write(expected + count, 0);
  const caps = f64x2.splat(cap);
  let squares = f64x2.splat(0);
  let shapes = squares;
  for (let t = 0; t < count; t += 2) {
    const means = v128.load(address(expected + t));
    const errors = f64x2.sub(v128.load(address(demand + t)), means);
    const shape = f64x2.mul(means, f64x2.sqrt(means));
    squares = f64x2.add(squares, f64x2.pmin(f64x2.mul(errors, errors), f64x2.mul(caps, shape)));
    shapes = f64x2.add(shapes, shape);
  }
  return sumLanes(squares) / (sumLanes(shapes) + TINY);
}

export function drawIn(
  sales: i32,
  expected: i32,
  count: i32,
  noise: f64,
  far: f64,
  unit: f64,
  lump: f64,
  demand: i32,
  outliers: i32,
): i32 {
  write(sales + count, 0);
  write(expected + count, 0);
  const noises = f64x2.splat(noise);
  const fars = f64x2.splat(far);
  const units = f64x2.splat(unit);
  const least = f64x2.splat(unit + TINY);
  const lumps = f64x2.splat(lump);
  const three = held(3);
  let found = 0;
  for (let t = 0; t < count; t += 2) {
    const means = v128.load(address(expected + t));
    const values = v128.load(address(sales + t));
    const variances = f64x2.mul(noises, f64x2.mul(means, f64x2.sqrt(means)));
    const reach = f64x2.mul(fars, f64x2.pmax(f64x2.sqrt(variances), units));
    const tail = f64x2.div(f64x2.mul(three, variances), f64x2.add(means, least));
    const high = f64x2.pmax(lumps, f64x2.add(f64x2.add(means, reach), tail));
    const drawn = f64x2.pmin(f64x2.pmax(values, f64x2.sub(means, reach)), high);
    v128.store(address(demand + t), drawn);
    const moved = i64x2.bitmask(f64x2.ne(drawn, values));
    if (moved == 0) continue;
    if (moved & 1) write(outliers + found++, t);
    if (moved & 2) write(outliers + found++, t + 1);
  }
  return found;
}
