import { Sum } from "../math/sum.js";
import { type Items, weightOf } from "../problem/items.js";
import type { NoPlanSolution } from "../results.js";

/** What a method returns; `figuresOf` turns it into costs. */
export interface Plan {
  readonly quantities: Float64Array;
  readonly load: number;
  readonly itemCost: number;
}

export type NoPlan = Pick<NoPlanSolution, "status" | "reason">;

export function isNoPlan(outcome: object): outcome is NoPlan {
  return "reason" in outcome;
}

export function planOf(items: Items, onHand: number, quantities: Float64Array): Plan {
  const load = new Sum(onHand);
  const itemCost = new Sum();
  for (let row = 0; row < items.count; row++) {
    load.add(weightOf(items, row) * quantities[row]);
    itemCost.add(items.cost[row] * quantities[row]);
  }
  return { quantities, load: load.value, itemCost: itemCost.value };
}
