import { checkFields, type Fields, refusal } from "../../base/check.js";
import { type InputError, orInputError } from "../../base/input-error.js";
import { withKernel } from "../../kernel/backends.js";
import type { Kernel } from "../../kernel/kernel.js";
import type { Forecast, ForecastAllOptions, ForecastHistory } from "../../spec/forecast.js";
import { checkOptions } from "../../spec/options.js";
import type { SharedCalendar } from "../../spec/problem.js";
import { totalDemand } from "./capacity.js";
import { calendarOf, type Source } from "./catalogue-index.js";
import { forecastOn } from "./forecast.js";
import { notesOf } from "./notes.js";
import { predict } from "./predict.js";
import { checkRequest, FORECAST_OPTIONS, type Request, SharedOptions } from "./request.js";

export type ForecastTotal = Pick<Forecast, "capacity" | "notes">;

const HISTORY_KEYS = ["values", ...FORECAST_OPTIONS];
const ALL_OPTIONS = ["periods", "skip", "holidays", "calendar", "backend"];

function checkHistories(histories: unknown): readonly unknown[] {
  if (!Array.isArray(histories)) throw refusal("histories", histories, 'a list such as [{"values": [3, 5]}]');
  return histories;
}

/**
 * What the dated histories of a catalogue have in common: its demand over its mean, period by period. A forecast that
 * is given it as `calendar` starts from the catalogue's weekdays, seasons, peaks and closures. It is plain JSON, so
 * the products can then be forecast in any groups, on any thread or machine, with the same results.
 *
 * A history that has no dates, or is not valid, adds nothing.
 *
 * @throws {@link InputError} if `histories` is not a list.
 * @example
 * ```ts
 * import { forecast, learnCalendar } from "skpmc";
 *
 * const week = [3, 3, 4, 4, 6, 9, 2];
 * const histories = [1, 2, 5].map((size) => ({
 *   values: Array.from({ length: 56 }, (_, day) => size * week[day % 7]),
 *   start: "2026-01-05",
 * }));
 * const calendar = learnCalendar(histories);
 * // Three days of a new product, and the catalogue's Saturday.
 * console.log(forecast([6, 6, 8], { start: "2026-02-23", skip: 2, calendar }).mean > 15); // → true
 * ```
 */
export function learnCalendar(histories: readonly ForecastHistory[]): SharedCalendar {
  return withKernel("auto", Infinity, (kernel) => calendarOf(kernel, datedAmong(histories)));
}

function datedAmong(histories: readonly ForecastHistory[]): Source[] {
  const sources: Source[] = [];
  for (const history of checkHistories(histories))
    orInputError(() => {
      const { values, start, every, censored } = checkFields(history, HISTORY_KEYS, "");
      if (start !== undefined) sources.push(checkRequest(values, { start, every, censored }, "", "") as Source);
    });
  return sources;
}

/** Checks each history, with `options` for its defaults, and makes its result. A bad history gives its error. */
export function forEachHistory<T>(
  histories: readonly ForecastHistory[],
  options: ForecastAllOptions | undefined,
  make: (kernel: Kernel, request: Request) => T,
): (T | InputError)[] {
  const list = checkHistories(histories);
  const given: Fields = options === undefined ? {} : checkFields(options, ALL_OPTIONS, "options");
  const { backend } = checkOptions({ backend: given.backend }, ["backend"]);
  const shared = new SharedOptions();
  // A bad option is the call's fault, and not each history's.
  checkRequest([0], { ...given, start: "0001-01-01" }, "values", "options", shared);
  let { calendar } = given;
  return withKernel(backend, Infinity, (kernel) =>
    Array.from(list, (history) =>
      // An error does not name the history's index, which depends on how a catalogue was split.
      orInputError(() => {
        const own = checkFields(history, HISTORY_KEYS, "options");
        const isDated = own.start !== undefined;
        if (isDated && own.calendar === undefined) calendar ??= calendarOf(kernel, datedAmong(histories));
        const fields = {
          ...own,
          periods: own.periods ?? given.periods,
          skip: own.skip ?? given.skip,
          holidays: own.holidays ?? (isDated ? given.holidays : undefined),
          calendar: own.calendar ?? calendar,
        };
        return make(kernel, checkRequest(own.values, fields, "values", "options", shared));
      }),
    ),
  );
}

/**
 * A {@link forecast} for each history, in order. The dated ones learn from each other: weekdays, seasons, holidays and
 * closures are estimated from all, and each moves from that as far as its own data supports. A history that cannot be
 * forecast has an `InputError` in its place.
 *
 * @throws {@link InputError} if `histories` is not a list, or an option is not valid.
 * @example
 * ```ts
 * import { forecastAll, InputError } from "skpmc";
 *
 * const week = [3, 3, 4, 4, 6, 9, 2];
 * const histories = [1, 2, 5].map((size) => ({
 *   values: Array.from({ length: 56 }, (_, day) => size * week[day % 7]),
 *   start: "2026-01-05",
 * }));
 * for (const result of forecastAll(histories, { periods: 7 }))
 *   console.log(result instanceof InputError ? result.message : Math.round(result.mean));
 * ```
 */
export function forecastAll(
  histories: readonly ForecastHistory[],
  options?: ForecastAllOptions,
): (Forecast | InputError)[] {
  return forEachHistory(histories, options, forecastOn);
}

/** `forecastAll` without what only a report needs. */
export function forecastTotals(
  histories: readonly ForecastHistory[],
  options?: ForecastAllOptions,
): (ForecastTotal | InputError)[] {
  return forEachHistory(histories, options, (kernel, request) => {
    const prediction = predict(kernel, request);
    const { history, mean, variance } = prediction;
    return { capacity: totalDemand(mean, variance, history.isCount)[0], notes: notesOf(request, prediction) };
  });
}
