// Quantities as purchase orders.
import { dateOfPeriod, type Timeline } from "../estimation/dates.js";
import { lowestEqual } from "../math/tolerance.js";
import { itemCost } from "../model/item-cost.js";
import type { OrderLine, PricedOrders, SupplierTotals, When } from "../spec/reorder.js";
import { feeAt, type Shop, type Supplier } from "./shop.js";

export type Purchases = Pick<PricedOrders, "orders" | "suppliers" | "total">;

export function whenOf(timeline: Timeline | undefined, period: number): When {
  return timeline ? { period, date: dateOfPeriod(timeline, period) } : { period };
}

/** Without the noise that a product or a sum of decimals has in its last digits. */
const clean = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15)));

function totalsOf({ name, minOrderValue, freeOver }: Supplier, goods: number): SupplierTotals {
  const lacking = (value: number): number => (goods < lowestEqual(value) ? clean(value - goods) : 0);
  return {
    name,
    goods,
    ...(minOrderValue > 0 && { toMinimum: lacking(minOrderValue) }),
    ...(freeOver < Infinity && { toFreeDelivery: lacking(freeOver) }),
  };
}

/** `quantities` has a list for each of the shop's products that can be planned. */
export function purchasesOf(shop: Shop, quantities: readonly (readonly number[])[]): Purchases {
  const linesOf = shop.suppliers.map((): OrderLine[] => []);
  shop.products.forEach(({ id, name, offers }, product) => {
    for (const offer of offers) {
      const quantity = quantities[product][offer.index];
      if (quantity > 0)
        linesOf[offer.supplier.index].push({
          product: id,
          ...(name !== undefined && { name }),
          item: offer.index,
          quantity,
          units: clean(quantity * offer.weight),
          cost: clean(itemCost(offer, quantity)),
          arrives: whenOf(shop.timeline, offer.leadTime),
        });
    }
  });
  const all = shop.suppliers.map((supplier) => {
    const lines = linesOf[supplier.index];
    const goods = clean(lines.reduce((sum, { cost }) => sum + cost, 0));
    const fee = feeAt(supplier, goods);
    return { supplier: supplier.name, lines, goods, fee, total: clean(goods + fee) };
  });
  return {
    orders: all.filter(({ lines }) => lines.length > 0),
    suppliers: shop.suppliers.map((supplier) => totalsOf(supplier, all[supplier.index].goods)),
    total: clean(all.reduce((sum, { total }) => sum + total, 0)),
  };
}
