// The LP relaxation. Each item's cost is replaced by its lower convex envelope, and each segment ("step") of an
// envelope becomes an ordinary divisible item.
import { LARGEST_NUMBER } from "../../base/check.js";
import { newColumn } from "../../base/column.js";
import { Sum } from "../../math/sum.js";
import { tooFarApart } from "../../model/figures.js";
import { type Items, itemsOf, weightOf } from "../../model/items.js";
import { mismatchCost } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import { type BoundedPlan, isNoPlan, type NoPlan } from "../../model/plan.js";
import { solveContinuous } from "../continuous/continuous.js";
import { FROM, PIECE, type PieceTable, SLOPE, TO } from "./piece-table.js";

/** Slopes this close, relative to their size, make one step, so that an item's steps are never taken out of order. */
const SAME_SLOPE = 1e-14;
const ZERO = /* @__PURE__ */ Float64Array.of(0);

export class Envelope {
  /** The steps as items. An extra weightless item at the end carries the cost of the items' least quantities. */
  readonly steps: Items;
  /** The stock, and the load of the items' least quantities. */
  readonly leastLoad: number;
  /** Each item's least quantity, and the step after its last. */
  readonly least: Float64Array;
  readonly stepEnd: Int32Array;
  /** The quantity at which each step ends. */
  readonly reach: Float64Array;
  private readonly slopes: Float64Array;
  private readonly costs: Float64Array;
  private count = 0;

  constructor({ items, onHand }: Pick<Model, "items" | "onHand">, table: PieceTable) {
    const most = 2 * table.pieceCount - items.count + 1;
    this.least = newColumn(items.count);
    this.stepEnd = new Int32Array(items.count);
    this.reach = newColumn(most);
    this.slopes = newColumn(most);
    this.costs = newColumn(most);
    const load = new Sum(onHand);
    const cost = new Sum();
    for (let row = 0; row < items.count; row++) {
      const least = table.cells[table.first[row] + FROM];
      const leastCost = this.wrap(table, row, least);
      this.least[row] = least;
      this.stepEnd[row] = this.count;
      if (least === 0) continue;
      load.add(weightOf(items, row) * least);
      cost.add(leastCost);
    }
    this.leastLoad = load.value;
    this.steps = this.asItems(items, cost.value);
  }

  /**
   * Builds an item's envelope from the ends of its pieces, by Andrew's monotone chain. Returns the cost of its least
   * quantity.
   */
  private wrap(table: PieceTable, row: number, least: number): number {
    const { reach, slopes, costs, count: firstStep } = this;
    const { cells } = table;
    const leastCost = table.costOn(table.first[row], least);
    let count = firstStep;
    for (let piece = table.first[row]; piece < table.end[row]; piece += PIECE)
      for (let side = FROM; side <= TO; side++) {
        const quantity = cells[piece + side];
        if (quantity === least || (side === TO && quantity === cells[piece + FROM])) continue;
        const cost = table.costOn(piece, quantity);
        if (count > firstStep && quantity === reach[count - 1]) {
          if (cost >= costs[count - 1]) continue;
          count--;
        }
        for (; ; count--) {
          const start = count > firstStep ? reach[count - 1] : least;
          // Written this way, a step along a piece gets exactly the piece's slope, even if the piece has no upper end.
          const above = table.costOn(piece, start) - (count > firstStep ? costs[count - 1] : leastCost);
          const slope = cells[piece + SLOPE] + above / (quantity - start);
          if (count > firstStep && slope - slopes[count - 1] <= SAME_SLOPE * Math.abs(slope)) continue;
          reach[count] = quantity;
          costs[count] = cost;
          slopes[count++] = slope;
          break;
        }
      }
    this.count = count;
    return leastCost;
  }

  private asItems(items: Items, leastCost: number): Items {
    const { count, reach, slopes } = this;
    const weight = newColumn(count + 1);
    const max = newColumn(count + 1);
    const min = leastCost === 0 ? ZERO : newColumn(count + 1).fill(1, count);
    for (let row = 0, step = 0; row < items.count; row++)
      for (let start = this.least[row]; step < this.stepEnd[row]; start = reach[step++]) {
        if (!(Math.abs(slopes[step]) <= LARGEST_NUMBER)) throw tooFarApart();
        weight[step] = weightOf(items, row);
        max[step] = reach[step] - start;
      }
    if (Math.abs(leastCost) > LARGEST_NUMBER) throw tooFarApart();
    slopes[count] = leastCost;
    max[count] = leastCost === 0 ? 0 : 1;
    const cost = slopes.subarray(0, count + 1);
    // A step is no row of the given items, so it must not look there for a name.
    return itemsOf({}, { cost, weight, min, max, integer: undefined, further: undefined });
  }

  firstStepOf(row: number): number {
    return row > 0 ? this.stepEnd[row - 1] : 0;
  }

  /** The model whose items are the steps. */
  modelFor<Full extends Model>(model: Full): Full {
    return { ...model, items: this.steps, onHand: this.leastLoad };
  }
}

/** The relaxation's plan. Its `itemCost` is on the envelopes; all items but the marginal one are on their true cost. */
export interface Relaxation extends BoundedPlan {
  readonly envelope: Envelope;
  readonly loadCost: number;
  readonly bound: number;
  /** Where the marginal item's step starts and ends, and what the quantity taken costs on it. */
  readonly step: { readonly from: number; readonly to: number; readonly cost: number } | undefined;
}

/** Solves the relaxation. The reason in a `NoPlan` refers to steps and not to items, so do not show it to the user. */
export function relax(model: Model, table: PieceTable): Relaxation | NoPlan {
  const envelope = new Envelope(model, table);
  const plan = solveContinuous(envelope.modelFor(model));
  if (isNoPlan(plan)) return plan;
  const { least, stepEnd, reach, steps } = envelope;
  const { quantities: taken, load, itemCost } = plan;
  const { price, priceRange, marginalItem: marginalStep } = plan.certificate;
  const quantities = new Float64Array(least.length);
  let marginalItem: number | null = null;
  let step: Relaxation["step"];
  for (let row = 0, at = 0; row < least.length; row++) {
    let quantity = least[row];
    for (; at < stepEnd[row]; at++)
      if (at === marginalStep) {
        marginalItem = row;
        step = { from: quantity, to: reach[at], cost: table.costOf(row, quantity) + steps.cost[at] * taken[at] };
        quantity = Math.min(reach[at], quantity + taken[at]);
      } else if (taken[at] > 0) quantity = reach[at];
    quantities[row] = quantity;
  }
  const certificate = { price, priceRange, case: plan.certificate.case, marginalItem };
  const loadCost = mismatchCost(model, load);
  return { quantities, load, itemCost, certificate, envelope, loadCost, bound: itemCost + loadCost, step };
}
