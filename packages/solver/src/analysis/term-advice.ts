// What a buyer asks about a plan and the suppliers' terms: whether the next break is worth reaching, and what a
// minimum order costs.
import { standInFor } from "../distributions/sampling/capacity-draws.js";
import { highestEqual, lowestEqual } from "../math/tolerance.js";
import { checkProblem } from "../model/check-problem.js";
import { itemCost, tierAt } from "../model/item-cost.js";
import { type Items, maxOf, weightOf } from "../model/items.js";
import { mismatchCost } from "../model/load-cost.js";
import { type Model, modelOf } from "../model/model.js";
import { hasTerms } from "../model/pieces.js";
import { withPrepared } from "../model/prepare.js";
import { termsAt } from "../model/terms.js";
import { solve } from "../solve.js";
import { checkOptions, SAMPLING_OPTIONS } from "../spec/options.js";
import type { Numbers, Problem, SamplingOptions, SolveOptions } from "../spec/problem.js";
import type { PlanSolution } from "../spec/results.js";
import { checkPlan } from "./given-plan.js";

/** Ordering more of one item, and nothing else, to reach a better price or a lower fee. */
export interface NextBreak {
  readonly item: number;
  readonly more: number;
  /** The cost of a unit, and the fee, from there on; undefined if no lower than now. */
  readonly cost: number | undefined;
  readonly fee: number | undefined;
  /** The saving on the item's bill, and on the objective. Either may be negative. */
  readonly billSaving: number;
  readonly saving: number;
  readonly breaksLimit: boolean;
}

const MOST_BREAKS = 3;

/** The item's break that saves most, or else its nearest. */
function bestBreakOf(model: Model, load: number, row: number, quantity: number): NextBreak | undefined {
  const { items, allowed } = model;
  const item = { cost: items.cost[row], terms: termsAt(items.given, row) };
  const { priceBreaks, minOrder, incremental } = item.terms;
  const now = tierAt(item.cost, item.terms, quantity);
  let best: NextBreak | undefined;
  for (const { from } of priceBreaks.slice(now.reached)) {
    const target = items.integer?.[row] ? Math.ceil(Math.max(lowestEqual(from), minOrder)) : Math.max(from, minOrder);
    if (lowestEqual(target) > maxOf(items, row)) break;
    const then = tierAt(item.cost, item.terms, target);
    // An incremental discount applies only beyond the break, so an order that just reaches it gains nothing.
    const cost = then.cost < now.cost && !incremental ? then.cost : undefined;
    const fee = then.fee < now.fee ? then.fee : undefined;
    if (cost === undefined && fee === undefined) continue;
    const more = target - quantity;
    const raised = load + weightOf(items, row) * more;
    const billSaving = itemCost(item, quantity) - itemCost(item, target);
    const saving = billSaving + mismatchCost(model, load) - mismatchCost(model, raised);
    const breaksLimit = raised > load && raised > highestEqual(allowed.high);
    if (!best || (!breaksLimit && saving > Math.max(0, best.saving)))
      best = { item: row, more, cost, fee, billSaving, saving, breaksLimit };
  }
  return best;
}

/** Of the items in a plan, the few whose next break saves most, or loses least. */
export function nextBreaks(problem: Problem, quantities: Numbers, options: SamplingOptions = {}): NextBreak[] {
  const checked = checkProblem(problem);
  if (!checked.items.further?.has("priceBreaks")) return [];
  const { backend, seed, samples } = options;
  const settings = checkOptions({ backend, seed, samples }, SAMPLING_OPTIONS);
  const { load } = checkPlan(checked, quantities);
  return withPrepared(checked, settings, ({ kernel, source }) => {
    const model = modelOf(checked, kernel, standInFor(kernel, source, settings, []).distribution);
    const found: NextBreak[] = [];
    for (let row = 0; row < quantities.length; row++) {
      const next = quantities[row] > 0 ? bestBreakOf(model, load, row, quantities[row]) : undefined;
      if (next) found.push(next);
    }
    found.sort((a, b) => Number(a.breaksLimit) - Number(b.breaksLimit) || b.saving - a.saving);
    return found.slice(0, MOST_BREAKS);
  });
}

export interface MinimumOrderCost {
  /** What keeping the minimum orders adds to the objective. */
  readonly cost: number;
  /** The items that would be ordered below their minimum, and how much of each. */
  readonly items: readonly { readonly item: number; readonly minOrder: number; readonly without: number }[];
  /** Set when one of the two plans that were compared is not proved best. */
  readonly isRough: boolean;
}

function withoutMinimumOrders(items: Problem["items"]): Problem["items"] {
  if ("cost" in items) return { ...items, minOrder: undefined };
  return items.map((item) => (item.minOrder ? { ...item, minOrder: undefined } : item));
}

function belowMinimum({ given }: Items, quantities: Float64Array): MinimumOrderCost["items"] {
  return Array.from(quantities).flatMap((without, item) => {
    const { minOrder } = termsAt(given, item);
    return without > 0 && without < lowestEqual(minOrder) ? { item, minOrder, without } : [];
  });
}

/**
 * What the minimum orders add to the cost, or undefined if they add nothing. `options` are those that `solution` was
 * solved with.
 */
export function costOfMinimumOrders(
  problem: Problem,
  solution: PlanSolution,
  options: SolveOptions = {},
): MinimumOrderCost | undefined {
  const { items } = checkProblem(problem);
  if (!hasTerms(items) || !items.further?.has("minOrder")) return undefined;
  const free = solve({ ...problem, items: withoutMinimumOrders(problem.items) }, options);
  if ("reason" in free) return undefined;
  const cost = solution.objective - free.objective;
  const below = belowMinimum(items, free.quantities);
  if (below.length === 0 || cost <= 1e-8 * Math.abs(solution.objective)) return undefined;
  return { cost, items: below, isRough: solution.status !== "optimal" || free.status !== "optimal" };
}
