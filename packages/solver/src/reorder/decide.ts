// From a checked request to each product's quantities. docs/mathematics.md gives the method; its steps are:
//
// 1. shares.ts splits each supplier's fee and minimum among its products, so that each can plan its future alone.
// 2. planner.ts prices any order of one product. window.ts gives the cost from its delivery until the next order's,
//    and carry.ts that of the stock which is then left, from the long-run policy of policy.ts.
// 3. build-menu.ts lists a few orders of each product with their costs: its menu.
// 4. basket.ts picks one from each menu so that every supplier's terms are kept, and budget.ts the budget.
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
import { cheapestOffer, isUnderMinimum, type Offer, type Product, type Shop } from "./shop.js";

/** What is kept of a product's planner, to say when it will next be ordered. */
export interface Timing {
  readonly leadTime: number;
  readonly review: number;
  /** The offer that it is usually bought by. */
  readonly usual: Offer;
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
    timings.push({
      leadTime,
      review,
      usual: cheapestOffer({ offers: main }),
      reorderLevel: carry.reorderLevel,
      pays: carry.pays,
    });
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
