// The cost of carrying stock past the next order: a steady policy's, allowing for an unsure level and for the seasons.
import type { Kernel } from "../kernel/kernel.js";
import { clamp } from "../math/tolerance.js";
import { Losses } from "./lattice.js";
import { economicCycle, type Lot } from "./lots.js";
import { Policy, wasteCost } from "./policy.js";
import type { Product } from "./shop.js";

/** How a product will be supplied after today. `lotsAt` takes its demand over the expected one. */
export interface Supply {
  readonly leadTime: number;
  readonly review: number;
  /** The mean demand of a period after the next order's delivery. */
  readonly rate: number;
  /** Periods between orders, roughly. */
  readonly cycle: number;
  /** Today's order has no more units than this, unless its terms need more. */
  readonly most: number;
  lotsAt(factor: number): readonly Lot[];
}

/** Below this variance, an error in the level changes too little to be worth two policies. */
const KNOWN_LEVEL = 0.01;
/** A level is not taken to be off by more than this share for all the time that a stock waits. */
const LARGEST_ERROR = 0.6;
/** The levels of stock in a policy. An unsure demand blurs what finer ones would show. */
const STOCK_LEVELS = { known: 96, unsure: 32 };

export class Carry {
  /** Up to this expected stock at its delivery, an order is placed. */
  readonly reorderLevel: number;
  /** The units of a usual order. */
  readonly lotSize: number;
  /** Whether an order from an empty shelf earns its cost. */
  readonly pays: boolean;
  /** Of a period's demand, with its part of the level's error. */
  readonly variance: number;
  /** Equally likely levels of demand, over the expected one, and the policy for each. */
  private readonly factors: readonly number[];
  private readonly policies: readonly Policy[];
  private readonly supply: Supply;
  private readonly holdingCost: number;
  /** The share of the level's error that already shows before the next order's delivery. */
  private readonly shown: number;
  private readonly kernel: Kernel;
  /** For each period ahead, the demand expected by its end, and the sum of those so far. */
  private readonly totals: number;
  private readonly periods: number;
  private readonly lastRate: number;
  /** What an order loses against the policies' own, and its units. */
  private regret = { cost: 0, units: 1 };

  constructor(kernel: Kernel, product: Product, supply: Supply) {
    const { demand } = product;
    const { leadTime, review, rate, cycle } = supply;
    const start = leadTime + review;
    this.kernel = kernel;
    this.supply = supply;
    this.holdingCost = product.holdingCost;
    const near = demand.total(0, start);
    const { mean, variance } = near.mean > (rate * start) / 2 ? near : demand.total(start, 2 * start + cycle);
    this.variance = mean > 0 ? (rate * variance) / mean : rate * demand.unit;
    const levelVariance = demand.levelVariance(start + cycle);
    this.shown = levelVariance > 0 ? demand.levelVariance(leadTime) / levelVariance : 0;
    const isKnown = levelVariance < KNOWN_LEVEL;
    const error = Math.min(Math.sqrt(levelVariance), LARGEST_ERROR);
    this.factors = isKnown ? [1] : [1 - error, 1 + error];
    // The factors stand for the level's error, so each policy has only the rest of the variance.
    const rest = Math.max(
      this.variance - rate * mean * demand.levelVariance(0),
      rate * demand.unit,
      this.variance / 100,
    );
    const noise = isKnown ? this.variance : Math.min(this.variance, rest);
    const levels = isKnown ? STOCK_LEVELS.known : STOCK_LEVELS.unsure;
    this.policies = this.factors.map((factor) => {
      const lots = supply.lotsAt(factor);
      return new Policy(kernel, product, {
        leadTime,
        review,
        levels,
        lots,
        rate: rate * factor,
        variance: noise * factor,
      });
    });
    this.reorderLevel = this.meanOf((policy) => policy.reorderLevel);
    this.lotSize = this.meanOf((policy) => policy.lotSize());
    this.periods = Math.max(0, demand.horizon - start);
    this.lastRate = Math.max(demand.mean(demand.horizon), rate / 1000);
    this.totals = kernel.allocate(2 * this.periods);
    for (let t = 0, total = 0, sum = 0; t < this.periods; t++) {
      total += demand.mean(start + t);
      sum += total;
      kernel.heap[this.totals + 2 * t] = total;
      kernel.heap[this.totals + 2 * t + 1] = sum;
    }
    const isPromised = product.serviceLevel + product.fillRate > 0;
    const mayRegret = this.lotSize > (this.periods > 0 ? 2 * rate * review : supply.most);
    this.pays = (mayRegret ? this.chargeRegret(product) : this.lotSize > 0) || isPromised;
  }

  /**
   * Each policy sizes its orders knowing its level, with no cap, and today's order cannot. Left at that, the next order
   * would always seem better than today's, and an empty shelf would wait for ever. So the next order is charged what
   * today's loses, up to the profit that it makes. Returns whether it makes any.
   */
  private chargeRegret(product: Product): boolean {
    const { leadTime, rate, review, most } = this.supply;
    const { demand, shelfLife } = product;
    const life = shelfLife < Infinity ? demand.total(leadTime, leadTime + shelfLife) : undefined;
    const sales =
      life &&
      new Losses(this.kernel, demand.lattice(this.kernel, shelfLife, life, demand.stepFor(leadTime + shelfLife)));
    const sizes = this.policies.map((policy) => policy.lotSize());
    let best = { cost: Infinity, units: 0 };
    for (const lot of this.supply.lotsAt(1))
      for (const size of [...sizes, this.lotSize, economicCycle(product, lot, rate, review).units]) {
        const units = clamp(Math.min(size, most), lot.from, lot.to);
        const waste = sales?.excess(units) ?? 0;
        const cost =
          lot.fixed + lot.premium * units + (waste && wasteCost(product, review) * waste) + this.at(units - waste, 0);
        if (units > rate * review && cost < best.cost) best = { cost, units };
      }
    const { cost, units } = best;
    const profit = product.margin * units - this.meanOf((policy) => policy.gainFor(units));
    if (cost > 0 && cost < Infinity && profit > 0) this.regret = { cost: Math.min(cost, profit), units };
    return cost < profit;
  }

  private meanOf(figure: (policy: Policy) => number): number {
    return this.policies.reduce((sum, policy) => sum + figure(policy), 0) / this.policies.length;
  }

  /** The sum of a stock's levels at the periods' ends, as the expected demand uses it up. */
  private heldInSeason(stock: number): number {
    const { totals, periods } = this;
    const { heap } = this.kernel;
    let low = 0;
    let high = periods;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (heap[totals + 2 * middle] < stock) low = middle + 1;
      else high = middle;
    }
    const held = low * stock - (low > 0 ? heap[totals + 2 * low - 1] : 0);
    const after = low === periods ? heldAtRate(stock - heap[totals + 2 * low - 2], this.lastRate) : 0;
    return held + after;
  }

  /**
   * The cost of all that follows from an expected leftover. `swing` is by how much the leftover falls if the level of
   * demand is twice the expected one.
   */
  at(leftover: number, swing: number): number {
    let cost = 0;
    for (let i = 0; i < this.factors.length; i++) {
      const factor = this.factors[i];
      const policy = this.policies[i];
      const left = Math.max(0, leftover + (1 - factor) * swing * this.shown);
      const carried = policy.carry(left);
      cost += carried;
      const surplus = (left - policy.reorderLevel) / factor;
      if (this.periods === 0 || surplus <= 0) continue;
      const steady = this.holdingCost * factor * heldAtRate(surplus, this.supply.rate);
      const seasonal = this.holdingCost * factor * this.heldInSeason(surplus);
      // A lumpy demand clears a stock sooner than its mean would, and no season can save more than is paid.
      const paid = Math.max(0, carried + policy.gainFor(left));
      cost += (seasonal - steady) * (paid < steady ? paid / steady : 1);
    }
    // Stock puts the next order off, and its regret with it.
    return cost / this.factors.length + this.regret.cost * Math.max(0, 1 - leftover / this.regret.units);
  }
}

/** The sum of a stock's levels at the periods' ends, as a steady demand uses it up. */
function heldAtRate(stock: number, rate: number): number {
  const periods = Math.floor(stock / rate);
  return periods * (stock - (rate * (periods + 1)) / 2);
}
