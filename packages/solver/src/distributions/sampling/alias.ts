import type { Kernel } from "../../kernel/kernel.js";
import type { Sampler } from "./sampler.js";

/** Values and their masses, which need not sum to 1. */
export interface Atoms {
  readonly values: ArrayLike<number>;
  readonly masses: ArrayLike<number>;
}

/** Walker's alias method (1977): each cell holds a threshold and two values, so a draw takes one uniform. */
export function aliasSampler(kernel: Kernel, { values, masses }: Atoms): Sampler {
  const size = values.length;
  const table = kernel.allocate(3 * size);
  const { heap } = kernel;
  let total = 0;
  for (let i = 0; i < size; i++) total += masses[i];

  // One array holds both of Vose's worklists (1991): underfull cells from the front, and overfull cells from the back.
  const cells = new Int32Array(size);
  let [roomy, overfull, likeliest] = [0, size, 0];
  for (let i = 0; i < size; i++) {
    const share = (masses[i] / total) * size;
    heap[table + 3 * i] = share;
    heap[table + 3 * i + 1] = values[i];
    cells[share < 1 ? roomy++ : --overfull] = i;
    if (masses[i] > masses[likeliest]) likeliest = i;
  }
  // Rounding may leave a cell without an alias, so the default alias is a value that surely has mass.
  for (let i = 0; i < size; i++) heap[table + 3 * i + 2] = values[likeliest];
  while (roomy > 0 && overfull < size) {
    const cell = table + 3 * cells[--roomy];
    const donor = table + 3 * cells[overfull];
    heap[cell + 2] = heap[donor + 1];
    heap[donor] -= 1 - heap[cell];
    if (heap[donor] < 1) cells[roomy++] = cells[overfull++];
  }
  for (let i = 0; i < size; i++) heap[table + 3 * i] += i;
  return (stream, out, count) => kernel.drawAlias(stream, out, count, table, size);
}
