// The cost of a load as a convex function. The methods see the capacity only through this interface.
import { clamp, highestEqual, lowestEqual } from "../math/tolerance.js";
import type { Allowed } from "./limits.js";

/** The cost at one load, and minus its two slopes there. */
export interface LoadPoint {
  readonly cost: number;
  /** The marginal value of one more unit, v⁺. */
  readonly next: number;
  /** The marginal value of the last unit, v⁻. */
  readonly last: number;
}

export interface LoadCost {
  /**
   * Bounds on the slope: no unit of load saves more than `underage`, or costs more than `overage`. They are the slopes
   * at the two extremes.
   */
  readonly underage: number;
  readonly overage: number;
  /**
   * `load` must be finite. `paid` is added to the cost first, so that every caller gets the same rounding of the total.
   */
  at(load: number, paid?: number): LoadPoint;
  /** Whether a unit of load at `price`, added at `load`, lowers the cost. */
  paysAt(price: number, load: number): boolean;
  /** The least load at which `paysAt` is false. It may be infinite. */
  bestLoadAt(price: number): number;
}

/** The cost of a load, with the loads that the limits allow. */
export interface LimitedCost {
  readonly loadCost: LoadCost;
  readonly allowed: Allowed;
}

/** Whether a unit of load at `price`, added at `load`, lowers the cost or is needed for a limit. */
export function wantsMore({ allowed, loadCost }: LimitedCost, price: number, load: number): boolean {
  if (load < lowestEqual(allowed.low)) return true;
  return load < lowestEqual(allowed.high) && loadCost.paysAt(price, load);
}

/** The least load at which `wantsMore` is false. It may be infinite. */
export function loadWantedAt({ allowed, loadCost }: LimitedCost, price: number): number {
  return clamp(loadCost.bestLoadAt(price), allowed.low, allowed.high);
}

/** The marginal values of the next unit and of the last one. At a binding limit, the value on that side is infinite. */
export function valuesAt({ allowed, loadCost }: LimitedCost, load: number): [next: number, last: number] {
  const { next, last } = loadCost.at(load);
  return [load >= lowestEqual(allowed.high) ? -Infinity : next, load <= highestEqual(allowed.low) ? Infinity : last];
}

/** The expected underage and overage cost of a load, R(W) in docs/mathematics.md. */
export function mismatchCost({ loadCost }: Pick<LimitedCost, "loadCost">, load: number): number {
  return loadCost.at(load).cost;
}
