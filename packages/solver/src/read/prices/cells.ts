// Cells that hold more than a plain number: times, dates and shares.

import { counted, quote } from "../../base/text.js";
import { dateOfDay } from "../../estimation/dates.js";
import type { NumberReader, Reader } from "../../inspect/numbers.js";
import { headerWords } from "../../inspect/prices/headers.js";
import { type Day, numberAsDay, parseDate } from "../../table/dates.js";
import { isExactly, means } from "../../table/vocabulary/index.js";
import { isMissingMark, plainLetters } from "../../table/words.js";
import { type RoleTable, tidy } from "./price-list.js";

const TIME_UNITS = [
  ["inWeeks", 7],
  ["inMonths", 30],
  ["inYears", 365],
  ["inHours", 1 / 24],
  ["inMinutes", 1 / 1440],
  ["inDays", 1],
] as const;

/** A spreadsheet's #N/A is a failed formula, and not a way to say "none". */
export function meansNone(text: string): boolean {
  return text[0] !== "#" && (/^(-+|[–—])$/.test(text) || isExactly(text, "none") || isMissingMark(text));
}

/** Numbers, with NaN for an empty cell and for a word such as "none". */
export function optionalReader({ numbers }: RoleTable, column: number, percent = false): NumberReader {
  const word = (text: string): number | undefined => (meansNone(text) ? Number.NaN : undefined);
  return numbers.column(column, { remedy: "Correct it, or empty the cell.", percent, word });
}

/** The days in the unit of time that a text names. */
export function daysIn(text: string): number | undefined {
  return TIME_UNITS.find(([meaning]) => means(text, meaning))?.[1];
}

/** Calendar days, from a number or from text such as "2 weeks" or "3-5 days", of which the longer counts. */
export function daysReader(table: RoleTable, column: number, within?: number): Reader<number> {
  const { frame } = table;
  const header = headerWords(frame, column);
  const duration = frame.table.durations?.get(column);
  const scale = duration === "seconds" ? 1 / 86_400 : (daysIn(duration ?? header) ?? 1);
  const word = (cell: string): number | undefined => {
    if (meansNone(cell) || isExactly(cell, "onRequest")) return Number.NaN;
    if (isExactly(cell, "sameDay")) return 0;
    if (isExactly(cell, "nextDay")) return 1 / scale;
    const text = plainLetters(cell.slice(0, 100));
    const [, count = "1", rest = text] =
      /^(?:\D*\d+ ?(?:-|–|to|bis) ?|[^\d>]*)(\d+(?:[.,]\d)?)([^\d+]*)$/.exec(text) ?? [];
    const unit = rest === text && !/^\p{L}+ly$/u.test(text) ? undefined : rest.trim() ? daysIn(rest) : scale;
    return unit && (Number(count.replace(",", ".")) * unit) / scale;
  };
  const read = table.numbers.column(column, { remedy: 'Write the days, or a time such as "2 weeks".', word });
  const areWorking = means(header, "workingDays");
  return (row) => {
    const days = Number((read(row) * scale).toPrecision(12));
    const own = frame.grid
      .text(row, column)
      .replace(/[^\p{L}]+/gu, " ")
      .trim();
    const isWorking = own ? means(own, "workingDays") || (areWorking && !/calendar|kalender/i.test(own)) : areWorking;
    if (!isWorking || ((own && daysIn(own)) || scale) !== 1) return days;
    // Each five working days span a weekend, and the rest may span another.
    const [least, most] = [Math.floor, Math.ceil].map((round) => days + 2 * round(days / 5));
    table.note("working-days", "five working days count as seven calendar days.");
    if (within === undefined || within < least || within >= most) return least;
    const answer = table.ask({
      code: "working-days",
      place: frame.place(row, column),
      message: `${counted(days, "working day")} are ${least} calendar days, or ${most} over a further weekend, and the limit is ${within}.`,
      choices: {
        short: "no further weekend falls in this order's time",
        long: "one does, so this supplier is too late",
      },
    });
    return answer === "long" ? most : least;
  };
}

/** Days from 1970, and NaN for none. `areAlike` says whether two readings of a date would come to the same. */
export function dayReader(
  table: RoleTable,
  column: number,
  areAlike = (a: number, b: number): boolean => a === b,
): Reader<number> {
  const { frame } = table;
  const known = new Map<string, Pick<Day, "dayFirst" | "monthFirst"> | undefined>();
  for (const text of frame.textsIn(column, Infinity)) {
    const day = numberAsDay(Number(text), frame.table.epoch);
    known.set(text, Number.isNaN(day) ? parseDate(text) : { dayFirst: day, monthFirst: day });
  }
  const orders = (["dayFirst", "monthFirst"] as const).filter((order) =>
    [...known.values()].every((day) => !Number.isNaN(day?.[order])),
  );
  return (row) => {
    const text = frame.grid.text(row, column);
    const day = known.get(text);
    if (text === "" || (!day && meansNone(text))) return Number.NaN;
    if (!day) throw frame.fault(row, column, `found ${quote(text)}; it must be a date, such as 2026-03-31.`);
    if (orders.length === 1) return day[orders[0]];
    if (Number.isNaN(day.dayFirst + day.monthFirst) || areAlike(day.dayFirst, day.monthFirst))
      return day.dayFirst || day.monthFirst;
    const answer = table.ask({
      code: "date-order",
      subject: frame.headers[column],
      place: frame.place(row, column),
      message: `${quote(text)} could have the day or the month first.`,
      choices: { day: `it is ${dateOfDay(day.dayFirst)}`, month: `it is ${dateOfDay(day.monthFirst)}` },
    });
    return answer === "month" ? day.monthFirst : day.dayFirst;
  };
}

/** Whether a column's header or format says that it holds percentages. */
export function saysPercent({ frame }: RoleTable, column: number): boolean {
  return /%|percent|\bpct\b|prozent/i.test(frame.fullHeader(column)) || Boolean(frame.table.percentages?.has(column));
}

/** A share from 0 to 1, written as 0.9 or 90%, or as 90 where `arePercent`. */
export function shareReader(table: RoleTable, column: number, arePercent = saysPercent(table, column)): Reader<number> {
  const { frame } = table;
  const read = optionalReader(table, column, true);
  // A workbook stores 90% as 0.9, whatever its header says.
  const scale = arePercent && read.all(frame.rows, undefined, () => {}).some((value) => value > 1) ? 100 : 1;
  return (row) => {
    const share = tidy(read(row) / (frame.grid.text(row, column).endsWith("%") ? 1 : scale));
    if (share > 1 || share < 0)
      throw frame.fault(row, column, `found ${read(row)}; it must be a share or a probability, such as 0.9 or 90%.`);
    return share;
  };
}
