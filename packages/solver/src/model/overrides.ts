import { isFields } from "../base/check.js";
import { keysOf } from "../spec/field.js";
import type { Capacity, Family, Limits, Problem } from "../spec/problem.js";
import { LIMIT_KEYS, PROBLEM_FIELDS, RISK_FIELDS } from "../spec/problem-fields.js";
import { costsOf, type Prices } from "./prices.js";

/** What is set for one problem or for all, whatever each says. */
export interface Overrides extends Limits, Prices, Partial<Pick<Problem, keyof typeof PROBLEM_FIELDS>> {
  readonly capacity?: Capacity;
  readonly integer?: boolean;
  readonly max?: number;
  readonly family?: Family;
  readonly periods?: number;
  readonly riskLevel?: number;
  readonly riskWeight?: number;
}

const ITEM_KEYS = ["integer", "max"] as const;
const HISTORY_KEYS = ["family", "periods"] as const;
const TOP_KEYS = ["capacity", ...keysOf(PROBLEM_FIELDS)] as const;

/** Merges the given keys into `target`. A target that is not an object is left for validation to refuse. */
function withKeys<T>(target: unknown, overrides: T, keys: readonly (keyof T)[]): unknown {
  let merged = target;
  for (const key of keys)
    if (overrides[key] !== undefined && (merged === undefined || isFields(merged)))
      merged = { ...merged, [key]: overrides[key] };
  return merged;
}

/**
 * Returns a copy of a problem with some of its settings replaced, as the command's flags do. It does not validate the
 * problem.
 *
 * @throws {@link InputError} for a bad `sellingPrice` or `salvageValue`.
 * @example
 * ```ts
 * import { type Problem, withOverrides } from "skpmc";
 *
 * const problem: Problem = {
 *   items: [{ cost: 2, max: 10 }, { cost: 7 }],
 *   capacity: { type: "scenarios", values: [10, 20] },
 *   underageCost: 12,
 *   overageCost: 3,
 * };
 * const changed = withOverrides(problem, { sellingPrice: 15, serviceLevel: 0.9 });
 * console.log(changed.underageCost, changed.limits); // → 15 { serviceLevel: 0.9 }
 * ```
 */
export function withOverrides(given: unknown, overrides: Overrides): Problem {
  if (!isFields(given)) return given as Problem;
  const problem = { ...(withKeys(given, overrides, TOP_KEYS) as Record<string, unknown>) };
  const { items, capacity } = problem;
  if (overrides.sellingPrice !== undefined || overrides.salvageValue !== undefined)
    Object.assign(problem, costsOf(overrides, given));
  if (items !== undefined && ITEM_KEYS.some((key) => overrides[key] !== undefined))
    problem.items = Array.isArray(items)
      ? items.map((item) => withKeys(item, overrides, ITEM_KEYS))
      : withKeys(items, overrides, ITEM_KEYS);
  if (isFields(capacity) && capacity.type === "history") problem.capacity = withKeys(capacity, overrides, HISTORY_KEYS);
  if (isFields(capacity) && capacity.type === "forecast") problem.capacity = withKeys(capacity, overrides, ["periods"]);
  const limits = withKeys(problem.limits, overrides, LIMIT_KEYS);
  if (limits !== undefined) problem.limits = limits;
  const risk = withKeys(
    problem.risk,
    { level: overrides.riskLevel, weight: overrides.riskWeight },
    keysOf(RISK_FIELDS),
  );
  if (risk !== undefined) problem.risk = risk;
  return problem as unknown as Problem;
}
