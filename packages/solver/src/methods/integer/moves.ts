import { type Items, maxOf, minOf, ratioOf, weightOf } from "../../model/items.js";

/** 1 adds units of an item to a plan, and −1 removes them. */
export type Direction = 1 | -1;

export function roomOf(items: Items, quantities: Float64Array, row: number, direction: Direction): number {
  return direction === 1 ? maxOf(items, row) - quantities[row] : quantities[row] - minOf(items, row);
}

/** About this many rows are put in order at first, and each later batch has eight times as many. */
const FIRST_BATCH = 48;

/**
 * A priority queue of rows: by rising cost over weight for adding, and by falling for removing. Identical items come
 * out together. A search seldom needs more than the first few, so rows enter the heap lazily, in growing batches.
 */
export class MoveQueue {
  private readonly items: Items;
  private readonly direction: Direction;
  private readonly all: ArrayLike<number>;
  private readonly rows: number[] = [];
  private readonly keys: number[] = [];
  private batch = FIRST_BATCH;
  /** The last row of the batches so far, or −1; and how many rows come after it. */
  private lastBatched = -1;
  private unbatched: number;

  constructor(items: Items, rows: ArrayLike<number>, direction: Direction) {
    this.items = items;
    this.direction = direction;
    this.all = rows;
    this.unbatched = rows.length;
    this.refill();
  }

  /** The next row, or −1. */
  get row(): number {
    return this.rows.length > 0 ? this.rows[0] : -1;
  }

  /** The next row's cost over weight, or an infinitely bad price if the queue is empty. */
  get price(): number {
    return this.direction * (this.rows.length > 0 ? this.keys[0] : Infinity);
  }

  /** Whether `row` has not been popped yet. */
  holds(row: number): boolean {
    return this.rows.length > 0 && !this.precedes(this.keyOf(row), row, this.keys[0], this.rows[0]);
  }

  pop(): number {
    const { row, rows, keys } = this;
    const [last, lastKey] = [rows.pop() as number, keys.pop() as number];
    if (rows.length > 0) this.sink(0, lastKey, last);
    else this.refill();
    return row;
  }

  private keyOf(row: number): number {
    return this.direction * ratioOf(this.items, row);
  }

  private isUnbatched(key: number, row: number): boolean {
    return this.lastBatched < 0 || this.precedes(this.keyOf(this.lastBatched), this.lastBatched, key, row);
  }

  /**
   * Picks the last row of the next batch: the least of a 1-in-`batch` sample, so about `batch` rows precede it. Returns
   * −1 to take all remaining rows.
   */
  private endOfBatch(): number {
    const { all, batch } = this;
    let end = -1;
    for (let i = batch >> 1; i < all.length && this.unbatched > 2 * batch; i += batch) {
      const key = this.keyOf(all[i]);
      if (this.isUnbatched(key, all[i]) && (end < 0 || this.precedes(key, all[i], this.keyOf(end), end))) end = all[i];
    }
    return end;
  }

  private refill(): void {
    if (this.unbatched === 0) return;
    const { all, rows, keys, direction } = this;
    const { cost: costs, weight: weights, weightMask } = this.items;
    const end = this.endOfBatch();
    const endKey = end < 0 ? Infinity : this.keyOf(end);
    const endWeight = end < 0 ? Infinity : weights[end & weightMask];
    for (let i = 0; i < all.length; i++) {
      const row = all[i];
      const weight = weights[row & weightMask];
      const key = direction * (costs[row] / weight);
      if (key > endKey || (key === endKey && weight > endWeight)) continue;
      if ((end >= 0 && this.precedes(endKey, end, key, row)) || !this.isUnbatched(key, row)) continue;
      rows.push(row);
      keys.push(key);
    }
    for (let slot = (rows.length >> 1) - 1; slot >= 0; slot--) this.sink(slot, keys[slot], rows[slot]);
    this.unbatched -= rows.length;
    this.lastBatched = end;
    this.batch *= 8;
  }

  private precedes(key: number, row: number, otherKey: number, otherRow: number): boolean {
    if (key !== otherKey) return key < otherKey;
    const lighter = weightOf(this.items, otherRow) - weightOf(this.items, row);
    return (lighter || this.direction * (otherRow - row)) > 0;
  }

  private sink(from: number, key: number, row: number): void {
    const { keys, rows } = this;
    let slot = from;
    for (let child = 2 * slot + 1; child < rows.length; child = 2 * slot + 1) {
      if (child + 1 < rows.length && this.precedes(keys[child + 1], rows[child + 1], keys[child], rows[child])) child++;
      if (!this.precedes(keys[child], rows[child], key, row)) break;
      keys[slot] = keys[child];
      rows[slot] = rows[child];
      slot = child;
    }
    keys[slot] = key;
    rows[slot] = row;
  }
}
