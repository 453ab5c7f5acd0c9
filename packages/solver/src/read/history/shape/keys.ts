// The columns that tell products and shops apart.
import type { Frame } from "../../../inspect/frame.js";
import { sampleRows } from "../../../inspect/sample.js";
import { withoutTime } from "../../../table/dates.js";
import { type Meaning, parseFlag, rankOf, wordsOf } from "../../../table/vocabulary/index.js";
import { looseText } from "../../../table/words.js";
import { Codes, type Source } from "../codes.js";
import { type Column, Columns, distinct, type KeyKind, present, textsOf } from "./columns.js";

/** What two files may share without its being a product. */
const NO_KEYS: readonly Meaning[] = ["supplier", "location", "unitOfSale", "status", "rowKind", "dated"];
/** What a period's rows may differ in, and still be meant to be summed. */
const NO_PANELS: readonly Meaning[] = ["timeOfDay", "dated", "receipt", "unitOfSale", "status", "money", "units"];
/** How many of another file's codes are compared: for a catalogue, and for a single product. */
const [MOST_CODES, FEW_CODES] = [200_000, 2000];

/** The other files' columns that may hold codes. */
export function codeColumnsOf(others: readonly Frame[]): Column[] {
  return others.flatMap((frame) => new Columns(frame).all).filter((column) => column.keyKind ?? mayBeKey(column));
}

export function codesIn({ frame, index }: Column, most: number = MOST_CODES): Set<string> {
  return new Set(frame.textsIn(index, most, frame.rows.subarray(0, 5 * most)).map(looseText));
}

function mayBeKey(column: Column): boolean {
  return (column.kind === "text" || wordsOf(column.header) === "id") && !column.means(...NO_KEYS);
}

/** A header such as "Name" or "Reference" is an order's or a customer's where its texts hardly repeat. */
export function ofKind(free: readonly Column[], kind: KeyKind): Column[] {
  const repeats = (texts: string[]): boolean =>
    2 * distinct(texts) <= texts.length && texts.some((text) => text[0] !== "#");
  return free.filter((column) => column.keyKind === kind && (!column.isExactly("anyName") || repeats(column.filled())));
}

/** The column of names that has about one for each key. */
export function findName(columns: Columns): Column | undefined {
  const { keys } = columns;
  if (keys.every((key) => key.keyKind === "location")) return undefined;
  const followsKeys = (column: Column): boolean =>
    distinct(...textsOf([...keys, column])) <= 1.5 * distinct(...textsOf(keys));
  return columns.seekFirst("name", (one) => one.keyKind === "name" && one.kind === "text" && followsKeys(one));
}

/** A column of codes that another file shares, else one that is headed as the products'; and shops that both name. */
export function inferKeys(columns: Columns, theirs: readonly Column[], mustBeShared = false): Column[] {
  const free = columns.free().filter(({ kind }) => kind !== "empty");
  /** The first that shares over half as many codes as any. */
  const sharing = (candidates: readonly Column[], isShop: boolean): Column | undefined => {
    const lists = theirs
      .filter(({ keyKind }) => candidates.length > 0 && (keyKind === "location") === isShop)
      .map((column) => codesIn(column, mustBeShared ? FEW_CODES : MOST_CODES));
    const counts = candidates.map((column) => {
      const own = [...new Set(column.filled().map(looseText))];
      // Any two files may share "yes" and "no".
      const isFlag = (text: string): boolean => /^\D/.test(text) && parseFlag(text) !== undefined;
      return Math.max(0, ...lists.map((codes) => own.filter((text) => codes.has(text) && !isFlag(text)).length));
    });
    return candidates.find((_, i) => 2 * counts[i] > Math.max(...counts));
  };
  const headed = [...ofKind(free, "code"), ...ofKind(free, "name")];
  const candidates = [...new Set([...headed, ...free.filter((one) => mayBeKey(one) || one.keyKind === "code")])];
  const usual = mustBeShared ? undefined : headed[0];
  const product = usual && candidates.length === 1 ? usual : (sharing(candidates, false) ?? usual);
  return present([sharing(ofKind(free, "location"), true), product]);
}

/** Whether each period has about one row for each of a column's texts, as with shops or channels. */
function isPanel(column: Column, periods: readonly Source[]): boolean {
  const { frame, kind } = column;
  if ((kind !== "number" && kind !== "text") || column.means(...NO_PANELS)) return false;
  const texts = column.texts();
  const kinds = distinct(texts);
  if (kinds < 2 || 3 * kinds > texts.length || /^\d\d?:\d\d/.test(texts[0])) return false;
  const codes = new Codes(periods, withoutTime, true);
  const cells = Array.from(codes.of(frame.grid, sampleRows(frame)), String);
  const { length } = codes.texts;
  const isFull = length > 2 && texts.length >= Math.max(1.5, (kind === "number" ? 0.9 : 0.5) * kinds) * length;
  return isFull && distinct(texts, cells) === texts.length;
}

/** Whether a column of no known header names the products of a till's rows: each of its texts has a price of its own. */
function setsPrice(column: Column): boolean {
  const prices = column.table.all.filter(
    (one) => column.kind === "text" && one.kind === "number" && one.means("money"),
  );
  return textsOf(prices).some((price) => {
    const kinds = distinct(column.texts());
    return 5 * kinds < price.length && distinct(price) > 1 && distinct(column.texts(), price) === kinds;
  });
}

/**
 * The columns that must have one text in all rows of a long history's series, lest several products or shops be summed
 * unasked. `periods` are the keys and the date, if there is a date.
 */
export function findWatched({ keys }: Columns, free: readonly Column[], periods?: readonly Source[]): Column[] {
  const kinds = keys.map((key) => key.keyKind ?? "code");
  // A product may be renamed, and have several barcodes.
  const codes = kinds.includes("code") ? [] : ofKind(free, "code");
  codes.sort((a, b) => rankOf(a.header, "productCode") - rankOf(b.header, "productCode"));
  const named = [...codes, ...(kinds.every((kind) => kind === "location") ? ofKind(free, "name") : [])];
  const priced = keys.length + named.length === 0 ? free.find(setsPrice) : undefined;
  const panels = free.filter((column) => periods && isPanel(column, periods));
  return present([...named, priced, ...ofKind(free, "location"), ...panels]);
}
