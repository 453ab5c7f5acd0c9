// The entry point for random weights: picks the search that the weights' families allow, and builds the result.

import { NORMALS } from "../../distributions/sums/closed-sums.js";
import { itemsOf, maxOf, minOf } from "../../model/items.js";
import { allowedLoads } from "../../model/limits.js";
import { type Model, modelOf } from "../../model/model.js";
import { isNoPlan, type NoPlan } from "../../model/plan.js";
import {
  almostSureLimitsBrokenBy,
  limitsBrokenBy,
  type RandomModel,
  randomFiguresOf,
} from "../../model/random-load.js";
import type { SearchOptions } from "../incumbent.js";
import { solveInteger } from "../integer/integer.js";
import { roundInward } from "../integer/rounding.js";
import { conflictingLimits } from "../no-plan.js";
import { describeStop, unprovedNote } from "../stop.js";
import { searchMixed } from "./mixed-search.js";
import { isFixedOrNormal } from "./normal-load.js";
import { searchNormal } from "./normal-search.js";
import { familyModelOf } from "./one-family.js";
import type { Outcome } from "./outcome.js";
import { withUpperBounds } from "./upper-bounds.js";
import { worstCaseOf } from "./worst-case.js";

export interface RandomPlan {
  readonly quantities: Float64Array;
  /** No plan costs less. */
  readonly bound: number;
  readonly isProved: boolean;
  /** Why the search ended early, if it did. */
  readonly note?: string;
}

const HEURISTIC_NODES = 100;

function noPlanWithin({ limits }: RandomModel): NoPlan {
  const stated = Object.entries(limits ?? {}).map(([limit, value]) => `${limit} ${value}`);
  const reason = `With these random weights no plan keeps the limits (${stated.join(", ")}); widen them, or the items' bounds.`;
  return { status: "infeasible", reason };
}

/** Uses the search for plain whole items, on a model whose cost depends only on the load's mean. */
function searchByMean(model: RandomModel, byMean: Model, settings: SearchOptions): RandomPlan | NoPlan {
  const plan = solveInteger(byMean, settings);
  if (isNoPlan(plan)) return plan.status === "infeasible" ? noPlanWithin(model) : plan;
  const { quantities, margin = 0, isProved = true, note } = plan;
  return { quantities, bound: byMean.loadCost.at(plan.load, plan.itemCost).cost - margin, isProved, note };
}

/**
 * Solves a problem with an almost-sure limit by its worst case. Undefined if there is no such limit, or if the plan
 * breaks another limit.
 */
function searchWorstCase(model: RandomModel, settings: SearchOptions): RandomPlan | NoPlan | undefined {
  const worst = worstCaseOf(model);
  if (!worst) return undefined;
  const plan = searchByMean(model, worst.plain, settings);
  if (isNoPlan(plan)) return plan.status === "infeasible" ? plan : undefined;
  const broken = limitsBrokenBy(model, plan.quantities, randomFiguresOf(model, plan.quantities, []));
  return broken.length === 0 ? { ...plan, bound: plan.bound + worst.offset } : undefined;
}

function toRandomPlan(
  model: RandomModel,
  outcome: Outcome,
  { deadline, isHeuristic }: SearchOptions,
): RandomPlan | NoPlan {
  const { quantities, bound, isProved, stop } = outcome;
  const stopped = stop && describeStop(stop, deadline);
  if (quantities) return { quantities, bound, isProved, note: stopped && unprovedNote(stopped, stop === "time") };
  if (isProved) return noPlanWithin(model);
  const gaveUp = isHeuristic ? "The heuristic ended" : "The search, which is not complete for so many plans, ended";
  return { status: "unknown", reason: `${stopped ?? gaveUp} before it found a plan that keeps the limits.` };
}

export function solveRandomWeights(given: RandomModel, settings: SearchOptions): RandomPlan | NoPlan {
  const whole = roundInward(given.items);
  if (isNoPlan(whole)) return whole;
  const max = whole.cost.map((_, row) =>
    given.limits && almostSureLimitsBrokenBy(given, row).length > 0 ? 0 : maxOf(whole, row),
  );
  if (max.some((units, row) => units < minOf(whole, row))) return noPlanWithin(given);
  const items = itemsOf(whole.given, { ...whole, max });
  const { kernel, capacity, laws, families } = given;
  const first = laws.findIndex(Boolean);
  if (first < 0) return searchByMean(given, modelOf({ ...given, items }, kernel, capacity), settings);
  // If the capacity is unbounded, no load meets an almost-sure limit, whether it is random or not.
  const { serviceLevel, fillRate, overageRisk } = given.limits ?? {};
  const sure = {
    serviceLevel: serviceLevel === 1 ? 1 : 0,
    fillRate: fillRate && Math.floor(fillRate),
    overageRisk: overageRisk === 0 ? 0 : 1,
  };
  const allowed = allowedLoads(given.limits && sure, capacity);
  if (allowed.low === Infinity || allowed.high === -Infinity)
    return conflictingLimits(modelOf(given, kernel, capacity, allowed));
  const safe = searchWorstCase({ ...given, items }, settings);
  if (safe) return safe;

  const family = families[first];
  const isOneFamily = laws.every((law, row) =>
    law ? families[row] === family : family === NORMALS || items.weight[row] === 0,
  );
  const isNormal = isOneFamily && family === NORMALS;
  const { model, unbounded } = withUpperBounds({ ...given, items }, isNormal && isFixedOrNormal(given));
  if (unbounded && !given.limits) return unbounded;
  const options = unbounded ? { ...settings, gap: 1 } : settings;
  let plan: RandomPlan | NoPlan;
  if (isNormal)
    plan = toRandomPlan(
      model,
      searchNormal(model, options, settings.isHeuristic ? HEURISTIC_NODES : Infinity),
      options,
    );
  else if (isOneFamily && family) plan = searchByMean(model, familyModelOf(model, family), options);
  else plan = toRandomPlan(model, searchMixed(model, options), options);
  return unbounded && !isNoPlan(plan) ? unbounded : plan;
}
