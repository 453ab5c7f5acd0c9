import { NEGLIGIBLE, TABLE_BLOCK } from "./layout";
import { address, held, read, sumLanes, write } from "./memory";

/** Whether each of two neighbours is at most the value after it. */
function risesAt(at: usize): v128 {
  return f64x2.le(v128.load(at), v128.load(at, 8));
}

/** See `Kernel.survey`. */
export function survey(values: i32, count: i32, low: f64, high: f64): i32 {
  const last = address(values + count - 1);
  let at = address(values);
  let ascending = i32x4.splat(-1);
  for (; at + 56 < last; at += 64) {
    const front = v128.and(inline.always(risesAt(at)), inline.always(risesAt(at + 16)));
    const back = v128.and(inline.always(risesAt(at + 32)), inline.always(risesAt(at + 48)));
    ascending = v128.and(ascending, v128.and(front, back));
    if (!i64x2.all_true(ascending)) break;
  }
  for (; at + 8 < last && i64x2.all_true(ascending); at += 16) ascending = risesAt(at);
  if (i64x2.all_true(ascending) && load<f64>(at) <= load<f64>(last))
    return read(values) >= low && load<f64>(last) <= high ? 2 : 0;

  const lows = f64x2.splat(low);
  const highs = f64x2.splat(high);
  let within = i32x4.splat(-1);
  for (at = address(values); at < last; at += 16) {
    const pair = v128.load(at);
    within = v128.and(within, v128.and(f64x2.ge(pair, lows), f64x2.le(pair, highs)));
  }
  return i64x2.all_true(within) && load<f64>(last) >= low && load<f64>(last) <= high ? 1 : 0;
}

/** From the ratios (a, b), the factors (a, ab) that give the next two weights. */
function factorsOf(ratios: v128, one: v128): v128 {
  return f64x2.mul(ratios, v128.shuffle<f64>(one, ratios, 0, 2));
}

/**
 * The recurrence z[j] = z[j−1] · (shape + j − 1) · decay / j, outward from z[peak] = 1, two steps at a time.
 * It may write one double beyond each end. See `Kernel.poissonGammaWeights`.
 */
export function poissonGammaWeights(masses: i32, count: i32, shape: f64, decay: f64, peak: i32): void {
  const shapes = f64x2.splat(shape);
  const decays = f64x2.splat(decay);
  const one = held(1);
  const two = held(2);
  write(masses + peak, 1);

  let end = peak + 1;
  let weight = one;
  for (let from = f64x2(<f64>peak, <f64>peak + 1); end < count; end += 2) {
    if (f64x2.extract_lane(weight, 0) < NEGLIGIBLE) break;
    const ratios = f64x2.div(f64x2.mul(f64x2.add(shapes, from), decays), f64x2.add(from, one));
    const factors = inline.always(factorsOf(ratios, one));
    v128.store(address(masses + end), f64x2.mul(weight, factors));
    // This equals the pair's second weight. Computing it this way keeps the shuffle off the loop's dependency chain.
    weight = f64x2.mul(weight, v128.shuffle<f64>(factors, factors, 1, 1));
    from = f64x2.add(from, two);
  }

  let start = peak;
  weight = one;
  for (let to = f64x2(<f64>peak - 1, <f64>peak - 2); start > 0; start -= 2) {
    if (f64x2.extract_lane(weight, 0) < NEGLIGIBLE) break;
    const ratios = f64x2.div(f64x2.add(to, one), f64x2.mul(f64x2.add(shapes, to), decays));
    const factors = inline.always(factorsOf(ratios, one));
    v128.store(address(masses + start - 2), f64x2.mul(weight, v128.shuffle<f64>(factors, factors, 1, 0)));
    weight = f64x2.mul(weight, v128.shuffle<f64>(factors, factors, 1, 1));
    to = f64x2.sub(to, two);
  }
  write(0, <f64>max(start, 0));
  write(1, <f64>min(end, count));
}

/** See `Kernel.prefixSums`. */
export function prefixSums(values: i32, masses: i32, count: i32, sums: i32): void {
  const toMass = address(masses) - address(values);
  const blocks = (count + TABLE_BLOCK - 1) / TABLE_BLOCK;
  let massBefore: f64 = 0;
  let excess: f64 = 0;
  for (let block = 0; block < blocks; block++) {
    const start = block * TABLE_BLOCK;
    const end = min(start + TABLE_BLOCK, count);
    const first = read(values + start);
    const next = read(values + min(end, count - 1));
    const firsts = f64x2.splat(first);
    const nexts = f64x2.splat(next);
    let massPair = f64x2.splat(0);
    let abovePair = massPair;
    let belowPair = massPair;
    const last = address(values + end - 1);
    let at = address(values + start);
    for (; at < last; at += 16) {
      const value = v128.load(at);
      const mass = v128.load(at + toMass);
      massPair = f64x2.add(massPair, mass);
      abovePair = f64x2.add(abovePair, f64x2.mul(mass, f64x2.sub(value, firsts)));
      belowPair = f64x2.add(belowPair, f64x2.mul(mass, f64x2.sub(nexts, value)));
    }
    // Only the last block can have an odd value left. It is the greatest, and so adds nothing below.
    if (at == last) {
      const mass = v128.load64_zero(at + toMass);
      massPair = f64x2.add(massPair, mass);
      abovePair = f64x2.add(abovePair, f64x2.mul(mass, f64x2.sub(nexts, firsts)));
    }
    const row = sums + 4 * block;
    write(row, massBefore);
    write(row + 1, excess);
    write(row + 2, sumLanes(massPair));
    write(row + 3, sumLanes(abovePair));
    excess += massBefore * (next - first) + sumLanes(belowPair);
    massBefore += sumLanes(massPair);
  }

  let massFrom: f64 = 0;
  let shortfall: f64 = 0;
  let next = read(values + count - 1);
  write(sums + 4 * blocks, massBefore);
  write(sums + 4 * blocks + 1, excess);
  write(sums + 4 * blocks + 2, 0);
  write(sums + 4 * blocks + 3, 0);
  for (let block = blocks - 1; block >= 0; block--) {
    const row = sums + 4 * block;
    const first = read(values + block * TABLE_BLOCK);
    shortfall += massFrom * (next - first) + read(row + 3);
    massFrom += read(row + 2);
    write(row + 2, massFrom);
    write(row + 3, shortfall);
    next = first;
  }
}
