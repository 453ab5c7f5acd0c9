import { checkFields } from "../../base/check.js";
import { counted, percent, quote } from "../../base/text.js";
import { type CapacityFamily, valueList } from "../../distributions/family.js";
import type { CyclePlace, Forecast, ForecastStep } from "../../spec/forecast.js";
import type { ForecastOptions, Series } from "../../spec/problem.js";
import { dateOfPeriod, datesOfSpan } from "../dates.js";
import { plainDemand, totalDemand } from "./capacity.js";
import { countSales, lastSaleOf } from "./closures.js";
import type { Effect } from "./effects.js";
import { LIKELY_CYCLES, patternOf } from "./pattern.js";
import { type Prediction, predict } from "./predict.js";
import { checkRequest, FORECAST_OPTIONS, type Request } from "./request.js";

const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";
const MONTHS = "January February March April May June July August September October November December";
const SHORT = 20;

export function notesOf(
  { periods, skip, features, isUndated, values: given }: Request,
  { history, known, mean }: Prediction,
): string[] {
  const { values, soldOut, first, from, to } = history;
  const notes: string[] = [];
  const [sale, zeros] = lastSaleOf(values);
  const [, sales] = countSales(values, 0, values.length);
  if (sale < 0) notes.push("The history has no sale, so the forecast allows only for a rare one.");
  else if (zeros >= 3 && sales > 0.9 * (known - zeros) && sales >= SHORT)
    notes.push(
      `The last ${zeros} values are 0, ${history.hasStopped ? "which lowers the forecast. If that was a closure, leave them missing" : "too few to show that sales have stopped"}.`,
    );
  if (known < SHORT)
    notes.push(`The history is short, with ${counted(known, "value")}, so the forecast is wide and rough.`);
  else if (given.length - first - values.length + skip + periods > values.length)
    notes.push("The forecast reaches further ahead than the history goes back, so it is rough.");
  if (soldOut.length > known / 2)
    notes.push(
      `${percent(soldOut.length / known)} of the values are censored, so the demand may be well above the forecast.`,
    );
  const unseen = isUndated && LIKELY_CYCLES.find((cycle) => patternOf(values, { cycle, periods, skip }) === "cycle");
  if (unseen)
    notes.push(
      `The values have a cycle of ${unseen} periods, which this forecast leaves out. Give their dates, or a season of ${unseen}.`,
    );
  if (mean === 0) notes.push("Every covered period is closed, so there is no demand.");
  history.features.forEach(({ name, low, high }, i) => {
    if (features[i].values.subarray(first + from, first + to).some((value) => value < low || value > high))
      notes.push(
        `The feature ${quote(name)} goes outside its range in the history, ${low} to ${high}, so its effect is a guess.`,
      );
  });
  return notes;
}

/** The places in their usual order, with their factors as they stand after the history. */
function placesOf({ cycle, phase, timeline }: Request, { history, factors }: Prediction): CyclePlace[] {
  const names = timeline ? (cycle === 7 ? WEEKDAYS : MONTHS).split(" ") : [];
  const places: CyclePlace[] = [];
  for (let t = history.to; t < history.to + cycle; t++) {
    const place = (phase + history.first + t) % cycle;
    const closed = history.closedPlaces[t % cycle] === 1;
    places[place] = { name: names[place] ?? String(place + 1), factor: closed ? 0 : factors.cycle[t], closed };
  }
  return places;
}

function factorOnTotal(effects: readonly Effect[], { history, means, mean }: Prediction): number {
  const logAt = (t: number): number =>
    effects.reduce((sum, { coefficient, column }) => sum + coefficient * column[t], 0);
  return mean / means.reduce((sum, expected, i) => sum + expected * Math.exp(-logAt(history.from + i)), 0) || 1;
}

/** The distribution of the demand in the periods ahead, with what the history showed. */
export function forecast(values: Series, options?: ForecastOptions): Forecast {
  const fields = options === undefined ? {} : checkFields(options, FORECAST_OPTIONS, "options");
  const request = checkRequest(values, fields, "values", "options");
  const prediction = predict(request);
  const { history, factors, means, variances, mean } = prediction;
  const { timeline, from, isCount } = history;
  const dated = (t: number): { date?: string } => (timeline ? { date: dateOfPeriod(timeline, t) } : {});
  const [capacity, total] = totalDemand(mean, prediction.variance, isCount);
  const steps = Array.from(means, (expected, i): ForecastStep => {
    const demand = expected === mean ? total : plainDemand(expected, variances[i], isCount)[1];
    return { ...dated(from + i), mean: expected, low: demand.quantile(0.05, 0.95), high: demand.quantile(0.95, 0.05) };
  });
  const places = placesOf(request, prediction);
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
    cycle: request.cycle > 1 ? places : [],
    timeOfYear: factorOnTotal(factors.year, prediction),
    timeOfMonth: factorOnTotal(factors.month, prediction),
    features: history.features.map((feature, i) => ({ ...feature, factor: Math.exp(factors.features[i].coefficient) })),
    events: [],
    offSeason: 0,
    ...(history.isLaunch && { launch: { index: history.first, ...dated(0) } }),
    closures: history.closures + prediction.closures,
    notes: notesOf(request, prediction),
  };
}

export const forecastFamily: CapacityFamily = {
  keys: ["type", "values", ...FORECAST_OPTIONS],
  read(fields, path, reading) {
    const request = checkRequest(valueList(fields, path, reading), fields, `${path}.values`, path);
    const prediction = predict(request);
    reading.notes.push(...notesOf(request, prediction));
    return reading.fitted(totalDemand(prediction.mean, prediction.variance, prediction.history.isCount)[0], path);
  },
};
