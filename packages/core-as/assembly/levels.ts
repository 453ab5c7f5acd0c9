// A forecast's filters of the level, and their past errors. See `ForecastLoops` for each function's contract.
// The six filters run side by side in three vectors: the quick, the slow and the sloped pair.
import { BELIEF, FILTERS, RIDGE, STEEPEST, TINY, TRACE } from "./layout";
import { address, held, read, sumLanes, write } from "./memory";

/** a × b + c, rounded twice as the twin's is. */
function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** A filter whose weight is down to its floor forgets no more. */
function keepOf(weights: v128, keeps: v128, floors: v128, one: v128): v128 {
  return f64x2.pmax(keeps, v128.and(f64x2.le(weights, floors), one));
}

export function filterLevels(
  demand: i32,
  exposure: i32,
  count: i32,
  keeps: i32,
  chance: f64,
  least: f64,
  beliefs: i32,
): void {
  memory.fill(address(beliefs), 0, 8 * BELIEF);
  const zero = f64x2.splat(0);
  const one = held(1);
  const trace = held(TRACE);
  const quickKeeps = v128.load(address(keeps));
  const slowKeeps = v128.load(address(keeps), 16);
  const quickFloors = v128.load(address(keeps + FILTERS));
  const slowFloors = v128.load(address(keeps + FILTERS), 16);
  let quickSums = zero;
  let quickWeights = zero;
  let slowSums = zero;
  let slowWeights = zero;
  for (let t = 0, at = address(beliefs + BELIEF); t < count; t++, at += 8 * BELIEF) {
    const value = f64x2.add(v128.load64_splat(address(demand + t)), trace);
    const own = f64x2.add(v128.load64_splat(address(exposure + t)), trace);
    const quick = inline.always(keepOf(quickWeights, quickKeeps, quickFloors, one));
    const slow = inline.always(keepOf(slowWeights, slowKeeps, slowFloors, one));
    quickSums = inline.always(mulAdd(quick, quickSums, value));
    quickWeights = inline.always(mulAdd(quick, quickWeights, own));
    slowSums = inline.always(mulAdd(slow, slowSums, value));
    slowWeights = inline.always(mulAdd(slow, slowWeights, own));
    v128.store(at, f64x2.div(quickSums, quickWeights));
    v128.store(at, f64x2.div(slowSums, slowWeights), 16);
  }

  const slopedKeeps = v128.load(address(keeps), 32);
  const slopedFloors = v128.load(address(keeps + FILTERS), 32);
  const ridge = held(RIDGE);
  const chances = f64x2.splat(chance);
  const leasts = f64x2.splat(least);
  let sums = zero;
  let weights = zero;
  let ages = zero;
  let squares = zero;
  let moments = zero;
  for (let t = 0, at = address(beliefs + BELIEF); t < count; t++, at += 8 * BELIEF) {
    const keep = inline.always(keepOf(weights, slopedKeeps, slopedFloors, one));
    sums = inline.always(mulAdd(keep, sums, f64x2.add(v128.load64_splat(address(demand + t)), trace)));
    weights = inline.always(mulAdd(keep, weights, f64x2.add(v128.load64_splat(address(exposure + t)), trace)));
    squares = inline.always(mulAdd(keep, f64x2.add(squares, f64x2.add(ages, ages)), weights));
    ages = inline.always(mulAdd(keep, ages, weights));
    moments = inline.always(mulAdd(keep, moments, sums));
    const level = f64x2.div(sums, weights);
    const age = f64x2.div(ages, weights);
    const rise = f64x2.sub(f64x2.mul(level, ages), moments);
    const slope = f64x2.div(rise, f64x2.add(f64x2.sub(squares, f64x2.mul(age, ages)), ridge));
    const unexplained = f64x2.pmax(f64x2.mul(chances, f64x2.sqrt(level)), leasts);
    const counts = f64x2.gt(f64x2.mul(slope, rise), unexplained);
    const kept = v128.and(counts, f64x2.sub(slope, f64x2.div(unexplained, rise)));
    v128.store(at, f64x2.pmax(inline.always(mulAdd(kept, age, level)), zero), 32);
    v128.store(at, kept, 48);
  }
}

export function spanTotals(
  demand: i32,
  exposure: i32,
  count: i32,
  skip: i32,
  periods: i32,
  totals: i32,
  stride: i32,
  scratch: i32,
): void {
  // The shapes come first, in the totals' place: a scalar root waits for the one before it.
  for (let t = 0; t < count; t += 2) {
    const own = v128.load(address(exposure + t));
    v128.store(address(totals + t), f64x2.mul(own, f64x2.sqrt(own)));
  }
  let demands: f64 = 0;
  let exposures: f64 = 0;
  let shapes: f64 = 0;
  for (let t = 0; ; t++) {
    write(scratch + t, demands);
    write(scratch + stride + t, exposures);
    write(scratch + 2 * stride + t, shapes);
    if (t == count) break;
    demands += read(demand + t);
    exposures += read(exposure + t);
    shapes += read(totals + t);
  }
  for (let column = 0; column < 3 * stride; column += stride)
    for (let t = 0, from = scratch + column + skip; t + skip + periods <= count; t += 2) {
      const total = f64x2.sub(v128.load(address(from + t + periods)), v128.load(address(from + t)));
      v128.store(address(totals + column + t), total);
    }
}

/** The levels of the sloped pair in the belief at `at`, `ahead` periods on. */
function followed(at: usize, ahead: v128, lowest: v128, highest: v128): v128 {
  const levels = v128.load(at, 32);
  const later = f64x2.add(levels, f64x2.mul(v128.load(at, 48), ahead));
  return f64x2.pmin(f64x2.pmax(later, f64x2.mul(levels, lowest)), f64x2.mul(levels, highest));
}

/** Adds to two rows of products, at one pair of columns. */
function addProducts(at: usize, weighted: v128, errors: v128): void {
  const below = at + 8 * FILTERS;
  v128.store(at, f64x2.add(v128.load(at), f64x2.mul(v128.shuffle<f64>(weighted, weighted, 0, 0), errors)));
  v128.store(below, f64x2.add(v128.load(below), f64x2.mul(v128.shuffle<f64>(weighted, weighted, 1, 1), errors)));
}

export function errorProducts(
  beliefs: i32,
  totals: i32,
  stride: i32,
  count: i32,
  ahead: f64,
  keep: f64,
  products: i32,
): f64 {
  const quickRows = address(products);
  const slowRows = address(products + 2 * FILTERS);
  const slopedRows = address(products + 4 * FILTERS);
  memory.fill(quickRows, 0, 8 * FILTERS * FILTERS);
  const aheads = f64x2.splat(ahead);
  const lowest = held(1 / STEEPEST);
  const highest = held(STEEPEST);
  let sum: f64 = 0;
  // The first three origins know too little to tell the filters apart.
  for (let t = count - 1, recency: f64 = 1; t > 2; t--, recency *= keep) {
    const exposure = read(totals + stride + t);
    if (!(exposure > 0)) continue;
    const at = address(beliefs + BELIEF * t);
    const usual = exposure * (load<f64>(at, 16) + 0.1);
    const weight = f64x2.splat(recency / (usual * Math.sqrt(usual)));
    const demands = v128.load64_splat(address(totals + t));
    const exposures = f64x2.splat(exposure);
    const quick = f64x2.sub(demands, f64x2.mul(exposures, v128.load(at)));
    const slow = f64x2.sub(demands, f64x2.mul(exposures, v128.load(at, 16)));
    const sloped = f64x2.sub(demands, f64x2.mul(exposures, inline.always(followed(at, aheads, lowest, highest))));
    sum += recency;
    inline.always(addProducts(quickRows, f64x2.mul(weight, quick), quick));
    inline.always(addProducts(slowRows, f64x2.mul(weight, slow), quick));
    inline.always(addProducts(slowRows + 16, f64x2.mul(weight, slow), slow));
    inline.always(addProducts(slopedRows, f64x2.mul(weight, sloped), quick));
    inline.always(addProducts(slopedRows + 16, f64x2.mul(weight, sloped), slow));
    inline.always(addProducts(slopedRows + 32, f64x2.mul(weight, sloped), sloped));
  }
  for (let i = 0; i < FILTERS; i++)
    for (let j = 0; j < i; j++) write(products + FILTERS * j + i, read(products + FILTERS * i + j));
  return sum;
}

export function blendErrors(
  beliefs: i32,
  totals: i32,
  stride: i32,
  count: i32,
  blend: i32,
  ahead: f64,
  floor: f64,
  persistence: f64,
  periods: f64,
): void {
  const quickShares = v128.load(address(blend));
  const slowShares = v128.load(address(blend), 16);
  const slopedShares = v128.load(address(blend), 32);
  const keeps = v128.load(address(blend), 64);
  const aheads = f64x2.splat(ahead);
  const lowest = held(1 / STEEPEST);
  const highest = held(STEEPEST);
  let recencies = v128.load(address(blend), 48);
  let sum: f64 = 0;
  let squares: f64 = 0;
  let modelled: f64 = 0;
  let observed: f64 = 0;
  for (let column = 0; column < 4; column++) write(totals + column * stride, 0);
  for (let t = count - 1; t > 0; t--, recencies = f64x2.mul(recencies, keeps)) {
    const at = address(beliefs + BELIEF * t);
    const steady = f64x2.add(f64x2.mul(quickShares, v128.load(at)), f64x2.mul(slowShares, v128.load(at, 16)));
    const all = f64x2.add(steady, f64x2.mul(slopedShares, inline.always(followed(at, aheads, lowest, highest))));
    const share = 1 / <f64>t;
    const level = inline.always(sumLanes(all)) + floor * share;
    const mean = read(totals + stride + t) * level;
    const error = read(totals + t) - mean;
    const variance = read(totals + 2 * stride + t) * (level * Math.sqrt(level) * (persistence + periods * share));
    const weight = mean > 0 ? inline.always(sumLanes(recencies)) : 0;
    write(totals + t, error);
    write(totals + stride + t, mean);
    write(totals + 2 * stride + t, variance);
    write(totals + 3 * stride + t, weight);
    sum += weight;
    squares += weight * weight;
    modelled += weight * variance;
    observed += weight * (error * error);
  }
  write(0, sum);
  write(1, squares);
  write(2, modelled);
  write(3, observed);
}

export function cappedErrors(totals: i32, stride: i32, count: i32, noise: f64, far: f64, floor: f64, lump: f64): f64 {
  for (let column = 0; column < 4; column++) write(totals + column * stride + count, 0);
  const noises = f64x2.splat(noise);
  const fars = f64x2.splat(far);
  const leastVariance = f64x2.splat(2 * floor * floor);
  const leastMean = f64x2.splat(floor + TINY);
  const lumps = f64x2.splat(lump);
  let sums = f64x2.splat(0);
  for (let t = totals; t < totals + count; t += 2) {
    const variances = f64x2.mul(noises, v128.load(address(t + 2 * stride)));
    const tails = f64x2.div(variances, f64x2.add(v128.load(address(t + stride)), leastMean));
    const caps = inline.always(mulAdd(fars, f64x2.sqrt(f64x2.add(variances, leastVariance)), tails));
    const errors = f64x2.pmin(f64x2.pmax(v128.load(address(t)), f64x2.neg(caps)), f64x2.pmax(caps, lumps));
    const terms = f64x2.mul(v128.load(address(t + 3 * stride)), f64x2.mul(errors, errors));
    v128.store(address(t + 4 * stride), terms);
    sums = f64x2.add(sums, terms);
  }
  return sumLanes(sums);
}
