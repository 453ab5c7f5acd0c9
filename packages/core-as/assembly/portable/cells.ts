// A column of the rows that rows.ts has scanned, as numbers or as codes, without making a string of any cell.
import { areSameBytes, type Bytes, type Doubles, type Int, type Ints, imul } from "./host";

const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
/** A double holds this many digits, and each power of ten up to there, exactly; so one division rounds rightly. */
const EXACT_DIGITS = 15;

/** NaN for an empty cell, and Infinity for one that is not plain. See `readNumbers`. */
export function plainNumber(codes: Bytes, from: Int, to: Int, decimal: Int): number {
  let start = from;
  let end = to;
  if (start === end) return NaN;
  if (codes[start] === QUOTE && codes[--end] === QUOTE) start++;
  const isNegative = codes[start] === MINUS;
  if (isNegative) start++;
  if (end <= start || end - start > EXACT_DIGITS) return Infinity;
  let value: number = 0;
  let divisor: number = 1;
  let mark = -1;
  for (let at = start; at < end; at++) {
    const code = codes[at];
    if (code >= ZERO && code < ZERO + 10) {
      value = 10 * value + (code - ZERO);
      if (mark >= 0) divisor *= 10;
    } else if (mark < 0 && (code === POINT || code === COMMA)) mark = at;
    else return Infinity;
  }
  if (mark >= 0) {
    const mayBeThousands = end - mark === 4 && mark - start <= 3 && codes[start] !== ZERO;
    if (mark === start || mark === end - 1 || (decimal === 0 ? mayBeThousands : codes[mark] !== decimal))
      return Infinity;
    value /= divisor;
  }
  return isNegative ? -value : value;
}

/**
 * A cell is plain if it is a few digits with at most one mark. With a `decimal` the mark must be that one; with 0, it
 * must be one that cannot separate thousands. Returns how many cells are not plain.
 */
export function readNumbers(
  codes: Bytes,
  bounds: Ints,
  index: Ints,
  rows: Ints,
  count: Int,
  column: Int,
  decimal: Int,
  values: Doubles,
): Int {
  let others = 0;
  for (let i = 0; i < count; i++) {
    const place = index[2 * rows[i]] + column;
    const isThere = place + 1 < index[2 * rows[i] + 2];
    const value = isThere ? plainNumber(codes, bounds[place] + 1, bounds[place + 1], decimal) : NaN;
    values[i] = value;
    if (value === Infinity) others++;
  }
  return others;
}

/** Where the hour starts in a cell that has a date and then a time; else the cell's end. */
function beforeTime(codes: Bytes, start: Int, end: Int): Int {
  let at = start + 8;
  while (at < end && codes[at] !== COLON) at++;
  if (at >= end) return end;
  return codes[at - 2] === SPACE ? at - 1 : at - 2;
}

/** The fields of a dictionary's entry. Entry 0 matches nothing, and its `Start` counts the others. */
export enum Entry {
  /** Where its bytes are. */
  Start,
  Length,
  /** The entry that last came after it. A sorted file repeats its sequence, so this is nearly always right. */
  Successor,
  /** Its code plus 1, or 0 until the caller has given it one. */
  Code,
  Size,
}

/** A dictionary has this many bytes of text for each entry, and two slots of its hash table. */
export const ENTRY_BYTES = 32;

/** The entry of a cell's bytes, which is added if it is new. It is 0 if there is no room, or the bytes are not ASCII. */
function lookUp(codes: Bytes, start: Int, length: Int, entries: Ints, slots: Ints, texts: Bytes, capacity: Int): Int {
  let hash = 0;
  let bits = 0;
  for (let at = start; at < start + length; at++) {
    hash = imul(hash ^ codes[at], 0x01000193);
    bits |= codes[at];
  }
  if (bits >= 128) return 0;
  const mask = 2 * capacity - 1;
  let slot = (hash ^ (hash >> 15)) & mask;
  // The probes are few, so that texts which collide cannot make the work quadratic.
  for (let probes = 0; slots[slot] !== 0; probes++, slot = (slot + probes) & mask) {
    const entry = slots[slot];
    const isAsLong = entries[entry + Entry.Length] === length;
    if (isAsLong && areSameBytes(codes, start, texts, entries[entry + Entry.Start], length)) return entry;
    if (probes === 16) return 0;
  }
  const count = entries[Entry.Start];
  const used = count === 0 ? 0 : entries[Entry.Size * count + Entry.Start] + entries[Entry.Size * count + Entry.Length];
  if (count + 1 === capacity || used + length + 16 > ENTRY_BYTES * capacity) {
    entries[Entry.Length] = 1;
    return 0;
  }
  const entry = Entry.Size * (count + 1);
  entries[Entry.Start] = count + 1;
  entries[entry + Entry.Start] = used;
  entries[entry + Entry.Length] = length;
  for (let i = 0; i < length; i++) texts[used + i] = codes[start + i];
  slots[slot] = entry;
  return entry;
}

/**
 * Writes the code that a dictionary has for each cell, or −1 − its entry if that has none yet. Returns how many have
 * none. `capacity` is a power of 2, and the `Length` of entry 0 becomes 1 when the dictionary is full.
 */
export function codeCells(
  codes: Bytes,
  bounds: Ints,
  index: Ints,
  rows: Ints,
  count: Int,
  column: Int,
  dropsTime: boolean,
  entries: Ints,
  slots: Ints,
  texts: Bytes,
  capacity: Int,
  values: Ints,
): Int {
  let unknown = 0;
  for (let i = 0, last = 0; i < count; i++) {
    const place = index[2 * rows[i]] + column;
    const isThere = place + 1 < index[2 * rows[i] + 2];
    const start = isThere ? bounds[place] + 1 : 0;
    const end = isThere ? bounds[place + 1] : 0;
    const length = (dropsTime ? beforeTime(codes, start, end) : end) - start;
    let entry = entries[last + Entry.Successor];
    const isAsLong = entry !== 0 && entries[entry + Entry.Length] === length;
    if (!isAsLong || !areSameBytes(codes, start, texts, entries[entry + Entry.Start], length)) {
      entry = lookUp(codes, start, length, entries, slots, texts, capacity);
      entries[last + Entry.Successor] = entry;
    }
    last = entry;
    const code = entries[entry + Entry.Code];
    values[i] = code > 0 ? code - 1 : -1 - entry;
    if (code === 0) unknown++;
  }
  return unknown;
}
