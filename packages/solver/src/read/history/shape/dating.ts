// Which columns say what period a row belongs to.
import type { Frame } from "../../../inspect/frame.js";
import { isMostly, mostCells, sampleRows, sampleTexts } from "../../../inspect/sample.js";
import { isMonthName, isYear, namesPeriod, numberAsDay, parseDate, withoutTime } from "../../../table/dates.js";
import { isExactly, type Meaning, means } from "../../../table/vocabulary/index.js";
import { filledDown, type Source } from "../codes.js";

/** From the shortest to the longest, so that "week of the year" is a week. */
const PARTS = ["weekday", "day", "week", "month", "quarter", "year"] as const;
export type Part = (typeof PARTS)[number];
/** "Units a day" and "Cancelled on" name no period. */
const NO_DATES: readonly Meaning[] = ["units", "money", "undone", "returned", "holiday", "soldOut"];

export interface Dating {
  readonly column: number;
  /** The label, and perhaps its year and its month. */
  readonly sources: readonly Source[];
}

export function partOf(header: string): Part | undefined {
  return PARTS.find((part) => means(header, part));
}

function holdsSerials(frame: Frame, column: number): boolean {
  const isSerial = (text: string): boolean =>
    /^(\d{5}([.,]\d+)?|\d{8}|\d{10}|\d{13})$/.test(text) && !Number.isNaN(numberAsDay(Number.parseInt(text, 10)));
  return mostCells(frame, column, isSerial);
}

/** Of several full dates the finest, since the others are its week or the day of the export; then by their headers. */
function bestDates(frame: Frame, columns: readonly number[]): readonly number[] {
  if (columns.length < 2) return columns;
  const days = new Map(columns.map((column) => [column, sampleTexts(frame, column).map(withoutTime)]));
  const counts = columns.map((column) => new Set(days.get(column)).size);
  const fine = columns.filter((_, i) => 2 * counts[i] >= Math.max(...counts));
  const tiers = [
    fine.filter((column) => isExactly(frame.headers[column], "date")),
    fine.filter((column) => frame.means(column, "saleDate")),
    fine,
  ];
  const best = tiers.find((tier) => tier.length > 0) ?? fine;
  return new Set(best.map((column) => days.get(column)?.join())).size === 1 ? [best[0]] : best;
}

/** Whether each year has a row of its own above its months, as in a pivot table's compact form. */
function hasYearRows(frame: Frame, column: number): boolean {
  const [first = "", ...next] = sampleTexts(frame, column, 3);
  return isYear(first) && next.some(isMonthName);
}

function findDates(frame: Frame, candidates: readonly number[]): readonly number[] {
  const { headers } = frame;
  const free = candidates.filter((column) => !NO_DATES.some((meaning) => frame.means(column, meaning)));
  const headed = free.filter((column) => partOf(headers[column]) ?? frame.means(column, "dated"));
  const full = free.filter(
    (column) => frame.kind(column) === "date" || (headed.includes(column) && holdsSerials(frame, column)),
  );
  const isMonthOfDays = (column: number): boolean => isExactly(headers[column], "month");
  const hasDays = free.some((column) => isExactly(headers[column], "day") && frame.kind(column) === "number");
  if (full.length > 0 && !(hasDays && full.every(isMonthOfDays))) return bestDates(frame, full);
  // "Days" that go up and down are an amount.
  const isCountOfDays = (column: number): boolean => {
    const values = /^(days|weeks|months)$/i.test(headers[column]) ? sampleTexts(frame, column).map(Number) : [];
    return [1, -1].every((sign) =>
      isMostly(
        values.map((value, i) => sign * (value - values[i - 1])),
        (step) => step > 0,
        0.15,
      ),
    );
  };
  const isLabel = (column: number): boolean =>
    mostCells(frame, column, namesPeriod, 0.55) &&
    (frame.kind(column) !== "number" ||
      (!isCountOfDays(column) &&
        !frame.means(column, "sales") &&
        !frame.means(column, "unitsSold") &&
        mostCells(frame, column, isWhole)));
  const ofPart = (part: Part | undefined): number | undefined =>
    headed.find((column) => partOf(headers[column]) === part && isLabel(column));
  const unheaded = free.find(
    (column) =>
      hasYearRows(frame, column) ||
      (frame.kind(column) === "text" && !frame.means(column, "receipt") && isLabel(column)),
  );
  const finest = ofPart("day") ?? ofPart("weekday") ?? ofPart("week") ?? ofPart("month") ?? ofPart(undefined);
  const found = finest ?? unheaded ?? ofPart("quarter") ?? ofPart("year");
  return found === undefined ? [] : [found];
}

function isWhole(text: string): boolean {
  return /^\d+(\.0|\.\d{4})?$/.test(text);
}

export function findDateColumn(frame: Frame): number | undefined {
  const isAlone = frame.columns.length === 1 && frame.kind(frame.columns[0]) !== "date";
  return frame.seek("date", (free) => (isAlone ? [] : findDates(frame, free)));
}

/** Whether each date is written once, above the other rows of its day, as in a pivot table's tabular form. */
function isOutline(frame: Frame, column: number): boolean {
  const { grid, columns } = frame;
  const rows = sampleRows(frame);
  if (column !== columns[0] || columns.length < 3 || grid.cell(rows[0], column) === "") return false;
  const dates = sampleTexts(frame, column);
  const beside = sampleTexts(frame, columns[1]);
  const isRepeated = dates.some((date, i) => date === dates[i - 1]);
  return dates.length > 2 && 4 * dates.length <= 3 * rows.length && beside.length > dates.length && !isRepeated;
}

/** A column of years or months that stands beside the labels. */
function partBeside(frame: Frame, part: "year" | "month", near: number): Source | undefined {
  const repeatsYears = (column: number): boolean =>
    Math.abs(column - near) === 1 &&
    mostCells(frame, column, isYear, 1) &&
    3 * frame.textsIn(column, 100, sampleRows(frame)).length <= sampleRows(frame).length;
  const column = frame.seek(part, (free) => {
    const headed = free.filter((other) => partOf(frame.headers[other]) === part && frame.kind(other) !== "date");
    return (headed.length > 0 || part === "month" ? headed : free.filter(repeatsYears)).slice(0, 1);
  });
  if (column === undefined) return undefined;
  return sampleTexts(frame, column).length < sampleRows(frame).length ? filledDown(frame, column) : column;
}

/** A column of labels, with the parts of the date that stand beside it. */
export function datingOf(frame: Frame, column: number): Dating {
  const part = partOf(frame.headers[column]);
  if (hasYearRows(frame, column)) return { column, sources: [column, filledDown(frame, column, isYear)] };
  const own = isOutline(frame, column) ? filledDown(frame, column) : column;
  if (own !== column) frame.note("filled-down", "each date is written once, so it holds for the rows below it.");
  const hasYear = (text: string): boolean => (/^\d{5}/.test(text) || parseDate(text)?.hasYear) ?? false;
  if (part === "year" || part === "weekday" || mostCells(frame, column, hasYear, 0.5))
    return { column, sources: [own] };
  const sheet = frame.table.sheet ?? "";
  const year = partBeside(frame, "year", column) ?? (isYear(sheet) ? (): string => sheet : undefined);
  const isDayOfMonth = part === "day" && frame.kind(column) === "number";
  const month = year !== undefined && isDayOfMonth ? partBeside(frame, "month", column) : undefined;
  return { column, sources: [own, year, month].filter((source) => source !== undefined) };
}
