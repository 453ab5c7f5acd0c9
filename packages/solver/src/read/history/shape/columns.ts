// A history's columns, each with what its header says and its first cells show. A cell is read once, however many
// rules ask about it.
import type { Frame } from "../../../inspect/frame.js";
import type { Kind } from "../../../inspect/header-row.js";
import { isMostly, roughAmount, sampleRows } from "../../../inspect/sample.js";
import { withoutTime } from "../../../table/dates.js";
import { isExactly, type Meaning, means, wordsOf } from "../../../table/vocabulary/index.js";
import { BETWEEN } from "../codes.js";

/** From the shortest to the longest, so that "week of the year" is a week. */
const PARTS = ["weekday", "day", "week", "month", "quarter", "year"] as const;
export type Part = (typeof PARTS)[number];
export type KeyKind = "code" | "name" | "location";

export class Column {
  readonly frame: Frame;
  readonly header: string;
  readonly kind: Kind;
  private readonly cells: string[] = [];
  private readonly numbers: number[] = [];

  constructor(
    readonly table: Columns,
    readonly index: number,
  ) {
    this.frame = table.frame;
    this.header = table.frame.headers[index];
    this.kind = table.frame.kind(index);
  }

  /** Whether its header has any of these meanings. */
  means(...meanings: Meaning[]): boolean {
    return meanings.some((meaning) => means(this.header, meaning));
  }

  isExactly(...meanings: Meaning[]): boolean {
    return meanings.some((meaning) => isExactly(this.header, meaning));
  }

  /** The part of a date that its header names. */
  get part(): Part | undefined {
    return PARTS.find((part) => this.means(part));
  }

  /** What it would tell apart as a key, by its header. */
  get keyKind(): KeyKind | undefined {
    const words = wordsOf(this.header);
    if (this.kind === "date" || /\border item\b/.test(words) || this.means("units", "money", "sales", "unitsSold"))
      return undefined;
    if (this.means("productCode")) return "code";
    if (this.means("location")) return "location";
    return this.means("productName") || words === "id" ? "name" : undefined;
  }

  get namesProducts(): boolean {
    return this.keyKind === "code" || this.keyKind === "name";
  }

  /** A text for each row of the sample, or for its first `rows`. */
  texts(rows?: number): string[] {
    return this.read(this.cells, rows, (row) => this.frame.grid.text(row, this.index));
  }

  filled(rows?: number): string[] {
    return this.texts(rows).filter((text) => text !== "");
  }

  /** NaN where a cell is no number. */
  amounts(rows?: number): number[] {
    return this.read(this.numbers, rows, (row) => roughAmount(this.frame, row, this.index));
  }

  days(): string[] {
    return this.texts().map(withoutTime);
  }

  /** Whether this share of its first cells pass, not counting the empty ones. */
  mostly(test: (text: string) => unknown, share?: number): boolean {
    return isMostly(this.filled(100), test, share);
  }

  /** Whether it is filled only where its text changes, as in a pivot table. */
  isOutline(): boolean {
    const texts = this.texts();
    const isSparse = texts[0] !== "" && 4 * this.filled().length <= 3 * texts.length;
    return isSparse && texts.every((text, i) => text === "" || text !== texts[i - 1]);
  }

  private read<T>(known: T[], rows: number | undefined, cellOf: (row: number) => T): T[] {
    for (const row of sampleRows(this.frame).subarray(known.length, rows)) known.push(cellOf(row));
    return known.slice(0, rows);
  }
}

/** A table's columns, and the roles that they have taken so far. */
export class Columns {
  readonly all: readonly Column[];
  /** Those that tell its products apart. */
  readonly keys: Column[] = [];
  /** Those that the user's conditions are on. */
  readonly picked: Column[] = [];
  private readonly byIndex: readonly Column[];

  constructor(readonly frame: Frame) {
    this.byIndex = frame.headers.map((_, index) => new Column(this, index));
    this.all = frame.columns.map((index) => this.byIndex[index]);
  }

  at(index: number | undefined): Column | undefined {
    return this.byIndex[index ?? -1];
  }

  free(): Column[] {
    return this.frame.free().map((index) => this.byIndex[index]);
  }

  /** The free columns that no condition is on. */
  open(): Column[] {
    return this.free().filter((column) => !this.picked.includes(column));
  }

  addKey(column: Column): void {
    const count = this.keys.push(column);
    this.frame.take(count === 1 ? "by" : `by${count}`, column.index);
  }

  /** It is a question if `find` gives several. */
  seek(role: string, find: (free: Column[]) => readonly Column[]): Column | undefined {
    return this.at(this.frame.seek(role, () => indicesOf(find(this.free()))));
  }

  seekFirst(role: string, test: (column: Column) => unknown): Column | undefined {
    return this.seek(role, (free) => present([free.find(test)]));
  }
}

export const indicesOf = (columns: readonly Column[]): number[] => columns.map(({ index }) => index);
export const present = <T>(list: readonly (T | undefined)[]): T[] => list.filter((entry) => entry !== undefined);

/** The columns that pass the first of the tests that any passes. */
export function bestOf(columns: readonly Column[], ...tests: ((column: Column) => unknown)[]): Column[] {
  const test = tests.find((one) => columns.some(one));
  return test ? columns.filter(test) : [];
}

/** How many different rows these lists of cells make, side by side. */
export function distinct(first: readonly string[] = [""], ...others: (readonly string[])[]): number {
  return new Set(others.reduce((rows, list) => rows.map((text, i) => text + BETWEEN + list[i]), first)).size;
}

export const textsOf = (columns: readonly Column[]): string[][] => columns.map((column) => column.texts());
export const keyKindOf = (frame: Frame, index: number): KeyKind | undefined => new Columns(frame).at(index)?.keyKind;
