// A problem's items one at a time, whether they were given as rows or as columns.
import { ITEM_FIELDS } from "../spec/item-fields.js";
import type { Problem } from "../spec/problem.js";
import { withDistribution } from "./capacity.js";
import { furtherValue, type GivenItems } from "./further-fields.js";
import { isPlain, type Terms, termsAt } from "./terms.js";

export type Items = Problem["items"];

/** An item with its defaults filled in. No limit is `Infinity`. */
export interface ItemRow {
  /** Its name, or else its number from 1. */
  readonly label: string;
  readonly cost: number;
  /** The mean, if it is random. */
  readonly weight: number;
  readonly min: number;
  readonly max: number;
  readonly integer: boolean;
  /** Absent if it has no minimum order, fee or price break. */
  readonly terms?: Terms;
}

/**
 * How many items there are, in rows or in columns.
 *
 * @example
 * ```ts
 * import { itemCount } from "skpmc/report";
 *
 * console.log(itemCount({ cost: [2, 3] })); // → 2
 * ```
 */
export function itemCount(items: Items): number {
  return "cost" in items ? items.cost.length : items.length;
}

/** What a plan calls an item: its name, or else its number from 1. */
export function labelOf(name: string | undefined, index: number): string {
  return name?.trim() ? name : String(index + 1);
}

/**
 * An item's name, or else its number from 1.
 *
 * @example
 * ```ts
 * import { itemLabel } from "skpmc/report";
 *
 * console.log(itemLabel([{ name: "Mill", cost: 2 }, { cost: 3 }], 1)); // → 2
 * ```
 */
export function itemLabel(items: Items, index: number): string {
  return labelOf("cost" in items ? items.name?.at(index) : items[index].name, index);
}

function cell<T>(column: T | ArrayLike<T>, index: number): T {
  return typeof column === "object" && column !== null ? (column as ArrayLike<T>)[index] : (column as T);
}

/**
 * One item of a valid problem, with its defaults filled in, whether the items are rows or columns. A third argument of
 * "" saves making its label.
 *
 * @example
 * ```ts
 * import { itemAt } from "skpmc/report";
 *
 * console.log(itemAt({ cost: [2, 3], max: 10 }, 1).max); // → 10
 * ```
 */
export function itemAt(items: Items, index: number, label = itemLabel(items, index)): ItemRow {
  const { cost, weight, min, max, integer } = "cost" in items ? items : items[index];
  const { minOrder, fixedCost, priceBreaks, randomWeight } = "cost" in items ? items : items[index];
  const random = randomWeight && furtherValue(items as GivenItems, "randomWeight", index);
  const terms = minOrder || fixedCost || priceBreaks ? termsAt(items as GivenItems, index) : undefined;
  const row = {
    label,
    cost: cell(cost, index),
    weight: random
      ? withDistribution(random, undefined, ({ mean }) => mean)
      : (cell<number | null | undefined>(weight, index) ?? ITEM_FIELDS.weight.default),
    min: cell(min, index) ?? ITEM_FIELDS.min.default,
    max: cell(max, index) ?? ITEM_FIELDS.max.default,
    integer: Boolean(cell<boolean | number | undefined>(integer, index)),
  };
  return !terms || isPlain(terms) ? row : { ...row, terms };
}

/** Whether some item has a minimum order, a fee or a price break. */
export function someHaveTerms(items: Items): boolean {
  if ("cost" in items && !(items.minOrder || items.fixedCost || items.priceBreaks)) return false;
  for (let index = 0; index < itemCount(items); index++) if (!isPlain(termsAt(items as GivenItems, index))) return true;
  return false;
}
