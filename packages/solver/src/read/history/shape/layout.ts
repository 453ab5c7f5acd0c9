// Which layout a history has.
import { InputError } from "../../../base/input-error.js";
import { quote } from "../../../base/text.js";
import type { Frame } from "../../../inspect/frame.js";
import { withoutHiddenRows } from "../../../inspect/hidden-rows.js";
import { sampleRows } from "../../../inspect/sample.js";
import { hasSummaryWord } from "../../../inspect/summary-words.js";
import { isYear } from "../../../table/dates.js";
import { looseText } from "../../../table/words.js";
import { type Column, Columns, distinct, indicesOf, present, textsOf } from "./columns.js";
import { findDateColumn } from "./dating.js";
import { mayBeDemand, namedDemands } from "./demand-column.js";
import { findConditions } from "./filters.js";
import { codeColumnsOf, codesIn, inferKeys } from "./keys.js";
import { longLayout } from "./long.js";
import { numberColumns, periodColumns } from "./period-columns.js";
import { HISTORY_ROLES } from "./roles.js";
import type { Shape } from "./shape.js";
import { wideLayout } from "./wide.js";

/** The columns of the periods, if the table has a row for each product. */
function wideColumns(columns: Columns, isSingle: boolean): readonly Column[] | undefined {
  const { frame, keys } = columns;
  const { layout, features = [] } = frame.settings;
  const isTold = ["demand", "date", "soldOut"].some((role) => frame.roles.has(role)) || features.length > 0;
  if (layout === undefined ? isTold || !frame.hasHeader : layout !== "wide") return undefined;
  const free = columns.open();
  const named = periodColumns(free);
  if (layout === "wide") return named.length > 0 ? named : numberColumns(free);
  const others = free.filter((column) => !named.includes(column));
  const isUnique = (): boolean => keys.length > 0 && distinct(...textsOf(keys)) === sampleRows(frame).length;
  // "Shop 1" and "Shop 2" beside the dates are no periods.
  const isLabel = (column: Column): boolean =>
    column.kind === "date" || column.isExactly("timeOfDay") || (column.isExactly("date") && column.part !== "year");
  if (others.some(isLabel) && !(named.length > 2 && isUnique())) return undefined;
  const hasDemand = namedDemands(others).length > 0;
  if (named.length >= (isSingle ? 3 : 2) && (!hasDemand || named.length >= 12 || isUnique())) return named;
  const numbers = hasDemand ? [] : numberColumns(free);
  return numbers.length > 1 && isUnique() ? numbers : undefined;
}

/** The columns of the products, if each has its own; and what the other files call their codes. */
function productColumns(columns: Columns, others: readonly Frame[]): [Column[], string] | undefined {
  const { frame } = columns;
  const { layout } = frame.settings;
  if (layout === undefined ? frame.roles.has("demand") || !frame.hasHeader : layout !== "columns") return undefined;
  const free = columns.open();
  const listedIn = (codes: Set<string>) =>
    free.filter(({ kind, header }) => kind !== "text" && codes.has(looseText(header)));
  const theirs = codeColumnsOf(others).find((column) => listedIn(codesIn(column)).length > 0);
  const listed = new Set(theirs && listedIn(codesIn(theirs)));
  const isAmount = (column: Column): boolean =>
    mayBeDemand(column) && !hasSummaryWord(column.header) && !column.means("soldOut", "holiday", "promotion");
  const products = free.filter((column) => listed.has(column) || isAmount(column));
  const looksLong =
    namedDemands(free).some((column) => column.isExactly("unitsSold", "sales") || column.means("orders")) ||
    free.some((column) => column.namesProducts);
  if (!theirs && !(layout && products.length > 0) && (products.length < 2 || looksLong)) return undefined;
  // `find` refuses a header that two columns have.
  if (distinct(products.map(({ header }) => header)) < products.length)
    for (const { header } of products) frame.find(header);
  const list = frame.list(indicesOf(products), "and");
  frame.note("layout", `each row is a period, and the ${products.length} columns ${list} are the products.`);
  return [products, theirs?.header ?? "product"];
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
  const columns = new Columns(frame);
  const filters = findConditions(columns);
  const found = told?.map((header) => columns.at(frame.find(header))) ?? inferKeys(columns, codeColumnsOf(others));
  for (const key of present(found)) columns.addKey(key);
  const lacking = told?.filter((_, i) => !found[i]) ?? [];
  const isKeyless = !told && found.length === 0;
  const keyed = (keys: readonly (Column | undefined)[], by = told ?? present(keys).map(({ header }) => header)) => ({
    frame,
    by,
    keyColumns: keys.map((column) => column?.index),
  });
  const periods = wideColumns(columns, found.length === 0);
  if (periods && lacking.length === 0) {
    const first = columns.free().find((column) => !periods.includes(column) && !column.mostly(isYear, 0.5));
    if (isKeyless && first === columns.all[0]) columns.addKey(first);
    return { ...wideLayout(columns, filters, periods), ...keyed(columns.keys) };
  }
  const shared = told?.length === 0 ? inferKeys(columns, codeColumnsOf(others), true) : [];
  const date = findDateColumn(columns);
  const [products, header = ""] =
    (!periods && (isKeyless || lacking.length === 1) && productColumns(columns, others)) || [];
  if (!products && lacking.length > 0) frame.require(lacking[0], "the products");
  const layout = longLayout(columns, filters, { date, products, shared });
  return { ...layout, ...(products && isKeyless ? keyed([undefined], [header]) : keyed(found)) };
}
