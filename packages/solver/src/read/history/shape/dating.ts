// Which columns say what period a row belongs to.

import { isMostly } from "../../../inspect/sample.js";
import { isMonthName, isYear, namesPeriod, numberAsDay, parseDate } from "../../../table/dates.js";
import type { Meaning } from "../../../table/vocabulary/index.js";
import { filledDown, type Source } from "../codes.js";
import { bestOf, type Column, type Columns, distinct, type Part, present } from "./columns.js";

/** "Units a day" and "Cancelled on" name no period. */
const NO_DATES: readonly Meaning[] = ["units", "money", "undone", "returned", "holiday", "soldOut"];

const isHeaded = (column: Column): boolean => column.part !== undefined || column.means("dated");
const isSerial = (text: string): boolean =>
  /^(\d{5}([.,]\d+)?|\d{8}|\d{10}|\d{13})$/.test(text) && !Number.isNaN(numberAsDay(Number.parseInt(text, 10)));

/** Of several full dates the finest, since the others are its week or the day of the export; then by their headers. */
function bestDates(columns: readonly Column[]): readonly Column[] {
  if (columns.length < 2) return columns;
  const daysOf = (column: Column): string[] => column.days().filter((day) => day !== "");
  const counts = columns.map((column) => distinct(daysOf(column)));
  const best = bestOf(
    columns.filter((_, i) => 2 * counts[i] >= Math.max(...counts)),
    (column) => column.isExactly("date"),
    (column) => column.means("saleDate"),
    Boolean,
  );
  return distinct(best.map((column) => daysOf(column).join())) === 1 ? [best[0]] : best;
}

/** Whether each year has a row of its own above its months, as in a pivot table's compact form. */
function hasYearRows(column: Column): boolean {
  const [first = "", ...next] = column.filled(3);
  return isYear(first) && next.some(isMonthName);
}

/** "Days" that go up and down are an amount. */
function countsDays(column: Column): boolean {
  const values = /^(days|weeks|months)$/i.test(column.header) ? column.filled().map(Number) : [];
  const steps = values.map((value, i) => Math.sign(value - values[i - 1]));
  return [1, -1].every((sign) => isMostly(steps, (step) => step === sign, 0.15));
}

/** Whether its cells name periods, as "March", "Week 7" and "3" do. */
function holdsLabels(column: Column): boolean {
  if (!column.mostly(namesPeriod, 0.55)) return false;
  const areWhole = column.mostly((text) => /^\d+(\.0|\.\d{4})?$/.test(text));
  return column.kind !== "number" || (areWhole && !column.means("sales", "unitsSold") && !countsDays(column));
}

function findDates(free: readonly Column[]): readonly Column[] {
  const full = free.filter((column) => column.kind === "date" || (isHeaded(column) && column.mostly(isSerial)));
  const hasDays = (): boolean => free.some((column) => column.kind === "number" && column.isExactly("day"));
  if (full.some((column) => !(column.isExactly("month") && hasDays()))) return bestDates(full);
  const headed = (part?: Part) => (column: Column) => column.part === part && isHeaded(column) && holdsLabels(column);
  const unheaded = (column: Column): boolean =>
    hasYearRows(column) || (column.kind === "text" && !column.means("receipt") && holdsLabels(column));
  const finer = (["day", "weekday", "week", "month", undefined] as const).map(headed);
  return bestOf(free, ...finer, unheaded, headed("quarter"), headed("year")).slice(0, 1);
}

export function findDateColumn(columns: Columns): Column | undefined {
  const isAlone = columns.all.length === 1 && columns.all[0].kind !== "date";
  return columns.seek("date", (free) => findDates(free.filter((column) => !isAlone && !column.means(...NO_DATES))));
}

/** A column of years or months that stands beside the labels. */
function partBeside(labels: Column, part: "year" | "month"): Source | undefined {
  const isNamed = (column: Column): boolean => column.part === part && column.kind !== "date";
  const repeatsYears = (column: Column): boolean =>
    part === "year" &&
    Math.abs(column.index - labels.index) === 1 &&
    column.mostly(isYear, 1) &&
    3 * distinct(column.filled()) <= column.texts().length;
  const found = labels.table.seek(part, (free) => bestOf(free, isNamed, repeatsYears).slice(0, 1));
  return found?.texts().includes("") ? filledDown(labels.frame, found.index) : found?.index;
}

/** A row's label, and its year and month where they stand apart from it. */
export function dateSources(date: Column): Source[] {
  const { frame, all } = date.table;
  const { index, part } = date;
  if (hasYearRows(date)) return [index, filledDown(frame, index, isYear)];
  // A pivot table's tabular form writes each date once, above the other rows of its day.
  const count = date === all[0] && all.length > 2 && date.isOutline() ? date.filled().length : 0;
  const isOutline = count > 2 && all[1].filled().length > count;
  if (isOutline) frame.note("filled-down", "each date is written once, so it holds for the rows below it.");
  const label = isOutline ? filledDown(frame, index) : index;
  const hasYear = (text: string): unknown => /^\d{5}/.test(text) || parseDate(text)?.hasYear;
  if (part === "year" || part === "weekday" || date.mostly(hasYear, 0.5)) return [label];
  const sheet = frame.table.sheet ?? "";
  const year = partBeside(date, "year") ?? (isYear(sheet) ? (): string => sheet : undefined);
  const isDayOfMonth = year !== undefined && part === "day" && date.kind === "number";
  return present([label, year, isDayOfMonth ? partBeside(date, "month") : undefined]);
}
