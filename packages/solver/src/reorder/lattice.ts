// Distributions on evenly spaced points, kept in the kernel's heap.
import type { Kernel } from "../kernel/kernel.js";

/** Point i is at `origin + i × step`, and its mass at `at + i`. */
export interface Lattice {
  at: number;
  count: number;
  origin: number;
  readonly step: number;
}

/** A tail with less mass than this is cut off. */
export const TAIL = 1e-6;
/** Bounds the work on a tail of any length. */
export const MOST_POINTS = 1024;
/** The zeros that `Kernel.convolve` needs. */
const PAD = 7;

export function pointMass(kernel: Kernel, value: number, step: number): Lattice {
  const at = kernel.allocate(1);
  kernel.heap[at] = 1;
  return { at, count: 1, origin: value, step };
}

export function meanOf({ heap }: Kernel, { at, count, origin, step }: Lattice): number {
  let sum = 0;
  for (let i = 1; i < count; i++) sum += i * heap[at + i];
  return origin + step * sum;
}

/** Moves each tail of less than `tail` onto the last point that is kept. */
export function trim({ heap }: Kernel, lattice: Lattice, tail = TAIL): Lattice {
  let first = lattice.at;
  let last = first + lattice.count - 1;
  for (; first < last && heap[first] < tail; first++) heap[first + 1] += heap[first];
  for (; last > first + 1 && heap[last] < tail; last--) heap[last - 1] += heap[last];
  lattice.origin += (first - lattice.at) * lattice.step;
  lattice.at = first;
  lattice.count = last - first + 1;
  return lattice;
}

/** The position of the convolution of two lists in the heap. */
export function convolve(kernel: Kernel, first: number, firstCount: number, second: number, count: number): number {
  const out = kernel.allocate(firstCount + count + PAD);
  const padded = kernel.allocate(count + 2 * PAD) + PAD;
  const { heap } = kernel;
  for (let i = 1; i <= PAD; i++) heap[padded - i] = heap[padded + count - 1 + i] = 0;
  heap.copyWithin(padded, second, second + count);
  kernel.convolve(first, firstCount, padded, count, out);
  kernel.top = padded - PAD;
  return out;
}

/** The sum of two independent amounts with the same step. */
export function sumOf(kernel: Kernel, a: Lattice, b: Lattice): Lattice {
  const at = convolve(kernel, a.at, a.count, b.at, b.count);
  return trim(kernel, { at, count: a.count + b.count - 1, origin: a.origin + b.origin, step: a.step });
}

/** The same mean on another step: each mass is shared between the points beside it. */
export function withStep(kernel: Kernel, lattice: Lattice, step: number): Lattice {
  if (step === lattice.step) return lattice;
  const ratio = lattice.step / step;
  const count = Math.floor((lattice.count - 1) * ratio) + 2;
  const at = kernel.allocate(count);
  const heap = kernel.heap.fill(0, at, at + count);
  for (let i = 0; i < lattice.count; i++) {
    const below = Math.floor(i * ratio);
    const upper = (i * ratio - below) * heap[lattice.at + i];
    heap[at + below] += heap[lattice.at + i] - upper;
    heap[at + below + 1] += upper;
  }
  return { at, count, origin: lattice.origin, step };
}

/**
 * Moves all mass beyond `limit`, above it if `side` is 1 and below it if −1, to the limit. Between two points it is
 * shared, which keeps its mean. Returns the expected distance moved.
 */
export function clampAt({ heap }: Kernel, lattice: Lattice, limit: number, side: 1 | -1): number {
  const { at, count, origin, step } = lattice;
  const place = (limit - origin) / step;
  const last = side > 0 ? Math.floor(place) : Math.ceil(place);
  let mass = 0;
  let moved = 0;
  const [from, to] = side > 0 ? [Math.max(0, last + 1), count] : [0, Math.min(count, last)];
  if (from >= to) return 0;
  for (let i = from; i < to; i++) {
    mass += heap[at + i];
    moved += heap[at + i] * Math.abs(i - place);
  }
  if (to - from === count) {
    heap[at] = mass;
    lattice.count = 1;
    lattice.origin = limit;
    return moved * step;
  }
  const outer = mass * Math.abs(place - last);
  heap[at + last] += mass - outer;
  heap[at + last + side] = outer;
  const end = outer > 0 ? last + side : last;
  if (side > 0) lattice.count = end + 1;
  else Object.assign(lattice, { at: at + end, count: count - end, origin: origin + end * step });
  return moved * step;
}

/**
 * A count of steps with this mean and about this variance, from the family of Panjer (1981): a negative binomial, or
 * for less variance a shifted binomial. Its origin is a whole number of steps.
 */
export function fitted(kernel: Kernel, total: number, variance: number, step: number): Lattice {
  if (!(total > 0)) return pointMass(kernel, 0, step);
  const spread = variance / step / step;
  const shift = Math.max(0, Math.floor(total / step - spread));
  const mean = total / step - shift;
  if (!(mean > 0)) return pointMass(kernel, total, step);
  // The mass of k + 1 over that of k is (slope × k + start) / (k + 1).
  let slope = 1 - mean / spread;
  let start = (mean * mean) / spread;
  if (spread < mean) {
    const trials = Math.max(Math.floor(mean) + 1, Math.ceil((mean * mean) / (mean - spread)));
    slope = -mean / (trials - mean);
    start = -trials * slope;
  }
  const mode = Math.max(0, Math.floor((start - slope) / (1 - slope)));
  const reach = Math.min(mode, MOST_POINTS);
  const peak = kernel.allocate(reach + MOST_POINTS) + reach;
  const { heap } = kernel;
  heap[peak] = 1;
  let sum = 1;
  let below = 0;
  for (let mass = 1; below < reach && mass > TAIL; sum += mass) {
    const k = mode - ++below;
    mass *= (k + 1) / (slope * k + start);
    heap[peak - below] = mass;
  }
  let above = 0;
  // A rare demand has nearly all its mass at 0, so its tail is judged against the rest.
  const least = TAIL * Math.min(1, start);
  for (let mass = 1; above < MOST_POINTS - 1 && mass > least; sum += mass) {
    const k = mode + above++;
    mass *= Math.max(0, slope * k + start) / (k + 1);
    heap[peak + above] = mass;
  }
  const scale = 1 / sum;
  for (let i = peak - below; i <= peak + above; i++) heap[i] *= scale;
  kernel.top = peak + above + 1;
  return { at: peak - below, count: below + above + 1, origin: (shift + mode - below) * step, step };
}

/** Two lattices as one, where `share` of the mass is the second's. Their origins are whole steps apart. */
export function mixed(kernel: Kernel, a: Lattice, b: Lattice, share: number): Lattice {
  const { step } = a;
  const origin = Math.min(a.origin, b.origin);
  const [first, second] = [Math.round((a.origin - origin) / step), Math.round((b.origin - origin) / step)];
  const count = Math.max(first + a.count, second + b.count);
  const at = kernel.allocate(count);
  const heap = kernel.heap.fill(0, at, at + count);
  for (let i = 0; i < a.count; i++) heap[at + first + i] = (1 - share) * heap[a.at + i];
  for (let i = 0; i < b.count; i++) heap[at + second + i] += share * heap[b.at + i];
  return { at, count, origin, step };
}

/** The loss functions of an amount N, at any x. They last as long as the heap holds them. */
export class Losses {
  readonly low: number;
  readonly high: number;
  readonly mean: number;
  private readonly kernel: Kernel;
  private readonly step: number;
  private readonly last: number;
  /** For each point, in steps: P(N ≤ x), E(x − N)⁺, and E[(x − N)⁺²]. */
  private readonly rows: number;

  constructor(kernel: Kernel, { at, count, origin, step }: Lattice) {
    this.kernel = kernel;
    this.step = step;
    this.last = count - 1;
    this.low = origin;
    this.high = origin + this.last * step;
    this.rows = kernel.allocate(3 * count);
    const { heap } = kernel;
    for (let i = 0, row = this.rows, atMost = 0, excess = 0, squares = 0; i < count; i++, row += 3) {
      squares += 2 * excess + atMost;
      excess += atMost;
      atMost = i === this.last ? 1 : atMost + heap[at + i];
      heap[row] = atMost;
      heap[row + 1] = excess;
      heap[row + 2] = squares;
    }
    this.mean = this.high - step * heap[this.rows + 3 * this.last + 1];
  }

  /** E(x − N)⁺. */
  excess(x: number): number {
    const place = (x - this.low) / this.step;
    if (place <= 0) return 0;
    const i = Math.min(Math.floor(place), this.last);
    const { heap } = this.kernel;
    return this.step * (heap[this.rows + 3 * i + 1] + (place - i) * heap[this.rows + 3 * i]);
  }

  /** E(N − x)⁺. */
  shortfall(x: number): number {
    return x >= this.high ? 0 : Math.max(0, this.excess(x) + this.mean - x);
  }

  /** The variance of (x − N)⁺. */
  excessVariance(x: number): number {
    const place = Math.min((x - this.low) / this.step, this.last);
    if (place <= 0) return 0;
    const row = this.rows + 3 * Math.floor(place);
    const part = place - Math.floor(place);
    const { heap } = this.kernel;
    const excess = heap[row + 1] + part * heap[row];
    return this.step * this.step * (heap[row + 2] + part * (heap[row + 1] + excess) - excess * excess);
  }

  /** P(N > x), with each mass spread over half a step to either side. */
  above(x: number): number {
    const place = (x - this.low) / this.step + 0.5;
    if (place <= 0) return 1;
    const i = Math.floor(place);
    if (i > this.last) return 0;
    const { heap } = this.kernel;
    const before = i > 0 ? heap[this.rows + 3 * i - 3] : 0;
    return Math.max(0, 1 - before - (place - i) * (heap[this.rows + 3 * i] - before));
  }
}
