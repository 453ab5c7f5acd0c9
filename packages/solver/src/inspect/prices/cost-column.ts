// Which of several prices is what the buyer pays.

import { quote } from "../../base/text.js";
import { blockingQuestion } from "../../dataset/diagnostic.js";
import { unitName } from "../../table/units.js";
import { isExactly, means } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { bareHeader, has, headerWords, measureOf, namesPack, preferring } from "./headers.js";
import { firstRows, roughly, variesByOffer } from "./sample.js";
import { freeWith, headed, isDate, isNumber } from "./seek.js";

/** Whether the header says that this is what buying costs, as "Cost per item" and "Default unit cost" do. */
function isPurchaseCost(frame: Frame, column: number): boolean {
  const all = bareHeader(frame, column).split(" ");
  // "Case cost" and "Cost per piece" are costs too.
  const words = all.includes("cost") ? all.filter((word) => !unitName(word)) : all;
  while (words.length > 1 && isExactly(words[0], "whichCost")) words.shift();
  if (isNumber(frame, column) && has(frame, column, "purchase")) return true;
  return !isDate(frame, column) && means(words.join(" "), "purchaseCost");
}

/** Whether a header that is no usual one still names a price, as "Price per loaf" does. */
function mayBePrice(frame: Frame, column: number): boolean {
  const isOther =
    /\d/.test(bareHeader(frame, column).replace(/ per \w+ of \d+$/, "")) ||
    has(frame, column, "otherPrice", "shelfPrice");
  return frame.kind(column) === "number" && has(frame, column, "priceWord") && !isOther;
}

/** The columns that could be the cost: a stated cost beats a price, and a pack's price beats a piece's. */
export function costColumns(frame: Frame, free: readonly number[]): readonly number[] {
  const stated = free.filter((column) => isPurchaseCost(frame, column));
  const prices = free.filter((column) => has(frame, column, "cost") && !stated.includes(column));
  const others = free.filter((column) => mayBePrice(frame, column));
  const isNet = (column: number): boolean =>
    frame.means(column, "netPrice") && free.some((other) => other !== column && has(frame, other, "likeDiscount"));
  const found = preferring(
    [stated, [...new Set([...prices, ...others.filter(isNet)])], others].find((columns) => columns.length > 0) ?? [],
    isNet,
    (column) => has(frame, column, "cost", "purchaseCost"),
    (column) => !measureOf(frame, column) && !/\d/.test(frame.headers[column]),
  );
  if (found.length !== 1) return found;
  const [cost] = found;
  const weight = frame.roles.get("weight");
  const ofPack = others.filter((column) => namesPack(frame, column));
  if (weight !== undefined && !has(frame, weight, "load") && ofPack.length > 0 && !namesPack(frame, cost)) {
    const saysCost = (column: number): boolean => /\bcost\b/.test(headerWords(frame, column));
    const alike = ofPack.filter((column) => saysCost(column) === saysCost(cost));
    return alike.length > 0 ? alike : [cost, ...ofPack];
  }
  if (stated.length === 0 || prices.length === 0 || (weight !== undefined && namesPack(frame, cost))) return found;
  // A cost above the price in most rows may be a line's total.
  const signs = firstRows(frame).map((row) => {
    const price = roughly(frame, row, prices[0]);
    return price && Math.sign(roughly(frame, row, cost) - price);
  });
  return signs.reduce((sum, sign) => sum + sign, 0) > 0 ? [cost, prices[0]].sort((a, b) => a - b) : found;
}

/** In a list of products, a recommended price, or a plain one beside a "Cost", is what a product sells for. */
export function seekShelfPrice(frame: Frame, cost: number): void {
  const { roles } = frame;
  if (!roles.has("by") || roles.has("sellingPrice") || roles.has("underageCost")) return;
  const mayBePlain =
    /\bcost\b/.test(headerWords(frame, cost)) &&
    !roles.has("weight") &&
    freeWith(frame, headed("likeDiscount")).length === 0;
  const found = frame.free().filter((column) => {
    if (!has(frame, column, "shelfPrice") && !(mayBePlain && /^(unit )?price$/.test(headerWords(frame, column))))
      return false;
    const isAbove = (row: number): boolean =>
      roughly(frame, row, column) > (roles.has("weight") ? 0 : roughly(frame, row, cost));
    const sample = firstRows(frame);
    return sample.filter(isAbove).length > 0.8 * sample.length && !variesByOffer(frame, column);
  });
  if (found.length === 1 && frame.seek("sellingPrice", () => found) !== undefined)
    frame.note(
      "selling-price",
      `${quote(frame.headers[found[0]])} is the selling price, as ${quote(frame.headers[cost])} is the cost.`,
    );
}

/** Throws for a list in which no column is plainly the cost. */
export function refuseUnpriced(frame: Frame): never {
  const shelf = frame.columns.find((column) => has(frame, column, "shelfPrice", "sellingPrice"));
  if (shelf === undefined) throw frame.whichColumn("cost", "no column is the cost.", freeWith(frame, isNumber));
  throw blockingQuestion({
    code: "selling-price-as-cost",
    place: frame.name,
    message: `no column is the cost, and ${quote(frame.headers[shelf])} looks like a selling price. Add a column "cost" with what you pay.`,
    choices: { cost: frame.roleChoice("cost", shelf, "that is what you pay") },
  });
}
