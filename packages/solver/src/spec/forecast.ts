import type { InputError } from "../base/input-error.js";
import type { BackendOptions, Capacity, ForecastOptions, Series, SolveOptions } from "./problem.js";

/** One product's past demand, with what to forecast. */
export interface ForecastHistory extends ForecastOptions {
  readonly values: Series;
}

/** Each but `backend` is the default for the histories that lack their own. */
export interface ForecastAllOptions
  extends BackendOptions,
    Pick<ForecastOptions, "periods" | "skip" | "holidays" | "calendar"> {}

/** A holiday, its eve, or a yearly peak, dip or closure that the history showed. */
export interface CalendarEvent {
  /** Of the period that holds it. */
  date: string;
  /** The holiday's name, "the eve of" it, or a rule such as "14 February" or "2 days before Easter". */
  name: string;
  /** Whether it comes from `holidays`. */
  named: boolean;
  /** The demand over what it would be without the event; 0 is closed. */
  factor: number;
}

export interface ForecastStep {
  date?: string;
  mean: number;
  /** The ends of a central 90% interval. */
  low: number;
  high: number;
}

/** One place in the cycle. */
export interface CyclePlace {
  /** "Monday", "January", or with `season` the place counted from the first value: "1". */
  name: string;
  /** Its demand over the level. The open places average 1, and a closed one has 0. */
  factor: number;
  closed: boolean;
}

export interface FeatureEffect {
  name: string;
  /** The least and the greatest value that it has had. */
  low: number;
  high: number;
  /** The demand at `high` over that at `low`: 1 where the history bears out no effect. */
  factor: number;
  /** Of a feature with two values, the one at which nothing is ever sold. */
  closedAt?: number;
}

export interface Forecast {
  /** The total of the covered periods, ready for a problem. */
  capacity: Capacity;
  mean: number;
  sd: number;
  /** The first and the last covered period, where there are dates. */
  from?: string;
  to?: string;
  /** One for each covered period. */
  steps: ForecastStep[];
  /** The demand of an average open period at the history's end, with each feature at its mean. */
  level: number;
  /** The level's change in one period. */
  drift: number;
  /** Monday to Sunday, January to December, or the places of `season`. Empty where there is no cycle. */
  cycle: CyclePlace[];
  /** The factors by which the time of year, and of the month, change the covered demand; 1 is no change. */
  timeOfYear: number;
  timeOfMonth: number;
  features: FeatureEffect[];
  /** Those in the covered periods, by date. */
  events: CalendarEvent[];
  /** How many covered periods lie in a yearly season with no sales. */
  offSeason: number;
  /** The first sale, if the zeros before it were left out. */
  launch?: { index: number; date?: string };
  /** How many zeros were taken for closures, besides those of closed places and features. */
  closures: number;
  notes: string[];
}

export interface BacktestOptions extends SolveOptions {
  /** How many periods at the history's end are replayed. Default: a quarter of the values. */
  readonly last?: number;
}

/** One of a kind for each way to order. */
export interface BacktestWays<T> {
  forecast: T;
  fit: T;
  /** As much as was sold in the latest known span that starts a whole number of cycles earlier. */
  repeat: T;
}

export interface BacktestScore {
  /** The total over all orders. */
  cost: number;
  /** The share of the orders that met the demand. */
  serviceLevel: number;
  /** The share of the demand that was met. */
  fillRate: number;
}

export interface BacktestResult extends BacktestScore {
  /** What the plans expected. */
  promised: BacktestScore;
}

export interface BacktestOrder {
  quantities: Float64Array;
  load: number;
  /** On the demand that came. */
  cost: number;
  underage: number;
  overage: number;
  promised: BacktestScore;
}

export interface BacktestSpan extends BacktestWays<BacktestOrder> {
  /** Of its first period, in `values`. */
  index: number;
  /** Its first and its last period, where there are dates. */
  from?: string;
  to?: string;
  demand: number;
  soldOut: boolean;
}

export interface Backtest extends BacktestWays<BacktestResult> {
  /** The spans that were scored, oldest first, each with its three orders. */
  spans: BacktestSpan[];
  /** How many were not scored. */
  unscored: number;
  notes: string[];
}

/** Each way's figures are those of all products' orders together. */
export interface CatalogueBacktest extends Omit<Backtest, "spans"> {
  /** In the order given. A product that cannot be replayed has its error, and counts in no figure. */
  products: (Backtest | InputError)[];
}
