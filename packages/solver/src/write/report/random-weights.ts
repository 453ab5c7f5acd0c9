// What the command and the page say about a plan whose weights are random.
import type { Figures, PlanSolution } from "../../spec/results.js";
import { formatMoney } from "./numbers.js";

/**
 * Whether the weights are random and the items earn, so that a report should give the plan's profit and not its cost.
 */
export function isToldAsProfit({ loadSd, costs }: Figures): boolean {
  return loadSd !== undefined && costs.items < 0;
}

/** How far a plan that is told by its profit is proved. */
export function whyMostProfitable(
  { status, objective, lowerBound = objective, gap = 0 }: PlanSolution,
  isLimited: boolean,
): string {
  const none = `no other plan${isLimited ? " within the limits" : ""}`;
  if (status === "optimal" && gap <= 1e-8) return `It is proved best: ${none} has a higher expected profit.`;
  const opening = status === "optimal" ? "It is proved within the gap asked for:" : "It is not proved best, but";
  return `${opening} ${none} earns more than ${formatMoney(0 - lowerBound)} on average.`;
}
