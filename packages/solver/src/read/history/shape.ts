// How a table's cells become (product, period, quantity), whatever its layout.
import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import type { HistoryLayout } from "../../dataset/settings.js";
import type { Frame } from "../../inspect/frame.js";
import { hasSummaryWord } from "../../inspect/summary-words.js";
import { isMonthName, isYear } from "../../table/dates.js";
import { isExactly } from "../../table/vocabulary/index.js";
import { looseText } from "../../table/words.js";
import { filledDown, groupRows, type Source, textAt } from "./codes.js";
import { positionsOf } from "./cycles.js";
import { type Dating, datingOf, findDateColumn, type Part, partOf } from "./dating.js";
import { areAllDates, roughDays } from "./days.js";
import { areSingleSales, findDemand, mayBeDemand, namedDemands } from "./demand-column.js";
import { findFeatures } from "./feature-columns.js";
import { type Filter, findConditions, findRowKinds, isOutline } from "./filters.js";
import { codeColumnsOf, findWatched, inferKeys, keyKindOf } from "./keys.js";
import { askAboutFigures, labelsOfColumns, numberColumns, periodColumns } from "./period-columns.js";
import { HISTORY_ROLES } from "./roles.js";
import { mostCells, sampleRows, splitUnit } from "./sample.js";
import { findSoldOut, type SoldOutColumn } from "./sold-out.js";
import { withoutTotalColumns, withoutTotalRows } from "./totals.js";

/** A column of amounts. Its header may add to the key of its rows, or to their label. */
export interface Measure {
  /** Absent where the rows are counted. */
  readonly column?: number;
  readonly key?: string;
  readonly label?: string;
}

/** A column that must have one text in all rows of a series. */
export interface Watched {
  readonly column: number;
  readonly source: Source;
  readonly isUnit?: boolean;
}

export interface Shape {
  readonly frame: Frame;
  readonly layout: HistoryLayout;
  readonly by: readonly string[];
  /** The key's columns. With a column for each product, the one of `by` that the headers stand for is absent. */
  readonly keyColumns: readonly (number | undefined)[];
  readonly keys: readonly Source[];
  readonly name?: number;
  /** The rows that are read, unless the file is read in blocks. */
  readonly rows: Uint32Array;
  readonly measures: readonly Measure[];
  /** What says which period a row is. Absent where each of a product's rows is its next period. */
  readonly labels?: readonly Source[];
  readonly date?: number;
  readonly part?: Part;
  readonly season?: number;
  readonly isOrdered: boolean;
  readonly areSales?: boolean;
  readonly filters: readonly Filter[];
  readonly watched: readonly Watched[];
  readonly soldOut?: SoldOutColumn;
  readonly features: readonly number[];
}

/** What every layout has. */
type Base = Pick<Shape, "frame" | "by" | "keyColumns" | "filters">;

const present = (columns: readonly (number | undefined)[]): number[] =>
  columns.filter((column) => column !== undefined);
const pickedOf = ({ filters }: Base): number[] => filters.map(({ column }) => column);
const unpicked = (base: Base): number[] => base.frame.free().filter((column) => !pickedOf(base).includes(column));

function findName({ frame, keyColumns }: Base): number | undefined {
  const isName = (column: number): boolean => keyKindOf(frame, column) === "name" && frame.kind(column) === "text";
  const hasProduct = present(keyColumns).some((column) => keyKindOf(frame, column) !== "location");
  return hasProduct ? frame.seek("name", (free) => free.filter(isName).slice(0, 1)) : undefined;
}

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
function rowShape(base: Base, date: number | undefined, products?: readonly number[]): Shape {
  const { frame, keyColumns } = base;
  const { headers, settings } = frame;
  const dating = date === undefined ? undefined : datingOf(frame, date);
  for (const column of products ?? []) frame.used.add(column);
  const flag = frame.columns.some((column) => frame.means(column, "soldOut")) ? findSoldOut(frame) : undefined;
  const demand = products ? undefined : findDemand(frame, date, pickedOf(base));
  const soldOut = flag ?? (products && !frame.roles.has("soldOut") ? undefined : findSoldOut(frame));
  const areSales = !products && date !== undefined && (demand === undefined || areSingleSales(frame, date));
  const beside = unpicked(base).filter((column, i) => i === 0 || frame.kind(column) !== "number");
  const kinds = products ? [] : findRowKinds(frame, unpicked(base), demand, areSales);
  const amounts = products ?? present([demand]);
  const features = findFeatures(
    frame,
    unpicked(base).filter((column) => kinds.every((kind) => kind.column !== column)),
    amounts,
  );
  const name = findName(base);
  const keys = keySources(base, name);
  const free = frame.free().filter((column) => kinds.every((kind) => kind.column !== column));
  const sourceOf = (column: number): Source =>
    base.filters.find((filter) => filter.column === column)?.source ?? column;
  const watched: Watched[] = findWatched(frame, free, present(keyColumns), [...keys, ...(dating?.sources ?? [])]).map(
    (column) => ({ column, source: sourceOf(column) }),
  );
  const groups = [...keys, ...watched.map(({ source }) => source), ...base.filters.map(({ source }) => source)];
  if (demand !== undefined) watched.push(...unitsOf(frame, demand));

  const isYearless =
    dating?.sources.length === 1 &&
    mostCells(frame, dating.column, (text) => positionsOf([[text]], "") ?? /^\p{L}+-\d+$/u.test(text), 0.5);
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
  const isUnit = (column: number): boolean => frame.means(column, "unitOfSale") && frame.kind(column) === "text";
  const column = frame.seek("unit", (free) => free.filter(isUnit).slice(0, 1));
  return column === undefined ? [] : [{ column, source: column, isUnit: true }];
}

/** A row for each product, and perhaps year, and a column for each period. */
function wideShape(base: Base, candidates: readonly number[]): Shape {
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
  const isNumbered = found && !found.positions[0].some(Number.isNaN);
  const labels = areDates ? written : written.map((_, i) => String(isNumbered ? found.positions[0][i] : i));
  const [first, last] = [columns[0], columns[columns.length - 1]].map((column) => quote(frame.headers[column]));
  frame.note("layout", `the ${columns.length} columns from ${first} to ${last} are the periods.`);
  const name = findName(base);
  const keys = present(keyColumns).map((column, i, all) =>
    (i < all.length - 1 || year !== undefined) && isOutline(frame, column) ? filledDown(frame, column) : column,
  );
  const lead = present([year, keys.length === 0 ? frame.columns[0] : undefined]).filter(
    (column) => !columns.includes(column),
  );
  const rows = frame.rows.filter((row) => !lead.some((column) => hasSummaryWord(frame.grid.text(row, column))));
  const free = frame.free();
  const watched =
    keys.length === 0 && free.length > 0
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

/** The columns of the periods, if the table has a row for each product. */
function wideColumns(base: Base, isSingle: boolean): readonly number[] | undefined {
  const { frame, keyColumns } = base;
  const { layout, features = [] } = frame.settings;
  const isTold = ["demand", "date", "soldOut"].some((role) => frame.roles.has(role)) || features.length > 0;
  if (layout === undefined ? isTold || !frame.hasHeader : layout !== "wide") return undefined;
  const free = unpicked(base);
  const named = periodColumns(frame, free);
  if (layout === "wide") return named.length > 0 ? named : numberColumns(frame, free);
  const others = free.filter((column) => !named.includes(column));
  const keys = present(keyColumns);
  const rows = sampleRows(frame);
  const isUnique = keys.length > 0 && groupRows(frame, rows, keys).length === rows.length;
  // "Shop 1" and "Shop 2" beside the dates are no periods.
  const isLabel = (column: number): boolean =>
    frame.kind(column) === "date" ||
    (isExactly(frame.headers[column], "date") && partOf(frame.headers[column]) !== "year");
  if (others.some(isLabel) && !(isUnique && named.length > 2)) return undefined;
  const hasDemand = namedDemands(frame, others).length > 0;
  if (named.length >= (isSingle ? 3 : 2) && (!hasDemand || isUnique || named.length >= 12)) return named;
  const numbers = numberColumns(frame, free);
  return isUnique && !hasDemand && numbers.length > 1 ? numbers : undefined;
}

/** The columns of the products, if each has its own; and what the other files call their codes. */
function productColumns(base: Base, others: readonly Frame[]): { columns: number[]; header?: string } | undefined {
  const { frame } = base;
  const { headers, settings } = frame;
  if (settings.layout === undefined ? frame.roles.has("demand") || !frame.hasHeader : settings.layout !== "columns")
    return undefined;
  const free = unpicked(base);
  const isListed = (texts: ReadonlySet<string>) => (column: number) =>
    frame.kind(column) !== "text" && texts.has(looseText(headers[column]));
  const theirs = codeColumnsOf(others).find(({ texts }) => free.some(isListed(texts)));
  const isFlag = (column: number): boolean =>
    frame.means(column, "soldOut") || frame.means(column, "holiday") || frame.means(column, "promotion");
  const columns = free.filter(
    (column) =>
      (theirs && isListed(theirs.texts)(column)) ||
      (mayBeDemand(frame, column) && !hasSummaryWord(headers[column]) && !isFlag(column)),
  );
  const looksLong =
    namedDemands(frame, free).some(
      (column) =>
        isExactly(headers[column], "unitsSold") || isExactly(headers[column], "sales") || frame.means(column, "orders"),
    ) || free.some((column) => /code|name/.test(keyKindOf(frame, column) ?? ""));
  if (!theirs && !(settings.layout && columns.length > 0) && (columns.length < 2 || looksLong)) return undefined;
  if (new Set(columns.map((column) => headers[column])).size < columns.length)
    for (const column of columns) frame.find(headers[column]);
  frame.note(
    "layout",
    `each row is a period, and the ${columns.length} columns ${frame.list(columns, "and")} are the products.`,
  );
  return { columns, header: theirs?.header };
}

/** Finds what a history's columns are. `told` are the key's headers, if they are known. */
export function shapeOf(frame: Frame, told: readonly string[] | undefined, others: readonly Frame[]): Shape {
  frame.takeNamed(Object.keys(HISTORY_ROLES));
  for (const header of frame.settings.features ?? []) {
    const column = frame.require(header, "a feature");
    if (column === frame.roles.get("demand"))
      throw new InputError("settings.features", `found ${quote(header)}, which is the demand itself.`);
    frame.used.add(column);
  }
  const filters = findConditions(frame);
  const baseOf = (keyColumns: readonly (number | undefined)[], by?: readonly string[]): Base => {
    for (const [i, column] of present(keyColumns).entries()) frame.take(i === 0 ? "by" : `by${i + 1}`, column);
    return { frame, filters, keyColumns, by: by ?? present(keyColumns).map((column) => frame.headers[column]) };
  };
  const base = baseOf(told?.map((header) => frame.find(header)) ?? inferKeys(frame, others), told);
  const lacking = base.by.filter((_, i) => base.keyColumns[i] === undefined);
  const periods = wideColumns(base, base.by.length === 0);
  if (periods && lacking.length === 0) {
    const [first] = frame
      .free()
      .filter((column) => !periods.includes(column) && !mostCells(frame, column, isYear, 0.5));
    return wideShape(told || base.by.length > 0 || first !== frame.columns[0] ? base : baseOf([first]), periods);
  }
  const date = findDateColumn(frame);
  const mayHaveColumns = told ? lacking.length === 1 : base.by.length === 0;
  const products = mayHaveColumns && !periods ? productColumns(base, others) : undefined;
  if (products)
    return rowShape(told ? base : baseOf([undefined], [products.header ?? "product"]), date, products.columns);
  if (lacking.length > 0) frame.require(lacking[0], "the products");
  return rowShape(base, date);
}
