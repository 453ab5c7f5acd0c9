// The cost of carrying stock past the next order: a steady policy's, for a few levels of demand and for the seasons.
import type { Kernel } from "../kernel/kernel.js";
import type { Lot } from "./lots.js";
import { Policy } from "./policy.js";
import type { Product } from "./shop.js";

/** How a product will be supplied after today. `lotsAt` takes its demand over the expected one. */
export interface Supply {
  readonly leadTime: number;
  readonly review: number;
  /** The mean demand of a period after the next order's delivery. */
  readonly rate: number;
  /** Periods between orders, roughly. */
  readonly cycle: number;
  lotsAt(factor: number): readonly Lot[];
}

/** Gauss and Hermite's three points, as standard scores with their weights. */
const POINTS = [
  [-Math.sqrt(3), 1 / 6],
  [0, 2 / 3],
  [Math.sqrt(3), 1 / 6],
];
/** Below this variance, an error in the level changes too little to be worth three policies. */
const KNOWN_LEVEL = 0.01;
/** The lowest level that is allowed for, as a share of the expected one. */
const LOWEST_LEVEL = 0.1;

/** The levels of stock that the policies share between them. */
const STOCK_LEVELS = 96;

interface Scenario {
  readonly factor: number;
  readonly weight: number;
  readonly policy: Policy;
}

/** Levels with a mean of 1, spread as a gamma's of this variance are (Wilson and Hilferty 1931). */
function levelsOf(variance: number): [factor: number, weight: number][] {
  if (variance < KNOWN_LEVEL) return [[1, 1]];
  const spread = Math.min(variance, 2);
  const levels = POINTS.map(([score, weight]): [number, number] => {
    const root = 1 - spread / 9 + (score * Math.sqrt(spread)) / 3;
    return [Math.max(LOWEST_LEVEL, root * root * root), weight];
  });
  const mean = levels.reduce((sum, [factor, weight]) => sum + factor * weight, 0);
  return levels.map(([factor, weight]) => [factor / mean, weight]);
}

export class Carry {
  /** The policy for the likeliest level. */
  readonly usual: Policy;
  /** Of a period's demand, with its part of the level's error. */
  readonly variance: number;
  private readonly scenarios: Scenario[];
  private readonly supply: Supply;
  private readonly holdingCost: number;
  /** The share of the level's error that already shows before the next order's delivery. */
  private readonly shown: number;
  private readonly kernel: Kernel;
  /** For each period ahead, the demand expected by its end, and the sum of those so far. */
  private readonly totals: number;
  private readonly periods: number;
  private readonly lastRate: number;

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
    const factors = levelsOf(levelVariance);
    const levels = STOCK_LEVELS / factors.length;
    this.scenarios = factors.map(([factor, weight]) => {
      const regime = { leadTime, review, rate: rate * factor, variance: this.variance * factor };
      return {
        factor,
        weight,
        policy: new Policy(kernel, product, { ...regime, levels, lots: supply.lotsAt(factor) }),
      };
    });
    this.usual = this.scenarios[this.scenarios.length >> 1].policy;
    this.periods = Math.max(0, demand.horizon - start);
    this.lastRate = Math.max(demand.mean(demand.horizon), rate / 1000);
    this.totals = kernel.allocate(2 * this.periods);
    for (let t = 0, total = 0, sum = 0; t < this.periods; t++) {
      total += demand.mean(start + t);
      sum += total;
      kernel.heap[this.totals + 2 * t] = total;
      kernel.heap[this.totals + 2 * t + 1] = sum;
    }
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

  /** `swing` is by how much the leftover falls if the level is twice the expected one. */
  at(leftover: number, swing: number): number {
    let cost = 0;
    for (const { factor, weight, policy } of this.scenarios) {
      const left = Math.max(0, leftover + (1 - factor) * swing * this.shown);
      const carried = policy.carry(left);
      cost += weight * carried;
      const surplus = (left - policy.reorderLevel) / factor;
      if (this.periods === 0 || surplus <= 0) continue;
      const steady = this.holdingCost * factor * heldAtRate(surplus, this.supply.rate);
      const seasonal = this.holdingCost * factor * this.heldInSeason(surplus);
      // A lumpy demand clears a stock sooner than its mean would, and no season can save more than is paid.
      const paid = Math.max(0, carried + policy.gainFor(left));
      cost += weight * (seasonal - steady) * (paid < steady ? paid / steady : 1);
    }
    return cost;
  }
}

/** The sum of a stock's levels at the periods' ends, as a steady demand uses it up. */
function heldAtRate(stock: number, rate: number): number {
  const periods = Math.floor(stock / rate);
  return periods * (stock - (rate * (periods + 1)) / 2);
}
