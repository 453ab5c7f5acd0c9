// What lies ahead: the forecast, the stock that it leaves, and how ordering by it would have done.
import { formatAmount } from "@skpmc/solver/report";
import type { VNode } from "preact";
import type { BacktestReport, ForecastReport, StockReport } from "../results.js";
import { Chart, type ChartSpec } from "./chart.js";
import type { ChartData } from "./chart-data.js";
import { Button, HeaderRow, Notes, Row } from "./controls.js";
import { Card } from "./field.js";
import { Picture } from "./plan-charts.js";

const OVER_TIME = { xLabel: "Period", height: 230, formatY: formatAmount };

const FORECAST: ChartSpec = {
  ...OVER_TIME,
  yLabel: "Demand",
  lines: [
    { label: "History", color: "muted", width: 1.5, points: 4 },
    { label: "Forecast", color: "blue", points: 4 },
    { label: "Low", color: "band", width: 1, legend: "" },
    { label: "High", color: "band", width: 1, legend: "Nine times in ten" },
    { label: "Sold out", color: "orange", width: 0, points: 9 },
    { label: "Holiday", color: "green", width: 0, points: 9 },
  ],
  band: [3, 2],
};

const STOCK: ChartSpec = {
  ...OVER_TIME,
  yLabel: "Units",
  lines: [
    { label: "Already on order", color: "muted-bar", isBars: true },
    { label: "This order", color: "green", isBars: true },
    { label: "Stock", color: "blue", points: 4 },
  ],
};

function periods(names: readonly string[]): Omit<ChartData, "ys"> {
  return {
    xs: names.map((_, period) => period),
    span: [-0.5, names.length - 0.5],
    nameOf: (period) => names[period],
    tickOf: (x) => /\d[\d-]*/.exec(names[x] ?? "")?.[0] ?? "",
  };
}

export function Forecast({ report }: { report: ForecastReport }): VNode {
  const { names, sold, mean, low, high, soldOut, holidays, description, findings } = report;
  const first = mean.findIndex((value) => value !== null);
  const markers = first < 0 ? [] : [{ x: first - 0.5, label: "Ahead" }];
  return (
    <Card id="forecast" title="The demand ahead">
      <figure id="forecast-chart">
        <figcaption class="hint">{description}</figcaption>
        <Chart
          spec={FORECAST}
          of={report}
          draw={() => ({ ...periods(names), ys: [sold, mean, low, high, soldOut, holidays], markers })}
        />
      </figure>
      <details>
        <summary>What the forecast found</summary>
        <Notes notes={findings} />
      </details>
    </Card>
  );
}

export function StockAhead({ report }: { report: StockReport }): VNode {
  const { names, stock, onOrder, ordered, description } = report;
  const draw = (): ChartData => ({ ...periods(names), ys: [onOrder, ordered, stock] });
  return (
    <Picture id="stock-chart" title="The stock ahead" caption={description} spec={STOCK} of={report} draw={draw} />
  );
}

export function Backtest({ report }: { report?: BacktestReport }): VNode {
  const [headers, ...rows] = report?.table ?? [];
  return (
    <Card id="backtest" title="Tried on your own history">
      <p role="status">
        {report?.verdict ?? "See how these orders would have done over your last weeks, beside a simple rule."}
      </p>
      {!report && <Button act={{ type: "backtest" }}>Try it</Button>}
      {headers && (
        <table class="listing">
          <HeaderRow labels={headers} />
          <tbody>
            {rows.map((cells) => (
              <Row key={cells[0]} cells={cells} />
            ))}
          </tbody>
        </table>
      )}
      <Notes notes={report?.notes} />
    </Card>
  );
}
