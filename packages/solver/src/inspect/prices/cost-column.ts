// Which of several prices is what the buyer pays.
import { quote } from "../../base/text.js";
import { blockingQuestion } from "../../dataset/diagnostic.js";
import { isExactly, means } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { bareHeader, has, headerWords, measureOfHeader, namesPack, preferring } from "./headers.js";
import { roughly } from "./tier-rows.js";

const SAMPLED_ROWS = 200;

/** Whether the header says that this is what buying costs, as "Cost per item" and "Default unit cost" do. */
function isPurchaseCost(frame: Frame, column: number): boolean {
  const words = bareHeader(frame, column).split(" ");
  while (words.length > 1 && isExactly(words[0], "whichCost")) words.shift();
  const isNumber = frame.kind(column) === "number";
  return (
    (frame.kind(column) !== "date" && means(words.join(" "), "purchaseCost")) ||
    (isNumber && has(frame, column, "purchase"))
  );
}

/** Whether a header that is no usual one still names a price, as "Price per loaf" does. */
export function mayBePrice(frame: Frame, column: number): boolean {
  const isOther = /\d/.test(bareHeader(frame, column)) || has(frame, column, "otherPrice", "shelfPrice");
  return frame.kind(column) === "number" && has(frame, column, "priceWord") && !isOther;
}

/** The columns that could be the cost: a stated cost beats a price, and a pack's price beats a piece's. */
export function costColumns(frame: Frame, free: readonly number[]): readonly number[] {
  const stated = free.filter((column) => isPurchaseCost(frame, column));
  const prices = free.filter((column) => has(frame, column, "cost") && !stated.includes(column));
  const others = free.filter((column) => mayBePrice(frame, column));
  const found = preferring(
    [stated, prices, others].find((columns) => columns.length > 0) ?? [],
    (column) => has(frame, column, "cost", "purchaseCost"),
    (column) => frame.means(column, "netPrice") && free.some((other) => has(frame, other, "likeDiscount")),
    (column) => !measureOfHeader(frame, column) && !/\d/.test(frame.headers[column]),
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
  if (stated.length === 0 || prices.length === 0) return found;
  // A cost above the price in most rows may be a line's total.
  const signs = Array.from(frame.rows.subarray(0, SAMPLED_ROWS), (row) => {
    const price = roughly(frame, row, prices[0]);
    return price && Math.sign(roughly(frame, row, cost) - price);
  });
  return signs.reduce((sum, sign) => sum + sign, 0) > 0 ? [cost, prices[0]].sort((a, b) => a - b) : found;
}

/** Throws for a list in which no column is plainly the cost. */
export function refuseUnpriced(frame: Frame): never {
  const shelf = frame.columns.find((column) => has(frame, column, "shelfPrice", "sellingPrice"));
  const numbers = frame.free().filter((column) => frame.kind(column) === "number");
  if (shelf === undefined) throw frame.whichColumn("cost", "no column is the cost.", numbers);
  throw blockingQuestion({
    code: "selling-price-as-cost",
    place: frame.name,
    message: `no column is the cost, and ${quote(frame.headers[shelf])} looks like a selling price. Add a column "cost" with what you pay.`,
    choices: { cost: frame.roleChoice("cost", shelf, "that is what you pay") },
  });
}
