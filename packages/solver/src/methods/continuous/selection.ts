// Quickselect and quicksort on entries in the kernel's heap. An entry is an item's key, load, row and cost.
import { ENTRY, type Kernel } from "../../kernel/kernel.js";

/** Entries in the kernel's heap. They are ordered by key and then by row, so no two are equal. */
export interface Entries {
  readonly position: number;
  readonly count: number;
}

/** Whether the entry at this place in the order is taken, given the load before it. Once false it stays false. */
export type IsTaken = (index: number, loadBefore: number) => boolean;

export interface Selection {
  /** The first `taken` entries are those taken. The last of them and the next one are in their sorted places. */
  readonly taken: number;
  /** The load before the last one taken. */
  readonly loadBeforeLast: number;
}

export const keyAt = (kernel: Kernel, position: number, index: number): number => kernel.heap[position + ENTRY * index];
export const loadAt = (kernel: Kernel, position: number, index: number): number =>
  kernel.heap[position + ENTRY * index + 1];
export const rowAt = (kernel: Kernel, position: number, index: number): number =>
  kernel.heap[position + ENTRY * index + 2] | 0;

function precedes(heap: Float64Array, a: number, b: number): boolean {
  return heap[a] < heap[b] || (heap[a] === heap[b] && heap[a + 2] < heap[b + 2]);
}

function medianOfThree(heap: Float64Array, middle: number, step: number): number {
  const first = middle - step;
  const last = middle + step;
  const rises = precedes(heap, first, middle);
  if (rises === precedes(heap, middle, last)) return middle;
  return rises === precedes(heap, first, last) ? last : first;
}

/** Tukey's ninther, or the median of three for a short range. */
function quickPivot(heap: Float64Array, first: number, count: number): number {
  const middle = first + ENTRY * (count >> 1);
  if (count < 3) return first;
  if (count < 64) return medianOfThree(heap, middle, ENTRY * ((count + 1) >> 2));
  const step = ENTRY * Math.floor(count / 9);
  const a = medianOfThree(heap, middle - 3 * step, step);
  const b = medianOfThree(heap, middle, step);
  const c = medianOfThree(heap, middle + 3 * step, step);
  const rises = precedes(heap, a, b);
  if (rises === precedes(heap, b, c)) return b;
  return rises === precedes(heap, a, c) ? c : a;
}

function trueMedian(heap: Float64Array, first: number, count: number): number {
  const positions = Uint32Array.from({ length: count }, (_, index) => first + ENTRY * index);
  return positions.sort((a, b) => (precedes(heap, a, b) ? -1 : 1))[count >> 1];
}

function swapEntries(heap: Float64Array, a: number, b: number): void {
  for (let field = 0; field < ENTRY; field++) {
    const held = heap[a + field];
    heap[a + field] = heap[b + field];
    heap[b + field] = held;
  }
}

function partition(kernel: Kernel, position: number, start: number, end: number, isGuarded: boolean): number {
  const pivot = (isGuarded ? trueMedian : quickPivot)(kernel.heap, position + ENTRY * start, end - start);
  swapEntries(kernel.heap, pivot, position + ENTRY * (end - 1));
  return kernel.partitionEntries(position, start, end);
}

/**
 * Quicksort, used only to draw the supply curve. Past twice the expected depth it switches to true medians as pivots.
 */
export function sortEntries(kernel: Kernel, { position, count }: Entries): void {
  const sortRange = (start: number, end: number, tries: number): void => {
    if (end - start < 2) return;
    const split = partition(kernel, position, start, end, tries <= 0);
    sortRange(start, split, tries - 1);
    sortRange(split + 1, end, tries - 1);
  };
  sortRange(0, count, 2 * Math.log2(count));
}

/**
 * Weighted quickselect, in O(n) expected time. Once partitioning has touched eight times the number of entries, every
 * pivot is a true median, so the worst case is O(n log n).
 */
export function select(kernel: Kernel, { position, count }: Entries, isTaken: IsTaken): Selection {
  let start = 0;
  let end = count;
  let load = 0;
  let loadBeforeLast = 0;
  for (let budget = 8 * count; start < end; ) {
    let split = start;
    let loadBefore = load;
    if (end - start > 1) {
      split = partition(kernel, position, start, end, budget <= 0);
      loadBefore += kernel.heap[0];
      budget -= end - start;
    }
    if (isTaken(split, loadBefore)) {
      loadBeforeLast = loadBefore;
      load = loadBefore + loadAt(kernel, position, split);
      start = split + 1;
    } else end = split;
  }
  return { taken: start, loadBeforeLast };
}
