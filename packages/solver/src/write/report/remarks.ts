// Why a plan is best, and what its limits and terms cost.
import { costOfMinimumOrders, nextBreaks } from "../../analysis/term-advice.js";
import { bindingLimit, costOfWholeness, priceOfCaution } from "../../analysis/trade-offs.js";
import { type Items, someHaveTerms } from "../../model/item-rows.js";
import type { Numbers, Problem, SamplingOptions, SolveOptions } from "../../spec/problem.js";
import type { PlanSolution } from "../../spec/results.js";
import { formatMoney } from "./numbers.js";
import { describeCaution } from "./risk.js";
import { describeMinimumOrders, describeNextBreak } from "./terms.js";
import { describeBinding, whyBest } from "./words.js";

function someAreWhole(items: Items): boolean {
  const flags = "cost" in items ? items.integer : items.map(({ integer }) => integer);
  return typeof flags === "object" ? Array.prototype.some.call(flags, Boolean) : Boolean(flags);
}

/** A sentence for each item that is near a price break or free delivery. */
function describeBreaks(problem: Problem, quantities: Numbers, options: SamplingOptions = {}): string[] {
  if (!someHaveTerms(problem.items)) return [];
  return nextBreaks(problem, quantities, options).map((next) => describeNextBreak(problem.items, next));
}

/**
 * Says why a solution is best, and then what whole quantities, minimum orders, the limits and caution cost. To price
 * each of those it solves again without it, with `options`; `brief` gives the first sentence alone. Of a plan that is
 * given as its quantities, it says only which price breaks are near.
 *
 * @throws {@link InputError} for a bad problem or option.
 * @example
 * ```ts
 * import { solve } from "skpmc";
 * import { describePlan } from "skpmc/report";
 *
 * const capacity = { type: "poisson", mean: 20 } as const;
 * const problem = { items: [{ cost: 2 }], capacity, underageCost: 5, overageCost: 1, limits: { serviceLevel: 0.99 } };
 * const solution = solve(problem);
 * if ("quantities" in solution) console.log(describePlan(problem, solution)[1]); // → The limit that binds
 * ```
 */
export function describePlan(
  problem: Problem,
  solution: PlanSolution | Numbers,
  { brief, ...options }: SolveOptions & { readonly brief?: boolean } = {},
): string[] {
  if (!("quantities" in solution)) return describeBreaks(problem, solution, options);
  const { items, limits = {}, risk } = problem;
  const isLimited = Object.keys(limits).length > 0;
  if (brief) return [whyBest(items, solution, isLimited, someAreWhole(items))];
  const wholeness = costOfWholeness(problem, solution, options);
  const sentences = [whyBest(items, solution, isLimited, wholeness !== undefined)];
  if (wholeness !== undefined) {
    const about = solution.method === "monte-carlo" ? "about " : "";
    const extra = wholeness > 1e-9 * Math.abs(solution.objective) ? about + formatMoney(wholeness) : "no";
    sentences.push(`Whole quantities cost ${extra} more than if every item could be taken in part.`);
  }
  const minimums = someHaveTerms(items) && costOfMinimumOrders(problem, solution, options);
  if (minimums) sentences.push(describeMinimumOrders(items, minimums));
  sentences.push(...describeBreaks(problem, solution.quantities, { ...options, samples: undefined }));
  if (isLimited) sentences.push(describeBinding(limits, bindingLimit(problem, solution, options)));
  const caution = priceOfCaution(problem, solution, options);
  if (risk && caution) sentences.push(describeCaution(risk, caution));
  return sentences;
}
