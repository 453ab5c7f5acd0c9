// Presolve for packs whose weights are in simple ratios. They can replace each other, which would leave the search a
// huge number of equivalent plans.

import { denominatorOf, RATIO_ERROR } from "../../math/common-step.js";
import { type Items, itemsOf, maxOf, minOf, ratioOf, weightOf } from "../../model/items.js";
import { isNoPlan } from "../../model/plan.js";
import { solveContinuous } from "../continuous/continuous.js";
import { type BoundTransfer, type BreakSolution, breakSolutionOf } from "./break-solution.js";

export const FEW_ITEMS = 64;
const MOST_EXCHANGED = 4096;

/** The fewest units of a pack that weigh as much as some units of another; 0 if there are none, or too many. */
function unitsFor(items: Items, row: number, other: number): number {
  return denominatorOf(weightOf(items, row) / weightOf(items, other), MOST_EXCHANGED);
}

/** The saving on a unit of load from buying `other` in place of `row`; 0 if it is within rounding. */
function savingOf(items: Items, row: number, other: number): number {
  const saving = ratioOf(items, row) - ratioOf(items, other);
  return Math.abs(saving) <= RATIO_ERROR * Math.abs(ratioOf(items, row)) ? 0 : saving;
}

/**
 * If q units of a pack weigh the same as some units of a cheaper pack that cannot run out, an optimal plan takes fewer
 * than q above the min (Gilmore and Gomory, 1966).
 */
function capDominatedPacks({ model: { items }, baseLoad }: BreakSolution, packs: number[], max: Float64Array): void {
  // Some best plan has whole items that weigh less than this.
  const load = baseLoad + 2 * Math.max(...packs.map((row) => weightOf(items, row)));
  for (const other of packs.filter((row) => weightOf(items, row) * maxOf(items, row) >= load))
    for (const row of packs) {
      const units = savingOf(items, row, other) > 0 ? unitsFor(items, row, other) : 0;
      if (units > 0) max[row] = Math.min(max[row], minOf(items, row) + units - 1);
    }
}

/**
 * Among packs of equal unit price, moves all but about q − 1 units of each one's upper bound to a heavier pack. The set
 * of reachable loads does not change.
 */
function transferBounds(items: Items, lightestFirst: number[], max: Float64Array): BoundTransfer[] {
  const transfers: BoundTransfer[] = [];
  for (const [place, source] of lightestFirst.entries()) {
    const exchanges = lightestFirst
      .slice(place + 1)
      .filter((target) => savingOf(items, source, target) === 0)
      .map((target) => ({ target, given: unitsFor(items, source, target) }))
      .filter(({ given }) => given > 0);
    for (const { target, given } of exchanges.sort((a, b) => a.given - b.given)) {
      const taken = Math.round((given * weightOf(items, source)) / weightOf(items, target));
      const spare = max[source] - minOf(items, source) - (given - 1);
      const isCountable = spare === Infinity || max[source] < 2 ** 50;
      if (spare < given || !isCountable || max[target] - minOf(items, target) < taken - 1) continue;
      const times = Math.floor(spare / given);
      transfers.push({ source, target, given, taken, ownMax: max[target] });
      max[source] = minOf(items, source) + given - 1 + (times < Infinity ? spare % given : 0);
      max[target] += times * taken;
    }
  }
  return transfers;
}

/** An equivalent problem with tighter bounds. Undefined if there are many items, or nothing can be tightened. */
export function withPackBoundsTightened(origin: BreakSolution): BreakSolution | undefined {
  const { model } = origin;
  const { items } = model;
  if (items.count > FEW_ITEMS) return undefined;
  const packs = [...items.cost.keys()].filter((row) => items.integer?.[row] && weightOf(items, row) > 0);
  packs.sort((a, b) => weightOf(items, a) - weightOf(items, b));
  const max = items.cost.map((_, row) => maxOf(items, row));
  capDominatedPacks(origin, packs, max);
  const transfers = transferBounds(items, packs, max);
  if (max.every((most, row) => most === maxOf(items, row))) return undefined;
  const fewer = { ...model, items: itemsOf(items.given, { ...items, max }) };
  const relaxation = solveContinuous(fewer);
  return isNoPlan(relaxation) ? undefined : { ...breakSolutionOf(fewer, relaxation), transfers };
}
