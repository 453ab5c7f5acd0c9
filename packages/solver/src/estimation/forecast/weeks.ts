// A history by weeks, on which the time of year is learnt. Days are grouped into four "weeks" of each month, from the
// 1st, 9th, 17th and 25th, so that dates line up from year to year.
import { SLOT } from "../../kernel/forecast-loops.js";
import { firstDayOfMonth, monthOfDay, periodsInYear, type Timeline } from "../dates.js";
import type { Columns } from "./columns.js";

/** The week of a period, counted from a fixed origin. */
export function weekOf({ first, every }: Timeline, t: number): number {
  if (every !== "day") return Math.floor(first / 7) + t;
  const month = monthOfDay(first + t);
  return 4 * month + ((first + t - firstDayOfMonth(month)) >> 3);
}

/** Sets each period's week, counted from that of period 0; and for days, each one's day of the month, from 0. */
export function slotDates({ weeks, days }: Columns, timeline: Timeline): void {
  const { first, every } = timeline;
  if (every !== "day") for (let t = 0; t < weeks.length; t++) weeks[t] = t;
  else
    for (let t = 0, month = monthOfDay(first), origin = weekOf(timeline, 0); t < weeks.length; month++) {
      const start = (firstDayOfMonth(month) - first) | 0;
      const end = Math.min(firstDayOfMonth(month + 1) - first, weeks.length) | 0;
      for (const week = 4 * month - origin; t < end; t++) {
        days[t] = t - start;
        weeks[t] = week + ((t - start) >> 3);
      }
    }
}

/** Its lists are views of the columns' scratch space, which last until that is used again. */
export class Weeks {
  /** Of each week that the history reaches. */
  readonly demand: Float64Array;
  readonly exposure: Float64Array;
  /** How many weeks the history and the periods ahead have, and how many a year has. */
  readonly count: number;
  readonly year: number;
  private readonly heap: Float64Array;
  private next: number;

  constructor(columns: Columns, { every }: Timeline) {
    const { weeks, demand, exposure } = columns;
    const known = (weeks[demand.length - 1] + 1) | 0;
    const sums = columns.sumBySlot(exposure, weeks, known);
    this.heap = columns.kernel.heap;
    this.next = columns.scratch + SLOT * known;
    this.count = (weeks[weeks.length - 1] + 1) | 0;
    this.year = every === "day" ? 48 : periodsInYear("week");
    this.demand = this.list(known);
    this.exposure = this.list(known);
    for (let week = 0; week < known; week++) {
      this.demand[week] = sums[SLOT * week];
      this.exposure[week] = sums[SLOT * week + 1];
    }
  }

  /** A list that is not cleared. There is room for `WEEK_LISTS` of them. */
  list(length: number): Float64Array {
    this.next += length;
    return this.heap.subarray(this.next - length, this.next);
  }
}
