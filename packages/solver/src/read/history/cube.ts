// Sums by series and label, for a table whose products and periods are not known until its end.
import { tooLarge } from "../../table/size-limits.js";

/** What a cell's rows had. The bits from `HASH` up cancel out where every amount comes twice. */
export const [HAS_ROW, HAS_NUMBER, REPEATS, SOLD_OUT, HASH] = [1, 2, 4, 8, 16];
/** The layers of sums: amounts above 0, those below, and from there a sum and a count for each feature. */
export const [SALES, NEGATIVES, FEATURES] = [0, 1, 2];
/** The most products times periods. */
export const MOST_CELLS = 150_000_000;

/** A series' cells are kept in blocks of neighbouring labels, and the blocks in slabs, so nothing is ever copied. */
export const BLOCK_BITS = 4;
export const SLAB_BITS = 16;
const [IN_BLOCK, IN_SLAB] = [(1 << BLOCK_BITS) - 1, (1 << SLAB_BITS) - 1];

/** Plain data, so that it can pass between threads. */
export interface Cells {
  /** For each block, its series and its first label. */
  readonly blocks: number[];
  readonly marks: Uint16Array[];
  /** By layer and slab. A slab that nothing was added to is absent. */
  readonly layers: (Float64Array | undefined)[][];
}

export function checkCells(cells: number, name: string): void {
  if (cells > MOST_CELLS)
    throw tooLarge(name, "it has too many products and periods", `${MOST_CELLS / 1e6} million of their pairs`);
}

export class Cube {
  readonly cells: Cells = { blocks: [], marks: [], layers: [[], []] };
  /** By block of labels and series, the address of the block's first cell, or -1. */
  private readonly directory: number[][] = [];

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
    const { marks, layers } = this.cells;
    const sales = layers[SALES] as Float64Array[];
    let zeros = 0;
    for (let i = 0; i < addresses.length; i++) {
      const slab = addresses[i] >> SLAB_BITS;
      const at = addresses[i] & IN_SLAB;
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
    const { layers } = this.cells;
    layers[layer] ??= [];
    const slab = layers[layer][address >> SLAB_BITS] ?? new Float64Array(IN_SLAB + 1);
    layers[layer][address >> SLAB_BITS] = slab;
    slab[address & IN_SLAB] += amount;
  }

  mark(address: number, mark: number): void {
    this.cells.marks[address >> SLAB_BITS][address & IN_SLAB] |= mark;
  }

  private open(series: number, label: number): number {
    const { blocks, marks, layers } = this.cells;
    const address = (blocks.length / 2) << BLOCK_BITS;
    if ((address & IN_SLAB) === 0) {
      marks.push(new Uint16Array(IN_SLAB + 1));
      layers[SALES].push(new Float64Array(IN_SLAB + 1));
    }
    blocks.push(series, label & ~IN_BLOCK);
    while (this.directory.length <= label >> BLOCK_BITS) this.directory.push([]);
    const page = this.directory[label >> BLOCK_BITS];
    while (page.length <= series) page.push(-1);
    page[series] = address;
    return address;
  }
}
