// The rule that a buyer's spreadsheet follows, as the backtest's rival.
import { roughNormalQuantile } from "../math/normal.js";
import { clamp } from "../math/tolerance.js";
import { itemCost } from "../model/item-cost.js";
import { allowedFrom, isUnderMinimum, type Offer, type Product, type Supplier } from "./shop.js";

/** Where nothing is promised. */
export const USUAL_SERVICE = 0.95;
/** A top-up to a minimum goes in steps of this share of it, or of a pack. */
const TOP_UP_STEP = 0.01;

/** A product as the spreadsheet sees it: its recent sales, and its stock with what is on order. */
export interface Row {
  readonly product: Product;
  readonly offer: Offer;
  readonly mean: number;
  readonly sd: number;
  readonly position: number;
}

export function recentSales(values: Float64Array): { mean: number; sd: number } {
  const known = values.filter((value) => value >= 0);
  const count = Math.max(1, known.length);
  const mean = known.reduce((sum, value) => sum + value, 0) / count;
  return { mean, sd: Math.sqrt(known.reduce((sum, value) => sum + (value - mean) * (value - mean), 0) / count) };
}

/** The stock position that the rule orders up to, for an order that is to last `cycle` periods. */
export function targetOf({ product, offer, mean, sd }: Omit<Row, "position">, cycle = offer.supplier.review): number {
  const level = Math.max(product.serviceLevel, product.fillRate) || USUAL_SERVICE;
  const periods = offer.leadTime + Math.min(cycle, product.shelfLife);
  const target = mean * periods + roughNormalQuantile(level, 1 - level) * sd * Math.sqrt(periods);
  return mean > 0 ? clamp(target, 0, mean * (offer.leadTime + product.shelfLife)) : 0;
}

/** The periods that an order must last to be worth the fee, by the economic order quantity, and to reach the minimum. */
export function cycleOf({ fixedCost, freeOver, minOrderValue, review }: Supplier, rows: readonly Row[]): number {
  const holding = rows.reduce((sum, { product, mean }) => sum + mean * product.holdingCost, 0);
  const spending = rows.reduce((sum, { product, mean }) => sum + mean * product.unitPrice, 0);
  if (!(holding > 0 && spending > 0)) return review;
  const economic = Math.min(Math.sqrt((2 * fixedCost) / holding), freeOver / spending);
  const keeps = rows.reduce((least, { product }) => Math.min(least, product.shelfLife), Infinity);
  const reviews = Math.max(Math.round(economic / review), Math.ceil(minOrderValue / spending / review));
  return review * Math.max(1, Math.min(reviews, Math.floor(keeps / review)));
}

/** The quantities of one supplier's rows. */
export function spreadsheetOrder(supplier: Supplier, rows: readonly Row[], cycle: number): number[] {
  const quantities = rows.map((row) =>
    allowedFrom(row.offer, (targetOf(row, cycle) - row.position) / row.offer.weight),
  );
  let goods = rows.reduce((sum, { offer }, i) => sum + itemCost(offer, quantities[i]), 0);
  const cover = ({ offer, mean, position }: Row, i: number): number =>
    mean > 0 && offer.cost > 0 && allowedFrom(offer, Infinity) > quantities[i]
      ? (position + (quantities[i] + 1) * offer.weight) / mean
      : Infinity;
  while (isUnderMinimum(supplier, goods)) {
    const i = rows.reduce((least, row, i) => (cover(row, i) < cover(rows[least], least) ? i : least), 0);
    if (cover(rows[i], i) === Infinity) return quantities.fill(0);
    const { offer } = rows[i];
    goods -= itemCost(offer, quantities[i]);
    quantities[i] = allowedFrom(offer, quantities[i] + (TOP_UP_STEP * supplier.minOrderValue) / offer.cost);
    goods += itemCost(offer, quantities[i]);
  }
  return quantities;
}
