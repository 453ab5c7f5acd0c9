import { ITEM_FIELDS } from "./item-fields.js";
import { OPTIONS } from "./options.js";
import { LIMITS, PRICE_FIELDS, PROBLEM_FIELDS, RISK_FIELDS, SHARED_LIMITS } from "./problem-fields.js";

/** The kind, range, default and help text of each field, by the object that has it. */
export const FIELDS = {
  problem: PROBLEM_FIELDS,
  prices: PRICE_FIELDS,
  item: ITEM_FIELDS,
  limits: LIMITS,
  risk: RISK_FIELDS,
  sharedLimits: SHARED_LIMITS,
  options: OPTIONS,
} as const;
