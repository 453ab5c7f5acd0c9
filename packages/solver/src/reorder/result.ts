// A decision as a result, with each order's reason.
import { counted, WARNING } from "../base/text.js";
import { dateOfPeriod } from "../estimation/dates.js";
import type { Kernel } from "../kernel/kernel.js";
import { highestEqual, lowestEqual } from "../math/tolerance.js";
import type {
  ProductReason,
  Reorder,
  ReorderedProduct,
  ReorderedSupplier,
  SupplierReason,
  SupplierTotals,
} from "../spec/reorder.js";
import type { Decision, Timing } from "./decide.js";
import { type ExpectedStock, expectedStockOf, periodBelow } from "./expected-stock.js";
import { purchasesOf, whenOf } from "./orders.js";
import { productSentence, promiseSentence, supplierSentence } from "./sentences.js";
import {
  arrivalsOf,
  type FailedProduct,
  hasOrderTerms,
  type Offer,
  type Product,
  type Shop,
  type Supplier,
} from "./shop.js";

/** A supplier with terms is expected to get an order once this share of its trade is due for one. */
const DUE_SHARE = 1 / 3;
/** With no more than this chance of running out, a product that gets no order has enough. */
const SMALL_RISK = 0.05;

/** The figures of a product that depend on its quantities. */
export function figuresWith(
  kernel: Kernel,
  { timeline }: Shop,
  product: Product,
  quantities: readonly number[],
  { leadTime, review }: Timing,
) {
  const soonest = Math.min(...product.offers.map((offer) => offer.leadTime));
  const arrivals = arrivalsOf(product, product.offers, quantities);
  const deliveries = arrivals.map((arrival) => ({
    ...whenOf(timeline, arrival.due),
    units: arrival.quantity,
    isNew: !product.onOrder.includes(arrival),
  }));
  return {
    expected: expectedStockOf(kernel, product, arrivals, soonest, leadTime + review),
    deliveries,
    arrivals,
    soonest,
  };
}

/** The period of the next order from a supplier that gets none today; undefined if none is in sight. */
function nextOrderOf(
  shop: Shop,
  { market, basket, timings, sharesOf }: Decision,
  supplier: Supplier,
): number | undefined {
  const dues = market.productsOf[supplier.index]
    .flatMap((index) => {
      const product = shop.products[index];
      const { leadTime, review, reorderLevel, usual, pays } = timings[index];
      if (usual.supplier !== supplier || !pays || product.demand.hasStopped) return [];
      // The order arrives after the stock has fallen to the reorder level, and before it would run out.
      const level = Math.max(reorderLevel, product.demand.total(0, review).mean);
      const arrivals = arrivalsOf(product, product.offers, market.menus[index].quantitiesOf(basket.picks[index]));
      const low = periodBelow(product, arrivals, level, leadTime + review - 1);
      const period = low === undefined ? Infinity : review * Math.ceil((low + 1 - leadTime) / review);
      return [{ period, share: sharesOf(product)(usual).value }];
    })
    .sort((a, b) => a.period - b.period);
  let awaited = hasOrderTerms(supplier) ? DUE_SHARE * dues.reduce((sum, { share }) => sum + share, 0) : 0;
  for (const { period, share } of dues) {
    awaited -= share;
    if (awaited <= 0) return period < Infinity ? period : undefined;
  }
  return undefined;
}

function supplierResult(shop: Shop, decision: Decision, supplier: Supplier, totals: SupplierTotals): ReorderedSupplier {
  const { market, free } = decision;
  const { goods } = totals;
  const needed = market.productsOf[supplier.index].reduce(
    (sum, product) => sum + market.menus[product].goodsOf(market.menus[product].best, supplier),
    0,
  );
  const isRaisedTo = (value: number): boolean => needed < lowestEqual(value) && goods >= lowestEqual(value);
  let reason: SupplierReason = "needed";
  if (goods === 0) reason = free.goodsOf(supplier) > 0 ? "budget" : needed > 0 ? "waits" : "enough";
  else if (isRaisedTo(supplier.freeOver) && supplier.freeOver > supplier.minOrderValue) reason = "free-delivery";
  else if (isRaisedTo(supplier.minOrderValue)) reason = "minimum";
  else if (highestEqual(goods) < Math.min(needed, free.goodsOf(supplier))) reason = "cut";
  const next = goods > 0 ? undefined : nextOrderOf(shop, decision, supplier);
  const facts = {
    ...totals,
    reason,
    needed,
    review: supplier.review,
    ...(next !== undefined && { nextOrder: whenOf(shop.timeline, next) }),
  };
  return { ...facts, sentence: supplierSentence(shop, supplier, facts) };
}

/** Whether the quantity is the least that gets one of the offer's lower prices. */
function isAtBreak({ terms, isWhole }: Offer, quantity: number): boolean {
  const least = (from: number): number => (isWhole ? Math.ceil(lowestEqual(from)) : from);
  return terms?.priceBreaks.some(({ from }) => from > terms.minOrder && least(from) === quantity) ?? false;
}

function reasonOf(
  product: Product,
  index: number,
  { market, basket, free }: Decision,
  suppliers: readonly ReorderedSupplier[],
  { fillRate, riskBeforeNext }: ExpectedStock,
): [ProductReason, Supplier] {
  const menu = market.menus[index];
  const pick = basket.picks[index];
  const quantities = menu.quantitiesOf(pick);
  const own = market.suppliersOf[index];
  const wanted = own.find((supplier) => menu.goodsOf(menu.best, supplier) > 0);
  const isCut = highestEqual(menu.goodsOf(pick)) < Math.min(menu.goodsOf(free.picks[index]), menu.goodsOf(menu.best));
  if (quantities.every((quantity) => quantity === 0)) {
    if (product.demand.hasStopped) return ["stopped", own[0]];
    if (wanted && (isCut || riskBeforeNext > SMALL_RISK)) return [isCut ? "budget" : "waits", wanted];
    return [fillRate < 0.5 ? "unprofitable" : "enough", own[0]];
  }
  for (const supplier of own) {
    const { reason } = suppliers[supplier.index];
    const isRaised = menu.goodsOf(pick, supplier) > menu.goodsOf(menu.best, supplier);
    if (isRaised && (reason === "minimum" || reason === "free-delivery")) return [reason, supplier];
  }
  if (isCut) return ["cut", own[0]];
  return [product.offers.some((offer) => isAtBreak(offer, quantities[offer.index])) ? "break" : "needed", own[0]];
}

function productResult(
  kernel: Kernel,
  shop: Shop,
  decision: Decision,
  suppliers: readonly ReorderedSupplier[],
  index: number,
): ReorderedProduct {
  const product = shop.products[index];
  const { id, name, holdingCost } = product;
  const menu = decision.market.menus[index];
  const pick = decision.basket.picks[index];
  const quantities = menu.quantitiesOf(pick);
  const timing = decision.timings[index];
  const { expected, deliveries, arrivals, soonest } = figuresWith(kernel, shop, product, quantities, timing);
  const { demand, stock, riskBeforeDelivery, riskBeforeNext } = expected;
  const when = (period: number | undefined) => (period === undefined ? undefined : whenOf(shop.timeline, period));
  const runsOut = when(periodBelow(product, product.onOrder, 0));
  const [reason, supplier] = reasonOf(product, index, decision, suppliers, expected);
  const isAdded = reason === "minimum" || reason === "free-delivery";
  const lastsUntil = isAdded ? when(periodBelow(product, arrivals, 0, timing.leadTime)) : undefined;
  const notes = [...product.notes];
  const units = deliveries.reduce((sum, { units, isNew }) => sum + (isNew ? units : 0), Math.min(0, product.onHand));
  const year = Math.max(product.periodsInYear, 2 * timing.review);
  const { shelfLife } = product;
  if (isAdded && shelfLife < year && units > product.demand.total(soonest, soonest + shelfLife).mean)
    notes.push(`${WARNING}This order is more than is expected to sell within its shelf life.`);
  else if (units > 1 && year < Infinity && units > product.demand.total(soonest, soonest + year).mean)
    notes.push(`${WARNING}This order is more than a year's sales.`);
  if (menu.breaksPromise(pick)) {
    const isBudget = !menu.breaksPromise(decision.free.picks[index]);
    notes.push(
      WARNING +
        promiseSentence(product, isBudget ? ", for want of budget" : ", as its terms allow no order that would"),
    );
  }
  const facts = {
    reason,
    supplier: suppliers[supplier.index],
    runsOut,
    lastsUntil,
    leadTime: soonest,
    pays: timing.pays,
  };
  return {
    id,
    ...(name !== undefined && { name }),
    quantities,
    reason,
    sentence: productSentence(shop, product, facts),
    demand,
    stock,
    deliveries,
    riskBeforeDelivery,
    riskBeforeNext,
    ...(runsOut && { runsOut }),
    holdingCost,
    notes,
  };
}

export function failureResult({ id, name, error, itemCount }: FailedProduct): ReorderedProduct {
  return {
    id,
    ...(name !== undefined && { name }),
    quantities: new Array<number>(itemCount).fill(0),
    reason: "error",
    sentence: `Not planned: ${error.message}`,
    demand: [],
    stock: [],
    deliveries: [],
    riskBeforeDelivery: 0,
    riskBeforeNext: 0,
    holdingCost: 0,
    notes: [],
    error: { path: error.path, message: error.message },
  };
}

export function resultOf(kernel: Kernel, shop: Shop, decision: Decision, notes: readonly string[]): Reorder {
  const { timeline, every } = shop;
  const purchases = purchasesOf(shop, decision.basket.quantities());
  const suppliers = shop.suppliers.map((supplier) =>
    supplierResult(shop, decision, supplier, purchases.suppliers[supplier.index]),
  );
  let planned = 0;
  const products = shop.entries.map((entry) =>
    "error" in entry ? failureResult(entry) : productResult(kernel, shop, decision, suppliers, planned++),
  );
  const failures = products.length - planned;
  return {
    orders: purchases.orders,
    products,
    suppliers,
    total: purchases.total,
    assumed: shop.assumed,
    ...(timeline && { today: dateOfPeriod(timeline, 0) }),
    ...(every && { every }),
    notes: failures > 0 ? [...notes, `${counted(failures, "product")} could not be planned.`] : [...notes],
  };
}
