// Sums by series and label, for a table whose products and periods are not known until its end.

import { tooLarge } from "../../table/size-limits.js";
import { doubled } from "../../table/text-grid.js";

/** What a cell's rows had. The bits from `HASH` up cancel out where every amount comes twice. */
export const [HAS_ROW, HAS_NUMBER, REPEATS, SOLD_OUT, HASH] = [1, 2, 4, 8, 16];
/** The layers of sums: amounts above 0, those below, and from there a sum and a count for each feature. */
export const [SALES, NEGATIVES, FEATURES] = [0, 1, 2];
/** The most products times periods. */
export const MOST_CELLS = 150_000_000;

/** A series' cells are kept in blocks of neighbouring labels, and the blocks in slabs, so nothing is ever copied. */
export const BLOCK_BITS = 4;
/** Allocators give memory back to the system only from 32 MB a piece, so a long file's slabs are that large. */
const [SMALL_SLAB_BITS, LARGE_SLAB_BITS] = [16, 22];
const IN_BLOCK = (1 << BLOCK_BITS) - 1;

/** Plain data, so that it can pass between threads. */
export interface Cells {
  readonly slabBits: number;
  /** For each block, its series and its first label. */
  readonly blocks: Int32Array;
  readonly marks: Uint16Array[];
  /** By layer and slab. A slab that nothing was added to is absent. */
  readonly layers: (Float64Array | undefined)[][];
}

export function buffersOf({ blocks, layers }: Cells): ArrayBuffer[] {
  return [blocks, ...layers.flat()].flatMap((list) => (list ? (list.buffer as ArrayBuffer) : []));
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
  private blocks: Int32Array = new Int32Array(64);
  private count = 0;
  private readonly marks: Cells["marks"] = [];
  private readonly layers: Cells["layers"] = [[], []];
  /** By block of labels and series, the address of the block's first cell, or -1. */
  private readonly directory: number[][] = [];

  private readonly slabBits: number;
  private readonly inSlab: number;

  constructor(isLong: boolean) {
    this.slabBits = isLong ? LARGE_SLAB_BITS : SMALL_SLAB_BITS;
    this.inSlab = (1 << this.slabBits) - 1;
  }

  cells(): Cells {
    return {
      slabBits: this.slabBits,
      blocks: this.blocks.subarray(0, 2 * this.count),
      marks: this.marks,
      layers: this.layers,
    };
  }

  /** The address of each row's cell. */
  locate(series: Int32Array, labels: Int32Array): Int32Array {
    const { directory } = this;
    const addresses = new Int32Array(series.length);
    for (let i = 0; i < series.length; i++) {
      const label = labels[i];
      const page = label >> BLOCK_BITS < directory.length ? directory[label >> BLOCK_BITS] : undefined;
      const start = page !== undefined && series[i] < page.length ? page[series[i]] : -1;
      addresses[i] = (start < 0 ? this.open(series[i], label) : start) + (label & IN_BLOCK);
    }
    return addresses;
  }

  /** NaN is a row with no number. Returns how many amounts are 0. */
  addAmounts(addresses: Int32Array, amounts: Float64Array): number {
    const { marks, layers } = this;
    const sales = layers[SALES] as Float64Array[];
    let zeros = 0;
    for (let i = 0; i < addresses.length; i++) {
      const slab = addresses[i] >> this.slabBits;
      const at = addresses[i] & this.inSlab;
      const amount = amounts[i];
      const mark = marks[slab][at];
      if (amount >= 0) sales[slab][at] += amount;
      else if (amount < 0) this.add(NEGATIVES, addresses[i], -amount);
      else {
        marks[slab][at] = mark | HAS_ROW;
        continue;
      }
      if (amount === 0) zeros++;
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

  private open(series: number, label: number): number {
    const { marks, layers } = this;
    const address = this.count << BLOCK_BITS;
    if ((address & this.inSlab) === 0) {
      const size = 1 << this.slabBits;
      const memory = new ArrayBuffer(10 * size);
      layers[SALES].push(new Float64Array(memory, 0, size));
      marks.push(new Uint16Array(memory, 8 * size));
    }
    if (2 * this.count === this.blocks.length) this.blocks = doubled(this.blocks);
    this.blocks[2 * this.count] = series;
    this.blocks[2 * this.count++ + 1] = label & ~IN_BLOCK;
    while (this.directory.length <= label >> BLOCK_BITS) this.directory.push([]);
    const page = this.directory[label >> BLOCK_BITS];
    while (page.length <= series) page.push(-1);
    page[series] = address;
    return address;
  }
}
