// What a list's first rows show of its columns.
import { spell } from "../../table/spelling.js";
import type { Frame } from "../frame.js";
import { has } from "./headers.js";
import { findSpan } from "./spans.js";

export function firstRows({ rows }: Frame): number[] {
  return [...rows.subarray(0, 200)];
}

/** The columns of those roles that the table has. */
export function columnsOf({ roles }: Frame, ...wanted: string[]): number[] {
  return wanted.flatMap((role) => roles.get(role) ?? []);
}

/** Whether at least half of a column's first cells pass a test. Empty ones do not count. */
export function mostCells(frame: Frame, column: number, test: (text: string) => unknown): boolean {
  const texts = firstRows(frame).flatMap((row) => frame.grid.text(row, column) || []);
  return texts.length > 0 && 2 * texts.filter(test).length >= texts.length;
}

/** A cell's number, near enough to judge a column by. A bad cell is for the reader to refuse. */
export function roughly(frame: Frame, row: number, column: number): number {
  const text = frame.grid.text(row, column);
  const spelling = spell(text);
  if (!spelling) return findSpan(text)?.from || 0;
  const readings = [spelling["."], spelling[","]].filter((value) => !Number.isNaN(value));
  // In "1,234", a price has decimals and a quantity has thousands.
  return has(frame, column, "priceWord", "cost") ? Math.min(...readings) : Math.max(...readings);
}

/** The places in a list that have each key, in the order of their first. */
export function groupsOf<Key>(keys: Iterable<Key>): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  let place = 0;
  for (const key of keys) {
    if (!groups.get(key)?.push(place)) groups.set(key, [place]);
    place++;
  }
  return groups;
}

/** The rows that are alike in these columns, group by group. */
export function rowsBy({ grid }: Frame, rows: ArrayLike<number>, columns: readonly number[]): number[][] {
  const keys = Array.from(rows, (row) => columns.map((column) => grid.text(row, column)).join("\0"));
  return [...groupsOf(keys).values()].map((group) => group.map((i) => rows[i]));
}

/** The first rows, by their text in the column of a role; all together if it has none. */
export function firstRowsBy(frame: Frame, role: string): number[][] {
  return rowsBy(frame, firstRows(frame), columnsOf(frame, role));
}

/** Whether a column has different texts in the first rows of one product. */
export function variesByOffer(frame: Frame, column: number): boolean {
  return firstRowsBy(frame, "by").some((rows) => frame.textsIn(column, 2, rows).length > 1);
}

/** How many times the least of some numbers the greatest is. */
export function spreadOf(values: readonly number[]): number {
  return Math.max(...values) / Math.min(...values);
}
