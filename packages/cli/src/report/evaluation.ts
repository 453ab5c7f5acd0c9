import type { Evaluation, Numbers, Problem, SamplingOptions, Solution } from "@skpmc/solver";
import {
  counted,
  describePlan,
  formatAmount,
  formatMoney,
  formatShare,
  highest,
  itemLabel,
  worthOf,
} from "@skpmc/solver/report";
import type { Stated } from "../input/stated.js";
import { nameCell, page, table, wrap } from "../terminal/layout.js";
import { figureLines, headlineOf } from "./figures.js";
import { inputLines, warningLines, warningsOf } from "./inputs.js";
import { planLines, SUMMARY_ROWS } from "./plan.js";

/** A plan with its figures. */
export interface Priced {
  readonly quantities: Numbers;
  readonly evaluation: Evaluation;
}

function violationLines({ violations }: Evaluation): string[] {
  if (violations.length === 0) return ["It keeps every bound and limit."];
  // The limits come last, and matter most.
  const shown = violations.slice(-SUMMARY_ROWS);
  const lines = shown.flatMap(({ message }) => wrap(`- ${message}`, "  "));
  if (violations.length > shown.length) lines.push(`- and ${violations.length - shown.length} more; --json lists all.`);
  return [`It breaks ${counted(violations.length, "rule")}:`, ...lines];
}

function changeLines({ items }: Problem, given: Numbers, best: Numbers): string[] {
  let changed = 0;
  const largest = highest(given.length, SUMMARY_ROWS, (index) => {
    const change = Math.abs(best[index] - given[index]);
    if (change <= 1e-9 * Math.abs(best[index])) return Number.NaN;
    changed++;
    return change;
  });
  const rows = largest.map((i) => [nameCell(itemLabel(items, i)), formatAmount(given[i]), formatAmount(best[i])]);
  if (changed > largest.length) rows.push([`and ${formatAmount(changed - largest.length)} more`]);
  return changed === 0 ? [] : ["", ...table("lrr", [["item", "this plan", "best plan"], ...rows])];
}

function savingLines(stated: Stated, given: Priced, solution: Solution, best: Priced | undefined): string[] {
  if (!best) return wrap(`There is no best plan to compare it with. ${"reason" in solution ? solution.reason : ""}`);
  const [cost, least] = [given.evaluation.objective, best.evaluation.objective];
  const saving = cost - least;
  const name = solution.status === "optimal" ? "The best plan" : "The best plan found";
  const isTied = Math.abs(saving) <= 1e-9 * Math.max(1, Math.abs(cost));
  if (given.evaluation.violations.length === 0 && (isTied || saving < 0)) return [`${name} would save nothing.`];
  const share = cost > 0 && saving > 0 ? ` (${formatShare(saving / cost)})` : "";
  const difference = formatMoney(Math.abs(saving));
  const subject = saving > 0 ? name : `${name} that keeps every rule`;
  const { itemsEarn, badDays } = worthOf(best.evaluation, stated);
  const sentence =
    itemsEarn && !badDays
      ? `${subject} earns ${formatMoney(0 - least)} on average, which is ${difference} ${saving > 0 ? "more" : "less"}.`
      : `${subject} costs ${formatMoney(least)}, ${saving > 0 ? `and would save ${difference}${share}` : `which is ${difference} more`}.`;
  return [...wrap(sentence), ...changeLines(stated.problem, given.quantities, best.quantities)];
}

export function evaluationReport(
  stated: Stated,
  given: Priced,
  [solution, best]: readonly [Solution, Priced | undefined],
  options: SamplingOptions,
): string {
  const { problem } = stated;
  const { standardError } = given.evaluation;
  const error = standardError === undefined ? "" : ` (standard error ${formatMoney(standardError)})`;
  return page(
    [`This plan: ${headlineOf(stated, given.evaluation)}${error}`],
    planLines(problem, given.quantities, given.evaluation),
    warningLines(warningsOf(stated)),
    figureLines(stated, given.evaluation),
    violationLines(given.evaluation),
    describePlan(problem, given.quantities, options).flatMap((sentence) => wrap(sentence)),
    savingLines(stated, given, solution, best),
    inputLines(stated, options),
  );
}
