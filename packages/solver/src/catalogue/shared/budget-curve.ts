// The expected cost and the fill rate at a range of other budgets.
import { fillRateOf } from "../../model/limits.js";
import { COST_ALONE } from "./prepare-product.js";
import { type RelaxOptions, relax, type SharedProblem } from "./relaxation.js";
import { COST, SHORTFALL, SPENT } from "./totals.js";

const POINTS = 8;
const ROUGH_GAP = 1e-4;

/** The relaxation's optimum at one budget. With whole items or terms, a real plan comes close to it. */
export interface BudgetPoint {
  readonly budget: number;
  readonly objective: number;
  readonly fillRate: number;
}

/** Evenly spaced budgets, up to the spending with no budget but the other limits. Infeasible budgets are left out. */
export function budgetCurve(problem: SharedProblem, demand: number, { search }: RelaxOptions): BudgetPoint[] {
  const others = problem.constraints.filter(({ index }) => index !== SPENT);
  const free = relax({ ...problem, constraints: others }, { gap: ROUGH_GAP, search });
  const given = problem.constraints.find(({ index }) => index === SPENT)?.most ?? 0;
  const widest = free.kind === "mix" ? free.totals[SPENT] : 2 * given;
  const points: BudgetPoint[] = [];
  let start = free.kind === "mix" ? free.multipliers : COST_ALONE;
  for (let point = POINTS; point > 0 && widest > 0 && search.deadline.spent() < 1; point--) {
    const budget = (widest * point) / POINTS;
    const constraints = [{ index: SPENT, most: budget, slack: 1e-9 * budget }, ...others];
    const mix = relax({ ...problem, constraints }, { gap: ROUGH_GAP, search, start });
    if (mix.kind !== "mix") break;
    points.unshift({ budget, objective: mix.totals[COST], fillRate: fillRateOf(mix.totals[SHORTFALL], demand) });
    start = mix.multipliers;
  }
  return points;
}
