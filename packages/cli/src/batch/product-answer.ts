import { fit } from "@skpmc/solver";
import { formatMoney } from "@skpmc/solver/report";
import type { DemandEstimate, Plans } from "@skpmc/solver/tables";
import { capacityCell } from "../input/capacity-flag.js";
import { coveredSpan } from "../report/inputs.js";
import { type Answer, refused } from "./answer.js";

/** The total of several zero-inflated periods is a long mixture, which one period states in three numbers. */
function parametersOf({ history, family, capacity }: DemandEstimate): string {
  const { periods = 1 } = history;
  if (history.type === "forecast" || family === "forecast" || family === "fixed") return capacityCell(capacity);
  if (capacity.type !== "mixture" || periods === 1) return capacityCell(capacity);
  return `${periods} periods, each ${capacityCell(fit(history.values, { censored: history.censored, family }).capacity)}`;
}

export function productAnswer(result: Plans["products"][number]): Answer {
  const { code } = result.product;
  const key = result.product.key.length > 1 ? result.product.key : undefined;
  if (result.error) return { ...refused(code, undefined, result.error), key };
  const { solution, problem, estimate, expectedProfit } = result;
  if (estimate?.history.type === "forecast" && estimate.history.start !== undefined) {
    const covers = `The plan covers ${coveredSpan(estimate.history)}.`;
    // A job of format 2 has that note already.
    if (!solution.notes.includes(covers)) solution.notes.push(covers);
  }
  if (expectedProfit !== undefined) solution.notes.push(`The expected profit is ${formatMoney(expectedProfit)}.`);
  return {
    key,
    solution,
    items: problem.items,
    fit: estimate && { ...estimate, parameters: () => parametersOf(estimate) },
  };
}
