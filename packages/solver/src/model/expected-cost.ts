// The newsvendor's cost of a load: g·E(C − W)⁺ + h·E(W − C)⁺.
import { type Distribution, largestValue, type Point, reaches } from "../distributions/distribution.js";
import { highestEqual, lowestEqual } from "../math/tolerance.js";
import type { LoadCost, LoadPoint } from "./load-cost.js";

/** The underage cost g and the overage cost h. */
export interface UnitCosts {
  readonly underageCost: number;
  readonly overageCost: number;
}

/** a − b, or 0 if they differ only in the last digits. So a price of 0.3/0.1 ties with a cost of 3. */
export function priceDifference(a: number, b: number): number {
  return Math.abs(a - b) < 1e-15 * Math.abs(b) ? 0 : a - b;
}

/** The two expected costs. Adding 0 turns the −0 of a negative cost times no excess into 0. */
export function expectedCosts(
  { underageCost, overageCost }: UnitCosts,
  { shortfall, excess }: Pick<Point, "shortfall" | "excess">,
): { underage: number; overage: number } {
  return { underage: underageCost * shortfall, overage: overageCost * excess + 0 };
}

/** The cost of falling short or of exceeding, once the capacity is known. */
export function realisedMismatch(costs: UnitCosts, load: number, capacity: number): number {
  if (capacity > highestEqual(load)) return costs.underageCost * (capacity - load);
  return capacity < lowestEqual(load) ? costs.overageCost * (load - capacity) : 0;
}

export class ExpectedCost implements LoadCost {
  readonly underage: number;
  readonly overage: number;
  private readonly costs: UnitCosts;
  private readonly capacity: Distribution;

  constructor(costs: UnitCosts, capacity: Distribution) {
    this.underage = costs.underageCost;
    this.overage = costs.overageCost;
    this.costs = costs;
    this.capacity = capacity;
  }

  at(load: number, paid = 0): LoadPoint {
    const here = this.capacity.at(load);
    const { underage, overage } = expectedCosts(this.costs, here);
    const { below, equal, above } = here;
    return {
      cost: paid + underage + overage,
      next: this.underage * above - this.overage * (below + equal),
      last: this.underage * (above + equal) - this.overage * below,
    };
  }

  paysAt(price: number, load: number): boolean {
    const saved = priceDifference(this.underage, price);
    const wasted = priceDifference(price, -this.overage);
    if (saved <= 0) return false;
    if (wasted <= 0) return wasted < 0 || highestEqual(load) < largestValue(this.capacity);
    const { below, equal, above } = this.capacity.at(load);
    return !reaches(below + equal, above, saved / (saved + wasted), wasted / (saved + wasted));
  }

  /** The newsvendor's quantile. */
  bestLoadAt(price: number): number {
    const saved = priceDifference(this.underage, price);
    const wasted = priceDifference(price, -this.overage);
    if (saved <= 0) return -Infinity;
    if (wasted < 0) return Infinity;
    return this.capacity.quantile(saved / (saved + wasted), wasted / (saved + wasted));
  }
}
