import type { Distribution } from "../distribution.js";
import { ClosedFamilies } from "./closed-sums.js";
import { type Lattice, type LatticePoint, latticeOf, latticePoint, type Resolution, sumOfTwo } from "./lattice.js";

/** A weight, and how many independent draws of it are added. */
export type Summand = readonly [weight: Distribution, units: number];

/** How many cells and atoms the cache may hold: some tens of megabytes. */
const MOST_KEPT = 2_000_000;
const SURE = 1e-9;
/**
 * In a sum of at least `MANY` weights, a partial sum with less than `SMALL_SHARE` of the variance gets a quarter of the
 * cells.
 */
const [MANY, SMALL_SHARE] = [128, 1 / 16];

interface PartialSum {
  readonly id: number;
  readonly variance: number;
  readonly lattice: Lattice;
}

/**
 * Convolves draws from a fixed list of weights. Partial sums form a tree and are cached, so similar plans share most of
 * the work.
 */
export class Convolution {
  /** The sizes of all the lattices made so far, as a measure of time that is the same on every run. */
  work = 0;
  /** Roughly how many multiplications they took. */
  products = 0;
  private readonly summands: readonly Summand[];
  private readonly capacity: Distribution;
  private readonly shift: number;
  private readonly resolution: Resolution;
  private readonly variances: readonly number[];
  private readonly families = new ClosedFamilies();
  /** A part with less variance than this is small. */
  private small = 0;
  private readonly kept = new Map<string, PartialSum>();
  private keptSince = 0;
  private made = 0;

  /** `summands` holds the most units that any plan will have. */
  constructor(summands: readonly Summand[], shift: number, capacity: Distribution, size: number) {
    this.summands = summands;
    this.capacity = capacity;
    this.shift = shift;
    this.variances = summands.map(([weight]) => weight.sd() * weight.sd());
    // Weights that can be negative may bring a part of the sum back from beyond the capacity.
    let variance = 0;
    for (const [weight, units] of summands)
      if (weight.quantile(SURE, 1 - SURE) < 0) variance += units * weight.sd() * weight.sd();
    const top = capacity.quantile(1 - SURE, SURE);
    this.resolution = { size, ceiling: top - shift + 0.05 * Math.abs(top) + 40 * Math.sqrt(variance) };
  }

  private keep(name: string, variance: number, make: (resolution: Resolution) => Lattice): PartialSum {
    const isSmall = variance < this.small;
    const key = isSmall ? `~${name}` : name;
    let partial = this.kept.get(key);
    if (partial) return partial;
    const size = this.resolution.size / (isSmall ? 4 : 1);
    partial = { id: this.made++, variance, lattice: make({ ...this.resolution, size }) };
    const work = 16 + partial.lattice.cells.length + 4 * partial.lattice.atoms.length;
    this.work += work;
    this.products += work * size;
    if (this.work - this.keptSince > MOST_KEPT) {
      this.kept.clear();
      this.keptSince = this.work;
    }
    this.kept.set(key, partial);
    return partial;
  }

  private sum(a: PartialSum | undefined, b: PartialSum | undefined): PartialSum | undefined {
    if (!a || !b) return a ?? b;
    const variance = a.variance + b.variance;
    return this.keep(`${a.id}+${b.id}`, variance, (resolution) => sumOfTwo(a.lattice, b.lattice, resolution));
  }

  private times(index: number, units: number): PartialSum | undefined {
    if (units === 0) return undefined;
    const [[weight], variance] = [this.summands[index], units * this.variances[index]];
    const family = units > 1 ? this.families.of(weight) : undefined;
    if (units === 1 || family)
      return this.keep(`${units}×${index}`, variance, (resolution) =>
        latticeOf(family?.member(units * weight.mean, variance) ?? weight, resolution),
      );
    const half = this.times(index, Math.floor(units / 2));
    return this.sum(this.sum(half, half), this.times(index, units % 2));
  }

  private over(units: ArrayLike<number>, start: number, end: number): PartialSum | undefined {
    if (end - start <= 1) return this.times(start, units[start] ?? 0);
    const middle = (start + end) >> 1;
    return this.sum(this.over(units, start, middle), this.over(units, middle, end));
  }

  /** The figures for a plan with these numbers of units, plus a deterministic load of `more`. */
  at(units: ArrayLike<number>, more = 0): LatticePoint {
    const drawn = Float64Array.from(this.variances.filter((_, index) => units[index] > 0));
    // Estimate the total from the median variance, so that a few wide weights do not make all the others count as
    // small.
    this.small = drawn.length < MANY ? 0 : SMALL_SHARE * drawn.length * drawn.sort()[drawn.length >> 1];
    const total = this.over(units, 0, this.summands.length);
    if (!total) return { ...this.capacity.at(this.shift + more), chanceError: 0, lossError: 0 };
    const mean = this.summands.reduce((sum, [weight], index) => sum + units[index] * weight.mean, 0);
    return latticePoint(total.lattice, mean, this.shift + more, this.capacity);
  }
}
