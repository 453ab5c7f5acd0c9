// Columns by whose texts a row counts or not, and the user's conditions on them.
import { InputError } from "../../../base/input-error.js";
import { quote } from "../../../base/text.js";
import { conditionsOf } from "../../../inspect/conditions.js";
import type { Frame } from "../../../inspect/frame.js";
import { sampleRows, sampleTexts } from "../../../inspect/sample.js";
import { looseText, quotedList } from "../../../table/words.js";
import { filledDown, type Source } from "../codes.js";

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
export function sourceOf(frame: Frame, column: number): Source {
  const { columns, headers } = frame;
  const rows = sampleRows(frame);
  const texts = sampleTexts(frame, column);
  if (texts.length === rows.length) return column;
  const [first] = columns;
  const isOfOrder =
    (frame.means(column, "status") || frame.means(column, "undone")) &&
    (frame.means(first, "receipt") || /^name$/i.test(headers[first])) &&
    frame.kind(first) !== "date";
  if (!isOfOrder) return isOutline(frame, column) && column === first ? filledDown(frame, column) : column;
  const continues = (row: number, above: number): boolean =>
    frame.grid.text(row, first) === frame.grid.text(above, first) && /\d/.test(frame.grid.text(row, first));
  const hasLines = rows.some((row, i) => i > 0 && continues(row, rows[i - 1]));
  return hasLines ? filledDown(frame, column, (text, row, above) => text !== "" || !continues(row, above)) : column;
}

/** Whether a column is filled only where its text changes. */
export function isOutline(frame: Frame, column: number): boolean {
  const texts = frame.grid.textsOf(sampleRows(frame), column);
  const filled = texts.filter((text) => text !== "").length;
  return (
    texts[0] !== "" && 4 * filled <= 3 * texts.length && texts.every((text, i) => text === "" || text !== texts[i - 1])
  );
}

export function findConditions(frame: Frame): Filter[] {
  const byColumn = new Map<number, string[]>();
  for (const [header, values] of conditionsOf(frame.settings.where)) {
    const column = frame.require(header, "a condition");
    byColumn.set(column, [...(byColumn.get(column) ?? []), ...values]);
  }
  return [...byColumn].map(([column, wanted]) => {
    // As written if any cell is; else whatever the case and spacing.
    const isWritten = (value: string): boolean => frame.rows.some((row) => frame.grid.text(row, column) === value);
    const loose = wanted.filter((value) => !isWritten(value)).map(looseText);
    const verdictOf = (text: string): number =>
      wanted.includes(text) || loose.includes(looseText(text)) ? KEPT : UNPICKED;
    return { column, source: sourceOf(frame, column), wanted, verdictOf };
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
