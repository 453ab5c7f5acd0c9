import { figuresOf } from "./analysis/figures.js";
import { readCapacity } from "./distributions/read.js";
import { withKernel } from "./kernel/backends.js";
import type { Kernel } from "./kernel/kernel.js";
import { type Relaxation, solveDivisible } from "./methods/divisible.js";
import { isNoPlan } from "./methods/plan.js";
import { Watch } from "./methods/watch.js";
import { solveWhole, type WholePlan } from "./methods/whole/whole.js";
import { modelOf } from "./problem/model.js";
import { checkOptions, type Settings, SOLVE_OPTIONS } from "./problem/options.js";
import { checkTerms, sizeOf, type Terms } from "./problem/terms.js";
import type { Problem, SolveOptions } from "./problem/types.js";
import type { Solution } from "./results.js";

function solveOn(kernel: Kernel, terms: Terms, settings: Settings, notes: string[]): Solution {
  const { backend } = kernel;
  const method = settings.method ?? "exact";
  const watch = terms.items.whole && new Watch(settings.timeLimit, settings.onProgress);
  const model = modelOf(terms, kernel, readCapacity(terms.givenCapacity, kernel, notes));
  const outcome = watch
    ? solveWhole(model, { gap: settings.gap, watch, isHeuristic: method === "heuristic" })
    : solveDivisible(model);
  if (isNoPlan(outcome)) return { status: outcome.status, reason: outcome.reason, method, backend, notes };
  const figures = figuresOf(model, outcome);
  const { quantities, certificate, margin = 0, isProved = true, note } = outcome as Partial<WholePlan> & Relaxation;
  if (note) notes.push(note);
  return {
    status: isProved ? "optimal" : "feasible",
    method,
    backend,
    quantities,
    ...figures,
    lowerBound: figures.objective - margin,
    gap: margin / Math.max(1, Math.abs(figures.objective)),
    certificate,
    notes,
  };
}

/** The plan of least expected cost, with its figures and its proof. Throws `InputError` for bad input. */
export function solve(problem: Problem, options?: SolveOptions): Solution {
  const terms = checkTerms(problem);
  const settings = checkOptions(options, SOLVE_OPTIONS);
  const solution = withKernel(settings.backend, sizeOf(terms), (kernel, notes) =>
    solveOn(kernel, terms, settings, notes),
  );
  return terms.id === undefined ? solution : { id: terms.id, ...solution };
}
