import type { Figures } from "@skpmc/solver";
import { formatAmount, formatMoney, formatShare, worthOf } from "@skpmc/solver/report";
import type { Stated } from "../input/stated.js";
import { table } from "../terminal/layout.js";

function describeOrder({ load, loadSd, costs }: Figures, onHand = 0): string {
  if (loadSd !== undefined) return `mean load ${formatAmount(load)} (sd ${formatAmount(loadSd)})`;
  if (costs.items < 0) return `load ${formatAmount(load)}`;
  return `order ${formatAmount(load - onHand)}${onHand > 0 ? ` (${formatAmount(load)} with the stock)` : ""}`;
}

/** A plan's size and worth, for a report's first line. */
export function headlineOf(stated: Stated, figures: Figures): string {
  const { profit, aim, badDays } = worthOf(figures, stated);
  const parts = [describeOrder(figures, stated.problem.onHand)];
  if (profit !== undefined) parts.push(`expected profit ${formatMoney(profit)}`);
  if (profit === undefined || badDays) parts.push(`${aim} ${formatMoney(figures.objective)}`);
  return parts.join(", ");
}

/** The expected cost in its three parts, and how well the capacity is met. */
export function figureLines(stated: Stated, figures: Figures): string[] {
  const { underageCost, overageCost } = stated.problem;
  const { costs, expectedUnderage, expectedOverage, load, loadSd } = figures;
  const { profit: earned = 0, itemsEarn, badDays } = worthOf(figures, stated);
  const spread =
    loadSd === undefined
      ? []
      : [["mean load", formatAmount(load), `sd ${formatAmount(loadSd)}; each unit taken draws its own weight`]];
  const average = (amount: number, what: string, cost: number): string =>
    `${formatAmount(amount)} ${what} on average, at ${formatMoney(cost)} each`;
  const profit = ["expected profit", formatMoney(earned)];
  if (itemsEarn && !badDays)
    return table("lrl", [
      ["profit of the items", formatMoney(-costs.items)],
      ["running over", formatMoney(-costs.overage), average(expectedOverage, "over", overageCost)],
      ...(underageCost > 0
        ? [["unused", formatMoney(-costs.underage), average(expectedUnderage, "unused", underageCost)]]
        : []),
      profit,
      [],
      ...spread,
      ["chance of running over", formatShare(figures.overageRisk)],
    ]);
  return table("lrl", [
    ["items", formatMoney(costs.items)],
    ["shortage", formatMoney(costs.underage), average(expectedUnderage, "short", underageCost)],
    ["leftovers", formatMoney(costs.overage), average(expectedOverage, "left over", overageCost)],
    ["expected cost", formatMoney(costs.total)],
    ...(stated.sellingPrice === undefined
      ? []
      : [[...profit, "what the whole demand would pay, less the expected cost"]]),
    ...(badDays
      ? [["on bad days", formatMoney(figures.conditionalValueAtRisk ?? 0), `the mean cost of ${badDays}`]]
      : []),
    [],
    ...spread,
    ["service level", formatShare(figures.serviceLevel), "the chance that all demand is met"],
    ["fill rate", formatShare(figures.fillRate), "the share of the demand that is met"],
    ["overage risk", formatShare(figures.overageRisk), "the chance that some is left over"],
  ]);
}
