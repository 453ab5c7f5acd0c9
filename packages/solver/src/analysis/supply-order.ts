import { ENTRY, type Kernel } from "../kernel/kernel.js";
import { type Entries, sortEntries } from "../methods/selection.js";

/** With fewer entries, clearing the counts takes longer than a quicksort. */
const RADIX_FROM = 512;
const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Each key in single precision, as an unsigned integer of the same order. */
function coarseKeys(heap: Float64Array, { position, count }: Entries): Uint32Array {
  const singles = new Float32Array(count);
  const bits = new Uint32Array(singles.buffer);
  for (let i = 0; i < count; i++) {
    singles[i] = heap[position + ENTRY * i];
    // −0 must tie with 0.
    bits[i] = singles[i] === 0 ? 0x80000000 : bits[i] ^ ((bits[i] >> 31) | 0x80000000);
  }
  return bits;
}

/** A stable radix sort: the keys in order, and where each came from. */
function radixSort(given: Uint32Array): [keys: Uint32Array, origins: Uint32Array] {
  const count = given.length;
  let [keys, nextKeys]: Uint32Array[] = [given, new Uint32Array(count)];
  let [origins, nextOrigins] = [new Uint32Array(count), new Uint32Array(count)];
  for (let i = 0; i < count; i++) origins[i] = i;
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Uint32Array(DIGIT_MASK + 2);
    for (let i = 0; i < count; i++) starts[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < count; i++) {
      const place = starts[(keys[i] >>> shift) & DIGIT_MASK]++;
      nextKeys[place] = keys[i];
      nextOrigins[place] = origins[i];
    }
    [keys, nextKeys, origins, nextOrigins] = [nextKeys, keys, nextOrigins, origins];
  }
  return [keys, origins];
}

function rearrange(heap: Float64Array, { position, count }: Entries, origins: Uint32Array): void {
  const unsorted = heap.slice(position, position + ENTRY * count);
  for (let i = 0; i < count; i++)
    for (let field = 0; field < ENTRY; field++)
      heap[position + ENTRY * i + field] = unsorted[ENTRY * origins[i] + field];
}

/**
 * Sorts entries that come in the order of their rows, as `sortEntries` would. A radix sort settles all but the runs
 * whose keys differ only beyond single precision, and the quicksort takes those.
 */
export function sortBand(kernel: Kernel, band: Entries): void {
  const { position, count } = band;
  if (count < RADIX_FROM) {
    sortEntries(kernel, band);
    return;
  }
  const { heap } = kernel;
  const [keys, origins] = radixSort(coarseKeys(heap, band));
  rearrange(heap, band, origins);
  for (let start = 0, end = 1; start < count; start = end++) {
    let isSorted = true;
    for (; end < count && keys[end] === keys[start]; end++)
      if (heap[position + ENTRY * end] < heap[position + ENTRY * (end - 1)]) isSorted = false;
    if (!isSorted) sortEntries(kernel, { position: position + ENTRY * start, count: end - start });
  }
}
