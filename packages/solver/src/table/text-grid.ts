// The parsers on npm make a string for every cell, which takes several times as long as all the rest of a large solve.

import {
  Cursor,
  Entry,
  openTextMemory,
  plainNumber,
  type Region,
  Stop,
  startsPlainly,
  type TextMemory,
} from "../kernel/text-memory.js";
import type { Coder } from "./coder.js";
import { unguard } from "./formula-guard.js";
import { type Cell, Grid, type Mark, ROWS_AT_ONCE } from "./grid.js";
import { checkCellCount, checkColumnCount, MOST_CELLS } from "./size-limits.js";

const LF = 10;
/** The codes of any character beyond ASCII, of a separator that is one, and of no separator. */
const [OTHER, OTHER_SEPARATOR, NO_SEPARATOR] = [128, 129, 130];
/** Characters for one call of the scanner. V8 moves a Wasm function to its optimised code only between calls. */
const SCANNED_AT_ONCE = 1 << 16;
const PLAIN_STARTS = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, code) => Number(startsPlainly(code)));

/** `="00123"` is how exports keep a code's zeros. */
function cellText(raw: string): string {
  let text = raw.trim();
  if (text[0] === '"' && /^ *"/.test(raw)) text = text.slice(1, -1).replaceAll('""', '"').trim();
  if (text[0] === "'") return unguard(text);
  return text[0] === "=" ? text.replace(/^="([^"]*)"$/, "$1") : text;
}

/** A byte for each character, which is much quicker to scan than a string, and a line end after the last. Returns whether all are ASCII. */
function writeCodes(codes: Uint8Array, source: string, separator: number, ascii: Uint8Array | undefined): boolean {
  if (ascii) codes.set(ascii.subarray(0, source.length));
  const isAscii =
    ascii !== undefined ||
    new TextEncoder().encodeInto(source, codes.subarray(0, source.length)).read === source.length;
  if (!isAscii)
    for (let at = 0; at < source.length; at++) {
      const code = source.charCodeAt(at);
      codes[at] = code < OTHER ? code : code === separator ? OTHER_SEPARATOR : OTHER;
    }
  codes[source.length] = LF;
  return isAscii;
}

/** The lists of the scanner, for a text of up to `capacity` characters. `rows` and the results are for one call. */
interface Lists {
  readonly memory: TextMemory;
  readonly capacity: number;
  readonly codes: Region<Uint8Array>;
  readonly bounds: Region<Int32Array>;
  readonly index: Region<Int32Array>;
  readonly cursor: Region<Int32Array>;
  readonly rows: Region<Int32Array>;
  readonly numbers: Region<Float64Array>;
  readonly coded: Region<Int32Array>;
}

function listsFor(capacity: number, given: TextMemory | undefined): Lists {
  // Each bound follows a character of its own, but for a row's first, and a row that is kept has a character of text.
  const places = Math.min(capacity, 2 * MOST_CELLS) + 8;
  const memory = given ?? openTextMemory(capacity + 8 * places + 16 * ROWS_AT_ONCE + 256);
  return {
    memory,
    capacity,
    codes: memory.allocate(Uint8Array, capacity + 17),
    bounds: memory.allocate(Int32Array, places),
    index: memory.allocate(Int32Array, places),
    cursor: memory.allocate(Int32Array, Cursor.Size),
    rows: memory.allocate(Int32Array, ROWS_AT_ONCE),
    numbers: memory.allocate(Float64Array, ROWS_AT_ONCE),
    coded: memory.allocate(Int32Array, ROWS_AT_ONCE),
  };
}

export interface ScanOptions {
  /** Only this many rows that are not empty are read. */
  readonly mostRows?: number;
  /** Whether the file goes on, so that the text's last row may be unfinished. It is then left out. */
  readonly isCut?: boolean;
  /** How many rows of the file come before the text. */
  readonly rowsBefore?: number;
  /** The text's bytes, if it is all ASCII. */
  readonly ascii?: Uint8Array;
  /** A grid that is no longer needed, whose memory is used again. */
  readonly recycled?: TextGrid;
  /** By default, the quicker backend for a text of this length. */
  readonly memory?: TextMemory;
}

/** The cells of a CSV or TSV, as places in its text. */
export class TextGrid extends Grid {
  /** The file's first row with a quote that does not close its cell; 0 if there is none. */
  badQuoteRow = 0;
  /** How much of the text its rows take. */
  scanned = 0;
  private readonly lists: Lists;
  private onlyPoints?: boolean;

  /** An empty `separator` gives one column. */
  constructor(
    name: string,
    private readonly source: string,
    private readonly separator: string,
    options: ScanOptions = {},
  ) {
    super(name);
    const used = options.recycled?.lists;
    if (!used) this.lists = listsFor(source.length, options.memory);
    else this.lists = used.capacity >= source.length ? used : listsFor(2 * source.length, used.memory);
    const code = separator.charCodeAt(0);
    this.isAscii = writeCodes(this.lists.codes.view, source, code, options.ascii);
    this.scan(separator === "" ? NO_SEPARATOR : code < OTHER ? code : OTHER_SEPARATOR, options);
  }

  override fileRow(row: number): number {
    return this.lists.index.view[2 * row + 1];
  }

  override rowLength(row: number): number {
    const index = this.lists.index.view;
    return index[2 * row + 2] - index[2 * row] - 1;
  }

  override skipGap(_: number, column: number): number {
    return column;
  }

  /** The row as the file has it. */
  line(row: number): string {
    const first = this.lists.index.view[2 * row];
    const bounds = this.lists.bounds.view;
    return this.source.slice(bounds[first] + 1, bounds[first + this.rowLength(row)]);
  }

  override cell(row: number, column: number): Cell {
    if (!(column < this.rowLength(row))) return "";
    const { codes, bounds, index } = this.lists;
    const start = bounds.view[index.view[2 * row] + column] + 1;
    const end = bounds.view[index.view[2 * row] + column + 1];
    if (start === end) return "";
    const raw = this.source.slice(start, end);
    return startsPlainly(codes.view[start]) && startsPlainly(codes.view[end - 1]) ? raw : cellText(raw);
  }

  override plainNumber(row: number, column: number, decimal: Mark): number {
    if (!(column < this.rowLength(row))) return Number.NaN;
    const { codes, bounds, index } = this.lists;
    const place = index.view[2 * row] + column;
    return plainNumber(codes.view, bounds.view[place] + 1, bounds.view[place + 1], decimal?.charCodeAt(0) ?? 0);
  }

  override plainNumbers(rows: Uint32Array, column: number, decimal: Mark, values: Float64Array): boolean {
    const { memory, codes, bounds, index, rows: batch, numbers } = this.lists;
    const mark = decimal?.charCodeAt(0) ?? 0;
    batch.view.set(rows);
    const others = memory.readNumbers(
      codes.view,
      bounds.view,
      index.view,
      batch.view,
      rows.length,
      column,
      mark,
      numbers.view,
    );
    values.set(numbers.view.subarray(0, rows.length));
    return others === 0;
  }

  override coded(rows: Uint32Array, column: number, coder: Coder): Int32Array {
    const { memory, codes, bounds, index, rows: batch, coded } = this.lists;
    const values = new Int32Array(rows.length);
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
      const count = Math.min(ROWS_AT_ONCE, rows.length - start);
      const { entries, slots, texts, capacity } = coder.dictionaryIn(memory);
      batch.view.set(rows.subarray(start, start + count));
      const unknown = memory.codeCells(
        codes.view,
        bounds.view,
        index.view,
        batch.view,
        count,
        column,
        coder.dropsTime,
        entries.view,
        slots.view,
        texts.view,
        capacity,
        coded.view,
      );
      values.set(coded.view.subarray(0, count), start);
      if (unknown > 0) this.codeNewCells(rows, column, coder, entries.view, values.subarray(0, start + count), start);
    }
    return values;
  }

  /** Codes by their texts the cells that the dictionary did not know, and teaches it. */
  private codeNewCells(
    rows: Uint32Array,
    column: number,
    coder: Coder,
    entries: Int32Array,
    values: Int32Array,
    start: number,
  ): void {
    for (let i = start; i < values.length; i++) {
      if (values[i] >= 0) continue;
      const entry = -1 - values[i];
      const known = entries[entry + Entry.Code];
      values[i] = known > 0 ? known - 1 : coder.ofText(this.text(rows[i], column));
      if (entry > 0) entries[entry + Entry.Code] = values[i] + 1;
    }
  }

  override rowsFrom(first: number, characters: string, isKept: (row: number) => boolean): Uint32Array {
    const [codes, bounds, index] = [this.lists.codes.view, this.lists.bounds.view, this.lists.index.view];
    const isSure = PLAIN_STARTS.slice();
    for (const character of characters + this.separator) isSure[character.charCodeAt(0)] = 0;
    const rows = new Uint32Array(Math.max(0, this.height - first));
    let count = 0;
    for (let row = first; row < this.height; row++)
      if (isSure[codes[bounds[index[2 * row]] + 1]] === 1 || isKept(row)) rows[count++] = row;
    return rows.subarray(0, count);
  }

  /** Where commas separate, only quotes bring one into a cell; and only two points in a number show it too. */
  override hasOnlyPoints(): boolean {
    const { source } = this;
    this.onlyPoints ??=
      this.separator === "," && !['"', "，"].some((mark) => source.includes(mark)) && !/\.\d{2,3}\.\d{3}/.test(source);
    return this.onlyPoints;
  }

  private scan(separator: number, { mostRows = MOST_CELLS + 1, isCut = false, rowsBefore = 0 }: ScanOptions): void {
    const { memory, codes, bounds, index } = this.lists;
    const { length } = this.source;
    const cursor = this.lists.cursor.view.fill(0);
    cursor[Cursor.FileRow] = rowsBefore + 1;
    let stop = Stop.Paused;
    while (stop !== Stop.Unfinished && cursor[Cursor.At] < length && cursor[Cursor.Rows] < mostRows) {
      const until = Math.min(length, cursor[Cursor.At] + SCANNED_AT_ONCE);
      stop = memory.scanRows(
        codes.view,
        length,
        separator,
        isCut,
        until,
        mostRows,
        MOST_CELLS,
        bounds.view,
        index.view,
        cursor,
      );
      if (stop === Stop.TooManyCells) checkCellCount(Infinity, this.name);
      if (stop === Stop.MayBeBlank && !this.isBlank(cursor[Cursor.Rows]))
        cursor[Cursor.Width] = Math.max(cursor[Cursor.Width], this.rowLength(cursor[Cursor.Rows]++));
      checkColumnCount(cursor[Cursor.Width], this.name);
    }
    [this.height, this.width, this.scanned] = [cursor[Cursor.Rows], cursor[Cursor.Width], cursor[Cursor.At]];
    [this.lastRow, this.badQuoteRow] = [cursor[Cursor.FileRow] - 1, cursor[Cursor.BadQuoteRow]];
  }

  private isBlank(row: number): boolean {
    for (let column = 0; column < this.rowLength(row); column++) if (this.cell(row, column) !== "") return false;
    return true;
  }
}
