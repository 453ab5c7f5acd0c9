// The exact method for divisible items. The optimum is where the supply curve (items by rising cost over weight)
// crosses the falling marginal value of load. It is found by selection, with no sort.
import { ENTRY } from "../../kernel/kernel.js";
import { SUM_RUN, Sum } from "../../math/sum.js";
import { clamp, lowestEqual } from "../../math/tolerance.js";
import { checkItemValues, maxOf, minOf, ratioOf, weightOf } from "../../model/items.js";
import { isEmpty } from "../../model/limits.js";
import { loadWantedAt, valuesAt, wantsMore } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import type { BoundedPlan, NoPlan } from "../../model/plan.js";
import type { Certificate } from "../../spec/results.js";
import { conflictingLimits, outOfReach, unboundedAtAnyPrice, unboundedItem } from "../no-plan.js";
import { type Band, collectBand } from "./band.js";
import { type Bracket, bracketFromSample, EVERY_ITEM } from "./bracket.js";
import { loadAt, rowAt, select } from "./selection.js";

interface Crossing {
  /** How many of the band's entries are taken. All but the last are taken in full. */
  readonly taken: number;
  /** The load that the last one adds, if it is taken only in part. */
  readonly part: number | undefined;
  readonly load: number;
}

/**
 * A shortcut for the newsvendor problem: with one unlimited item, the best load is a quantile. Undefined if it does not
 * apply, or if that load is too close to the starting load to trust.
 */
function loneCrossing(model: Model, band: Band): Crossing | undefined {
  const { kernel, items } = model;
  if (band.count !== 1 || loadAt(kernel, band.position, 0) < Infinity) return undefined;
  const load = loadWantedAt(model, ratioOf(items, rowAt(kernel, band.position, 0)));
  return load > 1.001 * band.load + 0.001 && load < Infinity ? { taken: 1, part: load - band.load, load } : undefined;
}

function findCrossing(model: Model, band: Band): Crossing {
  const { kernel, items } = model;
  const { position } = band;
  const { taken, loadBeforeLast } = select(kernel, band, (index, loadBefore) =>
    wantsMore(model, ratioOf(items, rowAt(kernel, position, index)), band.load + loadBefore),
  );
  if (taken === 0) return { taken, part: undefined, load: band.load };

  const price = ratioOf(items, rowAt(kernel, position, taken - 1));
  const before = band.load + loadBeforeLast;
  const after = before + loadAt(kernel, position, taken - 1);
  if (wantsMore(model, price, after)) return { taken, part: undefined, load: after };
  const wanted = Math.max(loadWantedAt(model, price), before);
  if (wanted >= lowestEqual(after)) return { taken, part: undefined, load: after };
  return { taken, part: wanted - before, load: wanted };
}

/**
 * If the crossing is not strictly inside the bracket, returns the side on which it lies. The certificate needs the
 * items on both sides of the crossing.
 */
function missedSide({ low, high }: Bracket, band: Band, { taken, part }: Crossing): Bracket | undefined {
  if (taken === 0 && low !== EVERY_ITEM.low) return { low: EVERY_ITEM.low, high: low };
  if (taken === band.count && part === undefined && high !== EVERY_ITEM.high)
    return { low: high, high: EVERY_ITEM.high };
  return undefined;
}

function certify(model: Model, band: Band, { taken, part, load }: Crossing): Certificate {
  const { kernel, items } = model;
  const lastRow = taken > 0 ? rowAt(kernel, band.position, taken - 1) : -1;
  const lastPrice = taken > 0 ? ratioOf(items, lastRow) : -Infinity;
  if (part !== undefined)
    return { price: lastPrice, priceRange: [lastPrice, lastPrice], case: 3, marginalItem: lastRow };

  const nextPrice = taken < band.count ? ratioOf(items, rowAt(kernel, band.position, taken)) : Infinity;
  const [nextValue, lastValue] = valuesAt(model, load);
  // Rounding may put a marginal value just beyond an item's price. Clamping keeps the items' optimality conditions
  // exact.
  const low = clamp(nextValue, lastPrice, nextPrice);
  const high = clamp(lastValue, low, nextPrice);
  const priceRange: Certificate["priceRange"] = [
    Number.isFinite(low) ? low : null,
    Number.isFinite(high) ? high : null,
  ];
  const price = priceRange[0] ?? priceRange[1] ?? 0;
  return { price, priceRange, case: taken === 0 ? 1 : taken === band.count ? 2 : 4, marginalItem: null };
}

/** Lowers the quantities of the band's entries that are not taken in full, and returns the items' cost. */
function settleEntries(
  { kernel, items }: Model,
  band: Band,
  { taken, part }: Crossing,
  quantities: Float64Array,
): number {
  const { heap } = kernel;
  const { min: mins, minMask } = items;
  const full = part === undefined ? taken : taken - 1;
  const itemCost = new Sum(band.itemCost);
  for (let index = 0; index < full; ) {
    let run = 0;
    for (const stop = Math.min(full, index + SUM_RUN); index < stop; index++)
      run += heap[band.position + ENTRY * index + 3];
    itemCost.add(run);
  }
  for (let index = taken; index < band.count; index++) {
    const row = heap[band.position + ENTRY * index + 2] | 0;
    quantities[row] = mins[row & minMask];
  }
  if (part !== undefined) {
    const row = rowAt(kernel, band.position, full);
    quantities[row] = Math.min(maxOf(items, row), minOf(items, row) + part / weightOf(items, row));
    itemCost.add(items.cost[row] * (quantities[row] - minOf(items, row)));
  }
  return itemCost.value;
}

/** The plan at the crossing, if that lies in the bracket; else the bracket to try next. */
function solveWithin(model: Model, bracket: Bracket, quantities: Float64Array): BoundedPlan | NoPlan | Bracket {
  const band = collectBand(model, bracket, quantities);
  if (Number.isNaN(band.load) || (band.load === Infinity && bracket.low === EVERY_ITEM.low))
    return unboundedAtAnyPrice(model);
  const crossing = loneCrossing(model, band) ?? findCrossing(model, band);
  const side = missedSide(bracket, band, crossing);
  if (side) return side;
  if (crossing.load === Infinity) return unboundedItem(model, rowAt(model.kernel, band.position, crossing.taken - 1));
  const infeasible = outOfReach(model, crossing.load);
  if (infeasible) return infeasible;
  const itemCost = settleEntries(model, band, crossing, quantities);
  return { quantities, load: crossing.load, itemCost, certificate: certify(model, band, crossing) };
}

/** The best plan if every item may be taken in part. */
export function solveContinuous(model: Model): BoundedPlan | NoPlan {
  const { kernel, items } = model;
  if (isEmpty(model.allowed)) {
    checkItemValues(items);
    return conflictingLimits(model);
  }
  const { top } = kernel;
  const quantities = new Float64Array(items.count);
  let bracket = bracketFromSample(model);
  for (let misses = 0; ; misses++) {
    const outcome = solveWithin(model, bracket, quantities);
    kernel.top = top;
    if (!("low" in outcome)) return outcome;
    bracket = misses === 0 ? outcome : EVERY_ITEM;
  }
}
