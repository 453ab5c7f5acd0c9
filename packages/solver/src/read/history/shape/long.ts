// A history with a row for each period or sale.
import { InputError } from "../../../base/input-error.js";
import { quote } from "../../../base/text.js";
import type { Frame } from "../../../inspect/frame.js";
import { mostCells, sampleRows, sampleTexts, splitUnit } from "../../../inspect/sample.js";
import { isMonthName } from "../../../table/dates.js";
import { unitName } from "../../../table/units.js";
import { isExactly } from "../../../table/vocabulary/index.js";
import { filledDown, groupRows, type Source, textAt } from "../codes.js";
import { roughDays } from "../days.js";
import { countsBack, positionsOf } from "./cycles.js";
import { type Dating, datingOf, partOf } from "./dating.js";
import { areSingleSales, findDemand, measureOf } from "./demand-column.js";
import { findFeatures } from "./feature-columns.js";
import { isOutline } from "./filters.js";
import { findName, findWatched, keyKindOf } from "./keys.js";
import { findRowKinds } from "./row-kinds.js";
import { type Base, pickedOf, present, type Shape, unpicked, type Watched } from "./shape.js";
import { findSoldOut } from "./sold-out.js";
import { withoutTotalRows } from "./totals.js";

/** A pivot table names a product once. Beside a name of its own, an empty code is another product's. */
function keySources({ frame, keyColumns }: Base, name: number | undefined): Source[] {
  const isNamed = (column: number) => (row: number) =>
    frame.grid.cell(row, column) === "" && frame.grid.cell(row, name ?? column) !== "";
  return present(keyColumns).map((column) => {
    if (!isOutline(frame, column) || sampleRows(frame).some(isNamed(column))) return column;
    frame.note("filled-down", `${quote(frame.headers[column])} is written once, so it holds for the rows below it.`);
    return filledDown(frame, column);
  });
}

/** Whether the labels have no year, and are not plain numbers that have passed the end of any cycle. */
function mayStartAgain(frame: Frame, column: number): boolean {
  const header = frame.headers[column];
  const longest = partOf(header) === "day" ? 366 : 53;
  const isBeyond = (text: string): boolean => /^\d{2,3}$/.test(text) && Number(text) > longest;
  const isCounted = !countsBack(header) && sampleTexts(frame, column).some(isBeyond);
  return !isCounted && positionsOf([sampleTexts(frame, column, 50)], header) !== undefined;
}

/** Labels with no year become positions, so that a week of one year is not summed with that of the next. */
function numbered(
  frame: Frame,
  { column, sources }: Dating,
  rows: Uint32Array,
  groups: readonly Source[],
): Pick<Shape, "labels" | "season"> {
  const labelsOf = (list: readonly number[]): string[] => list.map((row) => textAt(sources[0], frame.grid, row));
  const own = groupRows(frame, rows, groups);
  // Where the products take turns, the table as a whole is in the order of time.
  const isInterleaved = own.some((list, i) => i > 0 && list[0] < (own[i - 1].at(-1) as number));
  const lists = isInterleaved ? [[...rows]] : own;
  const header = frame.headers[column];
  const found = positionsOf(lists.map(labelsOf), header);
  if (!found) return { labels: sources };
  const positions = new Float64Array(frame.grid.height);
  for (const [i, list] of lists.entries())
    for (const [at, row] of list.entries()) positions[row] = found.positions[i][at];
  const label = (row: number): string => (Number.isNaN(positions[row]) ? labelsOf([row])[0] : String(positions[row]));
  return { labels: [label], season: found.season ?? (partOf(header) === "weekday" ? 7 : undefined) };
}

/** A row for each period or sale: with one column of demand, or with one for each product. */
export function rowShape(base: Base, date: number | undefined, products?: readonly number[]): Shape {
  const { frame, keyColumns } = base;
  const { headers, settings } = frame;
  const dating = date === undefined ? undefined : datingOf(frame, date);
  for (const column of products ?? []) frame.used.add(column);
  const flag = frame.columns.some((column) => frame.means(column, "soldOut")) ? findSoldOut(frame) : undefined;
  const demand = products ? undefined : findDemand(frame, date, pickedOf(base));
  if (demand !== undefined && frame.table.mergedColumns?.has(demand))
    throw new InputError(
      frame.name,
      `the column ${quote(headers[demand])} has merged cells, which would count once for each row. Unmerge them.`,
    );
  const soldOut = flag ?? (products && !frame.roles.has("soldOut") ? undefined : findSoldOut(frame));
  const areSales = !products && date !== undefined && (demand === undefined || areSingleSales(frame, date));
  const beside = unpicked(base).filter((column, i) => i === 0 || frame.kind(column) !== "number");
  const kinds = products
    ? []
    : findRowKinds(frame, unpicked(base), { keys: present(keyColumns), date, demand, areSales });
  const amounts = products ?? present([demand]);
  const features = findFeatures(
    frame,
    unpicked(base).filter((column) => kinds.every((kind) => kind.column !== column)),
    amounts,
  );
  const name = findName(frame, present(keyColumns));
  const keys = keySources(base, name);
  const free = frame.free().filter((column) => kinds.every((kind) => kind.column !== column));
  const sourceOf = (column: number): Source =>
    base.filters.find((filter) => filter.column === column)?.source ?? column;
  const cells = [...keys, ...(dating?.sources ?? [])];
  const mixing = new Set([
    ...base.shared.filter((column) => free.includes(column)),
    ...findWatched(frame, free, present(keyColumns), cells),
  ]);
  const watched: Watched[] = [...mixing].map((column) => ({ column, source: sourceOf(column) }));
  const groups = [...keys, ...watched.map(({ source }) => source), ...base.filters.map(({ source }) => source)];
  if (demand !== undefined) watched.push(...unitsOf(frame, demand));

  const isYearless = dating?.sources.length === 1 && mayStartAgain(frame, dating.column);
  const isCountdown =
    dating &&
    mostCells(frame, dating.column, (text) => /^\p{L}{1,4}-\d{1,3}$/u.test(text) && !isMonthName(text.split("-")[0]));
  const isByRow = !dating || settings.every === "row" || isCountdown;
  if (isByRow || isYearless) frame.loadWhole();
  const label = dating?.sources[0] ?? beside.find((column) => frame.kind(column) !== "number");
  const rows = withoutTotalRows(frame, {
    keys,
    groups,
    amounts,
    label,
    beside: beside.filter((column) => column !== label && frame.kind(column) !== "number"),
  });
  const periods =
    !dating || isCountdown ? {} : isYearless ? numbered(frame, dating, rows, groups) : { labels: dating.sources };
  return {
    ...base,
    ...periods,
    ...(isByRow && { labels: undefined }),
    layout: products ? "columns" : "long",
    keys,
    name,
    rows: isByRow && periods.labels ? oldestFirst(frame, rows, periods.labels) : rows,
    measures: products?.map((column) => ({ column, key: headers[column] })) ?? [{ column: demand }],
    date,
    part: date === undefined || isYearless ? undefined : partOf(headers[date]),
    isOrdered: dating !== undefined,
    areSales,
    filters: [...base.filters, ...kinds],
    watched,
    soldOut,
    features,
  };
}

function oldestFirst(frame: Frame, rows: Uint32Array, labels: readonly Source[]): Uint32Array {
  const days = roughDays(frame, rows.subarray(0, 200), labels);
  const count = (sign: number): number => days.filter((day, i) => sign * (day - days[i - 1]) > 0).length;
  return count(-1) > count(1) ? rows.slice().reverse() : rows;
}

/** The unit of each row, unless the demand is already in the stock's unit. */
function unitsOf(frame: Frame, demand: number): Watched[] {
  if (frame.means(demand, "baseQuantity")) return [];
  if (mostCells(frame, demand, splitUnit, 0.01)) {
    frame.loadWhole();
    return [{ column: demand, source: (row) => splitUnit(frame.grid.text(row, demand))?.unit ?? "", isUnit: true }];
  }
  // A single letter may be a size.
  const isUnitWord = (text: string): unknown => text.length > 1 && unitName(text.toLowerCase());
  const isUnit = (column: number): boolean =>
    frame.kind(column) === "text"
      ? frame.means(column, "unitOfSale") || (!keyKindOf(frame, column) && mostCells(frame, column, isUnitWord, 1))
      : isExactly(frame.headers[column], "weight") && !measureOf(frame.headers[demand]);
  const column = frame.seek("unit", (free) => free.filter(isUnit).slice(0, 1));
  return column === undefined ? [] : [{ column, source: column, isUnit: true }];
}
