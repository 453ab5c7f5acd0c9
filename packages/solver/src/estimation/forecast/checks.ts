// What a reader of files should know of a history before it is fitted or forecast.
import { withKernel } from "../../kernel/backends.js";
import type { Kernel } from "../../kernel/kernel.js";
import type { ForecastOptions } from "../../spec/problem.js";
import type { Timeline } from "../dates.js";
import { windowOf, yearOf } from "./history.js";
import { checkPeriods } from "./request.js";
import { explainZeros, roomForZeros, shortestStop } from "./zeros.js";

export { launchOf } from "./zeros.js";

type Values = Pick<ForecastOptions, "start" | "every" | "season" | "censored"> & { readonly values: Float64Array };

/** `stoppedFor`, of values that start at their launch and end with a known one. */
export function stoppedIn(kernel: Kernel, values: Float64Array, cycle: number, timeline: Timeline | undefined): number {
  if (values.subarray(-shortestStop(cycle)).some((value) => value > 0)) return 0;
  const { length } = values;
  const start = kernel.allocate(length + roomForZeros(length, cycle));
  const [copy, scratch] = [kernel.heap.subarray(start, start + length), kernel.heap.subarray(start + length)];
  copy.set(values);
  const { idle, hasStopped } = explainZeros(kernel, copy, cycle, yearOf(timeline), scratch);
  kernel.top = start;
  return hasStopped ? idle : 0;
}

/** How many zeros end the history, if neither chance, closed weekdays nor an off-season explains them; otherwise 0. */
export function stoppedFor({ values: sales, censored, start, every, season }: Values): number {
  if (sales[sales.length - 1] > 0) return 0;
  // With nothing in stock, a zero says nothing of the demand.
  const values = censored ? sales.map((sold, t) => (sold === 0 && censored[t] ? Number.NaN : sold)) : sales;
  const { timeline, cycle } = checkPeriods({ start, every, season }, values.length, "options");
  const { first, end } = windowOf({ values, cycle, censored: undefined });
  return withKernel("auto", end - first, (kernel) => stoppedIn(kernel, values.subarray(first, end), cycle, timeline));
}
