// Questions about the columns that have no role, but look as if they change the order.
import { spell } from "../../table/spelling.js";
import { isExactly, type Meaning, means, parseFlag } from "../../table/vocabulary/index.js";
import { NOT_FOR_SALE } from "./availability.js";
import type { Column } from "./column.js";
import type { Role } from "./roles.js";
import type { RoleTable } from "./table.js";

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
} as const satisfies Partial<Record<Role, string>>;
type Reading = keyof typeof READINGS;
/** The roles that a column may have; undefined if it is harmless. */
type Suspicion = readonly Reading[] | undefined;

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

/** How many times the least of some numbers the greatest is. */
export function spreadOf(values: readonly number[]): number {
  return Math.max(...values) / Math.min(...values);
}

function askAbout({ taken }: RoleTable, column: Column, roles: readonly Reading[]): void {
  const open = roles.filter((role) => role === "cost" || (taken[role] ?? column) === column);
  const remedy = open.length > 0 ? "What is it?" : "If it does, work it into the other columns and delete it.";
  column.ask("unknown-column", `the column ${column.label} may change the order. ${remedy}`, {
    ...Object.fromEntries(open.map((role) => [role, column.as(role, READINGS[role])])),
    ignore: column.ignored("it does not matter"),
  });
}

/** For a column of no known header, by how it sets one product's offers apart. */
function suspectedByValues(table: RoleTable, column: Column): Suspicion {
  const { frame, taken, firstRows } = table;
  const { cost } = taken;
  if ((taken.showRate || taken.profit) && !taken.weight) return ["weight"];
  if (!cost || column.is("descriptive", "tax", "productCode", "remarks")) return undefined;
  const texts = firstRows.map((row) => column.text(row));
  const values = firstRows.map((row) => column.rough(row));
  const hasGaps = texts.includes("") && !taken.by;
  if (!hasGaps && !table.variesByOffer(column)) return undefined;
  if (frame.table.percentages?.has(column.index) || texts.some((text) => /\d ?%/.test(text)))
    return ["discount", "surcharge", "yield"];
  if (column.is("priceWord"))
    return hasGaps && !taken.weight && firstRows.every((row, i) => values[i] < cost.rough(row)) ? [] : undefined;
  // A term is 0 for an offer that does not have it. Ones and zeros alone are yes and no, and 0, 1, 2 number the rows.
  const isTerm =
    texts.some((text) => /^0([.,]0+)?$/.test(text)) &&
    values.some((value, i) => value > 0 && value !== 1 && value !== i);
  return isTerm ? ["fixedCost", "surcharge", "discount", "leadTime", "max"] : undefined;
}

/** Whether a product's prices lie far apart, and close together once they are divided by a column. */
function explainsPrices(table: RoleTable, column: Column): boolean {
  const { cost, weight } = table.taken;
  if (!cost || weight || column.kind !== "number" || column.is("money", "figure", "ordered")) return false;
  if (!table.firstRows.every((row) => Number.isInteger(column.rough(row)))) return false;
  return table.firstRowsBy("by").some((rows) => {
    const prices = rows.map((row) => cost.rough(row));
    const sizes = rows.map((row) => column.rough(row) || 1);
    const near = sizes.includes(1) && spreadOf(sizes) > 5 ? 2 : 1.5;
    const spreadOfOne = spreadOf(prices.map((price, i) => price / sizes[i]));
    return spreadOf(prices) > 3 && Math.min(...sizes) < 50 && spreadOfOne < near;
  });
}

function suspectedOfAmounts(table: RoleTable, column: Column): Suspicion {
  const { taken } = table;
  const is = column.is.bind(column);
  if ((taken.weight || taken.profit) && is("likeSpread", "likeNoShow") && !is("priceWord", "likeFee")) return [];
  if ((taken.weightSd || taken.showRate) && !taken.profit && is("profit")) return [];
  if (is("priceWord") && is("likeCost") && !(taken.by && taken.sellingPrice && is("shelfPrice"))) return ["cost"];
  if (explainsPrices(table, column)) return ["weight"];
  if (is("likeOther") || (taken.onHand && is("likeReserved"))) return [];
  if (is("largePack") && !taken.weight) return ["weight", "multiple"];
  if (is("likeOrderMinimum")) return ["minOrderValue", "minOrder"];
  const [meaning, ...roles] = SUSPECTS.find(([one]) => is(one)) ?? [];
  if (!meaning) return is("harmless", "name") && !is("priceWord") ? undefined : suspectedByValues(table, column);
  if (meaning === "bareMinimum" || meaning === "minOrder") return roles;
  if (is("harmless") && !is("priceWord", "likeDiscount", "likeMultiple")) return undefined;
  if (meaning === "likeFee" && column.isPerUnit) return ["surcharge"];
  // A second size or stock beside one that is read is a pallet's, or another warehouse's.
  const isSize = meaning === "likePack" || meaning === "likeStock" || meaning === "likeMax";
  if (isSize && (is("priceWord") || taken[roles[0]])) return undefined;
  return meaning === "stock" && roles.every((role) => taken[role]) ? undefined : roles;
}

function suspectedOfText(table: RoleTable, column: Column, texts: readonly string[]): Suspicion {
  const areFlags = texts.length > 1 && texts.every((text) => parseFlag(text) !== undefined);
  const hasTax = (text: string): boolean =>
    isExactly(text, "taxIncluded") || (means(text, "taxIncluded") && (column.is("tax") || means(text, "tax")));
  if ((texts.some(hasTax) && !texts.every(hasTax)) || (areFlags && column.is("tax") && column.says("taxIncluded")))
    return [];
  if (column.is("status") && texts.length > 1) {
    if (texts.every((text) => text.length === 1)) return areFlags ? ["active", "inactive"] : [];
    const isActive = (text: string): boolean => /^(active|aktiv|actif|activo)$/i.test(text);
    const isDoubtful = (text: string): boolean => !isActive(text) && !/^(new|preferred)$/i.test(text);
    if (texts.some(isActive) && texts.some(isDoubtful) && table.variesByOffer(column)) return [];
  }
  if (!column.is("remarks")) return undefined;
  if (texts.some((text) => NOT_FOR_SALE.some((meaning) => means(text, meaning)))) return ["inactive"];
  const terms = ["minOrder", "likePack", "likeDiscount", "likeSurcharge", "multiple"] as const;
  const isTerm = (text: string): boolean => /\d/.test(text) && terms.some((meaning) => means(text, meaning));
  return !table.taken.weight && texts.some(isTerm) ? [] : undefined;
}

/** "Stock" is the supplier's if it differs between a product's rows, and the buyer's beside a selling price. */
function settleStock(table: RoleTable, column: Column): boolean {
  const { taken } = table;
  const differs = table.variesByOffer(column);
  const isOwn = taken.onOrder || (taken.sellingPrice && !/rp$|uvp|pvp/i.test(taken.sellingPrice.header));
  const isPlaced = table.columns.some((other) => other.is("location"));
  if (differs ? isPlaced || (!taken.by && isOwn) : !isOwn || taken.onHand) return false;
  const role = differs ? "max" : "onHand";
  if (table.seek(role, () => [column]) === column)
    table.frame.note("stock-column", `${column.label}: ${READINGS[role]}.`);
  return true;
}

/** A large "Min order" that is the same for all of a supplier's products may be money. */
function mayBeOrderValue(table: RoleTable, column: Column): boolean {
  const { by, minOrderValue } = table.taken;
  if (!by || minOrderValue || !column.is("likeOrderMinimum") || column.words.split(" ").length > 2) return false;
  const suppliers = table.firstRowsBy("supplier");
  const isLarge = (rows: number[]): boolean =>
    by.texts(2, rows).length > 1 && column.rough(rows[0]) >= LEAST_ORDER_VALUE;
  return suppliers.some(isLarge) && suppliers.every((rows) => column.texts(2, rows).length < 2);
}

/** Usual headers that mean something else in a list of the buyer's own products, or over ones and zeros. */
function askAboutBounds(table: RoleTable): void {
  const { taken } = table;
  const [min, max, minOrder] = (["min", "max", "minOrder"] as const).map((role) => table.guessed(role));
  const onHand = taken.by && taken.onHand;
  if (min && onHand && /^commit/i.test(min.header)) askAbout(table, min, ["min"]);
  if (minOrder && mayBeOrderValue(table, minOrder)) askAbout(table, minOrder, ["minOrderValue", "minOrder"]);
  if (!max || !taken.cost) return;
  const isWithinStock = onHand && table.firstRows.every((row) => max.text(row) && max.rough(row) <= onHand.rough(row));
  const isLevel = onHand && !max.is("supply") && !taken.minOrder && table.free("bareMinimum").length > 0;
  if (isLevel || (isWithinStock && max.is("inStock"))) askAbout(table, max, ["max"]);
  else if (!taken.weight && max.is("inStock", "stock") && max.texts(3).every((text) => text === "0" || text === "1"))
    askAbout(table, max, ["active", "max"]);
}

export function askAboutUnused(table: RoleTable, mayStartTiers: readonly Column[]): void {
  const { frame, taken } = table;
  const isAmount = (text: string): boolean => /[1-9]/.test(text) && (spell(text) !== undefined || /\d ?%/.test(text));
  for (const column of table.free()) {
    if (column.is("stock") && column.kind === "number" && settleStock(table, column)) continue;
    const mustBeTaken = column.is("bareMinimum") && taken.minOrder && !taken.onHand;
    if (mustBeTaken && table.seek("min", () => [column]) === column) continue;
    const texts = column.texts(SAMPLED_TEXTS, frame.rows.subarray(0, SAMPLED_TEXTS * 20));
    let found: Suspicion = mayStartTiers.includes(column) ? ["from"] : suspectedOfText(table, column, texts);
    if (column.kind !== "date" && texts.some(isAmount)) found ??= suspectedOfAmounts(table, column);
    if (!found || found.some((role) => table.named[role] === null)) continue;
    if (!(found.includes("weight") && texts.every((text) => text === "1"))) askAbout(table, column, found);
  }
  askAboutBounds(table);
}

/** Stock that is promised to someone is not there to sell. */
export function askAboutReserved(table: RoleTable): void {
  for (const column of table.free("likeReserved"))
    if (table.frame.rows.some((row) => column.rough(row) > 0)) askAbout(table, column, []);
}

/** In a file of suppliers' terms, a bare "Minimum" or "Shipping" is likely to be one of them. */
export function askAboutUnusedTerms(table: RoleTable): void {
  for (const column of table.freeOf("number")) {
    if (column.is("minOrder", "bareMinimum")) askAbout(table, column, ["minOrderValue"]);
    else if (column.is("likeDiscount", "likeSurcharge")) askAbout(table, column, []);
    else if (column.is("likeFee")) askAbout(table, column, ["fixedCost", "leadTime"]);
  }
}
