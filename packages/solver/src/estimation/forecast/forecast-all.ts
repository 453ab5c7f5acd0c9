import { InputError } from "../../base/input-error.js";
import type { Forecast, ForecastAllOptions, ForecastHistory } from "../../spec/forecast.js";
import type { SharedCalendar } from "../../spec/problem.js";
import { forecast } from "./forecast.js";

export type ForecastTotal = Pick<Forecast, "capacity" | "mean" | "sd" | "from" | "to" | "notes">;

export function learnCalendar(_histories: readonly ForecastHistory[]): SharedCalendar {
  return { indices: [] };
}

export function forecastAll(
  histories: readonly ForecastHistory[],
  { backend, ...shared }: ForecastAllOptions = {},
): (Forecast | InputError)[] {
  return histories.map(({ values, ...own }) => {
    try {
      return forecast(values, { ...shared, ...own });
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
}

/** `forecastAll` without what only a report needs. */
export function forecastTotals(
  histories: readonly ForecastHistory[],
  options?: ForecastAllOptions,
): (ForecastTotal | InputError)[] {
  return forecastAll(histories, options);
}
