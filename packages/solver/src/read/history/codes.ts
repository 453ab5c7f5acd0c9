// A row's texts as one small number, so that a long file's rows make no strings.
import type { Frame } from "../../inspect/frame.js";
import { Coder } from "../../table/coder.js";
import type { Grid } from "../../table/grid.js";

/** A column, or a text that is worked out for each row of a table that is held whole. */
export type Source = number | ((row: number) => string);

/** Parts the texts of a key or a label that has several. */
export const BETWEEN = "\x1f";

export function textAt(source: Source, grid: Grid, row: number): string {
  return typeof source === "number" ? grid.text(row, source) : source(row);
}

/** A column in which a row that does not have its own text takes the one above, as in a pivot table. */
export function filledDown(
  frame: Frame,
  column: number,
  isOwn: (text: string, row: number, above: number) => boolean = (text) => text !== "",
): Source {
  frame.loadWhole();
  const { grid, rows } = frame;
  const owners = new Uint32Array(grid.height);
  for (const [i, row] of rows.entries())
    owners[row] = i === 0 || isOwn(grid.text(row, column), row, rows[i - 1]) ? row : owners[rows[i - 1]];
  return (row) => grid.text(owners[row], column);
}

/** Gives each different text the next number. */
export class Numbering {
  readonly texts: string[] = [];
  private readonly numbers = new Map<string, number>();

  of(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) {
      number = this.texts.push(text) - 1;
      this.numbers.set(text, number);
    }
    return number;
  }
}

/** Numbers the different combinations of some sources' texts, in the order of their first rows. */
export class Codes {
  /** Joined by `BETWEEN`. */
  readonly texts: string[];
  /** The file's row where each first stands. */
  readonly firstRows: number[] = [];
  private readonly coder: Coder;
  private readonly own = new Numbering();
  /** Of all sources but the last. */
  private readonly before?: Codes;
  private readonly pairs: number[][] = [];

  /** Texts that `tidy` makes alike are the same. */
  constructor(
    private readonly sources: readonly Source[],
    tidy: (text: string) => string = String,
    dropsTime = false,
  ) {
    this.coder = new Coder((text) => this.own.of(tidy(text)), dropsTime);
    if (sources.length > 1) this.before = new Codes(sources.slice(0, -1), tidy, dropsTime);
    this.texts = this.before ? [] : this.own.texts;
  }

  /** `onNew` is told the grid's row of each new code. */
  of(grid: Grid, rows: Uint32Array, onNew?: (row: number) => void): Int32Array {
    const { coder, before, texts, firstRows, pairs } = this;
    const source = this.sources.at(-1);
    let codes: Int32Array = new Int32Array(typeof source === "number" ? 0 : rows.length);
    if (source === undefined) this.own.of("");
    else if (typeof source === "number") codes = grid.coded(rows, source, coder);
    else for (let i = 0; i < rows.length; i++) codes[i] = coder.ofText(source(rows[i]));
    const firsts = before?.of(grid, rows);
    for (let i = 0; before && firsts && i < rows.length; i++) {
      pairs[firsts[i]] ??= [];
      const known = pairs[firsts[i]];
      known[codes[i]] ??= texts.push(before.texts[firsts[i]] + BETWEEN + this.own.texts[codes[i]]) - 1;
      codes[i] = known[codes[i]];
    }
    for (let i = 0; firstRows.length < texts.length && i < rows.length; i++) {
      if (codes[i] !== firstRows.length) continue;
      firstRows.push(grid.fileRow(rows[i]));
      onNew?.(rows[i]);
    }
    return codes;
  }
}

/** The rows of each combination of the sources' texts. */
export function groupRows({ grid }: Frame, rows: Uint32Array, sources: readonly Source[]): number[][] {
  const groups: number[][] = [];
  new Codes(sources).of(grid, rows).forEach((code, i) => {
    groups[code] ??= [];
    groups[code].push(rows[i]);
  });
  return groups;
}
