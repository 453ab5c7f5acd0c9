// The reasons for orders, in a buyer's words.
import { counted, grouped, percent, printable, rounded } from "../base/text.js";
import { MONTHS } from "../estimation/dates.js";
import type { Every } from "../spec/problem.js";
import type { ProductReason, ReorderedSupplier, When } from "../spec/reorder.js";
import type { Product, Shop, Supplier } from "./shop.js";

/** From this many periods on, a day and a month could be taken for this year's. */
const NEEDS_YEAR = { day: 300, week: 43, month: 10 };

export const money = (value: number): string => grouped(value.toFixed(2));

/** "about 14 March", "in March", or without dates "in about 3 periods". */
function about({ period, date }: When, every: Every | undefined): string {
  if (period === 0) return now(every);
  if (!date || !every)
    return `in about ${duration(every === "day" && period > 21 ? 7 * Math.round(period / 7) : period, every)}`;
  const [year, month, day] = date.split("-").map(Number);
  const words = `${MONTHS[month - 1]}${period >= NEEDS_YEAR[every] ? ` ${year}` : ""}`;
  return every === "month" ? `in ${words}` : `about ${day} ${words}`;
}

function now(every: Every | undefined): string {
  return every === "day" ? "today" : `this ${every ?? "period"}`;
}

/** "3 days", "2 weeks". */
export function duration(periods: number, every: Every | undefined): string {
  return every === "day" && periods % 7 === 0 ? counted(periods / 7, "week") : counted(periods, every ?? "period");
}

export interface ProductFacts {
  readonly reason: ProductReason;
  /** The supplier that the reason is about. */
  readonly supplier: ReorderedSupplier;
  readonly runsOut: When | undefined;
  /** With today's order. */
  readonly lastsUntil: When | undefined;
  readonly leadTime: number;
  /** Whether its orders earn their cost in the long run. */
  readonly pays: boolean;
}

/** What becomes of the stock with no order. */
function stockWords(
  { onHand, onOrder, shelfLife, demand }: Product,
  facts: ProductFacts,
  every: Every | undefined,
): string {
  const { runsOut, leadTime } = facts;
  if (onHand < 0) return `The stock is below 0, so customers are taken to be owed ${grouped(String(rounded(-onHand)))}`;
  if (!runsOut) return "Sells slowly";
  if (onHand === 0 && onOrder.every(({ due }) => due > runsOut.period)) return "Out of stock";
  const expires = runsOut.period === shelfLife && onHand > demand.total(0, shelfLife + 1).mean;
  const late = runsOut.period < leadTime ? ", before a new order can arrive" : "";
  return `${expires ? "Expires" : "Runs out"} ${about(runsOut, every)}${late}`;
}

export function productSentence({ every }: Shop, product: Product, facts: ProductFacts): string {
  const { reason, runsOut, lastsUntil, supplier } = facts;
  const runs = stockWords(product, facts, every);
  const lasts = lastsUntil ? `; with this order it runs out ${about(lastsUntil, every)}` : "";
  switch (reason) {
    case "needed":
      return product.demand.hasStopped ? "No sales are expected; ordered only as far as it must be." : `${runs}.`;
    case "minimum":
      return `Added to reach the minimum order${lasts}.`;
    case "free-delivery":
      return `Added to reach free delivery${lasts}.`;
    case "break":
      return `${runs}; raised to reach a price break.`;
    case "cut":
      return `${runs}; cut to fit the budget.`;
    case "enough":
      return runsOut ? `Enough for now; runs out ${about(runsOut, every)}.` : "Enough for a long time.";
    case "waits":
      return supplier.goods > 0 || supplier.nextOrder
        ? `${runs}; waits for the next order from ${printable(supplier.name)}.`
        : `${runs}, but no order would be worth the terms of ${printable(supplier.name)}.`;
    case "budget":
      return `${runs}; left out to fit the budget.`;
    case "unprofitable":
      if (product.offers.every(({ max }) => max === 0)) return `${runs}, but no supplier has it.`;
      return product.margin > 0
        ? `${runs}, but no order would earn its cost${facts.pays ? " yet" : ""}.`
        : `${runs}, but it sells for no more than it costs.`;
    default:
      return "No sales are expected, so it is not ordered.";
  }
}

export function supplierSentence(
  { every }: Shop,
  { minOrderValue, freeOver, fixedCost }: Supplier,
  { name, reason, goods, needed, nextOrder, review }: Omit<ReorderedSupplier, "sentence">,
): string {
  const when = every === "day" && review === 7 ? "this week" : now(every);
  const next = nextOrder ? `; next order in about ${duration(nextOrder.period, every)}` : "";
  const nothing = `Nothing from ${printable(name)} ${when}${next}.`;
  switch (reason) {
    case "needed":
      if (freeOver === Infinity) return "Ordered as needed.";
      return goods < freeOver
        ? `Ordered as needed; ${money(freeOver - goods)} more would bring free delivery.`
        : "Ordered as needed, with free delivery.";
    case "cut":
      return `Cut by ${money(needed - goods)} to fit the budget.`;
    case "minimum":
      return `Raised by ${money(goods - needed)} to reach the minimum order of ${money(minOrderValue)}.`;
    case "free-delivery":
      return `Raised by ${money(goods - needed)} to reach free delivery, which saves ${money(fixedCost)}.`;
    case "waits":
      return `${nothing} What is needed is not ${nextOrder ? "yet " : ""}worth ${needed < minOrderValue ? `the minimum order of ${money(minOrderValue)}` : `the fee of ${money(fixedCost)}`}.`;
    case "budget":
      return `Nothing from ${printable(name)} ${when}, to fit the budget.`;
    default:
      return nothing;
  }
}

export function promiseSentence({ serviceLevel, fillRate }: Product, why: string): string {
  const promised = serviceLevel > 0 ? `service level of ${percent(serviceLevel)}` : `fill rate of ${percent(fillRate)}`;
  return `The ${promised} is not kept until the next delivery${why}.`;
}
