import { clamp, highestEqual, lowestEqual } from "../../math/tolerance.js";
import { weightOf } from "../../model/items.js";
import { loadWantedAt, mismatchCost } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import { type Direction, roomOf } from "./moves.js";
import { type Climb, Staircase } from "./staircase.js";

/** A tangent to the residual cost at `shift`: cost − price × (x − shift). It is a lower bound everywhere. */
export interface Tangent {
  readonly shift: number;
  readonly cost: number;
  readonly price: number;
}

export function heightOf({ shift, cost, price }: Tangent, at: number): number {
  return cost - price * (at - shift);
}

/**
 * The cost that remains once the whole items are fixed, as a function of their shift: the optimal adjustment of the
 * divisible items, plus the expected underage and overage costs. It is convex, and infinite where the limits cannot be
 * met.
 */
export class ResidualCost {
  /** Whether any divisible item can move. */
  readonly hasDivisible: boolean;
  /** No shift outside these meets the limits. */
  readonly leastShift: number;
  readonly greatestShift: number;
  private readonly model: Model;
  private readonly baseLoad: number;
  private readonly ups: Staircase;
  private readonly downs: Staircase;

  constructor(model: Model, base: Float64Array, baseLoad: number) {
    const { items } = model;
    const whole = items.integer as Uint8Array;
    const [up, down]: number[][] = [[], []];
    for (let row = whole.indexOf(0); row >= 0 && row < items.count; row++) {
      if (whole[row] || weightOf(items, row) === 0) continue;
      if (roomOf(items, base, row, 1) > 0) up.push(row);
      if (roomOf(items, base, row, -1) > 0) down.push(row);
    }
    this.hasDivisible = up.length + down.length > 0;
    // With divisible items, these sums round differently from those in `at`. So the range is made slightly too wide,
    // and `at` decides.
    const slack = this.hasDivisible ? 1e-9 * baseLoad : 0;
    const reachOf = (rows: number[], direction: Direction): number =>
      (1 + 1e-9) * rows.reduce((sum, row) => sum + weightOf(items, row) * roomOf(items, base, row, direction), slack);
    this.leastShift = lowestEqual(model.allowed.low) - baseLoad - reachOf(up, 1);
    this.greatestShift = highestEqual(model.allowed.high) - baseLoad + reachOf(down, -1);
    this.model = model;
    this.baseLoad = baseLoad;
    this.ups = new Staircase(model, base, up, 1);
    this.downs = new Staircase(model, base, down, -1);
  }

  private bestClimb(shift: number): [Staircase, Direction, Climb] {
    const up = this.ups.climbFrom(this.baseLoad + shift);
    return up.moved > 0 ? [this.ups, 1, up] : [this.downs, -1, this.downs.climbFrom(this.baseLoad + shift)];
  }

  /** The tangent at a shift. Its cost is infinite if the shift breaks a limit. */
  at(shift: number): Tangent {
    const { allowed, loadCost } = this.model;
    let [load, cost, cheapest, dearest] = [this.baseLoad + shift, 0, -Infinity, Infinity];
    if (this.hasDivisible) {
      const [staircase, direction, climb] = this.bestClimb(shift);
      const next = staircase.priceAt(climb.steps);
      const last = climb.isPartial ? next : climb.steps > 0 ? staircase.priceAt(climb.steps - 1) : this.ups.priceAt(0);
      [cheapest, dearest] = [Math.min(last, next), Math.max(last, next)];
      load += direction * climb.moved;
      cost = climb.cost;
    }
    if (load < lowestEqual(allowed.low) || load > highestEqual(allowed.high))
      return { shift, cost: Infinity, price: 0 };
    const here = loadCost.at(load, cost);
    return { shift, cost: here.cost, price: clamp(here.next, cheapest, dearest) };
  }

  /** The tangent of a given price, which must be on the `direction` side of the relaxation's. Its shift may be infinite. */
  tangentOfPrice(price: number, direction: Direction): Tangent {
    const load = Number.isFinite(price) ? loadWantedAt(this.model, price) : -price;
    const climb = Number.isFinite(load) ? (direction === 1 ? this.ups : this.downs).climbTo(price) : undefined;
    if (!climb || climb.moved === Infinity) return { shift: -direction * Infinity, cost: Infinity, price };
    const shift = load - this.baseLoad - direction * climb.moved;
    return { shift, cost: climb.cost + mismatchCost(this.model, load), price };
  }

  /** Moves the divisible items' quantities from the base plan's to the best for a shift. */
  apply(shift: number, quantities: Float64Array): void {
    if (!this.hasDivisible) return;
    const [staircase, , climb] = this.bestClimb(shift);
    staircase.apply(climb, quantities);
  }
}
