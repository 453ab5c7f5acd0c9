import { InputError } from "../base/input-error.js";
import { quote } from "../base/text.js";
import type { Decimal } from "./table.js";

/** What a written number means under each decimal mark: NaN under a mark that it cannot have. */
export interface Spelling {
  readonly ".": number;
  readonly ",": number;
  /** Its sign or code; empty if there is none. */
  readonly currency: string;
  readonly percent: boolean;
}

const LONGEST_NUMBER = 400;
const CURRENCY =
  "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|BRL|MXN|ZAR|NGN|TRY|" +
  "SGD|HKD|AED|[Kk]r\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?|円|元";
const CURRENCY_AT_AN_END = /* @__PURE__ */ new RegExp(`^([-+(]?) ?(${CURRENCY}) ?| ?(${CURRENCY})(?= ?[-)]?$)`, "u");
const ONLY_CURRENCY = /* @__PURE__ */ new RegExp(`^(?:${CURRENCY})$`, "u");
/** Thousands in threes, or in the Indian manner (1,23,456), then the fraction and the exponent. */
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}([, '])(?:(?:\d{3}\1)*|(?:\d{2}\1)+)\d{3})(?:\.\d*)?(?:e[-+]?\d+)?$/i;

/** Most amounts, which need none of the general rules: 12, 12,5, $12.50 or 12,50 €. */
const USUAL_AMOUNT = /^([$€£](?=[\d.,]+$))?(\d{1,15})(?:([.,])(\d{1,2}|\d{4,20}))?(?:\s?([$€£]))?$/;

function usualAmount(text: string): Spelling | undefined {
  const match = USUAL_AMOUNT.exec(text);
  if (match === null) return undefined;
  const mark = match[3];
  const value = Number(mark ? `${match[2]}.${match[4]}` : match[2]);
  const currency = match[1] ?? match[5] ?? "";
  return { ".": mark === "," ? Number.NaN : value, ",": mark === "." ? Number.NaN : value, currency, percent: false };
}

export function isCurrency(text: string): boolean {
  return ONLY_CURRENCY.test(text);
}

/** Full-width digits and signs as ASCII, and one kind each of space, minus and apostrophe. */
export function asciiForm(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (mark) => mark.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(/\s/g, " ")
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replace(/’/g, "'");
}

function valueWithPoint(digits: string, percent: boolean): number {
  if (!/\d/.test(digits) || !WITH_POINT.test(digits)) return Number.NaN;
  const [mantissa, exponent = 0] = digits.replace(/[, ']/g, "").split(/e/i);
  // Moving the exponent gives 0.951 for 95.1%; dividing by 100 would not.
  return Number(`${mantissa}e${Number(exponent) - (percent ? 2 : 0)}`);
}

/**
 * A typed number's value under each decimal mark, with its currency; undefined if it is no number.
 *
 * @example
 * ```ts
 * import { spell } from "skpmc/report";
 *
 * console.log(spell("1,234")?.[","]); // → 1.234
 * ```
 */
export function spell(text: string): Spelling | undefined {
  return usualAmount(text) ?? anyAmount(text);
}

function anyAmount(text: string): Spelling | undefined {
  if (text.length > LONGEST_NUMBER || !/[\d\uff10-\uff19]/.test(text)) return undefined;
  let currency = "";
  const bare = asciiForm(text)
    .trim()
    .replace(CURRENCY_AT_AN_END, (_, sign = "", before, after) => {
      currency = before ?? after;
      return sign;
    });
  const negative = /^(?:- ?(.*)|\((.*)\)|(.*[^,.])-)$/.exec(bare);
  const unsigned = negative ? (negative[1] ?? negative[2] ?? negative[3]).trim() : bare.replace(/^\+/, "");
  const percent = unsigned.endsWith("%");
  // "12,-" is a whole price.
  const digits = unsigned.replace(/ ?%$|(?<=[,.])-$/, "");
  const point = valueWithPoint(digits, percent);
  const swapped = digits.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
  const comma = swapped === digits ? point : valueWithPoint(swapped, percent);
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  return negative
    ? { ".": 0 - point, ",": 0 - comma, currency, percent }
    : { ".": point, ",": comma, currency, percent };
}

/** The decimal mark that a number proves, if any. */
export function markShown(spelling: Spelling | undefined): Decimal | undefined {
  if (spelling === undefined) return undefined;
  if (Number.isNaN(spelling[","])) return ".";
  return Number.isNaN(spelling["."]) ? "," : undefined;
}

/** The value, if the decimal mark makes no difference or the number shows it. */
export function certainValue(spelling: Spelling): number | undefined {
  const mark = markShown(spelling);
  if (mark) return spelling[mark];
  return spelling["."] === spelling[","] ? spelling["."] : undefined;
}

export function twoReadings(text: string, spelling: Spelling): string {
  return `${quote(text)} could be ${spelling["."]} or ${spelling[","]}`;
}

/**
 * One number that a person typed, such as `1,5`, `€ 1 200` or `95%` (0.95). A lone point is a decimal point unless
 * `decimal` says otherwise; `1,234` is refused unless `decimal` settles it. `path` names the flag or field.
 *
 * @throws {@link InputError} if it is no number, or could be two.
 * @example
 * ```ts
 * import { parseNumber } from "skpmc/report";
 *
 * console.log(parseNumber("€ 1.200,50", "price")); // → 1200.5
 * ```
 */
export function parseNumber(text: string, path: string, decimal?: Decimal): number {
  const spelling = spell(text);
  if (spelling === undefined) throw new InputError(path, `found ${quote(text)}; it must be a number, such as 12.5.`);
  const mark = decimal ?? (asciiForm(text).includes(".") ? "." : undefined);
  const value = certainValue(spelling) ?? (mark && spelling[mark]);
  if (value === undefined)
    throw new InputError(path, `${twoReadings(text, spelling)}; write the one that you mean in that way.`);
  return value;
}
