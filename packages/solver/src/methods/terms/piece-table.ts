import { newColumn } from "../../base/column.js";
import type { Items } from "../../model/items.js";
import { cutIntoPieces, type PieceSink } from "../../model/pieces.js";

/** A piece is four consecutive numbers in `cells`, and is identified by the position of the first. */
export const FROM = 0;
export const TO = 1;
const FIXED = 2;
export const SLOPE = 3;
export const PIECE = 4;

/**
 * The pieces of all items. Those of an item lie from `first[row]` up to `end[row]`, and branching narrows that range.
 */
export class PieceTable implements PieceSink {
  cells: Float64Array;
  readonly first: Int32Array;
  readonly end: Int32Array;
  private used = 0;

  constructor(items: Items) {
    const { count } = items;
    this.cells = newColumn(PIECE * count * (items.further?.has("priceBreaks") ? 4 : 2));
    this.first = new Int32Array(count);
    this.end = new Int32Array(count);
    for (let row = 0; row < count; row++) {
      this.first[row] = this.used;
      cutIntoPieces(items, row, this);
      this.end[row] = this.used;
    }
  }

  get pieceCount(): number {
    return this.used / PIECE;
  }

  add(from: number, to: number, fixed: number, slope: number): void {
    const at = this.used;
    if (at === this.cells.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells } = this;
    cells[at + FROM] = from;
    cells[at + TO] = to;
    cells[at + FIXED] = fixed;
    cells[at + SLOPE] = slope;
    this.used = at + PIECE;
  }

  lastOf(row: number): number {
    return this.end[row] - PIECE;
  }

  costOn(piece: number, quantity: number): number {
    return this.cells[piece + FIXED] + this.cells[piece + SLOPE] * quantity;
  }

  /** Infinite if the quantity lies on none of the item's pieces. */
  costOf(row: number, quantity: number): number {
    const { cells } = this;
    let least = Infinity;
    for (let piece = this.first[row]; piece < this.end[row] && cells[piece + FROM] <= quantity; piece += PIECE)
      if (quantity <= cells[piece + TO]) least = Math.min(least, this.costOn(piece, quantity));
    return least;
  }
}
