import { ANY_NUMBER, NOT_NEGATIVE } from "../base/check.js";
import type { FieldSpec } from "./field.js";
import type { Item } from "./problem.js";

export interface ItemFieldSpec extends FieldSpec {
  /** Its column's title. */
  readonly label: string;
}

export const ITEM_FIELDS = {
  name: {
    kind: "text",
    label: "Name",
    help: "what reports call the item",
  },
  cost: {
    kind: "number",
    range: ANY_NUMBER,
    default: undefined,
    label: "Cost",
    help: "the cost of one unit; negative is a profit",
  },
  weight: {
    kind: "number",
    range: NOT_NEGATIVE,
    default: 1,
    label: "Weight",
    help: "the load that one unit adds",
  },
  min: {
    kind: "number",
    range: NOT_NEGATIVE,
    default: 0,
    label: "Min",
    help: "a quantity that must be taken; not a minimum order",
  },
  max: {
    kind: "ceiling",
    range: NOT_NEGATIVE,
    default: Infinity,
    label: "Max",
    help: "the most that can be taken, at least min",
  },
  integer: {
    kind: "flag",
    default: false,
    label: "Whole",
    help: "whether the quantity must be whole",
  },
  minOrder: {
    kind: "number",
    range: NOT_NEGATIVE,
    default: 0,
    label: "Min order",
    help: "the quantity is 0, or at least this",
  },
  fixedCost: {
    kind: "number",
    range: NOT_NEGATIVE,
    default: 0,
    label: "Fee",
    help: "paid once if the quantity is above 0",
  },
  priceBreaks: {
    kind: "breaks",
    label: "Price breaks",
    help: "the cost and the fee from each quantity on, in rising order",
  },
  incremental: {
    kind: "flag",
    default: false,
    label: "Incremental",
    help: "whether a break's cost is only for the units beyond its from",
  },
  randomWeight: {
    kind: "capacity",
    label: "Random weight",
    help: "in place of weight: what each unit draws its own weight from",
  },
} as const satisfies Record<keyof Item, ItemFieldSpec>;

export type ItemKey = keyof typeof ITEM_FIELDS;
