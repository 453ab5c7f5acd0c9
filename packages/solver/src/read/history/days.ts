// A history's labels as counts of days, or as the numbers of its periods.
import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import { blockingQuestion, type Log } from "../../dataset/diagnostic.js";
import { dateOfDay } from "../../estimation/dates.js";
import type { Frame } from "../../inspect/frame.js";
import { isMostly } from "../../inspect/sample.js";
import { type Day, isMonthName, numberAsDay, parseDate, withoutTime } from "../../table/dates.js";
import { BETWEEN, Codes, type Source } from "./codes.js";
import type { Part } from "./shape/columns.js";
import { spacingOf } from "./spacing.js";

const LARGEST: Readonly<Record<string, number>> = { week: 53, month: 12, quarter: 4 };
const YEAR = /^(?:fy ?)?(\d{4}|\d\d?)(?:\.0|[/-](?:20)?\d\d)?$/i;
const NUMBER = /^[\p{L} .#]*0?(\d{1,2})(?:\.0)?$/u;
/** A year with a month or a week, as ERP systems write them: 202405, 2024005, 2024-05 or 05.2024. */
const YEAR_AND_PART = /^(?:((?:19|20)\d\d)[-/]?0?([0-5]\d)|0?([0-5]?\d)[-./]((?:19|20)\d\d))$/;
const ORDERS = { dayFirst: "day-first", monthFirst: "month-first", yearFirst: "year-first" } as const;
type Order = keyof typeof ORDERS;

/** From 0 for January; NaN if the label is no month's name. */
function monthIn(label: string): number {
  return Math.round((isMonthName(label) ? (parseDate(`${label} 1970`)?.dayFirst ?? 0) : Number.NaN) / 30.44);
}

/** The month in which a year begins, if its December comes just before its January, as in a fiscal year; else 0. */
function fiscalStart(pairs: readonly { label: string; year: number }[]): number {
  const months = pairs.map(({ label }) => monthIn(label));
  const isInOrder = pairs.every(
    ({ year }, i) => i === 0 || (year >= pairs[i - 1].year && months[i] === (months[i - 1] + 1) % 12),
  );
  const turn = months.findIndex((month, i) => i > 0 && pairs[i].year !== pairs[i - 1].year && month >= 0);
  if (!isInOrder) return 0;
  return turn > 0 ? months[turn] : months.includes(0) ? months[0] : 0;
}

/** Labels with the year, and perhaps the month, that stand beside them, each as one text. */
function joined(labels: readonly string[], part: Part | undefined): string[] {
  const all = labels.map((text) => {
    const [label, year = "", month] = text.split(BETWEEN);
    return {
      label,
      month,
      year: Number(YEAR.exec(year)?.[1].padStart(4, "200")),
      number: Number(NUMBER.exec(label)?.[1]),
    };
  });
  const pairs = all.filter(({ label, year }) => label !== "" && year > 0);
  const each = (spell: (one: (typeof all)[number]) => string): string[] =>
    all.map((one) =>
      one.label !== "" && one.year > 0
        ? spell(one)
        : `${one.label} ${labels[all.indexOf(one)].split(BETWEEN)[1] ?? ""}`.trim(),
    );
  if (pairs.length === 0) return all.map(({ label }) => label);
  if (pairs[0].month !== undefined) return each(({ label, year, month }) => `${year} ${month} ${label}`);
  if (isMostly(pairs, ({ label }) => isMonthName(label) || parseDate(label)?.hasYear === false, 0.5)) {
    const start = fiscalStart(pairs);
    return each(({ label, year }) => `${label} ${year + Number(monthIn(label) < start)}`);
  }
  const sorted = pairs.filter(({ number }) => number >= 0).sort((a, b) => a.year - b.year || a.number - b.number);
  // Numbers that go on from one year into the next need no year.
  const isRunning =
    sorted.every(({ number }, i) => i === 0 || number > sorted[i - 1].number) &&
    sorted[0]?.year !== sorted.at(-1)?.year;
  if (
    isRunning ||
    2 * sorted.length < pairs.length ||
    pairs.some(({ label }) => /^[1-9]\d{2,}$/.test(label) && part !== "day")
  )
    return all.map(({ label }) => label);
  const largest = sorted.reduce((top, { number }) => Math.max(top, number), 0);
  const unit = part ?? (/^q/i.test(sorted[0].label) ? "quarter" : /^[ck]?w/i.test(sorted[0].label) ? "week" : "month");
  return each(({ label, year, number }) => {
    if (unit === "day" && /^\d+$/.test(label))
      return dateOfDay((parseDate(`${year}-01-01`)?.dayFirst ?? 0) + Number(label) - 1);
    if (Number.isNaN(number)) return label;
    // Thirteen periods a year, say, have an order but no dates.
    return largest <= LARGEST[unit]
      ? `${year}-${unit === "month" ? "" : unit[0].toUpperCase()}${number}`
      : String((year - 1900) * largest + number);
  });
}

/** Spells 250303 and 03032025 as dates, if all such numbers can be. */
function withSlashes(texts: string[]): string[] {
  const dates = texts.map((text) =>
    text.replace(/^(\d\d?)(\d\d)(20\d\d)$|^(\d\d)(\d\d)(\d\d)$/, (_, ...parts) =>
      parts.slice(0, 6).filter(Boolean).join("/"),
    ),
  );
  return dates.every((date, i) => date === texts[i] || parseDate(date)) ? dates : texts;
}

/** Spells 202405 as a month, or as a week if some part is 0 or beyond 12. */
function respelled(texts: string[], areWeeks: boolean): string[] {
  const matches = texts.map((text) => YEAR_AND_PART.exec(text));
  const parts = matches.flatMap((match) => (match ? [Number(match[2] ?? match[3])] : []));
  const isCount = (text: string, i: number): boolean => !matches[i] && /^\d{6,7}$/.test(text);
  if (parts.some((part) => part > 53) || texts.some(isCount)) return withSlashes(texts);
  if (texts.some((text) => /^\d{8}$/.test(text) && Number.isNaN(numberAsDay(Number(text))))) return withSlashes(texts);
  const mark = areWeeks || parts.some((part) => part > 12 || part === 0) ? "W" : "";
  return matches.map((match, i) =>
    match ? `${match[1] ?? match[4]}-${mark}${Number(match[2] ?? match[3])}` : texts[i],
  );
}

/** What each label may mean; undefined for one that is neither a date nor a period's number. */
function readingsOf(
  frame: Frame,
  labels: readonly string[],
  part: Part | undefined,
): { texts: string[]; dates: (Day | undefined)[]; areDates: boolean } {
  const texts = respelled(joined(labels, part), part === "week");
  const numbers = texts.map((text) => (/^(\d{1,15}|\d{5}[.,]\d+)$/.test(text) ? Number.parseInt(text, 10) : undefined));
  const written = texts.map((text, i) => (numbers[i] === undefined ? parseDate(text) : undefined));
  const dayOf = (number: number): number => numberAsDay(number, frame.table.epoch);
  const counts = numbers.filter((number) => number !== undefined && Number.isNaN(dayOf(number))).length;
  const areDates = 2 * counts < texts.filter((_, i) => (numbers[i] ?? written[i]) !== undefined).length;
  const dates = texts.map((text, i) => {
    // As in "Week 1207" or "d_1941".
    const day = areDates ? dayOf(numbers[i] ?? Number.NaN) : Number(/^[\p{L} _#.]*(\d{1,15})$/u.exec(text)?.[1]);
    const own = { dayFirst: day, monthFirst: day, yearFirst: day, hasYear: true };
    return Number.isNaN(day) ? (areDates ? written[i] : undefined) : own;
  });
  return { texts, dates, areDates };
}

export function areAllDates(frame: Frame, labels: readonly string[]): boolean {
  return readingsOf(frame, labels, undefined).dates.every(Boolean);
}

/** Enough to tell whether rows start with the newest. */
export function roughDays(frame: Frame, rows: Uint32Array, sources: readonly Source[]): number[] {
  const codes = new Codes(sources, withoutTime);
  const labels = codes.of(frame.grid, rows);
  const { dates } = readingsOf(frame, codes.texts, undefined);
  const [order] = rankOrders(dates.filter((date) => date !== undefined));
  return Array.from(labels, (label) => dates[label]?.[order?.order ?? "dayFirst"] ?? Number.NaN);
}

/** The orders that every date allows, the likeliest first: the one that leaves the fewest gaps and keeps the file sorted. */
function rankOrders(dates: readonly Day[]): { order: Order; score: number; days: number[] }[] {
  const ranked = (Object.keys(ORDERS) as Order[]).flatMap((order, at, all) => {
    const days = dates.map((date) => date[order]);
    const isKnown = all.slice(0, at).some((earlier) => dates.every((date) => date[earlier] === date[order]));
    if (isKnown || days.length === 0 || days.some(Number.isNaN)) return [];
    const sorted = [...new Set(days)].sort((a, b) => a - b);
    const { periods, timeline } = spacingOf(sorted, true);
    const isSorted = [1, -1].some((sign) => days.every((day, i) => !(sign * (day - days[i - 1]) < 0)));
    const dayOfMonth = Number(dateOfDay(sorted[0]).slice(-2));
    const isOddMonth = timeline?.every !== "day" && timeline?.every !== "week" && dayOfMonth > 1 && dayOfMonth < 26;
    // Twelve days at the start of January are twelve months.
    const isYear = timeline?.every === "month" && sorted.length === 12;
    const fill = sorted.length / (periods[periods.length - 1] + 1);
    return [
      {
        order,
        days,
        score:
          fill * (isSorted ? 4 : 1) * (isOddMonth ? 0.5 : 1) * (isYear ? 2 : 1) * (order === "yearFirst" ? 0.5 : 1),
      },
    ];
  });
  return ranked.sort((a, b) => b.score - a.score);
}

export interface Labels {
  readonly frame: Frame;
  readonly part?: Part;
  readonly texts: readonly string[];
  place(label: number): string;
}

interface Written {
  readonly date: Day;
  readonly text: string;
  place(): string;
}

function chooseOrder(written: readonly Written[], log: Log): Order {
  const ranked = rankOrders(written.map(({ date }) => date));
  const [best, second] = ranked;
  if (!best) {
    const [dayOnly, monthOnly] = (["monthFirst", "dayFirst"] as const).map((order) =>
      written.find(({ date }) => Number.isNaN(date[order])),
    );
    if (!dayOnly || !monthOnly) return "dayFirst";
    const message = `${quote(monthOnly.text)} has the month first, and ${quote(dayOnly.text)} at ${dayOnly.place()} the day.`;
    throw new InputError(monthOnly.place(), `${message} Write all dates in one way, such as 2024-01-31.`);
  }
  const told = ranked.find(({ order }) => ORDERS[order] === log.answerTo("date-order"));
  if (told || !second || best.score > 1.5 * second.score) return (told ?? best).order;
  const open = best.days.findIndex((day, i) => day !== second.days[i]);
  throw blockingQuestion({
    code: "date-order",
    place: written[open].place(),
    message: `the dates do not show what ${quote(written[open].text)} means.`,
    choices: Object.fromEntries(ranked.map(({ order, days }) => [ORDERS[order], `it is ${dateOfDay(days[open])}`])),
  });
}

/** Weeks that are not ISO's: with a week 0 they count from the year's first Monday, and a week 53 may be an extra one. */
function correctWeeks(written: readonly Written[], days: number[], log: Log): void {
  if (written.some(({ date }) => date.week === 0)) {
    for (const [i, { date }] of written.entries()) {
      const first = days[i] - 7 * ((date.week ?? Number.NaN) - 1);
      if (dateOfDay(first || 0).includes("-12-")) days[i] += 7;
    }
    return;
  }
  for (const [i, { date, text, place }] of written.entries()) {
    const day = days[i];
    if (date.week !== 53 || !written.some((other, at) => other.date.week === 1 && days[at] === day)) continue;
    const answer = log.ask({
      code: "week-53",
      place: place(),
      message: `found ${quote(text)}, but by ISO 8601 that year has 52 weeks.`,
      choices: { part: "it is the first days of week 1, and is added to that", whole: "it is a whole week of its own" },
    });
    if (answer !== "part")
      for (const at of days.keys())
        if (days[at] < day || (days[at] === day && written[at].date.week === 53)) days[at] -= 7;
  }
}

/** The day or the number of each table's labels; NaN for one that is neither. The tables share one order of day and month. */
export function daysOf(tables: readonly Labels[], log: Log): { days: number[][]; areDates: boolean } {
  const readings = tables.map(({ frame, texts, part }) => readingsOf(frame, texts, part));
  const unlike = readings.findIndex(({ areDates }) => areDates !== readings[0].areDates);
  if (unlike > 0)
    throw new InputError(
      tables[unlike].frame.name,
      `only one of this and ${tables[0].frame.name} has full dates, so they cannot be joined.`,
    );
  const written = readings.flatMap(({ dates, texts }, table) =>
    dates.flatMap((date, i) => (date ? [{ date, text: texts[i], place: () => tables[table].place(i) }] : [])),
  );
  const [{ areDates }] = readings;
  const order = areDates ? chooseOrder(written, log) : "dayFirst";
  const all = written.map(({ date }) => date[order]);
  correctWeeks(written, all, log);
  let next = 0;
  return { days: readings.map(({ dates }) => dates.map((date) => (date ? all[next++] : Number.NaN))), areDates };
}
