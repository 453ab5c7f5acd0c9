// A cell's text, and what is read from it.
import { InputError, type PriceBreak } from "@skpmc/solver";
import { meansNoLimit, spell } from "@skpmc/solver/report";
import { parsePriceBreaks } from "@skpmc/solver/tables";
import { type Column, isFlag, unambiguous } from "../../fields.js";
import type { Cell } from "../../messages.js";
import { markOf, NUMBER_IN_TEXT, typedAmount } from "../typed/numbers.js";
import {
  BLANKS,
  blankList,
  keyOf,
  type List,
  type ListName,
  listOf,
  type Sheet,
  type Value,
  withRows,
} from "./sheet.js";

export interface CellEdit extends Cell {
  /** In a column of flags, any text is yes. */
  readonly text: string;
}

function breakText({ from, cost, fixedCost }: PriceBreak): string {
  return `${from}:${cost === undefined ? "" : ` ${cost}`}${fixedCost === undefined ? "" : ` fee ${fixedCost}`}`;
}

export function textAt(sheet: Sheet, cell: Cell): string {
  const { row, column } = cell;
  const typed = sheet.unread.get(keyOf(cell));
  if (typed !== undefined) return typed;
  const other = sheet.randomWeight?.[row];
  const value = listOf(sheet, column)?.[row] ?? BLANKS[column];
  if (other && column === "weightSd") return `${Number((value as number).toPrecision(3))} (${other.type})`;
  if (value === BLANKS[column]) return "";
  if (isFlag(column)) return "yes";
  if (column === "name") return String(value);
  return unambiguous(Array.isArray(value) ? value.map(breakText).join("; ") : String(value));
}

function valueIn(column: Column, text: string): Value {
  if (column === "name") return text;
  if (isFlag(column)) return Number(text !== "");
  if (text.trim() === "") {
    if (column === "cost") throw new InputError("", "give the item a cost, or remove the row.");
    return BLANKS[column];
  }
  if (column === "priceBreaks") {
    // The library would take a lone 1.000 for 1.
    const numbers = text.match(NUMBER_IN_TEXT)?.filter(spell) ?? [];
    for (const number of numbers) typedAmount(number, "", markOf(numbers));
    return parsePriceBreaks(text);
  }
  return column === "max" && meansNoLimit(text) ? Infinity : typedAmount(text, "");
}

export function readCell(column: Column, text: string): Value | InputError {
  try {
    return valueIn(column, text);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The random weight that an edit makes normal, because a mean and an sd are all that can be typed. */
export function weightReplacedBy(sheet: Sheet, { row, column }: Cell): string | undefined {
  return column === "weight" || column === "weightSd" ? sheet.randomWeight?.[row]?.type : undefined;
}

export function withEdits(given: Sheet, edits: readonly CellEdit[]): Sheet {
  const count = edits.reduce((most, { row }) => Math.max(most, row + 1), given.cost.length);
  const sheet = withRows(given, count);
  const copies: Partial<Record<ListName, List>> = {};
  const write = (name: ListName, row: number, value: Value): void => {
    copies[name] ??= listOf(sheet, name)?.slice() ?? blankList(name, count);
    copies[name][row] = value;
  };
  const unread = new Map(sheet.unread);
  for (const edit of edits) {
    const { row, column, text } = edit;
    const value = readCell(column, text);
    if (value instanceof InputError) unread.set(keyOf(edit), text);
    else unread.delete(keyOf(edit));
    write(column, row, value instanceof InputError ? (column === "priceBreaks" ? null : Number.NaN) : value);
    if (weightReplacedBy(sheet, edit)) write("randomWeight", row, null);
  }
  const isRenaming = edits.every(({ column }) => column === "name");
  return { ...sheet, ...copies, unread: isRenaming ? sheet.unread : unread } as Sheet;
}
