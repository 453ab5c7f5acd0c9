// An almost-sure limit (an overageRisk of 0, or a serviceLevel or fillRate of 1) constrains the worst-case load. A plan
// that meets it can miss the capacity on one side only, so its cost is linear. The problem is then deterministic, with
// each weight at its extreme.
import { largestValue } from "../../distributions/distribution.js";
import { priceDifference } from "../../model/expected-cost.js";
import { itemsOf } from "../../model/items.js";
import { type Model, modelOf } from "../../model/model.js";
import { extremeWeight, hasAlmostSureLimit, type RandomModel } from "../../model/random-load.js";

export interface WorstCase {
  /**
   * The deterministic model. It ignores the other limits and treats a negative weight as 0, so its plan must be
   * checked.
   */
  readonly plain: Model;
  /** The constant to add to a cost in `plain` to get the true cost. */
  readonly offset: number;
}

/**
 * Undefined if there is no almost-sure limit. Items whose weight is unbounded on the limit's side must already have a
 * max of 0.
 */
export function worstCaseOf(model: RandomModel): WorstCase | undefined {
  const { items, capacity } = model;
  if (!hasAlmostSureLimit(model)) return undefined;
  const isCeiling = model.limits?.overageRisk === 0;
  const worth = isCeiling ? model.underageCost : -model.overageCost;
  const cost = items.cost.map((own, row) => priceDifference(own, worth * items.weight[row]));
  const weight = cost.map((_, row) => {
    const extreme = extremeWeight(model, row, isCeiling);
    return extreme > 0 && extreme < Infinity ? extreme : 0;
  });
  const limits = isCeiling ? { maxLoad: capacity.quantile(0, 1) } : { minLoad: largestValue(capacity) };
  const changes = { items: itemsOf(items.given, { ...items, cost, weight }), underageCost: 0, overageCost: 0, limits };
  const plain = modelOf({ ...model, ...changes }, model.kernel, capacity);
  return { plain, offset: worth * (capacity.mean - model.onHand) };
}
