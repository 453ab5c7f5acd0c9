import { type Backtest, backtest } from "@skpmc/solver";
import { BACKTEST_WAYS, describeBacktest, formatMoney, formatShare } from "@skpmc/solver/report";
import type { BacktestReport } from "../results.js";
import type { Job } from "./job.js";

export function tableOf(result: Pick<Backtest, keyof typeof BACKTEST_WAYS>): string[][] {
  const rows = (["forecast", "fit", "repeat"] as const).map((way) => {
    const { cost, serviceLevel, fillRate } = result[way];
    return [BACKTEST_WAYS[way], formatMoney(cost), formatShare(serviceLevel), formatShare(fillRate)];
  });
  return [["Ordering", "Cost", "Orders that were enough", "Demand met"], ...rows];
}

/** The problem's capacity is a `forecast`. */
export function backtestJob({ problem, options }: Job): BacktestReport {
  const result = backtest(problem, options);
  return { verdict: describeBacktest(result).join(" "), table: tableOf(result), notes: result.notes };
}
