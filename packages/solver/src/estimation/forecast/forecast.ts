import { checkFields } from "../../base/check.js";
import { type CapacityFamily, valueList } from "../../distributions/family.js";
import { withKernel } from "../../kernel/backends.js";
import type { Kernel } from "../../kernel/kernel.js";
import type { CalendarEvent, CyclePlace, Forecast, ForecastStep } from "../../spec/forecast.js";
import type { ForecastOptions, Series } from "../../spec/problem.js";
import { dateOfPeriod, datesOfSpan, MONTHS, type Timeline, WEEKDAYS } from "../dates.js";
import { plainDemand, totalDemand } from "./capacity.js";
import { notesOf } from "./notes.js";
import { type Prediction, predict } from "./predict.js";
import { checkRequest, FORECAST_OPTIONS, type Request } from "./request.js";

/** The places in their usual order, with their factors as they stand after the history. */
function placesOf({ history: { columns, cycle, phase, timeline, to }, factors }: Prediction): CyclePlace[] {
  const names = timeline ? (cycle === 7 ? WEEKDAYS : MONTHS) : [];
  const places: CyclePlace[] = [];
  for (let t = to; t < to + cycle; t++) {
    const [place, closed] = [(phase + t) % cycle, factors.closedPlaces[t % cycle]];
    places[place] = { name: names[place] ?? String(place + 1), factor: closed ? 0 : columns.cycle[t], closed };
  }
  return places;
}

/** The factor on the covered total, of one that each period has by its slot. */
function factorOnTotal(
  factors: Float64Array | undefined,
  slots: Float64Array,
  { history, means, mean }: Prediction,
): number {
  if (!factors) return 1;
  return mean / means.reduce((sum, expected, i) => sum + expected / factors[slots[history.from + i]], 0) || 1;
}

/** A period that is closed anyway has only its named holiday. Factors of one period by one name are multiplied. */
function eventsOf({ history: { timeline, from, to }, factors, means }: Prediction): CalendarEvent[] {
  const byPeriod = new Map<number, CalendarEvent>();
  for (const { period, name, named, factor } of factors.events) {
    if (period < from || period >= to || (!named && factor > 0 && means[period - from] === 0)) continue;
    const earlier = byPeriod.get(period);
    if (earlier) earlier.factor *= factor;
    else byPeriod.set(period, { date: dateOfPeriod(timeline as Timeline, period), name, named, factor });
  }
  return [...byPeriod].sort(([a], [b]) => a - b).map(([, event]) => event);
}

export function forecastOn(kernel: Kernel, request: Request): Forecast {
  const prediction = predict(kernel, request);
  const { history, factors, means, variances, mean } = prediction;
  const { timeline, from, isCount } = history;
  const dated = (t: number): { date?: string } => (timeline ? { date: dateOfPeriod(timeline, t) } : {});
  const [capacity, total] = totalDemand(mean, prediction.variance, isCount);
  const steps = Array.from(means, (expected, i): ForecastStep => {
    const demand = expected === mean ? total : plainDemand(expected, variances[i], isCount)[1];
    return { ...dated(from + i), mean: expected, low: demand.quantile(0.05, 0.95), high: demand.quantile(0.95, 0.05) };
  });
  const places = placesOf(prediction);
  const open = places.filter(({ closed }) => !closed);
  const average = open.reduce((sum, { factor }) => sum + factor, 0) / open.length;
  for (const place of open) place.factor /= average;
  return {
    capacity,
    mean,
    sd: total.sd(),
    ...datesOfSpan(timeline, from, request.periods),
    steps,
    level: average * prediction.level,
    drift: average * prediction.drift,
    cycle: history.cycle > 1 ? places : [],
    timeOfYear: factorOnTotal(factors.year, history.columns.weeks, prediction),
    timeOfMonth: factorOnTotal(factors.month, history.columns.days, prediction),
    features: history.features.map(({ values, mean, ...feature }, i) => ({
      ...feature,
      factor: Math.exp(factors.features[i].coefficient),
    })),
    events: eventsOf(prediction),
    offSeason:
      factors.open
        ?.slice(from - history.columns.sales.length, history.to - history.columns.sales.length)
        .filter((chance) => chance === 0).length ?? 0,
    ...(history.isLaunch && { launch: { index: history.first, ...dated(0) } }),
    closures: factors.closures.size,
    notes: notesOf(request, prediction),
  };
}

/**
 * The distribution of the demand in the periods ahead, with what the history showed: its level, cycle, seasons, yearly
 * peaks and closures. `values` are consecutive periods, oldest first, with `null` for a missing one.
 *
 * @throws {@link InputError} if a value or an option is not valid, or if every value is missing or censored.
 * @example
 * ```ts
 * import { forecast, solve } from "skpmc";
 *
 * // Twelve weeks from a Monday, busy on Saturdays and closed on Sundays.
 * const values = Array.from({ length: 84 }, (_, day) => [30, 28, 31, 35, 44, 70, 0][day % 7] * (4 + (day % 3)));
 * const { capacity, steps } = forecast(values, { start: "2026-01-05", periods: 2 });
 * console.log(steps[0].date); // → 2026-03-30
 * const plan = solve({ items: [{ cost: 1 }], capacity, underageCost: 4, overageCost: 1 });
 * if ("load" in plan) console.log(plan.load);
 * ```
 */
export function forecast(values: Series, options?: ForecastOptions): Forecast {
  const fields = options === undefined ? {} : checkFields(options, FORECAST_OPTIONS, "options");
  const request = checkRequest(values, fields, "values", "options");
  return withKernel("auto", request.values.length, (kernel) => forecastOn(kernel, request));
}

export const forecastFamily: CapacityFamily = {
  keys: ["type", "values", ...FORECAST_OPTIONS],
  read(fields, path, reading) {
    const request = checkRequest(valueList(fields, path, reading), fields, `${path}.values`, path);
    const prediction = predict(reading.kernel, request);
    reading.notes.push(...notesOf(request, prediction));
    return reading.fitted(totalDemand(prediction.mean, prediction.variance, prediction.history.isCount)[0], path);
  },
};
