// The four figures at the top of a plan.
import type { Figures } from "@skpmc/solver";
import { formatAmount, formatMoney, formatShare, type Worth, worthOf } from "@skpmc/solver/report";
import type { Figure } from "../results.js";
import type { Composed } from "./job.js";

function worthFigure({ costs, conditionalValueAtRisk = 0 }: Figures, { profit, itemsEarn, badDays }: Worth): Figure {
  const onBadDays = badDays && `a cost of ${formatMoney(conditionalValueAtRisk)} on ${badDays}`;
  if (profit !== undefined) {
    const detail = onBadDays ?? (itemsEarn ? "less the cost of running over" : "sales and salvage, less the order");
    return { label: "Expected profit", value: formatMoney(profit), detail };
  }
  const detail = onBadDays ?? (costs.total < 0 ? "negative, so a profit" : "order, shortage and leftovers");
  return { label: "Expected total cost", value: formatMoney(costs.total), detail };
}

export function keyFigures(figures: Figures, composed: Composed): Figure[] {
  const { costs, serviceLevel, fillRate, overageRisk, expectedUnderage, expectedOverage } = figures;
  const worth = worthOf(figures, composed);
  const earns = worth.itemsEarn;
  const leftovers = `${costs.overage < 0 ? "sold for" : "costing"} ${formatMoney(Math.abs(costs.overage))}`;
  return [
    worthFigure(figures, worth),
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
