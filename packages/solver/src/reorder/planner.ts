// The expected long-run cost of any order of one product.
import type { Kernel } from "../kernel/kernel.js";
import { normalDensity, roughNormalQuantile } from "../math/normal.js";
import { clamp } from "../math/tolerance.js";
import { itemCost } from "../model/item-cost.js";
import { Carry } from "./carry.js";
import { fitted, Losses } from "./lattice.js";
import { bestCycle, lotsOf, NO_SHARE, type Share, type ShareOf } from "./lots.js";
import { wasteCost } from "./policy.js";
import { promisedUnits } from "./promise.js";
import { arrivalsOf, type Offer, type Product, rateOf } from "./shop.js";
import { mainOffers, offersWithin, planTopUps, topUpSaving } from "./sources.js";
import { type TopUps, Window } from "./window.js";

/** An order's cost as a function of the units from the main offers, beyond what is paid for them. */
export interface CostCurve {
  cost(units: number): number;
  /** For breaking a promise. It outweighs every cost. */
  penalty(units: number): number;
  /** Its resolution, in units. */
  readonly step: number;
  /** No larger order is wanted for its own sake. */
  readonly top: number;
}

/** How far a broken promise outweighs the product's costs. */
const PROMISE_WEIGHT = 1e6;

/**
 * What a unit of variance in the leftover costs. The next orders are placed before the leftover is known, and the cost
 * of a mismatch is convex. `lag` is the lead time in orders; the slopes are of a review's mismatch cost.
 */
function varianceCost(under: number, over: number, sd: number, lag: number): number {
  if (!(under > 0 && over > 0 && sd > 0 && lag > 0)) return 0;
  const risk = over / (under + over);
  const curvature = ((under + over) * normalDensity(roughNormalQuantile(1 - risk, risk))) / sd;
  // Each later order knows more of it, and a stockout forgets it.
  const unknown = lag / 2 / (1 + (risk * Math.max(0, lag - 1)) / 3);
  return (curvature * unknown) / 2;
}

export class Planner {
  readonly product: Product;
  /** The usual sources, whose units a cost curve is a function of; and the others, which count as open orders. */
  readonly main: readonly Offer[];
  readonly others: readonly Offer[];
  readonly leadTime: number;
  readonly review: number;
  readonly rate: number;
  /** No break is bought with more units than a year or the shelf life can sell. */
  readonly most: number;
  readonly carry: Carry;
  readonly shareOf: ShareOf;
  private readonly kernel: Kernel;
  private readonly topUps: TopUps | undefined;
  private readonly varianceCost: number;
  /** The fewest units that a later order will have. A promise may count on them. */
  private readonly leastLot: number;
  /** The economic order quantity. */
  private readonly cycleUnits: number;

  constructor(kernel: Kernel, product: Product, shareOf: ShareOf) {
    const { demand, holdingCost, margin, shelfLife, periodsInYear } = product;
    this.kernel = kernel;
    this.product = product;
    this.shareOf = shareOf;
    this.main = mainOffers(product, shareOf);
    this.others = product.offers.filter((offer) => !this.main.includes(offer));
    const { leadTime } = this.main[0];
    const review = this.main[0].supplier.review;
    const start = leadTime + review;
    this.leadTime = leadTime;
    this.review = review;
    const canSell = (periods: number, sds: number): number => {
      if (periods === Infinity) return Infinity;
      const { mean, variance } = demand.total(leadTime, leadTime + periods);
      return mean + sds * Math.sqrt(variance);
    };
    this.most = Math.min(canSell(Math.max(periodsInYear, 2 * review), 0), canSell(shelfLife, 3));
    const usable = offersWithin(product, this.main[0]);
    const lotsAt = (factor: number) => {
      // A product that sells `factor` times as much bears a larger share of its supplier's terms.
      const scaled = (part: number): number => (part * factor) / (1 + part * (factor - 1));
      const share = (offer: Offer): Share => {
        const { fee, value, surcharge } = shareOf(offer);
        return { fee: scaled(fee), value: scaled(value), surcharge };
      };
      return lotsOf(product, usable, share, this.most);
    };
    const lots = lotsAt(1);
    const firstRate = rateOf(product, start, start);
    this.cycleUnits = bestCycle(product, lots, firstRate, review).units;
    const cycle = review * clamp(Math.round(this.cycleUnits / firstRate / review), 1, 1000);
    this.rate = rateOf(product, start, Math.max(cycle, start));
    this.carry = new Carry(kernel, product, { leadTime, review, rate: this.rate, cycle, most: this.most, lotsAt });
    const ownLot = Math.min(
      ...lotsOf(product, usable, () => NO_SHARE, this.most).map(({ from }) => from),
      this.cycleUnits,
    );
    this.leastLot = Math.max(ownLot, Math.min(...this.main.map((offer) => shareOf(offer).value)) * this.carry.lotSize);
    this.leastLot = Math.min(this.leastLot, this.rate * shelfLife);
    this.topUps = planTopUps(kernel, product, shareOf, {
      leadTime,
      rate: this.rate,
      variance: this.carry.variance,
      most: this.most,
    });
    const reviews = Math.max(1, this.cycleUnits / this.rate / review);
    const sd = Math.sqrt(this.carry.variance * start);
    const lag = (leadTime - (this.topUps ? this.topUps.first - this.topUps.review : 0)) / review / reviews;
    this.varianceCost = varianceCost(margin, holdingCost * review, sd, lag) / reviews;
  }

  /** The penalty for an order's units in a window, where they fall short of the promise. */
  private penaltyIn(window: Window, lotSize: number): (units: number) => number {
    const { product, kernel } = this;
    if (product.serviceLevel + product.fillRate === 0) return () => 0;
    const { unit } = product.demand;
    const variance = (this.carry.variance / this.rate) * window.wanted;
    const sells = unit > 0 ? new Losses(kernel, fitted(kernel, window.wanted, variance, window.step)).above(0.5) : 1;
    const least = promisedUnits(product, window, lotSize, sells);
    const allowed = window.take(least).lost;
    const weight = PROMISE_WEIGHT * (product.unitPrice + product.margin + product.holdingCost);
    // The second term tells apart orders whose lost sales round alike.
    return (units) =>
      units < least * (1 - 1e-9) ? weight * (window.take(units).lost - allowed + 1e-3 * (least - units)) : 0;
  }

  /** The cost curve when the other offers have these quantities. It lasts as long as the heap holds it. */
  curve(quantities: readonly number[]): CostCurve {
    const { kernel, product, leadTime, review, carry, topUps } = this;
    const { margin, holdingCost, demand } = product;
    const arrivals = arrivalsOf(product, this.others, quantities);
    const window = new Window(kernel, product, arrivals, leadTime, review, topUps);
    const saving = topUps ? topUpSaving(kernel, product, topUps, window) : () => 0;
    // With a quicker source, it is today's order from there that must keep the promise.
    const quick = topUps && new Window(kernel, product, arrivals, topUps.first - topUps.review, topUps.review);
    const quickPenalty = quick ? this.penaltyIn(quick, 0)(0) : 0;
    const penalty = quick && margin > 0 ? () => 0 : this.penaltyIn(window, this.leastLot);
    // An open order that comes after the window adds to whatever is left then. `gap` is the demand until it comes, and
    // `jump` the cost of carrying it alone, which today's order does not change.
    const end = leadTime + review;
    const later = arrivals.filter(({ due }) => due >= end);
    const coming = Math.max(0, later.reduce((sum, { quantity }) => sum + quantity, 0) - window.owedLater);
    const gap = coming > 0 ? demand.total(end, later[0].due).mean : 0;
    const jump = coming > 0 ? carry.at(gap + coming, 0) - carry.at(gap, 0) : 0;
    const loss = product.shelfLife < Infinity ? wasteCost(product, review) : 0;
    const cost = (units: number): number => {
      const { lost, held, left } = window.take(units);
      const waste = window.waste(units);
      const usable = window.usable(left, waste);
      const kept = left > 0 ? usable / left : 0;
      const swing = kept * (1 - window.end.above(units)) * window.exposure;
      const carried = coming > 0 && usable >= gap ? carry.at(usable + coming, swing) - jump : carry.at(usable, swing);
      return (
        window.sunkCost +
        margin * (lost + Math.max(0, window.owed - units)) +
        holdingCost * held +
        loss * waste +
        carried +
        this.varianceCost * kept * kept * window.end.excessVariance(units) -
        saving(units)
      );
    };
    return {
      cost,
      penalty: (units) => penalty(units) + quickPenalty,
      step: window.step,
      top: window.most + Math.min(2 * Math.max(this.cycleUnits, carry.lotSize), this.most),
    };
  }

  /** The units from the main offers. */
  unitsOf(quantities: readonly number[]): number {
    return this.main.reduce((sum, { index, weight }) => sum + weight * quantities[index], 0);
  }

  /** What is paid for the quantities beyond the lowest unit price, with the surcharge. */
  premiumOf(quantities: readonly number[]): number {
    const { offers, unitPrice } = this.product;
    let premium = 0;
    for (const offer of offers)
      premium +=
        itemCost(offer, quantities[offer.index]) -
        (unitPrice - this.shareOf(offer).surcharge) * offer.weight * quantities[offer.index];
    return premium;
  }
}
