// RFC 4180, with any separator and line end, and spaces around quotes. The parsers on npm make a string for every
// cell, which takes several times as long as all the rest of a large solve.

import type { Coder } from "./coder.js";
import { unguard } from "./formula-guard.js";
import { type Cell, Grid, type Mark } from "./grid.js";
import { checkCellCount, checkColumnCount, MOST_CELLS } from "./size-limits.js";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const EQUALS = 61;
const TILDE = 126;
/** In `writeCodes`, any character beyond ASCII, and a separator that is one. */
const OTHER = 128;
const OTHER_SEPARATOR = 129;
/** A double holds this many digits, and each power of ten up to there, exactly; so one division rounds rightly. */
const EXACT_DIGITS = 15;
const LONGEST_PLAIN = 40;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** Whether a cell that starts so is neither blank, nor quoted, nor guarded against being a formula. */
function startsPlainly(code: number): boolean {
  return code > QUOTE && code <= TILDE && code !== APOSTROPHE && code !== EQUALS;
}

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

export function doubled(list: Int32Array): Int32Array {
  const longer = new Int32Array(2 * list.length);
  longer.set(list);
  return longer;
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
}

/** The cells of a CSV or TSV, as places in its text. */
export class TextGrid extends Grid {
  /** The file's first row with a quote that does not close its cell; 0 if there is none. */
  badQuoteRow = 0;
  /** How much of the text its rows take. */
  scanned = 0;
  private readonly codes: Uint8Array;
  private onlyPoints?: boolean;
  /** For each row, the place before its first cell, and then the place after each cell. */
  private bounds: Int32Array;
  /** For each row, where it starts in `bounds`, and its number in the file. */
  private index: Int32Array;

  /** An empty `separator` gives one column. */
  constructor(
    name: string,
    private readonly source: string,
    private readonly separator: string,
    options: ScanOptions = {},
  ) {
    super(name);
    const { recycled, ascii } = options;
    this.bounds = recycled?.bounds ?? new Int32Array(16 + Math.min(MOST_CELLS, source.length >> 1));
    this.index = recycled?.index ?? new Int32Array(16 + (source.length >> 2));
    const memory = recycled?.codes.buffer;
    this.codes =
      memory && memory.byteLength > source.length
        ? new Uint8Array(memory, 0, source.length + 1)
        : new Uint8Array(source.length + 1);
    const code = separator === "" ? -1 : separator.charCodeAt(0);
    this.isAscii = writeCodes(this.codes, source, code, ascii);
    this.scan(code < OTHER ? code : OTHER_SEPARATOR, options);
  }

  override fileRow(row: number): number {
    return this.index[2 * row + 1];
  }

  override rowLength(row: number): number {
    return this.index[2 * row + 2] - this.index[2 * row] - 1;
  }

  override skipGap(_: number, column: number): number {
    return column;
  }

  /** The row as the file has it. */
  line(row: number): string {
    return this.source.slice(this.bounds[this.index[2 * row]] + 1, this.bounds[this.index[2 * row + 2] - 1]);
  }

  override cell(row: number, column: number): Cell {
    const place = this.index[2 * row] + column;
    if (!(place + 1 < this.index[2 * row + 2])) return "";
    const start = this.bounds[place] + 1;
    const end = this.bounds[place + 1];
    if (start === end) return "";
    const raw = this.source.slice(start, end);
    return startsPlainly(this.codes[start]) && startsPlainly(this.codes[end - 1]) ? raw : cellText(raw);
  }

  override plainNumbers(rows: Uint32Array, first: number, column: number, decimal: Mark, values: Float64Array): number {
    const { source, codes, index, bounds } = this;
    const wanted = decimal === undefined ? 0 : decimal.charCodeAt(0);
    for (let i = first; i < rows.length; i++) {
      const place = index[2 * rows[i]] + column;
      let start = bounds[place] + 1;
      let end = place + 1 < index[2 * rows[i] + 2] ? bounds[place + 1] : start;
      if (start === end) {
        values[i] = Number.NaN;
        continue;
      }
      if (codes[start] === QUOTE && codes[--end] === QUOTE) start++;
      const isNegative = codes[start] === MINUS;
      if (isNegative) start++;
      let value = 0;
      let mark = -1;
      for (let at = start; at < end; at++) {
        const code = codes[at];
        if (code >= ZERO && code < ZERO + 10) value = 10 * value + (code - ZERO);
        else if (mark < 0 && (code === POINT || code === COMMA)) mark = at;
        else return i;
      }
      if (end <= start || end - start > LONGEST_PLAIN || mark === start || mark === end - 1) return i;
      const decimals = mark < 0 ? 0 : end - mark - 1;
      const mayBeThousands = decimals === 3 && mark - start <= 3 && codes[start] !== ZERO;
      if (wanted === 0 ? mayBeThousands : mark >= 0 && codes[mark] !== wanted) return i;
      if (end - start <= EXACT_DIGITS) value /= POWERS_OF_TEN[decimals];
      else if (mark < 0 || codes[mark] === POINT) value = Number(source.slice(start, end));
      else return i;
      values[i] = isNegative ? -value : value;
    }
    return rows.length;
  }

  override coded(rows: Uint32Array, column: number, coder: Coder): Int32Array {
    const { codes, index, bounds } = this;
    const view = new DataView(codes.buffer);
    const values = new Int32Array(rows.length);
    let row = 0;
    const textOf = (): string => this.text(row, column);
    for (let i = 0; i < rows.length; i++) {
      row = rows[i];
      const place = index[2 * row] + column;
      const start = bounds[place] + 1;
      let end = place + 1 < index[2 * row + 2] ? bounds[place + 1] : start;
      if (coder.dropsTime) end = this.beforeTime(start, end);
      values[i] = coder.ofExpected(view, start, end) ?? coder.ofBytes(view, start, end, textOf);
    }
    return values;
  }

  /** Where the hour starts in a cell that has a date and then a time; else the cell's end. */
  private beforeTime(start: number, end: number): number {
    const { codes } = this;
    let at = start + 8;
    while (at < end && codes[at] !== COLON) at++;
    if (at >= end) return end;
    return codes[at - 2] === SPACE ? at - 1 : at - 2;
  }

  override mayStartWith(characters: string): (row: number) => boolean {
    const { codes, bounds, index, separator } = this;
    const may = new Uint8Array(256).map((_, code) =>
      Number(!startsPlainly(code) || (characters + separator).includes(String.fromCharCode(code))),
    );
    return (row) => may[codes[bounds[index[2 * row]] + 1]] === 1;
  }

  /** Where commas separate, only quotes bring one into a cell; and only two points in a number show it too. */
  override hasOnlyPoints(): boolean {
    const { source } = this;
    this.onlyPoints ??=
      this.separator === "," && !['"', "，"].some((mark) => source.includes(mark)) && !/\.\d{2,3}\.\d{3}/.test(source);
    return this.onlyPoints;
  }

  private scan(separator: number, { mostRows = Infinity, isCut = false, rowsBefore = 0 }: ScanOptions): void {
    const { codes, name } = this;
    const length = codes.length - 1;
    let { bounds, index } = this;
    let row = 0;
    let [at, fileRow] = [0, rowsBefore + 1];
    for (; at < length && row < mostRows; fileRow++) {
      const start = at--;
      const first = index[2 * row];
      let count = first;
      let code = separator;
      bounds[count++] = at;
      while (code === separator) {
        code = codes[++at];
        if (code === QUOTE || code === SPACE) {
          at = this.afterQuotes(at, separator, fileRow);
          code = codes[at];
        }
        while (code !== separator && (code > CR || (code !== LF && code !== CR))) code = codes[++at];
        bounds[count++] = at;
        if (count - row - 1 > MOST_CELLS) checkCellCount(count - row - 1, name);
        if (count + 2 > bounds.length) bounds = this.bounds = doubled(bounds);
      }
      // A CR at the very end may be the first half of a CRLF.
      if (isCut && at + Number(code === CR) >= length) {
        at = start;
        if (this.badQuoteRow === fileRow) this.badQuoteRow = 0;
        break;
      }
      if (2 * row + 4 > index.length) index = this.index = doubled(index);
      index[2 * row + 1] = fileRow;
      index[2 * row + 2] = count;
      if ((bounds[first + 1] > start && startsPlainly(codes[start])) || !this.isBlank(row)) {
        row++;
        if (count - first - 1 > this.width) this.widen(count - first - 1);
      }
      at += code === CR && codes[at + 1] === LF ? 2 : 1;
    }
    [this.height, this.scanned, this.lastRow] = [row, at, fileRow - 1];
  }

  private widen(width: number): void {
    checkColumnCount(width, this.name);
    this.width = width;
  }

  private isBlank(row: number): boolean {
    for (let column = 0; column < this.rowLength(row); column++) if (this.cell(row, column) !== "") return false;
    return true;
  }

  /** The end of a quoted cell that starts at `start`; for any other cell, `start`. */
  private afterQuotes(start: number, separator: number, fileRow: number): number {
    const { source } = this;
    let at = start;
    while (separator !== SPACE && this.codes[at] === SPACE) at++;
    if (this.codes[at] !== QUOTE) return start;
    do at = source.indexOf('"', at + 1) + 1;
    while (at > 0 && this.codes[at] === QUOTE);
    if (at > 0) {
      let code = this.codes[at];
      while (code !== separator && (code === SPACE || code === TAB)) code = this.codes[++at];
      if (code === separator || code === LF || code === CR) return at;
    }
    this.badQuoteRow ||= fileRow;
    return at > 0 ? at : source.length;
  }
}
