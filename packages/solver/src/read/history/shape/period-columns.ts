// The columns of a wide history, one for each period.
import { quote } from "../../../base/text.js";
import type { Frame } from "../../../inspect/frame.js";
import { isKnownHeader } from "../../../inspect/header-row.js";
import { hasSummaryWord } from "../../../inspect/summary-words.js";
import { isMonthName, isYear, namesPeriod } from "../../../table/dates.js";
import { wordsOf } from "../../../table/vocabulary/index.js";
import { plainLetters } from "../../../table/words.js";
import { BETWEEN } from "../codes.js";
import { type Column, indicesOf } from "./columns.js";
import { mayBeDemand } from "./demand-column.js";

/** A header with 0 for each number and each month's name. */
function patternOf({ header }: Column): string {
  return plainLetters(header).replace(/\d+|\p{L}{3,}/gu, (part) => (/\d/.test(part) || isMonthName(part) ? "0" : part));
}

/** Of several figures for each period, such as "Qty 1" and "Value 1", those that are the demand. */
function demandsAmong(series: readonly Column[]): readonly Column[] {
  const plain = series.filter(
    (column) => !column.means("money", "figure", "planned", "otherNumber") && !/\p{Sc}/u.test(column.header),
  );
  const counted = plain.filter((column) => column.means("units", "unitsSold"));
  return [counted, plain].find((found) => found.length > 1 && 6 * found.length >= series.length) ?? series;
}

/** The columns whose header names a period, or else those whose headers differ only in a number or a month. */
export function periodColumns(free: readonly Column[]): readonly Column[] {
  const candidates = free.filter(({ header }) => !hasSummaryWord(header));
  const dated = candidates.filter(({ header }) => namesPeriod(header));
  if (dated.length > 1 && 3 * dated.length >= candidates.length) return dated;
  const patterns = candidates.map(patternOf);
  const counts = new Map<string, number>();
  for (const pattern of patterns) counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
  const inSeries = ({ header, kind }: Column, i: number): boolean => {
    const [count, numbers] = [counts.get(patterns[i]) ?? 0, patterns[i].split("0").length - 1];
    // "Sold 2023" and "Sold 2024" among many of "Week 1" are sums.
    const isYearly = numbers === 1 && /^\D*(19|20)\d\d\D*$/.test(header) && 4 * count < patterns.length;
    return numbers > 0 && count > 1 && kind !== "text" && !isYearly;
  };
  const series = demandsAmong(candidates.filter(inSeries));
  // "Q1" and "Q2" among twelve of "Sales 1" are not the periods.
  return (series.length > 2 * dated.length ? [series] : [dated, series]).find((found) => found.length > 1) ?? [];
}

/** For periods whose headers say nothing. */
export function numberColumns(free: readonly Column[]): Column[] {
  return free.filter((one) => mayBeDemand(one) && !isKnownHeader(one.header) && !hasSummaryWord(one.header));
}

/** Each column's label: its header without the words that all share, and the year that a pivot table writes above. */
export function labelsOfColumns(frame: Frame, columns: readonly Column[]): string[] {
  const { grid, top } = frame;
  const headers = columns.map(({ header }) => header);
  const words = headers.map((header) => header.split(/[\s_()]+/));
  const isShared = (word: string): boolean => /^\p{L}*$/u.test(word) && words.every((own) => own.includes(word));
  const labels = headers.every(namesPeriod)
    ? headers
    : words.map((own) => own.filter((word) => !isShared(word)).join(" "));
  const row = [top.headerRow - 1, top.headerRow - 2].find((at) => at >= 0 && isYear(grid.text(at, columns[0].index)));
  const sheet = frame.table.sheet ?? "";
  if (row === undefined)
    return isYear(sheet) && labels.every(isMonthName) ? labels.map((label) => label + BETWEEN + sheet) : labels;
  const years: string[] = [];
  for (const column of frame.headers.keys()) years.push(grid.text(row, column) || (years[column - 1] ?? ""));
  return labels.map((label, i) => label + BETWEEN + years[columns[i].index]);
}

/** As with "North 1", "South 1", "North 2" and "South 2". */
export function askAboutFigures(frame: Frame, columns: readonly Column[]): void {
  const patterns = columns.slice(0, 60).map(patternOf);
  const size = patterns.indexOf(patterns[0], 1);
  const isRegular = size >= 2 && patterns.length >= 3 * size && patterns.every((own, i) => own === patterns[i % size]);
  if (!isRegular || namesPeriod(columns[0].header)) return;
  const only = columns.slice(0, size).map(({ header }, at) => {
    const change = frame.change({ ignore: columns.filter((_, i) => i % size !== at).map((other) => other.header) });
    return [wordsOf(header), { label: `the demand is in the columns such as ${quote(header)}`, change }];
  });
  const message = `${frame.list(indicesOf(columns.slice(0, size)), "and")} look like figures of one period.`;
  const choices = { ...Object.fromEntries(only), sum: "they are summed" };
  frame.log.ask({ code: "figures", place: frame.name, message, choices });
}
