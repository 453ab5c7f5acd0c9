import { highestEqual } from "../math/tolerance.js";
import type { Terms } from "./terms.js";

/** An item's cost of a unit, with its terms if it has any. */
export interface Priced {
  readonly cost: number;
  readonly terms?: Terms;
}

/** The prices that hold at some quantity. */
export interface Tier {
  /** How many of the breaks the quantity has reached. */
  readonly reached: number;
  readonly from: number;
  readonly cost: number;
  readonly fee: number;
  /** What the units below `from` cost, if the breaks are incremental. */
  readonly paidBelow: number;
}

export function tierAt(firstCost: number, { fixedCost, priceBreaks }: Terms, quantity: number): Tier {
  let reached = 0;
  let from = 0;
  let cost = firstCost;
  let fee = fixedCost;
  let paidBelow = 0;
  for (; reached < priceBreaks.length && priceBreaks[reached].from <= highestEqual(quantity); reached++) {
    const next = priceBreaks[reached];
    paidBelow += cost * (next.from - from);
    from = next.from;
    cost = next.cost ?? cost;
    fee = next.fixedCost ?? fee;
  }
  return { reached, from, cost, fee, paidBelow };
}

/** What taking `quantity` of an item costs, its fee included. */
export function itemCost({ cost, terms }: Priced, quantity: number): number {
  if (!terms || quantity <= 0) return cost * quantity;
  const tier = tierAt(cost, terms, quantity);
  return tier.fee + (terms.incremental ? tier.paidBelow + tier.cost * (quantity - tier.from) : tier.cost * quantity);
}

/** An order's fee, and what each of its units costs on average. With no order, the first price. */
export function chargesOf(item: Priced, quantity: number): { readonly unitCost: number; readonly fee: number } {
  const { cost, terms } = item;
  if (!terms || quantity <= 0) return { unitCost: cost, fee: 0 };
  const tier = tierAt(cost, terms, quantity);
  const isMixed = terms.incremental && tier.reached > 0;
  return { unitCost: isMixed ? (itemCost(item, quantity) - tier.fee) / quantity : tier.cost, fee: tier.fee };
}
