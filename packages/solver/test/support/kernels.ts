import { createTwinKernel } from "../../src/kernel/twin.js";
import { createWasmKernel } from "../../src/kernel/wasm.js";

export const newKernel = (backend) => (backend === "wasm" ? createWasmKernel() : createTwinKernel());

/** Copies numbers into the heap, and returns their position. */
export function put(kernel, numbers) {
  const position = kernel.allocate(numbers.length);
  kernel.heap.set(numbers, position);
  return position;
}

export const take = (kernel, position, count) => Array.from(kernel.heap.subarray(position, position + count));

export const UNDECIDED = 1e9;

/**
 * McIlroy's adversary (1999). A key of `UNDECIDED` becomes the next smallest when the search for a pivot first reads
 * it, so every sampled pivot is as bad as can be. `moved` counts the work of the partitions.
 */
export function hostileKernel() {
  const kernel = createTwinKernel();
  let decided = 0;
  const get = (heap, key) => {
    if (typeof heap[key] === "function") return heap[key].bind(heap);
    if (heap[key] === UNDECIDED) heap[key] = ++decided;
    return heap[key];
  };
  const hostile = Object.create(kernel, { heap: { get: () => new Proxy(kernel.heap, { get }) } });
  hostile.moved = 0;
  hostile.partitionEntries = (entries, start, end) => {
    hostile.moved += end - start;
    return kernel.partitionEntries(entries, start, end);
  };
  hostile.partitionTable = (values, masses, start, end, threshold) => {
    hostile.moved += end - start;
    return kernel.partitionTable(values, masses, start, end, threshold);
  };
  return [hostile, kernel];
}
