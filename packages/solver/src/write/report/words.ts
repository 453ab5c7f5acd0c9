// The sentences that the command and the page both say about a plan.

import type { BindingLimit } from "../../analysis/trade-offs.js";
import { counted, quote, rounded } from "../../base/text.js";
import { type Items, itemLabel, someHaveTerms } from "../../model/item-rows.js";
import type { LimitName } from "../../model/limits.js";
import type { Capacity, Limits } from "../../spec/problem.js";
import type { Certificate, PlanSolution } from "../../spec/results.js";
import { formatAmount, formatMoney, formatShare } from "./numbers.js";
import { isToldAsProfit, whyMostProfitable } from "./random-weights.js";

/** An item in a sentence. */
export function mentionItem(items: Items, index: number): string {
  const label = itemLabel(items, index);
  return label === String(index + 1) ? `item ${label}` : quote(label);
}

function parametersOf(capacity: Capacity): string {
  const numbers = Object.entries(capacity).filter(([, value]) => typeof value === "number");
  return numbers.map(([key, value]) => `${key} ${rounded(value as number, 5)}`).join(", ");
}

const MOST_PARTS_NAMED = 3;

/** The total of a zero-inflated fit has a part for each number of periods that sell. */
function isTotalWithIdlePeriods(parts: readonly Capacity[]): boolean {
  const counts = parts.filter((part) => part.type !== "fixed" || part.value !== 0);
  const rates = new Set(
    counts.map((part) => (part.type === "poisson-gamma" && "rate" in part ? part.rate : part.type)),
  );
  return rates.size === 1 && counts[0].type.startsWith("poisson");
}

/**
 * A valid capacity in a few words.
 *
 * @example
 * ```ts
 * import { describeCapacity } from "skpmc/report";
 *
 * const capacity = { type: "poisson", mean: 20 } as const;
 * console.log(describeCapacity(capacity)); // → poisson (mean 20)
 * ```
 */
export function describeCapacity(capacity: Capacity): string {
  const values = "values" in capacity && capacity.values ? formatAmount(capacity.values.length) : undefined;
  switch (capacity.type) {
    case "scenarios":
      return `${values} scenarios`;
    case "history":
      return `a history of ${values} values`;
    case "forecast":
      return `a forecast from ${values} values`;
    case "sampler":
      return "a sampler";
    case "compound":
      return `${describeCapacity(capacity.count)} amounts of ${describeCapacity(capacity.size)}`;
    case "sum":
    case "mixture": {
      const { type, parts } = capacity;
      if (parts.length > MOST_PARTS_NAMED && type === "sum") return `the total of ${counted(parts.length, "amount")}`;
      if (parts.length > MOST_PARTS_NAMED)
        return isTotalWithIdlePeriods(parts)
          ? "a count over periods of which some sell nothing"
          : `one of ${counted(parts.length, "distribution")}`;
      const shareOf = (part: number): string =>
        capacity.type === "mixture" ? `${formatShare(capacity.probabilities[part])} ` : "";
      return capacity.parts.map((part, i) => shareOf(i) + describeCapacity(part)).join(" + ");
    }
    default:
      return `${capacity.type} (${parametersOf(capacity)})${values ? ` over ${values} values` : ""}`;
  }
}

const LIMIT_PHRASES: Readonly<Record<LimitName, (value: number) => string>> = {
  minLoad: (load) => `at least ${formatAmount(load)} units in all`,
  maxLoad: (load) => `at most ${formatAmount(load)} units in all`,
  serviceLevel: (share) => `a service level of ${rounded(100 * share, 12)}%`,
  fillRate: (share) => `a fill rate of ${rounded(100 * share, 12)}%`,
  overageRisk: (share) => `a risk of overage of at most ${rounded(100 * share, 12)}%`,
};

/** Which limit binds, and what keeping it costs. */
export function describeBinding(limits: Limits, binding: BindingLimit | undefined): string {
  if (!binding) return "No limit binds: the plan would be the same without them.";
  const { limit, cost, loadWithout, isRough } = binding;
  const binds = `The limit that binds is ${LIMIT_PHRASES[limit](limits[limit] as number)}`;
  if (loadWithout === undefined) return `${binds}; without it, more would always be better.`;
  return `${binds}. Keeping it costs ${isRough ? "about " : ""}${formatMoney(cost)}; without it the plan would have ${formatAmount(loadWithout)} units.`;
}

function whyAtPrice(items: Items, certificate: Certificate, isLimited: boolean): string {
  const { price, priceRange, marginalItem } = certificate;
  const orBreak = isLimited ? ", or break a limit" : "";
  if (certificate.case === 1)
    return `No item is worth taking beyond its min: more of any would cost more than it saves${orBreak}.`;
  if (certificate.case === 2)
    return `Every item is taken in full: less of any would lose more than it saves${orBreak}.`;
  const [low, high] = priceRange.map((end) => formatMoney(end ?? price));
  const opening =
    marginalItem === null
      ? `A unit of demand is priced at ${low === high ? low : `${low} to ${high}`}`
      : `The last units come from ${mentionItem(items, marginalItem)}, at ${low} for a unit of demand`;
  const order = "everything cheaper is taken in full, and nothing dearer beyond its min";
  return `${opening}: ${order}. Ordering more or less would not lower the expected cost${isLimited ? " within the limits" : ""}.`;
}

/** The first sentence of `describePlan`, which takes no further solve: why a plan is best, or how far it is proved. */
export function whyBest(items: Items, solution: PlanSolution, isLimited: boolean, hasWholeItems: boolean): string {
  const { estimate, certificate, objective, lowerBound = objective, gap = 0 } = solution;
  if (estimate)
    return (
      `This is the best of ${estimate.replications} plans, each made for ${formatAmount(estimate.samples)} draws, and ` +
      `is not proved. With ${rounded(100 * estimate.confidence, 12)}% confidence the least possible cost is from ` +
      `${formatMoney(estimate.lower)} to ${formatMoney(estimate.upper)}.`
    );
  if (isToldAsProfit(solution)) return whyMostProfitable(solution, isLimited);
  const allowed = isLimited ? " within the limits" : "";
  const room = `${formatMoney(objective - lowerBound)} (${rounded(100 * gap, 2)}%)`;
  if (solution.status === "feasible") return `It is not proved best, but no plan${allowed} saves more than ${room}.`;
  if (gap > 1e-8) return `It is proved within the gap asked for: no plan${allowed} saves more than ${room}.`;
  if (someHaveTerms(items))
    return `It is proved best: no other plan that keeps the terms${isLimited ? " and the limits" : ""} has a lower expected cost.`;
  if (certificate && !hasWholeItems) return whyAtPrice(items, certificate, isLimited);
  return `It is proved best: no other plan of whole quantities${allowed} has a lower expected cost.`;
}
