// Which layout a history has.
import { InputError } from "../../../base/input-error.js";
import { quote } from "../../../base/text.js";
import type { Frame } from "../../../inspect/frame.js";
import { withoutHiddenRows } from "../../../inspect/hidden-rows.js";
import { mostCells, sampleRows } from "../../../inspect/sample.js";
import { hasSummaryWord } from "../../../inspect/summary-words.js";
import { isYear } from "../../../table/dates.js";
import { isExactly } from "../../../table/vocabulary/index.js";
import { looseText } from "../../../table/words.js";
import { groupRows } from "../codes.js";
import { findDateColumn, partOf } from "./dating.js";
import { mayBeDemand, namedDemands } from "./demand-column.js";
import { findConditions } from "./filters.js";
import { codeColumnsOf, inferKeys, keyKindOf } from "./keys.js";
import { rowShape } from "./long.js";
import { numberColumns, periodColumns } from "./period-columns.js";
import { HISTORY_ROLES } from "./roles.js";
import { type Base, present, type Shape, unpicked } from "./shape.js";
import { wideShape } from "./wide.js";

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
    isExactly(frame.headers[column], "timeOfDay") ||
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
  frame.rows = withoutHiddenRows(frame, frame.rows);
  const filters = findConditions(frame);
  const baseOf = (keyColumns: readonly (number | undefined)[], by?: readonly string[]): Base => {
    for (const [i, column] of present(keyColumns).entries()) frame.take(i === 0 ? "by" : `by${i + 1}`, column);
    const shared = told?.length === 0 ? inferKeys(frame, others, true) : [];
    return { frame, filters, shared, keyColumns, by: by ?? present(keyColumns).map((column) => frame.headers[column]) };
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
