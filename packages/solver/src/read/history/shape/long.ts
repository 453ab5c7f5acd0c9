// A history with a row for each period or sale.
import { InputError } from "../../../base/input-error.js";
import { quote } from "../../../base/text.js";
import type { Frame } from "../../../inspect/frame.js";
import { splitUnit } from "../../../inspect/sample.js";
import { isMonthName } from "../../../table/dates.js";
import { unitName } from "../../../table/units.js";
import { filledDown, groupRows, type Source, textAt } from "../codes.js";
import { roughDays } from "../days.js";
import { type Column, type Columns, indicesOf, present } from "./columns.js";
import { countsBack, positionsOf } from "./cycles.js";
import { dateSources } from "./dating.js";
import { areSingleSales, findDemand, measureOf } from "./demand-column.js";
import { findFeatures } from "./feature-columns.js";
import type { Filter } from "./filters.js";
import { findName, findWatched } from "./keys.js";
import { findRowKinds } from "./row-kinds.js";
import type { Layout, Watched } from "./shape.js";
import { findSoldOut } from "./sold-out.js";
import { withoutTotalRows } from "./totals.js";

/** A pivot table names a product once. Beside a name of its own, an empty code is another product's. */
function keySource(key: Column, name: Column | undefined): Source {
  const isNamed = (names: string[] = []): boolean => key.texts().some((code, i) => code === "" && names[i]);
  if (!key.isOutline() || isNamed(name?.texts())) return key.index;
  key.frame.note("filled-down", `${quote(key.header)} is written once, so it holds for the rows below it.`);
  return filledDown(key.frame, key.index);
}

/** Whether the labels have no year, and are not plain numbers that have passed the end of any cycle. */
function mayStartAgain(date: Column): boolean {
  if (!positionsOf([date.filled(50)], date.header)) return false;
  const longest = date.part === "day" ? 366 : 53;
  return countsBack(date.header) || !date.texts().some((text) => /^\d{2,3}$/.test(text) && Number(text) > longest);
}

/** Labels with no year become positions, so that a week of one year is not summed with that of the next. */
function numbered(
  { frame, header, part }: Column,
  source: Source,
  rows: Uint32Array,
  groups: readonly Source[],
): Pick<Layout, "labels" | "season"> {
  const labelOf = (row: number): string => textAt(source, frame.grid, row);
  const own = groupRows(frame, rows, groups);
  // Where the products take turns, the table as a whole is in the order of time.
  const isInterleaved = own.some((list, i) => i > 0 && list[0] < (own[i - 1].at(-1) as number));
  const lists = isInterleaved ? [[...rows]] : own;
  const labels = lists.map((list) => list.map(labelOf));
  const found = positionsOf(labels, header);
  if (!found) return { labels: [source] };
  const positions = new Float64Array(frame.grid.height);
  for (const [i, list] of lists.entries())
    for (const [at, row] of list.entries()) positions[row] = found.positions[i][at];
  const label = (row: number): string => (Number.isNaN(positions[row]) ? labelOf(row) : String(positions[row]));
  return { labels: [label], season: found.season ?? (part === "weekday" ? 7 : undefined) };
}

function oldestFirst(frame: Frame, rows: Uint32Array, labels: readonly Source[]): Uint32Array {
  const days = roughDays(frame, rows.subarray(0, 200), labels);
  const count = (sign: number): number => days.filter((day, i) => sign * (day - days[i - 1]) > 0).length;
  return count(-1) > count(1) ? rows.slice().reverse() : rows;
}

/** The unit of each row, unless the demand is already in the stock's unit. */
function unitsOf(demand: Column): Watched[] {
  const { frame, index } = demand;
  if (demand.means("baseQuantity")) return [];
  if (demand.mostly(splitUnit, 0.01)) {
    frame.loadWhole();
    return [{ column: index, source: (row) => splitUnit(frame.grid.text(row, index))?.unit ?? "", isUnit: true }];
  }
  // A single letter may be a size.
  const isUnitWord = (text: string): unknown => text.length > 1 && unitName(text.toLowerCase());
  const unit = demand.table.seekFirst("unit", (column) =>
    column.kind === "text"
      ? column.means("unitOfSale") || (!column.keyKind && column.mostly(isUnitWord, 1))
      : column.isExactly("weight") && !measureOf(demand.header),
  );
  return unit ? [{ column: unit.index, source: unit.index, isUnit: true }] : [];
}

/** With one column of demand, or with one for each of `products`. `shared` look like keys, and are watched. */
export function longLayout(
  columns: Columns,
  filters: readonly Filter[],
  { date, products, shared }: { date?: Column; products?: readonly Column[]; shared: readonly Column[] },
): Layout {
  const { frame } = columns;
  const sources = date ? dateSources(date) : [];
  for (const { index } of products ?? []) frame.used.add(index);
  // "Sold out" is taken before it can be the demand. A stock is judged against the demand, and so after it.
  const flag = columns.all.some((column) => column.means("soldOut")) ? findSoldOut(columns) : undefined;
  const demand = products ? undefined : findDemand(columns, date);
  if (demand && frame.table.mergedColumns?.has(demand.index))
    throw new InputError(
      frame.name,
      `the column ${quote(demand.header)} has merged cells, which would count once for each row. Unmerge them.`,
    );
  const soldOut = flag ?? (products && !frame.roles.has("soldOut") ? undefined : findSoldOut(columns));
  const areSales = !products && !!date && (!demand || areSingleSales(date));
  const beside = indicesOf(columns.open().filter(({ kind }) => kind !== "number"));
  const kinds = products ? [] : findRowKinds(columns, { date, demand, areSales });
  const isUnjudged = ({ index }: Column): boolean => kinds.every(({ column }) => column !== index);
  const amounts = indicesOf(products ?? present([demand]));
  const features = findFeatures(frame, columns.open().filter(isUnjudged), amounts);
  const name = findName(columns);
  const keys = columns.keys.map((key) => keySource(key, name));

  const free = columns.free().filter(isUnjudged);
  const mixing = findWatched(columns, free, date && [...keys, ...sources]);
  const watched = indicesOf([...new Set([...shared.filter((column) => free.includes(column)), ...mixing])]).map(
    (column) => ({ column, source: filters.find((filter) => filter.column === column)?.source ?? column }),
  );
  const groups = [...keys, ...[...watched, ...filters].map(({ source }) => source)];
  const units = demand ? unitsOf(demand) : [];

  const isYearless = date && sources.length === 1 && mayStartAgain(date);
  // "W-12" may be the twelfth week, or twelve weeks ago, so only the table's own order can tell.
  const isCountdown = date?.mostly((text) => /^\p{L}{1,4}-\d{1,3}$/u.test(text) && !isMonthName(text.split("-")[0]));
  const isLabelled = date && !isCountdown;
  const isByRow = !isLabelled || frame.settings.every === "row";
  if (isByRow || isYearless) frame.loadWhole();
  const label = date ? sources[0] : beside.shift();
  const rows = withoutTotalRows(frame, { keys, groups, amounts, label, beside });
  const { labels = sources, season } = isLabelled && isYearless ? numbered(date, sources[0], rows, groups) : {};
  return {
    layout: products ? "columns" : "long",
    keys,
    name: name?.index,
    rows: isByRow && isLabelled ? oldestFirst(frame, rows, labels) : rows,
    measures: products?.map(({ index, header }) => ({ column: index, key: header })) ?? [{ column: demand?.index }],
    labels: isByRow ? undefined : labels,
    season,
    date: date?.index,
    part: isYearless ? undefined : date?.part,
    isOrdered: date !== undefined,
    areSales,
    filters: [...filters, ...kinds],
    watched: [...watched, ...units],
    soldOut,
    features,
  };
}
