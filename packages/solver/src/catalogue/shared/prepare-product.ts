// Validates each product once, and builds its subproblem.

import { Supply } from "../../analysis/supply.js";
import { InputError } from "../../base/input-error.js";
import { hasClosedForms } from "../../distributions/distribution.js";
import type { Kernel } from "../../kernel/kernel.js";
import { clamp } from "../../math/tolerance.js";
import { needsSearch } from "../../methods/choose.js";
import type { SearchOptions } from "../../methods/incumbent.js";
import { conflictingLimits, outOfReach } from "../../methods/no-plan.js";
import { type CheckedProblem, checkProblem } from "../../model/check-problem.js";
import { checkItemValues, type Items, itemsOf, maxOf } from "../../model/items.js";
import { isEmpty } from "../../model/limits.js";
import { modelOf } from "../../model/model.js";
import { type Piece, piecesOf } from "../../model/pieces.js";
import type { NoPlan } from "../../model/plan.js";
import { prepare } from "../../model/prepare.js";
import { DiscreteProduct } from "./discrete.js";
import { DivisibleProduct } from "./divisible.js";
import { isUnboundedIncome, rayOf } from "./ray.js";
import type { Subproblem } from "./relaxation.js";
import { Symmetry } from "./symmetry.js";
import type { Totals } from "./totals.js";

export const COST_ALONE: Totals = [1, 0, 0, 0];

export interface PreparedProduct {
  readonly id: CheckedProblem["id"];
  /** The product as the caller gave it. */
  readonly product: unknown;
  readonly subproblem: Subproblem;
  readonly notes: string[];
  /**
   * An unlimited item with no weight and a negative cost, if there is one. The subproblem caps it at the start of its
   * last piece.
   */
  readonly unboundedRow: number | undefined;
}

export interface Preparation {
  readonly kernel: Kernel;
  readonly search: SearchOptions;
  /** Set for a shared fill rate of 1, which is the same as a fill rate of 1 for every product. */
  readonly mustFillAll: boolean;
  /** The multipliers under which the product is first searched. Default: the cost alone. */
  readonly start?: Totals;
}

function refuse(path: string, what: string): never {
  throw new InputError(path, `${what} does not go with a catalogue's shared limits; solve this product on its own.`);
}

function withoutUnboundedIncome(items: Items): [Items, row: number | undefined] {
  let row = 0;
  while (row < items.count && !isUnboundedIncome(items, row)) row++;
  if (row === items.count) return [items, undefined];
  const max = items.cost.map((_, each) =>
    isUnboundedIncome(items, each) ? (piecesOf(items, each).at(-1) as Piece).from : maxOf(items, each),
  );
  return [itemsOf(items.given, { ...items, max }), row];
}

/** Throws `InputError` for a bad product. */
export function prepareProduct(
  product: unknown,
  { kernel, search, mustFillAll, start = COST_ALONE }: Preparation,
): PreparedProduct | NoPlan {
  const checked = checkProblem(product);
  if (checked.risk) refuse("risk", "risk");
  if (checked.items.further?.has("randomWeight")) refuse("items", "randomWeight");
  checkItemValues(checked.items);
  const { source, notes } = prepare(checked, kernel, []);
  if (!hasClosedForms(source)) refuse("capacity", "a capacity that can only be sampled");
  const { id, unitSpace } = checked;
  const [items, unboundedRow] = withoutUnboundedIncome(checked.items);
  const limits = mustFillAll && source.mean > 0 ? { ...checked.limits, fillRate: 1 } : checked.limits;
  const isAsGiven = items === checked.items && limits === checked.limits;
  const model = modelOf(isAsGiven ? checked : { ...checked, items, limits }, kernel, source);
  const ray = rayOf(model, unitSpace);
  if (needsSearch(model)) {
    const subproblem = new DiscreteProduct(
      model,
      unitSpace,
      ray,
      new Symmetry({ model, unitSpace }, checked.givenCapacity),
    );
    const least = subproblem.search(start, search);
    return typeof least === "number" ? { id, product, subproblem, notes, unboundedRow } : least;
  }
  if (isEmpty(model.allowed)) return conflictingLimits(model);
  const supply = new Supply(model);
  const infeasible = limits && outOfReach(model, clamp(model.allowed.low, supply.least, supply.greatest));
  return (
    infeasible || { id, product, subproblem: new DivisibleProduct(model, unitSpace, ray, supply), notes, unboundedRow }
  );
}
