// Checks one product of a request.
import {
  checkFields,
  checkKeys,
  checkNumber,
  type Fields,
  isFields,
  NOT_NEGATIVE,
  type Range,
  range,
  refusal,
  wholeRange,
} from "../base/check.js";
import { InputError, orInputError } from "../base/input-error.js";
import { didYouMean, quote } from "../base/text.js";
import { checkDate } from "../estimation/dates.js";
import { checkItemValues, maxOf, minOf, readItems, weightOf } from "../model/items.js";
import { piecesOf } from "../model/pieces.js";
import { termsAt } from "../model/terms.js";
import { keysOf } from "../spec/field.js";
import { ITEM_FIELDS } from "../spec/item-fields.js";
import type { Every } from "../spec/problem.js";
import type { OpenOrder } from "../spec/reorder.js";
import { type Demand, PERIODS_IN_YEAR } from "./demand.js";
import { hasOrderTerms, type Offer, type Product, type Supplier } from "./shop.js";

const KEYS = "id name key demand items onHand onOrder sellingPrice holdingCost shelfLife limits".split(" ");
const ITEM_KEYS = ["supplier", "leadTime", "due", ...keysOf(ITEM_FIELDS).filter((key) => key !== "randomWeight")];
/** Ten years of days. */
export const PERIODS: Range = /* @__PURE__ */ wholeRange(0, 3660);
const SHELF_LIFE = /* @__PURE__ */ wholeRange(1, 100_000);
const SHARE = /* @__PURE__ */ range(0, 0.9999, "a share from 0 to 0.9999, such as 0.95");
/** Whole quantities are exact in doubles up to here. */
export const LARGEST_AMOUNT = 1e15;
const STOCK = /* @__PURE__ */ range(-LARGEST_AMOUNT, LARGEST_AMOUNT, "a number within ±1e15");
export const AMOUNT: Range = /* @__PURE__ */ range(0, LARGEST_AMOUNT, "a number from 0 to 1e15");
const WEIGHT = /* @__PURE__ */ range(1 / LARGEST_AMOUNT, LARGEST_AMOUNT, "a number above 0, from 1e-15 to 1e15");
const MOST_ITEMS = 100;
const MOST_OPEN_ORDERS = 1000;

/** A product whose demand is not yet read. */
export interface ProductTerms extends Omit<Product, "demand" | "holdingCost" | "periodsInYear" | "notes"> {
  readonly path: string;
  readonly demand: unknown;
  readonly holdingCost: number | undefined;
}

export function numberOr<T>(absent: T, fields: Fields, key: string, allowed: Range, path: string): number | T {
  return fields[key] === undefined ? absent : checkNumber(fields[key], allowed, path, key);
}

function checkArray(given: unknown, most: number, path: string, contents: string): unknown[] {
  if (!Array.isArray(given)) throw refusal(path, given, `a list of ${contents}`);
  if (given.length > most) throw new InputError(path, `found ${given.length} ${contents}; the limit is ${most}.`);
  return Array.from(given);
}

/** Its errors' paths start at `items`. */
function checkOffers(given: unknown, suppliers: ReadonlyMap<string, Supplier>): Offer[] {
  const rows = checkArray(given, MOST_ITEMS, "items", "items").map((row, i) =>
    checkFields(row, ITEM_KEYS, `items[${i}]`),
  );
  const items = readItems(rows.map(({ supplier, leadTime, due, ...item }) => item));
  checkItemValues(items);
  return rows.map((row, index) => {
    const path = `items[${index}]`;
    if (typeof row.supplier !== "string") throw refusal(`${path}.supplier`, row.supplier, "a supplier's name");
    const supplier = suppliers.get(row.supplier);
    if (!supplier)
      throw new InputError(
        `${path}.supplier`,
        `found ${quote(row.supplier)}, which is not among the suppliers${didYouMean(row.supplier, [...suppliers.keys()])}`,
      );
    if (row.due !== undefined) checkDate(row.due, `${path}.due`);
    const terms = termsAt(items.given, index);
    terms.priceBreaks.forEach((tier, i) => {
      checkNumber(tier.cost ?? 0, NOT_NEGATIVE, `${path}.priceBreaks[${i}]`, "cost");
    });
    const pieces = piecesOf(items, index);
    if (pieces.length === 0)
      throw new InputError(`${path}.min`, `found ${row.min}, which with its max and minOrder leaves no quantity.`);
    if (hasOrderTerms(supplier) && pieces.some(({ to, fixed, slope }) => to > 0 && fixed === 0 && slope === 0))
      throw new InputError(
        `${path}.cost`,
        `found a price of 0, but the fixedCost and minOrderValue of ${quote(supplier.name)} go by an order's value; give the price.`,
      );
    return {
      index,
      supplier,
      leadTime: numberOr(supplier.leadTime, row, "leadTime", PERIODS, path),
      cost: checkNumber(row.cost, NOT_NEGATIVE, path, "cost"),
      weight: checkNumber(weightOf(items, index), WEIGHT, path, "weight"),
      isWhole: row.integer === true,
      min: minOf(items, index),
      max: maxOf(items, index),
      terms,
      pieces,
    };
  });
}

function checkOpenOrders(given: unknown, path: string): OpenOrder[] {
  return checkArray(given, MOST_OPEN_ORDERS, path, "open orders")
    .map((order, i) => {
      const place = `${path}[${i}]`;
      const { quantity, due } = checkFields(order, ["quantity", "due"], place);
      return {
        quantity: checkNumber(quantity, AMOUNT, place, "quantity"),
        due: checkNumber(due, PERIODS, place, "due"),
      };
    })
    .filter(({ quantity }) => quantity > 0)
    .sort((a, b) => a.due - b.due);
}

export function checkProduct(fields: Fields, suppliers: ReadonlyMap<string, Supplier>, index: number): ProductTerms {
  const path = `products[${index}]`;
  checkKeys(fields, KEYS, path);
  const { id, name, key, demand } = fields;
  if (name !== undefined && typeof name !== "string") throw refusal(`${path}.name`, name, "text");
  if (key !== undefined && !(isFields(key) && Object.values(key).every((text) => typeof text === "string")))
    throw refusal(`${path}.key`, key, 'texts by their headers, such as {"shop": "North", "code": "MUG"}');
  if (!isFields(demand)) throw refusal(`${path}.demand`, demand, 'an object such as {"type": "poisson", "mean": 4}');
  const offers = orInputError(() => checkOffers(fields.items, suppliers));
  if (offers instanceof InputError) throw new InputError(`${path}.${offers.path}`, offers.detail);
  const limitsPath = `${path}.limits`;
  const limits =
    fields.limits === undefined ? {} : checkFields(fields.limits, ["serviceLevel", "fillRate"], limitsPath);
  const serviceLevel = numberOr(0, limits, "serviceLevel", SHARE, limitsPath);
  const fillRate = numberOr(0, limits, "fillRate", SHARE, limitsPath);
  if (fields.sellingPrice === undefined && limits.serviceLevel === undefined && limits.fillRate === undefined)
    throw new InputError(
      `${path}.sellingPrice`,
      "found nothing; give a selling price, or a serviceLevel or fillRate in limits, to say what running out costs.",
    );
  const shelfLife = numberOr(Infinity, fields, "shelfLife", SHELF_LIFE, path);
  if ((serviceLevel > 0 || fillRate > 0) && offers.every(({ supplier }) => shelfLife < supplier.review))
    throw new InputError(
      `${path}.shelfLife`,
      `found ${shelfLife}, which is shorter than the review, so the ${serviceLevel > 0 ? "service level" : "fill rate"} cannot be kept between deliveries; shorten the review, or promise none.`,
    );
  let unitPrice = Infinity;
  for (const { cost, weight, terms } of offers)
    for (const tier of [{ cost }, ...(terms?.priceBreaks ?? [])])
      unitPrice = Math.min(unitPrice, (tier.cost ?? cost) / weight);
  return {
    path,
    id: id as string | number,
    name,
    demand,
    offers,
    onHand: numberOr(0, fields, "onHand", STOCK, path),
    onOrder: fields.onOrder === undefined ? [] : checkOpenOrders(fields.onOrder, `${path}.onOrder`),
    unitPrice,
    margin: Math.max(0, numberOr(0, fields, "sellingPrice", NOT_NEGATIVE, path) - unitPrice),
    holdingCost: numberOr(undefined, fields, "holdingCost", NOT_NEGATIVE, path),
    shelfLife,
    serviceLevel,
    fillRate,
  };
}

export function withDemand(
  terms: ProductTerms,
  { demand, notes }: { readonly demand: Demand; readonly notes: readonly string[] },
  holdingRate: number,
  every: Every | undefined,
): Product {
  const path = `${terms.path}.holdingCost`;
  if (terms.holdingCost === undefined && !every)
    throw new InputError(
      path,
      "found nothing; give it, or the request's every, which says what a year of holdingRate is.",
    );
  const periodsInYear = every ? PERIODS_IN_YEAR[every] : Infinity;
  const holdingCost = terms.holdingCost ?? (holdingRate * terms.unitPrice) / periodsInYear;
  if (holdingCost === 0 && (terms.shelfLife === Infinity || terms.unitPrice === 0))
    throw new InputError(
      path,
      "found that stock costs nothing to keep, so no order would be too large; give a holding cost or rate above 0, or a price and a shelf life.",
    );
  return { ...terms, demand, holdingCost, periodsInYear, notes };
}
