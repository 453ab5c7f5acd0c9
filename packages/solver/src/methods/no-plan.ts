// Why a problem has no plan, in words.

import { rounded } from "../base/text.js";
import { Sum } from "../math/sum.js";
import { highestEqual, lowestEqual } from "../math/tolerance.js";
import { tooFarApart } from "../model/figures.js";
import { describeItem, maxOf, minOf, ratioOf, weightOf } from "../model/items.js";
import { achieved, type LimitName, meetsLimits } from "../model/limits.js";
import type { Model } from "../model/model.js";
import type { NoPlan } from "../model/plan.js";

function stated(model: Model, limit: LimitName): string {
  return `${limit} ${model.limits?.[limit]}`;
}

/** A sentence giving the best value of a limit's measure, which is reached at `load`. Empty if there is none. */
function bestReachable(model: Model, limit: LimitName, load: number): string {
  const capacity = model.allowed.basis?.capacity;
  if (!capacity || limit === "minLoad" || limit === "maxLoad" || !Number.isFinite(load)) return "";
  const reached = achieved(load, capacity.at(load), capacity.mean)[limit];
  return ` The best ${limit} that can be reached is ${rounded(reached)}.`;
}

/** Completes "quantities that make …". */
export function requiredLoad({ allowed: { low, high } }: Model): string {
  const loads = low === high ? `of exactly ${rounded(low, 10)}` : `from ${rounded(low, 10)} to ${rounded(high, 10)}`;
  return `a load ${loads}, as the limits require`;
}

/** The result when the limits allow no load at all. */
export function conflictingLimits(model: Model): NoPlan {
  const { low, high, lowLimit, highLimit } = model.allowed;
  if (low === Infinity || high === -Infinity) {
    const [limit, end, remedy] =
      low === Infinity ? [lowLimit, "largest", "below 1"] : [highLimit, "smallest", "above 0"];
    const reason = `No load meets ${stated(model, limit)}, because the capacity has no ${end} value; choose a limit ${remedy}.`;
    return { status: "infeasible", reason };
  }
  const best = bestReachable(model, lowLimit, high) || bestReachable(model, highLimit, low);
  const reason =
    `The limits conflict: ${stated(model, lowLimit)} needs a load of at least ${rounded(low, 10)}, ` +
    `and ${stated(model, highLimit)} allows at most ${rounded(high, 10)}.${best}`;
  return { status: "infeasible", reason };
}

/**
 * Explains why `load`, the least or the greatest that the items can make, breaks the limits. Undefined if it does not.
 */
export function outOfReach(model: Model, load: number): NoPlan | undefined {
  const { low, high, lowLimit, highLimit, basis } = model.allowed;
  const tooLow = load < lowestEqual(low);
  if (!tooLow && load <= highestEqual(high)) return undefined;
  if (basis && meetsLimits(basis, load)) return undefined;
  const stock = model.onHand > 0 ? " and what is on hand" : "";
  const reason = tooLow
    ? `${stated(model, lowLimit)} needs a load of at least ${rounded(low, 10)}, but all the items${stock} make only`
    : `${stated(model, highLimit)} allows a load of at most ${rounded(high, 10)}, but the items' mins${stock} make`;
  const best = bestReachable(model, tooLow ? lowLimit : highLimit, load);
  return { status: "infeasible", reason: `The limit ${reason} ${rounded(load, 10)}.${best}` };
}

export function unboundedItem(model: Model, row: number): NoPlan {
  const { items } = model;
  const overageCost = model.loadCost.overage;
  const ratio = ratioOf(items, row);
  if (weightOf(items, row) === 0) {
    const reason = `Each unit of ${describeItem(items, row)} earns ${-items.cost[row]} and adds no load; give it a max.`;
    return { status: "unbounded", reason };
  }
  const why =
    ratio < -overageCost - 1e-15 * Math.abs(overageCost)
      ? `each unit of its load earns ${rounded(-overageCost - ratio)} even when it is left over`
      : "a leftover of it loses nothing, and the capacity has no largest value";
  const reason = `More of ${describeItem(items, row)} is always better: ${why}. Give it a max, or set maxLoad.`;
  return { status: "unbounded", reason };
}

/** The least and the greatest load that the items can make. */
export function reachableLoads({ items, onHand }: Pick<Model, "items" | "onHand">): [least: number, greatest: number] {
  const least = new Sum(onHand);
  const greatest = new Sum(onHand);
  for (let row = 0; row < items.count; row++) {
    const weight = weightOf(items, row);
    if (weight === 0) continue;
    least.add(weight * minOf(items, row));
    greatest.add(weight * maxOf(items, row));
  }
  return [least.value, greatest.value];
}

/**
 * The result when some item would be taken without bound at any price. Infeasibility takes precedence over
 * unboundedness.
 */
export function unboundedAtAnyPrice(model: Model): NoPlan {
  const { items, allowed } = model;
  const [least, greatest] = reachableLoads(model);
  const infeasible = outOfReach(model, greatest < allowed.low ? greatest : Math.max(least, allowed.low));
  if (infeasible) return infeasible;
  for (let row = 0; row < items.count; row++)
    if (weightOf(items, row) === 0 && items.cost[row] < 0 && maxOf(items, row) === Infinity)
      return unboundedItem(model, row);
  throw tooFarApart();
}
