// What a period is, by how far apart the dates are.
import { monthOfDay, type Timeline, weekdayOf } from "../../estimation/dates.js";
import { isMostly } from "../../inspect/sample.js";

export interface Spacing {
  /** Of each date, counted from the first. */
  readonly periods: readonly number[];
  /** Absent where the dates are only numbers, or are spaced otherwise than by day, week or month. */
  readonly timeline?: Timeline;
  /** The periods in a year, where there is no timeline. */
  readonly season?: number;
}

export function gapsOf(counts: readonly number[]): number[] {
  return counts.slice(1).map((count, i) => count - counts[i]);
}

function stepsOf(counts: readonly number[], step: number): number[] {
  return counts.map((count) => Math.round((count - counts[0]) / step));
}

export function dailySpacing(days: readonly number[]): Spacing {
  return { periods: stepsOf(days, 1), timeline: { first: days[0], every: "day" } };
}

/** `days` rise. */
export function spacingOf(days: readonly number[], areDates: boolean): Spacing {
  const gaps = gapsOf(days);
  if (!areDates) {
    const isStep =
      gaps.length > 1 && isMostly(gaps, (gap) => gap === gaps[0]) && gaps.every((gap) => gap % gaps[0] === 0);
    return { periods: stepsOf(days, isStep ? gaps[0] : 1) };
  }
  if (gaps.length === 0 || gaps.some((gap) => gap < 4)) return dailySpacing(days);
  const months = days.map(monthOfDay);
  const monthGaps = gapsOf(months);
  // A month goes by its first day, its last, or its last working day.
  const areMonths = gaps.every((gap, i) => monthGaps[i] > 0 && Math.abs(gap - 30.44 * monthGaps[i]) < 4.5);
  if (areMonths && !(gaps.length > 1 && gaps.every((gap) => gap === 28))) {
    const step = [12, 3].find((size) => gaps.length > 1 && monthGaps.every((gap) => gap % size === 0));
    if (step) return { periods: stepsOf(months, step), season: step === 3 ? 4 : undefined };
    return { periods: stepsOf(months, 1), timeline: { first: days[0], every: "month" } };
  }
  const step = [28, 14].find((size) => gaps.every((gap) => gap % size === 0) && isMostly(gaps, (gap) => gap === size));
  if (step && gaps.length > 1) return { periods: stepsOf(days, step) };
  // A holiday may move a week's date by a day or two.
  const usual = days[days.length >> 1];
  const weeks = days.map((day) => Math.round((day - usual) / 7));
  const areWeeks = isMostly(days, (day) => weekdayOf(day) === weekdayOf(usual)) && !gapsOf(weeks).includes(0);
  return areWeeks
    ? { periods: stepsOf(weeks, 1), timeline: { first: usual + 7 * weeks[0], every: "week" } }
    : dailySpacing(days);
}
