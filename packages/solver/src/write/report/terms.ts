// The sentences about suppliers' terms.
import type { MinimumOrderCost, NextBreak } from "../../analysis/term-advice.js";
import { counted, listed } from "../../base/text.js";
import { chargesOf, itemCost, tierAt } from "../../model/item-cost.js";
import type { ItemRow, Items } from "../../model/item-rows.js";
import { formatAmount, formatMoney, formatPrice } from "./numbers.js";
import { mentionItem } from "./words.js";

const MOST_NAMED = 3;

/** The tier that a quantity is in, such as "from 100"; empty for an item with no breaks, or none taken. */
function describeTier({ cost, terms }: ItemRow, quantity: number): string {
  if (!terms || terms.priceBreaks.length === 0 || quantity <= 0) return "";
  const tier = tierAt(cost, terms, quantity);
  if (tier.reached === 0) return `under ${formatAmount(terms.priceBreaks[0].from)}`;
  const from = formatAmount(tier.from);
  return terms.incremental && tier.cost !== cost ? `${formatPrice(tier.cost)} beyond ${from}` : `from ${from}`;
}

export interface OrderLine {
  /** With the fee. */
  readonly cost: number;
  /** What a unit costs on average, without the fee. With no order, the first price. */
  readonly unitCost: number;
  readonly fee: number;
  /** In words, such as "from 100"; empty for an item with no breaks, or none taken. */
  readonly tier: string;
}

/**
 * What a quantity of an item costs under its terms.
 *
 * @example
 * ```ts
 * import { itemAt, orderLine } from "skpmc/report";
 *
 * const item = itemAt([{ cost: 3, fixedCost: 5, priceBreaks: [{ from: 10, cost: 2 }] }], 0);
 * console.log(orderLine(item, 12)); // → { cost: 29, unitCost: 2, fee: 5, tier: 'from 10' }
 * ```
 */
export function orderLine(item: ItemRow, quantity: number): OrderLine {
  return { cost: itemCost(item, quantity), ...chargesOf(item, quantity), tier: describeTier(item, quantity) };
}

export function describeNextBreak(items: Items, next: NextBreak): string {
  const { item, more, cost, fee, billSaving, saving, breaksLimit } = next;
  const gains = cost === undefined ? [] : [`the price of ${formatPrice(cost)}`];
  if (fee !== undefined) gains.push(fee === 0 ? "an order with no fee" : `a fee of ${formatMoney(fee)}`);
  const order = `${formatAmount(more)} more of ${mentionItem(items, item)}`;
  const reach = `reach ${listed(gains, "and")}`;
  if (saving > 1e-9 * Math.abs(billSaving) && !breaksLimit)
    return `${order} ${reach}, and save ${formatMoney(saving)}.`;
  const bill = billSaving > 0 ? `, and take ${formatMoney(billSaving)} off the bill` : "";
  const drawback = breaksLimit ? "break a limit" : `cost ${formatMoney(Math.max(0, -saving))} more in all`;
  return `${order} would ${reach}${bill}, but ${drawback}.`;
}

export function describeMinimumOrders(items: Items, { cost, items: held, isRough }: MinimumOrderCost): string {
  const amount = `${isRough ? "about " : ""}${formatMoney(cost)}`;
  const names = held.slice(0, MOST_NAMED).map(({ item }) => mentionItem(items, item));
  if (held.length === 1) {
    const [{ minOrder, without }] = held;
    return `The minimum order costs you ${amount}: ${names[0]} sells no fewer than ${formatAmount(minOrder)}, and ${formatAmount(without)} would be best.`;
  }
  if (held.length > MOST_NAMED) names.push(counted(held.length - MOST_NAMED, "other item"));
  return `The minimum orders cost you ${amount}: smaller orders of ${listed(names, "and")} would be best.`;
}
