// The sentences that the command and the page both say about a forecast and a backtest.
import { counted, listed, percent, quote } from "../../base/text.js";
import { checkDate, dateOfPeriod, weekdayOf } from "../../estimation/dates.js";
import { timelineOf } from "../../plan/demand.js";
import type { Backtest, BacktestWays, CyclePlace, FeatureEffect, Forecast } from "../../spec/forecast.js";
import type { ForecastOptions } from "../../spec/problem.js";
import { formatAmount, formatMoney, formatShare } from "./numbers.js";

type DemandSeries = Pick<ForecastOptions, "start" | "every">;

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/** A factor nearer to 1 than this is not worth a sentence. */
const SLIGHT = 0.005;
const MOST_PLACES = 12;

/** "Sat 2026-03-07", "2026-03-02" for a week, "2026-03" for a month, or a number from 1 where there are no dates. */
export function nameOfPeriod(series: DemandSeries, index: number): string {
  const timeline = timelineOf(series);
  if (!timeline) return String(index + 1);
  const date = dateOfPeriod(timeline, index);
  if (timeline.every === "day") return `${WEEKDAYS[weekdayOf(checkDate(date, "start"))]} ${date}`;
  return timeline.every === "month" ? date.slice(0, 7) : date;
}

/** "7 days, Mon 2026-03-02 to Sun 2026-03-08"; with no dates, "7 periods". */
export function describeSpan(series: DemandSeries, index: number, periods: number): string {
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

function describeCycle(cycle: readonly CyclePlace[], { start, every }: DemandSeries): string[] {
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

/** What a forecast learnt from its history, a sentence for each thing. */
export function describeFindings(forecast: Forecast, series: DemandSeries): string[] {
  const { launch, closures, timeOfYear, timeOfMonth } = forecast;
  const unit = timelineOf(series)?.every ?? "period";
  const times = Object.entries({ year: timeOfYear, month: timeOfMonth }).filter(
    ([, factor]) => Math.abs(factor - 1) >= SLIGHT,
  );
  return [
    describeLevel(forecast, unit),
    ...describeCycle(forecast.cycle, series),
    ...times.map(([cycle, factor]) => `Time of the ${cycle}: ${change(factor)} on what the order covers.`),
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

/** What the forecast would have saved or lost against each other way, and how it kept its promise. */
export function describeBacktest(backtest: Backtest): string[] {
  const { forecast, spans } = backtest;
  const against = (["fit", "repeat"] as const).map((way) => {
    const { cost } = backtest[way];
    const saving = cost - forecast.cost;
    if (Math.abs(saving) <= 1e-9 * Math.abs(cost)) return `the same as ordering ${BACKTEST_WAYS[way]}`;
    const share = cost > 0 ? ` (${formatShare(Math.abs(saving) / cost)})` : "";
    return `${formatMoney(Math.abs(saving))}${share} ${saving > 0 ? "less" : "more"} than ordering ${BACKTEST_WAYS[way]}`;
  });
  const met = (way: keyof typeof BACKTEST_WAYS): number => Math.round(backtest[way].serviceLevel * spans.length);
  const promised = Math.round(10 * forecast.promised.serviceLevel * spans.length) / 10;
  return [
    `Ordering by the forecast would have cost ${against.join(", and ")}.`,
    `It met the demand in ${met("forecast")} of ${counted(spans.length, "order")}, where it promised ${formatAmount(promised)}; ` +
      `a fit met it in ${met("fit")}, and ordering as last time in ${met("repeat")}.`,
  ];
}
