import type { Caution } from "../../analysis/trade-offs.js";
import { rounded } from "../../base/text.js";
import type { Risk } from "../../spec/problem.js";
import { formatAmount, formatMoney } from "./numbers.js";

/** The outcomes that a problem's `risk` is about, as a phrase. */
export function worstDays({ level }: Risk): string {
  return `the worst ${rounded(100 * (1 - level), 8)}% of days`;
}

/** What is minimised, as a phrase. */
export function aimOf(risk: Risk | undefined): string {
  const weight = risk ? (risk.weight ?? 1) : 0;
  if (!risk || weight === 0) return "expected cost";
  if (weight === 1) return `mean cost on ${worstDays(risk)}`;
  return `cost with ${worstDays(risk)} weighted ${rounded(100 * weight, 8)}%`;
}

export function describeCaution(risk: Risk, { costOnAverage, savingOnBadDays, loadWithout }: Caution): string {
  if (savingOnBadDays === 0) return "Caution changes nothing here: the plan is also the best on average.";
  return (
    `Caution costs ${formatMoney(costOnAverage)} on average, and saves ${formatMoney(savingOnBadDays)} on ` +
    `${worstDays(risk)}. The plan that is best on average has ${formatAmount(loadWithout)} units.`
  );
}
