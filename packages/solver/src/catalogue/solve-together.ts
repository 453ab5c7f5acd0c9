import { InputError } from "../base/input-error.js";
import type { NoPlan } from "../model/plan.js";
import type { CatalogueOptions, CataloguePlan, NoCataloguePlan, SharedLimits } from "../spec/catalogue.js";
import type { Problem } from "../spec/problem.js";
import type { Solution } from "../spec/results.js";
import type { BudgetPoint } from "./shared/budget-curve.js";
import { planCatalogue } from "./solve-catalogue.js";

/** The totals of the products that have a plan. `curve` is what other budgets would buy, if there is a budget. */
export type CatalogueTotal = (Omit<CataloguePlan, "solutions"> & { curve: BudgetPoint[] }) | NoCataloguePlan;

export interface JointSolution {
  /** For each problem, in order. A plan has the status of the whole. */
  readonly solutions: (Solution | InputError)[];
  readonly total: CatalogueTotal;
}

/**
 * `solveCatalogue` as a report needs it. A problem that is bad, or has no plan of its own, stays out of the totals and
 * does not stop the others. The option `savings` is on by default.
 *
 * @throws {@link InputError} for a bad limit or option.
 * @example
 * ```ts
 * import { InputError, solveTogether } from "skpmc";
 *
 * const capacity = { type: "fixed", value: 10 } as const;
 * const good = { items: [{ cost: 2 }], capacity, underageCost: 5, overageCost: 1 };
 * const { solutions } = solveTogether([good, { ...good, onHand: -1 }], { budget: 12 });
 * console.log(solutions.map((one) => (one instanceof InputError ? one.path : one.status)).join()); // → optimal,onHand
 * ```
 */
export function solveTogether(
  problems: readonly Problem[],
  limits: SharedLimits,
  options?: CatalogueOptions,
): JointSolution {
  const leftOut = new Map<number, InputError | NoPlan>();
  const curve: BudgetPoint[] = [];
  const whole = planCatalogue({ products: problems, limits }, options, {
    leaveOut: (index, why) => leftOut.set(index, why),
    onCurve: (points) => curve.push(...points),
  });
  const { status, method, backend } = whole;
  let next = 0;
  const solutions = problems.map((problem, index) => {
    const why = leftOut.get(index);
    if (why instanceof InputError) return why;
    const own = why ?? ("reason" in whole ? { reason: whole.reason } : whole.solutions[next++]);
    return { id: problem.id, status, method, backend, notes: [], ...own } as Solution;
  });
  if ("reason" in whole) return { solutions, total: whole };
  const { solutions: _, ...total } = whole;
  return { solutions, total: { ...total, curve } };
}
