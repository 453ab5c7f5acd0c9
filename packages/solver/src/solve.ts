import { InputError } from "./base/input-error.js";
import { hasClosedForms } from "./distributions/distribution.js";
import { relativeGap } from "./math/tolerance.js";
import { needsSearch, solveModel } from "./methods/choose.js";
import { solveContinuous } from "./methods/continuous/continuous.js";
import { solveBySampling } from "./methods/monte-carlo/monte-carlo.js";
import { solveRandomWeights } from "./methods/random-weights/random-weights.js";
import { checkProblem } from "./model/check-problem.js";
import { figuresOf } from "./model/figures.js";
import { type FullModel, modelOf } from "./model/model.js";
import { type BoundedPlan, isNoPlan, type NoPlan } from "./model/plan.js";
import { type Prepared, withPrepared } from "./model/prepare.js";
import { randomFiguresOf, randomModelOf } from "./model/random-load.js";
import { hasRandomWeights, refuseRandomWeights } from "./model/random-weights.js";
import { Deadline } from "./spec/deadline.js";
import { type CheckedOptions, checkOptions, SOLVE_OPTIONS } from "./spec/options.js";
import type { Backend, Method, Problem, SolveOptions } from "./spec/problem.js";
import type { PlanSolution, Solution } from "./spec/results.js";

function withoutPlan({ status, reason }: NoPlan, method: Method, backend: Backend, notes: string[]): Solution {
  return { status, reason, method, backend, notes };
}

function withPlan(model: FullModel, plan: BoundedPlan, method: Method, notes: string[]): Solution {
  const { margin = 0, isProved = true } = plan;
  const figures = figuresOf(model, plan);
  if (plan.note) notes.push(plan.note);
  // Field by field: spreading `figures` would take as long as solving a small problem.
  const solution: PlanSolution = {
    status: isProved ? "optimal" : "feasible",
    method,
    backend: model.kernel.backend,
    quantities: plan.quantities,
    load: figures.load,
    objective: figures.objective,
    costs: figures.costs,
    expectedUnderage: figures.expectedUnderage,
    expectedOverage: figures.expectedOverage,
    serviceLevel: figures.serviceLevel,
    fillRate: figures.fillRate,
    overageRisk: figures.overageRisk,
    lowerBound: figures.objective - margin,
    gap: relativeGap(margin, figures.objective),
    certificate: plan.certificate,
    notes,
  };
  if (model.risk) solution.conditionalValueAtRisk = figures.conditionalValueAtRisk;
  return solution;
}

function deadlineOf({ timeLimit, onProgress }: CheckedOptions): Deadline {
  return new Deadline(timeLimit, onProgress);
}

function withRandomWeights(prepared: Prepared, settings: CheckedOptions, deadline: Deadline): Solution {
  const { method = "exact", gap } = settings;
  const {
    checked,
    kernel: { backend },
    notes,
  } = prepared;
  if (method === "monte-carlo")
    refuseRandomWeights(checked.items, 'the method "monte-carlo"', 'use "exact" or "heuristic"');
  const model = randomModelOf(prepared);
  const plan = solveRandomWeights(model, { gap, deadline, isHeuristic: method === "heuristic" });
  if (isNoPlan(plan)) return withoutPlan(plan, method, backend, notes);
  const { quantities, isProved, note } = plan;
  const figures = randomFiguresOf(model, quantities, notes);
  if (note) notes.push(note);
  const lowerBound = Math.min(plan.bound, figures.objective);
  const proof = { lowerBound, gap: relativeGap(figures.objective - lowerBound, figures.objective) };
  return { status: isProved ? "optimal" : "feasible", method, backend, quantities, ...figures, ...proof, notes };
}

/** Solves a prepared problem. `started` is the deadline, if its clock was started before this call. */
export function solvePrepared(prepared: Prepared, settings: CheckedOptions, started?: Deadline): Solution {
  const { checked, kernel, source: capacity, notes } = prepared;
  if (hasRandomWeights(checked.items)) return withRandomWeights(prepared, settings, started ?? deadlineOf(settings));
  const { backend } = kernel;
  const method = settings.method ?? (hasClosedForms(capacity) ? "exact" : "monte-carlo");
  if (method === "monte-carlo") {
    if (checked.risk)
      throw new InputError(
        "options.method",
        'found "monte-carlo", which does not go with risk; use "exact" or "heuristic".',
      );
    const plan = solveBySampling(kernel, checked, capacity, settings, notes);
    if (isNoPlan(plan)) return withoutPlan(plan, method, backend, notes);
    const { quantities, figures, estimate } = plan;
    return { status: "feasible", method, backend, quantities, ...figures, estimate, notes };
  }
  if (!hasClosedForms(capacity)) {
    const why = "a sum, a compound or a sampler has no closed form and can only be sampled";
    throw new InputError("options.method", `found "${method}", but ${why}; use "monte-carlo".`);
  }
  const model = modelOf(checked, kernel, capacity);
  // Only a search gets a deadline, because reading the clock is a large part of a small solve.
  const plan = needsSearch(model)
    ? solveModel(model, {
        gap: settings.gap,
        deadline: started ?? deadlineOf(settings),
        isHeuristic: method === "heuristic",
      })
    : solveContinuous(model);
  return isNoPlan(plan) ? withoutPlan(plan, method, backend, notes) : withPlan(model, plan, method, notes);
}

/**
 * Finds the plan of least expected cost, with its figures and a proof. A problem with no best plan is not an error: its
 * result has a `reason` in place of `quantities`.
 *
 * @throws {@link InputError} for a bad problem or option, or for features that cannot be combined.
 * @example
 * ```ts
 * import { type Problem, solve } from "skpmc";
 *
 * const problem: Problem = {
 *   items: [{ cost: 2, max: 10 }, { cost: 7 }],
 *   capacity: { type: "scenarios", values: [10, 20] },
 *   underageCost: 12,
 *   overageCost: 3,
 * };
 * const solution = solve(problem);
 * if ("reason" in solution) throw new Error(solution.reason);
 * console.log(`${solution.quantities} costs ${solution.objective}`); // → 10,0 costs 80
 * ```
 */
export function solve(problem: Problem, options?: SolveOptions): Solution {
  const checked = checkProblem(problem);
  const settings = checkOptions(options, SOLVE_OPTIONS);
  const deadline = needsSearch(checked) ? deadlineOf(settings) : undefined;
  const solution = withPrepared(checked, settings, (prepared) => solvePrepared(prepared, settings, deadline));
  return checked.id === undefined ? solution : Object.assign({ id: checked.id }, solution);
}
