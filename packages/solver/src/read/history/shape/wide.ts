import { quote } from "../../../base/text.js";
import { mostCells } from "../../../inspect/sample.js";
import { hasSummaryWord } from "../../../inspect/summary-words.js";
import { isMonthName, isYear } from "../../../table/dates.js";
import { filledDown } from "../codes.js";
import { areAllDates } from "../days.js";
import { positionsOf } from "./cycles.js";
import { isOutline } from "./filters.js";
import { findName, findWatched } from "./keys.js";
import { askAboutFigures, labelsOfColumns } from "./period-columns.js";
import { type Base, present, type Shape } from "./shape.js";
import { withoutTotalColumns } from "./totals.js";

/** A row for each product, and perhaps year, and a column for each period. */
export function wideShape(base: Base, candidates: readonly number[]): Shape {
  const { frame, keyColumns } = base;
  frame.loadWhole();
  const columns = withoutTotalColumns(frame, candidates);
  for (const column of candidates) frame.used.add(column);
  askAboutFigures(frame, columns);
  const written = labelsOfColumns(frame, columns);
  const holdsYears = (column: number): boolean => column < columns[0] && mostCells(frame, column, isYear, 0.5);
  const year = written.every(isMonthName)
    ? frame.seek("year", (free) => free.filter(holdsYears).slice(0, 1))
    : undefined;
  const found = year === undefined ? positionsOf([written], frame.headers[columns[0]]) : undefined;
  const isOrdered = year !== undefined || found !== undefined || written.some((label) => /\d/.test(label));
  const areDates = year !== undefined || (!found && areAllDates(frame, written));
  const numbers = found?.positions[0].some(Number.isNaN) ? undefined : found?.positions[0];
  // A total that is numbered like a period leaves no gap.
  const ranks = columns.length < candidates.length && numbers ? [...new Set(numbers)].sort((a, b) => a - b) : undefined;
  const positions = numbers?.map((number) => ranks?.indexOf(number) ?? number);
  const labels = areDates ? written : written.map((_, i) => String(positions?.[i] ?? i));
  const [first, last] = [columns[0], columns[columns.length - 1]].map((column) => quote(frame.headers[column]));
  frame.note("layout", `the ${columns.length} columns from ${first} to ${last} are the periods.`);
  const name = findName(frame, present(keyColumns));
  const keys = present(keyColumns).map((column, i, all) =>
    (i < all.length - 1 || year !== undefined) && isOutline(frame, column) ? filledDown(frame, column) : column,
  );
  const lead = present([year, keys.length === 0 ? frame.columns[0] : undefined]).filter(
    (column) => !columns.includes(column),
  );
  const rows = frame.rows.filter((row) => !lead.some((column) => hasSummaryWord(frame.grid.text(row, column))));
  const free = frame.free();
  const watched =
    keys.length === 0 && free[0] < columns[0]
      ? [free[0], ...findWatched(frame, free.slice(1), [])]
      : findWatched(frame, free, []);
  return {
    ...base,
    layout: "wide",
    keys,
    name,
    rows: rows.length > 0 ? rows : frame.rows,
    measures: columns.map((column, i) => ({ column, label: labels[i] })),
    labels: present([year]),
    part: areDates && columns.every((column) => frame.means(column, "week")) ? "week" : undefined,
    season: found?.season,
    isOrdered,
    watched: watched.map((column) => ({ column, source: column })),
    features: [],
  };
}
