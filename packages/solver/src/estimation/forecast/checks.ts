// What a reader of files should know of a history before it is fitted or forecast.
import type { ForecastOptions } from "../../spec/problem.js";
import { countSales, lastSaleOf } from "./closures.js";
import { LIKELY_CYCLES, patternOf } from "./pattern.js";

export { launchOf } from "./closures.js";

type Values = Pick<ForecastOptions, "start" | "every" | "season"> & { readonly values: Float64Array };

/** How many zeros end the history, if neither chance, closed weekdays nor an off-season explains them; otherwise 0. */
export function stoppedFor({ values }: Values): number {
  const [sale, run] = lastSaleOf(values);
  const [zeros, sales] = countSales(values, sale - 56, sale + 1);
  return run >= 7 && sales >= 6 && run * Math.log((zeros + 0.5) / (zeros + sales + 1)) < Math.log(1e-4) ? run : 0;
}

/** The length of a cycle in values that have no dates, if it is beyond chance and would change an order. */
export function cycleOf(values: Float64Array, periods = 1): number | undefined {
  return LIKELY_CYCLES.find((cycle) => patternOf(values, { cycle, periods }) === "cycle");
}
