// Price breaks in one cell: "100: 1.80; 500: 1.50 fee 0".
import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import type { PriceBreak } from "../../spec/problem.js";
import { markShown, parseNumber, spell } from "../../table/spelling.js";
import type { Decimal } from "../../table/table.js";

function partsOf(text: string): (string | undefined)[][] {
  return (text.match(/[^;|\n\s][^;|\n]*/g) ?? []).map((part) => {
    const [from, rest = "", ...more] = part.split(":");
    const [cost, fee, ...others] = rest.split(/,? ?fee/i);
    return more.length + others.length > 0
      ? []
      : [from.replace(/\+ ?$/, ""), cost, fee].map((one) => one?.trim() || undefined);
  });
}

/** The decimal mark that the numbers of such a cell prove, if any. */
export function markOfBreaks(text: string): Decimal | undefined {
  return partsOf(text)
    .flat()
    .map((part) => markShown(spell(part ?? "")))
    .find(Boolean);
}

/**
 * Reads price breaks from text such as `100: 1.80; 500: 1.50 fee 0`. The decimal mark of `1.000` comes from the other
 * numbers of the text, and else from `decimal`.
 *
 * @throws {InputError} at `path`, for other text, or for a number that could be read in two ways.
 * @example
 * ```ts
 * import { parsePriceBreaks } from "skpmc/tables";
 *
 * console.log(parsePriceBreaks("1.000: 1,80")); // → [ { from: 1000, cost: 1.8 } ]
 * ```
 */
export function parsePriceBreaks(text: string, decimal?: Decimal, path = ""): PriceBreak[] {
  const mark = markOfBreaks(text) ?? decimal;
  const read = (part: string): number => parseNumber(part, path, mark);
  return partsOf(text).map(([from, cost, fee]) => {
    if (from && (cost || fee))
      return { from: read(from), ...(cost && { cost: read(cost) }), ...(fee && { fixedCost: read(fee) }) };
    const form = '"100: 1.80; 500: 1.50", or "200: fee 0" for free delivery';
    throw new InputError(
      path,
      `found ${quote(text)}; write each quantity with the cost from there on, as ${form}.`,
      "bad-cell",
    );
  });
}
