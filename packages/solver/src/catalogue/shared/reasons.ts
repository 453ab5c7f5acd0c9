// Why a catalogue has no plan, in words.
import { listed, quote, rounded } from "../../base/text.js";
import { largestValue } from "../../distributions/distribution.js";
import { priceDifference } from "../../model/expected-cost.js";
import { describeItem, weightOf } from "../../model/items.js";
import { piecesOf } from "../../model/pieces.js";
import type { NoPlan } from "../../model/plan.js";
import type { SharedLimits } from "../../spec/catalogue.js";
import { planOrSplit } from "./branching.js";
import type { PreparedProduct } from "./prepare-product.js";
import { type RelaxOptions, relax, type SharedProblem } from "./relaxation.js";
import { COST, type Product, SHORTFALL, SPACE, SPENT, type Totals } from "./totals.js";

export const LIMIT_OF_TOTAL: Readonly<Record<number, keyof SharedLimits>> = {
  [SPENT]: "budget",
  [SPACE]: "space",
  [SHORTFALL]: "fillRate",
};

export function describeProduct(id: unknown, index: number): string {
  return typeof id === "string" || typeof id === "number" ? `product ${quote(String(id))}` : `product ${index + 1}`;
}

export function unboundedProduct(
  { id, subproblem }: PreparedProduct,
  index: number,
  row = subproblem.ray?.row ?? 0,
): NoPlan {
  const item = describeItem(subproblem.model.items, row);
  const reason = `More of ${item} of ${describeProduct(id, index)} is always better, and no shared limit stops it; give it a max.`;
  return { status: "unbounded", reason };
}

/**
 * Finds an item whose cost keeps falling towards a limit that it never reaches: its leftovers lose nothing, and it uses
 * no shared limit. Terms may make a small order optimal, so an item with terms counts only if `quantities` reach its
 * last piece.
 */
export function itemWithoutOptimum(
  { ray, model }: Product,
  { constraints }: SharedProblem,
  quantities?: Float64Array,
): number | undefined {
  if (!ray || ray.totals[COST] > 0 || constraints.some(({ index }) => ray.totals[index] > 0)) return undefined;
  const { items, underageCost, overageCost, capacity } = model;
  if (underageCost + overageCost <= 0 || largestValue(capacity) < Infinity) return undefined;
  for (let row = 0; row < items.count; row++) {
    const pieces = piecesOf(items, row);
    const { from, to, slope } = pieces[pieces.length - 1];
    const weight = weightOf(items, row);
    if (to < Infinity || weight === 0 || priceDifference(slope / weight, -overageCost) > 0) continue;
    if (pieces.length === 1 || (quantities && quantities[row] > 0 && quantities[row] >= from)) return row;
  }
  return undefined;
}

/**
 * Explains infeasible shared limits. `multipliers` are the certificate of infeasibility. The best attainable value is
 * found by optimising the last limit involved, subject to the others.
 */
export function conflictOf(
  problem: SharedProblem,
  multipliers: Totals,
  limits: SharedLimits,
  demand: number,
  options: RelaxOptions,
): NoPlan {
  const involved = problem.constraints.filter(({ index }) => multipliers[index] > 0);
  const { index: goal } = involved[involved.length - 1];
  const constraints = involved.slice(0, -1);
  const best = relax({ ...problem, goal, constraints }, { ...options, gap: 1e-7 });
  if (best.kind === "conflict")
    return conflictOf({ ...problem, constraints }, best.multipliers, limits, demand, options);
  const stated = involved.map(({ index }) => `${LIMIT_OF_TOTAL[index]} ${limits[LIMIT_OF_TOTAL[index]]}`);
  const found =
    involved.length > 1
      ? `The shared limits ${listed(stated, "and")} conflict.`
      : `No plan keeps the shared limit ${stated[0]}.`;
  if (best.kind !== "mix") return { status: "infeasible", reason: found };
  // A mix may reach what no plan of whole items or terms does.
  const [atMost, atLeast] = Array.isArray(planOrSplit(problem, best)) ? ["at most ", "at least "] : ["", ""];
  const reached =
    goal === SHORTFALL
      ? `best fillRate that can be reached is ${atMost}${rounded(1 - best.bound / demand)}`
      : `least ${LIMIT_OF_TOTAL[goal]} that would do is ${atLeast}${rounded(best.bound)}`;
  return {
    status: "infeasible",
    reason: `${found} ${involved.length > 1 ? "With the rest kept, the" : "The"} ${reached}.`,
  };
}
