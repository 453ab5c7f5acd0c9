// Each product's history, as a capacity that is ready to be forecast or fitted.
import { InputError } from "../base/input-error.js";
import { counted, quote } from "../base/text.js";
import { type Dataset, type Demand, type DemandSeries, type Product, seriesOf } from "../dataset/dataset.js";
import { type Diagnostic, errorOf, Log } from "../dataset/diagnostic.js";
import { type Settings, valuesOf } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import { dateOfPeriod, skipUntil, timelineOf } from "../estimation/dates.js";
import { stoppedFor } from "../estimation/forecast/checks.js";
import { learnCalendar } from "../estimation/forecast/forecast-all.js";
import { cycleOf } from "../estimation/forecast/pattern.js";
import type { SharedCalendar } from "../spec/problem.js";
import type { History } from "./estimate.js";
import { isSorted, knownDemand } from "./fit-input.js";

function isForecast({ calendar, features }: Demand, { forecast, family, from }: Settings): boolean {
  const hasTime = calendar.isOrdered || calendar.season !== undefined || Object.keys(features).length > 0;
  return forecast ?? (family === undefined && (hasTime || from !== undefined));
}

/** What a catalogue's products teach each other. It is learnt once from all, so that no split changes a result. */
export function calendarOf({ demand, holidays }: Dataset, settings: Settings): SharedCalendar | undefined {
  if (!demand || demand.offsets.length <= 2 || !isForecast(demand, settings)) return undefined;
  return learnCalendar(Array.from(demand.offsets.subarray(1), (_, i) => ({ ...seriesOf(demand, i), holidays })));
}

function askOfCycle({ values }: DemandSeries, periods: number | undefined, place: string, log: Log): void {
  const season = log.answerTo("cycle") === "none" ? undefined : cycleOf(values, periods);
  if (season === undefined) return;
  const change = { files: [{ role: "history", season }] } as const;
  log.ask({
    code: "cycle",
    place,
    message: `the demand repeats every ${season} periods, which changes the order, and has no dates to confirm it.`,
    choices: {
      season: { label: "the values are consecutive periods, and the plan is for those that come next", change },
      none: "there is no cycle",
    },
  });
}

function withoutClosingZeros(series: DemandSeries, product: Product, place: string, log: Log): DemandSeries {
  const zeros = stoppedFor(series);
  if (zeros === 0) return series;
  const answer = log.ask({
    code: "stopped",
    subject: product.code || undefined,
    place,
    message:
      `nothing was sold in the last ${counted(zeros, series.every ?? "period")}, which chance does not explain. ` +
      "If those periods are yet to come, delete their zeros.",
    choices: {
      stopped: "it has stopped selling, so the plan is for next to no demand",
      unavailable: "it was closed or out of stock, and will sell as before",
    },
  });
  const firstZero = series.values.findLastIndex((value) => value > 0) + 1;
  const [from, to] = answer === "stopped" ? [0, firstZero] : [firstZero, undefined];
  return { ...series, values: series.values.slice().fill(Number.NaN, from, to) };
}

/** The error for a feature that is not known for every covered period. */
export function missingFeature(history: History, source: string): InputError | undefined {
  if (history.type !== "forecast") return undefined;
  const { values, skip = 0, periods = 1, features = {} } = history;
  for (const [name, known] of Object.entries(features))
    for (let t = values.length + skip; t < values.length + skip + periods; t++) {
      if (Number.isFinite(known[t])) continue;
      const timeline = timelineOf(history);
      return new InputError(
        source,
        `the feature ${quote(name)} has no value for ${timeline ? dateOfPeriod(timeline, t) : `period ${t + 1}`}, ` +
          "which the order covers. After the last demand, add a row for each period ahead, with the feature's value " +
          "and an empty demand.",
        "feature-ahead",
      );
    }
  return undefined;
}

export interface HistoryPlanner {
  /** The periods between the history's end and the first that is covered. */
  readonly skip: number;
  /** Logs the product's questions, and throws its error. */
  historyOf(product: Product, periods: number | undefined, log: Log): History;
}

/**
 * Throws for a setting that does not suit the history as a whole. With `acceptsStops`, a product whose sales have ended
 * is left as it is, unless the user has said that it was unavailable.
 */
export function historyPlanner(
  { demand, holidays }: Dataset & { readonly demand: Demand },
  settings: Settings,
  calendar: SharedCalendar | undefined,
  acceptsStops = false,
): HistoryPlanner {
  const { from, family } = settings;
  const { source, offsets } = demand;
  const { isOrdered } = demand.calendar;
  const timeline = timelineOf(demand.calendar);
  const forecasts = isForecast(demand, settings);
  for (const [key, value] of Object.entries({ from, holidays: holidays ?? settings.holidays })) {
    if (value === undefined || (forecasts && timeline)) continue;
    const need = forecasts ? `dates, and ${source} has none` : "a forecast, and the history is to be fitted";
    throw new InputError(`settings.${key}`, `it needs ${need}; leave it out.`);
  }
  if (settings.holidays !== undefined && !holidays)
    throw new InputError("settings.holidays", "the dataset has none; add them with withHolidays of skpmc/holidays.");
  const skip = timeline && from !== undefined ? skipUntil(timeline, offsets[1] - offsets[0], from, "settings.from") : 0;
  if (timeline && settings.files?.some((file) => file.season !== undefined))
    throw new InputError("settings.season", `it is for a history with no dates, and ${source} has them.`);
  // A fit that was asked for takes all periods alike, whatever their order.
  const isFitAsked = settings.forecast === false || family !== undefined;

  const historyOf = (product: Product, periods: number | undefined, log: Log): History => {
    if (product.series === undefined) throw new InputError(source, "the product has no history.", "no-history");
    const whole = seriesOf(demand, product.series);
    if (!forecasts && !isFitAsked) askOfCycle(whole, periods, source, log);
    const isAccepted = acceptsStops && log.answerTo("stopped", product.code) !== "unavailable";
    const series =
      isFitAsked || isAccepted || (!forecasts && isSorted(whole.values))
        ? whole
        : withoutClosingZeros(whole, product, source, log);
    if (!forecasts) return { type: "history", ...knownDemand(series, isOrdered, log), family, periods };
    return { type: "forecast", ...series, periods, skip, holidays, calendar };
  };
  return { skip, historyOf };
}

/** Throws the questions about the files. Those of a single product are among them, since no other plan could go on. */
export function refuseOpenQuestions(
  { by }: Dataset,
  ofFiles: readonly Diagnostic[],
  products: readonly { readonly diagnostics: readonly Diagnostic[] }[],
): void {
  const error = errorOf([...ofFiles, ...(by.length === 0 ? products.flatMap(({ diagnostics }) => diagnostics) : [])]);
  if (error) throw error;
}

/** What all results have. */
export interface ProductResult {
  readonly product: Product;
  /** About this product alone. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A product with no result. The error is a `QuestionError` if the product only waits for an answer. */
export interface FailedProduct extends ProductResult {
  readonly error: InputError;
}

export interface ProductHistory extends ProductResult {
  /** It may stand as a problem's capacity. Without its `type`, it is what `forecastAll` or `fit` takes. */
  readonly history: History;
  readonly error?: undefined;
}

/**
 * Each product's history, as `plan` would forecast or fit it. It needs no price list.
 *
 * @throws {@link QuestionError} if the files have an open question, and {@link InputError} for a bad setting.
 * @example
 * ```ts
 * import { historiesOf, read } from "skpmc/tables";
 *
 * const data = "day,sold\n2026-03-02,4\n2026-03-03,6\n2026-03-04,5";
 * const [first] = historiesOf(read([{ name: "sales.csv", role: "history", data }]));
 * if (!first.error) console.log(first.history.type); // → forecast
 * ```
 */
export function historiesOf(dataset: Dataset, given: Settings = {}): (ProductHistory | FailedProduct)[] {
  const settings = checkSettings(given);
  const { demand } = dataset;
  if (!demand) throw new InputError("", "There is no history among the files.", "no-history");
  const { historyOf } = historyPlanner({ ...dataset, demand }, settings, calendarOf(dataset, settings));
  const products = dataset.products.map((product) => {
    const log = new Log(settings.answers);
    log.diagnostics.push(...product.diagnostics);
    const history = log.attempt(() => historyOf(product, valuesOf(product.values, settings).periods, log)) as History;
    const { diagnostics } = log;
    const error = errorOf(diagnostics) ?? missingFeature(history, demand.source);
    return error ? { product, diagnostics, error } : { product, diagnostics, history };
  });
  refuseOpenQuestions(dataset, dataset.diagnostics, products);
  return products;
}
