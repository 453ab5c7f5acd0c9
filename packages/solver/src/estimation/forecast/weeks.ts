// A history by weeks, on which the time of year is learnt. Days are grouped into four "weeks" of each month, from the
// 1st, 9th, 17th and 25th, so that dates line up from year to year.
import { firstDayOfMonth, monthOfDay, type Timeline } from "../dates.js";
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
