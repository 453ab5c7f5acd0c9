// The part of the sheet that the page shows.
import { COLUMNS, FURTHER_COLUMNS } from "../../fields.js";
import { type Rows, VISIBLE_ROWS } from "../../messages.js";
import { latest } from "../latest.js";
import { textAt } from "./cells.js";
import { cellOf, isUsed, type Sheet } from "./sheet.js";

const usedColumns = latest((sheet: Sheet): Rows["used"] => {
  const unread = new Set(Array.from(sheet.unread.keys(), (key) => cellOf(key).column));
  return FURTHER_COLUMNS.filter(
    (column) => isUsed(sheet, column) || unread.has(column) || (column === "weightSd" && isUsed(sheet, "randomWeight")),
  );
});

/** It has a page more on each side, so that the keys and a slow scroll find their rows there. */
export function rowsOf(sheet: Sheet, top: number, edition: number, quantities?: Float64Array): Rows {
  const count = sheet.cost.length;
  const first = Math.max(0, Math.min(top, count - VISIBLE_ROWS) - VISIBLE_ROWS);
  const rows = Array.from({ length: Math.min(count - first, 3 * VISIBLE_ROWS) }, (_, offset) => {
    const row = first + offset;
    const texts = Object.fromEntries(COLUMNS.map((column) => [column, textAt(sheet, { row, column })]));
    return { texts: texts as Rows["rows"][number]["texts"], quantity: quantities?.[row] };
  });
  return { count, first, rows, used: usedColumns(sheet), edition };
}
