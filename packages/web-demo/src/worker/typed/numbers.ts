// Numbers that a person typed or pasted. The spellings are the library's.
import { InputError } from "@skpmc/solver";
import { type FieldSpec, parseNumber, quote, spell } from "@skpmc/solver/report";
import { unambiguous } from "../../fields.js";

export type Decimal = "." | ",";

export const NUMBER_IN_TEXT = /\d(?:[\d.,]*\d)?/g;
export const PERCENT = /[%％]/;

/** The decimal mark that some numbers prove, if they agree on one. */
export function markOf(texts: readonly string[]): Decimal | undefined {
  const marks = new Set<Decimal>();
  for (const spelling of texts.map(spell))
    if (spelling && Number.isNaN(spelling["."]) !== Number.isNaN(spelling[","]))
      marks.add(Number.isNaN(spelling["."]) ? "," : ".");
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Without `decimal`, a number such as 1.200 is refused with the code `decimal-mark`. */
export function numberIn(text: string, path: string, decimal?: Decimal): number {
  const { ".": point = Number.NaN, ",": comma = Number.NaN } = spell(text) ?? {};
  if (decimal || !(Math.abs(point - comma) > 0)) return parseNumber(text, path, decimal);
  const [small, large] = [point, comma].sort((a, b) => Math.abs(a) - Math.abs(b));
  const remedy = `write ${unambiguous(small)} or ${large}`;
  throw new InputError(path, `${quote(text)} could be ${small} or ${large}; ${remedy}.`, "decimal-mark");
}

export function typedAmount(text: string, path: string, decimal?: Decimal): number {
  if (PERCENT.test(text)) throw new InputError(path, `found ${quote(text)}; it must be an amount, not a percentage.`);
  return numberIn(text, path, decimal);
}

/** Moving the exponent gives 0.951 for 95.1; dividing by 100 would not. */
export function hundredthOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) - 2}`);
}

/** `95%`, `95` and `0.95` are the same share. None is in the thousands, so any mark is the decimal one. */
export function typedShare(text: string, path: string): number {
  const value = parseNumber(text, path, text.includes(",") ? "," : ".");
  const isBare = !PERCENT.test(text);
  if (isBare && value === 1) throw new InputError(path, `${quote(text)} could be 1% or 100%; write the % sign.`);
  const share = isBare && value > 1 ? hundredthOf(value) : value;
  if (share >= 0 && share <= 1) return share;
  throw new InputError(path, `found ${quote(text)}; it must be from 0% to 100%.`);
}

/** A share as a percentage, where that reads back as the same number. */
export function shareText(share: number): string {
  const percent = Number((100 * share).toPrecision(12));
  return hundredthOf(percent) === share ? `${percent}%` : String(share);
}

/** What is wrong with a number that is outside the range that the library declares for it. */
export function rangeFault(value: number, { range }: Pick<FieldSpec, "range">): string | undefined {
  if (!range || (value >= range.low && value <= range.high && (!range.whole || Number.isInteger(value))))
    return undefined;
  return `Found ${value}; it must be ${range.words}.`;
}
