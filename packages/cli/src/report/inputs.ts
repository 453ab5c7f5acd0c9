// How the input was understood, so that a misreading is seen.
import type { Capacity, SamplingOptions } from "@skpmc/solver";
import { counted, describeCapacity, describeSpan, formatAmount, summarizeCapacity } from "@skpmc/solver/report";
import type { Demand, DemandEstimate } from "@skpmc/solver/tables";
import type { Stated } from "../input/stated.js";
import { wrap } from "../terminal/layout.js";
import { WARNING } from "../terminal/streams.js";

export function capacitySentence(capacity: Capacity, options: SamplingOptions = {}, isEstimated = false): string {
  const { mean, sd, isSampled } = summarizeCapacity(capacity, { backend: options.backend, seed: options.seed });
  const moments = `mean ${formatAmount(mean)}, sd ${formatAmount(sd)}${isSampled ? " (estimated from draws)" : ""}`;
  // The parts of a fitted or forecast mixture say nothing to a reader, and the history's line names the method.
  return isEstimated && capacity.type === "mixture" ? `${moments}.` : `${moments}; ${describeCapacity(capacity)}.`;
}

/** The periods that a plan covers. A fit's history has no dates, so those come from the `demand` that was read. */
export function coveredSpan(history: DemandEstimate["history"], demand?: Demand): string {
  const { periods = 1, values } = history;
  if (history.type === "forecast") return describeSpan(history, values.length + (history.skip ?? 0), periods);
  if (demand?.calendar.start !== undefined) return describeSpan(demand.calendar, demand.offsets[1], periods);
  return periods === 1 ? "one period" : `${periods} periods together`;
}

export function describeEstimate({ history, family }: DemandEstimate, source?: string, demand?: Demand): string {
  const { length } = history.values;
  const basis =
    history.type === "forecast"
      ? `a forecast from ${describeSpan(history, 0, length)}${source ? "," : ""}`
      : `${family}, fitted to ${counted(length, "period")}`;
  return `${basis}${source ? ` of ${source}` : ""}. The plan covers ${coveredSpan(history, demand)}.`;
}

/** They stand under the plan, where a saved report keeps them. */
export function warningLines(warnings: readonly string[]): string[] {
  return [...new Set(warnings)].flatMap((text) => wrap(text, "  "));
}

/** Those of the files, and of the fit or the forecast. */
export function warningsOf({ warnings, demand }: Pick<Stated, "warnings" | "demand">): string[] {
  return [...warnings, ...(demand?.notes.filter((note) => note.startsWith(WARNING)) ?? [])];
}

export function inputLines({ problem, columns, demand }: Stated, options: SamplingOptions): string[] {
  const { items } = problem;
  const hasRandomWeights = "cost" in items ? items.randomWeight !== undefined : items.some((item) => item.randomWeight);
  const capacity = capacitySentence(problem.capacity, options, demand !== undefined);
  const history = demand ? [`History: ${demand.describe()}`] : [];
  const sentences = [`${hasRandomWeights ? "Capacity" : "Demand"}: ${capacity}`, ...history, ...columns];
  return sentences.flatMap((sentence) => wrap(sentence, "  "));
}
