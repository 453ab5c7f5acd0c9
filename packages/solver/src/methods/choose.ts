// Picks the method for a model: divisible items, whole items, or items with supplier terms.
import type { Model } from "../model/model.js";
import { hasTerms } from "../model/pieces.js";
import { type BoundedPlan, isNoPlan, type NoPlan } from "../model/plan.js";
import { solveContinuous } from "./continuous/continuous.js";
import type { SearchOptions } from "./incumbent.js";
import { solveInteger } from "./integer/integer.js";
import { hasUnboundedRays, relaxTerms, solveTerms } from "./terms/terms.js";

/** Whether the model needs a combinatorial search, to which the time limit and the gap apply. */
export function needsSearch({ items }: Pick<Model, "items">): boolean {
  return items.integer !== undefined || hasTerms(items);
}

/** Solves a model with the exact method, or with the heuristic if `search.isHeuristic` is set. */
export function solveModel(model: Model, search: SearchOptions): BoundedPlan | NoPlan {
  if (hasTerms(model.items)) return solveTerms(model, search);
  return model.items.integer ? solveInteger(model, search) : solveContinuous(model);
}

/** The best plan if every item may be taken in part, at the convex envelope of its cost. */
export function solveRelaxed(model: Model): BoundedPlan | NoPlan {
  return hasTerms(model.items) ? relaxTerms(model) : solveContinuous(model);
}

/** Whether the relaxation is unbounded. */
export function mayBeUnbounded(model: Model): boolean {
  if (hasTerms(model.items)) return hasUnboundedRays(model);
  const relaxed = solveContinuous(model);
  return isNoPlan(relaxed) && relaxed.status === "unbounded";
}
