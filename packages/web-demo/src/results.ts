// What the worker finds, reduced to what the page draws.
import type { Backend, Curves, PlanSolution, Simulation } from "@skpmc/solver";
import type { CapacitySummary } from "@skpmc/solver/report";

export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly detail: string;
}

/** What the top card says of any result. */
export interface Summary {
  readonly status: string;
  readonly isProved: boolean;
  /** With every digit: the expected cost, or what the orders come to if stock keeps. */
  readonly objective: number;
  readonly figures: readonly Figure[];
  readonly why: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** The dates that it is for. */
  readonly span?: string;
}

export interface Bins {
  readonly edges: readonly number[];
  readonly shares: readonly number[];
  /** Whether the values are counts, each in the middle of a unit. */
  readonly isWhole: boolean;
}

export interface Take {
  readonly label: string;
  /** The tier and the fee that its terms give. */
  readonly terms?: string;
  /** Absent on the row that sums the smaller items. */
  readonly quantity?: number;
  readonly load: number;
  readonly cost: number;
}

/** One product's single decision. */
export interface Report {
  readonly solution: Pick<PlanSolution, "load" | "loadSd" | "costs" | "serviceLevel" | "certificate">;
  readonly onHand: number;
  /** Whether the curves are of another problem, with items split and terms averaged. */
  readonly isRelaxed: boolean;
  /** Whether a limit or the risk may hold the plan away from where it would be. */
  readonly isHeld: boolean;
  readonly takes: readonly Take[];
  readonly curves: Curves | undefined;
  readonly capacity: CapacitySummary & Bins;
  readonly simulation: Simulation;
}

/** One way to buy one product. */
export interface OrderRow {
  readonly product: number;
  readonly item: number;
  readonly code: string;
  readonly name: string;
  /** Tells apart a product's offers from one supplier. */
  readonly offer?: string;
  readonly stock?: number;
  readonly onOrder?: number;
  /** Units in a pack. */
  readonly pack: number;
  /** In packs: the plan's, and what is to be ordered after any change by hand. */
  readonly planned: number;
  readonly quantity: number;
  readonly value: number;
  readonly caution?: string;
}

export interface SupplierOrder {
  readonly name: string;
  /** Why it gets this order, and how the order stands to its terms. */
  readonly sentences: readonly string[];
  readonly goods: number;
  readonly fee: number;
  readonly due?: string;
  readonly rows: readonly OrderRow[];
}

export interface OrderBook {
  readonly suppliers: readonly SupplierOrder[];
  readonly unplanned: readonly { readonly code: string; readonly name: string; readonly reason: string }[];
  /** What the changes by hand cost, and then each term that they break. Empty if there are none. */
  readonly changes: readonly string[];
}

export interface Result {
  readonly summary: Summary;
  readonly report?: Report;
  readonly book?: OrderBook;
}

export type Values = readonly (number | null)[];

/** The end of a history and the periods ahead, on one axis. */
export interface ForecastReport {
  readonly names: readonly string[];
  readonly sold: Values;
  readonly soldOut: Values;
  readonly holidays: Values;
  readonly mean: Values;
  readonly low: Values;
  readonly high: Values;
  readonly description: string;
  readonly findings: readonly string[];
}

export interface FitReport extends Bins {
  /** The capacity over the periods to cover, in words. */
  readonly description: string;
  /** Of one period, as `shares` is. */
  readonly probabilities: readonly number[];
  readonly notes: readonly string[];
}

export interface DemandReport {
  readonly fit?: FitReport;
  readonly forecast?: ForecastReport;
  /** A typed list as it was read, in words. */
  readonly scenarios?: string;
}

export interface StockReport {
  readonly names: readonly string[];
  readonly stock: Values;
  readonly onOrder: Values;
  readonly ordered: Values;
  readonly description: string;
}

/** A product that is opened among the orders. */
export interface ProductReport {
  readonly product: number;
  readonly sentences: readonly string[];
  readonly forecast?: ForecastReport;
  readonly stock?: StockReport;
  readonly report?: Report;
}

export interface BacktestReport {
  readonly verdict: string;
  /** The first row has the headers. Absent while it runs, or if it could not. */
  readonly table?: readonly (readonly string[])[];
  readonly notes?: readonly string[];
}

export interface RaceResult {
  /** Of one solve; absent for a backend that cannot run here. */
  readonly milliseconds?: Partial<Record<Backend, number>>;
  readonly verdict: string;
}
