// Sums alternate between two variables, which are the even and the odd lane of the Wasm.
import { LEAST_PLACE, SLOT, TINY } from "@skpmc/core-as/layout";

export function baseline(
  heap: Float64Array,
  demand: number,
  exposure: number,
  count: number,
  keep: number,
  prior: number,
  expected: number,
  scratch: number,
): void {
  for (let t = 0, sum = 0, weight = 0; t < count; t++) {
    heap[scratch + 2 * t] = sum;
    heap[scratch + 2 * t + 1] = weight;
    sum = keep * sum + (heap[demand + t] + TINY);
    weight = keep * weight + (heap[exposure + t] + TINY);
  }
  for (let t = count - 1, sum = 0, weight = 0; t >= 0; t--) {
    const own = heap[exposure + t];
    heap[expected + t] = own * ((heap[scratch + 2 * t] + sum + prior) / (heap[scratch + 2 * t + 1] + weight + prior));
    sum = keep * sum + (heap[demand + t] + TINY);
    weight = keep * weight + (own + TINY);
  }
}

export function sumBySlot(
  heap: Float64Array,
  demand: number,
  expected: number,
  slots: number,
  count: number,
  sums: number,
): void {
  for (let t = 0; t < count; t++) {
    const at = sums + SLOT * (heap[slots + t] | 0);
    const value = heap[demand + t];
    const mean = heap[expected + t];
    heap[at] += value;
    heap[at + 1] += mean;
    heap[at + 2] += value * value;
    heap[at + 3] += mean * mean;
    heap[at + 4] += value * mean;
    heap[at + 5] += +(mean > 0);
  }
}

export function scaleBySlot(heap: Float64Array, column: number, slots: number, count: number, factors: number): void {
  for (let t = 0; t < count; t++) heap[column + t] *= heap[factors + (heap[slots + t] | 0)];
}

export function multiply(heap: Float64Array, a: number, b: number, count: number, product: number): void {
  for (let t = 0; t < count; t++) heap[product + t] = heap[a + t] * heap[b + t];
}

export function cycleFactors(
  heap: Float64Array,
  demand: number,
  expected: number,
  count: number,
  cycle: number,
  priors: number,
  weight: number,
  short: number,
  long: number,
  factors: number,
  scratch: number,
): void {
  for (let place = 0; place < cycle; place++) {
    const prior = weight * heap[priors + place];
    let shortSum = 0;
    let longSum = 0;
    let shortWeight = 0;
    let longWeight = 0;
    let t = place;
    for (; t < count + cycle; t += cycle) {
      const at = scratch + 4 * t;
      heap[at] = shortSum + prior;
      heap[at + 1] = longSum + prior;
      heap[at + 2] = shortWeight + weight;
      heap[at + 3] = longWeight + weight;
      if (t >= count || heap[expected + t] === 0) continue;
      shortSum = short * shortSum + heap[demand + t];
      longSum = long * longSum + heap[demand + t];
      shortWeight = short * shortWeight + heap[expected + t];
      longWeight = long * longWeight + heap[expected + t];
    }
    shortSum = longSum = shortWeight = longWeight = 0;
    for (t -= cycle; t >= 0; t -= cycle) {
      const at = scratch + 4 * t;
      const a = heap[at] + shortSum;
      const b = heap[at + 1] + longSum;
      const c = heap[at + 2] + shortWeight;
      const d = heap[at + 3] + longWeight;
      const factor = Math.max(0.5 * (a / c + b / d), LEAST_PLACE);
      heap[factors + t] = factor;
      if (t >= count || heap[expected + t] === 0) continue;
      heap[factors + t] = Math.max(factor, (0.5 * (b + heap[demand + t])) / (d + heap[expected + t]));
      shortSum = short * shortSum + heap[demand + t];
      longSum = long * longSum + heap[demand + t];
      shortWeight = short * shortWeight + heap[expected + t];
      longWeight = long * longWeight + heap[expected + t];
    }
  }
}

export function residualNoise(
  heap: Float64Array,
  demand: number,
  expected: number,
  count: number,
  cap: number,
): number {
  let squares = 0;
  let otherSquares = 0;
  let shapes = 0;
  let otherShapes = 0;
  for (let t = 0; t < count; t++) {
    const mean = heap[expected + t];
    const error = heap[demand + t] - mean;
    const shape = mean * Math.sqrt(mean);
    const moreSquares = squares + Math.min(error * error, cap * shape);
    const moreShapes = shapes + shape;
    squares = otherSquares;
    shapes = otherShapes;
    otherSquares = moreSquares;
    otherShapes = moreShapes;
  }
  return (squares + otherSquares) / (shapes + otherShapes + TINY);
}

export function drawIn(
  heap: Float64Array,
  sales: number,
  expected: number,
  count: number,
  noise: number,
  far: number,
  unit: number,
  lump: number,
  demand: number,
  outliers: number,
): number {
  let found = 0;
  for (let t = 0; t < count; t++) {
    const mean = heap[expected + t];
    const value = heap[sales + t];
    const variance = noise * (mean * Math.sqrt(mean));
    const reach = far * Math.max(Math.sqrt(variance), unit);
    const high = Math.max(lump, mean + reach + (3 * variance) / (mean + (unit + TINY)));
    const drawn = Math.min(Math.max(value, mean - reach), high);
    heap[demand + t] = drawn;
    if (drawn !== value) heap[outliers + found++] = t;
  }
  return found;
}
