// The four figures at the top of a plan.
import type { Figures, Problem } from "@skpmc/solver";
import {
  expectedProfit,
  formatAmount,
  formatMoney,
  formatShare,
  isToldAsProfit,
  worstDays,
} from "@skpmc/solver/report";
import type { Figure } from "../results.js";
import type { Composed } from "./job.js";

function worthOf(
  figures: Figures,
  { risk }: Partial<Problem>,
  sellingPrice: number | undefined,
  earns: boolean,
): Figure {
  const { costs, conditionalValueAtRisk = 0 } = figures;
  const onBadDays = risk && `a cost of ${formatMoney(conditionalValueAtRisk)} on ${worstDays(risk)}`;
  if (sellingPrice !== undefined || earns) {
    const detail = onBadDays ?? (earns ? "less the cost of running over" : "sales and salvage, less the order");
    return { label: "Expected profit", value: formatMoney(expectedProfit(figures, sellingPrice)), detail };
  }
  const detail = onBadDays ?? (costs.total < 0 ? "negative, so a profit" : "order, shortage and leftovers");
  return { label: "Expected total cost", value: formatMoney(costs.total), detail };
}

export function keyFigures(figures: Figures, { problem, sellingPrice, areProfits }: Composed): Figure[] {
  const { costs, serviceLevel, fillRate, overageRisk, expectedUnderage, expectedOverage } = figures;
  // Items that earn fill a capacity, and the danger is to run over it.
  const earns = sellingPrice === undefined && Boolean(areProfits || isToldAsProfit(figures));
  const leftovers = `${costs.overage < 0 ? "sold for" : "costing"} ${formatMoney(Math.abs(costs.overage))}`;
  return [
    worthOf(figures, problem, sellingPrice, earns),
    earns
      ? { label: "Chance of running over", value: formatShare(overageRisk), detail: "of the time" }
      : {
          label: "Demand met in full",
          value: formatShare(serviceLevel),
          detail: `of the time; ${formatShare(fillRate)} of units`,
        },
    {
      label: earns ? "Expected room unused" : "Expected shortage",
      value: formatAmount(expectedUnderage),
      detail: `units, costing ${formatMoney(costs.underage)}`,
    },
    {
      label: earns ? "Expected overrun" : "Expected leftover",
      value: formatAmount(expectedOverage),
      detail: `units, ${leftovers}`,
    },
  ];
}
