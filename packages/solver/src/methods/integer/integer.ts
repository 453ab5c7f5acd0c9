// The entry point for problems with whole items: solve the LP relaxation, round it, and then search for a proof.
import { toleranceAt } from "../../math/tolerance.js";
import { itemsOf, maxOf, minOf, weightOf } from "../../model/items.js";
import type { Model } from "../../model/model.js";
import { type BoundedPlan, isNoPlan, type NoPlan } from "../../model/plan.js";
import { Deadline } from "../../spec/deadline.js";
import { solveContinuous } from "../continuous/continuous.js";
import type { SearchOptions } from "../incumbent.js";
import { requiredLoad } from "../no-plan.js";
import { describeStop, unprovedNote } from "../stop.js";
import { breakSolutionOf, planFrom, type WholePlan } from "./break-solution.js";
import { filledPlan } from "./fill.js";
import { repairedPlan } from "./heuristic.js";
import { roundInward } from "./rounding.js";
import { type IntegerStop, type SearchResult, search } from "./search.js";
import { MOST_STATES } from "./states.js";

function whyStopped(stop: IntegerStop, { deadline, mostStates = MOST_STATES }: SearchOptions): string {
  if (stop === "units") return "The search reached its limit of 2^53 units of an item";
  return describeStop(stop, deadline) + (stop === "memory" ? `, ${mostStates} states` : "");
}

function noWholePlan(model: Model, { stop }: SearchResult, settings: SearchOptions): NoPlan {
  const wanted = `whole quantities that make ${requiredLoad(model)}`;
  if (settings.isHeuristic)
    return { status: "unknown", reason: `The heuristic found no ${wanted}; try the exact method.` };
  if (stop) return { status: "unknown", reason: `${whyStopped(stop, settings)} before it found ${wanted}.` };
  return { status: "infeasible", reason: `There are no ${wanted}; widen the limits, or let an item be divisible.` };
}

/** An unlimited item with no weight and a negative cost makes the problem unbounded only if it is also feasible. */
function checkUnbounded(model: Model, unbounded: NoPlan, settings: SearchOptions): NoPlan {
  const { items, allowed } = model;
  if (allowed.low === -Infinity || allowed.high === Infinity) return unbounded;
  const max = items.cost.map((_, row) => (weightOf(items, row) === 0 ? minOf : maxOf)(items, row));
  const others = solveInteger({ ...model, items: itemsOf(items.given, { ...items, max }) }, { ...settings, gap: 1 });
  return isNoPlan(others) ? others : unbounded;
}

/** From this many items on, the heuristic aims to be within this share of the relaxation. */
const [MANY_ITEMS, AIMED_GAP] = [1000, 0.99e-4];
const POLISH_WORK = 30_000;
/** The repair heuristic is quadratic in the items, so with more than this many the exact method postpones it. */
const CHEAP_REPAIR = 16;

/**
 * If the repaired plan misses `AIMED_GAP`, searches for any plan within it. The search is limited by work and not by
 * time, so the result is reproducible.
 */
function polished(repaired: WholePlan): WholePlan {
  const { origin } = repaired;
  const total = origin.bound + toleranceAt(origin.bound, AIMED_GAP);
  if (origin.model.items.count < MANY_ITEMS || repaired.total <= total || repaired.total === Infinity) return repaired;
  const limits = { gap: 0, deadline: new Deadline(Infinity, undefined), goal: { cost: total, work: POLISH_WORK } };
  return search(repaired, limits, true).plan;
}

/** The best plan, or the heuristic's, when some items must be whole. */
export function solveInteger(given: Model, settings: SearchOptions): BoundedPlan | NoPlan {
  const items = roundInward(given.items);
  if (isNoPlan(items)) return items;
  const model = items === given.items ? given : { ...given, items };
  const relaxation = solveContinuous(model);
  if (isNoPlan(relaxation))
    return relaxation.status === "unbounded" ? checkUnbounded(model, relaxation, settings) : relaxation;
  const { certificate, quantities } = relaxation;
  const marginal = certificate.marginalItem;
  if (marginal === null || !items.integer?.[marginal] || Number.isInteger(quantities[marginal])) return relaxation;

  const origin = breakSolutionOf(model, relaxation);
  const isClosed = (total: number): boolean =>
    total < Infinity && total - origin.bound <= toleranceAt(total, settings.gap);
  const isRepaired = settings.isHeuristic || items.count <= CHEAP_REPAIR;
  const first = (isRepaired ? repairedPlan : filledPlan)(origin, isClosed);
  const start = settings.isHeuristic ? polished(first) : first;
  const isSearched = !settings.isHeuristic && !isClosed(start.total);
  const result = isSearched
    ? search(start, settings, isRepaired)
    : { plan: start, bound: origin.bound, stop: undefined };
  const { plan: best, bound, stop } = result;
  if (best.total === Infinity) return noWholePlan(model, result, settings);

  const note = stop && unprovedNote(whyStopped(stop, settings), stop === "time");
  const isProved = isSearched ? !stop : isClosed(start.total);
  const plan = planFrom(best);
  const margin = Math.max(0, best.total - bound);
  // Field by field: spreading `plan` would take a good part of a small solve.
  return { quantities: plan.quantities, load: plan.load, itemCost: plan.itemCost, certificate, margin, isProved, note };
}
