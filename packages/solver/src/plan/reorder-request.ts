// A dataset as a request to `reorder`: days become periods, and each product's columns become its terms.
import { checkNumber, range } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { quote } from "../base/text.js";
import type { Dataset, Offers, Product } from "../dataset/dataset.js";
import { type Diagnostic, errorOf, isBlocking, Log } from "../dataset/diagnostic.js";
import { type Overrides, type Settings, valuesOf } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import type { Capacity } from "../spec/problem.js";
import type { OpenOrder, ReorderItem, ReorderProduct, ReorderRequest, Supplier } from "../spec/reorder.js";
import { quotedList } from "../table/words.js";
import { type HistoryPlanner, historyPlanner, missingFeature } from "./demand.js";
import { itemsOf } from "./reorder-items.js";
import { type Periods, periodsOf } from "./reorder-periods.js";

export interface OrderRequest {
  /** Its products are those that have no question and no error. Each one's `id` is its code. */
  readonly request: ReorderRequest;
  /** About the files as a whole; the dataset's own come first. */
  readonly diagnostics: readonly Diagnostic[];
  /** The same for each of the dataset's products. */
  readonly productDiagnostics: readonly (readonly Diagnostic[])[];
}

const REVIEW_DAYS = 7;
/** The supplier of the offers that name none. */
const UNNAMED = "Unnamed supplier";
/** What a single decision has, and reordering has not. */
const UNUSED_VALUES = {
  overageCost: "overage cost",
  salvageValue: "salvage value",
  periods: "number of periods",
  unitSpace: "unit space",
  minLoad: "least load",
  maxLoad: "greatest load",
  overageRisk: "overage risk",
  riskLevel: "risk level",
  riskWeight: "risk weight",
} as const satisfies Partial<Record<keyof Overrides, string>>;

function refuseUnusedSettings({ overrides, defaults, limits, options, within }: Settings): void {
  const given = (group: object | undefined): string[] =>
    Object.entries(group ?? {}).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  const [unused] = [
    ...given(overrides).flatMap((key) => (key in UNUSED_VALUES ? [`overrides.${key}`] : [])),
    ...given(defaults).flatMap((key) => (key in UNUSED_VALUES ? [`defaults.${key}`] : [])),
    ...given(limits).flatMap((key) => (key === "budget" ? [] : [`limits.${key}`])),
    ...given(options).flatMap((key) => (key === "backend" ? [] : [`options.${key}`])),
    ...given({ within }),
  ];
  if (unused)
    throw new InputError(
      `settings.${unused}`,
      "it is for a single decision, and cannot be used in reordering; leave it out.",
      "not-for-reorder",
    );
}

const DAYS = /* @__PURE__ */ range(Number.MIN_VALUE, Number.MAX_VALUE, "a number of days above 0");
/** Far above any real rate, and below a percentage that has lost its sign. */
const HOLDING_RATE = /* @__PURE__ */ range(0, 3, "a share of the price from 0 to 3, such as 0.25 or 25%");

function checkDataset({ products, demand }: Dataset, settings: Settings): void {
  if (!demand && !settings.overrides?.capacity)
    throw new InputError("", "Reordering needs a history of sales.", "no-sales");
  if (products.every(({ offers, diagnostics }) => !offers && !diagnostics.some(isBlocking)))
    throw new InputError("", "Reordering needs a price list.", "no-prices");
}

/** What running out costs: a unit short loses its selling price, so either name gives it. */
function stakesOf({ sellingPrice, underageCost, serviceLevel, fillRate }: Overrides): Partial<ReorderProduct> {
  const hasLimits = serviceLevel !== undefined || fillRate !== undefined;
  return { sellingPrice: sellingPrice ?? underageCost, limits: hasLimits ? { serviceLevel, fillRate } : undefined };
}

const NO_STAKES = "Nothing says what running out costs. It needs a selling price, a service level or a fill rate.";

function hasStakes(values: Overrides): boolean {
  const { sellingPrice, limits } = stakesOf(values);
  return sellingPrice !== undefined || limits !== undefined;
}

/** Turns products into those of a request, and keeps what there is to say of them all. */
class ProductConverter {
  private readonly withoutLeadTime = new Set<string>();
  private readonly unusedColumns = new Set<string>();
  private readonly unnamed: string;
  private readonly histories?: HistoryPlanner;

  constructor(
    private readonly dataset: Dataset,
    private readonly settings: Settings,
    private readonly periods: Periods,
  ) {
    const { demand } = dataset;
    // Without a dated forecast, `from` only says what day it is.
    const isDated = demand?.calendar.start !== undefined && (settings.forecast ?? !settings.family);
    const from = isDated ? settings.from : undefined;
    this.histories = demand && historyPlanner({ ...dataset, demand }, { ...settings, from }, undefined, true);
    this.unnamed = dataset.suppliers.some(({ name }) => name === UNNAMED) ? `${UNNAMED} 2` : UNNAMED;
  }

  private demandOf(product: Product, offers: Offers, log: Log): Capacity {
    const { histories, periods, dataset, settings } = this;
    if (settings.overrides?.capacity || !histories) return settings.overrides?.capacity as Capacity;
    const covered = Array.from(offers.rows, (_, i) => {
      const review = dataset.suppliers[offers.supplier?.[i] ?? -1]?.review ?? settings.review ?? REVIEW_DAYS;
      return periods.atLeast(offers.leadTime?.[i] || 0) + periods.atLeast(review);
    }).reduce((longest, each) => Math.max(longest, each), 1);
    const { periods: _, ...history } = histories.historyOf(product, covered, log);
    const missing = missingFeature({ ...history, periods: covered }, dataset.demand?.source ?? "");
    if (missing) throw missing;
    return history;
  }

  /** The supplier, the lead time and the date due of one of a product's offers. */
  private sourceOf({ supplier, leadTime }: Offers, offer: number): Pick<ReorderItem, "supplier" | "leadTime" | "due"> {
    const name = this.dataset.suppliers[supplier?.[offer] ?? -1]?.name ?? this.unnamed;
    const days = leadTime?.[offer] ?? Number.NaN;
    if (!Number.isNaN(days))
      return { supplier: name, leadTime: this.periods.atLeast(days), ...this.periods.dueIn(days) };
    this.withoutLeadTime.add(name);
    return { supplier: name };
  }

  /** Of the order's supplier if it is known, or else the longest of the product's. */
  private leadDays({ supplier, leadTime = new Float64Array() }: Offers, from: number | undefined): number {
    const own = leadTime.filter((_, i) => supplier?.[i] === from);
    const days = own.length > 0 ? own : (this.dataset.suppliers[from ?? -1]?.leadTime ?? leadTime);
    return typeof days === "number" ? days : days.reduce((longest, each) => Math.max(longest, each || 0), 0);
  }

  private openOrdersOf({ code, onOrder = [] }: Product, offers: Offers, log: Log): OpenOrder[] {
    const { periods } = this;
    return onOrder.flatMap(({ quantity, due, supplier, place }) => {
      const halfway = { quantity, due: periods.atLeast(this.leadDays(offers, supplier) / 2) };
      if (due === undefined) return halfway;
      if (periods.today === undefined)
        throw new InputError(
          place,
          "the order has a date, and the history has none to say what day it is.",
          "no-today",
        );
      if (due >= periods.today) return { quantity, due: periods.until(due, periods.today) };
      const answer = log.ask({
        code: "overdue",
        // With the date, so that a saved answer does not settle a later order.
        subject: `${code}:${due}`,
        place,
        message: `an order of ${quantity} of ${quote(code)} was due on ${due}, and today is ${periods.today}.`,
        choices: {
          coming: "it is late, and counts as due halfway through its lead time",
          gone: "it is in the stock count already, or was cancelled, and does not count",
        },
      });
      if (answer)
        log.warn(
          "overdue",
          place,
          `the order that was due on ${due} is ${answer === "gone" ? "not counted" : "counted as late"}.`,
        );
      return answer === "coming" ? halfway : [];
    });
  }

  convert(product: Product, log: Log): ReorderProduct {
    const { code, name, offers } = product;
    if (!offers) throw new InputError("", "the price list has no offer for it.", "no-offer");
    const values = valuesOf(product.values, this.settings);
    if (!hasStakes(values)) throw new InputError("", NO_STAKES, "no-selling-price");
    for (const [key, words] of Object.entries(UNUSED_VALUES))
      if (values[key as keyof Overrides] !== undefined) this.unusedColumns.add(words);
    const demand = this.demandOf(product, offers, log);
    const { onHand, holdingCost, shelfLife } = values;
    const { by } = this.dataset;
    return {
      id: code,
      name,
      ...(by.length > 1 && { key: Object.fromEntries(by.map((header, i) => [header, product.key[i]])) }),
      demand,
      items: itemsOf(offers, values, demand).map((item, i) => ({ ...item, ...this.sourceOf(offers, i) })),
      onHand,
      onOrder: this.openOrdersOf(product, offers, log),
      holdingCost,
      shelfLife:
        shelfLife === undefined ? undefined : this.periods.atMost(checkNumber(shelfLife, DAYS, "", "shelf life")),
      ...stakesOf(values),
    };
  }

  /** Those that supply these products: the dataset's, in its order, and then the one that has no name. */
  suppliersOf(products: readonly ReorderProduct[]): Supplier[] {
    const inPeriods = (days: number | undefined, least: number): number | undefined =>
      days === undefined ? undefined : Math.max(least, this.periods.atLeast(days));
    const named = this.dataset.suppliers.map(({ name, fixedCost, freeOver, minOrderValue, leadTime, review }) => {
      return {
        name,
        fixedCost,
        freeOver,
        minOrderValue,
        leadTime: inPeriods(leadTime, 0),
        review: inPeriods(review, 1),
      };
    });
    const used = new Set(products.flatMap(({ items }) => items.map(({ supplier }) => supplier)));
    return [...named, { name: this.unnamed }].filter(({ name }) => used.has(name));
  }

  warn(log: Log): void {
    if (this.withoutLeadTime.size > 0)
      log.warn(
        "no-lead-time",
        "",
        `no lead time is given for ${quotedList([...this.withoutLeadTime], "and")}, so goods are taken to come at once. If they do not, add a column "lead time", in days.`,
      );
    for (const words of this.unusedColumns)
      log.warn("not-for-reorder", "", `the files' ${words} is for a single decision, and is not used in reordering.`);
  }
}

const NO_STOCK =
  'no stock is given, so every product is taken to have none. Add a file of counts, or a column "on hand".';

/**
 * What {@link planOrders} asks of `reorder`, for a program that wants to change it first. Days become periods: a shelf
 * life rounds down, to 1 at least, and lead times, reviews and due dates round up.
 *
 * @throws `QuestionError` if the files as a whole leave a question open. One about a product holds back only that one.
 * @throws `InputError` if there is no price list or no history, or a setting cannot be used in reordering.
 *
 * @example
 * ```ts
 * import { read, reorderRequestOf } from "skpmc/tables";
 *
 * const dataset = read([
 *   { name: "prices.csv", role: "prices", data: "sku,supplier,cost,selling price,lead time\nMUG,Alder,3,7.5,10" },
 *   { name: "sales.csv", role: "history", data: "week,sku,sold\n2026-03-02,MUG,9\n2026-03-09,MUG,7\n2026-03-16,MUG,8" },
 * ]);
 * console.log(reorderRequestOf(dataset).request.products[0].items[0].leadTime); // → 2
 * ```
 */
export function reorderRequestOf(dataset: Dataset, given: Settings = {}): OrderRequest {
  const settings = checkSettings(given);
  refuseUnusedSettings(settings);
  const log = new Log(settings.answers);
  log.diagnostics.push(...dataset.diagnostics);
  const unread = errorOf(log.diagnostics);
  if (unread) throw unread;
  const { review = REVIEW_DAYS, holdingRate, limits } = settings;
  checkDataset(dataset, settings);
  const periods = periodsOf(dataset.demand, settings.from, log);
  if (!periods) throw errorOf(log.diagnostics);
  const readable = dataset.products.filter(({ diagnostics }) => !diagnostics.some(isBlocking));
  if (readable.length > 0 && !readable.some(({ values }) => hasStakes(valuesOf(values, settings))))
    throw new InputError("", NO_STAKES, "no-selling-price");
  const isCounted = ({ values }: Product): boolean => valuesOf(values, settings).onHand !== undefined;
  const hasCounts = dataset.products.some(isCounted);
  const converter = new ProductConverter(dataset, settings, periods);
  const products: ReorderProduct[] = [];
  const productDiagnostics = dataset.products.map((product) => {
    if (product.diagnostics.some(isBlocking)) return product.diagnostics;
    const own = log.fork();
    const converted = own.attempt(() => converter.convert(product, own));
    if (converted && !own.diagnostics.some(isBlocking)) products.push(converted);
    if (hasCounts && !isCounted(product)) own.warn("no-stock", "", "it has no stock count, and is taken to have none.");
    return [...product.diagnostics.filter(({ code }) => code !== "no-stock-row"), ...own.diagnostics];
  });
  converter.warn(log);
  if (!hasCounts) log.warn("no-stock", "", NO_STOCK);
  const request = {
    suppliers: converter.suppliersOf(products),
    products,
    review: Math.max(1, periods.atLeast(checkNumber(review, DAYS, "settings", "review"))),
    holdingRate: holdingRate && checkNumber(holdingRate, HOLDING_RATE, "settings", "holdingRate"),
    every: periods.every,
    today: periods.today,
    limits: limits?.budget === undefined ? undefined : { budget: limits.budget },
  };
  return { request, diagnostics: log.diagnostics, productDiagnostics };
}
