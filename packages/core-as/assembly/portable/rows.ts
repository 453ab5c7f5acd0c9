// The rows and cells of a CSV: RFC 4180, with any separator and line end, and spaces around quotes.
//
// `codes` has a byte for each character, and a line end after the last. For each row, `bounds` gets the place before its
// first cell and then the place after each cell, and `index` gets its start in `bounds` and its number in the file.
import { type Bytes, type Int, type Ints, nextBreak } from "./host";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const EQUALS = 61;
const TILDE = 126;

/** The fields of a scan's cursor. */
export enum Cursor {
  At,
  Rows,
  /** The file's number of the next row. */
  FileRow,
  Width,
  /** The file's first row with a quote that does not close its cell, or 0. */
  BadQuoteRow,
  Size,
}

/** Why a scan stopped. */
export enum Stop {
  /** It reached `until`, or `mostRows`. */
  Paused,
  /** The row at the cursor was recorded but not counted: only its texts can show whether it is blank. */
  MayBeBlank,
  /** The row at the cursor goes on beyond the text. */
  Unfinished,
  TooManyCells,
}

/** Whether a cell that starts so is neither blank, nor quoted, nor guarded against being a formula. */
export function startsPlainly(code: Int): boolean {
  return code > QUOTE && code <= TILDE && code !== APOSTROPHE && code !== EQUALS;
}

/** The end of a quoted cell that starts at `start`; for any other cell, `start`. */
function afterQuotes(codes: Bytes, length: Int, start: Int, separator: Int, cursor: Ints, fileRow: Int): Int {
  let at = start;
  while (separator !== SPACE && codes[at] === SPACE) at++;
  if (codes[at] !== QUOTE) return start;
  do {
    do at = nextBreak(codes, at + 1, QUOTE);
    while (at < length && codes[at] !== QUOTE);
    at++;
  } while (at < length && codes[at] === QUOTE);
  if (at <= length) {
    let code = codes[at];
    while (code !== separator && (code === SPACE || code === TAB)) code = codes[++at];
    if (code === separator || code === LF || code === CR) return at;
  }
  if (cursor[Cursor.BadQuoteRow] === 0) cursor[Cursor.BadQuoteRow] = fileRow;
  return at < length ? at : length;
}

function showsText(codes: Bytes, bounds: Ints, first: Int, last: Int): boolean {
  for (let cell = first; cell < last; cell++) {
    let start = bounds[cell] + 1;
    if (codes[start] === QUOTE) start++;
    if (start < bounds[cell + 1] && startsPlainly(codes[start])) return true;
  }
  return false;
}

/** Reads the rows that start from the cursor up to `until`, but for the empty ones. With `isCut` the file goes on after the text. */
export function scanRows(
  codes: Bytes,
  length: Int,
  separator: Int,
  isCut: boolean,
  until: Int,
  mostRows: Int,
  mostCells: Int,
  bounds: Ints,
  index: Ints,
  cursor: Ints,
): Stop {
  let at = cursor[Cursor.At];
  let row = cursor[Cursor.Rows];
  let fileRow = cursor[Cursor.FileRow];
  let stop = Stop.Paused;
  while (at < until && row < mostRows && stop === Stop.Paused) {
    const start = at--;
    const first = index[2 * row];
    let last = first;
    let code = separator;
    bounds[first] = at;
    while (code === separator) {
      if (last - row >= mostCells) return Stop.TooManyCells;
      code = codes[++at];
      if (code === QUOTE || code === SPACE) at = afterQuotes(codes, length, at, separator, cursor, fileRow);
      at = nextBreak(codes, at, separator);
      code = codes[at];
      bounds[++last] = at;
    }
    // A CR at the very end may be the first half of a CRLF.
    if (isCut && at + (code === CR ? 1 : 0) >= length) {
      if (cursor[Cursor.BadQuoteRow] === fileRow) cursor[Cursor.BadQuoteRow] = 0;
      at = start;
      stop = Stop.Unfinished;
      break;
    }
    index[2 * row + 1] = fileRow++;
    index[2 * row + 2] = last + 1;
    if ((bounds[first + 1] > start && startsPlainly(codes[start])) || showsText(codes, bounds, first, last)) {
      row++;
      if (last - first > cursor[Cursor.Width]) cursor[Cursor.Width] = last - first;
    } else if (at - start >= last - first) stop = Stop.MayBeBlank;
    at += code === CR && codes[at + 1] === LF ? 2 : 1;
  }
  cursor[Cursor.At] = at;
  cursor[Cursor.Rows] = row;
  cursor[Cursor.FileRow] = fileRow;
  return stop;
}
