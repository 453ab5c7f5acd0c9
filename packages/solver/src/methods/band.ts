import { ENTRY, ITEM_BLOCK } from "../kernel/kernel.js";
import { Sum } from "../math/sum.js";
import { justAbove } from "../math/tolerance.js";
import { checkItemValues } from "../problem/items.js";
import type { Model } from "../problem/model.js";
import type { Bracket } from "./bracket.js";
import type { Entries } from "./selection.js";

/** The entries of the items inside a bracket, and the plan that takes all before it and none from it on. */
export interface Band extends Entries {
  readonly load: number;
  readonly itemCost: number;
}

/** The one pass over all items: it checks them, writes that plan's quantities and collects the band. */
export function collectBand(model: Model, { low, high }: Bracket, quantities: Float64Array): Band {
  const { kernel, items } = model;
  const position = kernel.top;
  const load = new Sum(model.onHand);
  const itemCost = new Sum();
  let count = 0;
  for (let start = 0, end = 0; start < items.count; start = end) {
    // Equal keys go by row, so each threshold changes at its own row. Blocks end there, and the kernel sees no ties.
    end = Math.min(start + ITEM_BLOCK, items.count);
    if (start < low.row) end = Math.min(end, low.row);
    if (start <= high.row) end = Math.min(end, high.row + 1);
    const lowKey = start < low.row ? justAbove(low.key) : low.key;
    const highKey = start <= high.row ? justAbove(high.key) : high.key;

    const band = kernel.allocate(ENTRY * (end - start));
    count += kernel.scanItems(items, start, end, lowKey, highKey, quantities, band);
    kernel.top = position + ENTRY * count;
    const { heap } = kernel;
    if (heap[2] !== 0) checkItemValues(items, start, end);
    load.add(heap[0]);
    itemCost.add(heap[1]);
  }
  return { position, count, load: load.value, itemCost: itemCost.value };
}
