// What the command and the page say about a catalogue's plan.
import { rounded } from "../../base/text.js";
import type { CataloguePlan, SharedLimits } from "../../spec/catalogue.js";
import { formatAmount, formatMoney, formatShare } from "./numbers.js";

/** What loosening each shared limit would save. The figures need a plan that was made with the option `savings`. */
export function describeSharedLimits(
  limits: SharedLimits,
  { prices, savings = {} }: Omit<CataloguePlan, "solutions">,
): string[] {
  return (["budget", "space", "fillRate"] as const).flatMap((name) => {
    const limit = limits[name];
    if (limit === undefined || !savings[name]) return [];
    const { step, saving } = savings[name];
    const isFree = saving === 0 && !prices[name];
    const saves = `would save ${saving > 0 ? `about ${formatMoney(saving)}` : "nothing"}.`;
    if (name !== "fillRate") return isFree ? `More ${name} ${saves}` : `${formatAmount(step)} more of ${name} ${saves}`;
    if (isFree) return `The fill rate of ${formatShare(limit)} costs nothing to keep.`;
    return `A fill rate of ${rounded(100 * (limit - step), 10)}% ${saves}`;
  });
}

/** A sentence on how far a catalogue's plan is proved. */
function describeProof({ status, objective, lowerBound, gap }: Omit<CataloguePlan, "solutions">): string {
  if (status === "optimal" && gap <= 1e-8) return "It is proved best.";
  const room = `${formatMoney(objective - lowerBound)} (${gap < 1e-6 ? "under 0.0001" : rounded(100 * gap, 2)}%)`;
  return `${status === "optimal" ? "It is proved within the gap asked for:" : "It is not proved best, but"} no plan saves more than ${room}.`;
}

/**
 * Says how far a catalogue's plan is proved, and then what loosening each shared limit would save, if the plan was made
 * with the option `savings`.
 *
 * @example
 * ```ts
 * import { solveCatalogue } from "skpmc";
 * import { describeCatalogue } from "skpmc/report";
 *
 * const capacity = { type: "poisson", mean: 20 } as const;
 * const problem = { items: [{ cost: 2 }], capacity, underageCost: 5, overageCost: 1 };
 * const limits = { budget: 20 };
 * const plan = solveCatalogue({ products: [problem], limits }, { savings: true });
 * if ("reason" in plan) throw new Error(plan.reason);
 * console.log(describeCatalogue(limits, plan)[1]); // → more of budget would save
 * ```
 */
export function describeCatalogue(limits: SharedLimits, plan: Omit<CataloguePlan, "solutions">): string[] {
  return [describeProof(plan), ...describeSharedLimits(limits, plan)];
}
