import { address, read, write } from "./memory";

/** See `Kernel.convolve`. Eight sums stay in registers while the first list passes by. */
export function convolve(first: i32, firstCount: i32, second: i32, secondCount: i32, out: i32): void {
  for (let k = 0; k < firstCount + secondCount - 1; k += 8) {
    const start = max(0, k - secondCount + 1);
    const end = address(first + min(firstCount, k + 8));
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = address(first + start), other = address(second + k - start); at < end; at += 8, other -= 8) {
      const mass = v128.load64_splat(at);
      a = f64x2.add(a, f64x2.mul(mass, v128.load(other)));
      b = f64x2.add(b, f64x2.mul(mass, v128.load(other, 16)));
      c = f64x2.add(c, f64x2.mul(mass, v128.load(other, 32)));
      d = f64x2.add(d, f64x2.mul(mass, v128.load(other, 48)));
    }
    const sums = address(out + k);
    v128.store(sums, a);
    v128.store(sums, b, 16);
    v128.store(sums, c, 32);
    v128.store(sums, d, 48);
  }
}

/** See `Kernel.sweepStock`. A level's cost and its time share a vector. */
export function sweepStock(
  costs: i32,
  ordering: i32,
  count: i32,
  masses: i32,
  massCount: i32,
  gain: f64,
  pairs: i32,
): void {
  const stays = read(masses);
  let moves = 0.0;
  for (let d = 1; d < massCount; d++) moves += read(masses + d);
  const reviews = 1 / moves;
  memory.fill(address(pairs), 0, address(2 * count));
  for (let level = 0; level < count; level++) {
    const pair = pairs + 2 * level;
    const cost = read(costs + level) - gain + read(pair);
    const time = 1 + read(pair + 1);
    const waits = level > 0 && cost * reviews < read(ordering + level);
    const value = waits ? cost * reviews : read(ordering + level);
    const wait = waits ? time * reviews : 0;
    write(pair, cost + stays * value);
    write(pair + 1, time + stays * wait);
    const both = f64x2.replace_lane(f64x2.splat(value), 1, wait);
    const end = address(masses + min(massCount, count - level));
    let mass = address(masses + 1);
    let above = address(pair + 2);
    for (; mass + 8 < end; mass += 16, above += 32) {
      v128.store(above, f64x2.add(v128.load(above), f64x2.mul(v128.load64_splat(mass), both)));
      v128.store(above, f64x2.add(v128.load(above, 16), f64x2.mul(v128.load64_splat(mass, 8), both)), 16);
    }
    if (mass < end) v128.store(above, f64x2.add(v128.load(above), f64x2.mul(v128.load64_splat(mass), both)));
  }
}
