// Questions about the columns of a price list that have no role, but look as if they change the order.

import { quote } from "../../base/text.js";
import { spell } from "../../table/spelling.js";
import { isExactly, type Meaning, means, parseFlag } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { has, headerWords } from "./headers.js";
import type { PriceRole } from "./roles.js";
import { firstRows, firstRowsBy, roughly, spreadOf, variesByOffer } from "./sample.js";
import { freeWith, headed, isNumber } from "./seek.js";
import { isPerUnit } from "./shared-columns.js";

const READINGS = {
  discount: "it is taken off the price",
  surcharge: "it is added to each price",
  fixedCost: "it is paid once for an order",
  multiple: "orders are in multiples of it",
  yield: "it is the share that can be used",
  from: "the row's price holds from that quantity",
  weight: "it is how much of the demand one item covers",
  max: "it is the most that the supplier can deliver",
  onHand: "it is your own stock",
  minOrder: "it is a minimum order, so 0 may be ordered too",
  min: "that much must be bought in any case",
  active: "1 or yes can be bought, and 0 or no cannot",
  inactive: "a row that it marks cannot be bought",
  cost: "it is the price to pay",
  minOrderValue: "it is the least value of an order",
  leadTime: "it is the days until a delivery",
} as const satisfies Partial<Record<PriceRole, string>>;
type Reading = keyof typeof READINGS;

/** The first entry whose meaning a header has gives the roles that it may have. With none, the file must change. */
const SUSPECTS: readonly (readonly [Meaning, ...Reading[]])[] = [
  ["bareMinimum", "minOrder", "min"],
  ["minOrder", "minOrder"],
  ["likeDiscount", "discount"],
  ["likeSurcharge", "surcharge", "fixedCost"],
  ["likeMultiple", "multiple", "weight"],
  ["likeLoss"],

  ["likeFee", "fixedCost", "surcharge"],
  ["likeBreak"],
  ["stock", "onHand", "max"],
  ["ordered", "minOrder", "max", "weight", "onHand"],
  ["likePack", "weight", "multiple"],
  ["likeStock", "onHand", "max"],
  ["likeMax", "max"],
];
const SAMPLED_TEXTS = 1000;
const LEAST_ORDER_VALUE = 50;

function askAbout(frame: Frame, column: number, roles: readonly Reading[]): void {
  const open = roles.filter((role) => role === "cost" || (frame.roles.get(role) ?? column) === column);
  const remedy = open.length > 0 ? "What is it?" : "If it does, work it into the other columns and delete it.";
  frame.log.ask({
    code: "unknown-column",
    place: frame.name,
    message: `the column ${quote(frame.headers[column])} may change the order. ${remedy}`,
    choices: {
      ...Object.fromEntries(open.map((role) => [role, frame.roleChoice(role, column, READINGS[role])])),
      ignore: frame.ignoreChoice(column, "it does not matter"),
    },
  });
}

/** The roles that a column of no known header may have, by how it sets one product's offers apart. */
function suspectedByValues(frame: Frame, column: number): readonly Reading[] | undefined {
  const { roles, grid } = frame;
  if ((roles.has("showRate") || roles.has("profit")) && !roles.has("weight")) return ["weight"];
  const cost = roles.get("cost");
  if (cost === undefined || has(frame, column, "descriptive", "tax", "productCode", "remarks")) return undefined;
  const rows = firstRows(frame);
  const texts = rows.map((row) => grid.text(row, column));
  const values = rows.map((row) => roughly(frame, row, column));
  const hasGaps = texts.includes("") && !roles.has("by");
  if (!hasGaps && !variesByOffer(frame, column)) return undefined;
  if (frame.table.percentages?.has(column) || texts.some((text) => /\d ?%/.test(text)))
    return ["discount", "surcharge", "yield"];
  if (has(frame, column, "priceWord")) {
    const isLower = rows.every((row, i) => values[i] < roughly(frame, row, cost));
    return hasGaps && isLower && !roles.has("weight") ? [] : undefined;
  }
  // A term is 0 for an offer that does not have it. Ones and zeros alone are yes and no, and 0, 1, 2 number the rows.
  const isTerm =
    texts.some((text) => /^0([.,]0+)?$/.test(text)) &&
    values.some((value, i) => value > 0 && value !== 1 && value !== i);
  return isTerm ? ["fixedCost", "surcharge", "discount", "leadTime", "max"] : undefined;
}

/** The roles that a column with amounts in it may have; undefined if it is harmless. */
function suspectedRoles(frame: Frame, column: number): readonly Reading[] | undefined {
  const is = (...meanings: Meaning[]): boolean => has(frame, column, ...meanings);
  const found = (...roles: string[]): boolean => roles.some((role) => frame.roles.has(role));
  if (found("weight", "profit") && is("likeSpread", "likeNoShow") && !is("priceWord", "likeFee")) return [];
  if (found("weightSd", "showRate") && !found("profit") && is("profit")) return [];
  if (is("priceWord") && is("likeCost") && !(found("by") && found("sellingPrice") && is("shelfPrice"))) return ["cost"];
  if (explainsPrices(frame, column) && !is("ordered")) return ["weight"];
  if (is("likeOther") || (found("onHand") && is("likeReserved"))) return [];
  if (is("largePack") && !found("weight")) return ["weight", "multiple"];
  if (is("likeOrderMinimum")) return ["minOrderValue", "minOrder"];
  const [meaning, ...roles] = SUSPECTS.find(([one]) => is(one)) ?? [];
  if (meaning === undefined)
    return is("harmless", "name") && !is("priceWord") ? undefined : suspectedByValues(frame, column);
  if (meaning === "bareMinimum" || meaning === "minOrder") return roles;
  if (is("harmless") && !is("priceWord", "likeDiscount", "likeMultiple")) return undefined;
  if (meaning === "likeFee" && isPerUnit(frame, column)) return ["surcharge"];
  // A second size or stock beside one that is read is a pallet's, or another warehouse's.
  const isSize = meaning === "likePack" || meaning === "likeStock" || meaning === "likeMax";
  if (isSize && (is("priceWord") || found(roles[0]))) return undefined;
  return meaning === "stock" && roles.every((role) => found(role)) ? undefined : roles;
}

/** "Stock" is the supplier's if it differs between a product's rows, and the buyer's beside a selling price. */
function settleStock(frame: Frame, column: number): boolean {
  const { roles } = frame;
  const differs = variesByOffer(frame, column);
  const isOwn =
    roles.has("onOrder") ||
    (roles.has("sellingPrice") && !/rp$|uvp|pvp/i.test(frame.headers[roles.get("sellingPrice") as number]));
  const isPlaced = frame.columns.some((other) => has(frame, other, "location"));
  if (differs ? isPlaced || (!roles.has("by") && isOwn) : !isOwn || roles.has("onHand")) return false;
  const role = differs ? "max" : "onHand";
  if (frame.seek(role, () => [column]) === column)
    frame.note("stock-column", `${quote(frame.headers[column])}: ${READINGS[role]}.`);
  return true;
}

/** Whether a product's prices lie far apart, and close together once they are divided by a column. */
function explainsPrices(frame: Frame, column: number): boolean {
  const cost = frame.roles.get("cost");
  if (cost === undefined || frame.roles.has("weight") || !isNumber(frame, column)) return false;
  const areWhole = firstRows(frame).every((row) => Number.isInteger(roughly(frame, row, column)));
  if (!areWhole || has(frame, column, "money", "figure")) return false;
  return firstRowsBy(frame, "by").some((rows) => {
    const prices = rows.map((row) => roughly(frame, row, cost));
    const sizes = rows.map((row) => roughly(frame, row, column) || 1);
    const near = sizes.includes(1) && spreadOf(sizes) > 5 ? 2 : 1.5;
    return (
      spreadOf(prices) > 3 && Math.min(...sizes) < 50 && spreadOf(prices.map((price, i) => price / sizes[i])) < near
    );
  });
}

/** The roles that a column of text may have; undefined if it is harmless. */
function suspectedOfText(frame: Frame, column: number, texts: readonly string[]): readonly Reading[] | undefined {
  const is = (meaning: Meaning): boolean => has(frame, column, meaning);
  const says =
    (...meanings: Meaning[]) =>
    (text: string) =>
      meanings.some((meaning) => means(text, meaning));
  const isMixed = (test: (text: string) => boolean): boolean => texts.some(test) && !texts.every(test);
  const areFlags = texts.length > 1 && texts.every((text) => parseFlag(text) !== undefined);
  const hasTax = (text: string): boolean =>
    isExactly(text, "taxIncluded") || (means(text, "taxIncluded") && (is("tax") || means(text, "tax")));
  if (isMixed(hasTax) || (areFlags && is("tax") && frame.means(column, "taxIncluded"))) return [];
  if (is("status") && texts.length > 1) {
    if (texts.every((text) => text.length === 1)) return areFlags ? ["active", "inactive"] : [];
    const isActive = (text: string): boolean => /^(active|aktiv|actif|activo)$/i.test(text);
    const isDoubtful = (text: string): boolean => !isActive(text) && !/^(new|preferred)$/i.test(text);
    if (texts.some(isActive) && texts.some(isDoubtful) && variesByOffer(frame, column)) return [];
  }
  if (!is("remarks")) return undefined;
  if (texts.some(says("inactive", "unavailable", "soldOut"))) return ["inactive"];
  const isTerm = says("minOrder", "likePack", "likeDiscount", "likeSurcharge", "multiple");
  return texts.some((text) => /\d/.test(text) && isTerm(text)) && !frame.roles.has("weight") ? [] : undefined;
}

/** A large "Min order" that is the same for all of a supplier's products may be money. */
function mayBeOrderValue(frame: Frame, column: number): boolean {
  const key = frame.roles.get("by");
  if (key === undefined || !has(frame, column, "likeOrderMinimum") || headerWords(frame, column).split(" ").length > 2)
    return false;
  const suppliers = firstRowsBy(frame, "supplier");
  const isLarge = (rows: number[]): boolean =>
    frame.textsIn(key, 2, rows).length > 1 && roughly(frame, rows[0], column) >= LEAST_ORDER_VALUE;
  return suppliers.some(isLarge) && suppliers.every((rows) => frame.textsIn(column, 2, rows).length < 2);
}

/** Usual headers that mean something else in a list of the buyer's own products, or over ones and zeros. */
function askAboutBounds(frame: Frame): void {
  const { roles, settings } = frame;
  const [min, max] = ["min", "max"].map((role) => (settings.columns?.[role] ? undefined : roles.get(role)));
  const onHand = roles.has("by") ? roles.get("onHand") : undefined;
  if (min !== undefined && onHand !== undefined && /^commit/i.test(frame.headers[min])) askAbout(frame, min, ["min"]);
  const minOrder = settings.columns?.minOrder || roles.has("minOrderValue") ? undefined : roles.get("minOrder");
  if (minOrder !== undefined && mayBeOrderValue(frame, minOrder))
    askAbout(frame, minOrder, ["minOrderValue", "minOrder"]);
  if (max === undefined || !roles.has("cost")) return;
  const isBinary = frame.textsIn(max, 3).every((text) => text === "0" || text === "1");
  const isWithinStock =
    onHand !== undefined &&
    firstRows(frame).every(
      (row) => frame.grid.cell(row, max) !== "" && roughly(frame, row, max) <= roughly(frame, row, onHand),
    );
  const isLevel =
    onHand !== undefined &&
    !has(frame, max, "supply") &&
    !roles.has("minOrder") &&
    freeWith(frame, headed("bareMinimum")).length > 0;
  if (isLevel || (isWithinStock && has(frame, max, "inStock"))) askAbout(frame, max, ["max"]);
  else if (isBinary && !roles.has("weight") && has(frame, max, "inStock", "stock"))
    askAbout(frame, max, ["active", "max"]);
}

export function askAboutUnused(frame: Frame, mayStartTiers: readonly number[]): void {
  const { roles, settings } = frame;
  const isAmount = (text: string): boolean => /[1-9]/.test(text) && (spell(text) !== undefined || /\d ?%/.test(text));
  const sample = frame.rows.subarray(0, SAMPLED_TEXTS * 20);
  for (const column of frame.free()) {
    if (has(frame, column, "stock") && frame.kind(column) === "number" && settleStock(frame, column)) continue;
    const mustBeTaken = has(frame, column, "bareMinimum") && roles.has("minOrder") && !roles.has("onHand");
    if (mustBeTaken && frame.seek("min", () => [column]) === column) continue;
    const texts = frame.textsIn(column, SAMPLED_TEXTS, sample);
    const ofAmounts = frame.kind(column) !== "date" && texts.some(isAmount) ? suspectedRoles(frame, column) : undefined;
    const found = mayStartTiers.includes(column)
      ? (["from"] as const)
      : (suspectedOfText(frame, column, texts) ?? ofAmounts);
    if (!found || found.some((role) => settings.columns?.[role] === null)) continue;
    if (!(found.includes("weight") && texts.every((text) => text === "1"))) askAbout(frame, column, found);
  }
  askAboutBounds(frame);
}

/** Stock that is promised to someone is not there to sell. */
export function askAboutReserved(frame: Frame): void {
  for (const column of freeWith(frame, headed("likeReserved")))
    if (frame.rows.some((row) => roughly(frame, row, column) > 0)) askAbout(frame, column, []);
}

/** In a file of suppliers' terms, a bare "Minimum" or "Shipping" is likely to be one of them. */
export function askAboutUnusedTerms(frame: Frame): void {
  for (const column of freeWith(frame, isNumber)) {
    if (has(frame, column, "minOrder", "bareMinimum")) askAbout(frame, column, ["minOrderValue"]);
    else if (has(frame, column, "likeDiscount", "likeSurcharge")) askAbout(frame, column, []);
    else if (has(frame, column, "likeFee")) askAbout(frame, column, ["fixedCost", "leadTime"]);
  }
}
