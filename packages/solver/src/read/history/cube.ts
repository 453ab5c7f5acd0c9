// Sums by series and label, for a table whose products and periods are not known until its end.

import { tooLarge } from "../../table/size-limits.js";

/** What a cell's rows had. The bits from `HASH` up cancel out where every amount comes twice. */
export const [HAS_ROW, HAS_NUMBER, REPEATS, SOLD_OUT, HASH] = [1, 2, 4, 8, 16];
/** The layers of sums: amounts above 0, those below, and from there a sum and a count for each feature. */
export const [SALES, NEGATIVES, FEATURES] = [0, 1, 2];
/** The most products times periods. */
export const MOST_CELLS = 150_000_000;

/** A series' cells are kept in blocks of neighbouring labels, and the blocks in slabs, so nothing is ever copied. */
const BLOCK_BITS = 4;
export const BLOCK = 1 << BLOCK_BITS;
/** Allocators give memory back to the system only from 32 MB a piece, so a long file's slabs are that large. */
const [SMALL_SLAB_BITS, LARGE_SLAB_BITS] = [16, 22];

/** Plain data, so that it can pass between threads. */
export interface Cells {
  readonly slabBits: number;
  /** At `stride` × a block's number + a series, the address of its first cell, or -1. */
  readonly directory: Int32Array;
  readonly stride: number;
  /** How many labels there are. */
  readonly width: number;
  readonly marks: Uint16Array[];
  /** By layer and slab. A slab that nothing was added to is absent. */
  readonly layers: (Float64Array | undefined)[][];
}

export function buffersOf({ directory, layers }: Cells): ArrayBuffer[] {
  return [directory, ...layers.flat()].flatMap((list) => (list ? (list.buffer as ArrayBuffer) : []));
}

/** Frees the memory now. Left to the garbage collector, it would last well into the planning. */
export function release(cells: Cells): void {
  if (cells.slabBits === LARGE_SLAB_BITS) structuredClone(undefined, { transfer: buffersOf(cells) });
}

export function checkCells(cells: number, name: string): void {
  if (cells > MOST_CELLS)
    throw tooLarge(name, "it has too many products and periods", `${MOST_CELLS / 1e6} million of their pairs`);
}

export class Cube {
  private directory = new Int32Array(1).fill(-1);
  private stride = 1;
  private width = 0;
  private count = 0;
  private readonly marks: Cells["marks"] = [];
  private readonly layers: Cells["layers"] = [[], []];
  private readonly slabBits: number;
  private readonly inSlab: number;

  constructor(isLong: boolean) {
    this.slabBits = isLong ? LARGE_SLAB_BITS : SMALL_SLAB_BITS;
    this.inSlab = (1 << this.slabBits) - 1;
  }

  cells(): Cells {
    const { slabBits, directory, stride, width, marks, layers } = this;
    return { slabBits, directory, stride, width, marks, layers };
  }

  /** Makes room in the directory for so many series and labels. */
  reserve(series: number, width: number): void {
    const { directory, stride } = this;
    const [blocks, wanted] = [directory.length / stride, Math.ceil(width / BLOCK)];
    this.width = width;
    if (series <= stride && wanted <= blocks) return;
    if (series > stride) this.stride = Math.max(series, 2 * stride);
    this.directory = new Int32Array(this.stride * (wanted > blocks ? Math.max(wanted, 2 * blocks) : blocks)).fill(-1);
    for (let block = 0; block < blocks; block++)
      this.directory.set(directory.subarray(block * stride, (block + 1) * stride), block * this.stride);
  }

  /** The address of each row's cell. */
  locate(series: Int32Array, labels: Int32Array): Int32Array {
    const { directory, stride } = this;
    const addresses = new Int32Array(series.length);
    for (let i = 0; i < series.length; i++) {
      const entry = (labels[i] >> BLOCK_BITS) * stride + series[i];
      if (directory[entry] < 0) directory[entry] = BLOCK * this.count++;
      addresses[i] = directory[entry] + (labels[i] & (BLOCK - 1));
    }
    this.openSlabs();
    return addresses;
  }

  /** NaN is a row with no number. Returns how many amounts are 0. */
  addAmounts(addresses: Int32Array, amounts: Float64Array): number {
    const { marks, layers, slabBits, inSlab } = this;
    const sales = layers[SALES] as Float64Array[];
    let zeros = 0;
    for (let i = 0; i < addresses.length; i++) {
      const slab = addresses[i] >> slabBits;
      const at = addresses[i] & inSlab;
      const amount = amounts[i];
      const mark = marks[slab][at];
      if (amount >= 0) sales[slab][at] += amount;
      else if (amount < 0) this.add(NEGATIVES, addresses[i], -amount);
      else {
        marks[slab][at] = mark | HAS_ROW;
        continue;
      }
      zeros += +(amount === 0);
      const hash = (Math.imul(1000 * amount + 1, 0x9e3779b1) >>> 16) & -HASH;
      marks[slab][at] = (mark ^ hash) | HAS_ROW | HAS_NUMBER | ((mark & HAS_NUMBER) << 1);
    }
    return zeros;
  }

  add(layer: number, address: number, amount: number): void {
    const { layers } = this;
    layers[layer] ??= [];
    const slab = layers[layer][address >> this.slabBits] ?? new Float64Array(1 << this.slabBits);
    layers[layer][address >> this.slabBits] = slab;
    slab[address & this.inSlab] += amount;
  }

  mark(address: number, mark: number): void {
    this.marks[address >> this.slabBits][address & this.inSlab] |= mark;
  }

  private openSlabs(): void {
    const size = 1 << this.slabBits;
    while (this.marks.length * size < this.count * BLOCK) {
      const memory = new ArrayBuffer(10 * size);
      this.layers[SALES].push(new Float64Array(memory, 0, size));
      this.marks.push(new Uint16Array(memory, 8 * size));
    }
  }
}
