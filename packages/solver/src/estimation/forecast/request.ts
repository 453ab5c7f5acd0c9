import {
  ANY_NUMBER,
  checkChoice,
  checkFields,
  checkFlags,
  checkLength,
  checkList,
  checkNumber,
  type Fields,
  isFields,
  isWithin,
  NOT_NEGATIVE,
  pathTo,
  type Range,
  refusal,
  wholeRange,
} from "../../base/check.js";
import { InputError } from "../../base/input-error.js";
import { printable } from "../../base/text.js";
import type { Every } from "../../spec/problem.js";
import { checkDate, dayOfPeriod, LAST_DAY, monthOfDay, type Timeline, WEEKDAYS, weekdayOf } from "../dates.js";

export const FORECAST_OPTIONS = [
  "start",
  "every",
  "season",
  "periods",
  "skip",
  "censored",
  "features",
  "holidays",
  "calendar",
];
const EVERY: readonly Every[] = ["day", "week", "month"];
const PERIODS = /* @__PURE__ */ wholeRange(1, 100_000);
const SKIP = /* @__PURE__ */ wholeRange(0, 100_000);
const SEASON = /* @__PURE__ */ wholeRange(1, 10_000);
const MOST_FEATURES = 100;
const MOST_HOLIDAYS = 100_000;

export interface Feature {
  readonly name: string;
  /** NaN only where the period is neither known nor covered. */
  readonly values: Float64Array;
}

/** One holiday, with its days of all years, latest first. */
export interface NamedDays {
  readonly name: string;
  readonly days: readonly number[];
  /** The first and the last day of the whole list. */
  readonly listed: { readonly first: number; readonly last: number };
}

/** One of a `SharedCalendar`'s indices. */
export interface CatalogueIndex {
  readonly timeline: Timeline;
  readonly values: Float64Array;
}

/** What to forecast, checked. */
export interface Request {
  /** NaN is missing. It may be the caller's own array, and is only to be read. */
  readonly values: Float64Array;
  readonly censored: Uint8Array | undefined;
  readonly features: readonly Feature[];
  readonly holidays: readonly NamedDays[] | undefined;
  readonly indices: readonly CatalogueIndex[] | undefined;
  readonly timeline: Timeline | undefined;
  /** The cycle's length, 1 if there is none, and the first value's place in it. */
  readonly cycle: number;
  readonly phase: number;
  /** Whether no option says what a period is. */
  readonly isUndated: boolean;
  readonly periods: number;
  readonly skip: number;
  /** Where the values stand in the user's input. */
  readonly path: string;
}

function allowsAll(list: Float64Array, length: number, { low, high }: Range): boolean {
  for (let i = 0; i < length; i++) if (list[i] < low || list[i] > high) return false;
  return true;
}

function checkSeries(list: ArrayLike<unknown>, length: number, allowed: Range, path: string): Float64Array {
  if (list instanceof Float64Array && allowsAll(list, length, allowed)) return list.subarray(0, length);
  const series = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const value = list[i];
    if (isWithin(value, allowed)) series[i] = value;
    else if (value === null || Number.isNaN(value)) series[i] = Number.NaN;
    else throw refusal(`${path}[${i}]`, value, `${allowed.words}, or null if it is missing`);
  }
  return series;
}

function checkFeatures(given: unknown, values: Float64Array, covered: number, end: number, path: string): Feature[] {
  if (!isFields(given)) throw refusal(path, given, 'an object such as {"promotion": [0, 1, 0]}');
  const names = Object.keys(given);
  if (names.length > MOST_FEATURES)
    throw new InputError(path, `found ${names.length} features; the limit is ${MOST_FEATURES}.`);
  return names.map((name) => {
    const place = pathTo(path, printable(name.slice(0, 100)));
    const list = checkList(given[name], place, "numbers");
    if (list.length < end) checkLength(list, end, place, "periods up to the last one covered");
    const series = checkSeries(list, end, ANY_NUMBER, place);
    const gap = series.findIndex((value, t) => Number.isNaN(value) && (t >= covered || values[t] >= 0));
    if (gap >= 0) throw refusal(`${place}[${gap}]`, list[gap], "a number, as the period is known or covered");
    return { name, values: series };
  });
}

function checkHolidays(given: unknown, path: string): NamedDays[] {
  if (!Array.isArray(given)) throw refusal(path, given, 'a list such as [{"date": "2026-12-25", "name": "Christmas"}]');
  if (given.length > MOST_HOLIDAYS)
    throw new InputError(path, `found ${given.length} holidays; the limit is ${MOST_HOLIDAYS}.`);
  const listed = { first: Infinity, last: -Infinity };
  const byName = new Map<string, Set<number>>();
  for (let i = 0; i < given.length; i++) {
    const { date, name } = checkFields(given[i], ["date", "name"], `${path}[${i}]`);
    if (typeof name !== "string") throw refusal(`${path}[${i}].name`, name, "text");
    const day = checkDate(date, `${path}[${i}].date`);
    byName.set(name, (byName.get(name) ?? new Set<number>()).add(day));
    listed.first = Math.min(listed.first, day);
    listed.last = Math.max(listed.last, day);
  }
  // Sorted, so that the list's order changes nothing.
  return [...byName]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, days]) => ({ name, days: [...days].sort((a, b) => b - a), listed }));
}

function checkIndices(given: unknown, path: string): CatalogueIndex[] {
  const { indices } = checkFields(given, ["indices"], path);
  if (!Array.isArray(indices)) throw refusal(pathTo(path, "indices"), indices, "the list that learnCalendar gave");
  return Array.from(indices, (index, i) => {
    const place = `${path}.indices[${i}]`;
    const { start, every, values } = checkFields(index, ["start", "every", "values"], place);
    const list = checkList(values, `${place}.values`, "numbers");
    const series = checkSeries(list, list.length, NOT_NEGATIVE, `${place}.values`);
    if (!series.some((value) => value > 0))
      throw refusal(`${place}.values`, values, "the list that learnCalendar gave");
    return {
      timeline: { first: checkDate(start, `${place}.start`), every: checkChoice(every, EVERY, place, "every") },
      values: series,
    };
  });
}

/** The holidays and the calendars that one call has checked, by the object that was given. Many histories share one. */
export class SharedOptions {
  private readonly holidays = new Map<unknown, NamedDays[]>();
  private readonly indices = new Map<unknown, CatalogueIndex[]>();

  check({ holidays, calendar }: Fields, path: string): Pick<Request, "holidays" | "indices"> {
    if (holidays !== undefined && !this.holidays.has(holidays))
      this.holidays.set(holidays, checkHolidays(holidays, pathTo(path, "holidays")));
    if (calendar !== undefined && !this.indices.has(calendar))
      this.indices.set(calendar, checkIndices(calendar, pathTo(path, "calendar")));
    return { holidays: this.holidays.get(holidays), indices: this.indices.get(calendar) };
  }
}

/** The cycle of dated periods, and the first one's place in it. */
export function placeOf({ first, every }: Timeline): Pick<Request, "cycle" | "phase"> {
  if (every === "month") return { cycle: 12, phase: monthOfDay(first) % 12 };
  return every === "week" ? { cycle: 1, phase: 0 } : { cycle: 7, phase: weekdayOf(first) };
}

/** Histories of one kind have the same periods. Weeks that start on different weekdays are different kinds. */
export function kindOf({ first, every }: Timeline): string {
  return every === "week" ? WEEKDAYS[weekdayOf(first)] : every;
}

export function checkPeriods(
  options: Fields,
  end: number,
  path: string,
): Pick<Request, "timeline" | "cycle" | "phase"> {
  const { start, season } = options;
  const every = options.every === undefined ? undefined : checkChoice(options.every, EVERY, path, "every");
  if (start === undefined) {
    const usual = every === "day" ? 7 : every === "month" ? 12 : 1;
    return {
      timeline: undefined,
      cycle: season === undefined ? usual : checkNumber(season, SEASON, path, "season"),
      phase: 0,
    };
  }
  if (season !== undefined)
    throw refusal(pathTo(path, "season"), season, "left out with start, as the dates give the cycles");
  const first = checkDate(start, pathTo(path, "start"));
  const timeline = { first, every: every ?? "day" };
  if (!(dayOfPeriod(timeline, end - 1) <= LAST_DAY))
    throw refusal(pathTo(path, "start"), start, `early enough for ${end} periods to end by the year 9999`);
  return { timeline, ...placeOf(timeline) };
}

/** A backtest covers only periods of the history, so its features need reach no further. */
export function checkRequest(
  given: unknown,
  options: Fields,
  path: string,
  optionsPath: string,
  shared = new SharedOptions(),
  isBacktest = false,
): Request {
  const list = checkList(given, path, "numbers");
  const { length } = list;
  const values = checkSeries(list, length, NOT_NEGATIVE, path);
  const periods = options.periods === undefined ? 1 : checkNumber(options.periods, PERIODS, optionsPath, "periods");
  const skip = options.skip === undefined ? 0 : checkNumber(options.skip, SKIP, optionsPath, "skip");
  const end = isBacktest ? length : length + skip + periods;
  let censored: Uint8Array | undefined;
  if (options.censored !== undefined) {
    const flagsPath = pathTo(optionsPath, "censored");
    const flags = checkList(options.censored, flagsPath, "flags");
    checkLength(flags, length, flagsPath, "values");
    censored = checkFlags(flags, flagsPath);
  }
  const features =
    options.features === undefined
      ? []
      : checkFeatures(options.features, values, length + skip, end, pathTo(optionsPath, "features"));
  const { timeline, cycle, phase } = checkPeriods(options, end, optionsPath);
  const { holidays, indices } = shared.check(options, optionsPath);
  if (holidays?.length && !timeline)
    throw new InputError(
      pathTo(optionsPath, "holidays"),
      "found holidays for values that have no dates; give start too.",
    );
  const isUndated = !timeline && options.every === undefined && options.season === undefined;
  return { values, censored, features, holidays, indices, timeline, cycle, phase, isUndated, periods, skip, path };
}
