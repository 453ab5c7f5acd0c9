import {
  ANY_NUMBER,
  checkFields,
  checkKeys,
  checkNumber,
  type Fields,
  isFields,
  isList,
  isWithin,
  PROBABILITY,
  refusal,
} from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { describeValue } from "../base/text.js";
import { keysOf } from "../spec/field.js";
import type { Limits, Risk } from "../spec/problem.js";
import { LIMIT_KEYS, LIMITS, PROBLEM_FIELDS, PRODUCT_FIELDS, RISK_FIELDS } from "../spec/problem-fields.js";
import { type Items, readItems } from "./items.js";

/** A validated problem. Its capacity is validated later, when it is read into a kernel's heap. */
export interface CheckedProblem {
  readonly id: string | number | undefined;
  readonly items: Items;
  readonly givenCapacity: unknown;
  readonly underageCost: number;
  readonly overageCost: number;
  readonly onHand: number;
  readonly limits: Limits | undefined;
  readonly risk: Required<Risk> | undefined;
  readonly unitSpace: number;
}

export const PROBLEM_KEYS = [
  "items",
  "capacity",
  ...keysOf(PROBLEM_FIELDS),
  "limits",
  "risk",
  "unitSpace",
  "id",
  "$schema",
];

function checkLimits(given: unknown): Limits {
  const fields = checkFields(given, LIMIT_KEYS, "limits");
  const limits: Record<string, number> = {};
  for (const key of LIMIT_KEYS) {
    const { kind, range, breaks } = LIMITS[key];
    if (fields[key] === undefined || (kind === "ceiling" && fields[key] === Infinity)) continue;
    const limit = checkNumber(fields[key], range, "limits", key);
    // Drop a vacuous limit, such as a fill rate of 0. Otherwise it could bind where a negative tail makes the fill rate
    // negative.
    if (range !== PROBABILITY || limit !== (breaks === "below" ? 0 : 1)) limits[key] = limit;
  }
  return limits;
}

function checkRisk(given: unknown): Required<Risk> {
  const { level, weight = RISK_FIELDS.weight.default } = checkFields(given, keysOf(RISK_FIELDS), "risk");
  return {
    level: checkNumber(level, RISK_FIELDS.level.range, "risk", "level"),
    weight: checkNumber(weight, RISK_FIELDS.weight.range, "risk", "weight"),
  };
}

function checkId({ id, $schema }: Fields): string | number | undefined {
  if ($schema !== undefined && typeof $schema !== "string") throw refusal("$schema", $schema, "text");
  if (id === undefined || typeof id === "string" || isWithin(id, ANY_NUMBER)) return id;
  throw refusal("id", id, "text or a number");
}

export function checkProblem(problem: unknown): CheckedProblem {
  if (!isFields(problem)) {
    const wanted = "an object with items, capacity, underageCost and overageCost";
    throw new InputError("", `Found ${describeValue(problem)} as the problem; it must be ${wanted}.`);
  }
  checkKeys(problem, PROBLEM_KEYS, "");
  const { onHand = PROBLEM_FIELDS.onHand.default, unitSpace = PRODUCT_FIELDS.unitSpace.default } = problem;
  const items = readItems(problem.items);
  const underageCost = checkNumber(problem.underageCost, PROBLEM_FIELDS.underageCost.range, "", "underageCost");
  const overageCost = checkNumber(problem.overageCost, PROBLEM_FIELDS.overageCost.range, "", "overageCost");
  if (overageCost < -underageCost) {
    const reason = "a leftover cannot be worth more than a shortage costs";
    throw refusal("overageCost", overageCost, `at least -underageCost, ${-underageCost + 0}: ${reason}`);
  }
  return {
    id: checkId(problem),
    items,
    givenCapacity: problem.capacity,
    underageCost,
    overageCost,
    onHand: checkNumber(onHand, PROBLEM_FIELDS.onHand.range, "", "onHand"),
    limits: problem.limits === undefined ? undefined : checkLimits(problem.limits),
    risk: problem.risk === undefined ? undefined : checkRisk(problem.risk),
    unitSpace: checkNumber(unitSpace, PRODUCT_FIELDS.unitSpace.range, "", "unitSpace"),
  };
}

/** The size that chooses the backend: items plus capacity values, or Infinity if the capacity must be sampled. */
export function sizeOf({ items, givenCapacity }: CheckedProblem): number {
  if (!isFields(givenCapacity)) return 0;
  const { type, values } = givenCapacity;
  if (type === "sum" || type === "compound" || type === "sampler") return Infinity;
  return items.count + (isList(values) ? values.length : 0);
}
