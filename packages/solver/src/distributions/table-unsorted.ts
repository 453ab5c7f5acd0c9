import type { Kernel } from "../kernel/kernel.js";
import { highestEqual, justAbove, lowestEqual } from "../math/tolerance.js";
import { type Point, reaches } from "./distribution.js";
import { type Rows, Table } from "./table-rows.js";

/** Rows from `start` to `end`, whose values all lie from `low` to `high`. */
interface Partition {
  readonly start: number;
  readonly end: number;
  readonly low: number;
  readonly high: number;
  readonly mass: number;
  /** Σ mass × distance from the pivot that made the partition. */
  readonly moment: number;
  /** How many more sampled pivots may be used before true medians take over. */
  readonly tries: number;
  halves: readonly [Partition, Partition] | undefined;
}

const SMALL_PARTITION = 24;
const PIVOT_SAMPLE = 9;

/**
 * A table of values in any order, sorted lazily. Each query runs quickselect and keeps its partitions. The queries of
 * one solve converge on one load, so together they take O(m).
 */
export class UnsortedTable extends Table {
  readonly mean: number;
  readonly totalMass: number;
  private readonly root: Partition;

  constructor(kernel: Kernel, rows: Rows) {
    super(kernel, rows);
    kernel.weigh(rows.values, rows.masses, 0, rows.count, 0);
    const mass = kernel.heap[0];
    this.totalMass = mass;
    this.mean = kernel.heap[1] / mass;
    const tries = 2 * Math.log2(rows.count);
    this.root = {
      start: 0,
      end: rows.count,
      low: -Infinity,
      high: Infinity,
      mass,
      moment: 0,
      tries,
      halves: undefined,
    };
  }

  /**
   * The median of a small sample. Once `tries` runs out it is the true median, which bounds the worst case at O(m log
   * m).
   */
  private pivotOf({ start, end, tries }: Partition): number {
    const { heap } = this.kernel;
    const first = this.rows.values + start;
    const count = end - start;
    if (tries <= 0) return heap.slice(first, first + count).sort()[count >> 1];
    const sample: number[] = [];
    for (let i = 0; i < PIVOT_SAMPLE; i++) sample.push(heap[first + Math.floor(((i + 0.5) * count) / PIVOT_SAMPLE)]);
    return sample.sort((a, b) => a - b)[PIVOT_SAMPLE >> 1];
  }

  private halvesOf(partition: Partition): readonly [Partition, Partition] | undefined {
    if (partition.halves || partition.end - partition.start <= SMALL_PARTITION || partition.low === partition.high)
      return partition.halves;
    const { kernel } = this;
    const { values, masses } = this.rows;
    const pivot = this.pivotOf(partition);
    const half = (start: number, end: number, low: number, high: number): Partition => {
      kernel.weigh(values, masses, start, end, pivot);
      const [mass, moment] = [kernel.heap[0], Math.abs(kernel.heap[1])];
      return { start, end, low, high, mass, moment, tries: partition.tries - 1, halves: undefined };
    };
    // A pivot equal to the low end is a repeated value. Its copies become a partition of their own, which needs no
    // further splitting.
    const threshold = pivot > partition.low ? pivot : justAbove(pivot);
    const split = kernel.partitionTable(values, masses, partition.start, partition.end, threshold);
    partition.halves = [
      half(partition.start, split, partition.low, pivot),
      half(split, partition.end, pivot, partition.high),
    ];
    return partition.halves;
  }

  protected gather(sums: Point, load: number, partition: Partition = this.root): void {
    const halves = this.halvesOf(partition);
    if (!halves) {
      if (partition.low === partition.high) this.addMass(sums, load, partition.low, partition.mass);
      else this.addRows(sums, load, partition.start, partition.end);
      return;
    }
    const [left, right] = halves;
    if (left.high < lowestEqual(load)) {
      this.addMass(sums, load, left.high, left.mass);
      sums.excess += left.moment;
    } else this.gather(sums, load, left);
    if (right.low > highestEqual(load)) {
      this.addMass(sums, load, right.low, right.mass);
      sums.shortfall += right.moment;
    } else this.gather(sums, load, right);
  }

  private sortRows({ start, end }: Partition): void {
    const { heap } = this.kernel;
    const { values, masses } = this.rows;
    for (let i = start + 1; i < end; i++) {
      const value = heap[values + i];
      const mass = heap[masses + i];
      let slot = i;
      for (; slot > start && heap[values + slot - 1] > value; slot--) {
        heap[values + slot] = heap[values + slot - 1];
        heap[masses + slot] = heap[masses + slot - 1];
      }
      heap[values + slot] = value;
      heap[masses + slot] = mass;
    }
  }

  quantile(lower: number, upper: number): number {
    let partition = this.root;
    let before = 0;
    let after = 0;
    for (let halves = this.halvesOf(partition); halves; halves = this.halvesOf(partition)) {
      const [left, right] = halves;
      const reached = reaches(before + left.mass, after + right.mass, lower * this.totalMass, upper * this.totalMass);
      partition = right.mass === 0 || (reached && left.mass > 0) ? left : right;
      if (partition === left) after += right.mass;
      else before += left.mass;
    }
    if (partition.low === partition.high) return partition.low;
    this.sortRows(partition);
    return lower <= upper
      ? this.quantileFromBelow(partition.start, partition.end, before, lower)
      : this.quantileFromAbove(partition.start, partition.end, after, upper);
  }
}
