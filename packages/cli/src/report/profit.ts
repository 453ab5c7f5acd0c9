import type { Figures } from "@skpmc/solver";
import { aimOf, expectedProfit, formatMoney, isToldAsProfit } from "@skpmc/solver/report";
import type { Stated } from "../input/stated.js";

/** A plan's worth, for a report's first line: its profit where the input gave prices or profits, and else its cost. */
export function worthOf({ problem, areProfits, sellingPrice }: Stated, figures: Figures): string {
  const cost = `${aimOf(problem.risk)} ${formatMoney(figures.objective)}`;
  if (sellingPrice === undefined && !areProfits && !isToldAsProfit(figures)) return cost;
  const profit = `expected profit ${formatMoney(expectedProfit(figures, sellingPrice))}`;
  return problem.risk ? `${profit}, ${cost}` : profit;
}
