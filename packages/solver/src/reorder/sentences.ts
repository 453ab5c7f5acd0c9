// The reasons for orders, in a buyer's words.
import { counted, grouped, percent, printable } from "../base/text.js";
import { MONTHS } from "../estimation/dates.js";
import type { Every } from "../spec/problem.js";
import type { ProductReason, ReorderedSupplier, When } from "../spec/reorder.js";
import type { Product, Shop, Vendor } from "./shop.js";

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
  readonly supplier: Vendor;
  readonly runsOut: When | undefined;
  /** With today's order. */
  readonly lastsUntil: When | undefined;
  readonly leadTime: number;
}

export function productSentence({ every }: Shop, product: Product, facts: ProductFacts): string {
  const { reason, runsOut, lastsUntil, leadTime } = facts;
  const supplier = printable(facts.supplier.name);
  let runs = runsOut ? `Runs out ${about(runsOut, every)}` : "Sells slowly";
  if (runsOut && product.onHand <= 0 && product.onOrder.every(({ due }) => due > runsOut.period)) runs = "Out of stock";
  else if (runsOut && runsOut.period < leadTime) runs += ", before a new order can arrive";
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
      return `${runs}; waits for the next order from ${supplier}.`;
    case "budget":
      return `${runs}; left out, as the budget prevents more loss elsewhere.`;
    case "unprofitable":
      return product.margin > 0
        ? `${runs}, but no order would earn its cost.`
        : `${runs}, but it sells for no more than it costs.`;
    default:
      return "No sales are expected, so it is not ordered.";
  }
}

export function supplierSentence(
  { every }: Shop,
  { minOrderValue, freeOver, fixedCost }: Vendor,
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
      return `${nothing} What is needed is not yet worth ${needed < minOrderValue ? `the minimum order of ${money(minOrderValue)}` : `the fee of ${money(fixedCost)}`}.`;
    case "budget":
      return `Nothing from ${printable(name)} ${when}; the budget prevents more loss elsewhere.`;
    default:
      return nothing;
  }
}

export function promiseSentence({ serviceLevel, fillRate }: Product, why: string): string {
  const promised = serviceLevel > 0 ? `service level of ${percent(serviceLevel)}` : `fill rate of ${percent(fillRate)}`;
  return `The ${promised} is not kept until the next delivery${why}.`;
}
