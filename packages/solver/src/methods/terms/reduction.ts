// Reduced costs. At the relaxation's price, any plan costs the lower bound plus one non-negative "loss" for each item
// and one for the load. A loss is how far that term of the Lagrangian is above its minimum.
import { newColumn } from "../../base/column.js";
import { weightOf } from "../../model/items.js";
import type { Model } from "../../model/model.js";
import type { Relaxation } from "./envelope.js";
import { FROM, PIECE, type PieceTable, SLOPE, TO } from "./piece-table.js";

/**
 * The layout of `slides`. For the piece that continues up from an item's base quantity, and the one that continues
 * down: the loss for a unit of load, and the quantity at which the piece ends.
 */
export const UP_RATE = 0;
export const UP_TO = 1;
export const DOWN_RATE = 2;
export const DOWN_TO = 3;
export const SLIDES = 4;

/**
 * The base plan (the relaxation's, with the marginal item at the start of its step), and each item's losses for leaving
 * it.
 */
export class Reduction {
  readonly model: Model;
  readonly table: PieceTable;
  readonly price: number;
  readonly base: Float64Array;
  readonly baseLoad: number;
  /** The relaxation's load less the base plan's. */
  readonly bestShift: number;
  /** Loads, and losses, this close differ by rounding alone. */
  readonly sameLoad: number;
  readonly sameLoss: number;
  /** For each item, the least loss of jumping to a piece that does not adjoin its base quantity. */
  readonly entry: Float64Array;
  readonly slides: Float64Array;
  private readonly room: number;

  constructor(model: Model, table: PieceTable, { quantities, load, certificate, step }: Relaxation) {
    const { items } = model;
    const marginal = certificate.marginalItem as number;
    this.model = model;
    this.table = table;
    this.price = certificate.price;
    this.base = newColumn(items.count);
    this.base.set(quantities);
    this.base[marginal] = step?.from as number;
    this.bestShift = weightOf(items, marginal) * (quantities[marginal] - this.base[marginal]);
    this.baseLoad = load - this.bestShift;
    this.room = load - model.onHand;
    this.sameLoad = 4e-15 * load;
    this.sameLoss = 4e-15 * Math.abs(this.price * this.room);
    this.entry = newColumn(items.count);
    this.slides = newColumn(SLIDES * items.count);
    for (let row = 0; row < items.count; row++) this.reduce(row);
  }

  /** What one more unit on a piece loses. */
  unitLoss(piece: number, weight: number): number {
    const slope = this.table.cells[piece + SLOPE];
    const loss = slope - this.price * weight;
    return Math.abs(loss) <= 1e-15 * Math.abs(slope) ? 0 : loss;
  }

  /**
   * The largest useful quantity on a piece. A piece that is no cheaper than the price never needs to supply more than
   * the relaxation's whole load.
   */
  endOf(row: number, piece: number, unitLoss: number): number {
    const { items } = this.model;
    const to = this.table.cells[piece + TO];
    const weight = weightOf(items, row);
    if (to * weight <= this.room || (unitLoss < 0 && to < Infinity)) return to;
    const enough = items.integer?.[row] ? Math.ceil(this.room / weight) : this.room / weight;
    return Math.min(to, Math.max(enough, this.table.cells[piece + FROM], this.base[row]));
  }

  private reduce(row: number): void {
    const { table, slides } = this;
    const { cells } = table;
    const weight = weightOf(this.model.items, row);
    const base = this.base[row];
    const baseCost = table.costOf(row, base);
    const at = SLIDES * row;
    let entry = Infinity;
    slides[at + UP_RATE] = Infinity;
    slides[at + DOWN_RATE] = Infinity;
    for (let piece = table.first[row]; weight > 0 && piece < table.end[row]; piece += PIECE) {
      const unitLoss = this.unitLoss(piece, weight);
      const from = cells[piece + FROM];
      const to = this.endOf(row, piece, unitLoss);
      const above = table.costOn(piece, base) - baseCost;
      if ((from !== base && to !== base) || above > 1e-15 * Math.abs(baseCost))
        entry = Math.min(entry, above + unitLoss * ((unitLoss < 0 ? to : from) - base));
      else if (to > base) {
        slides[at + UP_RATE] = Math.max(0, unitLoss / weight);
        slides[at + UP_TO] = to;
      } else if (from < base) {
        slides[at + DOWN_RATE] = Math.max(0, -unitLoss / weight);
        slides[at + DOWN_TO] = from;
      }
    }
    this.entry[row] = Math.max(0, entry);
  }
}
