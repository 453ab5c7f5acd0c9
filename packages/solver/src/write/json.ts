import { printable } from "../base/text.js";

const NUMBERS_IN_CHUNK = 16_384;

/**
 * `JSON.stringify`, but it also escapes the control characters above 31 and the marks that reorder text, which a
 * terminal would obey.
 *
 * @example
 * ```ts
 * import { jsonText } from "skpmc";
 *
 * console.log(jsonText({ name: "a\u202eb" })); // → {"name":"a\u202eb"}
 * ```
 */
export function jsonText(value: unknown): string {
  const text = JSON.stringify(value);
  return /[^ -~]/.test(text) ? printable(text) : text;
}

/** V8 writes a list much more quickly if it never had holes, and holds small whole numbers as such. */
function listOf(values: ArrayLike<unknown>, start: number, end: number): unknown[] {
  const list: unknown[] = [];
  for (let i = start; i < end; i++) {
    const value = values[i];
    list.push(typeof value === "number" && (value | 0) === value ? value | 0 : value);
  }
  return list;
}

function isLong(value: unknown): value is ArrayLike<unknown> {
  return ArrayBuffer.isView(value) || (Array.isArray(value) && value.length > NUMBERS_IN_CHUNK);
}

/**
 * Yields the JSON of a problem or a result in chunks, because millions of numbers do not fit in one string. Typed
 * arrays become lists, and an infinite number becomes `null`, which for a `max` means the same.
 *
 * @example
 * ```ts
 * import { toJson } from "skpmc";
 *
 * console.log([...toJson({ max: Float64Array.of(5, Infinity) })].join("")); // → {"max":[5,null]}
 * ```
 */
export function* toJson(value: unknown): Generator<string> {
  if (isLong(value)) {
    yield "[";
    for (let start = 0; start < value.length; start += NUMBERS_IN_CHUNK) {
      const text = jsonText(listOf(value, start, Math.min(value.length, start + NUMBERS_IN_CHUNK)));
      yield (start > 0 ? "," : "") + text.slice(1, -1);
    }
    yield "]";
  } else if (typeof value === "object" && value !== null) {
    const isList = Array.isArray(value);
    const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
    yield isList ? "[" : "{";
    for (const [i, [key, entry]] of entries.entries()) {
      yield (i > 0 ? "," : "") + (isList ? "" : `${jsonText(key)}:`);
      yield* toJson(entry);
    }
    yield isList ? "]" : "}";
  } else yield jsonText(value);
}
