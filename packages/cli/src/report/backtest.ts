import type { Backtest, BacktestResult, BacktestWays, Problem } from "@skpmc/solver";
import {
  BACKTEST_WAYS,
  counted,
  csvRow,
  csvStart,
  describeBacktest,
  describeSpan,
  formatAmount,
  formatMoney,
  formatShare,
  nameOfPeriod,
} from "@skpmc/solver/report";
import type { Replays } from "@skpmc/solver/tables";
import type { Stated } from "../input/stated.js";
import { nameCell, page, table, wrap } from "../terminal/layout.js";
import { warningLines } from "./inputs.js";

export type Replayed = Pick<Stated, "problem" | "columns" | "warnings">;
type Series = Extract<Problem["capacity"], { type: "forecast" }>;

const WAYS = ["forecast", "fit", "repeat"] as const;
const MOST_ORDERS = 14;

function scoreLines(backtest: BacktestWays<BacktestResult>): string[] {
  const rows = WAYS.map((way) => {
    const { cost, serviceLevel, fillRate, promised } = backtest[way];
    // Repeating what was sold promises nothing.
    const pair = (got: number, said: number, format: (value: number) => string): string[] => [
      format(got),
      way === "repeat" ? "" : format(said),
    ];
    return [
      BACKTEST_WAYS[way],
      ...pair(cost, promised.cost, formatMoney),
      ...pair(serviceLevel, promised.serviceLevel, formatShare),
      ...pair(fillRate, promised.fillRate, formatShare),
    ];
  });
  return table("lrrrrrr", [
    ["ordering", "cost", "expected", "demand met", "promised", "fill rate", "promised"],
    ...rows,
  ]);
}

function orderLines({ spans }: Backtest, series: Series): string[] {
  const rows = spans
    .slice(-MOST_ORDERS)
    .map((span) => [
      nameOfPeriod(series, span.index),
      formatAmount(span.demand) + (span.soldOut ? "+" : " "),
      ...WAYS.map((way) => formatAmount(span[way].load) + (span[way].underage > 0 ? "*" : " ")),
    ]);
  const soldOut = spans.slice(-MOST_ORDERS).some((span) => span.soldOut) ? "   + sold out, so at least this" : "";
  const cut = spans.length > MOST_ORDERS ? `   These are the last ${MOST_ORDERS}; -o orders.csv writes all.` : "";
  const header = ["from", "demand ", ...WAYS.map((way) => `${BACKTEST_WAYS[way]} `)];
  return [...table("lrrrr", [header, ...rows]), `  * fell short${soldOut}${cut}`];
}

export function backtestReport({ problem, columns, warnings }: Replayed, backtest: Backtest): string {
  const series = problem.capacity as Series;
  const { periods = 1, skip = 0, start, every = "day", values } = series;
  const unit = start === undefined ? "period" : every;
  const { spans } = backtest;
  const [{ index }, last] = [spans[0], spans[spans.length - 1]];
  const replayed = describeSpan(series, index, last.index + periods - index);
  const lead = skip === 0 ? "before it" : `${counted(skip, unit)} before it`;
  return page(
    wrap(`Backtest: ${counted(spans.length, "order")} of ${counted(periods, unit)} each, over ${replayed}`),
    describeBacktest(backtest).flatMap((sentence) => wrap(sentence)),
    scoreLines(backtest),
    warningLines(warnings),
    orderLines(backtest, series),
    [
      `Each order is planned from what was known ${lead}, and priced on what then sold; nothing carries over. ` +
        `A fit takes all periods as alike. "As last time" orders what sold in the latest like span.`,
      `History: ${describeSpan(series, 0, values.length)}.`,
      ...columns,
    ].flatMap((sentence) => wrap(sentence, "  ")),
  );
}

const MOST_PRODUCTS = 10;

/** The totals, and the products on which the forecast did worst beside repeating what was sold. */
export function catalogueBacktestReport({ products, total }: Replays, columns: readonly string[]): string {
  const replayed = products.filter((one) => one.error === undefined);
  const loss = ({ backtest }: (typeof replayed)[number]): number => backtest.forecast.cost - backtest.repeat.cost;
  const rows = replayed
    .sort((a, b) => loss(b) - loss(a))
    .slice(0, MOST_PRODUCTS)
    .map(({ product, backtest }) => [nameCell(product.code), ...WAYS.map((way) => formatMoney(backtest[way].cost))]);
  const cut =
    replayed.length > MOST_PRODUCTS ? ["  The forecast did worst on these; -o orders.csv writes every order."] : [];
  return page(
    describeBacktest(total).flatMap((sentence) => wrap(sentence)),
    scoreLines(total),
    [...table("lrrr", [["cost of", ...WAYS.map((way) => BACKTEST_WAYS[way])], ...rows]), ...cut],
    columns.flatMap((sentence) => wrap(sentence, "  ")),
  );
}

const ORDER_HEADER = ["from", "to", "demand", "sold out", ...WAYS.flatMap((way) => [`${way} load`, `${way} cost`])];

function orderRows({ spans }: Backtest, key: readonly string[] = []): string[] {
  return spans.map((span) =>
    csvRow([
      ...key,
      span.from ?? span.index + 1,
      span.to,
      span.demand,
      span.soldOut ? "yes" : "no",
      ...WAYS.flatMap((way) => [span[way].load, span[way].cost]),
    ]),
  );
}

export function ordersCsv(backtest: Backtest): string[] {
  return [csvRow(ORDER_HEADER), ...orderRows(backtest)];
}

export function* allOrdersCsv(by: readonly string[], { products }: Replays): Generator<string> {
  yield csvStart([...by, ...products.map(({ product }) => product.code)]) + csvRow([...by, ...ORDER_HEADER]);
  for (const one of products) if (!one.error) yield* orderRows(one.backtest, one.product.key);
}
