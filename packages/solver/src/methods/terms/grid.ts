// If the whole items' weights have a common divisor, their load is a multiple of it, which tightens the bound.
import { commonStep } from "../../math/common-step.js";
import { type Items, weightOf } from "../../model/items.js";
import type { Relaxation } from "./envelope.js";
import { LoadLoss } from "./load-loss.js";
import type { Reduction } from "./reduction.js";

/** The step, or 0 if there is none; and whether a divisible item can move the load off the grid. */
function wholeLoadStepOf(items: Items): [grid: number, isMixed: boolean] {
  const weights: number[] = [];
  let isMixed = false;
  for (let row = 0; items.integer && row < items.count; row++) {
    if (items.integer[row]) weights.push(weightOf(items, row));
    else isMixed ||= weightOf(items, row) > 0;
  }
  return [commonStep(weights), isMixed];
}

/** The least loss for each unit of load at which the divisible items can add load, and remove it. */
function divisibleRates({ model: { items }, price }: Reduction, { envelope }: Relaxation): [up: number, down: number] {
  let [up, down] = [Infinity, Infinity];
  for (let row = 0; row < items.count; row++) {
    const weight = weightOf(items, row);
    if (items.integer?.[row] || weight === 0) continue;
    for (let step = envelope.firstStepOf(row); step < envelope.stepEnd[row]; step++) {
      const rate = envelope.steps.cost[step] / weight - price;
      if (rate >= 0) up = Math.min(up, rate);
      if (rate <= 0) down = Math.min(down, -rate);
    }
  }
  return [up, down];
}

/**
 * Returns the load's loss function, and a lower bound that includes the cost of rounding the relaxed load to the grid.
 */
export function onGrid(reduction: Reduction, relaxation: Relaxation): [loadLoss: LoadLoss, bound: number] {
  const { items } = reduction.model;
  const [grid, isMixed] = wholeLoadStepOf(items);
  const loadLoss = new LoadLoss(reduction, relaxation.loadCost, isMixed ? 0 : grid);
  if (!isMixed || grid === 0 || !items.integer?.[relaxation.certificate.marginalItem as number])
    return [loadLoss, relaxation.bound + loadLoss.floor];
  const [up, down] = divisibleRates(reduction, relaxation);
  const below = grid * Math.floor(reduction.bestShift / grid);
  const missed = Math.min(loadLoss.adjustedAt(below, up), loadLoss.adjustedAt(below + grid, -down));
  return [loadLoss, relaxation.bound + Math.max(0, missed)];
}
