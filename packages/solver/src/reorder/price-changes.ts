// What quantities that were changed by hand cost, against the plan.
import { checkFields, checkLength, checkList, checkNumber, refusal } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { describeValue, printable } from "../base/text.js";
import type { Kernel } from "../kernel/kernel.js";
import { highestEqual, lowestEqual } from "../math/tolerance.js";
import type { BrokenTerm, PricedOrders } from "../spec/reorder.js";
import { stoppedCost } from "./build-menu.js";
import type { Decision } from "./decide.js";
import { type Purchases, purchasesOf } from "./orders.js";
import { Planner } from "./planner.js";
import { AMOUNT } from "./read-product.js";
import { figuresWith } from "./result.js";
import { money, promiseSentence } from "./sentences.js";
import { isUnderMinimum, type Offer, type Product, type Shop } from "./shop.js";

/** Each changed product's index among those that can be planned, with its quantities. */
function checkChanges(given: unknown, { products, entries }: Shop): Map<number, number[]> {
  const indices = new Map<unknown, number>(products.map(({ id }, index) => [id, index]));
  const changes = new Map<number, number[]>();
  if (!Array.isArray(given)) throw refusal("changes", given, "a list of products with their quantities");
  for (const [i, change] of given.entries()) {
    const { product, quantities } = checkFields(change, ["product", "quantities"], `changes[${i}]`);
    const index = indices.get(product);
    if (index === undefined || changes.has(index)) {
      const unknown = entries.some(({ id }) => id === product) ? "could not be planned" : "is no product's id";
      const why = index === undefined ? unknown : "is changed twice";
      throw new InputError(`changes[${i}].product`, `found ${describeValue(product)}, which ${why}.`);
    }
    const path = `changes[${i}].quantities`;
    const list = checkList(quantities, path, "numbers");
    checkLength(list, products[index].offers.length, path, "items");
    changes.set(
      index,
      Array.from(list, (quantity, item) => checkNumber(quantity, AMOUNT, "", `${path}[${item}]`)),
    );
  }
  return changes;
}

function brokenByLine({ id }: Product, offer: Offer, quantity: number): BrokenTerm[] {
  const minOrder = offer.terms?.minOrder ?? 0;
  const rules = [
    ["integer", offer.isWhole && !Number.isInteger(quantity), "Only whole packs can be ordered."],
    ["minOrder", quantity > 0 && quantity < lowestEqual(minOrder), `The least that can be ordered is ${minOrder}.`],
    ["min", quantity < lowestEqual(offer.min), `At least ${offer.min} must be ordered.`],
    ["max", quantity > highestEqual(offer.max), `At most ${offer.max} can be ordered.`],
  ] as const;
  return rules.flatMap(([term, isBroken, sentence]) =>
    isBroken ? [{ term, product: id, item: offer.index, supplier: offer.supplier.name, sentence }] : [],
  );
}

function brokenByTotals({ suppliers, budget }: Shop, purchases: Purchases): BrokenTerm[] {
  const broken = suppliers.flatMap((supplier): BrokenTerm[] => {
    const { name, minOrderValue } = supplier;
    const { goods } = purchases.suppliers[supplier.index];
    const sentence = `The order is ${money(minOrderValue - goods)} short of ${printable(name)}'s minimum of ${money(minOrderValue)}.`;
    return isUnderMinimum(supplier, goods) ? [{ term: "minOrderValue", supplier: name, sentence }] : [];
  });
  if (purchases.total > highestEqual(budget))
    broken.push({ term: "budget", sentence: `The orders are ${money(purchases.total - budget)} over the budget.` });
  return broken;
}

/** A promise's penalty is no money, so it is told apart. */
function costOf(planner: Planner, quantities: readonly number[]): { cost: number; penalty: number } {
  if (planner.product.demand.hasStopped) return { cost: stoppedCost(planner.product, quantities), penalty: 0 };
  const curve = planner.curve(quantities);
  const units = planner.unitsOf(quantities);
  return { cost: planner.premiumOf(quantities) + curve.cost(units), penalty: curve.penalty(units) };
}

export function priceChanges(kernel: Kernel, shop: Shop, decision: Decision, given: unknown): PricedOrders {
  const changes = checkChanges(given, shop);
  const planned = decision.basket.quantities();
  const purchases = purchasesOf(
    shop,
    planned.map((quantities, index) => changes.get(index) ?? quantities),
  );
  const broken: BrokenTerm[] = [];
  const products = [...changes].map(([index, quantities]) => {
    const { top } = kernel;
    const product = shop.products[index];
    const planner = new Planner(kernel, product, decision.sharesOf(product));
    const [before, after] = [costOf(planner, planned[index]), costOf(planner, quantities)];
    const { expected, deliveries } = figuresWith(kernel, shop, product, quantities, decision.timings[index]);
    kernel.top = top;
    broken.push(...product.offers.flatMap((offer) => brokenByLine(product, offer, quantities[offer.index])));
    const term = product.serviceLevel > 0 ? "serviceLevel" : "fillRate";
    if (after.penalty > 0) broken.push({ term, product: product.id, sentence: promiseSentence(product, "") });
    const { stock, riskBeforeNext } = expected;
    return { id: product.id, quantities, stock, deliveries, riskBeforeNext, extraCost: after.cost - before.cost };
  });
  const feesOf = ({ orders }: Purchases): number => orders.reduce((sum, { fee }) => sum + fee, 0);
  const extraFees = feesOf(purchases) - feesOf(purchasesOf(shop, planned));
  return {
    ...purchases,
    extraCost: products.reduce((sum, { extraCost }) => sum + extraCost, extraFees),
    products,
    broken: [...broken, ...brokenByTotals(shop, purchases)],
  };
}
