// What a reader of files should know of a history before it is fitted or forecast.
import type { ForecastOptions } from "../../spec/problem.js";
import type { Timeline } from "../dates.js";
import { windowOf, yearOf } from "./history.js";
import { checkPeriods } from "./request.js";
import { explainZeros, shortestStop } from "./zeros.js";

export { launchOf } from "./zeros.js";

type Values = Pick<ForecastOptions, "start" | "every" | "season" | "censored"> & { readonly values: Float64Array };

/** `stoppedFor`, of values that start at their launch and end with a known one. */
export function stoppedIn(values: Float64Array, cycle: number, timeline: Timeline | undefined): number {
  if (values.subarray(-shortestStop(cycle)).some((value) => value > 0)) return 0;
  const { idle, hasStopped } = explainZeros(values.slice(), cycle, yearOf(timeline));
  return hasStopped ? idle : 0;
}

/** How many zeros end the history, if neither chance, closed weekdays nor an off-season explains them; otherwise 0. */
export function stoppedFor({ values: sales, censored, start, every, season }: Values): number {
  if (sales[sales.length - 1] > 0) return 0;
  // With nothing in stock, a zero says nothing of the demand.
  const values = censored ? sales.map((sold, t) => (sold === 0 && censored[t] ? Number.NaN : sold)) : sales;
  const { timeline, cycle } = checkPeriods({ start, every, season }, values.length, "options");
  const { first, end } = windowOf({ values, cycle, censored: undefined });
  return stoppedIn(values.subarray(first, end), cycle, timeline);
}
