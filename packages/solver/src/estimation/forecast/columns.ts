import { BELIEF, SLOT } from "../../kernel/forecast-loops.js";
import type { Kernel } from "../../kernel/kernel.js";

/** Doubles for the few further numbers that a loop takes or gives. */
const ARGUMENTS = 64;
/** How many lists by week the time of year is learnt with, at most. */
const WEEK_LISTS = 20;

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
  /** The slots of each period: its place in the cycle, its day of the month and its week. */
  readonly places: Float64Array;
  readonly days: Float64Array;
  readonly weeks: Float64Array;
  /** Copies to go back to. */
  readonly savedSales: Float64Array;
  readonly savedOthers: Float64Array;
  /** For any one step to use. */
  readonly scratch: number;
  readonly args: number;

  /** None is cleared. `weeks` is no less than the count of them. */
  constructor(kernel: Kernel, known: number, length: number, weeks: number) {
    // The loops work on pairs, and may read or write one double past a column's end.
    const [short, long] = [known + 2, length + 2];
    // The filters' beliefs and their spans need the most, unless the periods are weeks.
    const scratch = Math.max(
      (BELIEF + 6) * short + SLOT * 31,
      (SLOT + WEEK_LISTS) * Math.min(long, weeks),
      SLOT * long,
    );
    let next = kernel.allocate(ARGUMENTS + 4 * short + 7 * long + scratch);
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
    this.places = column(length);
    this.days = column(length);
    this.weeks = column(length);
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
  scaleBySlot(column: Float64Array, slots: Float64Array, factors: ArrayLike<number>): void {
    this.kernel.heap.set(factors, this.scratch);
    this.kernel.scaleBySlot(at(column), at(slots), column.length, this.scratch);
  }

  /** Multiplies the exposure by each week's factor. */
  scaleByWeek(factors: Float64Array): void {
    this.scaleBySlot(this.others, this.weeks, factors);
    this.updateExposure();
  }

  /** The sums of `Kernel.sumBySlot` for the demand against a column. They last until `scratch` is used again. */
  sumBySlot(expected: Float64Array, slots: Float64Array, count: number): Float64Array {
    const sums = this.kernel.heap.subarray(this.scratch, this.scratch + SLOT * count).fill(0);
    this.kernel.sumBySlot(at(this.demand), at(expected), at(slots), this.demand.length, this.scratch);
    return sums;
  }
}
