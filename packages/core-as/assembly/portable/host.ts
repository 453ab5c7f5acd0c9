// The files of this folder are AssemblyScript and TypeScript at once, so each is its own twin. They use no closure,
// destructuring or `length`, allocate nothing, and mark their whole numbers as `Int`. This file is what they stand on
// in TypeScript; the Wasm build reads ../host.ts in its place.

export type Int = number;
export type Doubles = Float64Array;
export type Ints = Int32Array;
export type Bytes = Uint8Array;

export const { exp, imul, log } = Math;

/** The place of the first line end or `separator` from `start` on. There must be one, and 15 bytes after it. */
export function nextBreak(codes: Bytes, start: Int, separator: Int): Int {
  let at = start;
  for (let code = codes[at]; code !== separator && (code > 13 || (code !== 10 && code !== 13)); ) code = codes[++at];
  return at;
}

/** Each list needs 15 bytes after those that are compared. */
export function areSameBytes(a: Bytes, aStart: Int, b: Bytes, bStart: Int, count: Int): boolean {
  for (let i = 0; i < count; i++) if (a[aStart + i] !== b[bStart + i]) return false;
  return true;
}
