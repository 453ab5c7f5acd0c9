// The pricing subproblem of a product with whole items or terms. Solving it takes a search, so the plans found are kept
// as columns and tried first.

import { solveModel } from "../../methods/choose.js";
import type { SearchOptions } from "../../methods/incumbent.js";
import { ExpectedCost } from "../../model/expected-cost.js";
import { itemsOf, maxOf, minOf } from "../../model/items.js";
import type { FullModel } from "../../model/model.js";
import { isNoPlan, type NoPlan, type Plan } from "../../model/plan.js";
import { farLoad, rayOf } from "./ray.js";
import type { Symmetry } from "./symmetry.js";
import { costsUnder, type Product, priced, type Ray, type Totals, totalsAt, weightOfMoney } from "./totals.js";

/** With a continuous capacity every search finds a new plan, so past this many columns the worse half are dropped. */
const MOST_COLUMNS = 48;

export interface Column {
  readonly plan: Plan;
  readonly load: number;
  readonly totals: Totals;
}

export class DiscreteProduct implements Product {
  /** The totals of the column that `pick` last returned. */
  totals: Totals = [];
  private searched: { readonly multipliers: Totals; readonly least: number } | undefined = undefined;

  constructor(
    readonly model: FullModel,
    readonly unitSpace: number,
    readonly ray: Ray | undefined,
    private readonly symmetry: Symmetry,
    public columns: Column[] = [],
  ) {}

  /** Whether two products are identical, including the bounds that branching has added. */
  isLike(other: DiscreteProduct): boolean {
    const [mine, theirs] = [this.model.items, other.model.items];
    return (
      this.symmetry.equals(other.symmetry) &&
      mine.cost.every((_, row) => minOf(mine, row) === minOf(theirs, row) && maxOf(mine, row) === maxOf(theirs, row))
    );
  }

  columnOf(plan: Plan): Column {
    return {
      plan,
      load: plan.load,
      totals: totalsAt(this, plan.load, plan.itemCost, this.model.capacity.at(plan.load)),
    };
  }

  /** The index of the best known column under the multipliers. Also sets `totals`. */
  pick(multipliers: Totals): number {
    const { columns } = this;
    let [best, least] = [0, Infinity];
    for (let index = 0; index < columns.length; index++) {
      const value = priced(multipliers, columns[index].totals);
      if (value < least) [best, least] = [index, value];
    }
    this.totals = columns[best].totals;
    return best;
  }

  /** Adds the best plan under the multipliers to the columns, and returns a lower bound on any plan's priced value. */
  search(multipliers: Totals, options: SearchOptions): number | NoPlan {
    if (this.searched?.multipliers === multipliers) return this.searched.least;
    const model = { ...this.model, loadCost: new ExpectedCost(costsUnder(this, multipliers), this.model.capacity) };
    let plan = solveModel(model, options);
    if (isNoPlan(plan) && plan.status === "unbounded")
      plan = solveModel({ ...model, allowed: { ...model.allowed, high: farLoad(model) } }, options);
    if (isNoPlan(plan)) return plan;
    const { quantities, load, itemCost, margin = 0 } = plan;
    const column = this.columnOf({ quantities, load, itemCost });
    if (!this.columns.some(({ plan: known }) => known.load === load && known.itemCost === itemCost))
      this.columns.push(column);
    this.searched = { multipliers, least: priced(multipliers, column.totals) - margin * weightOfMoney(multipliers) };
    return this.searched.least;
  }

  /** Drops the worst columns if there are too many, which invalidates their indexes. */
  forgetWorst(multipliers: Totals): void {
    if (this.columns.length <= MOST_COLUMNS) return;
    this.columns.sort((a, b) => priced(multipliers, a.totals) - priced(multipliers, b.totals));
    this.columns.length = MOST_COLUMNS / 2;
  }

  withOverageCost(overageCost: number): DiscreteProduct {
    const model = { ...this.model, overageCost };
    return new DiscreteProduct(model, this.unitSpace, rayOf(model, this.unitSpace), this.symmetry);
  }

  /** The same product, with one item's quantity kept within further bounds. */
  within(row: number, least: number, most: number): DiscreteProduct {
    const { items } = this.model;
    const min = items.cost.map((_, each) => (each === row ? Math.max(least, minOf(items, row)) : minOf(items, each)));
    const max = items.cost.map((_, each) => (each === row ? Math.min(most, maxOf(items, row)) : maxOf(items, each)));
    const model = { ...this.model, items: itemsOf(items.given, { ...items, min, max }) };
    const columns = this.columns.filter(({ plan }) => plan.quantities[row] >= least && plan.quantities[row] <= most);
    const ray = this.ray && rayOf(model, this.unitSpace);
    return new DiscreteProduct(model, this.unitSpace, ray, this.symmetry, columns);
  }
}
