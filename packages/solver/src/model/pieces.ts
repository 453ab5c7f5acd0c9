// An item's cost as closed stretches of quantity, on each of which it is linear.
import { counted } from "../base/text.js";
import { highestEqual, lowestEqual } from "../math/tolerance.js";
import { describeItem, type Items, maxOf, minOf } from "./items.js";
import { termsAt } from "./terms.js";

/**
 * From `from` to `to` a quantity costs `fixed + slope × quantity`. Where two pieces share an end, the cheaper holds.
 * For a whole item the ends are whole, and only the whole quantities between them are allowed.
 */
export interface Piece {
  readonly from: number;
  /** It may be Infinity. */
  readonly to: number;
  readonly fixed: number;
  readonly slope: number;
}

export interface PieceSink {
  add(from: number, to: number, fixed: number, slope: number): void;
}

/** Whether some item has a minimum order, a fee or a price break. */
export function hasTerms({ further }: Pick<Items, "further">): boolean {
  return further !== undefined && (further.has("fixedCost") || further.has("minOrder") || further.has("priceBreaks"));
}

/** Passes an item's pieces to `sink`, in ascending order. */
export function cutIntoPieces(items: Items, row: number, sink: PieceSink): void {
  const { minOrder, fixedCost, priceBreaks, incremental } = termsAt(items.given, row);
  const isWhole = items.integer?.[row] === 1;
  const min = minOf(items, row);
  const max = isWhole ? Math.floor(maxOf(items, row)) : maxOf(items, row);
  let least = isWhole ? Math.ceil(Math.max(min, minOrder)) : Math.max(min, minOrder);
  let slope = items.cost[row];
  if (min === 0 && (minOrder > 0 || fixedCost > 0)) {
    sink.add(0, 0, 0, slope);
    if (max === 0) return;
    if (isWhole) least = Math.max(least, 1);
  }
  let fee = fixedCost;
  // With incremental breaks: the extra cost of the earlier units, compared with buying them at the current slope.
  let carried = 0;
  for (let index = 0; least <= max; index++) {
    if (index === priceBreaks.length || priceBreaks[index].from > highestEqual(max)) {
      sink.add(least, max, fee + carried, slope);
      return;
    }
    const { from, cost = slope, fixedCost: nextFee = fee } = priceBreaks[index];
    if (from > highestEqual(least)) {
      const start = Math.min(max, isWhole ? Math.ceil(lowestEqual(from)) : from);
      sink.add(least, isWhole ? start - 1 : start, fee + carried, slope);
      least = start;
    }
    if (incremental) carried += (slope - cost) * from;
    slope = cost;
    fee = nextFee;
  }
}

/** An item's pieces in rising order; none if no quantity is allowed. A plain item has one. */
export function piecesOf(items: Items, row: number): Piece[] {
  const pieces: Piece[] = [];
  cutIntoPieces(items, row, { add: (from, to, fixed, slope) => pieces.push({ from, to, fixed, slope }) });
  return pieces;
}

/** Notes the items whose minimum order leaves them no quantity but 0. */
export function noteShutOutItems(items: Items, notes: string[]): void {
  let note = "";
  let count = 0;
  for (let row = 0; row < items.count; row++) {
    const { minOrder } = termsAt(items.given, row);
    const max = maxOf(items, row);
    const isShutOut = (items.integer?.[row] ? Math.ceil(minOrder) : minOrder) > max && minOf(items, row) === 0;
    if (!isShutOut || count++ > 0) continue;
    const above = minOrder > max ? "is above" : "leaves no whole quantity within";
    note = `The minimum order of ${describeItem(items, row)}, ${minOrder}, ${above} its max of ${max}, so its quantity can only be 0.`;
  }
  if (count > 0) notes.push(count > 1 ? `${note} The same holds for ${counted(count - 1, "other item")}.` : note);
}
