// The columns of a table that say which product a row is for.
import { quote } from "../../base/text.js";
import { blockingQuestion } from "../../dataset/diagnostic.js";
import { isExactly, means, wordsOf } from "../../table/vocabulary/index.js";
import { looseText } from "../../table/words.js";
import { type Column, isCodeHeader } from "./column.js";
import type { Role } from "./roles.js";
import type { RoleTable } from "./table.js";

const SAMPLED_TEXTS = 10_000;
const SAMPLED_NAMES = 20;
const MARKUP = /\p{Cc}(\[[\d;]*m)?|<\/?\w+\/?>|&nbsp;|\*\*|`/gu;

/** A code without what a spreadsheet, a typist, or a copy from a terminal or a web page may do to it. */
export function looseCode(code: string): string {
  return looseText(code)
    .replace(MARKUP, "")
    .replace(/^0+(?=.)|(?<=.)\.0?$/g, "");
}

/** Rows that share no word, and have no limit or term that could make a dearer one worth buying, are hardly alternatives. */
function listsProducts({ frame, columns }: RoleTable, column: Column): boolean {
  const isTerm = (other: Column): boolean =>
    other.is("max", "mayBeMax", "min", "weight", "load", "profit", "minOrder", "likeFee", "setUpCost", "leadTime");
  if (frame.settings.role !== "prices" || columns.some(isTerm)) return false;
  const names = column.texts(SAMPLED_NAMES, frame.rows.subarray(0, SAMPLED_TEXTS));
  const [first, ...others] = names.map((name) => wordsOf(name).split(" "));
  return others.length > 0 && !first.some((word) => others.every((words) => words.includes(word)));
}

/** Whether a column has products' codes or names. An "Item" is one only beside its supplier, or in a plain list of products. */
export function namesProducts(table: RoleTable, column: Column): boolean {
  const { header } = column;
  if (column.kind === "empty" || column.says("supplier") || /^name$/i.test(header)) return false;
  if (isCodeHeader(header)) return true;
  if (!column.says("productName") && !column.says("productCode")) return false;
  const isSupplied = table.columns.some((other) => other.isSupplier);
  if (/^description$/i.test(header)) return !isSupplied && listsProducts(table, column);
  return (
    table.frame.settings.role !== "prices" || /^product/i.test(header) || isSupplied || listsProducts(table, column)
  );
}

/** The free column that has most of the texts of another file's column. Amounts and small numbers are equal by chance, and do not count. */
export function columnWith(
  table: RoleTable,
  header: string,
  wanted: readonly string[],
): { column: Column; shared: string[]; count: number } | undefined {
  const known = new Set(wanted.map(looseCode));
  const found = table.free().map((column) => {
    const isKey = column.is("productCode", "location", "supplier") || /^id$/i.test(column.header);
    const isAmount =
      !isKey && column.kind === "number" && column.is("money", "figure", "otherNumber", "max", "units", "minOrder");
    const texts = isAmount || (column.isSupplier && !means(header, "supplier")) ? [] : column.texts(SAMPLED_TEXTS);
    const shared = texts.filter((text) => known.has(looseCode(text)) && (isKey || !/^[\d.,]{1,3}$/.test(text)));
    return { column, shared, count: Math.min(texts.length, known.size) };
  });
  return found.filter(({ shared }) => shared.length > 0).sort((a, b) => b.shared.length - a.shared.length)[0];
}

/** The column of one of the history's keys, if it has another header here. */
function columnLike(table: RoleTable, role: Role, header: string, values: readonly string[]): Column | undefined {
  const { frame } = table;
  const best = columnWith(table, header, values);
  const isAlike = (column: Column): boolean =>
    means(header, "location") ? isExactly(column.header, "location") : role === "by" && namesProducts(table, column);
  if (best && (2 * best.shared.length >= best.count || isAlike(best.column))) {
    frame.note("key-column", `${best.column.label} stands for the history's ${quote(header)}, whose values it has.`);
    return best.column;
  }
  const column = best?.column ?? table.free().find(isAlike);
  if (!column) return undefined;
  const found = best
    ? `has some of the history's ${quote(header)}, such as ${quote(best.shared[0])}`
    : `looks like the history's ${quote(header)}, but has none of its values`;
  throw blockingQuestion({
    code: "key-column",
    place: frame.name,
    message: `the column ${column.label} ${found}. If it says what a row is for, spell the values alike in both files.`,
    choices: {
      key: column.as(role, "it says what a row is for"),
      all: frame.roleChoice(role, undefined, `every row serves every ${quote(header)}`),
    },
  });
}

/**
 * The column of each key; undefined where every row serves all its values. The product's has the role `by`, and the
 * shop's `location`.
 */
export function findKeyColumns(
  table: RoleTable,
  by: readonly string[],
  products: readonly { readonly key: readonly string[] }[],
): (Column | undefined)[] {
  const last = by.findLastIndex((header) => !means(header, "location"));
  const product = last < 0 ? by.length - 1 : last;
  const location = by.findIndex((_, i) => i !== product);
  return by.map((header, i) => {
    const role: Role = i === product ? "by" : i === location ? "location" : `by ${header}`;
    const values = (): string[] => products.map(({ key }) => key[i]);
    return table.seek(role, () => {
      const column = table.find(header) ?? (table.named[role] !== null && columnLike(table, role, header, values()));
      return column ? [column] : [];
    });
  });
}
