// Detects infeasible and unbounded problems with terms, as far as that is possible without a search.
import { Sum } from "../../math/sum.js";
import { priceDifference } from "../../model/expected-cost.js";
import { describeItem, itemsOf, maxOf, minOf, weightOf } from "../../model/items.js";
import { isEmpty } from "../../model/limits.js";
import { mismatchCost } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import type { NoPlan } from "../../model/plan.js";
import { termsAt } from "../../model/terms.js";
import { conflictingLimits, outOfReach, unboundedItem } from "../no-plan.js";
import { FROM, PIECE, type PieceTable, SLOPE, TO } from "./piece-table.js";

export function itemWithoutQuantity({ items }: Pick<Model, "items">, table: PieceTable): NoPlan | undefined {
  for (let row = 0; row < items.count; row++) {
    if (table.first[row] < table.end[row]) continue;
    const { minOrder } = termsAt(items.given, row);
    const min = minOf(items, row);
    const least = minOrder > min ? `its minimum order, ${minOrder}` : `its min, ${min}`;
    const none = `No ${items.integer?.[row] ? "whole " : ""}quantity of ${describeItem(items, row)}`;
    const forced = minOrder > min ? `, and its min of ${min} rules out 0` : "";
    return {
      status: "infeasible",
      reason: `${none} lies between ${least}, and its max, ${maxOf(items, row)}${forced}.`,
    };
  }
  return undefined;
}

/** The result if the limits conflict, or lie outside the loads that the items can make. */
export function unreachableLimits(model: Model, table: PieceTable): NoPlan | undefined {
  const { items, allowed, onHand } = model;
  if (isEmpty(allowed)) return conflictingLimits(model);
  const [least, greatest] = [new Sum(onHand), new Sum(onHand)];
  for (let row = 0; row < items.count; row++) {
    const weight = weightOf(items, row);
    if (weight === 0) continue;
    least.add(weight * table.cells[table.first[row] + FROM]);
    greatest.add(weight * table.cells[table.lastOf(row) + TO]);
  }
  return outOfReach(model, greatest.value < allowed.low ? greatest.value : Math.max(least.value, allowed.low));
}

/** Why the relaxation is unbounded, and when the problem is too. */
export interface Unboundedness {
  readonly unbounded: NoPlan;
  /**
   * When the problem is unbounded too: `always`; if it is `feasible`; or, given a number, if no plan costs as little as
   * that infimum, which ever larger orders approach.
   */
  readonly when: "always" | "feasible" | number;
}

/** The limit of the cost as the order grows, when a leftover of each item in `rays` sells for exactly what it costs. */
function asymptote(model: Model, table: PieceTable, rays: readonly number[]): number | "always" {
  const { items, loadCost } = model;
  const price = -loadCost.overage;
  const reducedAt = (row: number, piece: number, side: number): number => {
    const quantity = table.cells[piece + side];
    return quantity === Infinity ? Infinity : table.costOn(piece, quantity) - price * weightOf(items, row) * quantity;
  };
  const leastOf = (row: number): number => {
    let least = Infinity;
    for (let piece = table.first[row]; piece < table.end[row]; piece += PIECE)
      least = Math.min(least, reducedAt(row, piece, FROM), reducedAt(row, piece, TO));
    return least;
  };
  let entry = Infinity;
  for (const row of rays) {
    const piece = table.lastOf(row);
    const more = reducedAt(row, piece, FROM) - leastOf(row);
    if (more <= 1e-14 * Math.abs(table.costOn(piece, table.cells[piece + FROM]))) return "always";
    entry = Math.min(entry, more);
  }
  const far = loadCost.bestLoadAt(price + 1e-13 * Math.max(loadCost.underage - price, Math.abs(price)));
  const total = new Sum(entry + mismatchCost(model, far) + price * (far - model.onHand));
  for (let row = 0; row < items.count; row++) total.add(leastOf(row));
  return total.value;
}

/**
 * Finds why a relaxation is unbounded. Unless the problem always is too, it removes the responsible rays from the
 * table.
 */
export function cutUnboundedRays(model: Model, table: PieceTable): Unboundedness {
  const { items, allowed, loadCost } = model;
  const { cells } = table;
  const cost = items.cost.map((_, row) => cells[table.lastOf(row) + SLOPE]);
  const why = (row: number): NoPlan =>
    unboundedItem({ ...model, items: itemsOf(items.given, { ...items, cost }) }, row);
  const [weightless, earning, tied]: number[][] = [[], [], []];
  for (let row = 0; row < items.count; row++) {
    if (cells[table.lastOf(row) + TO] < Infinity) continue;
    const weight = weightOf(items, row);
    const loss = weight === 0 ? cost[row] : priceDifference(cost[row] / weight, -loadCost.overage);
    if (weight === 0 && loss < 0) weightless.push(row);
    else if (weight > 0 && loss <= 0 && allowed.high === Infinity) (loss < 0 ? earning : tied).push(row);
  }
  if (earning.length > 0) return { unbounded: why(earning[0]), when: "always" };
  if (weightless.length > 0) {
    for (const row of weightless) cells[table.lastOf(row) + TO] = cells[table.lastOf(row) + FROM];
    return { unbounded: why(weightless[0]), when: allowed.high === Infinity ? "always" : "feasible" };
  }
  const when = asymptote(model, table, tied);
  // A plan on such a ray is never best: one a little further out is cheaper.
  if (when !== "always") for (const row of tied) table.end[row] -= PIECE;
  return { unbounded: why(tied[0]), when };
}
