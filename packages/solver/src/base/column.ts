/**
 * V8 stores a typed array of up to 8 doubles inline, which is cheap. Longer ones, up to 128, are cut from a shared
 * slab.
 */
const [LARGEST_IN_HEAP, LARGEST_SHARED, SLAB] = [8, 128, 1024];

let slab: ArrayBuffer | undefined;
let used = SLAB;

/**
 * A zeroed array for internal use. Short ones share a buffer, because allocating a buffer each would take longer than a
 * small solve, so never return one to the user. No part of a buffer is handed out twice.
 */
export function newColumn(length: number): Float64Array {
  if (length <= LARGEST_IN_HEAP || length > LARGEST_SHARED) return new Float64Array(length);
  if (!slab || used + length > SLAB) [slab, used] = [new ArrayBuffer(8 * SLAB), 0];
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
