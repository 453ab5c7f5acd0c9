/** A list of numbers: an array or a typed array. `Float64Array` is read without conversion. */
export type Numbers = ArrayLike<number>;

/** Consecutive periods, oldest first. `null` or NaN is a missing one, and keeps its place. */
export type Series = ArrayLike<number | null>;

/** The cost and the fee from the quantity `from` on. An absent one stays as it was. */
export interface PriceBreak {
  readonly from: number;
  readonly cost?: number;
  readonly fixedCost?: number;
}

export interface Item {
  readonly name?: string;
  /** Per unit; negative is a profit. */
  readonly cost: number;
  /** The load that one unit adds. Default 1. */
  readonly weight?: number;
  /** A quantity that must be taken; not a minimum order. Default 0. */
  readonly min?: number;
  /** Default: no limit, which `null` and `Infinity` also mean. */
  readonly max?: number | null;
  /** Whether the quantity must be whole. Default false. */
  readonly integer?: boolean;
  /** The quantity is 0, or at least this. Default 0. */
  readonly minOrder?: number;
  /** Paid once if the quantity is above 0, as a delivery fee is. Default 0. */
  readonly fixedCost?: number;
  /** In rising order of `from`. */
  readonly priceBreaks?: readonly PriceBreak[];
  /** Whether a break's cost is only for the units beyond its `from`, and not for the whole order. Default false. */
  readonly incremental?: boolean;
  /** In place of `weight`: each unit taken draws its own weight from this. */
  readonly randomWeight?: Capacity;
}

/**
 * Items as columns, which is the fastest form. Any column of numbers or flags except `cost` may be a single value for
 * all items.
 */
export interface ItemColumns {
  readonly name?: readonly string[];
  readonly cost: Numbers;
  /** In a list, an item that has a random weight has null or 0. */
  readonly weight?: number | ArrayLike<number | null>;
  readonly min?: number | Numbers;
  readonly max?: number | null | ArrayLike<number | null>;
  /** In a list, 1 and 0 stand for true and false too. */
  readonly integer?: boolean | ArrayLike<boolean | number>;
  readonly minOrder?: number | Numbers;
  readonly fixedCost?: number | Numbers;
  readonly priceBreaks?: readonly (readonly PriceBreak[] | null)[];
  readonly incremental?: boolean | ArrayLike<boolean | number>;
  readonly randomWeight?: readonly (Capacity | null)[];
}

export interface Limits {
  readonly minLoad?: number;
  readonly maxLoad?: number;
  /** The least probability that the load meets the capacity. */
  readonly serviceLevel?: number;
  /** The least share of the capacity that is met, on average. */
  readonly fillRate?: number;
  /** The greatest probability that the load exceeds the capacity. */
  readonly overageRisk?: number;
}

/** Minimise `(1 − weight) × expected cost + weight × conditional value at risk`. */
export interface Risk {
  /** The bad outcomes are the worst `1 − level`. Above 0 and below 1. */
  readonly level: number;
  /** From 0 to 1. Default 1. */
  readonly weight?: number;
}

export type Family =
  | "poisson"
  | "poisson-gamma"
  | "zero-inflated-poisson-gamma"
  | "normal"
  | "lognormal"
  | "gamma"
  | "exponential"
  | "empirical";

type MeanAndSd = { readonly mean: number; readonly sd: number };
type ShapeAndRate = { readonly shape: number; readonly rate: number };

/** The random amount that the load should match: often a demand. */
export type Capacity =
  | ({
      readonly type: "poisson-gamma" | "negative-binomial";
      /** The paper's form: `values[j]` takes the probability of the count j. */
      readonly values?: Numbers;
    } & (ShapeAndRate | MeanAndSd | { readonly size: number; readonly prob: number }))
  | { readonly type: "scenarios"; readonly values: Numbers; readonly probabilities?: Numbers }
  | { readonly type: "fixed"; readonly value: number }
  | { readonly type: "poisson"; readonly mean: number }
  | { readonly type: "binomial"; readonly trials: number; readonly prob: number }
  | ({ readonly type: "normal" } & MeanAndSd)
  | ({ readonly type: "lognormal" } & (MeanAndSd | { readonly meanlog: number; readonly sdlog: number }))
  | ({ readonly type: "gamma" } & (ShapeAndRate | MeanAndSd))
  | ({ readonly type: "exponential" } & ({ readonly mean: number } | { readonly rate: number }))
  | { readonly type: "uniform"; readonly min: number; readonly max: number }
  | { readonly type: "triangular"; readonly min: number; readonly mode: number; readonly max: number }
  | { readonly type: "mixture"; readonly parts: readonly Capacity[]; readonly probabilities: Numbers }
  | ({ readonly type: "history"; readonly values: Numbers } & FitOptions)
  | ({ readonly type: "forecast"; readonly values: Series } & ForecastOptions)
  | { readonly type: "sum"; readonly parts: readonly Capacity[] }
  | { readonly type: "compound"; readonly count: Capacity; readonly size: Capacity }
  /** `random` gives seeded uniform numbers between 0 and 1, both excluded. */
  | { readonly type: "sampler"; readonly draw: (random: () => number) => number };

export interface Problem {
  readonly $schema?: string;
  /** Copied to the solution. */
  readonly id?: string | number;
  readonly items: readonly Item[] | ItemColumns;
  readonly capacity: Capacity;
  /** Per unit by which the load falls short of the capacity. */
  readonly underageCost: number;
  /** Per unit by which the load exceeds the capacity; negative is what a leftover sells for. */
  readonly overageCost: number;
  /** Stock that is already there, and adds to the load at no cost. Default 0. */
  readonly onHand?: number;
  readonly limits?: Limits;
  readonly risk?: Risk;
  /** The room that a unit of load takes, where products share a limit on space. Default 1. */
  readonly unitSpace?: number;
}

export type Method = "exact" | "heuristic" | "monte-carlo";
export type Backend = "wasm" | "ts";

export interface Progress {
  /** The share of the work, or of the time limit, that is spent: 0 to 1. */
  readonly fraction: number;
  /** The cost of the best plan so far, in a search that has found one. */
  readonly objective?: number;
  /** The bound proved so far, in a search over whole items or terms. */
  readonly lowerBound?: number;
}

export interface BackendOptions {
  /** Default `"auto"`: the quicker of the two for the size of the work. */
  readonly backend?: Backend | "auto";
}

export interface SamplingOptions extends BackendOptions {
  readonly samples?: number;
  /** A whole number. Default 1. */
  readonly seed?: number;
  /** Called now and then during long work. What it throws ends the call. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface SolveOptions extends SamplingOptions {
  /** Default: exact, or Monte Carlo where the capacity can only be sampled. */
  readonly method?: Method;
  /** Seconds to spend on a search, or on Monte Carlo. Default 60. */
  readonly timeLimit?: number;
  /** The relative gap within which a plan of whole items or terms counts as proved. Default 1e-9. */
  readonly gap?: number;
  readonly replications?: number;
  /** The confidence level of the Monte Carlo interval. Default 0.95. */
  readonly confidence?: number;
}

export interface SimulateOptions extends SamplingOptions {
  /** The level of the value at risk. Default 0.95. */
  readonly level?: number;
}

export interface FitOptions {
  /** Default: the family of least AIC. */
  readonly family?: Family;
  /** One flag for each value, meaning "at least this", as on a day that sold out. */
  readonly censored?: ArrayLike<boolean | number>;
  /** How many independent periods the capacity is the total of. Default 1. */
  readonly periods?: number;
}

export type Every = "day" | "week" | "month";

export interface Holiday {
  /** `YYYY-MM-DD`. */
  readonly date: string;
  /** The same in every year. */
  readonly name: string;
}

/** What a catalogue's histories have in common, from `learnCalendar`. It is plain JSON, to be passed on unchanged. */
export interface SharedCalendar {
  /** For each kind of period, the catalogue's demand over its mean. */
  readonly indices: readonly {
    readonly start: string;
    readonly every: Every;
    readonly values: readonly (number | null)[];
  }[];
}

export interface ForecastOptions {
  /** The first value's date, `YYYY-MM-DD`. */
  readonly start?: string;
  /** The spacing of the values. Default `"day"`. */
  readonly every?: Every;
  /** The length of a cycle, where there are no dates. */
  readonly season?: number;
  /** How many periods the order covers, closed ones included. Default 1. */
  readonly periods?: number;
  /** Periods between the history's end and the first that is covered. Default 0. */
  readonly skip?: number;
  /** One flag for each value, meaning "at least this", as on a day that sold out. */
  readonly censored?: ArrayLike<boolean | number>;
  /** What is known ahead, such as a promotion: a value for every period up to the last one covered. */
  readonly features?: Readonly<Record<string, Series>>;
  /** Those of the history and of the periods ahead, in any order. Needs `start`. */
  readonly holidays?: readonly Holiday[];
  /** What the catalogue shares, from `learnCalendar`. */
  readonly calendar?: SharedCalendar;
}
