// The labels of all tables laid out as consecutive periods, with their gaps.
import { InputError } from "../../base/input-error.js";
import { counted, quote } from "../../base/text.js";
import type { Log } from "../../dataset/diagnostic.js";
import { dateOfDay, dateOfPeriod, type Timeline } from "../../estimation/dates.js";
import { parseDate } from "../../table/dates.js";
import { HAS_NUMBER, HAS_ROW } from "./cube.js";
import { daysOf } from "./days.js";
import { dailySpacing, gapsOf, type Spacing, spacingOf } from "./spacing.js";
import type { TableRead } from "./tables.js";

/** In place of a label's period. */
export const [NO_DATE, LEFT_OUT] = [-1, -2];
const MOST_PERIODS = 100_000;

export interface Periods {
  /** For each table, the period of each label. Absent where each row is a period. */
  readonly ofLabels?: readonly Int32Array[];
  /** For each period, the marks of all rows that have it, those of other products too. */
  readonly listed: Uint8Array;
  /** The periods up to the last that has some demand. Later rows hold the features' future. */
  readonly length: number;
  readonly timeline?: Timeline;
  readonly season?: number;
  /** Whether a period lies between the end of one table and the start of the next. */
  isBetweenTables(period: number): boolean;
  /** Whether a period's weekday never has a number. */
  isClosed(period: number): boolean;
}

export function periodName({ timeline }: Periods, period: number): string {
  return timeline ? dateOfPeriod(timeline, period) : `period ${period + 1}`;
}

function firstDay(since: string, areDates: boolean): number {
  const date = parseDate(areDates && /^\d{4}$/.test(since) ? `${since}-01-01` : since);
  const days = new Set([date?.dayFirst, date?.monthFirst].filter((day) => day !== undefined && !Number.isNaN(day)));
  if (areDates && days.size === 1) return [...days][0] as number;
  if (!areDates && /^\d+$/.test(since)) return Number(since);
  const wanted = areDates ? "a date such as 2026-03-06" : "a period's number, as the history has no full dates";
  throw new InputError("settings.since", `found ${quote(since)}; it must be ${wanted}.`);
}

/** The few dates beyond a gap that dwarfs all others, as a mistyped year makes. */
function straysAmong(days: readonly number[], areDates: boolean): { strays: number[]; gap: number } {
  const gaps = gapsOf(days);
  const few = Math.max(1, 0.02 * days.length);
  const usual = gaps.reduce(
    (widest, gap, i) => (i >= few && i < gaps.length - few ? Math.max(widest, gap) : widest),
    0,
  );
  const isWide = (gap: number): boolean =>
    gap >= (areDates ? 300 : 1500) && gap > 8 * usual && (usual > 0 || gap > 3000);
  const at = gaps.findIndex((gap, i) => (i < few || i >= gaps.length - few) && isWide(gap));
  if (at < 0) return { strays: [], gap: 0 };
  return { strays: 2 * at < gaps.length - 1 ? days.slice(0, at + 1) : days.slice(at + 1), gap: gaps[at] };
}

/** Whether the last date comes too soon after regular weeks or months. */
function endsShort(days: readonly number[]): boolean {
  const [before, last] = days.slice(-2);
  const every = days.length > 4 ? spacingOf(days.slice(0, -1), true).timeline?.every : undefined;
  return every === "week" ? last - before < 6 : every === "month" && last - before < 26;
}

/** What the user calls a period must be the dates' own spacing, or be made of days. */
function spacingFor(days: readonly number[], areDates: boolean, { shape }: TableRead): Spacing {
  const own = spacingOf(days, areDates);
  const { every } = shape.frame.settings;
  const isSparse = days.length < 0.8 * (own.periods[own.periods.length - 1] + 1) || days.length < 4;
  if (every === undefined || every === own.timeline?.every || own.timeline?.every === "day") return own;
  if (areDates && (isSparse || shape.areSales || every === "day")) return dailySpacing(days);
  const found = areDates
    ? `the history's periods are ${own.timeline?.every ?? "longer one"}s`
    : "the history has no dates";
  throw new InputError("settings.every", `found ${quote(every)}, but ${found}, which cannot be summed to that.`);
}

/** Where each row is a period. */
function byRow(tables: readonly TableRead[]): Periods {
  const [{ shape, tallies }] = tables;
  const { frame } = shape;
  const { since, absent, every, season } = frame.settings;
  if (tables.length > 1)
    throw new InputError(tables[1].shape.frame.name, `it cannot be joined to ${frame.name} without dates.`);
  const [needsDates] =
    Object.entries({ since, absent: shape.layout === "long" ? absent : undefined, every }).find(
      ([, value]) => value && value !== "row",
    ) ?? [];
  if (needsDates)
    throw new InputError(
      `settings.${needsDates}`,
      `it needs dates, and ${frame.name} has no column that is read as dates.`,
    );
  const length = tallies[0].cells.width;
  return { listed: new Uint8Array(length), length, season, isClosed: () => false, isBetweenTables: () => false };
}

export function periodsOf(tables: readonly TableRead[], log: Log): Periods {
  if (tables.some(({ shape }) => !shape.labels)) return byRow(tables);
  const [first] = tables;
  const { frame, date } = first.shape;
  const { since } = frame.settings;
  const read = daysOf(
    tables.map(({ shape, labels, labelPlace }) => ({
      ...shape,
      texts: labels.map(({ text }) => text),
      place: labelPlace,
    })),
    log,
  );
  const { areDates } = read;
  const marks = new Map<number, number>();
  for (const [table, { labels }] of tables.entries())
    for (const [i, day] of read.days[table].entries())
      if (labels[i].marks && !Number.isNaN(day)) marks.set(day, (marks.get(day) ?? 0) | labels[i].marks);
  const placeOf = (day: number): { place: string; text: string } => {
    const table = read.days.findIndex((own) => own.includes(day));
    const label = read.days[table].indexOf(day);
    return { place: tables[table].labelPlace(label), text: quote(tables[table].labelText(label)) };
  };
  const all = [...marks.keys()].sort((a, b) => a - b);
  if (all.length === 0)
    throw new InputError(
      first.labelPlace(0),
      `found ${quote(first.labelText(0))}; it must be a date, such as 2024-01-31.`,
    );
  const from = since === undefined ? -Infinity : firstDay(since, areDates);
  let days = all.filter((day) => day >= from);
  if (days.length === 0) {
    const last = all[all.length - 1];
    throw new InputError(
      "settings.since",
      `found ${quote(since ?? "")}, but the history ends with ${areDates ? dateOfDay(last) : last}.`,
    );
  }
  for (
    let { strays, gap } = straysAmong(days, areDates);
    strays.length > 0;
    { strays, gap } = straysAmong(days, areDates)
  ) {
    const { place, text } = placeOf(strays[0]);
    const message = `${text} is ${counted(gap, areDates ? "day" : "period")} from the rest of the history. If it is mistyped, correct it.`;
    const choices = { skip: "its rows are left out", keep: "it is right" };
    if (log.ask({ code: "stray-date", place, message, choices }) === "keep") break;
    days = days.filter((day) => !strays.includes(day));
  }
  if (areDates && !first.shape.areSales && endsShort(days)) {
    const { place, text } = placeOf(days.pop() as number);
    log.note(
      "short-period",
      place,
      `${text} comes too soon after the date before it to be a whole period, and is left out.`,
    );
  }
  const { periods, timeline, season = first.shape.season } = spacingFor(days, areDates, first);
  const count = periods[periods.length - 1] + 1;
  if (count > Math.max(MOST_PERIODS, 2 * days.length))
    throw new InputError(
      frame.name,
      `its dates span ${counted(count, "period")}, and most have no row. Correct the first or the last.`,
    );
  const listed = new Uint8Array(count);
  for (const [i, day] of days.entries()) listed[periods[i]] = marks.get(day) ?? HAS_ROW;
  const periodOf = new Map(days.map((day, i) => [day, periods[i]]));
  const length = listed.reduce((last, own, period) => (own & HAS_NUMBER ? period + 1 : last), 0);
  const isOpen = new Uint8Array(7).fill(Number((timeline?.every !== "day" && season !== 7) || length < 14));
  for (let period = 0; period < length; period++) isOpen[period % 7] |= listed[period] & HAS_NUMBER;
  const endsWeek = timeline?.every === "week" && date !== undefined && frame.means(date, "periodEnd");
  const ofLabels = read.days.map((own) =>
    Int32Array.from(own, (day) => (Number.isNaN(day) ? NO_DATE : (periodOf.get(day) ?? LEFT_OUT))),
  );
  const spans = ofLabels.map((own) => own.filter((period) => period >= 0).sort());
  return {
    ofLabels,
    isBetweenTables: (period) => !spans.some((own) => own[0] <= period && period <= own[own.length - 1]),
    listed,
    length,
    timeline: endsWeek ? { every: "week", first: timeline.first - 6 } : timeline,
    season: frame.settings.season ?? season,
    isClosed: (period) => isOpen[period % 7] === 0,
  };
}
