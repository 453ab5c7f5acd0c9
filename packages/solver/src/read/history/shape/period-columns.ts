// The columns of a wide history, one for each period.
import { quote } from "../../../base/text.js";
import type { Frame } from "../../../inspect/frame.js";
import { isKnownHeader } from "../../../inspect/header-row.js";
import { hasSummaryWord } from "../../../inspect/summary-words.js";
import { isMonthName, isYear, namesPeriod } from "../../../table/dates.js";
import { type Meaning, wordsOf } from "../../../table/vocabulary/index.js";
import { plainLetters } from "../../../table/words.js";
import { BETWEEN } from "../codes.js";
import { mayBeDemand } from "./demand-column.js";

const NOT_DEMAND: readonly Meaning[] = ["money", "figure", "planned", "otherNumber"];

/** A header with 0 for each number and each month's name. */
function patternOf(header: string): string {
  return plainLetters(header).replace(/\d+|\p{L}{3,}/gu, (part) => (/\d/.test(part) || isMonthName(part) ? "0" : part));
}

/** Of several figures for each period, such as "Qty 1" and "Value 1", those that are the demand. */
function demandsAmong(frame: Frame, series: readonly number[]): readonly number[] {
  const plain = series.filter(
    (column) => !NOT_DEMAND.some((meaning) => frame.means(column, meaning)) && !/\p{Sc}/u.test(frame.headers[column]),
  );
  const counted = plain.filter((column) => frame.means(column, "units") || frame.means(column, "unitsSold"));
  return [counted, plain].find((found) => found.length > 1 && 6 * found.length >= series.length) ?? series;
}

/** The columns whose header names a period, or else those whose headers differ only in a number or a month. */
export function periodColumns(frame: Frame, free: readonly number[]): readonly number[] {
  const { headers } = frame;
  const candidates = free.filter((column) => !hasSummaryWord(headers[column]));
  const dated = candidates.filter((column) => namesPeriod(headers[column]));
  if (dated.length > 1 && 3 * dated.length >= candidates.length) return dated;
  const patterns = new Map(candidates.map((column) => [column, patternOf(headers[column])]));
  const counts = new Map<string, number>();
  for (const pattern of patterns.values()) counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
  const inSeries = (column: number): boolean => {
    const pattern = patterns.get(column) ?? "";
    const count = counts.get(pattern) ?? 0;
    // "Sold 2023" and "Sold 2024" among many of "Week 1" are sums.
    const isYearly = /^\D*(19|20)\d\d\D*$/.test(headers[column]) && pattern.split("0").length === 2;
    return (
      pattern.includes("0") && count > 1 && frame.kind(column) !== "text" && !(isYearly && 4 * count < patterns.size)
    );
  };
  const series = demandsAmong(frame, candidates.filter(inSeries));
  // "Q1" and "Q2" among twelve of "Sales 1" are not the periods.
  return (series.length > 2 * dated.length ? [series] : [dated, series]).find((found) => found.length > 1) ?? [];
}

/** For periods whose headers say nothing. */
export function numberColumns(frame: Frame, free: readonly number[]): number[] {
  return free.filter(
    (column) =>
      mayBeDemand(frame, column) && !isKnownHeader(frame.headers[column]) && !hasSummaryWord(frame.headers[column]),
  );
}

/** Each column's label: its header without the words that all share, and the year that a pivot table writes above. */
export function labelsOfColumns(frame: Frame, columns: readonly number[]): string[] {
  const { grid, top } = frame;
  const headers = columns.map((column) => frame.headers[column]);
  const isPlain = headers.every(namesPeriod);
  const words = isPlain ? [] : headers.map((header) => header.split(/[\s_()]+/));
  const isShared = (word: string): boolean => /^\p{L}*$/u.test(word) && words.every((own) => own.includes(word));
  const labels = isPlain ? headers : words.map((own) => own.filter((word) => !isShared(word)).join(" "));
  const row = [top.headerRow - 1, top.headerRow - 2].find(
    (above) => above >= 0 && isYear(grid.text(above, columns[0])),
  );
  const sheet = frame.table.sheet ?? "";
  if (row === undefined)
    return isYear(sheet) && labels.every(isMonthName) ? labels.map((label) => label + BETWEEN + sheet) : labels;
  const years: string[] = [];
  for (const column of frame.headers.keys()) years.push(grid.text(row, column) || (years[column - 1] ?? ""));
  return labels.map((label, i) => label + BETWEEN + years[columns[i]]);
}

/** As with "North 1", "South 1", "North 2" and "South 2". */
export function askAboutFigures(frame: Frame, columns: readonly number[]): void {
  const patterns = columns.slice(0, 60).map((column) => patternOf(frame.headers[column]));
  const size = patterns.indexOf(patterns[0], 1);
  const isRegular = size >= 2 && patterns.length >= 3 * size && patterns.every((own, i) => own === patterns[i % size]);
  if (!isRegular || namesPeriod(frame.headers[columns[0]])) return;
  const only = columns.slice(0, size).map((column, at) => {
    const ignore = columns.filter((_, i) => i % size !== at).map((other) => frame.headers[other]);
    const label = `the demand is in the columns such as ${quote(frame.headers[column])}`;
    return [wordsOf(frame.headers[column]), { label, change: frame.change({ ignore }) }];
  });
  frame.log.ask({
    code: "figures",
    place: frame.name,
    message: `${frame.list(columns.slice(0, size), "and")} look like figures of one period.`,
    choices: { ...Object.fromEntries(only), sum: "they are summed" },
  });
}
