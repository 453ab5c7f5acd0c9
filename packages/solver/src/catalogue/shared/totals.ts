// A plan's totals: its expected cost, and its use of each thing that a shared limit can constrain.

import type { Point } from "../../distributions/distribution.js";
import { expectedCosts, type UnitCosts } from "../../model/expected-cost.js";
import type { FullModel } from "../../model/model.js";

export const COST = 0;
export const SPENT = 1;
export const SPACE = 2;
export const SHORTFALL = 3;

/** Indexed by the four constants above. Multipliers have the same layout, with 1 for the total that is minimised. */
export type Totals = number[];

export function noTotals(): Totals {
  return [0, 0, 0, 0];
}

export function addTo(sum: Totals, totals: Totals, times = 1): void {
  for (let k = 0; k < 4; k++) sum[k] += times * totals[k];
}

export function priced(multipliers: Totals, totals: Totals): number {
  return (
    multipliers[0] * totals[0] + multipliers[1] * totals[1] + multipliers[2] * totals[2] + multipliers[3] * totals[3]
  );
}

/** One total is at most `most`, within `slack`. */
export interface Constraint {
  readonly index: number;
  readonly most: number;
  readonly slack: number;
}

/** An item with no max, and the totals that each further unit of it adds. */
export interface Ray {
  readonly row: number;
  readonly weight: number;
  readonly totals: Totals;
}

export interface Product {
  readonly model: FullModel;
  readonly unitSpace: number;
  /** The product's cheapest ray, if its load has no upper limit. */
  readonly ray: Ray | undefined;
}

export function totalsAt({ model, unitSpace }: Product, load: number, spent: number, here: Point): Totals {
  const { underage, overage } = expectedCosts(model, here);
  return [spent + underage + overage, spent, unitSpace * load, here.shortfall];
}

/** The multiplier of the items' costs. It is kept above 0, so that cost still breaks ties. */
export function weightOfMoney(multipliers: Totals): number {
  return Math.max(multipliers[COST] + multipliers[SPENT], 1e-60);
}

/**
 * The underage and overage costs that turn a product's Lagrangian subproblem into an ordinary problem. The price of
 * space enters them because load = mean capacity − shortfall + excess.
 */
export function costsUnder({ model, unitSpace }: Product, multipliers: Totals): UnitCosts {
  const money = weightOfMoney(multipliers);
  const rent = multipliers[SPACE] * unitSpace;
  return {
    underageCost: (multipliers[COST] * model.underageCost + multipliers[SHORTFALL] - rent) / money,
    overageCost: (multipliers[COST] * model.overageCost + rent) / money,
  };
}
