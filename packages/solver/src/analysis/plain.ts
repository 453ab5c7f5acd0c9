import { isFields, isList, refusal } from "../base/check.js";
import { checkProblem } from "../model/check-problem.js";
import { itemCount, itemLabel } from "../model/item-rows.js";
import type { Problem } from "../spec/problem.js";

/** A result as JSON holds it. */
export type Plain<T> = T extends Float64Array ? number[] : T extends object ? { [K in keyof T]: Plain<T[K]> } : T;

function plainOf(value: unknown): unknown {
  // JSON has neither an infinite number nor a negative zero.
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : null;
  if (isList(value)) return Array.from(value, plainOf);
  if (!isFields(value)) return value;
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return Object.fromEntries(entries.map(([key, entry]) => [key, plainOf(entry)]));
}

/**
 * Converts a result to data that survives JSON, and adds the items' `names`. Typed arrays become lists, and an infinite
 * number becomes `null`. `evaluate` and `simulate` accept a solution in this form as their plan.
 *
 * @throws {@link InputError} for a bad problem, or a result that is not an object.
 * @example
 * ```ts
 * import { type Problem, solve, toPlain } from "skpmc";
 *
 * const problem: Problem = {
 *   items: [{ cost: 2, max: 10 }, { cost: 7 }],
 *   capacity: { type: "scenarios", values: [10, 20] },
 *   underageCost: 12,
 *   overageCost: 3,
 * };
 * console.log(JSON.stringify(toPlain(problem, solve(problem)))); // → "quantities":[10,0]
 * ```
 */
export function toPlain<Result extends object>(problem: Problem, result: Result): Plain<Result> & { names: string[] } {
  checkProblem(problem);
  if (!isFields(result)) throw refusal("result", result, "what solve, evaluate, simulate or explain gave");
  const { items } = problem;
  const names = Array.from({ length: itemCount(items) }, (_, i) => itemLabel(items, i));
  return { ...(plainOf(result) as Plain<Result>), names };
}
