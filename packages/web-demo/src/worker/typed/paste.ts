// A paste with no header fills cells, as in a spreadsheet.
import { InputError } from "@skpmc/solver";
import { parseFlag, quote, spell } from "@skpmc/solver/report";
import { COLUMN_LABELS, type Column, isFlag, unambiguous } from "../../fields.js";
import type { Corner } from "../../messages.js";
import type { CellEdit } from "../sheet/cells.js";
import { type Decimal, markOf, NUMBER_IN_TEXT, PERCENT, typedAmount } from "./numbers.js";

export const PASTED = "The pasted text";

const CELL = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/gy;
const TOTAL = /^(grand |sub-?)?(totals?|sum|summe|gesamt|totaal|totale):?$/i;

/** Spreadsheets copy with tabs, so a comma is part of a cell. */
export function cellsOf(text: string): string[][] {
  const lines: string[][] = [[]];
  for (const [, quoted, bare, end] of text.replace(/[\r\n]+$/, "").matchAll(CELL)) {
    lines[lines.length - 1].push((quoted?.replaceAll('""', '"') ?? bare).trim());
    if (end === "") break;
    if (end !== "\t") lines.push([]);
  }
  return lines;
}

function numbersIn(column: Column, cell: string): string[] {
  if (column === "priceBreaks") return cell.match(NUMBER_IN_TEXT) ?? [];
  return column !== "name" && !isFlag(column) && spell(cell) && !PERCENT.test(cell) ? [cell] : [];
}

/** Text that is no number stays as it is, to be marked in its cell. */
function textOf(column: Column, cell: string, place: string, decimal: Decimal | undefined): string {
  const plain = (number: string): string => (spell(number) ? unambiguous(typedAmount(number, place, decimal)) : number);
  if (column === "priceBreaks") return cell.replace(NUMBER_IN_TEXT, plain);
  if (!isFlag(column)) return numbersIn(column, cell).map(plain)[0] ?? cell;
  const flag = parseFlag(cell);
  if (flag === undefined) throw new InputError(place, `found ${quote(cell)}; it must be yes, no or empty.`);
  return flag ? "yes" : "";
}

/** A column's own numbers show its decimal mark, or else the user does, or else the other columns. */
export function pastedEdits(text: string, corner: Corner, decimal: Decimal | undefined): CellEdit[] {
  const lines = cellsOf(text);
  const room = corner.columns.slice(corner.columns.indexOf(corner.column));
  const width = lines.reduce((most, cells) => Math.max(most, cells.length), 0);
  if (lines.some((cells) => cells.slice(room.length).some(Boolean))) {
    const there = `there are ${room.length} from ${COLUMN_LABELS[corner.column]} on`;
    throw new InputError(PASTED, `found ${width} columns, and ${there}. Copy their headers with them.`);
  }
  const [last] = lines[lines.length - 1];
  if (corner.column === "name" && lines.length > 1 && TOTAL.test(last))
    throw new InputError(
      `${PASTED}, row ${lines.length}`,
      `found ${quote(last)}, which is no item. Copy the rows above it.`,
    );
  const labels = [COLUMN_LABELS[corner.column], "Price", "Unit price", "Unit cost"];
  const headers = Number(width === 1 && labels.some((label) => label.toLowerCase() === lines[0][0].toLowerCase()));
  const columns = room.slice(0, width);
  const numbers = columns.map((column, i) => lines.flatMap((cells) => numbersIn(column, cells[i] ?? "")));
  const marks = numbers.map((own) => markOf(own) ?? decimal ?? markOf(numbers.flat()));
  return lines.slice(headers).flatMap((cells, line) =>
    columns.map((column, i) => {
      const place = `${PASTED}, row ${line + headers + 1}, for the column ${COLUMN_LABELS[column]}`;
      return { row: corner.row + line, column, text: textOf(column, cells[i] ?? "", place, marks[i]) };
    }),
  );
}
