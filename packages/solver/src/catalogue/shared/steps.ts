// With whole items, spending and space are multiples of a step. Rounding a limit down to one saves the search from
// trying to use up the remainder.
import { commonStep } from "../../math/common-step.js";
import { weightOf } from "../../model/items.js";
import { piecesOf } from "../../model/pieces.js";
import { type Constraint, type Product, SHORTFALL, SPACE, SPENT } from "./totals.js";

/** Within this many steps of 0, rounding moves a total by far less than `NEAR` of a step. */
const [MOST_STEPS, NEAR] = [1e8, 1e-4];

/** The common step of the items' spending, or of their space, over all plans; 0 if there is none. */
function stepOf(products: readonly Product[], index: number): number {
  const amounts = new Set<number>();
  for (const { model, unitSpace } of products) {
    const { items } = model;
    for (let row = 0; row < items.count; row++)
      for (const piece of piecesOf(items, row)) {
        const [fixed, slope] = index === SPENT ? [piece.fixed, piece.slope] : [0, unitSpace * weightOf(items, row)];
        if (piece.from === piece.to) amounts.add(fixed + slope * piece.from);
        else if (slope === 0 || items.integer?.[row]) amounts.add(fixed).add(slope);
        else return 0;
      }
  }
  return commonStep([...amounts]);
}

/** The same limit, rounded down to a total that a plan can have. */
export function tightened(products: readonly Product[], constraint: Constraint): Constraint {
  const { index, most, slack } = constraint;
  const step = index === SHORTFALL ? 0 : stepOf(products, index);
  if (!(Math.abs(most) < MOST_STEPS * step)) return constraint;
  const stock = index === SPACE ? products.reduce((sum, { model, unitSpace }) => sum + unitSpace * model.onHand, 0) : 0;
  const steps = Math.floor((most + slack - stock) / step + NEAR);
  return { index, most: Math.min(most, stock + step * steps), slack };
}

/**
 * The common step of the objective, or 0. There is one only if no product has underage or overage costs, as when a fill
 * rate is to be met with the least stock.
 */
export function costStepOf(products: readonly Product[]): number {
  const isSpending = products.every(({ model }) => model.underageCost === 0 && model.overageCost === 0);
  return isSpending ? stepOf(products, SPENT) : 0;
}
