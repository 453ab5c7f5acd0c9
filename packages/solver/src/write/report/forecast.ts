// The sentences that the command and the page both say about a forecast and a backtest.
import { counted, listed, percent, printable, quote } from "../../base/text.js";
import { checkDate, dateOfPeriod, timelineOf, weekdayOf } from "../../estimation/dates.js";
import type {
  Backtest,
  BacktestWays,
  CalendarEvent,
  CatalogueBacktest,
  CyclePlace,
  FeatureEffect,
  Forecast,
} from "../../spec/forecast.js";
import type { ForecastOptions } from "../../spec/problem.js";
import { formatAmount, formatMoney, formatShare } from "./numbers.js";

type Dates = Pick<ForecastOptions, "start" | "every">;

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/** A factor nearer to 1 than this is not worth a sentence. */
const SLIGHT = 0.005;
const MOST_PLACES = 12;
const MOST_EVENTS = 12;

/**
 * A period's date, with the weekday for a day. Where there are no dates, its number from 1.
 *
 * @throws {@link InputError} for a bad `start`.
 * @example
 * ```ts
 * import { nameOfPeriod } from "skpmc/report";
 *
 * console.log(nameOfPeriod({ start: "2026-03-02" }, 5)); // → Sat 2026-03-07
 * ```
 */
export function nameOfPeriod(series: Dates, index: number): string {
  const timeline = timelineOf(series);
  if (!timeline) return String(index + 1);
  const date = dateOfPeriod(timeline, index);
  if (timeline.every === "day") return `${WEEKDAYS[weekdayOf(checkDate(date, "start"))]} ${date}`;
  return timeline.every === "month" ? date.slice(0, 7) : date;
}

/**
 * Some consecutive periods in words, with their dates if there are any.
 *
 * @throws {@link InputError} for a bad `start`.
 * @example
 * ```ts
 * import { describeSpan } from "skpmc/report";
 *
 * console.log(describeSpan({ start: "2026-03-02" }, 0, 7)); // → 7 days, Mon 2026-03-02 to Sun 2026-03-08
 * ```
 */
export function describeSpan(series: Dates, index: number, periods: number): string {
  const timeline = timelineOf(series);
  if (!timeline) return counted(periods, "period");
  const { every } = timeline;
  const [first, last] = [index, index + periods - 1].map((period) => nameOfPeriod(series, period));
  if (every === "week")
    return periods === 1 ? `the week of ${first}` : `${periods} weeks, those of ${first} to ${last}`;
  return periods === 1 ? first : `${counted(periods, every)}, ${first} to ${last}`;
}

function change(factor: number): string {
  return `${factor < 1 ? "-" : "+"}${percent(Math.abs(factor - 1), Math.abs(factor - 1) < 0.1 ? 1 : 2)}`;
}

function describeLevel({ level, drift }: Forecast, unit: string): string {
  const course =
    Math.abs(drift) > 1e-4 * level
      ? `${drift > 0 ? "rising" : "falling"} by ${formatAmount(Math.abs(drift))} each ${unit}`
      : "with no drift";
  return `Level: ${formatAmount(level)} a ${unit} at the history's end, ${course}.`;
}

function describeCycle(cycle: readonly CyclePlace[], { start, every }: Dates): string[] {
  if (cycle.length === 0) return [];
  const label = start === undefined ? "Places in the cycle" : every === "month" ? "Months" : "Weekdays";
  const nameOf = ({ name }: CyclePlace): string => (start === undefined ? `${name}:` : name);
  const open = cycle.filter(({ closed }) => !closed);
  const closed = cycle.filter((place) => place.closed).map(({ name }) => name);
  const ranked = [...open].sort((a, b) => b.factor - a.factor);
  const shown = open.length > MOST_PLACES ? [...ranked.slice(0, 3), ...ranked.slice(-3)] : open;
  const effects = open.some(({ factor }) => Math.abs(factor - 1) >= SLIGHT)
    ? `${shown === open ? "" : "at the extremes "}${shown.map((place) => `${nameOf(place)} ${change(place.factor)}`).join(", ")}`
    : "the history shows no difference among them";
  return [`${label}: ${effects}.`, ...(closed.length > 0 ? [`Closed: ${listed(closed, "and")}.`] : [])];
}

function describeFeature({ name, low, high, factor, closedAt }: FeatureEffect): string {
  const [from, to] = [low, high].map(formatAmount);
  if (closedAt !== undefined) return `${quote(name)}: nothing is sold when it is ${formatAmount(closedAt)}.`;
  if (low === high) return `${quote(name)}: it was always ${from}, so its effect is not known.`;
  if (Math.abs(factor - 1) < SLIGHT) return `${quote(name)}: the history shows no effect.`;
  return `${quote(name)}: ${change(factor)} at ${to}, against ${from}.`;
}

function describeEvents(label: string, events: readonly CalendarEvent[]): string[] {
  if (events.length === 0) return [];
  const effectOf = (factor: number): string =>
    factor === 0 ? "closed" : Math.abs(factor - 1) < SLIGHT ? "as usual" : change(factor);
  const shown = events
    .slice(0, MOST_EVENTS)
    .map(({ date, name, factor }) => `${printable(name)} (${date}) ${effectOf(factor)}`);
  const more = events.length > MOST_EVENTS ? `; and ${events.length - MOST_EVENTS} more` : "";
  return [`${label}: ${shown.join("; ")}${more}.`];
}

/**
 * What a forecast learnt from its history, a sentence for each thing.
 *
 * @example
 * ```ts
 * import { forecast } from "skpmc";
 * import { describeFindings } from "skpmc/report";
 *
 * const values = Array.from({ length: 56 }, (_, day) => [3, 3, 4, 4, 6, 9, 2][day % 7] + (day % 3));
 * const dates = { start: "2026-01-05" };
 * console.log(describeFindings(forecast(values, dates), dates)[1]); // → Weekdays
 * ```
 */
export function describeFindings(forecast: Forecast, series: Dates): string[] {
  const { launch, closures, events, offSeason, timeOfYear, timeOfMonth } = forecast;
  const unit = timelineOf(series)?.every ?? "period";
  const times = Object.entries({ year: timeOfYear, month: timeOfMonth }).filter(
    ([, factor]) => Math.abs(factor - 1) >= SLIGHT,
  );
  return [
    describeLevel(forecast, unit),
    ...describeCycle(forecast.cycle, series),
    ...times.map(([cycle, factor]) => `Time of the ${cycle}: ${change(factor)} on what the order covers.`),
    ...(offSeason > 0 ? [`Out of season: ${counted(offSeason, unit)} of those that the order covers.`] : []),
    ...describeEvents(
      "Holidays",
      events.filter(({ named }) => named),
    ),
    ...describeEvents(
      "Yearly events",
      events.filter(({ named, factor }) => !named && Math.abs(factor - 1) >= SLIGHT),
    ),
    ...forecast.features.map(describeFeature),
    ...(launch
      ? [`Launch: the zeros before the first sale (${nameOfPeriod(series, launch.index)}) are left out.`]
      : []),
    ...(closures > 0 ? [`Closures: ${counted(closures, unit)} of no sales did not lower the level.`] : []),
  ];
}

export const BACKTEST_WAYS: BacktestWays<string> = {
  forecast: "by the forecast",
  fit: "by a fit",
  repeat: "as last time",
};

function describeSavings(results: BacktestWays<{ cost: number }>): string {
  const against = (["fit", "repeat"] as const).map((way) => {
    const { cost } = results[way];
    const saving = cost - results.forecast.cost;
    if (Math.abs(saving) <= 1e-9 * Math.abs(cost)) return `the same as ordering ${BACKTEST_WAYS[way]}`;
    const share = cost > 0 ? ` (${formatShare(Math.abs(saving) / cost)})` : "";
    return `${formatMoney(Math.abs(saving))}${share} ${saving > 0 ? "less" : "more"} than ordering ${BACKTEST_WAYS[way]}`;
  });
  return `would have cost ${against.join(", and ")}`;
}

function describePromise(results: Omit<Backtest, "spans">, orders: number): string {
  const met = (way: keyof typeof BACKTEST_WAYS): number => Math.round(results[way].serviceLevel * orders);
  const promised = Math.round(10 * results.forecast.promised.serviceLevel * orders) / 10;
  return (
    `It met the demand in ${met("forecast")} of ${counted(orders, "order")}, where it promised ${formatAmount(promised)}; ` +
    `a fit met it in ${met("fit")}, and ordering as last time in ${met("repeat")}.`
  );
}

/**
 * What the forecast would have saved or lost against each other way, and how it kept its promise, for one product or
 * for a catalogue. The first sentence is the verdict.
 *
 * @example
 * ```ts
 * import { backtest } from "skpmc";
 * import { describeBacktest } from "skpmc/report";
 *
 * const values = Array.from({ length: 56 }, (_, day) => [3, 3, 4, 4, 6, 9, 2][day % 7] + (day % 3));
 * const capacity = { type: "forecast", values, start: "2026-01-05" } as const;
 * const problem = { items: [{ cost: 1 }], capacity, underageCost: 4, overageCost: 1 };
 * console.log(describeBacktest(backtest(problem))[0]); // → Ordering by the forecast
 * ```
 */
export function describeBacktest(all: Backtest | CatalogueBacktest): string[] {
  if ("spans" in all)
    return [`Ordering by the forecast ${describeSavings(all)}.`, describePromise(all, all.spans.length)];
  const replayed = all.products.filter((product) => "spans" in product);
  const best = replayed.filter(({ forecast, fit, repeat }) => forecast.cost <= Math.min(fit.cost, repeat.cost));
  const orders = replayed.reduce((sum, { spans }) => sum + spans.length, 0);
  return [
    `Over ${counted(replayed.length, "product")}, ordering by the forecast ${describeSavings(all)}.`,
    `No other way was cheaper for ${best.length} of ${counted(replayed.length, "product")}.`,
    describePromise(all, orders),
  ];
}
