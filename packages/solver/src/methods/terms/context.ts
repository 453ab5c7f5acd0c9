// What the searches of one solve share: the incumbent, and the count of work that decides when to stop.

import { highestEqual, lowestEqual } from "../../math/tolerance.js";
import { mismatchCost } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import { type Plan, planOf } from "../../model/plan.js";
import { Incumbent, type SearchOptions } from "../incumbent.js";
import type { Stop } from "../stop.js";

/**
 * Work is counted in segments merged. The heuristic stops at this amount, and the exact method always does at least as
 * much.
 */
const HEURISTIC_WORK = 50_000;
const WORK_BETWEEN_CHECKS = 2 ** 14;

export class Context {
  readonly incumbent: Incumbent<Plan | undefined>;
  stop: Stop | undefined = undefined;
  /** The least bound of the branches other than the one that is being searched. */
  elsewhere = Infinity;
  private work = 0;
  private nextCheck = HEURISTIC_WORK;

  constructor(
    readonly model: Model,
    readonly settings: SearchOptions,
  ) {
    // Aim a little inside the gap that was asked for, to leave room for rounding.
    const { gap, deadline } = settings;
    this.incumbent = new Incumbent<Plan | undefined>({ gap: 0.999 * gap, deadline }, undefined);
  }

  /** Whether a branch with this bound needs no more search. */
  isClosedBy(bound: number): boolean {
    return bound >= this.incumbent.cutoff;
  }

  /** Keeps a plan if it is the best. One that was rounded may break the limits, so it is checked. */
  offer(quantities: Float64Array, isRounded: boolean): void {
    const { items, onHand, allowed } = this.model;
    const plan = planOf(items, onHand, quantities);
    if (isRounded && (plan.load < lowestEqual(allowed.low) || plan.load > highestEqual(allowed.high))) return;
    this.incumbent.offer(plan, plan.itemCost + mismatchCost(this.model, plan.load));
  }

  /** Counts work, and says whether to go on. `found` is the cost of a plan that the search has yet to offer. */
  spend(work: number, bound: number, found: number): boolean {
    this.work += work;
    if (this.work < this.nextCheck) return true;
    this.nextCheck = this.work + WORK_BETWEEN_CHECKS;
    const { incumbent } = this;
    const { deadline, isHeuristic } = this.settings;
    if (isHeuristic) this.stop = "work";
    else {
      const fraction = deadline.spent();
      incumbent.raiseBound(Math.min(bound, this.elsewhere));
      deadline.reportSearch(fraction, Math.min(incumbent.cost, found), incumbent.bound);
      if (fraction === 1) this.stop = "time";
    }
    return this.stop === undefined;
  }
}
