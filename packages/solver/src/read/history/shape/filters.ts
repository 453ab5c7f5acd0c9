// Which rows count: those that the user picks, less those that a column shows to be no sale.
import { InputError } from "../../../base/input-error.js";
import { quote } from "../../../base/text.js";
import { conditionsOf } from "../../../inspect/conditions.js";
import type { Frame } from "../../../inspect/frame.js";
import { type Meaning, means, parseFlag } from "../../../table/vocabulary/index.js";
import { isMissingMark, looseText, quotedList } from "../../../table/words.js";
import { filledDown, type Source } from "../codes.js";
import { roughAmount, sampleRows, sampleTexts } from "../sample.js";

/** What becomes of a row; the highest of its verdicts holds. A row that is `UNPICKED` still shows that the shop was open. */
export const [KEPT, RETURNED, NO_SALE, UNPICKED] = [0, 1, 2, 3];

export interface Filter {
  readonly column: number;
  readonly source: Source;
  /** The values that the user asked for; absent where the column's own words decide. */
  readonly wanted?: readonly string[];
  verdictOf(text: string): number;
}

/** "Payment type" and "Product type" say nothing of whether a row is a sale. */
const OTHER_KINDS: readonly Meaning[] = ["money", "location", "supplier", "otherKind"];
const MOST_KINDS = 30;

/** A shop's export gives an order's status in its first line alone, and a pivot table names each product once. */
function sourceOf(frame: Frame, column: number): Source {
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

/** How a column's texts judge their rows; undefined if it says nothing of that. */
function judgeOf(
  frame: Frame,
  column: number,
  demand: number | undefined,
  areSales: boolean,
): Filter["verdictOf"] | undefined {
  const is = (meaning: Meaning): boolean => frame.means(column, meaning);
  const texts = frame.textsIn(column, MOST_KINDS, sampleRows(frame));
  const isFlag = texts.every((text) => parseFlag(text) !== undefined);
  /** Rows that reverse a sale with the opposite sign must be netted against it, and not only left out. */
  const undoing = (isUndone: (text: string) => boolean): number => {
    const rows = demand === undefined ? [] : [...sampleRows(frame)];
    const signs = rows
      .filter((row) => isUndone(frame.grid.text(row, column)))
      .map((row) => roughAmount(frame, row, demand as number));
    const isSold = rows.some((row) => roughAmount(frame, row, demand as number) > 0);
    return isSold && signs.length > 0 && signs.every((sign) => sign <= 0) ? RETURNED : NO_SALE;
  };
  if (is("undone") || (is("returned") && isFlag && texts.length > 0)) {
    // Beside a day's sales, a number is how many were cancelled.
    if (is("units") || is("figure") || (frame.kind(column) === "number" && !(isFlag && areSales))) return undefined;
    const isSet = (text: string): boolean => parseFlag(text) ?? !(isMissingMark(text) || /^[\d.,]+$/.test(text));
    const verdict = undoing(isSet);
    return (text) => (isSet(text) ? verdict : KEPT);
  }
  if (frame.kind(column) === "date" || texts.length === MOST_KINDS) return undefined;
  if (is("accountSide")) {
    const hasBoth = texts.length === 2 && texts.some((text) => means(text, "debit"));
    return hasBoth ? (text): number => (means(text, "debit") ? NO_SALE : KEPT) : undefined;
  }
  const isHeaded = (is("status") || is("rowKind")) && !OTHER_KINDS.some(is);
  if (!isHeaded && column !== frame.roles.get("rowKind")) return undefined;
  const isMovement = (text: string): boolean => !is("status") && means(text, "movement") && !means(text, "sale");
  const isLedger = texts.some((text) => means(text, "sale"));
  const others = texts.filter((text) => !means(text, "undone") && !means(text, "returned"));
  if (!isLedger && others.length > 1 && others.some(isMovement)) askKinds(frame, column, others);
  const isUndone = (text: string): boolean =>
    !/partial/i.test(text) && (means(text, "undone") || (is("status") && means(text, "returned")));
  const undone = undoing(isUndone);
  return (text) => {
    if (isUndone(text)) return undone;
    if (!is("status") && means(text, "returned")) return RETURNED;
    return means(text, "planned") || (isLedger && isMovement(text)) ? NO_SALE : KEPT;
  };
}

function askKinds(frame: Frame, column: number, texts: readonly string[]): void {
  const header = frame.headers[column];
  const only = texts.slice(0, 8).map((text) => {
    const where = [...(frame.settings.where ?? []), `${header}=${text}`];
    return [text, { label: `only the rows with ${quote(text)} are demand`, change: frame.change({ where }) }];
  });
  frame.log.ask({
    code: "row-kinds",
    place: frame.name,
    message: `the column ${quote(header)} has ${quotedList(texts, "and")}, so some rows may be no sales.`,
    choices: { ...Object.fromEntries(only), all: frame.roleChoice("rowKind", undefined, "all rows are demand") },
  });
}

/** The columns that mark rows as cancelled, returned, planned or received. */
export function findRowKinds(
  frame: Frame,
  free: readonly number[],
  demand: number | undefined,
  areSales: boolean,
): Filter[] {
  if (frame.settings.columns?.rowKind === null) return [];
  const named = frame.roles.get("rowKind");
  return (named === undefined ? free : [named, ...free]).flatMap((column) => {
    const verdictOf = judgeOf(frame, column, demand, areSales);
    return verdictOf ? [{ column, source: sourceOf(frame, column), verdictOf }] : [];
  });
}
