import type { Coder } from "./coder.js";
import { checkCellCount, checkColumnCount, checkFileSize } from "./size-limits.js";

/** Text without outer spaces, or a number that an xlsx stores as one and that needs no guess about its marks. */
export type Cell = string | number;

export type Mark = "." | "," | undefined;

/** So many rows of a column stay in the processor's cache. */
export const ROWS_AT_ONCE = 4096;

const BLOCK_BITS = 12;
const BLOCK_SIZE = 1 << BLOCK_BITS;

/** The texts of many cells, joined. An entry of `ends` is twice the cell's end in `text`, plus 1 for a number. */
interface Block {
  readonly text: string;
  readonly ends: Uint32Array;
}

/** The place of the first entry that is at least `value`. */
function firstAtLeast(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The rows of a file that are not empty. Rows may differ in length. A cell costs its text and four bytes: a string
 * for each would take several times the file's size.
 */
export class Grid {
  /** The length of the longest row. */
  width = 0;
  height = 0;
  /** The number in the file of the last row that was read, empty or not. */
  lastRow = 0;
  /** False if that is not known. */
  isAscii = false;
  private readonly blocks: Block[] = [];
  private open: Cell[] = [];
  private readonly starts: number[] = [0];
  private readonly fileRows: number[] = [];
  /** Of a row that is mostly gaps, the columns of its cells. */
  private readonly sparse = new Map<number, readonly number[]>();
  private characters = 0;

  constructor(protected readonly name: string) {}

  /** Adds a row, unless it is empty. `columns`, in rising order, says where the cells are if there are gaps. */
  add(cells: readonly Cell[], fileRow: number, columns?: readonly number[]): void {
    if (cells.every((cell) => cell === "")) return;
    const length = columns ? columns[columns.length - 1] + 1 : cells.length;
    checkColumnCount(length, this.name);
    const isSparse = columns !== undefined && length > 2 * cells.length + 16;
    const end = this.starts[this.height] + (isSparse ? cells.length : length);
    checkCellCount(end, this.name);
    if (isSparse) this.sparse.set(this.height, columns);
    for (let i = 0, column = 0; i < cells.length; column++)
      this.store(!columns || isSparse || columns[i] === column ? cells[i++] : "");
    this.starts.push(end);
    this.height = this.fileRows.push(fileRow);
    this.width = Math.max(this.width, length);
  }

  /** The number that a spreadsheet shows beside the row. */
  fileRow(row: number): number {
    return this.fileRows[row];
  }

  fileRowsOf(rows: Uint32Array): Uint32Array {
    const numbers = new Uint32Array(rows.length);
    for (let i = 0; i < rows.length; i++) numbers[i] = this.fileRow(rows[i]);
    return numbers;
  }

  rowLength(row: number): number {
    const columns = this.sparse.get(row);
    return columns ? columns[columns.length - 1] + 1 : this.starts[row + 1] - this.starts[row];
  }

  /** The first column, from this one on, that may have a cell in the row. */
  skipGap(row: number, column: number): number {
    const columns = this.sparse.get(row);
    return columns?.[firstAtLeast(columns, column)] ?? column;
  }

  cell(row: number, column: number): Cell {
    const columns = this.sparse.size > 0 ? this.sparse.get(row) : undefined;
    const place = columns ? firstAtLeast(columns, column) : column;
    const index = this.starts[row] + place;
    if (index >= this.starts[row + 1] || (columns && columns[place] !== column)) return "";
    const offset = index & (BLOCK_SIZE - 1);
    if (index >> BLOCK_BITS === this.blocks.length) return this.open[offset];
    const { text, ends } = this.blocks[index >> BLOCK_BITS];
    const cell = text.slice(offset === 0 ? 0 : ends[offset - 1] >>> 1, ends[offset] >>> 1);
    return ends[offset] & 1 ? Number(cell) : cell;
  }

  /**
   * A short cut that makes no strings: the cell's number if it is a few digits with at most one mark, NaN if it is
   * empty, and Infinity where `cell` must be asked. With `decimal` the mark must be that one; without, it must be one
   * that cannot separate thousands.
   */
  plainNumber(_row: number, _column: number, _decimal: Mark): number {
    return Infinity;
  }

  /** The same for up to `ROWS_AT_ONCE` rows. Returns whether all were plain. */
  plainNumbers(_rows: Uint32Array, _column: number, _decimal: Mark, values: Float64Array): boolean {
    values.fill(Infinity);
    return false;
  }

  /** The number that `coder` gives to the cell of each row. */
  coded(rows: Uint32Array, column: number, coder: Coder): Int32Array {
    return new Int32Array(rows.length).map((_, i) => coder.ofText(this.text(rows[i], column)));
  }

  /** Whether it is known that no cell can show a comma to be the decimal mark. */
  hasOnlyPoints(): boolean {
    return false;
  }

  /** The rows from `first` on that pass a test. It may be skipped for a row that starts with none of `characters`. */
  rowsFrom(first: number, _characters: string, isKept: (row: number) => boolean): Uint32Array {
    return new Uint32Array(Math.max(0, this.height - first)).map((_, i) => first + i).filter(isKept);
  }

  text(row: number, column: number): string {
    const cell = this.cell(row, column);
    return typeof cell === "string" ? cell : String(cell);
  }

  textsOf(rows: Uint32Array, column: number): string[] {
    const texts = new Array<string>(rows.length);
    for (let i = 0; i < rows.length; i++) texts[i] = this.text(rows[i], column);
    return texts;
  }

  cells(row: number): Cell[] {
    return Array.from({ length: this.rowLength(row) }, (_, column) => this.cell(row, column));
  }

  private store(cell: Cell): void {
    // An xlsx stores a repeated text once, so its own size does not bound this.
    if (typeof cell === "string") this.characters += cell.length;
    checkFileSize(this.characters, this.name, "the cells' text takes over");
    if (this.open.push(cell) === BLOCK_SIZE) this.closeBlock();
  }

  private closeBlock(): void {
    const ends = new Uint32Array(BLOCK_SIZE);
    let end = 0;
    for (let i = 0; i < BLOCK_SIZE; i++) {
      const cell = this.open[i];
      end += String(cell).length;
      ends[i] = 2 * end + (typeof cell === "number" ? 1 : 0);
    }
    this.blocks.push({ text: this.open.join(""), ends });
    this.open = [];
  }
}
