import type { Figures } from "@skpmc/solver";
import {
  expectedProfit,
  formatAmount,
  formatMoney,
  formatShare,
  isToldAsProfit,
  worstDays,
} from "@skpmc/solver/report";
import type { Stated } from "../input/stated.js";
import { table } from "../terminal/layout.js";
import { randomLoadRows } from "./random-weights.js";

/** The expected cost in its three parts, and how well the capacity is met. */
export function figureLines({ problem, areProfits, sellingPrice }: Stated, figures: Figures): string[] {
  const { underageCost, overageCost, risk } = problem;
  const { costs, expectedUnderage, expectedOverage } = figures;
  const average = (amount: number, what: string, cost: number): string =>
    `${formatAmount(amount)} ${what} on average, at ${formatMoney(cost)} each`;
  const profit = ["expected profit", formatMoney(expectedProfit(figures, sellingPrice))];
  if ((areProfits || isToldAsProfit(figures)) && sellingPrice === undefined && !risk)
    return table("lrl", [
      ["profit of the items", formatMoney(-costs.items)],
      ["running over", formatMoney(-costs.overage), average(expectedOverage, "over", overageCost)],
      ...(underageCost > 0
        ? [["unused", formatMoney(-costs.underage), average(expectedUnderage, "unused", underageCost)]]
        : []),
      profit,
      [],
      ...randomLoadRows(figures),
      ["chance of running over", formatShare(figures.overageRisk)],
    ]);
  return table("lrl", [
    ["items", formatMoney(costs.items)],
    ["shortage", formatMoney(costs.underage), average(expectedUnderage, "short", underageCost)],
    ["leftovers", formatMoney(costs.overage), average(expectedOverage, "left over", overageCost)],
    ["expected cost", formatMoney(costs.total)],
    ...(sellingPrice === undefined ? [] : [[...profit, "what the whole demand would pay, less the expected cost"]]),
    ...(risk
      ? [["on bad days", formatMoney(figures.conditionalValueAtRisk ?? 0), `the mean cost of ${worstDays(risk)}`]]
      : []),
    [],
    ...randomLoadRows(figures),
    ["service level", formatShare(figures.serviceLevel), "the chance that all demand is met"],
    ["fill rate", formatShare(figures.fillRate), "the share of the demand that is met"],
    ["overage risk", formatShare(figures.overageRisk), "the chance that some is left over"],
  ]);
}
