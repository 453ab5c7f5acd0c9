// The columns of a table that say which product a row is for.
import { quote } from "../../base/text.js";
import { blockingQuestion } from "../../dataset/diagnostic.js";
import { isExactly, means, wordsOf } from "../../table/vocabulary/index.js";
import { looseText } from "../../table/words.js";
import type { Frame } from "../frame.js";
import { has, isCodeHeader, isSupplier } from "./headers.js";

const SAMPLED_TEXTS = 10_000;
const SAMPLED_NAMES = 20;

/** A code without what a spreadsheet may do to it. */
export function looseCode(code: string): string {
  return looseText(code).replace(/^0+(?=.)|\.0$/g, "");
}

/** Rows that share no word, and have no limit or term that could make a dearer one worth buying, are hardly alternatives. */
function listsProducts(frame: Frame, column: number): boolean {
  const terms = [
    "max",
    "mayBeMax",
    "min",
    "weight",
    "load",
    "profit",
    "minOrder",
    "likeFee",
    "setUpCost",
    "leadTime",
  ] as const;
  if (frame.settings.role !== "prices" || frame.columns.some((other) => has(frame, other, ...terms))) return false;
  const [first, ...others] = frame
    .textsIn(column, SAMPLED_NAMES, frame.rows.subarray(0, SAMPLED_TEXTS))
    .map((name) => wordsOf(name).split(" "));
  return others.length > 0 && !first.some((word) => others.every((words) => words.includes(word)));
}

/** Whether a column has products' codes or names. An "Item" is one only beside its supplier, or in a plain list of products. */
export function namesProducts(frame: Frame, column: number): boolean {
  const header = frame.headers[column];
  if (frame.kind(column) === "empty" || means(header, "supplier")) return false;
  if (isCodeHeader(header)) return true;
  if (!means(header, "productName") && !means(header, "productCode")) return false;
  const isSupplied = frame.columns.some((other) => isSupplier(frame, other));
  if (/^(name|description)$/i.test(header))
    return !/^name$/i.test(header) && !isSupplied && listsProducts(frame, column);
  return frame.settings.role !== "prices" || /^product/i.test(header) || isSupplied || listsProducts(frame, column);
}

/** The free column that has most of the texts of another file's column. Amounts and small numbers are equal by chance, and do not count. */
export function columnWith(
  frame: Frame,
  header: string,
  wanted: Iterable<string>,
): { column: number; shared: string[]; count: number } | undefined {
  const known = new Set(Array.from(wanted, looseCode));
  const found = frame.free().map((column) => {
    const isKey = has(frame, column, "productCode", "location", "supplier") || /^id$/i.test(frame.headers[column]);
    const isAmount =
      !isKey &&
      frame.kind(column) === "number" &&
      has(frame, column, "money", "figure", "otherNumber", "max", "units", "minOrder");
    const texts =
      isAmount || (isSupplier(frame, column) && !means(header, "supplier")) ? [] : frame.textsIn(column, SAMPLED_TEXTS);
    const shared = texts.filter((text) => known.has(looseCode(text)) && (isKey || !/^[\d.,]{1,3}$/.test(text)));
    return { column, shared, count: Math.min(texts.length, known.size) };
  });
  return found.filter(({ shared }) => shared.length > 0).sort((a, b) => b.shared.length - a.shared.length)[0];
}

/** The role of each key's column: `by` for the product's, `location` for the shop's. */
export function keyRoles(by: readonly string[]): string[] {
  const last = by.findLastIndex((header) => !means(header, "location"));
  const product = last < 0 ? by.length - 1 : last;
  const location = by.findIndex((_, i) => i !== product);
  return by.map((header, i) => (i === product ? "by" : i === location ? "location" : `by ${header}`));
}

/** The column of one of the history's keys; undefined if every row serves all its values. */
export function findKeyColumn(
  frame: Frame,
  role: string,
  header: string,
  values: () => Iterable<string>,
): number | undefined {
  return frame.seek(role, (free) => {
    const exact = frame.find(header);
    if (exact !== undefined) return [exact];
    if (frame.settings.columns?.[role] === null) return [];
    const best = columnWith(frame, header, values());
    const isAlike = (column: number): boolean =>
      means(header, "location")
        ? isExactly(frame.headers[column], "location")
        : role === "by" && namesProducts(frame, column);
    if (best && (2 * best.shared.length >= best.count || isAlike(best.column))) {
      const own = quote(frame.headers[best.column]);
      frame.note("key-column", `${own} stands for the history's ${quote(header)}, whose values it has.`);
      return [best.column];
    }
    const column = best?.column ?? free.find(isAlike);
    if (column === undefined) return [];
    const found = best
      ? `has some of the history's ${quote(header)}, such as ${quote(best.shared[0])}`
      : `looks like the history's ${quote(header)}, but has none of its values`;
    throw blockingQuestion({
      code: "key-column",
      place: frame.name,
      message: `the column ${quote(frame.headers[column])} ${found}. If it says what a row is for, spell the values alike in both files.`,
      choices: {
        key: frame.roleChoice(role, column, "it says what a row is for"),
        all: frame.roleChoice(role, undefined, `every row serves every ${quote(header)}`),
      },
    });
  });
}
