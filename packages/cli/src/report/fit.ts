import type { Capacity, Fit } from "@skpmc/solver";
import {
  counted,
  csvRow,
  describeCapacity,
  formatAmount,
  formatMoney,
  formatShare,
  histogramOf,
} from "@skpmc/solver/report";
import { capacityCell, capacityFlag } from "../input/capacity-flag.js";
import { type OneHistory, sourceOf } from "../input/history.js";
import { bar } from "../terminal/charts.js";
import { page, table, wrap } from "../terminal/layout.js";
import { capacitySentence, coveredSpan, warningLines } from "./inputs.js";

const BAR_WIDTH = 28;

function binLabel(from: number, to: number, isWhole: boolean): string {
  const [first, last] = (isWhole ? [from + 0.5, to - 0.5] : [from, to]).map(formatAmount);
  return first === last ? first : `${first} to ${last}`;
}

function comparisonLines(values: Float64Array, capacity: Capacity): string[] {
  const { edges, isWhole, shares: seen, probabilities: fitted } = histogramOf(capacity, { values });
  const tallest = Math.max(...seen, ...fitted);
  const cells = (share: number): string[] => [formatShare(share), bar(share / tallest, BAR_WIDTH)];
  const rows = seen.map((share, i) => [
    binLabel(edges[i], edges[i + 1], isWhole),
    ...cells(share),
    ...cells(fitted[i]),
  ]);
  return table("rrlrl", [["one period", "history", "", "fit"], ...rows]);
}

/** `single` is the fit of one period, which is what the history can be drawn beside. */
export function fitReport({ history, demand, warnings }: OneHistory, fit: Fit, single: Capacity): string {
  const { censored = [], periods = 1 } = history;
  const values = history.values as Float64Array;
  const soldOut = Array.from(censored).filter(Boolean).length;
  const source = `${counted(values.length, "period")} of ${sourceOf(demand)}`;
  const candidates = fit.candidates.map(({ family, logLikelihood, aic, capacity }) => [
    family,
    formatMoney(logLikelihood),
    formatMoney(aic),
    describeCapacity(capacity).replace(/^[\w-]+ \(([^()]*)\)$/, (all, parameters) =>
      capacity.type === family ? parameters : all,
    ),
  ]);
  const flag = capacityFlag(fit.capacity);
  const span = periods === 1 ? "one period" : `${periods} periods together`;
  return page(
    wrap(`Fit: ${fit.family}, to ${source}${soldOut > 0 ? `, of which ${soldOut} sold out` : ""}`),
    warningLines(warnings),
    table("lrrl", [["family", "log-likelihood", "AIC", `parameters for ${span}`], ...candidates]),
    comparisonLines(values, single),
    [
      ...(soldOut > 0 ? ["The history shows sales, and the fit the demand behind them, which is higher."] : []),
      ...wrap(`Demand in ${span}: ${capacitySentence(fit.capacity)}`, "  "),
      ...(demand.calendar.start ? wrap(`A plan with it would cover ${coveredSpan(history, demand)}.`) : []),
      ...(flag ? [`To plan with it: --capacity ${flag}`] : []),
    ],
  );
}

export function candidatesCsv({ candidates }: Fit): string[] {
  const rows = candidates.map(({ family, logLikelihood, aic, capacity }) =>
    csvRow([family, logLikelihood, aic, capacityCell(capacity)]),
  );
  return [csvRow(["family", "log-likelihood", "aic", "parameters"]), ...rows];
}
