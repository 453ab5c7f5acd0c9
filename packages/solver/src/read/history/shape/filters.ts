// Columns by whose texts a row counts or not, and the user's conditions on them.
import { InputError } from "../../../base/input-error.js";
import { quote } from "../../../base/text.js";
import { conditionsOf } from "../../../inspect/conditions.js";
import type { Frame } from "../../../inspect/frame.js";
import { looseText, quotedList } from "../../../table/words.js";
import { filledDown, type Source } from "../codes.js";
import type { Column, Columns } from "./columns.js";

/** What becomes of a row; the highest of its verdicts holds. A row that is `UNPICKED` still shows that the shop was open. */
export const [KEPT, RETURNED, NO_SALE, UNPICKED] = [0, 1, 2, 3];

export interface Filter {
  readonly column: number;
  readonly source: Source;
  /** The values that the user asked for; absent where the column's own words decide. */
  readonly wanted?: readonly string[];
  verdictOf(text: string): number;
}

/** A shop's export gives an order's status in its first line alone, and a pivot table names each product once. */
export function sourceOf(column: Column): Source {
  const { frame, index } = column;
  const [first] = column.table.all;
  if (!column.texts().includes("")) return index;
  const namesOrders = first.kind !== "date" && (first.means("receipt") || /^name$/i.test(first.header));
  if (!namesOrders || !column.means("status", "undone"))
    return column === first && column.isOutline() ? filledDown(frame, index) : index;
  const continues = (order: string, above: string): boolean => order === above && /\d/.test(order);
  if (!first.texts().some((order, i, orders) => continues(order, orders[i - 1]))) return index;
  const orderOf = (row: number): string => frame.grid.text(row, first.index);
  return filledDown(frame, index, (text, row, above) => text !== "" || !continues(orderOf(row), orderOf(above)));
}

export function findConditions(table: Columns): Filter[] {
  const { frame } = table;
  const byColumn = new Map<Column, string[]>();
  for (const [header, values] of conditionsOf(frame.settings.where)) {
    const column = table.at(frame.require(header, "a condition")) as Column;
    byColumn.set(column, [...(byColumn.get(column) ?? []), ...values]);
  }
  table.picked.push(...byColumn.keys());
  return [...byColumn].map(([column, wanted]) => {
    // As written if any cell is; else whatever the case and spacing.
    const isWritten = (value: string): boolean =>
      frame.rows.some((row) => frame.grid.text(row, column.index) === value);
    const loose = wanted.filter((value) => !isWritten(value)).map(looseText);
    const verdictOf = (text: string): number =>
      wanted.includes(text) || loose.includes(looseText(text)) ? KEPT : UNPICKED;
    return { column: column.index, source: sourceOf(column), wanted, verdictOf };
  });
}

/** `texts` are all that the condition's column has. */
export function checkCondition(frame: Frame, { column, wanted = [] }: Filter, texts: readonly string[]): void {
  const known = new Set(texts.map(looseText));
  const lacking = wanted.find((value) => !known.has(looseText(value)));
  if (lacking === undefined) return;
  const filled = [...new Set(texts)].filter((text) => text !== "");
  const found = filled.length > 0 ? `It has ${quotedList(filled, "and")}.` : "It is empty.";
  throw new InputError(frame.name, `the column ${quote(frame.headers[column])} has no ${quote(lacking)}. ${found}`);
}
