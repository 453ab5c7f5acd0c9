// Replays the end of the history with the stock carried over, beside a spreadsheet's rule.
import { checkFields, checkNumber, wholeRange } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { counted, percent } from "../base/text.js";
import { datesOfSpan } from "../estimation/dates.js";
import { withKernel } from "../kernel/backends.js";
import type { Kernel } from "../kernel/kernel.js";
import { checkOptions } from "../spec/options.js";
import type { Capacity } from "../spec/problem.js";
import type {
  ReorderBacktest,
  ReorderBacktestOptions,
  ReorderProduct,
  ReorderRequest,
  ReplayScore,
} from "../spec/reorder.js";
import { decide } from "./decide.js";
import { Ledger } from "./ledger.js";
import { readShop } from "./request.js";
import { duration, money } from "./sentences.js";
import { cheapestOffer, type Product, type Shop, type Supplier } from "./shop.js";
import { cycleOf, type Row, recentSales, spreadsheetOrder, targetOf, USUAL_SERVICE } from "./spreadsheet.js";

const MOST_REVIEWS = 26;
/** The periods of recent sales that the spreadsheet averages. */
const RECENT = { day: 56, week: 13, month: 12 };
/** Costs within this share of each other count as the same. */
const SAME = 0.02;

/** A product with a history. Periods count from the request's period 0, so those of the history are below 0. */
class Replayed {
  readonly product: Product;
  readonly values: Float64Array;
  readonly skip: number;
  private readonly given: ReorderProduct;
  private readonly demand: Extract<Capacity, { type: "forecast" }>;

  constructor(product: Product, given: ReorderProduct, demand: Replayed["demand"]) {
    this.product = product;
    this.given = given;
    this.demand = demand;
    this.values = Float64Array.from(demand.values, (value) => value ?? Number.NaN);
    this.skip = demand.skip ?? 0;
  }

  private indexOf(period: number): number {
    return this.values.length + this.skip + period;
  }

  soldIn(period: number): number {
    return this.values[this.indexOf(period)] || 0;
  }

  before(period: number): Float64Array {
    return this.values.subarray(0, Math.max(0, this.indexOf(period)));
  }

  /** As it would have been asked for. An order that must wait for its supplier's review arrives that much later. */
  at(period: number, waitOf: (supplier: Supplier) => number): ReorderProduct {
    const { given, demand, product } = this;
    const values = this.before(period);
    const censored = demand.censored && Array.prototype.slice.call(demand.censored, 0, values.length);
    return {
      ...given,
      demand: { ...demand, values, censored, skip: Math.max(0, this.indexOf(period) - values.length) },
      items: product.offers.map(({ index, leadTime, supplier }) => ({
        ...given.items[index],
        leadTime: leadTime + waitOf(supplier),
      })),
    };
  }
}

function replay(
  kernel: Kernel,
  request: ReorderRequest,
  shop: Shop,
  replayed: readonly Replayed[],
  span: { readonly first: number; readonly periods: number; readonly recent: number },
): ReplayScore[] {
  const products = replayed.map(({ product }) => product);
  const rowAt = (index: number, period: number): Omit<Row, "position"> => ({
    product: products[index],
    offer: cheapestOffer(products[index]),
    ...recentSales(replayed[index].before(period).subarray(-span.recent)),
  });
  const stocks = products.map((_, index) => Math.ceil(targetOf(rowAt(index, span.first))));
  const [ours, theirs] = [new Ledger(products, stocks), new Ledger(products, stocks)];
  const indices = new Map(products.map(({ id }, index) => [id, index]));
  const indicesOf = shop.suppliers.map((): number[] => []);
  for (const [index, product] of products.entries()) indicesOf[cheapestOffer(product).supplier.index].push(index);
  const nextOrders = shop.suppliers.map(() => 0);
  for (let t = 0; t < span.periods; t++) {
    const period = span.first + t;
    const waitOf = ({ review }: Supplier): number => (review - (t % review)) % review;
    const due = shop.suppliers.filter((supplier) => waitOf(supplier) === 0);
    if (due.length > 0) {
      const asked = replayed.map((one, index) => ({ ...one.at(period, waitOf), ...ours.stockOf(index) }));
      const then = readShop({ ...request, products: asked, limits: undefined, today: undefined }, kernel);
      const all = decide(kernel, then).basket.quantities();
      then.products.forEach(({ id }, planned) => {
        const index = indices.get(id) ?? 0;
        for (const offer of products[index].offers)
          if (waitOf(offer.supplier) === 0) ours.order(index, offer, all[planned][offer.index]);
      });
    }
    for (const supplier of due.filter(({ index }) => nextOrders[index] <= t)) {
      const own = indicesOf[supplier.index];
      const rows = own.map((index) => {
        const { onHand, onOrder } = theirs.stockOf(index);
        return { ...rowAt(index, period), position: onOrder.reduce((sum, { quantity }) => sum + quantity, onHand) };
      });
      const cycle = cycleOf(supplier, rows);
      const quantities = spreadsheetOrder(supplier, rows, cycle);
      if (quantities.some((quantity) => quantity > 0)) nextOrders[supplier.index] = t + cycle;
      for (const [i, quantity] of quantities.entries()) theirs.order(own[i], rows[i].offer, quantity);
    }
    for (const ledger of [ours, theirs]) ledger.close((index) => replayed[index].soldIn(period));
  }
  return [ours.score(), theirs.score()];
}

function verdictOf(ours: ReplayScore, theirs: ReplayScore, over: string): string {
  const saved = theirs.cost - ours.cost;
  const share = theirs.cost > 0 ? ` (${percent(Math.abs(saved) / theirs.cost, 2)})` : "";
  const cost =
    Math.abs(saved) <= SAME * theirs.cost
      ? "about the same as"
      : `${money(Math.abs(saved))}${share} ${saved > 0 ? "less" : "more"} than`;
  const met = `${percent(ours.fillRate)} of the demand against its ${percent(theirs.fillRate)}`;
  return `Over the last ${over}, these orders would have cost ${cost} the spreadsheet's rule, and met ${met}.`;
}

function notesOf(shop: Shop, replayed: readonly Replayed[]): string[] {
  const left = shop.entries.length - replayed.length;
  return [
    "The sales stand for the demand, so what was lost while a product was sold out is not seen.",
    left > 0 && `The replay leaves out ${counted(left, "product")} with an error or no history.`,
    shop.budget < Infinity && "The budget is for today alone, so the replay has none.",
    replayed.some(({ product }) => product.margin === 0) &&
      "A lost sale costs nothing where there is no selling price, so compare the fill rates too.",
  ].filter((note) => note !== false);
}

/**
 * Replays the end of the products' histories. At each review {@link reorder} sees only the past, and its stock is
 * carried over; a spreadsheet's rule does the same from the same stock. It takes one plan's time for each review.
 *
 * @throws {InputError} As `reorder` does; and if no product has a `forecast` with a history long enough to replay.
 * @example
 * ```ts
 * import { backtestReorder } from "skpmc";
 *
 * const values = Array.from({ length: 80 }, (_, week) => 6 + ((week * 7) % 5));
 * const demand = { type: "forecast", values, start: "2025-01-06", every: "week" } as const;
 * const items = [{ supplier: "Alder", cost: 3, integer: true }];
 * const { verdict } = backtestReorder({
 *   suppliers: [{ name: "Alder", leadTime: 1, fixedCost: 10 }],
 *   products: [{ id: "MUG", demand, items, sellingPrice: 7.5 }],
 * });
 * console.log(verdict);
 * ```
 */
export function backtestReorder(request: ReorderRequest, options: ReorderBacktestOptions = {}): ReorderBacktest {
  const { last, ...rest } = checkFields(options, ["backend", "last"], "options");
  return withKernel(checkOptions(rest, ["backend"]).backend, Infinity, (kernel, notes) => {
    const shop = readShop(request, kernel);
    const replayed = shop.entries.flatMap((entry, index) => {
      const given = request.products[index];
      return "error" in entry || given.demand.type !== "forecast" ? [] : [new Replayed(entry, given, given.demand)];
    });
    const length = replayed.reduce((most, { values }) => Math.max(most, values.length), 0);
    if (length < 4)
      throw new InputError(
        "products",
        "found none with a history of 4 periods or more, so there is nothing to replay.",
      );
    const review = shop.suppliers.reduce((least, { review }) => Math.min(least, review), Infinity);
    const periods =
      last === undefined
        ? Math.min(length >> 2, MOST_REVIEWS * review)
        : checkNumber(last, wholeRange(1, length - 1), "options", "last");
    const first = -replayed.reduce((least, { skip }) => Math.min(least, skip), Infinity) - periods;
    const { timeline, every } = shop;
    const recent = RECENT[every ?? "week"];
    const [reorder, spreadsheet] = replay(kernel, request, shop, replayed, { first, periods, recent });
    return {
      reorder,
      spreadsheet,
      rule:
        `Order from each supplier as often as its fee and minimum make worthwhile, up to the mean sales of the last ${duration(recent, every)} ` +
        `over the lead time and that cycle, plus safety stock for ${percent(USUAL_SERVICE)} service or the promised level.`,
      verdict: verdictOf(reorder, spreadsheet, duration(periods, every)),
      periods,
      products: replayed.length,
      ...datesOfSpan(timeline, first, periods),
      notes: [...notes, ...notesOf(shop, replayed)],
    };
  });
}
