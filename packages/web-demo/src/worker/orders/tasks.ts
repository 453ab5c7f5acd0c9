// The tasks that load on use. They run in a second worker.
import { backtestAll, type Progress } from "@skpmc/solver";
import { counted, describeBacktest, formatAmount, formatMoney, formatShare } from "@skpmc/solver/report";
import { problemsOf, backtestOrders as replayOrders } from "@skpmc/solver/tables";
import type { BacktestReport } from "../../results.js";
import { tableOf } from "../backtest.js";
import { bookOf, type Desk, formsOf, type Ordered, type OrdersJob } from "./book.js";
import { reorderDesk } from "./reorder.js";
import { singleDesk } from "./single.js";

export { backtestJob } from "../backtest.js";
export { race } from "../race.js";

let last: Desk;

function describeCost(count: number, extraCost: number): string {
  const changes = `Your ${count > 1 ? `changes to ${counted(count, "product")} are` : "change is"} expected to`;
  if (Math.abs(extraCost) < 0.005) return `${changes} cost no more than the plan.`;
  return `${changes} cost ${formatMoney(Math.abs(extraCost))} ${extraCost > 0 ? "more" : "less"} than the plan, lost sales and leftovers counted.`;
}

/** With no dataset, it is the last plan again. */
export function planOrders(
  job: Omit<OrdersJob, "dataset"> & Partial<OrdersJob>,
  onProgress: (progress: Progress) => void,
): Ordered {
  const { dataset, settings, keeps, product } = job;
  if (dataset) last = keeps ? reorderDesk(dataset, settings) : singleDesk(dataset, settings, onProgress);
  const desk = last;
  const changes = new Map<number, readonly number[]>();
  for (const [place, packs] of Object.entries(job.quantities)) {
    const [index, item] = place.split("/").map(Number);
    const { planned = [] } = desk.lines[index] ?? {};
    if (item < planned.length && packs !== planned[item])
      changes.set(index, (changes.get(index) ?? planned).with(item, packs));
  }
  const priced = desk.price(changes);
  const forms = formsOf(desk, priced);
  const book = {
    ...bookOf(desk, priced, forms, changes),
    changes: changes.size > 0 ? [describeCost(changes.size, priced.extraCost), ...priced.broken] : [],
  };
  const left =
    book.unplanned.length > 0
      ? [`The orders leave out ${counted(book.unplanned.length, "product")} that could not be planned.`]
      : [];
  return {
    result: { summary: { ...priced.summary, warnings: [...job.warnings, ...left, ...priced.summary.warnings] }, book },
    forms,
    questions: desk.lines.flatMap(({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "question")),
    product: product === undefined || desk.lines[product].error ? undefined : { ...priced.reportOn(product), product },
  };
}

/** Shared limits play no part: each product is replayed alone. */
function backtestCatalogue({ dataset, settings }: OrdersJob): BacktestReport {
  const { products } = problemsOf(dataset, { ...settings, from: undefined });
  const problems = products.flatMap((one) =>
    !one.error && one.estimate ? { ...one.problem, capacity: one.estimate.history } : [],
  );
  const result = backtestAll(problems, settings.options);
  return { verdict: describeBacktest(result).join(" "), table: tableOf(result), notes: result.notes };
}

export function backtestOrders(job: OrdersJob): BacktestReport {
  const { dataset, settings, keeps } = job;
  if (!keeps) return backtestCatalogue(job);
  const { reorder, spreadsheet, rule, verdict, notes } = replayOrders(dataset, settings);
  const rows = Object.entries({ "as this page does": reorder, "by a spreadsheet's rule": spreadsheet }).map(
    ([way, score]) => [
      ...[way, formatMoney(score.cost), formatShare(score.fillRate)],
      ...[formatMoney(score.averageStock), formatAmount(score.orders)],
    ],
  );
  return {
    verdict,
    table: [["Ordering", "Cost", "Demand met", "Average stock", "Orders"], ...rows],
    notes: [rule, ...notes],
  };
}
