// Sums alternate between two variables, which are the even and the odd lane of the Wasm.
import { BELIEF, FILTERS, RIDGE, STEADY, STEEPEST, TINY, TRACE } from "@skpmc/core-as/layout";

export function filterLevels(
  heap: Float64Array,
  demand: number,
  exposure: number,
  count: number,
  keeps: number,
  chance: number,
  least: number,
  beliefs: number,
): void {
  heap.fill(0, beliefs, beliefs + BELIEF);
  for (let filter = 0; filter < FILTERS; filter++) {
    const fading = heap[keeps + filter];
    const floor = heap[keeps + FILTERS + filter];
    let sum = 0;
    let weight = 0;
    let ages = 0;
    let squares = 0;
    let moment = 0;
    for (let t = 0, at = beliefs + BELIEF + filter; t < count; t++, at += BELIEF) {
      const keep = weight > floor ? fading : 1;
      sum = keep * sum + (heap[demand + t] + TRACE);
      weight = keep * weight + (heap[exposure + t] + TRACE);
      const level = sum / weight;
      heap[at] = level;
      if (filter < STEADY) continue;
      squares = keep * (squares + (ages + ages)) + weight;
      ages = keep * ages + weight;
      moment = keep * moment + sum;
      const age = ages / weight;
      const rise = level * ages - moment;
      const slope = rise / (squares - age * ages + RIDGE);
      const unexplained = Math.max(chance * Math.sqrt(level), least);
      const kept = slope * rise > unexplained ? slope - unexplained / rise : 0;
      heap[at] = Math.max(level + kept * age, 0);
      heap[at + 2] = kept;
    }
  }
}

export function spanTotals(
  heap: Float64Array,
  demand: number,
  exposure: number,
  count: number,
  skip: number,
  periods: number,
  totals: number,
  stride: number,
  scratch: number,
): void {
  for (let t = 0, demands = 0, exposures = 0, shapes = 0; ; t++) {
    heap[scratch + t] = demands;
    heap[scratch + stride + t] = exposures;
    heap[scratch + 2 * stride + t] = shapes;
    if (t === count) break;
    const own = heap[exposure + t];
    demands += heap[demand + t];
    exposures += own;
    shapes += own * Math.sqrt(own);
  }
  for (let column = 0; column < 3 * stride; column += stride)
    for (let t = 0, from = scratch + column + skip; t + skip + periods <= count; t++)
      heap[totals + column + t] = heap[from + t + periods] - heap[from + t];
}

/** The level of the sloped filter at `at`, `ahead` periods on. */
function followed(heap: Float64Array, at: number, ahead: number): number {
  const level = heap[at];
  return Math.min(Math.max(level + heap[at + 2] * ahead, level * (1 / STEEPEST)), level * STEEPEST);
}

export function errorProducts(
  heap: Float64Array,
  beliefs: number,
  totals: number,
  stride: number,
  count: number,
  ahead: number,
  keep: number,
  products: number,
): number {
  heap.fill(0, products, products + FILTERS * FILTERS);
  let sum = 0;
  // The first three origins know too little to tell the filters apart.
  for (let t = count - 1, recency = 1; t > 2; t--, recency *= keep) {
    const exposure = heap[totals + stride + t];
    if (!(exposure > 0)) continue;
    const at = beliefs + BELIEF * t;
    const usual = exposure * (heap[at + 2] + 0.1);
    const weight = recency / (usual * Math.sqrt(usual));
    const demand = heap[totals + t];
    const e0 = demand - exposure * heap[at];
    const e1 = demand - exposure * heap[at + 1];
    const e2 = demand - exposure * heap[at + 2];
    const e3 = demand - exposure * heap[at + 3];
    const e4 = demand - exposure * followed(heap, at + 4, ahead);
    const e5 = demand - exposure * followed(heap, at + 5, ahead);
    sum += recency;
    for (let i = 0, row = products; i < FILTERS; i++, row += FILTERS) {
      const weighted = weight * (i < 2 ? (i < 1 ? e0 : e1) : i < 4 ? (i < 3 ? e2 : e3) : i < 5 ? e4 : e5);
      heap[row] += weighted * e0;
      heap[row + 1] += weighted * e1;
      if (i < 2) continue;
      heap[row + 2] += weighted * e2;
      heap[row + 3] += weighted * e3;
      if (i < 4) continue;
      heap[row + 4] += weighted * e4;
      heap[row + 5] += weighted * e5;
    }
  }
  for (let i = 0; i < FILTERS; i++)
    for (let j = 0; j < i; j++) heap[products + FILTERS * j + i] = heap[products + FILTERS * i + j];
  return sum;
}

export function blendErrors(
  heap: Float64Array,
  beliefs: number,
  totals: number,
  stride: number,
  count: number,
  blend: number,
  ahead: number,
  floor: number,
  persistence: number,
  periods: number,
): void {
  const [w0, w1, w2, w3, w4, w5] = [
    heap[blend],
    heap[blend + 1],
    heap[blend + 2],
    heap[blend + 3],
    heap[blend + 4],
    heap[blend + 5],
  ];
  const [shortKeep, longKeep] = [heap[blend + 8], heap[blend + 9]];
  let sum = 0;
  let squares = 0;
  let modelled = 0;
  let observed = 0;
  for (let column = 0; column < 4; column++) heap[totals + column * stride] = 0;
  for (
    let t = count - 1, short = heap[blend + 6], long = heap[blend + 7];
    t > 0;
    t--, short *= shortKeep, long *= longKeep
  ) {
    const at = beliefs + BELIEF * t;
    const even = w0 * heap[at] + w2 * heap[at + 2] + w4 * followed(heap, at + 4, ahead);
    const odd = w1 * heap[at + 1] + w3 * heap[at + 3] + w5 * followed(heap, at + 5, ahead);
    const share = 1 / t;
    const level = even + odd + floor * share;
    const mean = heap[totals + stride + t] * level;
    const error = heap[totals + t] - mean;
    const variance = heap[totals + 2 * stride + t] * (level * Math.sqrt(level) * (persistence + periods * share));
    const weight = mean > 0 ? short + long : 0;
    heap[totals + t] = error;
    heap[totals + stride + t] = mean;
    heap[totals + 2 * stride + t] = variance;
    heap[totals + 3 * stride + t] = weight;
    sum += weight;
    squares += weight * weight;
    modelled += weight * variance;
    observed += weight * (error * error);
  }
  heap[0] = sum;
  heap[1] = squares;
  heap[2] = modelled;
  heap[3] = observed;
}

export function cappedErrors(
  heap: Float64Array,
  totals: number,
  stride: number,
  count: number,
  noise: number,
  far: number,
  floor: number,
  lump: number,
): number {
  let sum = 0;
  let otherSum = 0;
  for (let t = 0; t < count; t++) {
    const variance = noise * heap[totals + 2 * stride + t];
    const cap = far * Math.sqrt(variance + 2 * floor * floor) + variance / (heap[totals + stride + t] + (floor + TINY));
    const error = Math.min(Math.max(heap[totals + t], -cap), Math.max(cap, lump));
    const term = heap[totals + 3 * stride + t] * (error * error);
    heap[totals + 4 * stride + t] = term;
    const more = sum + term;
    sum = otherSum;
    otherSum = more;
  }
  return sum + otherSum;
}
