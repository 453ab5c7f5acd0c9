// Solves validated products under shared limits: first the Lagrangian relaxation, then a search for a real plan.

import { InputError } from "../../base/input-error.js";
import { rounded } from "../../base/text.js";
import { Sum } from "../../math/sum.js";
import { relativeGap, TOLERANCE, toleranceAt } from "../../math/tolerance.js";
import { describeStop, type Stop, unprovedNote } from "../../methods/stop.js";
import { figuresOf } from "../../model/figures.js";
import { minOf } from "../../model/items.js";
import { fillRateOf } from "../../model/limits.js";
import type { NoPlan } from "../../model/plan.js";
import type { CataloguePlan, ProductPlan, SharedLimits } from "../../spec/catalogue.js";
import type { Choice } from "./blend.js";
import { DivisibleProduct } from "./divisible.js";
import { COST_ALONE, type PreparedProduct } from "./prepare-product.js";
import { conflictOf, itemWithoutOptimum, unboundedProduct } from "./reasons.js";
import { type Mix, type RelaxOptions, relax, type SharedProblem, type Subproblem } from "./relaxation.js";
import { costStepOf, tightened } from "./steps.js";
import { COST, type Constraint, SHORTFALL, SPACE, SPENT } from "./totals.js";
import { type PlanOptions, type Searched, wholePlan } from "./whole-plan.js";

export type Together = Omit<CataloguePlan, "method" | "backend" | "prices"> & { readonly mix: Mix };

type TogetherOptions = PlanOptions & Pick<RelaxOptions, "onRound" | "start">;

/** A gap so wide that a search ends at about its first plan. */
const ANY_PLAN = 1;
const TOO_TIGHT: NoPlan = {
  status: "unknown",
  reason: "The shared limits leave so little room that no plan was found; loosen one.",
};

export interface JointProblem {
  readonly prepared: readonly PreparedProduct[];
  readonly limits: SharedLimits;
  readonly problem: SharedProblem;
  /** The sum of the capacities' means. */
  readonly demand: number;
}

function sumOf<T>(list: readonly T[], term: (entry: T, index: number) => number): number {
  const sum = new Sum();
  for (let index = 0; index < list.length; index++) sum.add(term(list[index], index));
  return sum.value;
}

/** Estimates how much spending and earnings cancel in the total, which sets the scale of its rounding error. */
function cancelling(subproblems: readonly Subproblem[]): number {
  let [paid, earned] = [0, 0];
  for (const {
    model: { items },
  } of subproblems)
    for (let row = 0; row < items.count; row++) {
      const amount = items.cost[row] * Math.max(1, minOf(items, row));
      if (amount > 0) paid += amount;
      else earned -= amount;
    }
  return Math.min(paid, earned);
}

export function jointOf(prepared: readonly PreparedProduct[], limits: SharedLimits): JointProblem {
  const demand = sumOf(prepared, ({ subproblem }) => subproblem.model.capacity.mean);
  const { budget = Infinity, space = Infinity, fillRate = 0 } = limits;
  if (fillRate > 0 && prepared.length > 0 && demand < 0) {
    const found = `found capacities whose means add up to ${rounded(demand)}`;
    throw new InputError("limits.fillRate", `${found}; a fill rate needs a sum above 0.`);
  }
  // An item with unlimited earnings can pay for any plan, so the budget cannot bind.
  const hasIncome = prepared.some(({ unboundedRow }) => unboundedRow !== undefined);
  const subproblems = prepared.map(({ subproblem }) => subproblem);
  const constraints: Constraint[] = [
    {
      index: SPENT,
      most: hasIncome ? Infinity : budget,
      slack: TOLERANCE * (Math.abs(budget) + cancelling(subproblems)),
    },
    { index: SPACE, most: space, slack: TOLERANCE * space },
    {
      index: SHORTFALL,
      most: fillRate > 0 && fillRate < 1 ? (1 - fillRate) * demand : Infinity,
      slack: TOLERANCE * demand,
    },
  ]
    .filter(({ most }) => most < Infinity)
    .map((constraint) => tightened(subproblems, constraint));
  return { prepared, limits, demand, problem: { subproblems, constraints, costStep: costStepOf(subproblems) } };
}

function productPlan({ id, subproblem, notes }: PreparedProduct, choice: Choice): ProductPlan {
  const plan = choice.plan ?? (subproblem as DivisibleProduct).planAt(choice.load);
  const figures = figuresOf(subproblem.model, plan);
  return Object.assign(id === undefined ? {} : { id }, { quantities: plan.quantities }, figures, { notes });
}

function whyStopped(stop: Stop | undefined, { search }: PlanOptions): string {
  return stop ? describeStop(stop, search.deadline) : "A product's own search ended early";
}

function stoppedEarly(stop: Stop | undefined, options: PlanOptions): NoPlan {
  return { status: "unknown", reason: `${whyStopped(stop, options)} before it found a plan within the shared limits.` };
}

function noWholePlan({ incumbent, stop }: Searched, options: PlanOptions): NoPlan {
  if (incumbent.bound < Infinity) return stoppedEarly(stop, options);
  const reason = "No plan of whole quantities, on the suppliers' terms, keeps the shared limits together; loosen one.";
  return { status: "infeasible", reason };
}

/**
 * Detects a product that makes any feasible catalogue unbounded. With `choices`, it also checks items whose terms
 * depend on the quantity chosen.
 */
function unboundedAmong({ prepared, problem }: JointProblem, choices?: readonly Choice[]): NoPlan | undefined {
  for (const [index, each] of prepared.entries()) {
    const row = each.unboundedRow ?? itemWithoutOptimum(each.subproblem, problem, choices?.[index].plan?.quantities);
    if (row !== undefined) return unboundedProduct(each, index, row);
  }
  return undefined;
}

/**
 * The same product with its overage cost raised until its ray is unprofitable, so that a search for feasibility is
 * bounded.
 */
function withUnprofitableRay(subproblem: Subproblem): Subproblem {
  const { ray } = subproblem;
  if (!ray || ray.totals[COST] > 0) return subproblem;
  const price = ray.totals[SPENT] / ray.weight;
  return subproblem.withOverageCost((Math.abs(price) || 1) - price);
}

/** Called when the relaxation is unbounded. Returns why no real plan is feasible, or undefined if one is. */
function withoutAnyPlan({ subproblems, constraints }: SharedProblem, options: TogetherOptions): NoPlan | undefined {
  if (subproblems.every((subproblem) => subproblem instanceof DivisibleProduct)) return undefined;
  const bounded = { subproblems: subproblems.map(withUnprofitableRay), constraints };
  const mix = relax(bounded, { gap: ANY_PLAN, search: options.search });
  if (mix.kind !== "mix") return TOO_TIGHT;
  // These costs are artificial, so they are not reported as progress.
  const searched = wholePlan(bounded, mix, { ...options, gap: ANY_PLAN, onProgress: () => options.onRound?.(1) });
  return searched.incumbent.plan ? undefined : noWholePlan(searched, options);
}

export function planTogether(joint: JointProblem, options: TogetherOptions): Together | NoPlan {
  const { prepared, problem, limits, demand } = joint;
  const { gap, search, onRound, start = COST_ALONE } = options;
  const relaxed = relax(problem, { gap: gap / 4, search, onRound, start });
  if (relaxed.kind === "conflict") return conflictOf(problem, relaxed.multipliers, limits, demand, { gap, search });
  if (relaxed.kind === "unbounded")
    return withoutAnyPlan(problem, options) ?? unboundedProduct(prepared[relaxed.product], relaxed.product);
  if (relaxed.kind !== "mix") return search.deadline.spent() === 1 ? stoppedEarly("time", options) : TOO_TIGHT;

  const isUnbounded = unboundedAmong(joint) !== undefined;
  const searched = wholePlan(problem, relaxed, isUnbounded ? { ...options, gap: ANY_PLAN } : options);
  const { stop } = searched;
  const { plan: choices, bound } = searched.incumbent;
  if (!choices) return noWholePlan(searched, options);
  const unbounded = unboundedAmong(joint, choices);
  if (unbounded) return unbounded;

  const solutions = prepared.map((each, index) => productPlan(each, choices[index]));
  const objective = sumOf(solutions, (plan) => plan.objective);
  const lowerBound = Math.min(bound, objective);
  // These figures are summed afresh, so their rounding differs from the search's.
  const isProved = objective - lowerBound <= toleranceAt(objective, Math.max(gap, 1e-11)) * (1 + 1e-3);
  const isExplained = isProved || options.isHeuristic;
  return {
    status: isProved ? "optimal" : "feasible",
    solutions,
    objective,
    spent: sumOf(solutions, ({ costs }) => costs.items),
    space: sumOf(solutions, ({ load }, index) => prepared[index].subproblem.unitSpace * load),
    fillRate: fillRateOf(
      sumOf(solutions, (plan) => plan.expectedUnderage),
      demand,
    ),
    lowerBound,
    gap: relativeGap(objective - lowerBound, objective),
    mix: relaxed,
    notes: isExplained ? [] : [unprovedNote(whyStopped(stop, options), stop === "time")],
  };
}
