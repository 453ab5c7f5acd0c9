// Spends a budget where it prevents most loss: a multiplier on spending decides which suppliers get an order, and a
// knapsack then shares out the money.
import { InputError } from "../base/input-error.js";
import { rounded } from "../base/text.js";
import { highestEqual } from "../math/tolerance.js";
import { Basket, basketAt, type Market } from "./basket.js";
import { chooseWithin } from "./knapsack.js";
import { feeAt } from "./shop.js";

/** Above any product's loss for a unit of money, broken promises included. */
const HIGHEST_PRICE = 1e18;
const MOST_ROUNDS = 30;

/** The best choice within the budget for a basket's suppliers and fees. Unless `isStrict` it may break a minimum. */
function shareOut(basket: Basket, budget: number, isStrict: boolean): Basket | undefined {
  const { market } = basket;
  const start = new Basket(market, 0, basket.picks);
  const goodsOf = start.goodsNow();
  const fees = market.suppliers.reduce((sum, supplier) => sum + feeAt(supplier, goodsOf(supplier)), 0);
  const lists = market.menus.map((_, product) =>
    start.shortlist(product, undefined, start.respects(product, undefined, goodsOf, isStrict)),
  );
  const picks = chooseWithin(lists, 0, budget - fees)?.picks.map((pick, product) => lists[product].options[pick]);
  return picks && new Basket(market, 0, picks);
}

/** Lets each supplier in turn decide again with the money that is left. Those whose orders were cut come first. */
function spendRest(basket: Basket, budget: number, wasCut: readonly boolean[]): Basket {
  const { market } = basket;
  const result = new Basket(market, 0, basket.picks);
  let totals = result.totals();
  const suppliers = [...market.suppliers].sort((a, b) => +wasCut[b.index] - +wasCut[a.index]);
  for (const supplier of suppliers) {
    const products = market.productsOf[supplier.index];
    const before = products.map((product) => result.picks[product]);
    const goods = result.goodsOf(supplier);
    result.settle(supplier, budget - totals.spent + goods + feeAt(supplier, goods));
    if (products.every((product, i) => result.picks[product] === before[i])) continue;
    const after = result.totals();
    if (after.spent <= highestEqual(budget) && after.cost < totals.cost) totals = after;
    else for (let i = 0; i < products.length; i++) result.picks[products[i]] = before[i];
  }
  return result;
}

/** `free` is the basket that would be best with no budget. */
export function withinBudget(market: Market, free: Basket, budget: number): Basket {
  const at = (basket: Basket) => ({ basket, ...basket.totals() });
  const fits = ({ spent }: { spent: number }): boolean => spent <= highestEqual(budget);
  let over = at(free);
  if (fits(over)) return free;
  let within = at(basketAt(market, HIGHEST_PRICE));
  if (!fits(within))
    throw new InputError(
      "limits.budget",
      `found ${budget}, but what the items' min makes necessary costs ${rounded(within.spent)}; raise it, or lower a min.`,
    );
  // The multiplier at which the two baskets tie gives a new one between them, until there is none.
  for (let round = 0; round < MOST_ROUNDS && over.spent - within.spent > 1e-3 * budget; round++) {
    const next = at(basketAt(market, Math.max(0, (within.cost - over.cost) / (over.spent - within.spent))));
    if (!(next.spent > within.spent && next.spent < over.spent)) break;
    if (fits(next)) within = next;
    else over = next;
  }
  const wasCut = market.suppliers.map((supplier) => over.basket.goodsOf(supplier) > within.basket.goodsOf(supplier));
  const starts = [
    shareOut(within.basket, budget, true),
    shareOut(over.basket, budget, false),
    shareOut(over.basket, budget, true),
  ]
    .flatMap((basket) => (basket ? [at(basket)] : []))
    .filter((start) => fits(start) && start.cost < Infinity);
  const cheapest = starts.reduce((a, b) => (b.cost < a.cost ? b : a), within);
  return [...new Set([cheapest, within])]
    .map(({ basket }) => at(spendRest(basket, budget, wasCut)))
    .reduce((a, b) => (b.cost < a.cost ? b : a)).basket;
}
