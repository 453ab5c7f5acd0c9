// When all weights (or all costs) are multiples of a common step, so is every plan's load (or cost). That tightens the
// relaxation's bound.
import { commonStep } from "../../math/common-step.js";
import { toleranceAt } from "../../math/tolerance.js";
import type { Incumbent } from "../incumbent.js";
import type { BreakSolution, WholePlan } from "./break-solution.js";
import type { Candidates } from "./candidates.js";
import type { ResidualCost } from "./residual-cost.js";

const FEW_ROWS = 16;

/** A relaxation's price, and its load as a shift from the base plan's. */
export interface Crossing {
  readonly price: number;
  readonly shift: number;
}

/** The least extra cost of rounding a relaxation's load up or down to a multiple of `grid`. */
export function costOfGrid(residual: ResidualCost, { price, shift }: Crossing, grid: number): number {
  const least = residual.at(shift).cost;
  if (grid === 0 || least === Infinity) return 0;
  const costAt = (step: number): number => price * (step * grid - shift) + (residual.at(step * grid).cost - least);
  const step = Math.floor(shift / grid);
  return Math.max(0, Math.min(costAt(step), costAt(step + 1)));
}

/** Tightens the bound and the cutoff by the common steps of the candidates' weights and costs. */
export function useGrids(incumbent: Incumbent<WholePlan>, origin: BreakSolution, { rows }: Candidates): void {
  const { loadCost, items } = origin.model;
  if (loadCost.underage === 0 && loadCost.overage === 0 && !origin.residual.hasDivisible)
    incumbent.useCostStep(commonStep(items.cost, rows), origin.baseCost);
  // The step of a few rows is at least that of all, so if it proves nothing the pass over all can be skipped.
  const crossing = { price: origin.price, shift: origin.bestShift };
  const boundOn = (some: Int32Array): number =>
    origin.bound + costOfGrid(origin.residual, crossing, commonStep(items.weight, some));
  if (boundOn(rows.subarray(0, FEW_ROWS)) > incumbent.bound + toleranceAt(incumbent.bound, 0))
    incumbent.raiseBound(boundOn(rows));
}
