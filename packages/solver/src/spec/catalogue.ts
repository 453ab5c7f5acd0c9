import type { Backend, Problem, SolveOptions } from "./problem.js";
import type { Figures } from "./results.js";

/** Limits on the totals of all products. */
export interface SharedLimits {
  /** The most that the items of all products may cost, fees included. */
  readonly budget?: number;
  /** The most room, as the sum of `unitSpace × load`; stock on hand takes room too. */
  readonly space?: number;
  /** The least share of all products' capacity that is met, on average. */
  readonly fillRate?: number;
}

export interface Catalogue {
  /** Each has a capacity with closed forms, and neither `risk` nor random weights. */
  readonly products: readonly Problem[];
  readonly limits?: SharedLimits;
}

export interface CatalogueOptions extends Pick<SolveOptions, "backend" | "timeLimit" | "gap" | "onProgress"> {
  /** Default: exact. */
  readonly method?: "exact" | "heuristic";
  /** Also find what a round step more of each shared limit saves, which takes one more search for each. */
  readonly savings?: boolean;
}

/** One product's part of a catalogue's plan. The proof is of the whole, so it has none of its own. */
export interface ProductPlan extends Figures {
  id?: string | number;
  quantities: Float64Array;
  notes: string[];
}

interface CatalogueSolutionBase {
  method: "exact" | "heuristic";
  backend: Backend;
  notes: string[];
}

export interface CataloguePlan extends CatalogueSolutionBase {
  /** `optimal` is proved within `gap`. */
  status: "optimal" | "feasible";
  /** In the products' order. */
  solutions: ProductPlan[];
  /** The sum of the expected costs. */
  objective: number;
  spent: number;
  space: number;
  fillRate: number;
  lowerBound: number;
  gap: number;
  /**
   * The shadow price of each shared limit: the saving for each unit of loosening. For `fillRate` a unit is 1, not 1%.
   */
  prices: { -readonly [Key in keyof SharedLimits]: number };
  /** With the option `savings`: a round step by which each shared limit might be loosened, and what that saves. */
  savings?: { -readonly [Key in keyof SharedLimits]: { step: number; saving: number } };
}

export interface NoCataloguePlan extends CatalogueSolutionBase {
  status: "infeasible" | "unbounded" | "unknown";
  reason: string;
}

export type CatalogueSolution = CataloguePlan | NoCataloguePlan;
