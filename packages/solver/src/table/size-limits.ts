import { LONGEST_LIST } from "../base/check.js";
import { InputError } from "../base/input-error.js";

/** The most bytes of a table that is held in memory, and that an xlsx may unpack to. */
export const LARGEST_FILE = 256_000_000;
/** The most bytes of a dated history in CSV, which is read a block at a time. */
export const LARGEST_HISTORY = 20_000_000_000;
export const MOST_CELLS = 50_000_000;
/** As in Excel. */
const MOST_COLUMNS = 16_384;

export function tooLarge(name: string, found: string, limit: string): InputError {
  const remedy = "Remove the rows and columns that are not needed.";
  return new InputError(name, `${found}; the limit is ${limit}. ${remedy}`, "too-large");
}

/** Refuses a file past the limit, so that a caller need not read it first. */
export function checkFileSize(bytes: number, name: string, verb = "the file has", limit = LARGEST_FILE): void {
  if (bytes > limit) throw tooLarge(name, `${verb} ${Math.ceil(bytes / 1e6)} MB`, `${limit / 1e6} MB`);
}

export function checkCellCount(cells: number, name: string): void {
  if (cells > MOST_CELLS) throw tooLarge(name, "the table has too many cells", `${MOST_CELLS / 1e6} million`);
}

export function checkItemCount(rows: number, name: string): void {
  if (rows > LONGEST_LIST) throw tooLarge(name, `the table has ${rows} rows`, `${LONGEST_LIST / 1e6} million items`);
}

export function checkColumnCount(columns: number, name: string): void {
  if (columns > MOST_COLUMNS) throw tooLarge(name, `a row has ${columns} columns`, String(MOST_COLUMNS));
}
