// What the header of a price list's column says: its meaning, and the unit of its numbers.
import { isCurrency } from "../../table/spelling.js";
import { isDozen, isMeasure, parseUnit, type Unit, unitName } from "../../table/units.js";
import { isExactly, type Meaning, means, wordsOf } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";

/** A price without tax is the price. */
const WITHOUT_TAX = /^net(to)? | (ht|netto|net|(excl?|ex|excluding|sin|sem|ohne|zzgl) (vat|tax|gst|iva|btw|mw ?st))\b/;
/** What a price is for, as in "Price per 100" and "Preis 100 Stk". */
const BASIS = / (per|pro|je|par|por|les?) \d+( 000)?( st$)?| (1000?|1 000) (pcs|pieces|units|stk|stuck|st)$/;
/** In "Bottles per case", what is counted does not matter. */
const CONTENTS = /^(?!.*(?:price|cost|preis|prix|precio|weight|case|kg|lb).* p)\p{L}+ (?:per|pro|je|par|por) (\w+)$/u;
/** "Units" and "per item" may be packs or what is in them. */
const VAGUE = /^(units?|items?|unites?|unidad(es?)?|unitaire|unitario|unit(cost|price)|einzelpreis|eenheidsprijs|pu)$/;
const SAMPLED_ROWS = 200;

/** A column's header and unit as plain words, with one space between them. */
export function headerWords(frame: Frame, column: number): string {
  return wordsOf(frame.fullHeader(column).replaceAll("/", " per "));
}

const bareHeaders = /* @__PURE__ */ new WeakMap<Frame, string[]>();

/** A header without what only a price list adds to it. */
export function bareHeader(frame: Frame, column: number): string {
  if (!bareHeaders.has(frame)) bareHeaders.set(frame, frame.headers.map(stripped));
  return (bareHeaders.get(frame) as string[])[column];
}

function stripped(header: string): string {
  const text = header.slice(0, 200).replace(/(?<=\S.*)(\(.*\)|\[.*\])/, "");
  return wordsOf(text.replace(/^\p{Sc} ?\//u, "price/").replaceAll("/", " per "))
    .replace(WITHOUT_TAX, "")
    .replace(BASIS, "")
    .replace(CONTENTS, (all, pack) => (unitName(pack) === "pack" ? pack : all));
}

/** Whether a column's header has any of these meanings. */
export function has(frame: Frame, column: number, ...meanings: Meaning[]): boolean {
  const bare = bareHeader(frame, column);
  return meanings.some((meaning) => means(bare, meaning));
}

/** The columns that pass each test in turn, as long as any do. */
export function preferring(columns: readonly number[], ...tests: ((column: number) => unknown)[]): readonly number[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), columns);
}

/** Whether a header names a container, as "Case size" and "Price per box" do. */
export function namesPack(frame: Frame, column: number): boolean {
  return headerWords(frame, column)
    .split(" ")
    .some((word) => unitName(word.replace(/(?<=.)(size|qty|preis)$/, "")) === "pack");
}

/** Whether a header speaks of units without saying of what, as "Unit cost" and "MOQ (units)" do. */
export function saysUnit(frame: Frame, column: number): boolean {
  return headerWords(frame, column)
    .split(" ")
    .some((word) => VAGUE.test(word));
}

/** The name of the unit that ends a header, as in "Available (kg)". */
export function unitOfHeader(frame: Frame, column: number): string | undefined {
  const last = headerWords(frame, column).split(" ").at(-1) ?? "";
  return VAGUE.test(last) ? undefined : unitName(last);
}

/** The number and the unit of a cell such as "25 kg" or "2 cases". */
export function amountIn(text: string): { digits: string; unit?: string } | undefined {
  const [, digits, word] = /^(?!0 )(\d[\d.,' ]{0,20}?) ?(\p{L}{1,12})\.?$/u.exec(text) ?? [];
  return digits === undefined ? undefined : { digits, unit: unitName(word.toLowerCase()) };
}

/** The unit of a column's quantities: that of its header, or else of its first cells that have one. */
export function unitOfColumn(frame: Frame, column: number): string | undefined {
  const texts = frame.textsIn(column, SAMPLED_ROWS, frame.rows.subarray(0, SAMPLED_ROWS));
  return unitOfHeader(frame, column) ?? texts.map((text) => amountIn(text)?.unit).find(Boolean);
}

export function measureOf(frame: Frame, column: number): string | undefined {
  const unit = unitOfColumn(frame, column);
  return unit !== undefined && isMeasure(unit) ? unit : undefined;
}

/** What a price's header says that it is for, as in "Price per 100", "€/kg" or "Bottle cost". */
export function basisOfHeader(frame: Frame, column: number, isTier: boolean): Unit | undefined {
  const words = headerWords(frame, column).replace(/^(kilo|liter)preis/, "per $1");
  if (/\b(stuckpreis|stukprijs|each|(bottle|piece|can) (cost|price))\b/.test(words)) return parseUnit("each");
  const [, basis] = /\b(?:per|pro|je|par|por|les?|la|au|al) ((?:\d+ ?(?:000 ?)?)?\S*(?: of \d+)?)/.exec(words) ?? [];
  if (basis !== undefined) return VAGUE.test(basis) ? undefined : (parseUnit(basis) ?? parseUnit(basis.split(" ")[0]));
  // "Price (kg)" is per kg, and "Price (100 pcs)" per 100, unless that is where a tier starts.
  const count = isTier ? undefined : /\b(1000?|1 000) (pcs|pieces|units|stk|stuck|st)$/.exec(words)?.[0];
  const unit = count ?? words.split(" ").find(isDozen) ?? unitOfHeader(frame, column);
  return parseUnit(unit ?? (namesPack(frame, column) ? "pack" : ""));
}

export function currencyOfHeader(frame: Frame, column: number): string | undefined {
  const words =
    frame
      .fullHeader(column)
      .slice(0, 200)
      .match(/\p{Sc}|\p{L}+/gu) ?? [];
  return words.find((word) => word.length !== 2 && isCurrency(word.toUpperCase()));
}

/** Whether a header is a product's code in so many words: "SKU", but not "Item", which may be anything. */
export function isCodeHeader(header: string): boolean {
  return means(header, "productCode") && !/^(item|code|ref|reference)$/.test(wordsOf(header));
}

/** Whether a column says who sells: "Supplier" or "Vendor code", but not "Supplier SKU". */
export function isSupplier(frame: Frame, column: number): boolean {
  const header = frame.headers[column];
  const mayName = frame.kind(column) === "text" || isExactly(header, "supplier") || has(frame, column, "harmless");
  return mayName && means(header, "supplier") && !means(header, "ofSupplier");
}

/** Whether a header says that its numbers are quantities, as "Free delivery from (cases)" does. */
export function namesQuantity(frame: Frame, column: number): boolean {
  return means(headerWords(frame, column).replace(/cases|packs/, "qty"), "units");
}
