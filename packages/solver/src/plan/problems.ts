// A dataset's products as problems.
import { InputError, orInputError } from "../base/input-error.js";
import { quote } from "../base/text.js";
import type { Dataset, Product } from "../dataset/dataset.js";
import { type Diagnostic, errorOf, Log } from "../dataset/diagnostic.js";
import { type Settings, valuesOf } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import { dayOfPeriod, timelineOf } from "../estimation/dates.js";
import { assertProblem } from "../model/assert-problem.js";
import { withOverrides } from "../model/overrides.js";
import type { Problem, SharedCalendar } from "../spec/problem.js";
import { checkSomeHaveCosts, costsFor } from "./costs.js";
import {
  calendarOf,
  type FailedProduct,
  historyPlanner,
  missingFeature,
  type ProductResult,
  refuseOpenQuestions,
} from "./demand.js";
import { type DemandEstimate, estimateAll, type History } from "./estimate.js";
import { type CoveredDays, offerPlanner } from "./offers.js";

export interface ProductProblem extends ProductResult {
  readonly problem: Problem;
  /** Absent if the settings give the capacity. */
  readonly estimate?: DemandEstimate;
  /** If the underage cost is one; the plan then has an expected profit. */
  readonly sellingPrice?: number;
  readonly error?: undefined;
}

export interface Problems {
  /** In the dataset's order. */
  readonly products: (ProductProblem | FailedProduct)[];
  /** The notes and warnings about the files as a whole. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Values count from 0 in the library, and from 1 for people. */
function placeOfValue(source: string, path: string): string {
  const index = /values\[(\d+)\]$/.exec(path)?.[1];
  return index === undefined ? source : `${source}, value ${Number(index) + 1}`;
}

/**
 * A product with an error of its own solve, fit or forecast, which then names the row or the value in the user's file.
 *
 * @example
 * ```ts
 * import { failureOf, historiesOf, InputError, read } from "skpmc/tables";
 *
 * const dataset = read([{ name: "sales.csv", data: "sold\n3\n0\n5\n4" }]);
 * const [one] = historiesOf(dataset);
 * console.log(failureOf(dataset, one, new InputError("values[1]", "it is 0.")).error.path); // → sales.csv, value 2
 * ```
 */
export function failed({ tables, demand }: Dataset, result: ProductResult, error: InputError): FailedProduct {
  const { product, diagnostics } = result;
  const prices = tables.find(({ role }) => role === "prices");
  const [, column, index, key = column] = /^items(?:\.(\w+))?\[(\d+)\](?:\.(\w+))?/.exec(error.path) ?? [];
  const [row, header] = [product.offers?.rows[Number(index)], prices?.taken[key]];
  let place = error.path === "options.skip" ? "settings.from" : error.path;
  if (prices && row !== undefined) place = `${prices.name}, row ${row}${header ? `, column ${quote(header)}` : ""}`;
  else if (demand && /^(capacity\.)?(values|options\.censored)/.test(place)) place = placeOfValue(demand.source, place);
  return {
    product,
    diagnostics,
    error: place === error.path ? error : new InputError(place, error.detail, error.code),
  };
}

/** A problem whose history has yet to be estimated. */
type Draft = Omit<ProductProblem, "estimate"> & { readonly history?: History };

export interface Drafter {
  readonly diagnostics: readonly Diagnostic[];
  draft(product: Product): Draft | FailedProduct;
}

/** Logs what concerns the files as a whole, and gives a way to state each product's problem. */
export function drafterOf(dataset: Dataset, settings: Settings, calendar: SharedCalendar | undefined): Drafter {
  const { demand, tables } = dataset;
  const prices = tables.find(({ role }) => role === "prices")?.name;
  if (prices === undefined) throw new InputError("", "There is no price list among the files.", "no-prices");
  if (demand && settings.overrides?.capacity)
    throw new InputError("settings.overrides.capacity", `it does not go with the history ${demand.source}.`);
  if (!demand && !settings.overrides?.capacity) throw new InputError(prices, "the demand is not given.", "no-demand");
  const files = new Log(settings.answers);
  files.diagnostics.push(...dataset.diagnostics);
  // A question about the files may be about the very column that has the costs.
  if (!errorOf(files.diagnostics)) checkSomeHaveCosts(dataset, settings, prices);
  const offersOf = offerPlanner(dataset, settings, files);
  const histories = demand && historyPlanner({ ...dataset, demand }, settings, calendar);
  const timeline = demand && timelineOf(demand.calendar);

  const coveredDays = (periods = 1): CoveredDays | undefined => {
    if (!timeline || !histories) return undefined;
    const length = demand.offsets[1] - demand.offsets[0];
    const day = (period: number): number => dayOfPeriod(timeline, length + period) - dayOfPeriod(timeline, length);
    return { first: day(histories.skip), last: day(histories.skip + periods) - 1 };
  };

  const state = (product: Product, log: Log): Draft => {
    const { integer: _, max: __, periods, unitSpace, ...values } = valuesOf(product.values, settings);
    const history = histories?.historyOf(product, periods, log);
    const { items, incoming } = offersOf(product, coveredDays(periods), log);
    const { minLoad, serviceLevel, fillRate, onHand, sellingPrice } = values;
    if ((onHand ?? 0) + incoming < 0)
      throw new InputError(
        prices,
        `the stock is ${onHand}, and a single decision cannot owe any. Correct it, or reorder.`,
      );
    const isForced = Boolean(minLoad || serviceLevel || fillRate || settings.limits?.fillRate);
    const stated = { ...(product.code && { id: product.code }), items, ...(unitSpace !== undefined && { unitSpace }) };
    const problem = withOverrides(stated, {
      ...values,
      ...costsFor(product, values, items, isForced, log),
      onHand: incoming > 0 ? (onHand ?? 0) + incoming : onHand,
    });
    return { product, diagnostics: log.diagnostics, problem, history, sellingPrice };
  };

  const draft = (product: Product): Draft | FailedProduct => {
    const log = files.fork();
    log.diagnostics.push(...product.diagnostics);
    const isRead = product.offers && !(errorOf(log.diagnostics) && demand && product.series === undefined);
    const drafted = isRead ? log.attempt(() => state(product, log)) : undefined;
    const error = errorOf(log.diagnostics);
    if (drafted && !error) return drafted;
    return {
      product,
      diagnostics: log.diagnostics,
      error: error ?? new InputError(prices, "the product has no offer."),
    };
  };
  return { diagnostics: files.diagnostics, draft };
}

/** `problemsOf`, without the check of each problem, which solving makes anyway. */
export function uncheckedProblems(dataset: Dataset, settings: Settings, calendar?: SharedCalendar): Problems {
  const { diagnostics, draft } = drafterOf(dataset, settings, calendar);
  const drafts = dataset.products.map(draft);
  refuseOpenQuestions(dataset, diagnostics, drafts);
  const histories = drafts.flatMap((one) => (one.error ? [] : (one.history ?? [])));
  const estimates = estimateAll(histories, { backend: settings.options?.backend });
  let next = 0;
  const products = drafts.map((one) => {
    if (one.error) return one;
    const { history, ...rest } = one;
    const estimate = history && estimates[next++];
    if (estimate instanceof InputError)
      return failed(dataset, one, missingFeature(history as History, dataset.demand?.source ?? "") ?? estimate);
    return estimate ? { ...rest, estimate, problem: { ...one.problem, capacity: estimate.capacity } } : rest;
  });
  return { products, diagnostics };
}

/**
 * The problem that `plan` would solve for each product, for `evaluate`, `simulate`, `explain` or a pool.
 *
 * @throws {@link QuestionError} if the files have an open question, and {@link InputError} for a bad setting. One
 * product's fault is its `error`.
 * @example
 * ```ts
 * import { evaluate } from "skpmc";
 * import { problemsOf, read } from "skpmc/tables";
 *
 * const dataset = read([{ name: "prices.csv", role: "prices", data: "supplier,cost\nMill,2" }]);
 * const overrides = { capacity: { type: "fixed", value: 10 }, sellingPrice: 5 } as const;
 * const [first] = problemsOf(dataset, { overrides }).products;
 * if (!first.error) console.log(evaluate(first.problem, [8]).objective); // → 26
 * ```
 */
export function problemsOf(dataset: Dataset, given: Settings = {}): Problems {
  const settings = checkSettings(given);
  const { products, diagnostics } = uncheckedProblems(dataset, settings, calendarOf(dataset, settings));
  const checked = products.map((one) => {
    const fault = one.error ? undefined : orInputError(() => assertProblem(one.problem));
    return fault ? failed(dataset, one, fault) : one;
  });
  return { products: checked, diagnostics };
}
