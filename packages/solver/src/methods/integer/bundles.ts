import { clamp } from "../../math/tolerance.js";
import { weightOf } from "../../model/items.js";
import type { BreakSolution } from "./break-solution.js";
import { areIdentical } from "./candidates.js";
import { type Direction, MoveQueue, roomOf } from "./moves.js";
import type { Bundle } from "./states.js";

export interface ItemBundle extends Bundle {
  /** The identical items that share the units. */
  readonly rows: readonly number[];
  readonly direction: Direction;
  readonly units: number;
}

/** How many of the `room` units of the items identical to `row` the search should be able to move. */
export type Allowance = (row: number, direction: Direction, room: number) => number;

/**
 * Yields the bundles that add load, or those that remove it, best price first. Identical items are pooled, and their
 * units are split into bundles of 1, 2, 4, … and a remainder (binary splitting). Any number of units is a sum of these,
 * and there are only logarithmically many.
 */
export class Bundles {
  private readonly origin: BreakSolution;
  private readonly direction: Direction;
  private readonly queue: MoveQueue;
  private readonly allowance: Allowance;
  private rows: number[] = [];
  private poolPrice = 0;
  private unitsLeft = 0;
  private nextSize = 1;

  constructor(origin: BreakSolution, rows: Int32Array, direction: Direction, allowance: Allowance) {
    this.origin = origin;
    this.direction = direction;
    this.queue = new MoveQueue(origin.charged, rows, direction);
    this.allowance = allowance;
  }

  /** Whether this row has not been put in any bundle yet. */
  isWaiting(row: number): boolean {
    return this.queue.holds(row);
  }

  private fillPool(): boolean {
    const { origin, queue, direction } = this;
    while (this.unitsLeft === 0 && queue.row >= 0) {
      this.poolPrice = queue.price;
      this.rows = [queue.pop()];
      while (queue.row >= 0 && areIdentical(origin, queue.row, this.rows[0])) this.rows.push(queue.pop());
      const room = this.rows.reduce((sum, row) => sum + roomOf(origin.model.items, origin.base, row, direction), 0);
      this.unitsLeft = this.allowance(this.rows[0], direction, room);
      this.nextSize = 1;
    }
    return this.unitsLeft > 0;
  }

  /** The best price among the remaining bundles, clamped so that it never beats the relaxation's price. */
  price(): number {
    const never = this.direction * Infinity;
    if (!this.fillPool()) return never;
    return clamp(this.poolPrice, Math.min(this.origin.price, never), Math.max(this.origin.price, never));
  }

  next(): ItemBundle | undefined {
    if (!this.fillPool()) return undefined;
    const { rows, direction } = this;
    const { model, charged } = this.origin;
    const units = Math.min(this.nextSize, this.unitsLeft);
    this.unitsLeft -= units;
    this.nextSize *= 2;
    const signed = direction * units;
    const weight = signed * weightOf(charged, rows[0]);
    const cost = signed * model.items.cost[rows[0]];
    return { rows, direction, units, weight, cost, charged: signed * charged.cost[rows[0]] };
  }

  /** Takes all bundles of the items whose reduced cost for a unit is below `most`. */
  takeCheap(most: number): ItemBundle[] {
    const { charged, price } = this.origin;
    const bundles: ItemBundle[] = [];
    while (this.fillPool() && Math.abs(this.poolPrice - price) * weightOf(charged, this.rows[0]) < most)
      bundles.push(this.next() as ItemBundle);
    return bundles;
  }
}

/** The change in each row's quantity when these bundles are taken. */
export function changesOf({ model, base }: BreakSolution, bundles: readonly ItemBundle[]): Map<number, number> {
  const pooled = new Map<ItemBundle["rows"], ItemBundle>();
  for (const bundle of bundles)
    pooled.set(bundle.rows, { ...bundle, units: bundle.units + (pooled.get(bundle.rows)?.units ?? 0) });
  const changes = new Map<number, number>();
  for (const { rows, direction, units } of pooled.values())
    for (let i = 0, left = units; left > 0 && i < rows.length; i++) {
      const taken = Math.min(left, roomOf(model.items, base, rows[i], direction));
      changes.set(rows[i], (changes.get(rows[i]) ?? 0) + direction * taken);
      left -= taken;
    }
  return changes;
}
