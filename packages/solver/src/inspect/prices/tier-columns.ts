// Price breaks that stand side by side: "1+", "100+"; "Price", "Price from 50"; or "Qty 1", "Price 1", "Qty 2", …
import { isCurrency } from "../../table/spelling.js";
import { unitName } from "../../table/units.js";
import { isExactly, means, wordsOf } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { has, headerWords } from "./headers.js";
import { findSpan, type Span } from "./spans.js";

/** A column of the prices from some quantity on, which its header or else another column gives. */
export interface TierColumn extends Span {
  readonly column: number;
  readonly fromColumn?: number;
}

export const NO_SPAN: Span = { from: Number.NaN, to: Number.NaN };

/** Headers that are years, or a span of them, are not quantities. */
const isYear = (number: number): boolean => number > 2000 && number < 2100;

function hasOnlyTierWords(text: string): boolean {
  return (wordsOf(text).match(/\S+/g) ?? []).every(
    (word) =>
      isExactly(word, "tierWord") || means(word, "priceWord") || unitName(word) || isCurrency(word.toUpperCase()),
  );
}

/** Tries headers with ranges, then numbered pairs, then bare numbers. */
export function findTierColumns(frame: Frame, free: readonly number[]): TierColumn[] {
  const columns = frame.hasHeader ? free.filter((column) => frame.kind(column) !== "date") : [];
  const spans = columns.flatMap((column) => {
    const span = findSpan(frame.headers[column]);
    return span && !isYear(span.from) && !isYear(span.to) && hasOnlyTierWords(span.rest) ? [{ column, ...span }] : [];
  });
  if (spans.length > 0) return spans;

  const numbered = columns.flatMap((column) => {
    const [, before, digits, after] = /^(\D*)(\d+(?: 000)?)(\D*)$/.exec(headerWords(frame, column)) ?? [];
    const words = `${before} ${after}`;
    if (digits === undefined || /\bper $/.test(before) || !hasOnlyTierWords(words)) return [];
    return [
      { column, number: Number(digits.replace(" ", "")), isPrice: means(words, "priceWord") && !means(words, "units") },
    ];
  });
  const pairs = numbered.flatMap(({ column, number, isPrice }) => {
    const partner = isPrice && number < 20 && numbered.find((other) => other.number === number && !other.isPrice);
    return partner ? [{ column, ...NO_SPAN, fromColumn: partner.column }] : [];
  });
  if (pairs.length > 0) return pairs;

  // Beside a plain price, "Price 100" is a tier. "Price 2" is not, and "Price 23" and "Price 25" are years.
  const isPriced = columns.some((column) => has(frame, column, "priceWord"));
  const areQuantities = numbered.every(({ column, number }, i) => {
    const last = numbered[i - 1]?.number ?? -Infinity;
    return (
      !isYear(number) && number > last + 1 && (!isPriced || (has(frame, column, "priceWord") && number >= 1.5 * last))
    );
  });
  return numbered.length > 1 && areQuantities
    ? numbered.map(({ column, number }) => ({ column, ...NO_SPAN, from: number }))
    : [];
}
