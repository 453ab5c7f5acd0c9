import type { BudgetPoint, CataloguePlan, SharedLimits } from "@skpmc/solver";
import { counted, describeCatalogue, formatAmount, formatMoney, formatShare } from "@skpmc/solver/report";
import { bar } from "../terminal/charts.js";
import { page, table, wrap } from "../terminal/layout.js";

const BAR_WIDTH = 22;

function curveLines(plan: Omit<CataloguePlan, "solutions">, curve: readonly BudgetPoint[]): string[] {
  if (curve.length === 0) return [];
  const own = { budget: plan.spent, objective: plan.objective, fillRate: plan.fillRate };
  const others = curve.filter(({ budget }) => Math.abs(budget - own.budget) > 0.01 * Math.abs(budget));
  const points = [...others, own].sort((a, b) => a.budget - b.budget);
  const largest = Math.max(...points.map(({ objective }) => Math.abs(objective))) || 1;
  const rows = points.map((point) => [
    formatMoney(point.budget),
    formatMoney(point.objective),
    bar(Math.abs(point.objective) / largest, BAR_WIDTH),
    formatShare(point.fillRate),
    bar(Math.max(0, point.fillRate), BAR_WIDTH),
    point === own ? "← this plan" : "",
  ]);
  return table("rrlrll", [["budget", "expected cost", "", "fill rate"], ...rows]);
}

export function catalogueReport(
  plan: Omit<CataloguePlan, "solutions">,
  products: number,
  limits: SharedLimits,
  curve: readonly BudgetPoint[],
): string {
  const { status, objective, spent, space, fillRate } = plan;
  const limited = (limit: number | undefined, words: (limit: number) => string): string =>
    limit === undefined || limit === Infinity ? "" : words(limit);
  const title = status === "optimal" ? "Optimal plan" : "Feasible plan";
  return page(
    [`${title} for ${counted(products, "product")}: expected cost ${formatMoney(objective)}`],
    table("lrl", [
      ["spent", formatMoney(spent), limited(limits.budget, (budget) => `of a budget of ${formatMoney(budget)}`)],
      ...(limits.space === undefined
        ? []
        : [["space", formatAmount(space), limited(limits.space, (room) => `of ${formatAmount(room)}`)]]),
      ["fill rate", formatShare(fillRate), limited(limits.fillRate, (rate) => `at least ${formatShare(rate)}`)],
    ]),
    describeCatalogue(limits, plan).flatMap((sentence) => wrap(sentence)),
    curveLines(plan, curve),
  );
}
