// If every item is all or nothing, or has a single price, the problem converts to one of plain whole items.
import { LARGEST_NUMBER } from "../../base/check.js";
import { itemsOf } from "../../model/items.js";
import type { Model } from "../../model/model.js";
import { type BoundedPlan, isNoPlan, type NoPlan, planOf } from "../../model/plan.js";
import type { SearchOptions } from "../incumbent.js";
import { solveInteger } from "../integer/integer.js";
import type { Relaxation } from "./envelope.js";
import { FROM, PIECE, type PieceTable, TO } from "./piece-table.js";

export function isKnapsack({ cells, first, end }: PieceTable): boolean {
  const isPoint = (piece: number): boolean => cells[piece + FROM] === cells[piece + TO];
  for (let row = 0; row < first.length; row++) {
    const pieces = (end[row] - first[row]) / PIECE;
    if (pieces > 2 || (pieces === 2 && !(isPoint(first[row]) && isPoint(first[row] + PIECE)))) return false;
  }
  return true;
}

/**
 * Solves a table that `isKnapsack` accepts. Undefined if a step, converted to a single unit, would exceed the largest
 * number allowed.
 */
export function solveAsKnapsack(
  model: Model,
  table: PieceTable,
  { envelope, certificate }: Relaxation,
  settings: SearchOptions,
): BoundedPlan | NoPlan | undefined {
  const { items, onHand } = model;
  const { steps, least, stepEnd, reach } = envelope;
  const [cost, weight, max] = [steps.cost.slice(), steps.weight.slice(), steps.max.slice()];
  const integer = new Uint8Array(steps.count);
  const isLump = (row: number): boolean => table.end[row] - table.first[row] > PIECE;
  for (let row = 0; row < items.count; row++) {
    const step = envelope.firstStepOf(row);
    if (step === stepEnd[row]) continue;
    integer[step] = isLump(row) ? 1 : (items.integer?.[row] ?? 0);
    if (!isLump(row)) continue;
    cost[step] = table.costOf(row, reach[step]) - table.costOf(row, least[row]);
    weight[step] *= max[step];
    max[step] = 1;
    if (Math.max(Math.abs(cost[step]), weight[step]) > LARGEST_NUMBER) return undefined;
  }
  const whole = itemsOf(steps.given, { ...steps, cost, weight, max, integer });
  const plan = solveInteger({ ...envelope.modelFor(model), items: whole }, settings);
  if (isNoPlan(plan)) return plan;
  const quantities = Float64Array.from(least, (start, row) => {
    const step = envelope.firstStepOf(row);
    if (step === stepEnd[row]) return start;
    return plan.quantities[step] === max[step] ? reach[step] : Math.min(reach[step], start + plan.quantities[step]);
  });
  return { ...plan, ...planOf(items, onHand, quantities), certificate };
}
