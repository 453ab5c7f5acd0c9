import { BELIEF, List, SLOT } from "../../kernel/forecast-loops.js";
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
  /** The slots of each period: its place in the cycle, its day of the month and its week. */
  readonly places: Float64Array;
  readonly days: Float64Array;
  readonly weeks: Float64Array;
  /** Copies to go back to. */
  readonly savedSales: Float64Array;
  readonly savedOthers: Float64Array;
  /** For any one step to use. */
  readonly scratch: Float64Array;
  readonly args: Float64Array;
  private readonly priors: Float64Array;

  /** None is cleared. `weeks` is no less than the count of them. */
  constructor(kernel: Kernel, known: number, length: number, cycle: number, weeks: number) {
    // The loops work on pairs, and may read or write one double past a column's end.
    const [short, long] = [known + 2, length + 2];
    // The filters' beliefs and their spans need the most, unless the periods are weeks.
    const scratch = Math.max(
      (BELIEF + 6) * short + SLOT * 31 + 2 * cycle,
      (SLOT + List.Size) * Math.min(long, weeks),
      SLOT * long,
    );
    const slots = Math.max(cycle, 31);
    let next = kernel.allocate(4 * short + 7 * long + slots + ARGUMENTS + scratch + 6);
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
    this.priors = column(slots);
    this.args = column(ARGUMENTS);
    this.scratch = column(scratch);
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
    this.scratch.set(factors);
    this.kernel.scaleBySlot(at(column), at(slots), column.length, at(this.scratch));
  }

  /** The catalogue's factors of some slots, or ones, in the heap. They last until this is called again. */
  priorsFrom(shared: Float64Array | undefined, slots: number): Float64Array {
    const priors = this.priors.subarray(0, slots).fill(1);
    if (shared) priors.set(shared);
    return priors;
  }

  /** Multiplies the exposure by each week's factor. */
  scaleByWeek(factors: Float64Array): void {
    this.scaleBySlot(this.others, this.weeks, factors);
    this.updateExposure();
  }

  /** The sums of `Kernel.sumBySlot` for the demand against a column. They last until `scratch` is used again. */
  sumBySlot(expected: Float64Array, slots: Float64Array, count: number): Float64Array {
    const sums = this.scratch.subarray(0, SLOT * count).fill(0);
    this.kernel.sumBySlot(at(this.demand), at(expected), at(slots), this.demand.length, at(sums));
    return sums;
  }
}
