// What a plan's limits, whole quantities and risk aversion cost. Each function solves the problem once more without
// them.

import { standInFor } from "../distributions/sampling/capacity-draws.js";
import { checkProblem } from "../model/check-problem.js";
import { allowedLoads, brokenLimits, type LimitName, measuresOf } from "../model/limits.js";
import { varied, withPrepared } from "../model/prepare.js";
import { hasRandomWeights } from "../model/random-weights.js";
import { solve, solvePrepared } from "../solve.js";
import { checkOptions, SOLVE_OPTIONS } from "../spec/options.js";
import type { Limits, Problem, SolveOptions } from "../spec/problem.js";
import type { PlanSolution, Solution } from "../spec/results.js";

export interface BindingLimit {
  readonly limit: LimitName;
  /** What keeping the limits adds to the expected cost; infinite if without them the problem is unbounded. */
  readonly cost: number;
  /** The best load with no limits, if there is one. */
  readonly loadWithout: number | undefined;
  /** Set when one of the two plans that were compared is not proved best. */
  readonly isRough?: true;
}

function priceOfLimit(limit: LimitName, solution: PlanSolution, free: PlanSolution): BindingLimit {
  const binding = { limit, cost: Math.max(0, solution.objective - free.objective), loadWithout: free.load };
  return solution.status === "optimal" && free.status === "optimal" ? binding : { ...binding, isRough: true };
}

/**
 * With random weights the limits are not an interval of loads. Of the limits that the unconstrained plan breaks, this
 * picks the one with the least slack in `solution`.
 */
function bindingOfRandomLoad(limits: Limits, solution: PlanSolution, free: Solution): BindingLimit {
  const reached = measuresOf(solution);
  const endless = { ...reached, maxLoad: 1e300, overageRisk: 1 };
  const slackOf = (limit: LimitName): number => Math.abs(reached[limit] / (limits[limit] as number) - 1) || 0;
  const [limit = "fillRate"] = brokenLimits(limits, "load" in free ? measuresOf(free) : endless).sort(
    (a, b) => slackOf(a) - slackOf(b),
  );
  return "load" in free ? priceOfLimit(limit, solution, free) : { limit, cost: Infinity, loadWithout: undefined };
}

/** The limit that holds the plan away from where it would be, if one does. `options` are those it was solved with. */
export function bindingLimit(
  problem: Problem,
  solution: PlanSolution,
  options: SolveOptions = {},
): BindingLimit | undefined {
  const checked = checkProblem(problem);
  const { limits } = checked;
  if (!limits) return undefined;
  const settings = checkOptions(options, SOLVE_OPTIONS);
  return withPrepared(checked, settings, (prepared) => {
    const free = solvePrepared(varied(prepared, { limits: undefined }), settings);
    if (free.status === "unknown" || ("load" in free && brokenLimits(limits, measuresOf(free)).length === 0))
      return undefined;
    if (hasRandomWeights(checked.items)) return bindingOfRandomLoad(limits, solution, free);
    const sampling = { ...settings, samples: undefined, onProgress: undefined };
    const allowed = allowedLoads(limits, standInFor(prepared.kernel, prepared.source, sampling, []).distribution);
    if (!("load" in free)) return { limit: allowed.highLimit, cost: Infinity, loadWithout: undefined };
    const limit = free.load < solution.load ? allowed.lowLimit : allowed.highLimit;
    return priceOfLimit(limit, solution, free);
  });
}

/**
 * The extra cost over the best plan with every item divisible. Undefined if no item is whole, or if weights are random.
 */
export function costOfWholeness(
  problem: Problem,
  solution: PlanSolution,
  options: SolveOptions = {},
): number | undefined {
  const checked = checkProblem(problem);
  if (!checked.items.integer || hasRandomWeights(checked.items)) return undefined;
  const settings = checkOptions(options, SOLVE_OPTIONS);
  const divisible = { ...checked, items: { ...checked.items, integer: undefined } };
  const relaxed = withPrepared(divisible, settings, (prepared) => solvePrepared(prepared, settings));
  return "objective" in relaxed ? Math.max(0, solution.objective - relaxed.objective) : undefined;
}

/** A risk-averse plan compared with the plan of least expected cost. */
export interface Caution {
  /** What it adds to the expected cost, and what it takes off the mean of the worst outcomes. */
  readonly costOnAverage: number;
  readonly savingOnBadDays: number;
  readonly loadWithout: number;
}

/** Undefined if the problem has no `risk`, or without it has no best plan. */
export function priceOfCaution(
  problem: Problem,
  solution: PlanSolution,
  options: SolveOptions = {},
): Caution | undefined {
  const { risk } = problem;
  if (!risk) return undefined;
  const neutral = solve({ ...problem, risk: { ...risk, weight: 0 } }, options);
  if ("reason" in neutral) return undefined;
  return {
    costOnAverage: Math.max(0, solution.costs.total - neutral.costs.total),
    savingOnBadDays: Math.max(0, (neutral.conditionalValueAtRisk ?? 0) - (solution.conditionalValueAtRisk ?? 0)),
    loadWithout: neutral.load,
  };
}
