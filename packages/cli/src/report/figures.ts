import type { Figures, Problem } from "@skpmc/solver";
import { formatAmount, formatMoney, formatShare } from "@skpmc/solver/insight";
import { table } from "../terminal/layout.js";

/** The expected cost in its three parts, and how well the capacity is met. */
export function figureLines({ underageCost, overageCost }: Problem, figures: Figures): string[] {
  const { costs, expectedUnderage, expectedOverage } = figures;
  const average = (amount: number, what: string, cost: number): string =>
    `${formatAmount(amount)} ${what} on average, at ${formatMoney(cost)} each`;
  return table("lrl", [
    ["items", formatMoney(costs.items)],
    ["underage", formatMoney(costs.underage), average(expectedUnderage, "short", underageCost)],
    ["overage", formatMoney(costs.overage), average(expectedOverage, "left over", overageCost)],
    ["expected cost", formatMoney(costs.total)],
    [],
    ["service level", formatShare(figures.serviceLevel), "the chance that all demand is met"],
    ["fill rate", formatShare(figures.fillRate), "the share of demand that is met"],
    ["overage risk", formatShare(figures.overageRisk), "the chance of a leftover"],
  ]);
}
