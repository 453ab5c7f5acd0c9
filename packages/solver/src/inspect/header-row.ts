// Where the header and the data are among a table's rows.
import { InputError } from "../base/input-error.js";
import { quote } from "../base/text.js";
import { parseDate } from "../table/dates.js";
import type { Cell, Grid } from "../table/grid.js";
import { isCurrency, spell } from "../table/spelling.js";
import type { Table } from "../table/table.js";
import { isExactly, type Meaning } from "../table/vocabulary/index.js";
import { isMissingMark, looseText } from "../table/words.js";

export type Kind = "empty" | "number" | "date" | "text";

export interface HeaderRows {
  /** A row of the grid, or -1 if there is no header. */
  readonly headerRow: number;
  /** The row of units below it, or -1. */
  readonly unitsRow: number;
  /** The first row that may hold data. */
  readonly firstRow: number;
}

/** The header is among this many rows that are not empty. */
const HEAD_ROWS = 50;
const LONGEST_ASKED = 1000;
const UNIT = /^([([].*[)\]]|units?|pcs|pieces|each|kg|g|t|lbs?|l|m[23²³]?|[kM]Wh?|%|yes\/no|y\/n|-)$/i;

/** Headers that are seldom the words of a title or of a row of data. */
const TELLING: readonly Meaning[] = [
  "name",
  "cost",
  "productCode",
  "productName",
  "date",
  "unitsSold",
  "sales",
  "orders",
  "soldOut",
];

export function isKnownHeader(text: string): boolean {
  return TELLING.some((meaning) => isExactly(text, meaning));
}

export function kindOf(cell: Cell): Kind {
  if (cell === "") return "empty";
  if (typeof cell === "number" || spell(cell)) return "number";
  if (isMissingMark(cell)) return "empty";
  return /\d/.test(cell) && parseDate(cell) ? "date" : "text";
}

/** The kind of most of the cells that are not empty; a number, in a tie. */
export function commonKind(kinds: readonly (Kind | undefined)[]): Kind {
  const choices = ["number", "date", "text"] as const;
  const counts = choices.map((choice) => kinds.filter((kind) => kind === choice).length);
  const most = Math.max(...counts);
  return most === 0 ? "empty" : choices[counts.indexOf(most)];
}

/**
 * A header has known names, or labels (text above numbers or dates, dates above numbers), and fills more columns than
 * a title does. Labels alone count only above the first row of data, so a stray word never hides the rows before it.
 */
function findHeader(grid: Grid, asked: readonly string[]): number {
  const head = Array.from({ length: Math.min(grid.height, 2 * HEAD_ROWS) }, (_, row) => grid.cells(row));
  const kinds = head.map((cells) => cells.map(kindOf));
  const body = kinds.slice(kinds.length >> 1);
  const columns = Array.from({ length: grid.width }, (_, column) => commonKind(body.map((row) => row[column])));
  const used = columns.filter((kind) => kind !== "empty").length;
  let best = { row: -1, score: 0, known: 0 };
  let belowData = false;
  for (const [row, cells] of head.slice(0, HEAD_ROWS).entries()) {
    const count = (test: (kind: Kind, column: number) => boolean): number => kinds[row].filter(test).length;
    const filled = count((kind, column) => kind !== "empty" && columns[column] !== "empty");
    const labels = count(
      (kind, column) =>
        (kind === "text" && (columns[column] === "number" || columns[column] === "date")) ||
        (kind === "date" && columns[column] === "number"),
    );
    if (belowData && labels === 0) continue;
    const known = count((kind, column) => {
      const text = String(cells[column]);
      if (text.length <= LONGEST_ASKED && asked.includes(looseText(text))) return kind !== "number" || !belowData;
      return kind === "text" && isKnownHeader(text);
    });
    const isData = labels === 0 && 2 * filled > used && count((kind) => kind === "number") > 0;
    const score = 2 * filled + labels + 2 * known;
    const isDated = count((kind, column) => kind === "date" && columns[column] === "date") > 0;
    const possible = belowData ? known > 0 && !isDated : known > 0 || labels > 0;
    // A title over data with no header is not their header.
    const isTitle = cells.length === 1 && used > 1 && head.slice(row + 1).every((below) => below.length > 1);
    const wideEnough = (2 * filled >= used && !isTitle) || known > 1;
    const better = score > best.score || (score === best.score && best.known === 0 && !belowData);
    if (possible && wideEnough && better) best = { row, score, known };
    belowData ||= isData;
  }
  return best.row;
}

function isUnitsRow(cells: readonly Cell[]): boolean {
  const isUnit = (text: string): boolean => UNIT.test(text) || isCurrency(text) || /^per (\D+|10+\D*)$/i.test(text);
  const texts = cells.map(String).filter((text) => text !== "");
  // Alone in the first column, such a word may be an item's name or a history's first value.
  return (
    (texts.length > 1 || cells[0] === "") && texts.every((text) => isUnit(text) || isUnit(text.split("/")[0].trim()))
  );
}

/** A ruled line, a comment, Markdown's fence, or the header again, as at a page break or where files were joined. */
function isDecoration(grid: Grid, row: number, header: readonly Cell[]): boolean {
  const first = grid.cell(row, 0);
  const isMarked = typeof first === "string" && "#-=_`".includes(first[0]) && /^(# |[-=_`]{3})/.test(first);
  if (first !== header[0] && !isMarked) return false;
  const length = grid.rowLength(row);
  const everyCell = (test: (cell: Cell, column: number) => boolean): boolean => {
    for (let column = 0; column < length; column = grid.skipGap(row, column + 1))
      if (!test(grid.cell(row, column), column)) return false;
    return true;
  };
  const mayRepeat = everyCell((cell, column) => column >= header.length || cell === header[column]);
  if (mayRepeat && header.every((cell, column) => cell === grid.cell(row, column)))
    return header.some((cell) => kindOf(cell) === "text");
  if (String(first).startsWith("# ")) return everyCell((cell) => kindOf(cell) !== "number");
  return everyCell((cell) => /^([-=_+ ]*|```\w*)$/.test(String(cell)));
}

/** A separator inside a cell that has no quotes, as in 1,234, moves every later cell to the wrong column. */
function checkRowLengths({ name, separator }: Table, grid: Grid, rows: Uint32Array, length: number): void {
  if (!separator || length === 0 || grid.width <= length) return;
  const allLonger = rows.every((row) => grid.rowLength(row) > length);
  for (const row of rows) {
    if (grid.rowLength(row) <= length) continue;
    const cells = grid.cells(row);
    const splitNumber = separator === "," && !allLonger && /\d,\d{3}\b/.test(cells.join(","));
    if (splitNumber || cells.slice(length).some((cell) => cell !== ""))
      throw new InputError(
        `${name}, row ${grid.fileRow(row)}`,
        `found ${cells.length} cells, and the header has ${length}. ` +
          `Put quotes around a cell that holds ${quote(separator)}, or give every column a header.`,
      );
  }
}

/** The rows of a grid, from `first` on, that hold data. The grid is the table's own, or a later block of its file. */
export function dataRows(table: Table, grid: Grid, first: number, header: readonly Cell[]): Uint32Array {
  const starts = `#-=_\`${String(header[0] ?? "").charAt(0)}`;
  const rows = grid.rowsFrom(first, starts, (row) => !isDecoration(grid, row, header));
  checkRowLengths(table, grid, rows, header.length);
  return rows;
}

/** `asked` are headers that the user named: they mark the header row even if they are numbers. */
export function findHeaderRows(grid: Grid, asked: readonly string[]): HeaderRows {
  const headerRow = findHeader(grid, asked.map(looseText));
  let firstRow = headerRow + 1;
  const unitsRow = headerRow >= 0 && firstRow < grid.height && isUnitsRow(grid.cells(firstRow)) ? firstRow++ : -1;
  const isTitle = (row: number): boolean => grid.cells(row).every((cell) => /text|empty/.test(kindOf(cell)));
  if (headerRow < 0) while (firstRow < grid.height - 1 && isTitle(firstRow)) firstRow++;
  return { headerRow, unitsRow, firstRow };
}
