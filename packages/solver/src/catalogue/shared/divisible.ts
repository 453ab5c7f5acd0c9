// The pricing subproblem of a product with divisible items and no terms. Its supply curve does not depend on the
// multipliers, so a plan is just a load.
import { Supply } from "../../analysis/supply.js";
import type { Point } from "../../distributions/distribution.js";
import { clamp } from "../../math/tolerance.js";
import { solveContinuous } from "../../methods/continuous/continuous.js";
import { ExpectedCost } from "../../model/expected-cost.js";
import { ANY_LOAD } from "../../model/limits.js";
import type { FullModel } from "../../model/model.js";
import type { BoundedPlan } from "../../model/plan.js";
import { farLoad, rayOf } from "./ray.js";
import { costsUnder, type Product, type Ray, type Totals, totalsAt } from "./totals.js";

export class DivisibleProduct implements Product {
  /** `totals`, `load`, `step` and `here` describe the load that `pick` last returned. */
  totals: Totals = [];
  private load = Number.NaN;
  private step = 0;
  private here: Point | undefined = undefined;
  private readonly supply: Supply;
  private readonly low: number;
  private readonly high: number;

  /** The product must be feasible. If its limits are met only within rounding, the nearest reachable load is used. */
  constructor(
    readonly model: FullModel,
    readonly unitSpace: number,
    readonly ray: Ray | undefined,
    supply: Supply = new Supply(model),
  ) {
    this.supply = supply;
    this.low = clamp(model.allowed.low, supply.least, supply.greatest);
    this.high = clamp(model.allowed.high, this.low, supply.greatest);
  }

  /** Whether the last load is still optimal. It usually is, and this test needs no evaluation of the capacity. */
  private isStillBest(g: number, h: number): boolean {
    const { here, load, step } = this;
    if (!here) return false;
    const { prices, loads } = this.supply;
    const { below, equal, above } = here;
    if (load < this.high && g * above - h * (below + equal) > prices[step]) return false;
    return load <= this.low || g * (above + equal) - h * below >= prices[load === loads[step] ? step - 1 : step];
  }

  private bestLoad(cost: ExpectedCost): number {
    const { prices, loads } = this.supply;
    let [first, last] = [0, prices.length - 1];
    // Every step before `first` is taken in full, and none after `last` at all. The last best one is tried first.
    for (let step = this.here ? this.step : last >> 1; first <= last; step = (first + last) >> 1) {
      const wanted = cost.bestLoadAt(prices[step]);
      if (wanted > loads[step + 1]) first = step + 1;
      else if (wanted < loads[step]) last = step - 1;
      else return wanted;
    }
    return loads[first];
  }

  totalsOf(load: number, here: Point = this.model.capacity.at(load)): Totals {
    return totalsAt(this, load, this.supply.costAt(load), here);
  }

  /** The best load under the multipliers. Also sets `totals`. */
  pick(multipliers: Totals): number {
    const costs = costsUnder(this, multipliers);
    if (this.isStillBest(costs.underageCost, costs.overageCost)) return this.load;
    const { capacity } = this.model;
    const best = clamp(this.bestLoad(new ExpectedCost(costs, capacity)), this.low, this.high);
    this.load = best < Infinity ? best : farLoad(this.model);
    this.step = this.supply.stepAt(this.load);
    this.here = capacity.at(this.load);
    this.totals = this.totalsOf(this.load, this.here);
    return this.load;
  }

  withOverageCost(overageCost: number): DivisibleProduct {
    const model = { ...this.model, overageCost };
    return new DivisibleProduct(model, this.unitSpace, rayOf(model, this.unitSpace), this.supply);
  }

  /** The cheapest way to make a load. */
  planAt(load: number): BoundedPlan {
    return solveContinuous({ ...this.model, allowed: { ...ANY_LOAD, low: load, high: load } }) as BoundedPlan;
  }
}
