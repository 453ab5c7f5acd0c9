// A seller's prices, as a problem's two costs.
import { checkNumber, refusal } from "../base/check.js";
import type { Problem } from "../spec/problem.js";
import { PRICE_FIELDS } from "../spec/problem-fields.js";
import type { Figures } from "../spec/results.js";

export type Prices = Partial<Record<keyof typeof PRICE_FIELDS, number>>;
type TwoCosts = Partial<Pick<Problem, "underageCost" | "overageCost">>;

/**
 * The two costs, from themselves or else from the prices. The items' costs are counted apart, so a unit short loses
 * the whole selling price, and not the margin. `stated` gives what neither does.
 */
export function costsOf(given: Prices & TwoCosts, stated: TwoCosts = {}): TwoCosts {
  const { sellingPrice, salvageValue } = given;
  for (const key of ["sellingPrice", "salvageValue"] as const)
    if (given[key] !== undefined) checkNumber(given[key], PRICE_FIELDS[key].range, "options", key);
  if (sellingPrice !== undefined && salvageValue !== undefined && salvageValue > sellingPrice)
    throw refusal("options.salvageValue", salvageValue, `no more than the selling price, ${sellingPrice}`);
  const unsold = salvageValue === undefined ? undefined : 0 - salvageValue;
  return {
    underageCost: given.underageCost ?? sellingPrice ?? stated.underageCost,
    overageCost: given.overageCost ?? unsold ?? stated.overageCost ?? (sellingPrice === undefined ? undefined : 0),
  };
}

/** What the whole demand would pay, less the expected cost. Without a selling price, the items' costs are profits. */
export function expectedProfit({ load, expectedUnderage, expectedOverage, costs }: Figures, sellingPrice = 0): number {
  return sellingPrice * (load - expectedOverage + expectedUnderage) - costs.total;
}
