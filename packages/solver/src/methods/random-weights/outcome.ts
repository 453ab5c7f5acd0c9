// What the searches over random weights share: their result, a plan's cost, and its feasibility.
import type { Point } from "../../distributions/distribution.js";
import { achieved, brokenLimits } from "../../model/limits.js";
import type { RandomModel } from "../../model/random-load.js";

export interface Outcome {
  /** Absent if no plan was found. */
  readonly quantities: Float64Array | undefined;
  /** No plan costs less. Infinite if there is no plan. */
  readonly bound: number;
  readonly isProved: boolean;
  /** The limit that ended the search. */
  readonly stop?: "time" | "memory";
}

export function costAt({ underageCost, overageCost }: RandomModel, itemCost: number, here: Point): number {
  return itemCost + underageCost * here.shortfall + overageCost * here.excess;
}

export function isAllowed({ limits, capacity }: RandomModel, load: number, here: Point): boolean {
  return !limits || brokenLimits(limits, achieved(load, here, capacity.mean)).length === 0;
}
