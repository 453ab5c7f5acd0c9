// Terms that are stated in money, as quantities at an item's prices.
import { rounded } from "../../base/text.js";
import type { OfferItems } from "../../dataset/dataset.js";
import { highestEqual } from "../../math/tolerance.js";
import { itemCost, tierAt } from "../../model/item-cost.js";
import type { Terms } from "../../model/terms.js";
import type { PriceBreak } from "../../spec/problem.js";

/** From one quantity up to another, which is not included. */
type Stretch = [from: number, to: number];

/** Where the goods are worth `amount` or more. A lower price for all units can bring them below it again. */
function stretchesWorth(amount: number, cost: number, terms: Terms, isWhole: boolean): Stretch[] {
  const goods = { ...terms, fixedCost: 0, priceBreaks: terms.priceBreaks.map(({ from, cost }) => ({ from, cost })) };
  const starts = [0, ...terms.priceBreaks.map(({ from }) => from)];
  const stretches: Stretch[] = [];
  for (const [tier, start] of starts.entries()) {
    const lacking = amount - itemCost({ cost, terms: goods }, start);
    const price = tierAt(cost, goods, start).cost;
    const exact = lacking <= 1e-12 * amount ? start : price > 0 ? start + lacking / price : Infinity;
    const from = exact === start ? start : isWhole ? Math.ceil(exact * (1 - 1e-12)) : Number(exact.toPrecision(14));
    const [end, last] = [starts[tier + 1] ?? Infinity, stretches[stretches.length - 1]];
    if (last?.[1] === from) last[1] = end;
    else if (highestEqual(from) < end) stretches.push([from, end]);
  }
  return stretches;
}

/** The breaks with no fee on these stretches. */
function withFreeStretches(cost: number, terms: Terms, free: readonly Stretch[]): PriceBreak[] {
  const points = new Set([...terms.priceBreaks.map(({ from }) => from), ...free.flat()]);
  return [...points]
    .filter((from) => from > 0 && from < Infinity)
    .sort((a, b) => a - b)
    .map((from) => {
      const tier = tierAt(cost, terms, from);
      return {
        from,
        cost: tier.cost,
        fixedCost: free.some(([start, end]) => start <= from && from < end) ? 0 : tier.fee,
      };
    });
}

/** A fee may come back where the price falls, but only if that does not raise the total. */
function mayEnd([, end]: Stretch, cost: number, terms: Terms): boolean {
  if (end === Infinity) return true;
  const { reached, cost: lower, fee } = tierAt(cost, terms, end);
  return fee <= (tierAt(cost, terms, terms.priceBreaks[reached - 2]?.from ?? 0).cost - lower) * end;
}

/** An order's terms; NaN or absent for none. */
export interface Amounts {
  readonly fixedCost?: number;
  readonly freeOver?: number;
  readonly minOrderValue?: number;
  /** Whether `freeOver` is a quantity. */
  readonly isQuantity?: boolean;
}

/** The items with each one's amounts among its own terms. `warn` hears of an amount that terms cannot state exactly. */
export function withAmounts(
  given: OfferItems,
  amountsOf: (item: number) => Amounts | undefined,
  warn: (item: number, message: string) => void,
): OfferItems {
  const { cost, integer, incremental } = given;
  const items = { ...given };
  const own = (key: "fixedCost" | "minOrder" | "max"): Float64Array => {
    if (items[key] === given[key]) items[key] = given[key]?.slice() ?? cost.map(() => (key === "max" ? Infinity : 0));
    return items[key] as Float64Array;
  };
  const warnOfDip = (i: number, what: string, [, end]: Stretch, from: number): void =>
    warn(
      i,
      `the lower price from ${rounded(end)} brings an order below the ${what} again, so that counts as reached only from ${rounded(from)}.`,
    );
  for (let i = 0; i < cost.length; i++) {
    const { fixedCost = 0, freeOver = Number.NaN, minOrderValue = 0, isQuantity } = amountsOf(i) ?? {};
    const terms = {
      minOrder: 0,
      fixedCost: given.fixedCost?.[i] ?? 0,
      priceBreaks: given.priceBreaks?.[i] ?? [],
      incremental: incremental?.[i] === 1,
    };
    const worth = (amount: number): Stretch[] => stretchesWorth(amount, cost[i], terms, integer?.[i] === 1);
    if (minOrderValue > 0) {
      const stretches = worth(minOrderValue);
      const [from] = stretches.at(-1) ?? [];
      if (stretches.length > 1) warnOfDip(i, "minimum value", stretches[0], from as number);
      if (from === undefined) own("max")[i] = 0;
      else own("minOrder")[i] = Math.max(from, given.minOrder?.[i] ?? 0);
    }
    if (fixedCost > 0) terms.fixedCost = own("fixedCost")[i] += fixedCost;
    if (!(freeOver >= 0) || (terms.fixedCost === 0 && terms.priceBreaks.every((tier) => !tier.fixedCost))) continue;
    const stretches: Stretch[] = isQuantity ? [[freeOver, Infinity]] : worth(freeOver);
    const free = stretches.filter((stretch) => mayEnd(stretch, cost[i], terms));
    const lost = stretches.find((stretch) => !free.includes(stretch));
    if (lost) warnOfDip(i, "value for free delivery", lost, free.find(([from]) => from > lost[0])?.[0] ?? Infinity);
    if (free[0]?.[0] === 0) own("fixedCost")[i] = 0;
    const breaks = withFreeStretches(cost[i], terms, free);
    if (breaks.length === 0) continue;
    if (items.priceBreaks === given.priceBreaks)
      items.priceBreaks = Array.from(cost, (_, item) => given.priceBreaks?.[item] ?? null);
    (items.priceBreaks as (PriceBreak[] | null)[])[i] = breaks;
  }
  return items;
}
