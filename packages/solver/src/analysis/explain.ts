import { InputError } from "../base/input-error.js";
import { Fixed } from "../distributions/fixed.js";
import { Sum } from "../math/sum.js";
import { clamp } from "../math/tolerance.js";
import { solveContinuous } from "../methods/continuous/continuous.js";
import { relaxTerms } from "../methods/terms/terms.js";
import { ExpectedCost } from "../model/expected-cost.js";
import { figuresOf } from "../model/figures.js";
import { type Items, maxOf, minOf, weightOf } from "../model/items.js";
import type { FullModel } from "../model/model.js";
import { hasTerms } from "../model/pieces.js";
import type { BoundedPlan, NoPlan, Plan } from "../model/plan.js";
import { isNoPlan } from "../model/plan.js";
import type { Problem, SamplingOptions } from "../spec/problem.js";
import type { Explanation, NoPlanSolution } from "../spec/results.js";
import { curvesOf } from "./curves.js";
import { required, withRelaxation } from "./relaxation.js";
import { Supply } from "./supply.js";
import { stepCosts } from "./term-prices.js";

function itemCosts(
  items: Items,
  { quantities, certificate }: BoundedPlan,
): [reduced: Float64Array, breakEven: Float64Array] {
  const low = certificate.priceRange[0] ?? -Infinity;
  const high = certificate.priceRange[1] ?? Infinity;
  const reduced = new Float64Array(items.count);
  const breakEven = new Float64Array(items.count);
  for (let row = 0; row < items.count; row++) {
    const weight = weightOf(items, row);
    if (row !== certificate.marginalItem) reduced[row] = items.cost[row] - certificate.price * weight;
    if (minOf(items, row) === maxOf(items, row)) breakEven[row] = -Infinity;
    else if (weight > 0) breakEven[row] = weight * (quantities[row] > minOf(items, row) ? high : low);
  }
  return [reduced, breakEven];
}

/**
 * The wait-and-see cost: the expected cost if the capacity were known before planning. The load then equals the
 * capacity, clamped between the load that is profitable even as leftovers and the load beyond which a shortage is
 * cheaper. Chance constraints have no meaning then, so they are dropped unless nothing else bounds the load.
 */
function costWithForesight(
  { capacity, underageCost, overageCost, limits, allowed }: FullModel,
  supply: Supply,
): number {
  const alwaysPays = supply.loadBelow(-overageCost - 1e-15 * Math.abs(overageCost));
  const ceiling = limits?.maxLoad ?? (alwaysPays === Infinity ? allowed.high : Infinity);
  const within = (load: number): number =>
    clamp(clamp(load, limits?.minLoad ?? 0, ceiling), supply.least, supply.greatest);
  const least = within(alwaysPays);
  const greatest = Math.max(least, within(supply.loadBelow(underageCost)));
  const shortfallAt = (load: number): number => (load === Infinity ? 0 : capacity.at(load).shortfall);

  const cost = new Sum(supply.costAt(least) + overageCost * capacity.at(least).excess);
  let shortfall = shortfallAt(least);
  for (
    let step = supply.stepAt(least);
    step < supply.prices.length && supply.loads[step] < greatest && shortfall > 0;
    step++
  ) {
    const after = shortfallAt(Math.min(supply.loads[step + 1], greatest));
    cost.add(supply.prices[step] * (shortfall - after));
    shortfall = after;
  }
  return cost.value + underageCost * shortfall;
}

function explainModel(
  model: FullModel,
  best: BoundedPlan,
  [reducedCosts, breakEvenCosts]: ReturnType<typeof itemCosts>,
  notes: string[],
): Explanation {
  const forMean = required(
    solveContinuous({ ...model, loadCost: new ExpectedCost(model, new Fixed(model.capacity.mean)) }),
  );
  const costOf = (plan: Plan): number => figuresOf(model, plan).objective;
  const supply = new Supply(model);
  return {
    price: best.certificate.price,
    reducedCosts,
    breakEvenCosts,
    valueOfStochasticSolution: Math.max(0, costOf(forMean) - costOf(best)),
    valueOfPerfectInformation: Math.max(0, costOf(best) - costWithForesight(model, supply)),
    curves: curvesOf(model, supply, best.load),
    notes,
  };
}

export interface Explained {
  readonly explanation: Explanation;
  /** The plan that it explains, in which every item may be taken in part. */
  readonly plan: Pick<BoundedPlan, "quantities" | "load" | "certificate">;
}

function explainTerms(model: FullModel, notes: string[]): Explained | NoPlan {
  const plan = relaxTerms(model);
  if (isNoPlan(plan)) return plan;
  notes.push(
    "Some items have terms; this explains the plan in which a part of an order can be had at the whole order's " +
      "average cost, so it may differ from the best plan.",
  );
  return { explanation: explainModel(plan.envelope.modelFor(model), plan, stepCosts(model.items, plan), notes), plan };
}

/**
 * What `explain` gives, with the plan that it explains. If there is no plan, it returns the reason and does not throw.
 *
 * @throws {@link InputError} for a bad problem or option.
 * @example
 * ```ts
 * import { explainWithPlan } from "skpmc/report";
 *
 * const capacity = { type: "poisson", mean: 20 } as const;
 * const problem = { items: [{ cost: 2 }], capacity, underageCost: 5, overageCost: 1 };
 * const explained = explainWithPlan(problem);
 * if ("plan" in explained) console.log(explained.plan.load); // → 20
 * ```
 */
export function explainWithPlan(problem: Problem, options?: SamplingOptions): Explained | NoPlanSolution {
  return withRelaxation<Explained>(problem, options, (model, notes) => {
    if (model.risk)
      throw new InputError(
        "risk",
        "it does not go with explain, whose figures are of the expected cost; leave risk out.",
      );
    if (hasTerms(model.items)) return explainTerms(model, notes);
    const plan = solveContinuous(model);
    if (isNoPlan(plan)) return plan;
    if (model.items.integer)
      notes.push("Some items are whole; this explains the plan in which they may be taken in part.");
    return { explanation: explainModel(model, plan, itemCosts(model.items, plan), notes), plan };
  });
}

/**
 * Explains why the best plan is best, and what would change it. With whole items or supplier terms, it explains the LP
 * relaxation.
 *
 * @throws {@link InputError} for a bad problem or option, and for a problem that has no plan, `risk` or random weights.
 * @example
 * ```ts
 * import { explain, type Problem } from "skpmc";
 *
 * const problem: Problem = {
 *   items: [{ cost: 2, max: 10 }, { cost: 7 }],
 *   capacity: { type: "scenarios", values: [10, 20] },
 *   underageCost: 12,
 *   overageCost: 3,
 * };
 * const { breakEvenCosts } = explain(problem);
 * console.log(`The second item pays below ${breakEvenCosts[1]}`); // → The second item pays below 4.5
 * ```
 */
export function explain(problem: Problem, options?: SamplingOptions): Explanation {
  return required<Explained>(explainWithPlan(problem, options)).explanation;
}
