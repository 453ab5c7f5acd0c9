// Runs an analysis on the LP relaxation, in which every item is divisible. Only the relaxation has a price to explain.

import { InputError } from "../base/input-error.js";
import { standInFor } from "../distributions/sampling/capacity-draws.js";
import { roundInward } from "../methods/integer/rounding.js";
import { checkProblem } from "../model/check-problem.js";
import { type FullModel, modelOf } from "../model/model.js";
import { isNoPlan, type NoPlan } from "../model/plan.js";
import { withPrepared } from "../model/prepare.js";
import { refuseRandomWeights } from "../model/random-weights.js";
import { checkOptions, SAMPLING_OPTIONS } from "../spec/options.js";
import type { Problem, SamplingOptions } from "../spec/problem.js";
import type { NoPlanSolution } from "../spec/results.js";

export function required<T extends object>(outcome: T | NoPlan): T {
  if (isNoPlan(outcome))
    throw new InputError("", `The problem is ${outcome.status}, so there is no plan to explain. ${outcome.reason}`);
  return outcome;
}

export function withRelaxation<T extends object>(
  problem: Problem,
  options: SamplingOptions | undefined,
  work: (model: FullModel, notes: string[]) => T | NoPlan,
): T | NoPlanSolution {
  const checked = checkProblem(problem);
  refuseRandomWeights(checked.items, "explain", "solve, evaluate and simulate take them");
  const settings = checkOptions(options, SAMPLING_OPTIONS);
  return withPrepared(checked, settings, ({ kernel, source, notes }) => {
    const standIn = standInFor(kernel, source, settings, notes);
    const items = roundInward(checked.items);
    const outcome = isNoPlan(items) ? items : work(modelOf({ ...checked, items }, kernel, standIn.distribution), notes);
    const method = standIn.standardError ? "monte-carlo" : "exact";
    return isNoPlan(outcome) ? { ...outcome, method, backend: kernel.backend, notes } : outcome;
  });
}
