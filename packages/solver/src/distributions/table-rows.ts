import type { Kernel } from "../kernel/kernel.js";
import { square } from "../math/powers.js";
import { highestEqual, lowestEqual, TOLERANCE } from "../math/tolerance.js";
import { type Distribution, type Point, point } from "./distribution.js";
import { type Atoms, aliasSampler } from "./sampling/alias.js";
import type { Sampler } from "./sampling/sampler.js";

/** Values and their masses, by position in the kernel's heap. */
export interface Rows {
  readonly values: number;
  readonly masses: number;
  readonly count: number;
}

/**
 * The base of sorted and unsorted tables of scenarios: the row-by-row work at the end of a search. Masses are not
 * normalised.
 */
export abstract class Table implements Distribution {
  abstract readonly mean: number;
  abstract readonly totalMass: number;
  readonly kernel: Kernel;
  readonly rows: Rows;

  constructor(kernel: Kernel, rows: Rows) {
    this.kernel = kernel;
    this.rows = rows;
  }

  /** Adds up the masses and moments around `load`. */
  protected abstract gather(sums: Point, load: number): void;
  abstract quantile(lower: number, upper: number): number;

  at(load: number): Point {
    const sums = point(0, 0, 0, 0, 0);
    this.gather(sums, load);
    // `totalMass` was summed in another order. Dividing by this total makes a side that holds every value exactly 1.
    const total = sums.below + sums.equal + sums.above;
    sums.below /= total;
    sums.equal /= total;
    sums.above /= total;
    sums.shortfall /= total;
    sums.excess /= total;
    return sums;
  }

  sd(): number {
    const { heap } = this.kernel;
    const { values, masses, count } = this.rows;
    let squares = 0;
    for (let i = 0; i < count; i++) squares += heap[masses + i] * square(heap[values + i] - this.mean);
    return Math.sqrt(squares / this.totalMass);
  }

  atoms(): Atoms {
    const { heap } = this.kernel;
    const { values, masses, count } = this.rows;
    return { values: heap.slice(values, values + count), masses: heap.slice(masses, masses + count) };
  }

  sampler(kernel: Kernel): Sampler {
    return aliasSampler(kernel, this.atoms());
  }

  protected addMass(sums: Point, load: number, value: number, mass: number): void {
    if (value < lowestEqual(load)) {
      sums.below += mass;
      sums.excess += mass * (load - value);
    } else if (value > highestEqual(load)) {
      sums.above += mass;
      sums.shortfall += mass * (value - load);
    } else sums.equal += mass;
  }

  protected addRows(sums: Point, load: number, start: number, end: number): void {
    const { heap } = this.kernel;
    const { values, masses } = this.rows;
    for (let i = start; i < end; i++) this.addMass(sums, load, heap[values + i], heap[masses + i]);
  }

  /** The least of the ascending rows at which the mass so far reaches the share `lower`. */
  protected quantileFromBelow(start: number, end: number, massBefore: number, lower: number): number {
    const { heap } = this.kernel;
    const wanted = lower * this.totalMass * (1 - TOLERANCE);
    let row = start;
    for (let mass = massBefore; row < end - 1; row++) {
      mass += heap[this.rows.masses + row];
      if (mass > 0 && mass >= wanted) break;
    }
    return heap[this.rows.values + row];
  }

  /** The least of the ascending rows after which the mass is within the share `upper`. */
  protected quantileFromAbove(start: number, end: number, massAfter: number, upper: number): number {
    const { heap } = this.kernel;
    const allowed = upper * this.totalMass * (1 + TOLERANCE);
    let row = end - 1;
    for (let mass = massAfter; row > start; row--) {
      mass += heap[this.rows.masses + row];
      if (mass > allowed) break;
    }
    return heap[this.rows.values + row];
  }
}
