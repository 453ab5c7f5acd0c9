import { type Kernel, TABLE_BLOCK } from "../kernel/kernel.js";
import { highestEqual, justAbove, lowestEqual } from "../math/tolerance.js";
import { type Point, reaches } from "./distribution.js";
import { type Rows, Table } from "./table-rows.js";

/**
 * A table of ascending values with prefix sums for each block. A query is a binary search, plus a scan of one block.
 */
export class SortedTable extends Table {
  readonly mean: number;
  readonly totalMass: number;
  private readonly blocks: number;
  /** Four for each block, as `Kernel.prefixSums` gives them. */
  private readonly sums: number;

  constructor(kernel: Kernel, rows: Rows) {
    super(kernel, rows);
    this.blocks = Math.ceil(rows.count / TABLE_BLOCK);
    this.sums = kernel.allocate(4 * (this.blocks + 1));
    kernel.prefixSums(rows.values, rows.masses, rows.count, this.sums);
    this.totalMass = kernel.heap[this.sums + 2];
    this.mean = kernel.heap[rows.values] + kernel.heap[this.sums + 3] / this.totalMass;
  }

  private countBelow(threshold: number): number {
    const { heap } = this.kernel;
    let low = 0;
    let high = this.rows.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (heap[this.rows.values + middle] < threshold) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  protected gather(sums: Point, load: number): void {
    const { heap } = this.kernel;
    const { values, count } = this.rows;
    const firstEqual = this.countBelow(lowestEqual(load));
    const firstAbove = this.countBelow(justAbove(highestEqual(load)));

    // Both blocks start on their own side of the load, so that every term is positive.
    const left = Math.max(0, Math.floor((firstEqual - 1) / TABLE_BLOCK));
    const right = Math.ceil(firstAbove / TABLE_BLOCK);
    const start = left * TABLE_BLOCK;
    const end = Math.min(right * TABLE_BLOCK, count);
    sums.below = heap[this.sums + 4 * left];
    sums.above = heap[this.sums + 4 * right + 2];
    if (start > 0) sums.excess = heap[this.sums + 4 * left + 1] + sums.below * (load - heap[values + start]);
    if (end < count) sums.shortfall = heap[this.sums + 4 * right + 3] + sums.above * (heap[values + end] - load);

    if (firstAbove - firstEqual <= TABLE_BLOCK) {
      this.addRows(sums, load, start, end);
      return;
    }
    this.addRows(sums, load, start, firstEqual);
    this.addRows(sums, load, firstAbove, end);
    sums.equal = Math.max(0, this.totalMass - sums.below - sums.above);
  }

  quantile(lower: number, upper: number): number {
    const { heap } = this.kernel;
    const { totalMass } = this;
    let block = 0;
    for (let last = this.blocks - 1; block < last; ) {
      const middle = (block + last) >>> 1;
      const after = this.sums + 4 * (middle + 1);
      if (reaches(heap[after], heap[after + 2], lower * totalMass, upper * totalMass)) last = middle;
      else block = middle + 1;
    }
    const start = block * TABLE_BLOCK;
    const end = Math.min(start + TABLE_BLOCK, this.rows.count);
    return lower <= upper
      ? this.quantileFromBelow(start, end, heap[this.sums + 4 * block], lower)
      : this.quantileFromAbove(start, end, heap[this.sums + 4 * block + 6], upper);
  }
}
