import { maxOf, minOf, weightOf } from "../../model/items.js";
import type { BreakSolution, WholePlan } from "./break-solution.js";
import { addNearRows } from "./candidates.js";
import { Repair } from "./heuristic.js";

/** Rows are scanned in growing blocks, starting at this size, so that each block is filtered by the latest gap. */
const FIRST_STRETCH = 64;

/** A good first incumbent in one pass: the marginal item rounded up or down, plus or minus one unit of another item. */
export function filledPlan(origin: BreakSolution, isCloseEnough: (total: number) => boolean): WholePlan {
  const { model, base, marginal, bound } = origin;
  const { items } = model;
  const { cost: costs, weight: weights, weightMask, count } = items;
  const whole = items.integer as Uint8Array;
  const repair = new Repair(origin);
  const upShift = weightOf(items, marginal);
  const upCost = costs[marginal];
  repair.improves(0, 0);
  let shift = repair.improves(upShift, upCost) ? upShift : 0;
  let filler = marginal;
  let units = shift > 0 ? 1 : 0;
  const near = new Int32Array(count);
  let nearCount = 0;
  for (let start = 0, end = 0; start < count && !isCloseEnough(repair.total); start = end) {
    end = Math.min(count, start + FIRST_STRETCH + (start >> 1));
    const first = nearCount;
    nearCount = addNearRows(origin, repair.total - bound, start, end, near, first);
    const [low, high] = repair.window();
    for (let i = first; i < nearCount; i++) {
      const row = near[i];
      const weight = weights[row & weightMask];
      // Bitwise operators leave one rarely taken branch in place of four unpredictable ones.
      const fits = (+(weight >= low) & +(weight <= high)) | (+(upShift - weight >= low) & +(upShift - weight <= high));
      if (!fits || !whole[row] || row === marginal) continue;
      if (base[row] < maxOf(items, row) && repair.improves(weight, costs[row])) units = 1;
      else if (base[row] > minOf(items, row) && repair.improves(upShift - weight, upCost - costs[row])) units = -1;
      else continue;
      shift = units === 1 ? weight : upShift - weight;
      filler = row;
    }
  }
  if (!isCloseEnough(repair.total)) origin.near = near.subarray(0, nearCount);
  const changes = new Map([[filler, units]]);
  if (units === -1) changes.set(marginal, 1);
  return { origin, total: repair.total, shift, changes };
}
