// Dates are counts of days from 1970-01-01, so no time zone enters.

import { refusal } from "../base/check.js";
import type { Every } from "../spec/problem.js";

export const DAY_MS = 86_400_000;
/** From 0000-01-01. */
const DAYS_TO_1970 = 719_528;
/** 400 years have 146,097 days. */
const MEAN_MONTH = 146_097 / 4800;
/** 9999-12-31, the last date that `YYYY-MM-DD` can spell. */
export const LAST_DAY = 2_932_896;

export const WEEKDAYS: readonly string[] =
  /* @__PURE__ */ "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
export const MONTHS: readonly string[] =
  /* @__PURE__ */ "January February March April May June July August September October November December".split(" ");

/** When each period of a history falls. */
export interface Timeline {
  /** The first period's day. */
  readonly first: number;
  readonly every: Every;
}

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : String(value));

export function dateOfDay(day: number): string {
  const month = monthOfDay(day);
  const year = String(Math.floor(month / 12)).padStart(4, "0");
  return `${year}-${twoDigits((month % 12) + 1)}-${twoDigits(day - firstDayOfMonth(month) + 1)}`;
}

/** A catalogue's products share their start, which is checked several times for each. */
let lastChecked = { date: "1970-01-01", day: 0 };

export function checkDate(date: unknown, path: string): number {
  if (date === lastChecked.date) return lastChecked.day;
  const day = typeof date === "string" && /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) / DAY_MS : Number.NaN;
  // Engines roll 30 February over into March.
  if (Number.isNaN(day) || dateOfDay(day) !== date) throw refusal(path, date, "a date such as 2026-03-06");
  lastChecked = { date, day };
  return day;
}

/** Months from January of the year 0. */
export function monthOfDay(day: number): number {
  // No month starts more than three days off the mean month's pace.
  const month = Math.floor((day + DAYS_TO_1970 + 3) / MEAN_MONTH);
  return firstDayOfMonth(month) > day ? month - 1 : month;
}

/** In years that start in March, the leap day comes last, and every five months have 153 days. */
export function firstDayOfMonth(month: number): number {
  const year = Math.floor((month - 2) / 12);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return 60 + 365 * year + leapDays + Math.floor((153 * (month - 2 - 12 * year) + 2) / 5) - DAYS_TO_1970;
}

/** Monday is 0. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function periodsInYear(every: Every): number {
  return every === "month" ? 12 : 365.25 / (every === "week" ? 7 : 1);
}

/** Undefined where the periods have no dates. */
export function timelineOf({
  start,
  every = "day",
}: {
  start?: string;
  every?: Timeline["every"];
}): Timeline | undefined {
  return start === undefined ? undefined : { first: checkDate(start, "start"), every };
}

export function dayOfPeriod({ first, every }: Timeline, index: number): number {
  return every === "month" ? firstDayOfMonth(monthOfDay(first) + index) : first + index * (every === "week" ? 7 : 1);
}

/** The date on which a period starts; that of a month is its first. */
export function dateOfPeriod(timeline: Timeline, index: number): string {
  return dateOfDay(dayOfPeriod(timeline, index));
}

/** The index of the period that holds a day. */
export function periodOfDay({ first, every }: Timeline, day: number): number {
  return every === "month"
    ? monthOfDay(day) - monthOfDay(first)
    : Math.floor((day - first) / (every === "week" ? 7 : 1));
}

/** `20.04.2025`, `20/4/2025` or `2025/4/20` as `2025-04-20`. Text that could be two dates, or is none, stays. */
export function standardForm(date: string): string {
  const [, a, mark, b, c] = /^(\d{4}|\d\d?)([./-])(\d\d?)\2(\d{4}|\d\d?)$/.exec(date) ?? [];
  if (a === undefined) return date;
  const form = (...parts: string[]): string => parts.map((part) => part.padStart(2, "0")).join("-");
  if (a.length === 4) return form(a, b, c);
  if (c.length < 4) return date;
  // No country that writes dates with points puts the month first.
  if (mark === "." || Number(a) > 12 || Number(a) === Number(b)) return form(c, b, a);
  return Number(b) > 12 ? form(c, a, b) : date;
}

/** The `skip` after `length` values with which the first covered period is the one that holds the date `from`. */
export function skipUntil(timeline: Timeline, length: number, from: string, path: string): number {
  const skip = periodOfDay(timeline, checkDate(standardForm(from), path)) - length;
  if (skip < 0) throw refusal(path, from, `after the history's end: ${dateOfPeriod(timeline, length)} or later`);
  return skip;
}

/** The first and the last of some periods, as fields of a result; none where there are no dates. */
export function datesOfSpan(
  timeline: Timeline | undefined,
  index: number,
  periods: number,
): { from?: string; to?: string } {
  return timeline ? { from: dateOfPeriod(timeline, index), to: dateOfPeriod(timeline, index + periods - 1) } : {};
}
