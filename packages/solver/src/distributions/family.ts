import { checkList, checkNumber, type Fields, LONGEST_LIST, type Range } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { listed } from "../base/text.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Sampleable } from "./sampling/sampler.js";

/** The state that is shared while one capacity, with all its parts, is read. */
export interface Reading {
  readonly kernel: Kernel;
  readonly notes: string[];
  /** How many values have been read so far. */
  values: number;
  /** Reads a part of the capacity. */
  part(capacity: unknown, path: string): Sampleable;
  /** Reads a capacity that a fit produced. It does not count towards the limit on nesting. */
  fitted(capacity: unknown, path: string): Sampleable;
}

/** One `capacity.type`. */
export interface CapacityFamily {
  /** The keys that it allows, `type` included. */
  readonly keys: readonly string[];
  read(fields: Fields, path: string, reading: Reading): Sampleable;
}

export function parameter(fields: Fields, key: string, allowed: Range, path: string): number {
  return checkNumber(fields[key], allowed, path, key);
}

/**
 * The index of the parameterisation that `fields` uses, such as mean and sd, or shape and rate. Throws if it mixes two.
 */
export function chooseForm(fields: Fields, forms: readonly (readonly string[])[], path: string): number {
  let chosen = -1;
  let count = 0;
  for (let form = 0; form < forms.length; form++) {
    if (!forms[form].some((key) => fields[key] !== undefined)) continue;
    chosen = form;
    count++;
  }
  if (count === 1) return chosen;
  const given = forms.flat().filter((key) => fields[key] !== undefined);
  const ways = forms.map((form) => form.join(" and ")).join(", or ");
  throw new InputError(path, `found ${listed(given, "and") || "no parameters"}; give ${ways}.`);
}

/** The list under `values`, counted against the limit for the whole capacity. */
export function valueList(fields: Fields, path: string, reading: Reading): ArrayLike<unknown> {
  const list = checkList(fields.values, `${path}.values`, "numbers");
  reading.values += list.length;
  if (reading.values > LONGEST_LIST)
    throw new InputError(`${path}.values`, `found ${reading.values} values in all parts; the limit is 20 million.`);
  return list;
}

export function readParts(fields: Fields, path: string, reading: Reading): Sampleable[] {
  const parts = checkList(fields.parts, `${path}.parts`, "capacities");
  return Array.from(parts, (part, i) => reading.part(part, `${path}.parts[${i}]`));
}
