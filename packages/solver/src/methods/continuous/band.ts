// The single pass over all items. Items below the bracket go to their max and items above it to their min. Those inside
// it form the band, which is left for selection.
import { ENTRY, ITEM_BLOCK } from "../../kernel/kernel.js";
import { keyOf } from "../../kernel/ts/scan.js";
import { Sum } from "../../math/sum.js";
import { checkItemValues } from "../../model/items.js";
import type { Model } from "../../model/model.js";
import { type Bracket, isInside } from "./bracket.js";
import type { Entries } from "./selection.js";

/**
 * The entries of the items inside a bracket. `load` and `itemCost` are those of the plan that takes every item below
 * the bracket and none of the others.
 */
export interface Band extends Entries {
  readonly load: number;
  readonly itemCost: number;
}

/**
 * `first` and `last` are the least and greatest ratios that round to a key. `before` and `after` are the adjacent
 * doubles.
 */
interface Ratios {
  readonly before: number;
  readonly first: number;
  readonly last: number;
  readonly after: number;
}

/** Bisects between `key` and the ratio `other` for the two adjacent doubles at which the rounded key changes. */
function edgeOf(key: number, other: number): [inside: number, outside: number] {
  let [inside, outside] = [key, other];
  for (let x = (inside + outside) / 2; x !== inside && x !== outside; x = (inside + outside) / 2) {
    if (keyOf(x, 1) === key) inside = x;
    else outside = x;
  }
  return [inside, outside];
}

/** The exact thresholds of a key, so that the scan can compare raw ratios and need not round each one. */
function ratiosOf(key: number): Ratios {
  if (!isInside(key)) return { before: key, first: key, last: key, after: key };
  const reach = Math.abs(key) * 2 ** -40 + 2 ** -1060;
  const [first, before] = edgeOf(key, key - reach);
  const [last, after] = edgeOf(key, key + reach);
  return { before, first, last, after };
}

/** Validates the items, collects the band, and writes the quantities of all items outside it. */
export function collectBand(model: Model, { low, high }: Bracket, quantities: Float64Array): Band {
  const { kernel, items } = model;
  const position = kernel.top;
  const load = new Sum(model.onHand);
  const itemCost = new Sum();
  const lows = ratiosOf(low.key);
  const highs = ratiosOf(high.key);
  let count = 0;
  for (let start = 0, end = 0; start < items.count; start = end) {
    // Ties are broken by row, so each threshold changes at the bracket's own row. Ending a block there means that the
    // kernel needs only one pair of thresholds for each block.
    end = Math.min(start + ITEM_BLOCK, items.count);
    if (start < low.row) end = Math.min(end, low.row);
    if (start <= high.row) end = Math.min(end, high.row + 1);
    const least = start < low.row ? lows.after : lows.first;
    const greatest = start <= high.row ? highs.last : highs.before;

    const band = kernel.allocate(ENTRY * (end - start));
    count += kernel.scanItems(items, start, end, least, greatest, quantities, band);
    kernel.top = position + ENTRY * count;
    const { heap } = kernel;
    if (heap[2] !== 0) checkItemValues(items, start, end);
    load.add(heap[0]);
    itemCost.add(heap[1]);
  }
  return { position, count, load: load.value, itemCost: itemCost.value };
}
