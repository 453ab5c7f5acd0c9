// The search for a good quantity within one piece of an item's prices.
import { powerOfTen } from "../math/powers.js";
import { clamp } from "../math/tolerance.js";
import type { Piece } from "../model/pieces.js";
import type { Offer } from "./shop.js";

/** Quantities are told apart down to this part of their size. */
export const RESOLUTION = 256;

/** The quantities that are tried of an offer: whole multiples of `size / per`. */
interface Ticks {
  readonly size: number;
  readonly per: number;
}

/** Fine enough for a curve, and round. */
export function ticksOf({ isWhole, weight }: Offer, step: number, unit: number): Ticks {
  if (!isWhole && step === unit) return { size: 1, per: weight };
  const exponent = Math.floor(Math.log10(step / weight));
  if (exponent >= 0) return { size: powerOfTen(exponent), per: 1 };
  return { size: 1, per: isWhole ? 1 : powerOfTen(-exponent) };
}

/** The part of a piece that is searched, as ticks. A tick beyond the piece stands for its end. */
export class Span {
  readonly first: number;
  readonly last: number;
  private readonly piece: Piece;
  private readonly ticks: Ticks;

  constructor(piece: Piece, ticks: Ticks, highest: number) {
    this.piece = piece;
    this.ticks = ticks;
    this.first = Math.floor(this.tickOf(piece.from));
    this.last = Math.max(this.first, Math.ceil(this.tickOf(Math.min(piece.to, highest))));
  }

  tickOf(quantity: number): number {
    return (quantity * this.ticks.per) / this.ticks.size;
  }

  quantityAt(tick: number): number {
    return clamp((tick * this.ticks.size) / this.ticks.per, this.piece.from, this.piece.to);
  }

  /**
   * The tick of least cost: the best of some probes, then halving steps to either side. Under a steady demand the cost
   * dips at each whole number of reviews, so the dips that are `ripple` apart are tried too.
   */
  cheapest(costOf: (quantity: number) => number, probes: number, ripple: number): number {
    const { first, last } = this;
    const spacing = Math.max(1, Math.ceil((last - first) / probes));
    let best = first;
    let least = Infinity;
    const improves = (tick: number): boolean => {
      const cost = costOf(this.quantityAt(tick));
      if (!(cost < least)) return false;
      best = tick;
      least = cost;
      return true;
    };
    const move = (by: number): boolean =>
      (best > first && improves(Math.max(first, best - by))) || (best < last && improves(Math.min(last, best + by)));
    const closeIn = (from: number): void => {
      for (let stride = from; stride > 1; move(stride)) stride = Math.ceil(stride / 2);
    };
    for (let tick = first; tick < last; tick += spacing) improves(tick);
    improves(last);
    closeIn(spacing);
    const hop = Math.round(this.tickOf(ripple));
    for (let hops = 0; hop > 2 && hops < probes && move(hop); hops++) closeIn(hop / 2);
    return best;
  }

  /** Visits quantities from `tick` to `end`, ever further apart. */
  spread(tick: number, end: number, growth: number, visit: (quantity: number) => void): void {
    const length = Math.abs(end - tick);
    const least = Math.max(1, Math.floor(Math.min(length, Math.max(tick, length / 16)) / RESOLUTION));
    for (let offset = least; offset < length; offset = Math.max(offset + least, Math.floor(offset * growth)))
      visit(this.quantityAt(tick + Math.sign(end - tick) * offset));
    if (length > 0) visit(this.quantityAt(end));
  }
}
