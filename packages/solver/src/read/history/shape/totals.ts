// Leaves a table's rows and columns of totals out.
import { InputError } from "../../../base/input-error.js";
import { counted, quote } from "../../../base/text.js";
import type { Frame } from "../../../inspect/frame.js";
import { roughAmount, sampleRows } from "../../../inspect/sample.js";
import { hasSummaryWord, isSummaryLabel } from "../../../inspect/summary-words.js";
import { namesPeriod, withoutTime } from "../../../table/dates.js";
import { isExactly, means } from "../../../table/vocabulary/index.js";
import { quotedList } from "../../../table/words.js";
import { BETWEEN, Codes, groupRows, type Source, textAt } from "../codes.js";
import { findSubtotals } from "../subtotals.js";
import { findSums, termsOfTotal } from "../sums.js";
import { type Column, indicesOf } from "./columns.js";

/** How many other columns help to tell a subtotal, and how many products show whether they have any. */
const [MOST_BESIDE, SAMPLED_PRODUCTS] = [5, 50];
/** The most rows under one subtotal. A catalogue's products are each searched, so there it is a month of days. */
const [REACH_ALONE, REACH_IN_CATALOGUE] = [1000, 33];

export interface RowColumns {
  readonly keys: readonly Source[];
  /** What tells one product's rows from another's, be it a key or not. */
  readonly groups: readonly Source[];
  readonly amounts: readonly number[];
  /** The one that says which period a row is. */
  readonly label?: Source;
  /** Those that may be empty, or say "Total", in a subtotal. */
  readonly beside: readonly number[];
}

function isTotal(frame: Frame, place: string, subject: string, message: string): boolean {
  const choices = { total: "it is a total, and is left out", period: "it is demand like any other" };
  return frame.log.ask({ code: "subtotal", subject, place, message, choices }) !== "period";
}

const UNLIKE = "is unlike the periods around it, and far larger, but is not their sum.";

/** Whether a key is that of a total, or names no product. */
export function isNoProduct(key: string): boolean {
  return key
    .split(BETWEEN)
    .some((text) => text === "" || isSummaryLabel(text) || (text[0] === "(" && means(text, "blank")));
}

function byLabels(frame: Frame, rows: Uint32Array, columns: RowColumns, amountOf: (row: number) => number) {
  const { grid } = frame;
  const codes = new Codes([columns.label ?? ((): string => "")], withoutTime, true);
  const labels = codes.of(grid, rows);
  const texts = [...codes.texts];
  const blanks = new Uint8Array(rows.length);
  for (const [bit, column] of columns.beside.slice(0, MOST_BESIDE).entries()) {
    const beside = new Codes([column]);
    const cells = beside.of(grid, rows);
    // Beside a date, a word such as "Average" may describe the day.
    const isWorded = beside.texts.map((text) => !/^[^a-z]*\d/i.test(text) && hasSummaryWord(text));
    for (let i = 0; i < rows.length; i++) {
      const text = beside.texts[cells[i]];
      if (text === "") blanks[i] |= 1 << bit;
      else if (isWorded[cells[i]] && (texts[labels[i]] === "" || isExactly(text, "total")))
        labels[i] = texts.push(text) - 1;
    }
  }
  const { found, doubtful } = findSubtotals({
    texts,
    labels,
    blanks,
    amounts: () => Float64Array.from(rows, amountOf),
  });
  return { found, doubtful, labelOf: (entry: number): string => texts[labels[entry]] };
}

/** Rows that are dated like any other, if most products have them. */
function bySums(groups: readonly number[][], amountOf: (row: number) => number): number[] {
  const reach = groups.length > 1 ? REACH_IN_CATALOGUE : REACH_ALONE;
  const sumsIn = (rows: readonly number[]): number[] =>
    findSums(rows.length, (i) => amountOf(rows[i]), reach).map((i) => rows[i]);
  const sample = groups.filter((rows) => rows.length > 8).slice(0, SAMPLED_PRODUCTS);
  const count = sample.filter((rows) => sumsIn(rows).length > 0).length;
  return count > 0 && 2 * count >= sample.length ? groups.flatMap(sumsIn) : [];
}

/** A pivot table's compact form has each product as a row above its periods. */
function refuseGroups(frame: Frame, names: readonly string[]): void {
  const groups = [...new Set(names)].filter(
    (name) => /^\D+$/.test(name) && !namesPeriod(name) && !hasSummaryWord(name),
  );
  if (groups.length > 1)
    throw new InputError(
      frame.name,
      `the periods repeat under ${quotedList(groups, "and")}, which look like products. Give the products a column of their own, as a pivot table's tabular form does.`,
    );
}

/** The frame's rows without its subtotals. A long file whose first rows have some is loaded whole. */
export function withoutTotalRows(frame: Frame, columns: RowColumns): Uint32Array {
  const { grid } = frame;
  const amounts = columns.amounts.slice(0, MOST_BESIDE);
  const amountOf = (row: number): number =>
    amounts.reduce((sum, column) => sum + (roughAmount(frame, row, column) || 0), 0);
  const all = frame.table.rest ? sampleRows(frame) : frame.rows;
  const isProduct = ([row]: number[]): boolean => columns.keys.every((key) => !isNoProduct(textAt(key, grid, row)));
  const groups = groupRows(frame, all, columns.groups);
  const products = groups.filter(isProduct);
  const rows = products.length < groups.length ? Uint32Array.from(products.flat()).sort() : all;
  const labelled = columns.label === undefined ? undefined : byLabels(frame, rows, columns, amountOf);
  const { found = [], doubtful = [], labelOf = (): string => "" } = labelled ?? {};
  const totals = new Set([...found, ...doubtful].map((entry) => rows[entry]));
  const rest = totals.size > 0 ? rows.filter((row) => !totals.has(row)) : rows;
  const sums = bySums(totals.size > 0 ? groupRows(frame, rest, columns.groups) : products, amountOf);
  if (totals.size + sums.length > 0 && frame.loadWhole()) return withoutTotalRows(frame, columns);

  for (const row of sums) totals.add(row);
  if (doubtful.length > 0) {
    const label = labelOf(doubtful[0]);
    if (!isTotal(frame, frame.place(rows[doubtful[0]]), label, `${quote(label)} ${UNLIKE}`))
      for (const entry of doubtful) totals.delete(rows[entry]);
  }
  const last = rest[rest.length - 1];
  if (columns.label === undefined && totals.size === 0 && termsOfTotal(rest.length, (i) => amountOf(rest[i])) >= 4)
    if (isTotal(frame, frame.place(last), "last", `${amountOf(last)} is the sum of the rows above.`)) totals.add(last);
  const kept = totals.size === 0 ? frame.rows : frame.rows.filter((row) => !totals.has(row));
  const { label } = columns;
  if (typeof label === "number" && columns.keys.length + columns.beside.length === 0) {
    const headings = sampleRows(frame).filter((row) => amounts.length > 0 && grid.cell(row, amounts[0]) === "");
    const names = [...found.map(labelOf), ...grid.textsOf(headings, label)];
    if (names.length > 1 && frame.textsIn(label, kept.length, kept).length < kept.length) refuseGroups(frame, names);
  }
  if (totals.size === 0) return kept;

  const place = frame.place(frame.rows.find((row) => totals.has(row)) as number);
  if (kept.length === 0) throw new InputError(place, "this and every other row is a total; a history needs periods.");
  const others = totals.size > 1 ? `; ${counted(totals.size, "such row")} are` : ", and is";
  frame.note("totals", `this row is a total or an average, not a period${others} left out.`, place);
  return kept;
}

export function withoutTotalColumns(frame: Frame, columns: readonly Column[]): Column[] {
  const sumOf = (column: Column): number => column.amounts(SAMPLED_PRODUCTS).reduce((sum, one) => sum + (one || 0), 0);
  const texts = columns.map(({ header }) => header);
  const labels = Int32Array.from(columns.keys());
  const { found, doubtful } = findSubtotals({ texts, labels, amounts: () => Float64Array.from(columns, sumOf) });
  const header = texts[doubtful[0]];
  const areTotals = header !== undefined && isTotal(frame, frame.name, header, `the column ${quote(header)} ${UNLIKE}`);
  const totals = new Set([...found, ...(areTotals ? doubtful : [])].map((entry) => columns[entry]));
  const rest = columns.filter((column) => !totals.has(column));
  for (const i of findSums(rest.length, (at) => sumOf(rest[at]), REACH_IN_CATALOGUE)) totals.add(rest[i]);
  if (totals.size > 0)
    frame.note("totals", `${frame.list(indicesOf([...totals]), "and")}: left out as totals, which are not periods.`);
  return columns.filter((column) => !totals.has(column));
}
