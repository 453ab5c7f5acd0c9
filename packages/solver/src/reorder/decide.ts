// From a checked request to each product's quantities.
import { InputError } from "../base/input-error.js";
import { quote } from "../base/text.js";
import type { Kernel } from "../kernel/kernel.js";
import { highestEqual } from "../math/tolerance.js";
import { type Basket, basketAt, Market } from "./basket.js";
import { withinBudget } from "./budget.js";
import { menuOf } from "./build-menu.js";
import type { ShareOf } from "./lots.js";
import { Planner } from "./planner.js";
import { shareTerms } from "./shares.js";
import { isUnderMinimum, type Offer, type Product, type Shop } from "./shop.js";

/** When a product will next be ordered, if nothing is ordered today. */
export interface Timing {
  readonly leadTime: number;
  readonly review: number;
  readonly main: readonly Offer[];
  /** The expected stock at a delivery below which it is ordered. */
  readonly reorderLevel: number;
  /** False if no order would earn its cost and its share of the supplier's terms. */
  readonly pays: boolean;
}

export interface Decision {
  readonly market: Market;
  /** The plan, and what it would be with no budget. */
  readonly basket: Basket;
  readonly free: Basket;
  readonly timings: readonly Timing[];
  readonly sharesOf: (product: Product) => ShareOf;
}

/** A budget adds smaller orders to the menus, so it is left out first: one that does not bind must change nothing. */
export function decide(kernel: Kernel, shop: Shop): Decision {
  const decision = decideWithin(kernel, shop, Infinity);
  return decision.basket.totals().spent <= highestEqual(shop.budget)
    ? decision
    : decideWithin(kernel, shop, shop.budget);
}

function decideWithin(kernel: Kernel, shop: Shop, budget: number): Decision {
  const sharesOf = shareTerms(shop);
  const timings: Timing[] = [];
  const menus = shop.products.map((product) => {
    const { top } = kernel;
    const planner = new Planner(kernel, product, sharesOf(product));
    const { leadTime, review, main, carry } = planner;
    timings.push({ leadTime, review, main, reorderLevel: carry.reorderLevel, pays: carry.pays });
    const menu = menuOf(kernel, planner, budget);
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
  return { market, free, basket: withinBudget(market, free, budget), timings, sharesOf };
}
