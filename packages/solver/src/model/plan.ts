import { Sum } from "../math/sum.js";
import type { Certificate, NoPlanSolution } from "../spec/results.js";
import { itemCost } from "./item-cost.js";
import { type Items, weightOf } from "./items.js";
import { hasTerms } from "./pieces.js";
import { termsAt } from "./terms.js";

/** What a method returns; `figuresOf` turns it into costs. */
export interface Plan {
  readonly quantities: Float64Array;
  readonly load: number;
  readonly itemCost: number;
}

/** A plan with its proof. With divisible items there is nothing to add to the certificate. */
export interface BoundedPlan extends Plan {
  /** The certificate of the LP relaxation. */
  readonly certificate: Certificate;
  /** The absolute gap: how much less the optimal plan might cost. */
  readonly margin?: number;
  readonly isProved?: boolean;
  /** Why the search ended early, if it did. */
  readonly note?: string;
}

export type NoPlan = Pick<NoPlanSolution, "status" | "reason">;

export function isNoPlan(outcome: object): outcome is NoPlan {
  return "reason" in outcome;
}

export function planOf(items: Items, onHand: number, quantities: Float64Array): Plan {
  const load = new Sum(onHand);
  const cost = new Sum();
  const isTermed = hasTerms(items);
  for (let row = 0; row < items.count; row++) {
    const quantity = quantities[row];
    if (quantity === 0) continue;
    load.add(weightOf(items, row) * quantity);
    cost.add(itemCost({ cost: items.cost[row], terms: isTermed ? termsAt(items.given, row) : undefined }, quantity));
  }
  return { quantities, load: load.value, itemCost: cost.value };
}
