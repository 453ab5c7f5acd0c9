// A history's fit or forecast, with its picture.
import { type Forecast, fit, forecast, InputError } from "@skpmc/solver";
import {
  describeCapacity,
  describeFindings,
  describeSpan,
  formatAmount,
  histogramOf,
  nameOfPeriod,
} from "@skpmc/solver/report";
import type { ForecastReport } from "../results.js";
import type { Demand, History } from "./job.js";
import { dateIn } from "./problem-work.js";

type Series = Extract<History, { type: "forecast" }>;

/** The picture shows this many periods of the history, or four times as many as are covered. */
const SHOWN = { day: 56, week: 52, month: 36 };
const MOST_SHOWN = 500;

export function spanOf(history: History | undefined): string | undefined {
  if (history?.type !== "forecast" || !history.start) return undefined;
  return `For ${describeSpan(history, history.values.length + (history.skip ?? 0), history.periods ?? 1)}`;
}

function pictureOf(series: Series, made: Forecast): ForecastReport {
  const { values, censored, every = "day", skip = 0, holidays = [] } = series;
  const { steps, mean, sd, notes, events } = made;
  const [end, start] = [values.length, values.length + skip];
  const first = Math.max(0, end - Math.min(MOST_SHOWN, Math.max(SHOWN[every], 4 * steps.length)));
  const periods = Array.from(
    { length: Math.min(start + steps.length, end + 2 * MOST_SHOWN) - first },
    (_, i) => first + i,
  );
  const ahead = (key: "mean" | "low" | "high"): (number | null)[] =>
    periods.map((t) => steps[t - start]?.[key] ?? null);
  const sold = periods.map((t) => (Number.isFinite(values[t]) ? values[t] : null));
  const marked = periods.map((t) => {
    const [from, to] = [t, t + 1].map((period) => dateIn(nameOfPeriod(series, period)));
    return [...holidays, ...events].find(({ date }) => series.start && date >= from && date < to);
  });
  return {
    names: periods.map((t, i) => [nameOfPeriod(series, t), marked[i]?.name].filter(Boolean).join(", ")),
    sold,
    soldOut: periods.map((t, i) => (censored?.[t] ? sold[i] : null)),
    holidays: periods.map((t, i) => (marked[i] ? (sold[i] ?? steps[t - start]?.mean ?? 0) : null)),
    mean: ahead("mean"),
    low: ahead("low"),
    high: ahead("high"),
    description: `For ${describeSpan(series, start, steps.length)}: a demand of ${formatAmount(mean)}, give or take ${formatAmount(sd)}.`,
    findings: [...describeFindings(made, series), ...notes],
  };
}

export function estimated(stated: History): Demand {
  if (stated.type === "forecast") {
    const { type: _, values, ...options } = stated;
    const made = forecast(values, options);
    return { stated, capacity: made.capacity, span: spanOf(stated), report: { forecast: pictureOf(stated, made) } };
  }
  const { values, censored, family, periods = 1 } = stated;
  try {
    const { capacity, notes, family: found } = fit(values, { censored, family, periods });
    const single =
      periods === 1 ? capacity : fit(values, { censored, family: found === "fixed" ? undefined : found }).capacity;
    const picture = histogramOf(single, { values });
    return { stated, capacity, report: { fit: { description: describeCapacity(capacity), ...picture, notes } } };
  } catch (error) {
    // A value that a family cannot take is the fault of the choice of family.
    throw error instanceof InputError && error.path.startsWith("values")
      ? new InputError("capacity.family", error.detail)
      : error;
  }
}
