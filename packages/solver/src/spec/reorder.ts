// Reordering stock that keeps. Time is in periods, and now is the start of period 0.
import type { BackendOptions, Capacity, ForecastOptions, Item } from "./problem.js";

export interface Supplier {
  /** Unique in a request. */
  readonly name: string;
  /** An order placed now arrives at the start of this period. Default 0. */
  readonly leadTime?: number;
  /** Periods until the next chance to order from this supplier. Default: the request's. */
  readonly review?: number;
  /** The fee for a whole order. Default 0. */
  readonly fixedCost?: number;
  /** The value of goods from which the fee is waived. */
  readonly freeOver?: number;
  /** An order's goods are worth at least this. Default 0. */
  readonly minOrderValue?: number;
}

/** One way to buy a product. `weight` is the units of demand in one of it, and `min` and `max` are for one order. */
export interface ReorderItem extends Omit<Item, "randomWeight"> {
  /** The name of one of the request's suppliers. */
  readonly supplier: string;
  /** Default: the supplier's. */
  readonly leadTime?: number;
  /** The date due on an order form, as `YYYY-MM-DD`. Default: the first day of the period in which it arrives. */
  readonly due?: string;
}

/** An order that was placed and has not yet come. */
export interface OpenOrder {
  /** In units of demand. */
  readonly quantity: number;
  /** It arrives at the start of this period. */
  readonly due: number;
}

/** What is promised between a product's deliveries. Each is 0 or more, and below 1. */
export interface ServiceLimits {
  /** The least chance of not running out. */
  readonly serviceLevel?: number;
  /** The least share of the demand that is met. */
  readonly fillRate?: number;
}

export interface ReorderProduct {
  readonly id: string | number;
  readonly name?: string;
  /** The columns that an order form has in place of the id, such as `{ shop: "North", code: "MUG" }`. */
  readonly key?: Readonly<Record<string, string>>;
  /**
   * A `forecast`, whose history ends `skip` periods (default 0) before period 0. Or any capacity with closed forms,
   * which is then each period's, independently.
   */
  readonly demand: Capacity;
  readonly items: readonly ReorderItem[];
  /** Below 0 it is owed to customers, and is served first. Default 0. */
  readonly onHand?: number;
  readonly onOrder?: readonly OpenOrder[];
  /** The takings that are lost with a unit of demand. This or a limit is needed. */
  readonly sellingPrice?: number;
  /** For a unit left at a period's end. Default: `holdingRate` a year of the lowest unit price, which needs dates. */
  readonly holdingCost?: number;
  /** Periods in which a unit can be sold, counted from its arrival. Stock on hand counts as new. */
  readonly shelfLife?: number;
  readonly limits?: ServiceLimits;
}

export interface ReorderRequest {
  readonly suppliers: readonly Supplier[];
  readonly products: readonly ReorderProduct[];
  /** Periods until the next chance to order. Default 1. */
  readonly review?: number;
  /** What a year in stock costs, as a share of a unit's price. Default 0.25. */
  readonly holdingRate?: number;
  /** A period's length. Default: that of the forecasts, or a day with `today`. */
  readonly every?: ForecastOptions["every"];
  /** A date in period 0, as `YYYY-MM-DD`. Default: where the dated forecasts' histories end. */
  readonly today?: string;
  /** For every dated forecast that has none of its own. */
  readonly holidays?: ForecastOptions["holidays"];
  /** `budget` caps today's spending, fees included. */
  readonly limits?: { readonly budget?: number };
}

export type ReorderOptions = BackendOptions;

/** A period, with its first day where there are dates. */
export interface When {
  period: number;
  date?: string;
}

export interface OrderLine {
  /** The product's id. */
  product: string | number;
  /** The product's name, if it has one. */
  name?: string;
  /** An index into the product's items. */
  item: number;
  /** Of the item, as in packs. Above 0. */
  quantity: number;
  /** Of demand. */
  units: number;
  /** The line's total. */
  cost: number;
  arrives: When;
}

export interface PurchaseOrder {
  supplier: string;
  lines: OrderLine[];
  goods: number;
  fee: number;
  total: number;
}

/** Why a product is ordered as it is. The first five order something. */
export type ProductReason =
  | "needed"
  | "minimum"
  | "free-delivery"
  | "break"
  /** Fewer than would be best, for the budget. */
  | "cut"
  | "enough"
  /** It may run out before the next order, but today's would not be worth its supplier's terms. */
  | "waits"
  /** It would be ordered, but the budget does more good elsewhere. */
  | "budget"
  /** It may run out, but no order that its terms allow would earn its cost. */
  | "unprofitable"
  | "stopped"
  | "error";

export interface Delivery extends When {
  units: number;
  /** Whether it is of today's order, and not of an open one. */
  isNew: boolean;
}

export interface ReorderedProduct {
  id: string | number;
  name?: string;
  /** One for each item. */
  quantities: number[];
  reason: ProductReason;
  /** The reason in a buyer's words. */
  sentence: string;
  /** The demand expected in each period from 0, up to the earliest delivery of the next order. */
  demand: number[];
  /** The stock expected at the end of each of those periods, with today's order. */
  stock: number[];
  /** Open orders and today's, in order of arrival. */
  deliveries: Delivery[];
  /** The chance of running out before an order placed today can arrive. */
  riskBeforeDelivery: number;
  /** The chance of running out from then until the next order can arrive, with today's order. */
  riskBeforeNext: number;
  /** When the expected demand uses up the stock and the open orders, without today's order; absent if that is far off. */
  runsOut?: When;
  /** The one that was used, given or not. */
  holdingCost: number;
  /** From its forecast, and about a promise that cannot be kept. */
  notes: string[];
  /** Why it could not be planned. Its quantities are then 0, and its other lists are empty. */
  error?: { path: string; message: string };
}

/** Why a supplier gets an order or none. The first four order something. */
export type SupplierReason =
  | "needed"
  /** Raised to reach the minimum. */
  | "minimum"
  /** Raised to reach free delivery. */
  | "free-delivery"
  /** Smaller than would be best, for the budget. */
  | "cut"
  /** No product needs anything from it. */
  | "enough"
  /** What is needed is not yet worth the fee or the minimum. */
  | "waits"
  | "budget";

/** How an order's goods stand to a supplier's terms. */
export interface SupplierTotals {
  name: string;
  /** The value of today's goods; 0 with no order. */
  goods: number;
  /** What the goods lack of `minOrderValue`, if the supplier has one; 0 once it is reached. */
  toMinimum?: number;
  /** The same for `freeOver`. */
  toFreeDelivery?: number;
}

export interface ReorderedSupplier extends SupplierTotals {
  reason: SupplierReason;
  /** The reason in a buyer's words. */
  sentence: string;
  /** The value of what its products would order if it had no terms and there were no budget. */
  needed: number;
  review: number;
  /** With no order today, about when one is expected; absent if that is far off. */
  nextOrder?: When;
}

export interface Reorder {
  /** One for each supplier that gets one, in the suppliers' order. */
  orders: PurchaseOrder[];
  /** In the request's order. */
  products: ReorderedProduct[];
  /** In the request's order. */
  suppliers: ReorderedSupplier[];
  /** Of all orders, fees included. */
  total: number;
  /** The request's review and holding rate, or their defaults. The rate is absent if no product used it. */
  assumed: { review: number; holdingRate?: number };
  /** Period 0's first day and a period's length, where there are dates. */
  today?: string;
  every?: ForecastOptions["every"];
  notes: string[];
}

/** A product's quantities, as the buyer wants them. */
export interface QuantityChange {
  /** The product's id. */
  readonly product: string | number;
  /** One for each of its items. */
  readonly quantities: readonly number[];
}

export interface BrokenTerm {
  term: "integer" | "minOrder" | "min" | "max" | "minOrderValue" | "budget" | "serviceLevel" | "fillRate";
  product?: string | number;
  item?: number;
  supplier?: string;
  sentence: string;
}

export interface PricedOrders {
  /** All orders, with the changes. */
  orders: PurchaseOrder[];
  suppliers: SupplierTotals[];
  total: number;
  /** How much more than the plan's they are expected to cost in the long run. It can be below 0 if a term is broken. */
  extraCost: number;
  /** One for each change: its own part of the extra cost, without suppliers' fees, and its stock with the change. */
  products: (Pick<ReorderedProduct, "id" | "quantities" | "stock" | "deliveries" | "riskBeforeNext"> & {
    extraCost: number;
  })[];
  broken: BrokenTerm[];
}

/** A plan that remembers its forecasts, so that changes to it are priced quickly. */
export interface ReorderDraft {
  readonly plan: Reorder;
  /** The plan with these changes; each call starts from the plan again. */
  price(changes: readonly QuantityChange[]): PricedOrders;
}

export interface ReorderBacktestOptions extends ReorderOptions {
  /** How many periods at the history's end are replayed. Default: a quarter of them, and 26 reviews at most. */
  readonly last?: number;
}

export interface ReplayScore {
  /** Fees, holding, waste, lost margins, and whatever was paid above a product's lowest unit price. */
  cost: number;
  /** The share of the demand that was met. */
  fillRate: number;
  /** The value of the stock at a period's end, on average, at the lowest unit prices. */
  averageStock: number;
  /** How many purchase orders were placed. */
  orders: number;
}

export interface ReorderBacktest {
  reorder: ReplayScore;
  spreadsheet: ReplayScore;
  /** The spreadsheet's rule, in a sentence. */
  rule: string;
  verdict: string;
  /** How many periods and products were replayed. */
  periods: number;
  products: number;
  /** The first and the last period replayed, where there are dates. */
  from?: string;
  to?: string;
  notes: string[];
}
