import { InputError } from "../base/input-error.js";
import { closeWord, quote } from "../base/text.js";
import type { ColumnReport } from "../dataset/dataset.js";
import { blockingQuestion, type Choice, type Log } from "../dataset/diagnostic.js";
import type { FileRole, FileSettings, Settings } from "../dataset/settings.js";
import type { Cell, Grid } from "../table/grid.js";
import type { Table } from "../table/table.js";
import { type Meaning, means, wordsOf } from "../table/vocabulary/index.js";
import { looseText, quotedList } from "../table/words.js";
import { conditionsOf } from "./conditions.js";
import { commonKind, dataRows, findHeaderRows, type HeaderRows, type Kind, kindOf } from "./header-row.js";

/** A column's kind is judged by this many of its cells. */
const SAMPLED_CELLS = 40;
const MOST_CHOICES = 8;

/** "A" for 0, "AA" for 26. */
function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** It goes by rows, so that a wide sheet of few cells takes no longer than its cells. */
function kindsOf(grid: Grid, rows: Uint32Array): Kind[] {
  const samples = Array.from({ length: grid.width }, (): Kind[] => []);
  let open = grid.width;
  for (let i = 0; i < rows.length && open > 0; i++) {
    const row = rows[i];
    for (let column = 0, length = grid.rowLength(row); column < length; column = grid.skipGap(row, column + 1)) {
      if (samples[column].length === SAMPLED_CELLS) continue;
      const kind = kindOf(grid.cell(row, column));
      if (kind !== "empty" && samples[column].push(kind) === SAMPLED_CELLS) open--;
    }
  }
  return samples.map(commonKind);
}

/** What the user said of a table. */
export interface FrameContext {
  /** Of its file, all entries merged. */
  readonly settings: FileSettings & { readonly name: string; readonly role: FileRole };
  /** The headers of the key columns. */
  readonly by?: readonly string[];
  readonly log: Log;
}

/** A table with its header found, and the roles that its columns are given. Rows are the grid's; columns count from 0. */
export class Frame {
  readonly name: string;
  grid: Grid;
  readonly settings: FrameContext["settings"];
  readonly log: Log;
  readonly hasHeader: boolean;
  /** A column with no header goes by its letter, as in a spreadsheet. */
  readonly headers: readonly string[];
  /** The columns that have a header or any data. */
  readonly columns: readonly number[];
  /** The rows that hold data. */
  rows: Uint32Array;
  /** The column of each role that has been found. */
  readonly roles = new Map<string, number>();
  /** The columns that are read, with a role or without. */
  readonly used = new Set<number>();
  /** The columns that the user has switched off. They take no role, and no question is asked about them. */
  readonly off = new Set<number>();
  readonly top: HeaderRows;
  private readonly noted = new Set<string>();
  private readonly header: readonly Cell[];
  private readonly kinds: readonly Kind[];

  constructor(
    public table: Table,
    readonly context: FrameContext,
  ) {
    const { name, grid } = table;
    const { columns = {}, features = [], ignore = [], where } = context.settings;
    [this.name, this.grid, this.settings, this.log] = [name, grid, context.settings, context.log];
    if (grid.height === 0) throw new InputError(name, "it is empty; it must hold a table.");
    const asked = [...(context.by ?? []), ...Object.values(columns), ...features, ...conditionsOf(where).keys()];
    this.top = findHeaderRows(
      grid,
      asked.filter((header): header is string => Boolean(header)),
    );
    this.hasHeader = this.top.headerRow >= 0;
    this.header = this.hasHeader ? grid.cells(this.top.headerRow) : [];
    this.rows = this.rowsOf(grid, this.top.firstRow);
    if (this.rows.length === 0 && this.settings.role !== "onOrder")
      throw new InputError(name, "found a header and no rows below it.");
    this.kinds = kindsOf(grid, this.rows);
    const written = Array.from({ length: grid.width }, (_, column) => String(this.header[column] ?? ""));
    this.headers = written.map((header, column) => header || columnLetters(column));
    this.columns = [...written.keys()].filter((column) => written[column] !== "" || this.kind(column) !== "empty");
    for (const column of ignore.map((header) => this.find(header))) if (column !== undefined) this.off.add(column);
  }

  /** Loads the rest of a long file, of which only the first rows were read. Returns whether there was any. */
  loadWhole(): boolean {
    if (!this.table.rest) return false;
    this.table = this.table.rest.whole();
    this.grid = this.table.grid;
    this.rows = this.rowsOf(this.grid, this.top.firstRow);
    return true;
  }

  /** The rows that hold data, in this grid or a later block of the file. */
  rowsOf(grid: Grid, first: number): Uint32Array {
    return dataRows(this.table, grid, first, this.header);
  }

  /** What most of a column's first cells are. */
  kind(column: number): Kind {
    return this.kinds[column] ?? "empty";
  }

  /** A column's header, with what a row of units below it adds. */
  fullHeader(column: number): string {
    const { unitsRow } = this.top;
    return `${this.headers[column]} ${unitsRow < 0 ? "" : this.grid.text(unitsRow, column)}`.trim();
  }

  means(column: number, meaning: Meaning): boolean {
    return means(this.headers[column], meaning);
  }

  /** A column's different texts, up to `most` of them, without the empty one. */
  textsIn(column: number, most: number, rows: ArrayLike<number> = this.rows): string[] {
    const texts = new Set<string>();
    for (let i = 0; i < rows.length && texts.size < most; i++) texts.add(this.grid.text(rows[i], column)).delete("");
    return [...texts];
  }

  /** `items.csv, row 7, column "cost"`. */
  place(row: number, column?: number, grid: Grid = this.grid): string {
    return this.placeInFile(grid.fileRow(row), column);
  }

  placeInFile(fileRow: number, column?: number): string {
    return `${this.name}, row ${fileRow}${column === undefined ? "" : `, column ${quote(this.headers[column])}`}`;
  }

  /** The error of a bad cell. */
  fault(row: number, column: number | undefined, message: string): InputError {
    return new InputError(this.place(row, column), message, "bad-cell");
  }

  note(code: string, message: string, place: string = this.name): void {
    this.log.note(code, place, message);
  }

  /** For what is noticed again with each product. */
  noteOnce(code: string, message: string, place?: string): void {
    if (!this.noted.has(code)) this.note(code, message, place);
    this.noted.add(code);
  }

  list(columns: readonly number[], conjunction: "and" | "or"): string {
    return quotedList(
      columns.map((column) => this.headers[column]),
      conjunction,
    );
  }

  /** A change to this file's settings, for a question's choice. It holds for next week's file in the same role too. */
  change(settings: FileSettings): Settings {
    return { files: [{ role: this.settings.role, ...settings }] };
  }

  /** The choice that gives a column a role; with no column, the one that says that none has it. */
  roleChoice(role: string, column: number | undefined, label: string): Omit<Choice, "id"> {
    return { label, change: this.change({ columns: { [role]: column === undefined ? null : this.headers[column] } }) };
  }

  /** The choice that switches a column off. */
  ignoreChoice(column: number, label: string): Omit<Choice, "id"> {
    return { label, change: this.change({ ignore: [this.headers[column]] }) };
  }

  /** The columns that are neither read nor switched off. */
  free(): number[] {
    return this.columns.filter((column) => !this.used.has(column) && !this.off.has(column));
  }

  take(role: string, column: number): number {
    this.roles.set(role, column);
    this.used.add(column);
    return column;
  }

  /** Takes the columns that the user has named for these roles. Call it before `seek`. */
  takeNamed(roles: readonly string[]): void {
    for (const role of roles) {
      const header = this.settings.columns?.[role];
      if (header) this.take(role, this.require(header, `the ${role}`));
    }
  }

  /**
   * The column of a role: the one that it has, or else the one that `find` picks among the free columns. Where the
   * user has said that the role has none, what `find` picks is switched off, so that it takes no other role.
   */
  seek(role: string, find: (free: number[]) => readonly number[]): number | undefined {
    if (this.roles.has(role)) return this.roles.get(role);
    const found = find(this.free());
    if (this.settings.columns?.[role] === null) for (const column of found) this.off.add(column);
    else if (found.length > 1)
      throw this.whichColumn(role, `the columns ${this.list(found, "and")} could each be the ${role}.`, found);
    else if (found.length === 1) return this.take(role, found[0]);
    return undefined;
  }

  whichColumn(role: string, message: string, candidates: readonly number[]): InputError {
    // Columns with one header cannot be told apart by a choice.
    for (const column of candidates.slice(0, MOST_CHOICES)) this.find(this.headers[column]);
    const choices = candidates
      .slice(0, MOST_CHOICES)
      .map((column) => [
        `column ${columnLetters(column)}`,
        this.roleChoice(role, column, `it is the column that starts with ${quote(this.textsIn(column, 1)[0] ?? "")}`),
      ]);
    if (choices.length === 0) return this.lacks(message);
    return blockingQuestion({ code: "which-column", place: this.name, message, choices: Object.fromEntries(choices) });
  }

  /** The column of a header that the user named: as written if possible, else whatever the case, spacing or marks. */
  find(header: string): number | undefined {
    for (const form of [String, looseText, (text: string): string => wordsOf(text).replaceAll(" ", "") || text]) {
      const wanted = form(header);
      const found = this.columns.filter((column) => form(this.headers[column]) === wanted);
      if (found.length === 1) return found[0];
      if (found.length === 0) continue;
      const letters = quotedList(found.map(columnLetters), "and");
      const remedy =
        "Rename all but one; if the header has two rows, as a pivot table's may, keep only the row of periods.";
      throw new InputError(this.name, `the columns ${letters} share the header ${quote(header)}. ${remedy}`);
    }
    return undefined;
  }

  /** Like `find`, for a column that must be there. */
  require(header: string, purpose: string): number {
    const column = this.find(header);
    if (column !== undefined) return column;
    const close = this.hasHeader ? closeWord(header, this.headers) : undefined;
    throw this.lacks(
      `there is no column ${quote(header)} for ${purpose}${close ? `; did you mean ${quote(close)}?` : "."}`,
    );
  }

  /** An error for a column that is not there, which lists those that are. */
  lacks(message: string): InputError {
    const columns = this.list(this.columns, "and");
    const found = this.hasHeader ? `The columns are ${columns}.` : `No row is a header, so the columns are ${columns}.`;
    return new InputError(this.name, `${message} ${found}`, "no-column");
  }

  report(): ColumnReport {
    return {
      taken: Object.fromEntries([...this.roles].map(([role, column]) => [role, this.headers[column]])),
      ignored: this.columns.filter((column) => !this.used.has(column)).map((column) => this.headers[column]),
    };
  }
}
