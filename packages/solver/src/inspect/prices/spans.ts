// Ranges of quantities, as cells, headers and names write them: "1-99", "100+", "from 50", "up to 20".
import { asciiForm } from "../../table/spelling.js";
import { plainLetters } from "../../table/words.js";

/** Quantities from one to another; NaN for an end that is not stated. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const NO_SPAN: Span = { from: Number.NaN, to: Number.NaN };

/** A tier's end is whole, or has two decimals at most; so three digits after a mark are thousands. */
const NUMBER = "(\\d{1,3}(?:[.,' ]\\d{3})+(?!\\d)|\\d+(?:[.,]\\d{1,2})?k?)";
const FORMS = {
  between: `(?:(?:from|von|de|da|van) )?${NUMBER} ?(?:-|to|bis|a|tot|\\.\\.+) ?${NUMBER}`,
  from: `${NUMBER} ?(?:\\+|(?:and|or|&) (?:up|more|over|above))|(?:(?:\\b(?:from|ab|des|desde|da|vanaf|a partir de|at)|@|>=|≥) ?)${NUMBER}`,
  above: `(?:>|\\b(?:over|above|uber)) ?${NUMBER}`,
  to: `(?:<=|≤|\\b(?:up to|bis|jusqu'?a|hasta|tot)) ?${NUMBER}`,
  below: `(?:<|\\b(?:under|below|unter)) ?${NUMBER}`,
};
const PATTERNS = /* @__PURE__ */ Object.entries(FORMS).map(
  ([form, pattern]) => [form, new RegExp(`(?<![\\w.,-])(?:${pattern})(?![\\d.,-])`)] as const,
);
const LONGEST_TEXT = 200;

function amountOf(digits: string): number {
  const plain = digits.replace(/[.,' ](?=\d{3})/g, "").replace(",", ".");
  return plain.endsWith("k") ? 1000 * Number.parseFloat(plain) : Number(plain);
}

/** The range in a text, and the text without it. */
export function findSpan(text: string): (Span & { readonly rest: string }) | undefined {
  if (text.length > LONGEST_TEXT || !/\d/.test(text)) return undefined;
  const plain = plainLetters(asciiForm(text)).replaceAll("_", " ");
  for (const [form, pattern] of PATTERNS) {
    const match = pattern.exec(plain);
    if (match === null) continue;
    const [first, second] = match.slice(1).filter(Boolean).map(amountOf);
    const rest = plain.replace(pattern, " ");
    if (form === "between") return first <= second ? { from: first, to: second, rest } : undefined;
    if (form === "from" || form === "above") return { from: form === "from" ? first : first + 1, to: Number.NaN, rest };
    return { from: Number.NaN, to: form === "to" ? first : first - 1, rest };
  }
  return undefined;
}

/** A name such as "Depot 100-299" or "Depot (300+)", without its range. */
export function withoutSpan(name: string): string {
  const [, stem, ending] =
    (name.length <= LONGEST_TEXT && /^(.*?\S)[\s,:-]*[\s([]((?:[<>≥≤]=?|from |ab )? ?\d.*?)[)\]]?$/.exec(name)) || [];
  return ending !== undefined && /^\W*(pcs|units)?\W*$/.test(findSpan(ending)?.rest ?? "x") ? stem : name;
}

/** The range that ends a name. */
export function spanOfName(name: string): Span | undefined {
  return findSpan(name.slice(withoutSpan(name).length));
}
