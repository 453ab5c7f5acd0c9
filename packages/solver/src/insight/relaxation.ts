import { readCapacity } from "../distributions/read.js";
import { withKernel } from "../kernel/backends.js";
import { solveDivisible } from "../methods/divisible.js";
import { isNoPlan, type Plan } from "../methods/plan.js";
import { roundInward } from "../methods/whole/rounding.js";
import { modelOf } from "../problem/model.js";
import { checkOptions, SAMPLING_OPTIONS } from "../problem/options.js";
import { checkTerms, sizeOf } from "../problem/terms.js";
import type { Problem, SamplingOptions } from "../problem/types.js";
import type { NoPlanSolution } from "../results.js";
import { standInFor } from "../sampling/capacity-draws.js";

export type Relaxation = Pick<Plan, "quantities" | "load">;

/** The plan that `explain` explains with the same options, or why there is none. */
export function relaxationOf(problem: Problem, options?: SamplingOptions): Relaxation | NoPlanSolution {
  const terms = checkTerms(problem);
  const settings = checkOptions(options, SAMPLING_OPTIONS);
  return withKernel(settings.backend, sizeOf(terms), (kernel, notes) => {
    const standIn = standInFor(kernel, readCapacity(terms.givenCapacity, kernel, notes), settings, notes);
    const items = roundInward(terms.items);
    const plan = isNoPlan(items) ? items : solveDivisible(modelOf({ ...terms, items }, kernel, standIn.distribution));
    const method = standIn.standardError ? "monte-carlo" : "exact";
    return isNoPlan(plan) ? { ...plan, method, backend: kernel.backend, notes } : plan;
  });
}
