import { isFields } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { describeValue, printable } from "../base/text.js";
import type { Problem } from "../spec/problem.js";
import { decoderOf } from "../table/decode.js";
import { excessIn } from "./json-limits.js";

/** A little under the longest string that JavaScript engines hold. */
export const LARGEST_JSON = 500_000_000;

export function checkJsonSize(bytes: number, name: string): void {
  if (bytes <= LARGEST_JSON) return;
  const found = `the file has ${Math.ceil(bytes / 1e6)} MB; the limit is ${LARGEST_JSON / 1e6} MB`;
  throw new InputError(printable(name), `${found}. Give the items as columns, which take less room.`);
}

function placeOf(text: string, position: number): string {
  let [line, lineStart] = [1, 0];
  for (let end = text.indexOf("\n"); end >= 0 && end < position; end = text.indexOf("\n", end + 1))
    [line, lineStart] = [line + 1, end + 1];
  return `, line ${line}, column ${position - lineStart + 1}`;
}

/**
 * `JSON.parse` for a user's file. Bytes are UTF-8, unless `encoding` names another. `name` is what messages call the
 * file, and `advice` replaces the usual remedy for bad syntax.
 *
 * @throws {@link InputError} with the line and column, for bad syntax and for JSON past the limits.
 * @example
 * ```ts
 * import { InputError, parseJson } from "skpmc";
 *
 * try {
 *   parseJson('{ "cost": 1,5 }', "problem.json");
 * } catch (error) {
 *   if (error instanceof InputError) console.log(error.path); // → problem.json, line 1, column 13
 * }
 * ```
 */
export function parseJson(
  data: string | Uint8Array,
  name: string,
  { advice, encoding }: { readonly advice?: string; readonly encoding?: string } = {},
): unknown {
  const text = typeof data === "string" ? data : decoderOf(name, encoding)(data, true);
  const excess = excessIn(text);
  if (excess) throw new InputError(name && name + placeOf(text, excess.position), excess.fault);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const fault = printable(message.replace(/( in JSON)? at position \d+.*| is not valid JSON$/s, ""));
    const remedy = /after JSON/.test(message)
      ? "It must hold one problem; for one problem a line, use skpmc batch."
      : "Keys and text need double quotes, and numbers a decimal point; comments, a last comma, NaN and Infinity are not allowed.";
    const place = position === undefined || name === "" ? "" : placeOf(text, Number(position));
    throw new InputError(name + place, `this is not valid JSON (${fault}). ${advice ?? remedy}`);
  }
}

/**
 * Reads the object in a JSON file. Its fields are validated by the call that it is passed to.
 *
 * @throws {@link InputError} if the bytes are not valid JSON in that encoding (by default UTF-8), or are past a limit.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { readProblem, solve } from "skpmc";
 *
 * console.log(solve(readProblem(readFileSync("examples/bakery.json"), "bakery.json")).status); // → optimal
 * ```
 */
export function readProblem(bytes: Uint8Array, name: string, encoding?: string): Problem {
  checkJsonSize(bytes.length, name);
  const value = parseJson(bytes, printable(name), { encoding });
  if (isFields(value)) return value as unknown as Problem;
  const wanted = "an object with items, capacity, underageCost and overageCost";
  throw new InputError(printable(name), `found ${describeValue(value)}; it must hold ${wanted}.`);
}
