// The columns that tell products and shops apart.
import type { Frame } from "../../../inspect/frame.js";
import { sampleRows, sampleTexts } from "../../../inspect/sample.js";
import { withoutTime } from "../../../table/dates.js";
import { isExactly, type Meaning, parseFlag, rankOf, wordsOf } from "../../../table/vocabulary/index.js";
import { looseText } from "../../../table/words.js";
import { groupRows, type Source, textAt } from "../codes.js";

/** What two files may share without its being a product. */
const NO_KEYS: readonly Meaning[] = ["supplier", "location", "unitOfSale", "status", "rowKind", "dated"];
/** How many of another file's codes are compared: for a catalogue, and for a single product. */
const [MOST_CODES, FEW_CODES] = [200_000, 2000];

/** What a period's rows may differ in, and still be meant to be summed. */
const NO_PANELS: readonly Meaning[] = ["timeOfDay", "dated", "receipt", "unitOfSale", "status", "money", "units"];

export type KeyKind = "code" | "name" | "location";

export function keyKindOf(frame: Frame, column: number): KeyKind | undefined {
  const words = wordsOf(frame.headers[column]);
  if (frame.kind(column) === "date" || /\border item\b/.test(words)) return undefined;
  if (["units", "money", "sales", "unitsSold"].some((meaning) => frame.means(column, meaning as Meaning)))
    return undefined;
  if (frame.means(column, "productCode")) return "code";
  if (frame.means(column, "location")) return "location";
  return frame.means(column, "productName") || words === "id" ? "name" : undefined;
}

/** A header such as "Name" or "Reference" is an order's or a customer's where its texts hardly repeat. */
function columnsOfKind(frame: Frame, free: readonly number[], kind: KeyKind): number[] {
  return free.filter((column) => {
    if (keyKindOf(frame, column) !== kind) return false;
    const texts = isExactly(frame.headers[column], "anyName") ? sampleTexts(frame, column) : undefined;
    return !texts || (2 * new Set(texts).size <= texts.length && texts.some((text) => text[0] !== "#"));
  });
}

/** The column of names that has about one for each key. */
export function findName(frame: Frame, keys: readonly number[]): number | undefined {
  if (keys.every((column) => keyKindOf(frame, column) === "location")) return undefined;
  const count = (columns: readonly number[]): number => groupRows(frame, sampleRows(frame), columns).length;
  const isName = (column: number): boolean =>
    keyKindOf(frame, column) === "name" &&
    frame.kind(column) === "text" &&
    count([...keys, column]) <= 1.5 * count(keys);
  return frame.seek("name", (free) => free.filter(isName).slice(0, 1));
}

/** The texts of the other files' columns that may hold codes. */
export function codeColumnsOf(
  others: readonly Frame[],
  most: number = MOST_CODES,
): { header: string; kind?: KeyKind; texts: Set<string> }[] {
  return others.flatMap((frame) =>
    frame.columns
      .map((column) => ({ column, kind: keyKindOf(frame, column) }))
      .filter(({ column, kind }) => kind ?? mayBeKey(frame, column))
      .map(({ column, kind }) => ({
        header: frame.headers[column],
        kind,
        texts: new Set(frame.textsIn(column, most, frame.rows.subarray(0, 5 * most)).map(looseText)),
      })),
  );
}

function mayBeKey(frame: Frame, column: number): boolean {
  const isPlain = frame.kind(column) === "text" || wordsOf(frame.headers[column]) === "id";
  return isPlain && !NO_KEYS.some((meaning) => frame.means(column, meaning));
}

/** A column of codes that another file shares, else one that is headed as the products'; and shops that both name. */
export function inferKeys(frame: Frame, others: readonly Frame[], mustBeShared = false): number[] {
  const theirs = codeColumnsOf(others, mustBeShared ? FEW_CODES : MOST_CODES);
  const free = frame.free().filter((column) => frame.kind(column) !== "empty");
  const sharedCount = (column: number, isShop: boolean): number => {
    const own = [...new Set(sampleTexts(frame, column).map(looseText))].filter(
      (text) => !/^\D/.test(text) || parseFlag(text) === undefined,
    );
    const alike = theirs.filter(({ kind }) => (kind === "location") === isShop);
    return Math.max(0, ...alike.map(({ texts }) => own.filter((text) => texts.has(text)).length));
  };
  const ofKind = (kind: KeyKind): number[] => columnsOfKind(frame, free, kind);
  const headed = [...ofKind("code"), ...ofKind("name")];
  const candidates = [
    ...headed,
    ...free.filter((column) => mayBeKey(frame, column) || keyKindOf(frame, column) === "code"),
  ];
  const counts = candidates.map((column) => sharedCount(column, false));
  const most = Math.max(0, ...counts);
  const product =
    most > 0 ? candidates[counts.findIndex((count) => 2 * count > most)] : mustBeShared ? undefined : headed[0];
  const shop = ofKind("location").find((column) => sharedCount(column, true) > 0);
  return [shop, product].filter((column) => column !== undefined);
}

/** Whether each period has about one row for each of a column's texts, as with shops or channels. */
function isPanel(frame: Frame, column: number, periods: readonly Source[]): boolean {
  const { grid } = frame;
  const isOwnRow = (meaning: Meaning): boolean => frame.means(column, meaning);
  const isNumber = frame.kind(column) === "number";
  if ((!isNumber && frame.kind(column) !== "text") || NO_PANELS.some(isOwnRow)) return false;
  const rows = [...sampleRows(frame)];
  const texts = rows.map((row) => grid.text(row, column));
  const kinds = new Set(texts).size;
  if (kinds < 2 || 3 * kinds > rows.length || /^\d\d?:\d\d/.test(texts[0])) return false;
  const cells = rows.map((row) => periods.map((source) => withoutTime(textAt(source, grid, row))).join());
  const [count, pairs] = [new Set(cells).size, new Set(cells.map((cell, i) => cell + texts[i])).size];
  return count > 2 && pairs === rows.length && pairs >= Math.max(1.5, (isNumber ? 0.9 : 0.5) * kinds) * count;
}

/** Whether a column of no known header names the products of a till's rows: each of its texts has a price of its own. */
function setsPrice(frame: Frame, column: number): boolean {
  const rows = sampleRows(frame);
  const count = (...columns: number[]): number => groupRows(frame, rows, columns).length;
  const prices =
    frame.kind(column) === "text"
      ? frame.columns.filter((other) => frame.kind(other) === "number" && frame.means(other, "money"))
      : [];
  const kinds = prices.length > 0 ? count(column) : 0;
  return (
    kinds > 1 && 5 * kinds < rows.length && prices.some((price) => count(price) > 1 && count(column, price) === kinds)
  );
}

/**
 * The columns that must have one text in all rows of a series, lest several products or shops be summed unasked.
 * `periods` are the keys and the date; a wide history has none.
 */
export function findWatched(
  frame: Frame,
  free: readonly number[],
  keys: readonly number[],
  periods?: readonly Source[],
): number[] {
  const ofKind = (kind: KeyKind): number[] => columnsOfKind(frame, free, kind);
  if (!periods) return [...new Set([...ofKind("location"), ...free.filter((column) => frame.kind(column) === "text")])];
  const kinds = keys.map((column) => keyKindOf(frame, column) ?? "code");
  // A product may be renamed, and have several barcodes.
  const codes = kinds.includes("code")
    ? []
    : ofKind("code").sort((a, b) => rankOf(frame.headers[a], "productCode") - rankOf(frame.headers[b], "productCode"));
  const names = kinds.some((kind) => kind !== "location") ? [] : ofKind("name");
  if (keys.length + codes.length + names.length === 0)
    names.push(...free.filter((column) => setsPrice(frame, column)).slice(0, 1));
  const panels = periods.length > keys.length ? free.filter((column) => isPanel(frame, column, periods)) : [];
  return [...new Set([...codes, ...names, ...ofKind("location"), ...panels])];
}
