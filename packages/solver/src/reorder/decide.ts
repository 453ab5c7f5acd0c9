// From a checked request to each product's quantities.
import { InputError } from "../base/input-error.js";
import { quote } from "../base/text.js";
import type { Kernel } from "../kernel/kernel.js";
import { itemCost } from "../model/item-cost.js";
import { type Basket, basketAt, Market } from "./basket.js";
import { withinBudget } from "./budget.js";
import type { ShareOf } from "./lots.js";
import { leastQuantities, Menu, menuOf } from "./menu.js";
import { Planner } from "./planner.js";
import { shareTerms } from "./shares.js";
import { allowedFrom, isUnderMinimum, type Offer, type Product, type Shop } from "./shop.js";

/** When a product will next be ordered, if nothing is ordered today. */
export interface Timing {
  readonly leadTime: number;
  readonly review: number;
  readonly main: readonly Offer[];
  /** The expected stock at a delivery below which it is ordered. */
  readonly reorderLevel: number;
}

export interface Decision {
  readonly market: Market;
  /** The plan, and what it would be with no budget. */
  readonly basket: Basket;
  readonly free: Basket;
  readonly timings: readonly Timing[];
  readonly sharesOf: (product: Product) => ShareOf;
}

/** The cost of an order of a product that has stopped selling: all of it is lost, but for what is owed to customers. */
export function stoppedCost(product: Product, quantities: readonly number[]): number {
  const { offers, margin, unitPrice } = product;
  const units = offers.reduce((sum, { index, weight }) => sum + weight * quantities[index], 0);
  const paid = offers.reduce((sum, offer) => sum + itemCost(offer, quantities[offer.index]), 0);
  return paid - (unitPrice + margin) * Math.min(units, owedBy(product));
}

function owedBy({ onHand, onOrder }: Product): number {
  return Math.max(0, -onHand - onOrder.reduce((sum, { quantity }) => sum + quantity, 0));
}

/** It has no option that could fill up a minimum. */
function stoppedMenu(product: Product): Menu {
  const menu = new Menu(product.offers);
  const base = leastQuantities(product);
  const owed = owedBy(product);
  menu.add(base, stoppedCost(product, base));
  for (const offer of owed > 0 ? product.offers : []) {
    const quantities = base.map((least, i) => (i === offer.index ? allowedFrom(offer, owed / offer.weight) : least));
    menu.add(quantities, stoppedCost(product, quantities));
  }
  return menu;
}

export function decide(kernel: Kernel, shop: Shop): Decision {
  const sharesOf = shareTerms(shop);
  const timings: Timing[] = [];
  const menus = shop.products.map((product) => {
    const { top } = kernel;
    const planner = new Planner(kernel, product, sharesOf(product));
    const { leadTime, review, main, carry } = planner;
    timings.push({ leadTime, review, main, reorderLevel: carry.reorderLevel });
    const menu = product.demand.hasStopped ? stoppedMenu(product) : menuOf(kernel, planner, shop.budget);
    kernel.top = top;
    return menu;
  });
  const market = new Market(shop.suppliers, menus);
  const free = basketAt(market, 0);
  for (const supplier of shop.suppliers)
    if (isUnderMinimum(supplier, free.goodsOf(supplier)))
      throw new InputError(
        `suppliers[${supplier.index}].minOrderValue`,
        `found ${supplier.minOrderValue}, which no order from ${quote(supplier.name)} can reach, though an item's min makes one necessary; lower one of them, or raise a max.`,
      );
  return { market, free, basket: withinBudget(market, free, shop.budget), timings, sharesOf };
}
