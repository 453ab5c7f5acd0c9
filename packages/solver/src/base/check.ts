import { InputError } from "./input-error.js";
import { closeWord, describeValue, didYouMean, listed, printable } from "./text.js";

export const LARGEST_NUMBER = 1e100;
export const LONGEST_LIST = 20_000_000;

export type Fields = Readonly<Record<string, unknown>>;

/** The numbers that a field allows, both ends included. */
export interface Range {
  readonly low: number;
  readonly high: number;
  readonly whole: boolean;
  /** Describes the range, to complete "it must be …" in a message. */
  readonly words: string;
}

export function range(low: number, high: number, words: string): Range {
  return { low, high, whole: false, words };
}

export function wholeRange(low: number, high: number): Range {
  const words = high >= Number.MAX_SAFE_INTEGER ? `${low} or more, below 2^53` : `from ${low} to ${high}`;
  return { low, high, whole: true, words: `a whole number, ${words}` };
}

export const ANY_NUMBER: Range = /* @__PURE__ */ range(-LARGEST_NUMBER, LARGEST_NUMBER, "a number");
export const NOT_NEGATIVE: Range = /* @__PURE__ */ range(0, LARGEST_NUMBER, "a number, 0 or more");
// The floor keeps the reciprocal of a parameter within the largest number.
export const POSITIVE: Range = /* @__PURE__ */ range(1e-100, LARGEST_NUMBER, "a number above 0 (at least 1e-100)");
export const PROBABILITY: Range = /* @__PURE__ */ range(0, 1, "a probability from 0 to 1, such as 0.95");

export function isWithin(value: unknown, { low, high, whole }: Range): value is number {
  return typeof value === "number" && value >= low && value <= high && (!whole || Number.isInteger(value));
}

/** The error for a value that is not allowed. `allowed` completes "it must be …". */
export function refusal(path: string, value: unknown, allowed: string): InputError {
  const huge = typeof value === "number" && Math.abs(value) > LARGEST_NUMBER;
  const limit = huge ? ", and no number may be beyond ±1e100" : "";
  return new InputError(path, `found ${describeValue(value)}; it must be ${allowed}${limit}.`);
}

export function pathTo(parent: string, key: string): string {
  return parent === "" ? key : `${parent}.${key}`;
}

/** The path comes in two parts so that no text is built for good input. */
export function checkNumber(value: unknown, allowed: Range, parent: string, key: string): number {
  if (isWithin(value, allowed)) return value;
  throw refusal(pathTo(parent, key), value, allowed.words);
}

export function choiceRefusal(path: string, value: unknown, choices: readonly string[]): InputError {
  const close = typeof value === "string" ? closeWord(value, choices) : undefined;
  const hint = close === undefined ? "" : ` (the nearest is ${close})`;
  return refusal(path, value, `${listed(choices, "or")}${hint}`);
}

export function checkChoice<T extends string>(value: unknown, choices: readonly T[], parent: string, key: string): T {
  if (choices.includes(value as T)) return value as T;
  throw choiceRefusal(pathTo(parent, key), value, choices);
}

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

export function unknownKey(path: string, key: string, known: readonly string[]): InputError {
  return new InputError(
    pathTo(path, printable(key.slice(0, 100))),
    `unknown key${didYouMean(key, known)} The keys here are ${listed(known, "and")}.`,
  );
}

export function checkKeys(fields: Fields, known: readonly string[], path: string): void {
  for (const key in fields) if (!known.includes(key)) throw unknownKey(path, key, known);
}

/** An object that has only known keys. */
export function checkFields(value: unknown, known: readonly string[], path: string): Fields {
  if (!isFields(value)) throw refusal(path, value, `an object with the keys ${listed(known, "and")}`);
  checkKeys(value, known, path);
  return value;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** A list that is neither empty nor too long; `contents` completes "a list of …". */
export function checkList(value: unknown, path: string, contents: string): ArrayLike<unknown> {
  if (!isList(value)) throw refusal(path, value, `a list of ${contents}`);
  if (value.length === 0) throw new InputError(path, `found an empty list; it must hold one or more ${contents}.`);
  if (value.length > LONGEST_LIST)
    throw new InputError(path, `found ${value.length} ${contents}; the limit is 20 million.`);
  return value;
}

export function checkLength(list: ArrayLike<unknown>, length: number, path: string, counted: string): void {
  if (list.length !== length)
    throw new InputError(path, `found ${list.length} entries; it must have one for each of the ${length} ${counted}.`);
}

/** Throws for the first entry that is out of range. */
export function checkEntries(list: ArrayLike<unknown>, allowed: Range, path: string): void {
  for (let i = 0; i < list.length; i++)
    if (!isWithin(list[i], allowed)) throw refusal(`${path}[${i}]`, list[i], allowed.words);
}

/**
 * Converts a list to doubles. A `Float64Array` is returned unchecked, because the kernel that reads it checks it in the
 * same pass. Any other list is checked here, because conversion would turn `null` and text into numbers.
 */
export function asDoubles(list: ArrayLike<unknown>, allowed: Range, path: string): Float64Array {
  if (list instanceof Float64Array) return list;
  const doubles = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const value = list[i];
    if (!isWithin(value, allowed)) throw refusal(`${path}[${i}]`, value, allowed.words);
    doubles[i] = value;
  }
  return doubles;
}

/** A list of numbers, all checked. The result may be the caller's own array, so it is only to be read. */
export function checkNumbers(value: unknown, allowed: Range, path: string): Float64Array {
  const list = checkList(value, path, "numbers");
  if (list instanceof Float64Array) checkEntries(list, allowed, path);
  return asDoubles(list, allowed, path);
}

/** A list of true and false, or of 1 and 0. */
export function checkFlags(list: ArrayLike<unknown>, path: string): Uint8Array {
  const flags = new Uint8Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const flag = list[i];
    if (flag === true || flag === 1) flags[i] = 1;
    else if (flag !== false && flag !== 0) throw refusal(`${path}[${i}]`, flag, "true or false");
  }
  return flags;
}
