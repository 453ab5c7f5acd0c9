import { maxOf, minOf, ratioOf, weightOf } from "../../model/items.js";
import { loadWantedAt } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import { type Direction, MoveQueue, roomOf } from "./moves.js";

/** How far the divisible items move in one direction. */
export interface Climb {
  /** The number of steps taken in full. */
  readonly steps: number;
  /** The load moved in all, and the change in the items' cost. */
  readonly moved: number;
  readonly cost: number;
  /** Whether the next step is taken in part. */
  readonly isPartial: boolean;
}

/**
 * The divisible items that can move in one direction, as a step function of price against load. Steps are built lazily.
 */
export class Staircase {
  private readonly model: Model;
  private readonly quantities: Float64Array;
  private readonly direction: Direction;
  private readonly queue: MoveQueue;
  private readonly rows: number[] = [];
  private readonly prices: number[] = [];
  /** The load wanted at each price, NaN until it is needed. */
  private readonly targets: number[] = [];
  /** Prefix sums of the steps' loads and costs. */
  private readonly movedBefore: number[] = [0];
  private readonly costs: number[] = [0];

  constructor(model: Model, quantities: Float64Array, rows: number[], direction: Direction) {
    this.model = model;
    this.quantities = quantities;
    this.direction = direction;
    this.queue = new MoveQueue(model.items, rows, direction);
  }

  private has(step: number): boolean {
    const { items } = this.model;
    while (step >= this.rows.length && this.queue.row >= 0 && this.movedBefore[this.rows.length] < Infinity) {
      const row = this.queue.pop();
      const room = roomOf(items, this.quantities, row, this.direction);
      this.movedBefore.push(this.movedBefore[this.rows.length] + weightOf(items, row) * room);
      this.costs.push(this.costs[this.rows.length] + this.direction * items.cost[row] * room);
      this.prices.push(ratioOf(items, row));
      this.targets.push(Number.NaN);
      this.rows.push(row);
    }
    return step < this.rows.length;
  }

  priceAt(step: number): number {
    return this.has(step) ? this.prices[step] : this.direction * Infinity;
  }

  /** The number of leading steps that pass a monotone test, by galloping search. */
  private countWhile(passes: (step: number) => boolean): number {
    let [low, high] = [0, 0];
    while (this.has(high) && passes(high)) [low, high] = [high + 1, 2 * high + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.has(middle) && passes(middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The load worth taking on a step, starting from `load` with all earlier steps taken. */
  private wantedOf(step: number, load: number): number {
    if (Number.isNaN(this.targets[step])) this.targets[step] = loadWantedAt(this.model, this.prices[step]);
    return this.direction * (this.targets[step] - load) - this.movedBefore[step];
  }

  /** The best move from a load. */
  climbFrom(load: number): Climb {
    const { movedBefore, costs } = this;
    const steps = this.countWhile((step) => this.wantedOf(step, load) >= movedBefore[step + 1] - movedBefore[step]);
    const part = this.has(steps) ? Math.max(0, this.wantedOf(steps, load)) : 0;
    const cost = costs[steps] + (part > 0 ? this.direction * this.prices[steps] * part : 0);
    return { steps, moved: movedBefore[steps] + part, cost, isPartial: part > 0 };
  }

  /** The move that takes every step whose price is better than `price`. */
  climbTo(price: number): Climb {
    const steps = this.countWhile((step) => this.direction * (price - this.prices[step]) > 0);
    return { steps, moved: this.movedBefore[steps], cost: this.costs[steps], isPartial: false };
  }

  apply({ steps, moved, isPartial }: Climb, quantities: Float64Array): void {
    const { items } = this.model;
    const boundOf = this.direction === 1 ? maxOf : minOf;
    for (let step = 0; step < steps; step++) quantities[this.rows[step]] = boundOf(items, this.rows[step]);
    if (!isPartial) return;
    const row = this.rows[steps];
    const quantity = quantities[row] + (this.direction * (moved - this.movedBefore[steps])) / weightOf(items, row);
    quantities[row] = (this.direction === 1 ? Math.min : Math.max)(quantity, boundOf(items, row));
  }
}
