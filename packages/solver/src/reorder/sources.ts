// A product with several sources: which is the main one, and what a quicker one will add between its deliveries.
import type { Kernel } from "../kernel/kernel.js";
import { clamp } from "../math/tolerance.js";
import { fitted, Losses } from "./lattice.js";
import { bestCycle, lotsOf, type ShareOf } from "./lots.js";
import { type Offer, type Product, rateOf } from "./shop.js";
import type { TopUps, Window } from "./window.js";

interface MainSupply {
  readonly leadTime: number;
  /** The mean and the variance of a period's demand. */
  readonly rate: number;
  readonly variance: number;
  /** The most units with which a break is bought. */
  readonly most: number;
}

/** The offers that deliver as soon and as often as this one. */
export function offersWithin({ offers }: Product, { leadTime, supplier }: Offer): Offer[] {
  return offers.filter((offer) => offer.leadTime <= leadTime && offer.supplier.review <= supplier.review);
}

/** The offers with the longest lead time and review that are worth the wait: no quicker one is as cheap in the long run. */
export function mainOffers(product: Product, shareOf: ShareOf): readonly Offer[] {
  const { offers } = product;
  if (offers.length === 1) return offers;
  const rate = rateOf(product, 0, Math.max(1, product.demand.horizon));
  const waitOf = ({ leadTime, supplier }: Offer): number => leadTime + supplier.review;
  let [main, least] = [offers[0], Infinity];
  for (const offer of [...offers].sort((a, b) => waitOf(a) - waitOf(b))) {
    const lots = lotsOf(product, offersWithin(product, offer), shareOf, Infinity);
    const { cost } = bestCycle(product, lots, rate, offer.supplier.review);
    if (cost < least) [main, least] = [offer, cost];
  }
  return offers.filter((offer) => offer.leadTime === main.leadTime && waitOf(offer) === waitOf(main));
}

/** What the cheapest of the quicker offers will do when the stock runs low before a main delivery. */
export function planTopUps(kernel: Kernel, product: Product, shareOf: ShareOf, main: MainSupply): TopUps | undefined {
  const { rate, variance, most } = main;
  const { holdingCost, margin, serviceLevel, fillRate } = product;
  let best: (Omit<TopUps, "levelFor"> & { leadTime: number }) | undefined;
  for (const offer of product.offers) {
    const { leadTime } = offer;
    const { review } = offer.supplier;
    if (leadTime + review > main.leadTime) continue;
    const { cost } = bestCycle(product, lotsOf(product, [offer], shareOf, most), rate, review);
    const premium = Math.max(0, cost / rate - (holdingCost * review) / 2);
    if (premium < (best?.premium ?? Infinity)) best = { first: leadTime + review, review, premium, leadTime };
  }
  if (!best || !(best.premium < margin || (serviceLevel + fillRate > 0 && margin === 0))) return undefined;
  const { first, review, premium, leadTime } = best;
  const step = product.demand.stepFor(first);
  const need = new Losses(kernel, fitted(kernel, rate * first, variance * first, step));
  /** The newsvendor's level, where a unit too many costs `overage`. */
  const levelAt = (overage: number, underage: number): number => {
    const risk = Math.min(1 - Math.max(serviceLevel, fillRate), overage / (overage + underage));
    let level = need.low;
    while (level < need.high && need.above(level + step / 2) > risk) level += step;
    return Math.max(0, level - rate * leadTime);
  };
  // A unit left over from the last top-up has wasted its premium. One from an earlier top-up only makes the next smaller.
  const last = levelAt(premium + holdingCost * review, margin - premium);
  const earlier = product.shelfLife < 2 * review ? last : levelAt(holdingCost * review, margin - premium);
  return { first, review, premium, levelFor: (periods) => clamp(last + rate * (periods - review), last, earlier) };
}

/** What the top-ups at the delivery save: below their level, a unit costs its premium and no longer a lost sale. */
export function topUpSaving(
  kernel: Kernel,
  product: Product,
  { levelFor, premium }: TopUps,
  { step, start, leadTime, review }: Window,
): (units: number) => number {
  const level = levelFor(0);
  const total = product.demand.total(leadTime, leadTime + review);
  const need = new Losses(kernel, product.demand.lattice(kernel, review, total, step));
  const { margin, holdingCost } = product;
  const costAt = (stock: number): number =>
    margin * need.shortfall(stock) + holdingCost * review * need.excess(stock) + premium * stock;
  const parts = Math.min(32, Math.ceil(level / step));
  // The saving is a convex function of the stock, and so a sum of loss functions.
  const slopes = Array.from({ length: parts + 1 }, (_, i) =>
    i < parts ? Math.max(0, costAt((level * i) / parts) - costAt((level * (i + 1)) / parts)) * (parts / level) : 0,
  );
  return (units) => {
    let saving = 0;
    for (let i = 0; i < parts; i++)
      saving += (slopes[i] - slopes[i + 1]) * start.shortfall(units - (level * (i + 1)) / parts);
    return saving;
  };
}
