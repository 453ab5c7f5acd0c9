import { expectedProfit } from "../../model/prices.js";
import type { Problem } from "../../spec/problem.js";
import type { Figures } from "../../spec/results.js";
import { isToldAsProfit } from "./random-weights.js";
import { aimOf, worstDays } from "./risk.js";

export interface Valued {
  readonly problem: Pick<Problem, "risk">;
  /** If the underage cost is one. */
  readonly sellingPrice?: number;
  /** Whether the items' costs were given as profits. */
  readonly areProfits?: boolean;
}

export interface Worth {
  /** The expected profit, if there is a selling price or the items earn. */
  readonly profit?: number;
  /** Whether the items bring the profits, so that the plan fills a capacity, and the danger is to run over it. */
  readonly itemsEarn: boolean;
  /** What the objective is, such as "expected cost". */
  readonly aim: string;
  /** The outcomes that the problem's `risk` is about, such as "the worst 5% of days". */
  readonly badDays?: string;
}

/**
 * What a plan is worth in its user's terms: a profit where the input gave prices or profits, and otherwise a cost.
 *
 * @example
 * ```ts
 * import { evaluate } from "skpmc";
 * import { worthOf } from "skpmc/report";
 *
 * const capacity = { type: "fixed", value: 20 } as const;
 * const figures = evaluate({ items: [{ cost: 2 }], capacity, underageCost: 5, overageCost: 1 }, [20]);
 * console.log(worthOf(figures, { problem: {}, sellingPrice: 5 }).profit); // → 60
 * ```
 */
export function worthOf(figures: Figures, { problem: { risk }, sellingPrice, areProfits }: Valued): Worth {
  const itemsEarn = sellingPrice === undefined && (areProfits || isToldAsProfit(figures));
  const profit = itemsEarn || sellingPrice !== undefined ? expectedProfit(figures, sellingPrice) : undefined;
  return { profit, itemsEarn, aim: aimOf(risk), badDays: risk && worstDays(risk) };
}
