import type { Evaluation, Numbers, Problem, SamplingOptions, Solution } from "@skpmc/solver";
import {
  counted,
  describeBreaks,
  describeOrder,
  formatAmount,
  formatMoney,
  formatShare,
  highest,
  isToldAsProfit,
  itemLabel,
} from "@skpmc/solver/report";
import type { Stated } from "../input/stated.js";
import { nameCell, page, table, wrap } from "../terminal/layout.js";
import { figureLines } from "./figures.js";
import { inputLines, warningLines, warningsOf } from "./inputs.js";
import { planLines, SUMMARY_ROWS } from "./plan.js";
import { worthOf } from "./profit.js";
import { gainSentence } from "./random-weights.js";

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

function savingLines(problem: Problem, given: Priced, solution: Solution, best: Priced | undefined): string[] {
  if (!best) return wrap(`There is no best plan to compare it with. ${"reason" in solution ? solution.reason : ""}`);
  const [cost, least] = [given.evaluation.objective, best.evaluation.objective];
  const saving = cost - least;
  const name = solution.status === "optimal" ? "The best plan" : "The best plan found";
  const isTied = Math.abs(saving) <= 1e-9 * Math.max(1, Math.abs(cost));
  if (given.evaluation.violations.length === 0 && (isTied || saving < 0)) return [`${name} would save nothing.`];
  const share = cost > 0 && saving > 0 ? ` (${formatShare(saving / cost)})` : "";
  const sentence =
    saving > 0
      ? `${name} costs ${formatMoney(least)}, and would save ${formatMoney(saving)}${share}.`
      : `${name} that keeps every rule costs ${formatMoney(least)}, which is ${formatMoney(-saving)} more.`;
  const told = isToldAsProfit(best.evaluation) ? gainSentence(name, best.evaluation, saving) : sentence;
  return [...wrap(told), ...changeLines(problem, given.quantities, best.quantities)];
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
    [`This plan: ${describeOrder(given.evaluation, problem.onHand)}, ${worthOf(stated, given.evaluation)}${error}`],
    planLines(problem, given.quantities, given.evaluation),
    warningLines(warningsOf(stated)),
    figureLines(stated, given.evaluation),
    violationLines(given.evaluation),
    describeBreaks(problem, given.quantities, options).flatMap((sentence) => wrap(sentence)),
    savingLines(problem, given, solution, best),
    inputLines(stated, options),
  );
}
