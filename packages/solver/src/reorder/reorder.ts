import { withKernel } from "../kernel/backends.js";
import { checkOptions } from "../spec/options.js";
import type { Reorder, ReorderDraft, ReorderOptions, ReorderRequest } from "../spec/reorder.js";
import { decide } from "./decide.js";
import { priceChanges } from "./price-changes.js";
import { readShop } from "./request.js";
import { resultOf } from "./result.js";

/**
 * What to order today from each supplier, for stock that keeps. It aims at the least long-run cost of goods, fees,
 * holding and lost sales, and keeps every term. A product with a fault gets an `error`, and the others are planned.
 *
 * @throws {InputError} For a fault outside one product, or a budget or a minimum that the items' `min` cannot meet.
 * @example
 * ```ts
 * import { reorder } from "skpmc";
 *
 * const { orders, products } = reorder({
 *   suppliers: [{ name: "Alder", leadTime: 2, fixedCost: 25 }],
 *   products: [
 *     {
 *       id: "MUG",
 *       demand: { type: "poisson", mean: 9 },
 *       items: [{ supplier: "Alder", cost: 36, weight: 12, integer: true }],
 *       onHand: 14,
 *       sellingPrice: 7.5,
 *       holdingCost: 0.015,
 *     },
 *   ],
 * });
 * console.log(orders[0].lines[0].quantity, products[0].sentence);
 * ```
 */
export function reorder(request: ReorderRequest, options?: ReorderOptions): Reorder {
  return draftReorder(request, options).plan;
}

/**
 * {@link reorder}'s plan, with a function that prices changes to its quantities without forecasting again.
 *
 * @throws {InputError} As `reorder` does; and from `price`, for an unknown product or a quantity below 0.
 * @example
 * ```ts
 * import { draftReorder } from "skpmc";
 *
 * const items = [{ supplier: "Alder", cost: 3, integer: true }];
 * const draft = draftReorder({
 *   suppliers: [{ name: "Alder", leadTime: 1 }],
 *   products: [{ id: "MUG", demand: { type: "poisson", mean: 9 }, items, sellingPrice: 7.5, holdingCost: 0.1 }],
 * });
 * const { extraCost, broken } = draft.price([{ product: "MUG", quantities: [40] }]);
 * console.log(draft.plan.products[0].quantities, extraCost, broken);
 * ```
 */
export function draftReorder(request: ReorderRequest, options?: ReorderOptions): ReorderDraft {
  const { backend } = checkOptions(options, ["backend"]);
  return withKernel(backend, Infinity, (kernel, notes) => {
    const shop = readShop(request, kernel);
    const decision = decide(kernel, shop);
    return {
      plan: resultOf(kernel, shop, decision, notes),
      price: (changes) => withKernel(backend, Infinity, (kernel) => priceChanges(kernel, shop, decision, changes)),
    };
  });
}
