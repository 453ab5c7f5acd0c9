import { InputError } from "../base/input-error.js";
import { backtestAll } from "../catalogue/backtest.js";
import { type Dataset, type Product, seriesOf } from "../dataset/dataset.js";
import type { Diagnostic } from "../dataset/diagnostic.js";
import type { Settings } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import type { Backtest, BacktestOptions, CatalogueBacktest } from "../spec/forecast.js";
import type { Problem } from "../spec/problem.js";
import { type FailedProduct, type ProductResult, refuseOpenQuestions } from "./demand.js";
import { hasSharedLimits } from "./plan.js";
import { drafterOf, failed } from "./problems.js";

export interface ReplayedProduct extends ProductResult {
  /** Its capacity is the history that was replayed. */
  readonly problem: Problem;
  readonly backtest: Backtest;
  readonly error?: undefined;
}

export interface Replays {
  /** In the dataset's order. */
  readonly products: (ReplayedProduct | FailedProduct)[];
  readonly diagnostics: readonly Diagnostic[];
  /** Of the products that were replayed. */
  readonly total: CatalogueBacktest;
}

/** Today's stock and open orders were not there in the past. */
function withoutStock({ values: { onHand: _, ...values }, onOrder: __, ...product }: Product): Product {
  return { ...product, values };
}

/**
 * Replays the end of each product's history, and says what ordering by the forecast would have cost.
 *
 * @throws {@link QuestionError} if the files have an open question, and {@link InputError} for a bad setting or if
 * no product can be replayed. Otherwise a product's fault or question is its `error`.
 * @example
 * ```ts
 * import { backtestPlans, read } from "skpmc/tables";
 *
 * const days = Array.from({ length: 28 }, (_, i) => `2026-02-${String(i + 1).padStart(2, "0")},${10 + (i % 7)}`);
 * const dataset = read([
 *   { name: "prices.csv", data: "supplier,cost,selling price\nMill,2,5" },
 *   { name: "sales.csv", data: `day,sold\n${days.join("\n")}` },
 * ]);
 * const [first] = backtestPlans(dataset, {}, { last: 7 }).products;
 * if (!first.error) console.log(first.backtest.spans.length); // → 7
 * ```
 */
export function backtestPlans(
  dataset: Dataset,
  given: Settings = {},
  options: Pick<BacktestOptions, "last" | "onProgress"> = {},
): Replays {
  const told = checkSettings(given);
  // A replay takes the sales as they were, so how they end is no question.
  const settings = { ...told, forecast: true, family: undefined, answers: { ...told.answers, stopped: "unavailable" } };
  const { demand } = dataset;
  if (hasSharedLimits(settings))
    throw new InputError("settings.limits", "a backtest orders each product apart; leave the shared limits out.");
  if (!demand) throw new InputError("", "There is no history among the files.", "no-history");
  // What the products teach each other must come from the past alone, so the replay learns it.
  const past = dataset.products.map(withoutStock);
  const { diagnostics, draft } = drafterOf({ ...dataset, products: past }, settings, undefined);
  const drafts = past.map(draft);
  refuseOpenQuestions(dataset, diagnostics, drafts);
  const good = drafts.filter((one) => one.error === undefined);
  if (good.length === 0) throw drafts[0].error;
  const problems = good.map(({ problem, history, product }) => {
    const { values } = seriesOf(demand, product.series as number);
    return { ...problem, capacity: { ...history, values } } as Problem;
  });
  let total: CatalogueBacktest;
  try {
    total = backtestAll(problems, { ...settings.options, ...options });
  } catch (error) {
    throw error instanceof InputError ? failed(dataset, good[0], error).error : error;
  }
  let next = 0;
  const products = drafts.map((one) => {
    if (one.error) return one;
    const [problem, backtest] = [problems[next], total.products[next++]];
    if (backtest instanceof InputError) return failed(dataset, one, backtest);
    return { product: one.product, diagnostics: one.diagnostics, problem, backtest };
  });
  return { products, diagnostics, total };
}
