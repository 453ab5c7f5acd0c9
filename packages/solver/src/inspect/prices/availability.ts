// The columns that say which rows of a price list can be bought.
import { spell } from "../../table/spelling.js";
import { isExactly, type Meaning, means, parseFlag } from "../../table/vocabulary/index.js";
import type { RoleTable } from "./table.js";

export const NOT_FOR_SALE: readonly Meaning[] = ["inactive", "unavailable", "soldOut"];

/** By yes and no, or in words. */
export function seekAvailability(table: RoleTable): void {
  const { frame, taken } = table;
  // In a list of the buyer's own products, what is out of stock is what needs buying.
  const isOwnList =
    taken.by && (taken.sellingPrice || taken.onHand || table.columns.some((column) => column.is("shelfPrice")));
  const words: Meaning[] = isOwnList ? ["inactive", "inStock"] : [...NOT_FOR_SALE, "inStock"];
  for (const column of table.free()) {
    const isStock = column.is("inStock", "soldOut", "unavailable") || (column.is("max") && column.is("supply"));
    const isText = column.kind === "text";
    const isFlagged = column.is("active", "inactive") || (isStock && (isText || !column.is("max")));
    if (!isText && !isFlagged) continue;
    const texts = column.texts(200, frame.rows.subarray(0, 20_000));
    const areFlags =
      isFlagged && texts.every((text) => parseFlag(text) !== undefined) && texts.some((text) => text !== "-");
    const matches = isFlagged || column.is("status") ? means : isExactly;
    const saysSo = (text: string): boolean => words.some((meaning) => matches(text, meaning));
    const areWords = !column.is("name", "cost") && texts.some(saysSo) && !texts.some((text) => spell(text));
    const role = column.is(...NOT_FOR_SALE) ? "inactive" : "active";
    if (isOwnList && (isStock || column.is("likeStock")) && (areFlags || isText)) frame.off.add(column.index);
    // Each of several such columns has its say.
    else if (areFlags || areWords) table.seek(taken[role] ? `${role} ${column.index + 1}` : role, () => [column]);
  }
}

/** The words that end a name and say that it cannot be bought, as in "Jam (discontinued)"; a "Blocked drain cleaner" has none. */
export function markInName(name: string): string | undefined {
  const mark = /(?:[([*]| [-–] )([^\d([*]{3,30}?)[)\]*]*$|[a-zß-ž] ([A-Z ]{8,30})$/.exec(name.slice(-80));
  const words = mark && (mark[1] ?? mark[2]);
  return words && NOT_FOR_SALE.some((meaning) => isExactly(words, meaning)) ? words : undefined;
}

/** Call it once the names have their columns. */
export function seekMarkedNames(table: RoleTable): void {
  const { grid, rows } = table.frame;
  const marked = table
    .columnsOf("name", "productName")
    .find(({ index }) => grid.textsOf(rows.subarray(0, 2000), index).some(markInName));
  if (marked && table.named.inactive !== null) table.take("inactive name", marked);
}
