// Whole items move a total in steps. No mix knows that, so a search would try every way of using up the last part of one.
import { commonStep } from "../../math/common-step.js";
import { weightOf } from "../../model/items.js";
import { piecesOf } from "../../model/pieces.js";
import { type Constraint, type Product, SHORTFALL, SPACE, SPENT } from "./totals.js";

/** Within this many steps of 0, rounding moves a total by far less than `NEAR` of a step. */
const [MOST_STEPS, NEAR] = [1e8, 1e-4];

/** What the items' part of the spending, or of the space, is a multiple of in every plan; 0 if nothing is. */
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

/** The same limit, less the part of a step that no plan can use. */
export function tightened(products: readonly Product[], constraint: Constraint): Constraint {
  const { index, most, slack } = constraint;
  const step = index === SHORTFALL ? 0 : stepOf(products, index);
  if (!(Math.abs(most) < MOST_STEPS * step)) return constraint;
  const stock = index === SPACE ? products.reduce((sum, { model, unitSpace }) => sum + unitSpace * model.onHand, 0) : 0;
  const steps = Math.floor((most + slack - stock) / step + NEAR);
  return { index, most: Math.min(most, stock + step * steps), slack };
}

/** Where only the items cost anything, as when a fill rate is to be met with the least stock, the cost has steps too. */
export function costStepOf(products: readonly Product[]): number {
  const isSpending = products.every(({ model }) => model.underageCost === 0 && model.overageCost === 0);
  return isSpending ? stepOf(products, SPENT) : 0;
}
