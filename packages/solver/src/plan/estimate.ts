import { InputError, orInputError } from "../base/input-error.js";
import { fit } from "../estimation/fit/fit.js";
import { forecastTotals } from "../estimation/forecast/forecast-all.js";
import type { BackendOptions, Capacity } from "../spec/problem.js";
import type { Fit } from "../spec/results.js";

/** Past demand, to be fitted (`history`) or forecast. */
export type History = Extract<Capacity, { type: "history" | "forecast" }>;

/** The demand that a plan is made for. */
export interface DemandEstimate {
  readonly history: History;
  readonly family: Fit["family"] | "forecast";
  /** Of the covered periods together. */
  readonly capacity: Capacity;
  readonly notes: readonly string[];
}

function fitted(history: Extract<History, { type: "history" }>): DemandEstimate | InputError {
  const { type: _, values, ...options } = history;
  return orInputError(() => {
    const { family, capacity, notes } = fit(values, options);
    return { history, family, capacity, notes };
  });
}

/** The forecasts are made in one call, so that they can share the SIMD lanes. */
export function estimateAll(histories: readonly History[], options: BackendOptions): (DemandEstimate | InputError)[] {
  const series = histories.filter((history) => history.type === "forecast").map(({ type: _, ...rest }) => rest);
  const totals = series.length > 0 ? forecastTotals(series, options) : [];
  let next = 0;
  return histories.map((history) => {
    if (history.type === "history") return fitted(history);
    const total = totals[next++];
    if (total instanceof InputError) return total;
    return { history, family: "forecast", capacity: total.capacity, notes: total.notes };
  });
}
