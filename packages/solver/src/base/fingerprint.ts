import { isFields } from "./check.js";

/**
 * A string that is equal only for equal data. Undefined if JSON might omit some of the data, such as a class's getters.
 */
export function fingerprintOf(data: unknown): string | undefined {
  let isPlain = true;
  const text = JSON.stringify(data, (_, value) => {
    if (isFields(value)) isPlain &&= Object.getPrototypeOf(value) === Object.prototype;
    return isPlain ? value : undefined;
  });
  return isPlain ? text : undefined;
}
