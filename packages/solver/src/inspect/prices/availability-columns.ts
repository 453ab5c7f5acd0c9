// The columns that say which rows of a price list can be bought.

import { spell } from "../../table/spelling.js";
import { isExactly, type Meaning, means, parseFlag } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { has } from "./headers.js";
import { columnsOf } from "./sample.js";

/** By yes and no, or in words. */
export function seekAvailability(frame: Frame): void {
  const { roles } = frame;
  // In a list of the buyer's own products, what is out of stock is what needs buying.
  const isOwnList =
    roles.has("by") &&
    (roles.has("sellingPrice") ||
      roles.has("onHand") ||
      frame.columns.some((column) => has(frame, column, "shelfPrice")));
  const words: Meaning[] = isOwnList ? ["inactive"] : ["inactive", "unavailable", "soldOut"];
  for (const column of frame.free()) {
    const isStock =
      has(frame, column, "inStock", "soldOut", "unavailable") ||
      (has(frame, column, "max") && has(frame, column, "supply"));
    const isText = frame.kind(column) === "text";
    const isFlagged = has(frame, column, "active", "inactive") || (isStock && (isText || !has(frame, column, "max")));
    if (!isText && !isFlagged) continue;
    const texts = frame.textsIn(column, 200, frame.rows.subarray(0, 20_000));
    const areFlags =
      isFlagged && texts.every((text) => parseFlag(text) !== undefined) && texts.some((text) => text !== "-");
    const matches = isFlagged || has(frame, column, "status") ? means : isExactly;
    const saysSo = (text: string): boolean => [...words, "inStock" as const].some((meaning) => matches(text, meaning));
    const areWords = texts.some(saysSo) && !has(frame, column, "name", "cost") && !texts.some((text) => spell(text));
    const role = has(frame, column, "inactive", "unavailable", "soldOut") ? "inactive" : "active";
    if (isOwnList && (isStock || has(frame, column, "likeStock")) && (areFlags || isText)) frame.off.add(column);
    // Each of several such columns has its say.
    else if (areFlags || areWords) frame.seek(roles.has(role) ? `${role} ${column + 1}` : role, () => [column]);
  }
}

/** The words that end a name and say that it cannot be bought, as in "Jam (discontinued)"; a "Blocked drain cleaner" has none. */
export function markInName(name: string): string | undefined {
  const mark = /(?:[([*]| [-–] )([^\d([*]{3,30}?)[)\]*]*$|\p{Ll} ([A-Z ]{8,30})$/u
    .exec(name.slice(-80))
    ?.slice(1)
    .join("");
  return mark && (["inactive", "unavailable", "soldOut"] as const).some((meaning) => isExactly(mark, meaning))
    ? mark
    : undefined;
}

/** Call it once the names have their columns. */
export function seekMarkedNames(frame: Frame): void {
  const rows = frame.rows.subarray(0, 2000);
  const marked = columnsOf(frame, "name", "productName").find((one) => frame.grid.textsOf(rows, one).some(markInName));
  if (marked !== undefined && frame.settings.columns?.inactive !== null) frame.take("inactive name", marked);
}
