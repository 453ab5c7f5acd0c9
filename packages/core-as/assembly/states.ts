import { Rule } from "./layout";
import { address, read, write } from "./memory";

/** See `Kernel.mergeStates`. */
export function mergeStates(states: i32, count: i32, rules: i32, curve: i32, steps: i32): i32 {
  const first = address(states);
  const source = first + ((<usize>count) << 5);
  const end = source + ((<usize>count) << 5);
  const bundleFront = v128.load(address(rules));
  const bundleBack = v128.load(address(rules), 16);
  const weight = read(rules);
  const underage = read(rules + Rule.Underage);
  const overage = read(rules + Rule.Overage);
  const sameLoad = read(rules + Rule.SameLoad);
  const leeway = read(rules + Rule.Leeway);
  const cutoff = read(rules + Rule.Cutoff);
  let leastBound = read(rules + Rule.LeastBound);
  let leastDropped = read(rules + Rule.LeastDropped);
  let plain = source + ((<usize>read(rules + Rule.Plain)) << 5);
  let moved = source + ((<usize>read(rules + Rule.Moved)) << 5);
  let out = first + ((<usize>read(rules + Rule.Kept)) << 5);
  let piece = address(curve);

  for (let left = steps; left > 0; left--) {
    let front: v128;
    let back: v128;
    if (plain == end || (moved < end && load<f64>(moved) + weight < load<f64>(plain))) {
      front = f64x2.add(v128.load(moved), bundleFront);
      back = f64x2.add(v128.load(moved, 16), bundleBack);
      moved += 32;
    } else {
      front = v128.load(plain);
      back = v128.load(plain, 16);
      plain += 32;
    }
    const shift = f64x2.extract_lane(front, 0);
    const cost = f64x2.extract_lane(front, 1);
    const charged = f64x2.extract_lane(back, 0);
    if (out > first) {
      const apart = shift - load<f64>(out - 32);
      const penalty = apart > sameLoad ? underage * apart : 0;
      if (load<f64>(out - 24) + penalty <= cost && load<f64>(out - 16) + penalty <= charged + leeway) continue;
    }

    while (shift > load<f64>(piece)) piece += 32;
    const height = load<f64>(piece, 16) - load<f64>(piece, 24) * (shift - load<f64>(piece, 8));
    const bound = charged + height;
    if (bound >= cutoff) {
      if (bound < leastDropped) leastDropped = bound;
      continue;
    }
    if (bound < leastBound) leastBound = bound;

    for (; out > first; out -= 32) {
      const apart = shift - load<f64>(out - 32);
      const penalty = apart > sameLoad ? overage * apart : 0;
      if (cost + penalty > load<f64>(out - 24) || charged + penalty > load<f64>(out - 16) + leeway) break;
    }
    v128.store(out, front);
    v128.store(out, back, 16);
    out += 32;
  }
  const kept = <i32>((out - first) >> 5);
  write(rules + Rule.LeastBound, leastBound);
  write(rules + Rule.LeastDropped, leastDropped);
  write(rules + Rule.Plain, <f64>((plain - source) >> 5));
  write(rules + Rule.Moved, <f64>((moved - source) >> 5));
  write(rules + Rule.Kept, <f64>kept);
  return kept;
}

/** See `Kernel.cheapestState`. */
export function cheapestState(states: i32, count: i32, curve: i32): i32 {
  const first = address(states);
  const end = first + ((<usize>count) << 5);
  let cheapest = first;
  let least: f64 = Infinity;
  let piece = address(curve);
  for (let at = first; at < end; at += 32) {
    const shift = load<f64>(at);
    while (shift > load<f64>(piece)) piece += 32;
    const total = load<f64>(at, 8) + (load<f64>(piece, 16) - load<f64>(piece, 24) * (shift - load<f64>(piece, 8)));
    if (total < least) {
      least = total;
      cheapest = at;
    }
  }
  write(0, least);
  return <i32>((cheapest - first) >> 5);
}
