// Cells that hold more than a plain number: times, dates and shares.
import { counted, quote } from "../../base/text.js";
import { dateOfDay } from "../../estimation/dates.js";
import type { NumberReader, Reader } from "../../inspect/numbers.js";
import type { Column } from "../../inspect/prices/column.js";
import { scaleOf } from "../../inspect/scale.js";
import { type Day, numberAsDay, parseDate } from "../../table/dates.js";
import { isExactly, means } from "../../table/vocabulary/index.js";
import { isMissingMark, plainLetters } from "../../table/words.js";
import { tidy } from "./draft.js";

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

/** The value of such a word, which is that of an empty cell. */
export const none = (text: string): number | undefined => (meansNone(text) ? Number.NaN : undefined);

function optionalReader(column: Column, percent = false): NumberReader {
  return column.reader({ remedy: "Correct it, or empty the cell.", percent, word: none });
}

/** Numbers, times the scale that the file names. */
export function amountReader(column: Column, isCount: boolean): Reader<number> {
  const [read, scale] = [optionalReader(column), scaleOf(column.frame, column.index, isCount)];
  return (row) => tidy(read(row) * scale);
}

/** The days in the unit of time that a text names. */
export function daysIn(text: string): number | undefined {
  return TIME_UNITS.find(([meaning]) => means(text, meaning))?.[1];
}

/** Calendar days, from a number or from text such as "2 weeks" or "3-5 days", of which the longer counts. */
export function daysReader(column: Column, within?: number): Reader<number> {
  const duration = column.frame.table.durations?.get(column.index);
  const scale = duration === "seconds" ? 1 / 86_400 : (daysIn(duration ?? column.words) ?? 1);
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
  const read = column.reader({ remedy: 'Write the days, or a time such as "2 weeks".', word });
  const areWorking = means(column.words, "workingDays");
  return (row) => {
    const days = Number((read(row) * scale).toPrecision(12));
    const own = column
      .text(row)
      .match(/\p{L}+/gu)
      ?.join(" ");
    const isWorking = own ? means(own, "workingDays") || (areWorking && !/calendar|kalender/i.test(own)) : areWorking;
    if (!isWorking || ((own && daysIn(own)) || scale) !== 1) return days;
    // Each five working days span a weekend, and the rest may span another.
    const [least, most] = [Math.floor, Math.ceil].map((round) => days + 2 * round(days / 5));
    column.frame.noteOnce("working-days", "five working days count as seven calendar days.");
    if (within === undefined || within < least || within >= most) return least;
    const message = `${counted(days, "working day")} are ${least} calendar days, or ${most} over a further weekend, and the limit is ${within}.`;
    const choices = {
      short: "no further weekend falls in this order's time",
      long: "one does, so this supplier is too late",
    };
    return column.ask("working-days", message, choices, row) === "long" ? most : least;
  };
}

/** Days from 1970, and NaN for none. `areAlike` says whether two readings of a date would come to the same. */
export function dayReader(column: Column, areAlike = (a: number, b: number): boolean => a === b): Reader<number> {
  const known = new Map<string, Pick<Day, "dayFirst" | "monthFirst"> | undefined>();
  for (const text of column.texts(Infinity)) {
    const day = numberAsDay(Number(text), column.frame.table.epoch);
    known.set(text, Number.isNaN(day) ? parseDate(text) : { dayFirst: day, monthFirst: day });
  }
  const orders = (["dayFirst", "monthFirst"] as const).filter((order) =>
    [...known.values()].every((day) => !Number.isNaN(day?.[order])),
  );
  return (row) => {
    const text = column.text(row);
    const day = known.get(text);
    if (text === "" || (!day && meansNone(text))) return Number.NaN;
    if (!day) throw column.fault(row, `found ${quote(text)}; it must be a date, such as 2026-03-31.`);
    if (orders.length === 1) return day[orders[0]];
    const { dayFirst, monthFirst } = day;
    if (Number.isNaN(dayFirst + monthFirst) || areAlike(dayFirst, monthFirst)) return dayFirst || monthFirst;
    const message = `${quote(text)} could have the day or the month first.`;
    const choices = { day: `it is ${dateOfDay(dayFirst)}`, month: `it is ${dateOfDay(monthFirst)}` };
    return column.ask("date-order", message, choices, row) === "month" ? monthFirst : dayFirst;
  };
}

/** A share from 0 to 1, written as 0.9 or 90%, or as 90 where `arePercent`. */
export function shareReader(column: Column, arePercent = column.saysPercent): Reader<number> {
  const read = optionalReader(column, true);
  // A workbook stores 90% as 0.9, whatever its header says.
  const scale = arePercent && read.all(column.frame.rows, undefined, () => {}).some((value) => value > 1) ? 100 : 1;
  return (row) => {
    const share = tidy(read(row) / (column.text(row).endsWith("%") ? 1 : scale));
    if (share > 1 || share < 0)
      throw column.fault(row, `found ${read(row)}; it must be a share or a probability, such as 0.9 or 90%.`);
    return share;
  };
}
