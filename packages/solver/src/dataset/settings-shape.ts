// The shape of `Settings`, declared once for the check and for the JSON Schema.
import {
  checkChoice,
  checkFields,
  checkNumber,
  isFields,
  NOT_NEGATIVE,
  pathTo,
  type Range,
  refusal,
  wholeRange,
} from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { FIT_FAMILIES } from "../estimation/fit/fit.js";
import type { FieldSpec } from "../spec/field.js";
import { OPTIONS } from "../spec/options.js";
import {
  LIMITS,
  PRICE_FIELDS,
  PROBLEM_FIELDS,
  PRODUCT_FIELDS,
  RISK_FIELDS,
  SHARED_LIMITS,
} from "../spec/problem-fields.js";
import { FILE_ROLES, type FileSettings, type ProductValues, type Settings, WEIGHT_FAMILIES } from "./settings.js";

/** What each product may have a value of its own for. */
export const VALUE_FIELDS = {
  ...PROBLEM_FIELDS,
  ...PRICE_FIELDS,
  ...LIMITS,
  ...PRODUCT_FIELDS,
  periods: { range: /* @__PURE__ */ wholeRange(1, Number.MAX_SAFE_INTEGER) },
  holdingCost: { range: NOT_NEGATIVE },
  shelfLife: { range: NOT_NEGATIVE },
} satisfies Record<keyof ProductValues, Partial<FieldSpec>>;

interface Shape {
  readonly schema: object;
  /** Gives the value, with `Infinity` for a limit of `null`. */
  check(value: unknown, path: string): unknown;
}

function simple(schema: object, isGood: (value: unknown) => boolean, allowed: string): Shape {
  const check = (value: unknown, path: string): unknown => {
    if (isGood(value)) return value;
    throw refusal(path, value, allowed);
  };
  return { schema, check };
}

function choice(choices: readonly string[]): Shape {
  return { schema: { enum: choices }, check: (value, path) => checkChoice(value, choices, "", path) };
}

function number(range: Range, isCeiling = false): Shape {
  const type = range.whole ? "integer" : "number";
  const bounds = { minimum: range.low, ...(range.high < Infinity && { maximum: range.high }) };
  return {
    schema: { type: isCeiling ? [type, "null"] : type, ...bounds },
    check: (value, path) =>
      isCeiling && (value === null || value === Infinity) ? Infinity : checkNumber(value, range, "", path),
  };
}

function field({ kind, choices, range = NOT_NEGATIVE, help }: Partial<FieldSpec>): Shape {
  const { schema, check } = choices ? choice(choices) : number(range, kind === "ceiling");
  return { schema: { description: help, ...schema }, check };
}

function fields<Key extends string>(table: Readonly<Record<Key, Partial<FieldSpec>>>): Record<Key, Shape> {
  const entries = Object.entries<Partial<FieldSpec>>(table).map(([key, spec]) => [key, field(spec)]);
  return Object.fromEntries(entries);
}

function list(item: Shape): Shape {
  const check = (value: unknown, path: string): unknown => {
    if (!Array.isArray(value)) throw refusal(path, value, "a list");
    return value.map((entry, i) => item.check(entry, `${path}[${i}]`));
  };
  return { schema: { type: "array", items: item.schema }, check };
}

function checkEach(given: object, path: string, shapeOf: (key: string) => Shape): object {
  const set = Object.entries(given).filter(([, value]) => value !== undefined);
  return Object.fromEntries(set.map(([key, value]) => [key, shapeOf(key).check(value, pathTo(path, key))]));
}

/** An object with any keys. */
function dictionary(item: Shape): Shape {
  const check = (value: unknown, path: string): unknown => {
    if (!isFields(value)) throw refusal(path, value, "an object");
    return checkEach(value, path, () => item);
  };
  return { schema: { type: "object", additionalProperties: item.schema }, check };
}

function object(keys: Readonly<Record<string, Shape>>): Shape {
  const properties = Object.fromEntries(Object.entries(keys).map(([key, { schema }]) => [key, schema]));
  return {
    schema: { type: "object", properties, additionalProperties: false },
    check: (value, path) => checkEach(checkFields(value, Object.keys(keys), path), path, (key) => keys[key]),
  };
}

function settingsShape(): Shape {
  const isText = (value: unknown): boolean => typeof value === "string";
  const text = simple({ type: "string" }, isText, "text");
  const flag = simple({ type: "boolean" }, (value) => typeof value === "boolean", "true or false");
  const amount = number(NOT_NEGATIVE);
  const file: Record<keyof FileSettings, Shape> = {
    name: text,
    role: choice(FILE_ROLES),
    encoding: text,
    sheet: simple({ type: ["string", "integer"] }, (one) => isText(one) || Number.isInteger(one), "a name or a number"),
    decimal: choice([".", ","]),
    columns: dictionary(simple({ type: ["string", "null"] }, (one) => isText(one) || one === null, "a header")),
    ignore: list(text),
    where: list(text),
    weightFamily: choice(WEIGHT_FAMILIES),
    layout: choice(["long", "wide", "columns"]),
    features: list(text),
    since: text,
    absent: choice(["zero", "missing"]),
    every: choice(["row", "day", "week", "month"]),
    season: number(wholeRange(1, 10_000)),
  };
  const values = fields(VALUE_FIELDS);
  const { level: _, ...options } = OPTIONS;
  const settings: Record<keyof Settings | "$schema", Shape> = {
    $schema: text,
    version: simple({ const: 1 }, (version) => version === 1, "1; a later version needs a later skpmc"),
    files: list(object(file)),
    by: list(text),
    overrides: object({
      ...values,
      capacity: simple({ type: "object" }, isFields, "a capacity, as in a problem"),
      integer: flag,
      max: number(NOT_NEGATIVE, true),
      ...fields({ riskLevel: RISK_FIELDS.level, riskWeight: RISK_FIELDS.weight }),
    }),
    defaults: object(values),
    forecast: flag,
    family: choice([...FIT_FAMILIES, "empirical"].filter((name, i, all) => all.indexOf(name) === i)),
    from: text,
    within: number(NOT_NEGATIVE, true),
    holidays: text,
    limits: object(fields(SHARED_LIMITS)),
    review: amount,
    holdingRate: amount,
    options: object(fields(options)),
    answers: dictionary(text),
  };
  return object(settings);
}

let shape: Shape | undefined;

/**
 * Checks settings, such as those of a saved file. JSON writes no limit as `null`, which becomes `Infinity`.
 *
 * @throws {@link InputError} for an unknown key or a bad value. Its path starts with `settings`.
 * @example
 * ```ts
 * import { checkSettings } from "skpmc/tables";
 *
 * const settings = checkSettings(JSON.parse('{ "version": 1, "limits": { "budget": null } }'));
 * console.log(settings.limits?.budget); // → Infinity
 * ```
 */
export function checkSettings(given: unknown): Settings {
  shape ??= settingsShape();
  const settings = shape.check(given, "settings") as Settings;
  if (settings.forecast && settings.family)
    throw new InputError("settings.family", "a family is fitted, which does not go with a forecast; leave one out.");
  return settings;
}

export function settingsSchema(): object {
  const head = { $schema: "https://json-schema.org/draft/2020-12/schema", title: "skpmc settings" };
  return { ...head, ...settingsShape().schema };
}
