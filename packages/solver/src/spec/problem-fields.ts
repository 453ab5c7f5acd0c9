// A problem's own numbers, and its limits.

import { ANY_NUMBER, NOT_NEGATIVE, PROBABILITY } from "../base/check.js";
import type { SharedLimits } from "./catalogue.js";
import { type FieldSpec, keysOf } from "./field.js";
import { LEVEL } from "./options.js";
import type { Limits, Problem, Risk } from "./problem.js";

export const PROBLEM_FIELDS = {
  underageCost: {
    kind: "number",
    range: NOT_NEGATIVE,
    unit: "cost",
    help: "the cost of each unit short: the whole lost sale, not the margin, because the items' cost is counted separately",
  },
  overageCost: {
    kind: "number",
    range: ANY_NUMBER,
    unit: "cost",
    help: "the cost of each unit left over; negative if it is sold off",
  },
  onHand: {
    kind: "number",
    range: NOT_NEGATIVE,
    default: 0,
    unit: "load",
    help: "the stock that you have already",
  },
} as const satisfies Partial<Record<keyof Problem, FieldSpec>>;

/** The two costs, as a seller knows them. They are not keys of a problem: `costsOf` turns them into its costs. */
export const PRICE_FIELDS = {
  sellingPrice: {
    kind: "number",
    range: NOT_NEGATIVE,
    unit: "price",
    help: "what a unit of demand pays; it is the underage cost, and gives the expected profit",
  },
  salvageValue: {
    kind: "number",
    range: ANY_NUMBER,
    unit: "price",
    help: "what a leftover sells for; it is minus the overage cost, and 0 if only the selling price is given",
  },
} as const satisfies Record<string, FieldSpec>;

export const RISK_FIELDS = {
  level: {
    kind: "number",
    range: LEVEL,
    unit: "share",
    help: "minimise the mean cost of the outcomes beyond this level",
  },
  weight: {
    kind: "number",
    range: PROBABILITY,
    default: 1,
    unit: "share",
    help: "how much the worst outcomes count beside the average",
  },
} as const satisfies Record<keyof Risk, FieldSpec>;

/** Of a product among others. */
export const PRODUCT_FIELDS = {
  unitSpace: {
    kind: "number",
    range: NOT_NEGATIVE,
    default: 1,
    help: "the room that a unit of load takes, where products share a limit on space",
  },
} as const satisfies Partial<Record<keyof Problem, FieldSpec>>;

export interface LimitSpec extends FieldSpec {
  /** What it limits, for a sentence. */
  readonly measure: string;
  /** The side on which the measure breaks it. */
  readonly breaks: "below" | "above";
}

export const LIMITS = {
  minLoad: {
    kind: "number",
    range: NOT_NEGATIVE,
    unit: "load",
    measure: "load",
    breaks: "below",
    help: "the least load, stock on hand included",
  },
  maxLoad: {
    kind: "ceiling",
    range: NOT_NEGATIVE,
    unit: "load",
    measure: "load",
    breaks: "above",
    help: "the greatest load, stock on hand included",
  },
  serviceLevel: {
    kind: "number",
    range: PROBABILITY,
    unit: "share",
    measure: "service level",
    breaks: "below",
    help: "the least chance of meeting all demand",
  },
  fillRate: {
    kind: "number",
    range: PROBABILITY,
    unit: "share",
    measure: "fill rate",
    breaks: "below",
    help: "the least share of the demand that is met, on average",
  },
  overageRisk: {
    kind: "number",
    range: PROBABILITY,
    unit: "share",
    measure: "risk of overage",
    breaks: "above",
    help: "the greatest chance of a leftover",
  },
} as const satisfies Record<keyof Limits, LimitSpec>;

export const SHARED_LIMITS = {
  budget: { kind: "ceiling", range: ANY_NUMBER, unit: "money", help: "the most to spend on all products together" },
  space: { kind: "ceiling", range: NOT_NEGATIVE, unit: "room", help: "the most room for all products, stock included" },
  fillRate: {
    kind: "number",
    range: PROBABILITY,
    unit: "share",
    help: "the least share of all products' demand that is met",
  },
} as const satisfies Record<keyof SharedLimits, FieldSpec>;

export const LIMIT_KEYS: readonly (keyof Limits)[] = /* @__PURE__ */ keysOf(LIMITS);
