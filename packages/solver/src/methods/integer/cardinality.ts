// Cardinality bounds (Martello and Toth, 1997). Every plan has either at most as many whole units as the base plan, or
// at least one more. When cost is strongly correlated with weight, each of these two cases has a much better bound than
// the relaxation.
import { type Items, itemsOf, maxOf, minOf, weightOf } from "../../model/items.js";
import { mismatchCost } from "../../model/load-cost.js";
import { type BoundedPlan, isNoPlan, planOf } from "../../model/plan.js";
import type { Deadline } from "../../spec/deadline.js";
import { solveContinuous } from "../continuous/continuous.js";
import { type BreakSolution, breakSolutionOf } from "./break-solution.js";
import { type Crossing, costOfGrid } from "./grid.js";

const MOST_PROBES = 24;
/** The ascent on the multiplier stops when the most that it could still gain is this share of what it has gained. */
const NEAR_PEAK = 1 / 256;

/**
 * One evaluation of the Lagrangian dual: the relaxation with `sign × multiplier` added to the cost of each whole unit.
 */
interface Probe {
  readonly multiplier: number;
  readonly bound: number;
  /** The subgradient: by how many units the relaxed plan violates the cardinality limit. */
  readonly slope: number;
}

/** The number of whole units. Two accumulators let the additions overlap. */
function countOf(whole: Uint8Array, quantities: Float64Array): number {
  const { length } = whole;
  let even = length & 1 && whole[length - 1] ? quantities[length - 1] : 0;
  let odd = 0;
  for (let row = 1; row < length; row += 2) {
    if (whole[row - 1]) even += quantities[row - 1];
    if (whole[row]) odd += quantities[row];
  }
  return even + odd;
}

/** Writes the charged costs into `cost`. */
function chargedItems(items: Items, charge: number, cost: Float64Array): Items {
  const whole = items.integer as Uint8Array;
  const plain = items.cost;
  for (let row = 0; row < cost.length; row++) cost[row] = whole[row] ? plain[row] + charge : plain[row];
  return itemsOf(items.given, { ...items, cost });
}

/**
 * One of the two cases, bounded by Lagrangian relaxation. The bound is concave and piecewise linear in the multiplier.
 */
export class CardinalityCase {
  /** No plan of the case costs less. */
  bound: number;
  private readonly origin: BreakSolution;
  /** 1 for the plans of at most `count` units, and −1 for those of at least that many. */
  private readonly sign: 1 | -1;
  private readonly count: number;
  private readonly costs: Float64Array;
  private probes = 0;
  /** The probes nearest the maximum on each side, and the best probe whose plan is within one unit of the limit. */
  private rising: Probe;
  private falling: Probe | undefined = undefined;
  private near: Probe;
  /** The price and the load of the relaxation that gave the bound. */
  private highest: Crossing | undefined = undefined;

  constructor(origin: BreakSolution, sign: 1 | -1, count: number, slope: number, costs: Float64Array) {
    this.origin = origin;
    this.sign = sign;
    this.count = count;
    this.costs = costs;
    this.bound = origin.bound;
    this.rising = { multiplier: 0, bound: origin.bound, slope };
    this.near = this.rising;
  }

  private relaxationOf(items: Items): BoundedPlan | undefined {
    const plan = solveContinuous({ ...this.origin.model, items });
    return isNoPlan(plan) ? undefined : plan;
  }

  private probe(multiplier: number): void {
    const { sign, count } = this;
    const { model } = this.origin;
    const plan = multiplier < 1e80 && this.relaxationOf(chargedItems(model.items, sign * multiplier, this.costs));
    this.probes = plan ? this.probes + 1 : MOST_PROBES;
    if (!plan) return;
    // The relaxation treats prices that agree to 43 bits as equal. With a large multiplier that error could overstate
    // the bound, so a margin is subtracted.
    const paidBack = multiplier * count;
    const bound = plan.itemCost + mismatchCost(model, plan.load) - sign * paidBack - 2e-13 * paidBack;
    const slope = sign * (countOf(model.items.integer as Uint8Array, plan.quantities) - count);
    const tried = { multiplier, bound, slope };
    if (bound > this.bound) this.highest = { price: plan.certificate.price, shift: plan.load - this.origin.baseLoad };
    this.bound = Math.max(this.bound, bound);
    const keepsDigits = paidBack <= 16 * Math.abs(this.origin.baseCost);
    if (Math.abs(slope) <= 1 && keepsDigits && bound > this.near.bound) this.near = tried;
    if (slope > 0) this.rising = tried;
    else this.falling = tried;
  }

  /**
   * Raises the bound towards `enough`. It takes Polyak steps until it passes the maximum, and then probes where the
   * tangents from the two sides meet. Returns false once the bound cannot reach `worthwhile`; it may be called again.
   */
  climb(worthwhile: number, enough: number, deadline: Deadline): boolean {
    const { origin } = this;
    while (this.bound < enough && this.probes < MOST_PROBES && deadline.spent() < 1) {
      const { rising, falling } = this;
      if (!falling) {
        const step = (1.001 * (enough - rising.bound)) / rising.slope;
        const most = 8 * rising.multiplier || Math.abs(origin.model.items.cost[origin.marginal]) / 4 || 1;
        this.probe(Math.min(most, Math.max(rising.multiplier + step, 1.5 * rising.multiplier)));
        continue;
      }
      const rise = falling.bound - rising.bound - falling.slope * (falling.multiplier - rising.multiplier);
      const step = rise / (rising.slope - falling.slope);
      const peak = rising.bound + rising.slope * step;
      if (peak < worthwhile) return false;
      const slack = Math.max(1e-12 * Math.abs(peak), peak < enough ? NEAR_PEAK * (this.bound - origin.bound) : 0);
      if (!(peak > this.bound + slack)) break;
      this.probe(rising.multiplier + step);
    }
    return this.bound >= worthwhile;
  }

  /** The bound, plus the cost of missing the relaxed load because loads are multiples of `grid`. */
  boundOnGrid(grid: number): number {
    const { origin, highest } = this;
    return highest && !origin.residual.hasDivisible
      ? this.bound + costOfGrid(origin.residual, highest, grid)
      : this.bound;
  }

  /**
   * A break solution for searching this case with the multiplier added to the costs. Ordering and bounding by those
   * costs fixes far more items. Undefined unless that multiplier gives over half of the bound's improvement.
   */
  lagrangian(): BreakSolution | undefined {
    const { origin, near, count } = this;
    const { model } = origin;
    if (!(near.bound - origin.bound > (this.bound - origin.bound) / 2)) return undefined;
    const charge = this.sign * near.multiplier;
    const charged = chargedItems(model.items, charge, new Float64Array(model.items.count));
    const relaxation = this.relaxationOf(charged);
    if (!relaxation) return undefined;
    const lagrangian = breakSolutionOf({ ...model, items: charged }, relaxation);
    return {
      ...lagrangian,
      model,
      baseCost: planOf(model.items, 0, lagrangian.base).itemCost,
      charge,
      baseCharge: charge * (countOf(model.items.integer as Uint8Array, lagrangian.base) - count),
      bound: lagrangian.bound - charge * count,
    };
  }
}

export function cardinalityCases(origin: BreakSolution): CardinalityCase[] {
  const { model, base, marginal, bestShift } = origin;
  const count = countOf(model.items.integer as Uint8Array, base);
  const fraction = bestShift / weightOf(model.items, marginal);
  const costs = new Float64Array(model.items.count);
  return [
    new CardinalityCase(origin, 1, count, fraction, costs),
    new CardinalityCase(origin, -1, count + 1, 1 - fraction, costs),
  ];
}

/** `unitLimits` does not hold for charged costs, so a Lagrangian search needs the items' own bounds to be narrow. */
export function allowsLagrangianSearch(items: Items, mostUnits: number): boolean {
  const whole = items.integer as Uint8Array;
  for (let row = 0; row < items.count; row++)
    if (whole[row] && maxOf(items, row) - minOf(items, row) > mostUnits) return false;
  return true;
}
