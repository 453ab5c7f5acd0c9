// CSV and TSV: the separator, and a long file's rows in blocks.
import { InputError } from "../base/input-error.js";
import { decoderOf } from "./decode.js";
import type { Cell, Grid } from "./grid.js";
import { checkFileSize, LARGEST_HISTORY } from "./size-limits.js";
import { spell } from "./spelling.js";
import type { ByteSource, Decimal, Table } from "./table.js";
import { type ScanOptions, TextGrid } from "./text-grid.js";

/** Where two split a text equally well the earlier wins: a comma is often part of a cell, a tab hardly ever. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_ROWS = 200;
/** What a file means is judged by this many of its first bytes, or by more if they hold too few rows. */
const [HEAD_BYTES, HEAD_ROWS] = [1 << 18, 60];
/** Small enough for a block's text and cell bounds to stay in the processor's cache. */
const BLOCK_BYTES = 1 << 18;
const LONGEST_ROW = 1 << 24;
const LF = 10;

function isNumber(cell: Cell): boolean {
  return spell(String(cell)) !== undefined;
}

/** The right separator sets numbers apart in the most rows, and splits the header above them too. */
function merit(grid: TextGrid): number {
  const rows = Array.from({ length: grid.height }, (_, row) => grid.cells(row));
  const split = rows.filter((cells) => cells.length > 1);
  const withNumbers = split.filter((cells) => cells.some(isNumber));
  if (withNumbers.length === 0) return split.length >= rows.length / 2 ? split.length / (rows.length + 1) : 0;
  return withNumbers.length + (rows[rows.indexOf(withNumbers[0]) - 1]?.length > 1 ? 0.5 : 0);
}

/** Whether the commas, at which `grid` is split, are inside the numbers of a single column: "sold / 1,5 / 2". */
function isOneColumn(grid: TextGrid, decimal: Decimal | undefined): boolean {
  const rows = Array.from({ length: grid.height }, (_, row) => ({
    isSplit: grid.rowLength(row) > 1,
    isAmount: isNumber(grid.line(row)),
  }));
  const first = rows.findIndex(({ isAmount }) => isAmount);
  if (first < 0 || rows.slice(first).some(({ isSplit, isAmount }) => isSplit && !isAmount)) return false;
  if (decimal === ",") return true;
  return first > 0 ? !rows[first - 1].isSplit : rows.some(({ isSplit }) => !isSplit);
}

function guessSeparator(sample: string, name: string, decimal: Decimal | undefined): string {
  const split = (separator: string): TextGrid => new TextGrid(name, sample, separator, { mostRows: SAMPLE_ROWS });
  const merits = SEPARATORS.map((separator) => (sample.includes(separator) ? merit(split(separator)) : 0));
  const best = Math.max(...merits);
  const separator = best === 0 ? "" : SEPARATORS[merits.indexOf(best)];
  return separator === "," && isOneColumn(split(","), decimal) ? "" : separator;
}

function unclosedQuote(name: string, row: number): InputError {
  const remedy = "Close it, and double each quote inside it.";
  return new InputError(`${name}, row ${row}`, `a cell starts with a quote (") and does not end with one. ${remedy}`);
}

function gridOf(name: string, text: string, separator: string, isLast: boolean, options?: ScanOptions): TextGrid {
  // Ctrl-Z ends the files of some old programs.
  const rows = isLast && text.endsWith("\x1a") ? text.slice(0, -1) : text;
  const grid = new TextGrid(name, rows, separator, { ...options, isCut: !isLast });
  if (grid.badQuoteRow > 0) throw unclosedQuote(name, grid.badQuoteRow);
  return grid;
}

/** Where a range starts: after a line end. If that lies inside quotes, the range before it fails with an open quote. */
function startOfPart(source: ByteSource, part: number, parts: number): number {
  for (let at = Math.floor((source.size * part) / parts); part > 0 && at < source.size; at += HEAD_BYTES) {
    const end = source.read(at, Math.min(source.size, at + HEAD_BYTES)).indexOf(LF);
    if (end >= 0) return at + end + 1;
  }
  return part === 0 ? 0 : source.size;
}

interface TextOptions {
  readonly name: string;
  readonly encoding?: string;
  readonly decimal?: Decimal;
}

function isUtf8(encoding = "utf-8"): boolean {
  return /^utf-?8$/i.test(encoding);
}

function* blocksOf(source: ByteSource, options: TextOptions, separator: string, range: number[]): Generator<Grid> {
  const { name, encoding } = options;
  const decode = decoderOf(name, encoding);
  let grid: TextGrid | undefined;
  for (let [at, end, unfinished] = [range[0], range[1], ""]; at < end; ) {
    // A row that is longer than a block is scanned again with each, so blocks grow with it.
    const all = source.read(at, Math.min(end, at + Math.max(BLOCK_BYTES, unfinished.length)));
    // UTF-8 that ends with a line ends with a whole character, and is then decoded several times faster.
    const cut = isUtf8(encoding) && at + all.length < end ? all.lastIndexOf(LF) + 1 : 0;
    const bytes = cut > 0 ? all.subarray(0, cut) : all;
    at += bytes.length;
    const text = unfinished + decode(bytes, cut > 0 || at === end);
    const ascii = isUtf8(encoding) && unfinished === "" && text.length === bytes.length ? bytes : undefined;
    grid = gridOf(name, text, separator, at === end, { rowsBefore: grid?.lastRow, ascii, recycled: grid });
    yield grid;
    unfinished = text.slice(grid.scanned);
    if (unfinished.length > LONGEST_ROW) throw unclosedQuote(name, grid.lastRow + 1);
  }
}

/** Splits text into cells: all of it, or the first `length` bytes of a long file. */
export function openCsv(source: ByteSource, options: TextOptions, length = HEAD_BYTES): Table {
  const { name, encoding, decimal } = options;
  const isWhole = length >= source.size;
  checkFileSize(source.size, name, undefined, isWhole ? undefined : LARGEST_HISTORY);
  const all = decoderOf(name, encoding)(source.read(0, Math.min(length, source.size)), isWhole);
  const declared = /^"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n])/i.exec(all);
  const text = declared ? all.slice(declared[0].length) : all;
  const separator = declared ? declared[1] : guessSeparator(text.slice(0, HEAD_BYTES), name, decimal);
  const grid = gridOf(name, text, separator, isWhole);
  if (isWhole) return { name, separator, grid };
  if (grid.height < HEAD_ROWS) return openCsv(source, options, length > LONGEST_ROW ? source.size : 8 * length);
  const whole = (): Table => openCsv(source, options, source.size);
  const blocks = (part: number, parts: number): Iterable<Grid> => {
    if (parts > 1 && !isUtf8(encoding)) throw new InputError(name, "only UTF-8 can be read in ranges.");
    const range = [part, part + 1].map((index) => startOfPart(source, index, parts));
    return blocksOf(source, options, separator, range);
  };
  return { name, separator, grid, rest: { whole, blocks } };
}
