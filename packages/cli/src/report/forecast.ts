import type { Forecast, ForecastHistory } from "@skpmc/solver";
import { csvRow, describeFindings, describeSpan, formatAmount, nameOfPeriod } from "@skpmc/solver/report";
import { outlook } from "../terminal/charts.js";
import { page, table, wrap } from "../terminal/layout.js";
import { warningLines } from "./inputs.js";

type Series = ForecastHistory;

const MOST_STEPS = 31;
/** Periods in the chart: few enough to be set apart, or as many as fit. */
const [SPACED, PACKED] = [42, 84];

function chartLines(series: Series, steps: Forecast["steps"], first: number): string[] {
  const { values } = series;
  const from = Math.max(0, values.length - ((steps.length <= 14 ? SPACED : PACKED) - steps.length));
  const past = Array.from(values, (value) => value ?? Number.NaN).slice(from);
  const missing = past.some(Number.isNaN) ? "   · missing" : "";
  return [
    ...outlook(past, steps, [nameOfPeriod(series, from), nameOfPeriod(series, first)]),
    `  █ history${missing}   ● forecast   ░ where 9 in 10 should fall`,
  ];
}

function stepLines(series: Series, shown: Forecast["steps"], all: number, first: number): string[] {
  const rows = shown.map(({ mean, low, high }, i) => [
    nameOfPeriod(series, first + i),
    ...[mean, low, high].map(formatAmount),
  ]);
  const rest = all > shown.length ? [`  and ${all - shown.length} more; -o forecast.csv writes them all.`] : [];
  return [...table("lrrr", [[series.every ?? "period", "mean", "low", "high"], ...rows]), ...rest];
}

/** `first` is the index of the first covered period. */
export function forecastReport(
  source: string,
  series: Series,
  forecast: Forecast,
  first: number,
  warnings: readonly string[],
): string {
  const { mean, sd, steps } = forecast;
  const { values, censored } = series;
  const shown = steps.slice(0, MOST_STEPS);
  const [missing, soldOut] = [
    Array.from(values).filter(Number.isNaN).length,
    Array.from(censored ?? []).filter(Boolean).length,
  ];
  const gaps = `${missing > 0 ? `; ${missing} missing` : ""}${soldOut > 0 ? `; ${soldOut} sold out` : ""}`;
  const isCycleless = series.start === undefined && series.season === undefined;
  return page(
    wrap(
      `Forecast for ${describeSpan(series, first, steps.length)}: mean ${formatAmount(mean)}, sd ${formatAmount(sd)}`,
    ),
    chartLines(series, shown, first),
    stepLines(series, shown, steps.length, first),
    warningLines(warnings),
    describeFindings(forecast, series).flatMap((sentence) => wrap(sentence, "  ")),
    [
      ...wrap(`History: ${describeSpan(series, 0, values.length)}, of ${source}${gaps}.`, "  "),
      ...(isCycleless
        ? ["It has no dates, so no cycle was sought; --date names their column, and --season a cycle's length."]
        : []),
    ],
  );
}

export function stepsCsv({ steps }: Forecast, first: number): string[] {
  const rows = steps.map(({ date, mean, low, high }, i) => csvRow([date ?? first + i + 1, mean, low, high]));
  return [csvRow([steps[0].date ? "date" : "period", "mean", "low", "high"]), ...rows];
}
