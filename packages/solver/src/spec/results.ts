import type { Backend, Capacity, Family, Method } from "./problem.js";

/** Expected costs. */
export interface Costs {
  items: number;
  underage: number;
  overage: number;
  total: number;
}

/** What a plan achieves. */
export interface Figures {
  /** The total weight, what is on hand included; with random weights, its mean. */
  load: number;
  /** The sd of the total weight, in a problem with random weights. */
  loadSd?: number;
  /** The expected total cost; with `risk`, the mix that is minimised. */
  objective: number;
  costs: Costs;
  /** E(capacity − load)⁺. */
  expectedUnderage: number;
  /** E(load − capacity)⁺. */
  expectedOverage: number;
  /** P(capacity ≤ load). */
  serviceLevel: number;
  /** 1 − expectedUnderage / E capacity. */
  fillRate: number;
  /** P(capacity < load). */
  overageRisk: number;
  /** With `risk` only: the mean total cost of the worst `1 − level` of outcomes. */
  conditionalValueAtRisk?: number;
}

/** The proof for divisible items; with whole items or terms, that of the relaxation. */
export interface Certificate {
  /** A price of load at which every cheaper item is at its `max` and every dearer one at its `min`. */
  price: number;
  /** All such prices; `null` is an open end. */
  priceRange: [low: number | null, high: number | null];
  /** 1: every item at its `min`. 2: at its `max`. 3: one item between its bounds. 4: some at each bound. */
  case: 1 | 2 | 3 | 4;
  /** In case 3, the index of the item between its bounds. */
  marginalItem: number | null;
}

/** A confidence interval for the true optimum. */
export interface Estimate {
  lower: number;
  upper: number;
  confidence: number;
  samples: number;
  replications: number;
  seed: number;
}

interface SolutionBase {
  id?: string | number;
  method: Method;
  backend: Backend;
  /** Warnings, as sentences. */
  notes: string[];
}

export interface PlanSolution extends SolutionBase, Figures {
  /** `optimal` is proved within `gap`; `feasible` is a plan that is not proved. */
  status: "optimal" | "feasible";
  /** In input order. */
  quantities: Float64Array;
  /** A proved bound on the optimum. Absent for Monte Carlo. */
  lowerBound?: number;
  /** `(objective − lowerBound) / max(1, abs(objective))`. Absent for Monte Carlo. */
  gap?: number;
  /** Absent for Monte Carlo, and with random weights. */
  certificate?: Certificate;
  /** Monte Carlo only. */
  estimate?: Estimate;
}

export interface NoPlanSolution extends SolutionBase {
  /** `unknown`: the search stopped before it found a plan or proved that there is none. */
  status: "infeasible" | "unbounded" | "unknown";
  reason: string;
}

export type Solution = PlanSolution | NoPlanSolution;

/** A bound or a limit that a plan breaks. */
export interface Violation {
  /** The place of the rule in the problem, such as `items[2].max` or `limits.serviceLevel`. */
  path: string;
  message: string;
}

export interface Evaluation extends Figures {
  violations: Violation[];
  /** The standard error of `objective`, for a capacity that can only be sampled. */
  standardError?: number;
  notes: string[];
}

/** Bin i holds `counts[i]` draws, from `edges[i]` to `edges[i + 1]`. */
export interface Histogram {
  edges: number[];
  counts: number[];
}

/** The distribution of a plan's total cost. */
export interface Simulation {
  mean: number;
  sd: number;
  /** The standard error of `mean`. */
  standardError: number;
  /** The least cost that a share `level` of the draws stay within. */
  valueAtRisk: number;
  /** The mean cost of the worst `1 − level` of the draws. */
  conditionalValueAtRisk: number;
  serviceLevel: number;
  histogram: Histogram;
  level: number;
  samples: number;
  seed: number;
  backend: Backend;
  notes: string[];
}

/** Points to join with straight lines, in order of load; a step is two points at one load. */
export interface PriceCurve {
  load: number[];
  price: number[];
}

/** The least expected cost at each load, in its three parts. */
export interface CostCurve {
  load: number[];
  items: number[];
  underage: number[];
  overage: number[];
  total: number[];
}

export interface Curves {
  /** What one more unit of load costs. */
  supply: PriceCurve;
  /** What one more unit of load is worth. */
  value: PriceCurve;
  cost: CostCurve;
}

/** Why a plan is best; with whole items or terms, why the relaxation's is. */
export interface Explanation {
  price: number;
  /** `cost − price × weight` of each item. */
  reducedCosts: Float64Array;
  /** The cost at which each item starts to move. Infinite (`null` in JSON) where no cost would move it. */
  breakEvenCosts: Float64Array;
  /** The saving over the plan made for the mean capacity. */
  valueOfStochasticSolution: number;
  /** The saving if the capacity were known before the plan is made. */
  valueOfPerfectInformation: number;
  curves: Curves;
  notes: string[];
}

export interface Candidate {
  /** `fixed` is the fit of a constant history. */
  family: Family | "fixed";
  capacity: Capacity;
  logLikelihood: number;
  aic: number;
}

export interface Fit {
  /** Ready for a problem. */
  capacity: Capacity;
  family: Family | "fixed";
  logLikelihood: number;
  /** Best first. */
  candidates: Candidate[];
  notes: string[];
}
