// A history with a row for each product, and perhaps year, and a column for each period.
import { quote } from "../../../base/text.js";
import { hasSummaryWord } from "../../../inspect/summary-words.js";
import { isMonthName, isYear } from "../../../table/dates.js";
import { filledDown } from "../codes.js";
import { areAllDates } from "../days.js";
import { type Column, type Columns, indicesOf, present } from "./columns.js";
import { positionsOf } from "./cycles.js";
import type { Filter } from "./filters.js";
import { findName, ofKind } from "./keys.js";
import { askAboutFigures, labelsOfColumns } from "./period-columns.js";
import type { Layout } from "./shape.js";
import { withoutTotalColumns } from "./totals.js";

export function wideLayout(columns: Columns, filters: readonly Filter[], candidates: readonly Column[]): Layout {
  const { frame, keys } = columns;
  frame.loadWhole();
  const periods = withoutTotalColumns(frame, candidates);
  const [first, last] = [periods[0], periods[periods.length - 1]];
  for (const { index } of candidates) frame.used.add(index);
  askAboutFigures(frame, periods);
  const written = labelsOfColumns(frame, periods);
  const holdsYears = (column: Column): boolean => column.index < first.index && column.mostly(isYear, 0.5);
  const year = written.every(isMonthName) ? columns.seekFirst("year", holdsYears) : undefined;
  const found = year ? undefined : positionsOf([written], first.header);
  const areDates = year !== undefined || (!found && areAllDates(frame, written));
  const numbers = found?.positions[0].some(Number.isNaN) ? undefined : found?.positions[0];
  // A total that is numbered like a period leaves no gap.
  const ranks = periods.length < candidates.length && numbers ? [...new Set(numbers)].sort((a, b) => a - b) : undefined;
  const positions = numbers?.map((number) => ranks?.indexOf(number) ?? number);
  const labels = areDates ? written : written.map((_, i) => String(positions?.[i] ?? i));
  const span = `from ${quote(first.header)} to ${quote(last.header)}`;
  frame.note("layout", `the ${periods.length} columns ${span} are the periods.`);
  const name = findName(columns);
  const lead = present([year, keys.length === 0 ? columns.all[0] : undefined]).filter((one) => !periods.includes(one));
  const rows = frame.rows.filter((row) => !lead.some(({ index }) => hasSummaryWord(frame.grid.text(row, index))));
  const free = columns.free();
  const isLead = keys.length === 0 && free[0]?.index < first.index;
  const watched = new Set([
    ...(isLead ? [free[0]] : []),
    ...ofKind(free, "location"),
    ...free.filter(({ kind }) => kind === "text"),
  ]);
  return {
    layout: "wide",
    keys: keys.map((key, i) =>
      (i < keys.length - 1 || year) && key.isOutline() ? filledDown(frame, key.index) : key.index,
    ),
    name: name?.index,
    rows: rows.length > 0 ? rows : frame.rows,
    measures: periods.map(({ index }, i) => ({ column: index, label: labels[i] })),
    labels: present([year?.index]),
    part: areDates && periods.every((column) => column.means("week")) ? "week" : undefined,
    season: found?.season,
    isOrdered: year !== undefined || found !== undefined || written.some((label) => /\d/.test(label)),
    filters,
    watched: indicesOf([...watched]).map((column) => ({ column, source: column })),
    features: [],
  };
}
