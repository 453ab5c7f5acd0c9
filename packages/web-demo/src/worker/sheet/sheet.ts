// The table of items. A sheet is never changed: an edit copies what it touches, so identity tells what is new.
import type { Capacity, PriceBreak } from "@skpmc/solver";
import { COLUMNS } from "../../fields.js";
import type { Cell } from "../../messages.js";

/** A column that is absent is blank for every item. */
export interface Sheet {
  readonly name?: readonly string[];
  readonly cost: Float64Array;
  /** Of a random weight, its mean. */
  readonly weight: Float64Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly integer: Uint8Array;
  readonly minOrder?: Float64Array;
  readonly fixedCost?: Float64Array;
  readonly priceBreaks?: readonly (readonly PriceBreak[] | null)[];
  readonly incremental?: Uint8Array;
  readonly weightSd?: Float64Array;
  /** The random weights that are not normal, which a mean and an sd cannot tell. */
  readonly randomWeight?: readonly (Capacity | null)[];
  /** The cells whose text could not be read, by `keyOf`, as they were typed. */
  readonly unread: ReadonlyMap<number, string>;
}

export type ListName = Exclude<keyof Sheet, "unread">;
export type Value = NonNullable<Sheet[ListName]>[number];

/** What typed arrays and plain ones have in common. */
export interface List {
  readonly length: number;
  [row: number]: Value;
  slice(): List;
  fill(value: Value): List;
  filter(isKept: (value: Value, row: number) => boolean): List;
  some(test: (value: Value) => boolean): boolean;
}

export const BLANKS: Readonly<Record<ListName, Value>> = {
  name: "",
  cost: Number.NaN,
  weight: 1,
  min: 0,
  max: Infinity,
  integer: 0,
  minOrder: 0,
  fixedCost: 0,
  priceBreaks: null,
  incremental: 0,
  weightSd: 0,
  randomWeight: null,
};

/** Part of the format of saved work. It leaves room for more columns. */
const KEYS_IN_A_ROW = 32;

export function keyOf({ row, column }: Cell): number {
  return row * KEYS_IN_A_ROW + COLUMNS.indexOf(column);
}

export function cellOf(key: number): Cell {
  return { row: Math.floor(key / KEYS_IN_A_ROW), column: COLUMNS[key % KEYS_IN_A_ROW] };
}

export function listOf(sheet: Sheet, name: ListName): List | undefined {
  return sheet[name] as List | undefined;
}

export function blankList(name: ListName, count: number): List {
  if (name === "integer" || name === "incremental") return new Uint8Array(count) as List;
  const list = typeof BLANKS[name] === "number" ? new Float64Array(count) : new Array(count);
  return (list as List).fill(BLANKS[name]);
}

function withEachList(sheet: Sheet, change: (list: List, name: ListName) => List, unread: Sheet["unread"]): Sheet {
  const names = (Object.keys(BLANKS) as ListName[]).filter((name) => sheet[name]);
  return { ...sheet, ...Object.fromEntries(names.map((name) => [name, change(sheet[name] as List, name)])), unread };
}

/** Rows with no cost, and no mark on it. */
export function emptySheet(count: number): Sheet {
  const lists = (["cost", "weight", "min", "max", "integer"] as const).map((name) => [name, blankList(name, count)]);
  return { ...Object.fromEntries(lists), unread: new Map() };
}

/** The sheet with blank rows added, up to `count`. */
export function withRows(sheet: Sheet, count: number): Sheet {
  const before = sheet.cost.length;
  if (count <= before) return sheet;
  const unread = new Map(sheet.unread);
  for (let row = before; row < count; row++) unread.set(keyOf({ row, column: "cost" }), "");
  const grown = (list: List, name: ListName): List => {
    const longer = blankList(name, count);
    for (let row = 0; row < before; row++) longer[row] = list[row];
    return longer;
  };
  return withEachList(sheet, grown, unread);
}

export function blankSheet(): Sheet {
  return withRows(emptySheet(0), 1);
}

export function withoutRow(sheet: Sheet, row: number): Sheet {
  if (sheet.cost.length === 1) return blankSheet();
  const unread = new Map<number, string>();
  for (const [key, text] of sheet.unread)
    if (cellOf(key).row !== row) unread.set(cellOf(key).row < row ? key : key - KEYS_IN_A_ROW, text);
  return withEachList(sheet, (list) => list.filter((_, index) => index !== row), unread);
}

export function isUsed(sheet: Sheet, name: ListName): boolean {
  const blank = BLANKS[name];
  return listOf(sheet, name)?.some((value) => value !== blank) ?? false;
}

export function differsInNamesAlone(a: Sheet, b: Sheet): boolean {
  return (
    a.unread === b.unread && (Object.keys(BLANKS) as ListName[]).every((key) => key === "name" || a[key] === b[key])
  );
}
