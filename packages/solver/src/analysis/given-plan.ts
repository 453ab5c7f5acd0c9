import { type Plan, planOf } from "../methods/plan.js";
import { ANY_NUMBER, checkLength, checkNumbers } from "../problem/check.js";
import { checkItemValues } from "../problem/items.js";
import type { Terms } from "../problem/terms.js";

/** A user's quantities as a plan. They may break any bound: that is for `evaluate` to report, not an error. */
export function checkPlan({ items, onHand }: Terms, given: unknown): Plan {
  checkItemValues(items);
  const quantities = checkNumbers(given, ANY_NUMBER, "quantities");
  checkLength(quantities, items.count, "quantities", "items");
  return planOf(items, onHand, quantities);
}
