import { BELIEF, SLOT } from "../../kernel/forecast-loops.js";
import type { Kernel } from "../../kernel/kernel.js";

/** Doubles for the few further numbers that a loop takes or gives. */
const ARGUMENTS = 64;

/** Where a column starts in the kernel's heap. */
export function at(column: Float64Array): number {
  return column.byteOffset / 8;
}

/**
 * One forecast's columns, as views of the kernel's heap. They last until the heap next grows. A period that is missing
 * or closed has 0 in each of them, so that it adds nothing to any sum and no loop has to test for it.
 */
export class Columns {
  readonly kernel: Kernel;
  /** Of the history: what was sold; that with its outliers drawn in; and what the periods around each one suggest. */
  readonly sales: Float64Array;
  readonly demand: Float64Array;
  readonly expected: Float64Array;
  /** Of the history and the periods ahead: the cycle's factor, the product of all others, and the product of both. */
  readonly cycle: Float64Array;
  readonly others: Float64Array;
  readonly exposure: Float64Array;
  /** For each period, its place in the cycle, its day of the month or its week. */
  readonly slots: Float64Array;
  /** Copies to go back to. */
  readonly savedSales: Float64Array;
  readonly savedOthers: Float64Array;
  /** For any one step to use. */
  readonly scratch: number;
  readonly args: number;

  /** None is cleared. */
  constructor(kernel: Kernel, known: number, length: number) {
    // The loops work on pairs, and may read or write one double past a column's end.
    const [short, long] = [known + 2, length + 2];
    let next = kernel.allocate(ARGUMENTS + (4 + BELIEF + 8) * short + (6 + SLOT) * long + SLOT * 31);
    const column = (count: number): Float64Array => {
      next += count + 2;
      return kernel.heap.subarray(next - count - 2, next - 2);
    };
    this.kernel = kernel;
    this.sales = column(known);
    this.demand = column(known);
    this.expected = column(known);
    this.cycle = column(length);
    this.others = column(length);
    this.exposure = column(length);
    this.slots = column(length);
    this.savedSales = column(known);
    this.savedOthers = column(length);
    this.args = next;
    this.scratch = next + ARGUMENTS;
  }

  /** Leaves a past period out. */
  blank(t: number): void {
    this.sales[t] = this.demand[t] = this.expected[t] = this.others[t] = this.exposure[t] = 0;
  }

  /** To be called when a factor has changed. */
  updateExposure(): void {
    this.kernel.multiply(at(this.cycle), at(this.others), this.exposure.length, at(this.exposure));
  }

  /** Multiplies each period of a column by the factor of its slot. */
  scaleBySlot(column: Float64Array, factors: readonly number[]): void {
    this.kernel.heap.set(factors, this.scratch);
    this.kernel.scaleBySlot(at(column), at(this.slots), column.length, this.scratch);
  }

  /** The sums of `Kernel.sumBySlot` for one column against another. They last until `scratch` is used again. */
  sumBySlot(demand: Float64Array, expected: Float64Array, slots: number): Float64Array {
    const sums = this.kernel.heap.subarray(this.scratch, this.scratch + SLOT * slots).fill(0);
    this.kernel.sumBySlot(at(demand), at(expected), at(this.slots), demand.length, this.scratch);
    return sums;
  }
}
