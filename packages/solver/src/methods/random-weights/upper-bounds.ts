// Gives every item a finite max that cuts off no optimal plan, or finds the item that makes the problem unbounded.
import { InputError } from "../../base/input-error.js";
import { largestValue } from "../../distributions/distribution.js";
import { normalQuantile } from "../../math/normal.js";
import { priceDifference } from "../../model/expected-cost.js";
import { tooFarApart } from "../../model/figures.js";
import { describeItem, itemPath, itemsOf, maxOf, minOf } from "../../model/items.js";
import type { NoPlan } from "../../model/plan.js";
import { extremeWeight, type RandomModel } from "../../model/random-load.js";

const SURE = 1e-15;
/** A load this many sds past the capacity surely exceeds it. */
const SDS = 10;

export interface UpperBounded {
  readonly model: RandomModel;
  /** Set if the problem is unbounded, provided that it is feasible. */
  readonly unbounded: NoPlan | undefined;
}

/** What a unit costs once it is sure to be left over. */
function costLeftOver({ items, overageCost }: RandomModel, row: number): number {
  const mean = items.weight[row];
  return mean > 0 ? priceDifference(items.cost[row] / mean, -overageCost) : items.cost[row];
}

/** Whether a shortage stays possible even with as much as is allowed of every item whose leftovers lose nothing. */
function canFallShort(model: RandomModel): boolean {
  const { items, capacity } = model;
  let [least, isEndless] = [model.onHand, false];
  for (let row = 0; row < items.count; row++) {
    const smallest = extremeWeight(model, row, false);
    const loss = costLeftOver(model, row);
    const units = (loss < 0 || (loss === 0 && smallest > 0) ? maxOf : minOf)(items, row);
    if (units === Infinity) isEndless ||= smallest > 0;
    else if (units > 0) least += units * smallest;
  }
  return least === -Infinity || largestValue(capacity) === Infinity || (!isEndless && least < largestValue(capacity));
}

/** A bound on the units of an unlimited item whose weight has mean 0, and so adds only variance. */
function roomForSpread(model: RandomModel, row: number, top: number, isNormalDifference: boolean): number {
  const { items, variances, limits: { overageRisk = 1, serviceLevel = 0, fillRate } = {} } = model;
  const isLimited = overageRisk < 1 || serviceLevel > 0;
  const mayGain =
    !isNormalDifference || (overageRisk > 0.5 && overageRisk < 1) || (serviceLevel > 0 && serviceLevel < 0.5);
  if (items.cost[row] >= 0 && !(isLimited && mayGain)) return 0;
  if (!isLimited && fillRate === undefined) return Infinity;
  if (isNormalDifference && overageRisk < 0.5) {
    const sd = Math.max(0, top) / normalQuantile(1 - overageRisk - 1e-12, overageRisk + 1e-12);
    return Math.ceil((sd * sd) / variances[row]);
  }
  const found = "found no limit on an item whose random weight has a mean of 0";
  throw new InputError(itemPath(items, row, "max"), `${found}; with a limit on a chance or a fill rate, it needs one.`);
}

/**
 * Under a limit that allows no shortage, the load that the smallest possible weights may have to supply. Otherwise 0.
 */
function sureLoadOf(model: RandomModel, max: Float64Array): number {
  if (model.limits?.serviceLevel !== 1 && model.limits?.fillRate !== 1) return 0;
  const pullOf = (units: number, row: number): number =>
    units > 0 && units < Infinity ? units * Math.max(0, -extremeWeight(model, row, false)) : 0;
  return max.reduce((sum, units, row) => sum + pullOf(units, row), largestValue(model.capacity));
}

export function withUpperBounds(model: RandomModel, isNormalDifference: boolean): UpperBounded {
  const { items, variances, capacity, limits: { minLoad = 0, maxLoad = Infinity, overageRisk = 1 } = {} } = model;
  const top = Math.max(capacity.quantile(1 - SURE, SURE), minLoad) - model.onHand;
  const max = items.cost.map((_, row) => maxOf(items, row));
  const isHeldDown = maxLoad < Infinity || overageRisk < 1;
  let unbounded: NoPlan | undefined;
  const endless = (row: number, why: string): void => {
    const reason = `More of ${describeItem(items, row)} is always better: ${why}. Give it a max.`;
    unbounded ??= { status: "unbounded", reason };
  };
  // `pull` bounds how far the variance of the unlimited items can lower the load, however many are taken.
  let [pull, variance, fallsShort] = [0, 0, undefined as boolean | undefined];
  for (let row = 0; row < items.count; row++) {
    const [mean, loss] = [items.weight[row], costLeftOver(model, row)];
    if (max[row] === Infinity && mean === 0) {
      const room = variances[row] > 0 ? roomForSpread(model, row, top, isNormalDifference) : loss < 0 ? Infinity : 0;
      if (room === Infinity) endless(row, `each unit earns ${-loss}, and adds no load on average`);
      max[row] = minOf(items, row) + (room < Infinity ? room : 0);
    } else if (max[row] === Infinity && !isHeldDown && loss <= 0) {
      fallsShort ??= canFallShort(model);
      const isShort = fallsShort || (model.laws[row]?.quantile(0, 1) ?? 0) < 0;
      if (loss < 0) endless(row, "each unit earns something even when it is left over");
      else if (isShort && model.underageCost + model.overageCost > 0)
        endless(row, "a leftover of it loses nothing, and the load can always fall short");
    }
    const worst = (SDS * SDS * variances[row]) / (4 * mean);
    if (max[row] === Infinity || (max[row] > 1e3 && mean > 0)) pull += worst;
    else variance += max[row] * variances[row];
  }
  const enough = Math.min(Math.max(0, top + pull + SDS * Math.sqrt(variance)), maxLoad);
  const sureLoad = sureLoadOf(model, max);
  for (let row = 0; row < items.count; row++) {
    const mean = items.weight[row];
    if (mean === 0 || (max[row] < Infinity && !isHeldDown && costLeftOver(model, row) < 0)) continue;
    // Solve n × mean − SDS × √(n × variance) = enough for n. One unit is added, so that the plan with a unit less is
    // still enough.
    const spread = maxLoad === enough ? 0 : SDS * Math.sqrt(variances[row]);
    const root = (spread + Math.sqrt(spread * spread + 4 * mean * enough)) / (2 * mean);
    const isFree = maxLoad < Infinity && overageRisk === 1 && costLeftOver(model, row) < 0;
    const smallest = sureLoad > 0 ? extremeWeight(model, row, false) : 0;
    const units = Math.max(isFree ? maxLoad / mean : root * root, smallest > 0 ? sureLoad / smallest : 0);
    max[row] = Math.min(max[row], Math.max(minOf(items, row), Math.ceil(units) + 1));
  }
  if (max.some((units) => units > 2 ** 52)) throw tooFarApart();
  return { model: { ...model, items: itemsOf(items.given, { ...items, max }) }, unbounded };
}
