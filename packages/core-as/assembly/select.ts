import { SUM_RUN } from "./layout";
import { address, sumLanes, write } from "./memory";

/** Lomuto's partition without a branch, of entries around the last. See `Kernel.partitionEntries`. */
export function partitionEntries(entries: i32, start: i32, end: i32): i32 {
  const first = address(entries + 4 * start);
  const last = address(entries + 4 * (end - 1));
  const pivotKey = load<f64>(last);
  const pivotRow = load<f64>(last, 16);
  let split = first;
  // The last iteration handles the pivot itself, which moves it to its final place.
  for (let at = first; at <= last; at += 32) {
    const keyAndMass = v128.load(at);
    const rowAndCost = v128.load(at, 16);
    const key = f64x2.extract_lane(keyAndMass, 0);
    v128.store(at, v128.load(split));
    v128.store(at, v128.load(split, 16), 16);
    v128.store(split, keyAndMass);
    v128.store(split, rowAndCost, 16);
    split +=
      usize(i32(key < pivotKey) | (i32(key <= pivotKey) & i32(f64x2.extract_lane(rowAndCost, 0) < pivotRow))) << 5;
  }

  let mass: f64 = 0;
  for (let at = first; at < split; ) {
    const stop = min<usize>(split, at + <usize>SUM_RUN * 32);
    let run: f64 = 0;
    for (; at < stop; at += 32) run += load<f64>(at, 8);
    mass += run;
  }
  write(0, mass);
  return start + <i32>((split - first) >> 5);
}

/** See `Kernel.partitionTable`. */
export function partitionTable(values: i32, masses: i32, start: i32, end: i32, threshold: f64): i32 {
  const toMass = address(masses) - address(values);
  const last = address(values + end);
  let split = address(values + start);
  for (let at = split; at < last; at += 8) {
    const value = load<f64>(at);
    const mass = load<f64>(at + toMass);
    store<f64>(at, load<f64>(split));
    store<f64>(at + toMass, load<f64>(split + toMass));
    store<f64>(split, value);
    store<f64>(split + toMass, mass);
    split += usize(value < threshold) << 3;
  }
  return <i32>((split - address(values)) >> 3);
}

/** See `Kernel.weigh`. */
export function weigh(values: i32, masses: i32, start: i32, end: i32, origin: f64): void {
  const toMass = address(masses) - address(values);
  const origins = f64x2.splat(origin);
  const paired = address(values + end - ((end - start) & 1));
  let mass: f64 = 0;
  let moment: f64 = 0;
  for (let at = address(values + start); at < paired; ) {
    const stop = min<usize>(paired, at + address(SUM_RUN));
    let runMass = f64x2.splat(0);
    let runMoment = f64x2.splat(0);
    for (; at < stop; at += 16) {
      const pair = v128.load(at + toMass);
      runMass = f64x2.add(runMass, pair);
      runMoment = f64x2.add(runMoment, f64x2.mul(pair, f64x2.sub(v128.load(at), origins)));
    }
    mass += sumLanes(runMass);
    moment += sumLanes(runMoment);
  }
  if ((end - start) & 1) {
    mass += load<f64>(paired + toMass);
    moment += load<f64>(paired + toMass) * (load<f64>(paired) - origin);
  }
  write(0, mass);
  write(1, moment);
}
