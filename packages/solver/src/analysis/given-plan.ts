import { ANY_NUMBER, checkLength, checkList, checkNumbers, isFields, refusal } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { describeValue, quote } from "../base/text.js";
import { type CheckedProblem, checkProblem } from "../model/check-problem.js";
import { labelOf } from "../model/item-rows.js";
import { checkItemValues, type Items, nameOf } from "../model/items.js";
import { type Plan, planOf } from "../model/plan.js";
import type { Numbers, Problem } from "../spec/problem.js";

/** Quantities in the items' order, or a solution. With the `names` that `toPlain` adds, the order is free. */
export type GivenPlan = Numbers | { readonly quantities: Numbers; readonly names?: readonly string[] };

function inItemOrder(items: Items, quantities: Float64Array, given: unknown): Float64Array {
  const names = checkList(given, "names", "names");
  checkLength(names, items.count, "names", "items");
  const labels = Array.from(quantities, (_, row) => labelOf(nameOf(items, row), row));
  if (labels.every((label, row) => label === names[row])) return quantities;
  const rows = new Map<unknown, number>(labels.map((label, row) => [label, row]));
  if (rows.size < labels.length) {
    const repeated = labels.find((label, row) => rows.get(label) !== row) as string;
    throw new InputError(
      "names",
      `they differ from the items', and several items are ${quote(repeated)}; keep the order.`,
    );
  }
  const ordered = new Float64Array(items.count);
  for (let i = 0; i < names.length; i++) {
    const row = rows.get(names[i]);
    if (row === undefined)
      throw new InputError(
        `names[${i}]`,
        `found ${describeValue(names[i])}; each of the problem's items must be named once.`,
      );
    rows.delete(names[i]);
    ordered[row] = quantities[i];
  }
  return ordered;
}

/** A user's quantities as a plan. They may break any bound: that is for `evaluate` to report, not an error. */
export function checkPlan({ items, onHand }: CheckedProblem, given: unknown): Plan {
  checkItemValues(items);
  const { quantities: list, names } =
    isFields(given) && "quantities" in given ? given : { quantities: given, names: undefined };
  if (isFields(list))
    throw refusal("quantities", list, "a list of numbers, or a solution that has a plan; store one with toPlain");
  const quantities = checkNumbers(list, ANY_NUMBER, "quantities");
  checkLength(quantities, items.count, "quantities", "items");
  return planOf(items, onHand, names === undefined ? quantities : inItemOrder(items, quantities, names));
}

/**
 * A plan's quantities in the order of the problem's items. A plan with `names` is matched to the items by them.
 *
 * @throws {@link InputError} for a bad problem, or a quantity or name that does not suit it.
 * @example
 * ```ts
 * import { quantitiesOf } from "skpmc";
 *
 * const items = [{ name: "near", cost: 2 }, { name: "far", cost: 1 }];
 * const problem = { items, capacity: { type: "fixed", value: 9 } as const, underageCost: 5, overageCost: 0 };
 * console.log(quantitiesOf(problem, { names: ["far", "near"], quantities: [9, 0] }).join()); // → 0,9
 * ```
 */
export function quantitiesOf(problem: Problem, plan: GivenPlan): Float64Array {
  return checkPlan(checkProblem(problem), plan).quantities;
}
