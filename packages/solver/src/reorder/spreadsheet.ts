// The rule that a buyer's spreadsheet follows, as the backtest's rival.
import { roughNormalQuantile } from "../math/normal.js";
import { itemCost } from "../model/item-cost.js";
import { allowedFrom, isUnderMinimum, type Offer, type Product, type Vendor } from "./shop.js";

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

/** The stock position that the rule orders up to. */
export function targetOf({ product, offer, mean, sd }: Omit<Row, "position">): number {
  const level = Math.max(product.serviceLevel, product.fillRate) || USUAL_SERVICE;
  const periods = offer.leadTime + Math.min(offer.supplier.review, product.shelfLife);
  const target = mean * periods + roughNormalQuantile(level, 1 - level) * sd * Math.sqrt(periods);
  return Math.max(0, Math.min(target, mean * (offer.leadTime + product.shelfLife)));
}

/** The quantities of one supplier's rows. */
export function spreadsheetOrder(supplier: Vendor, rows: readonly Row[]): number[] {
  const quantities = rows.map((row) => allowedFrom(row.offer, (targetOf(row) - row.position) / row.offer.weight));
  let goods = rows.reduce((sum, { offer }, i) => sum + itemCost(offer, quantities[i]), 0);
  const isUrgent = rows.some(({ offer, mean, position }) => position < mean * (offer.leadTime + supplier.review));
  const cover = ({ offer, mean, position }: Row, i: number): number =>
    mean > 0 && offer.cost > 0 && allowedFrom(offer, Infinity) > quantities[i]
      ? (position + (quantities[i] + 1) * offer.weight) / mean
      : Infinity;
  while (isUnderMinimum(supplier, goods)) {
    const i = rows.reduce((least, row, i) => (cover(row, i) < cover(rows[least], least) ? i : least), 0);
    if (!isUrgent || cover(rows[i], i) === Infinity) return quantities.fill(0);
    const { offer } = rows[i];
    goods -= itemCost(offer, quantities[i]);
    quantities[i] = allowedFrom(offer, quantities[i] + (TOP_UP_STEP * supplier.minOrderValue) / offer.cost);
    goods += itemCost(offer, quantities[i]);
  }
  return quantities;
}
