// A column's cells as numbers, or as yes and no.
import { LARGEST_NUMBER } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { quote } from "../base/text.js";
import { blockingQuestion } from "../dataset/diagnostic.js";
import { type Grid, ROWS_AT_ONCE } from "../table/grid.js";
import { certainValue, markShown, type Spelling, spell, twoReadings } from "../table/spelling.js";
import { type Decimal, UNSAVED_FORMULA } from "../table/table.js";
import { isExactly, means, parseFlag } from "../table/vocabulary/index.js";
import type { Frame } from "./frame.js";

/** Reads a column's cell in a row of the grid. */
export type Reader<T> = (row: number) => T;

export type NumberReader = Reader<number> & {
  /**
   * The quicker way to read many rows, of the frame's own grid or of a later block of its file. With `onFault`, a
   * bad cell is NaN and the others are still read.
   */
  all(rows: Uint32Array, grid?: Grid, onFault?: (index: number, detail: string) => void): Float64Array;
};

export interface NumberRules {
  /** What to do about text in the column, as a sentence. */
  readonly remedy: string;
  /** The value of a word that the column allows. */
  readonly word?: (text: string) => number | undefined;
  /** The number within a cell that holds more, as "39 pcs" does. */
  readonly digits?: (text: string) => string | undefined;
  readonly percent?: boolean;
}

type Evidence = Decimal | "both" | undefined;

/** Most cells: digits, perhaps with a point that cannot separate thousands. */
const PLAIN = /^-?(?:\d{1,15}|\d{1,15}\.(?:\d{1,2}|\d{4,20})|0\.\d{3})$/;
const THREE_DECIMALS = /^-?\d{1,15}\.\d{3}$/;

function inRange(value: number, cell: string | number): number | string {
  return Math.abs(value) <= LARGEST_NUMBER ? value : `found ${quote(String(cell))}; no number may be beyond ±1e100.`;
}

function agreed(marks: readonly Evidence[]): Evidence {
  const shown = new Set(marks.filter((mark) => mark !== undefined));
  return shown.size > 1 ? "both" : [...shown][0];
}

/** The numbers of a table. It looks for the decimal mark only when a number needs it, and then once. */
export class NumberReaders {
  private readonly evidence = new Map<number | "table", Evidence>();
  private noted = false;

  constructor(
    private readonly frame: Frame,
    private readonly decimal: Decimal | undefined = frame.settings.decimal,
  ) {}

  /** An empty cell gives NaN. */
  column(column: number, rules: NumberRules): NumberReader {
    const { frame } = this;
    const formats = frame.table.currencies?.get(column);
    if (formats && formats.size > 1) {
      const [[first], [second, row]] = formats;
      throw new InputError(
        `${frame.name}, row ${row}, column ${quote(frame.headers[column])}`,
        `found an amount in ${second} among amounts in ${first}. Write them all in one currency.`,
      );
    }
    let currency = "";
    let decimal: Decimal | undefined;
    /** A cell's number, or what is wrong with it. */
    const spelled = (grid: Grid, row: number): number | string => {
      const cell = grid.cell(row, column);
      if (cell === "") return Number.NaN;
      if (typeof cell === "number") return inRange(cell, cell);
      if (PLAIN.test(cell) || (decimal === "." && THREE_DECIMALS.test(cell))) return Number(cell);
      const text = rules.digits?.(cell) ?? cell;
      const spelling = spell(text);
      if (spelling === undefined || (spelling.percent && !rules.percent)) {
        const remedy =
          cell === UNSAVED_FORMULA ? "Open the workbook in a spreadsheet and save it again." : rules.remedy;
        return rules.word?.(cell) ?? `found ${quote(cell)}; it must be a number. ${remedy}`;
      }
      currency ||= spelling.currency;
      if (spelling.currency !== "" && spelling.currency !== currency)
        return `found ${quote(cell)} among amounts in ${currency}. Write them all in one currency.`;
      const certain = certainValue(spelling);
      if (certain !== undefined) return inRange(certain, cell);
      const mark = this.markFor(text, spelling, column, () => frame.place(row, column, grid));
      decimal ??= mark;
      return spelling[mark];
    };
    const checked = (grid: Grid, row: number): number => {
      const value = spelled(grid, row);
      if (typeof value === "string") throw new InputError(frame.place(row, column, grid), value, "bad-cell");
      return value;
    };
    const one: Reader<number> = (row) => {
      const value = frame.grid.plainNumber(row, column, decimal);
      return value === Infinity ? checked(frame.grid, row) : value;
    };
    const all: NumberReader["all"] = (rows, grid = frame.grid, onFault = undefined) => {
      const values = new Float64Array(rows.length);
      for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
        const end = Math.min(start + ROWS_AT_ONCE, rows.length);
        if (grid.plainNumbers(rows.subarray(start, end), column, decimal, values.subarray(start, end))) continue;
        for (let i = start; i < end; i++) {
          if (values[i] !== Infinity) continue;
          const value = (onFault ? spelled : checked)(grid, rows[i]);
          values[i] = typeof value === "string" ? Number.NaN : value;
          if (typeof value === "string") onFault?.(i, value);
        }
      }
      return values;
    };
    return Object.assign(one, { all });
  }

  /** The column's own numbers decide, then the user, then the other columns, then the separator. */
  private markFor(text: string, spelling: Spelling, column: number, place: () => string): Decimal {
    const { frame } = this;
    if (this.decimal !== "," && !text.includes(",") && frame.grid.hasOnlyPoints()) return ".";
    const own = this.shownBy(column);
    if (own === "." || own === ",") return own;
    if (this.decimal) return this.decimal;
    const others = own ?? this.shownBy("table");
    const hasPoint = !/[,，]/.test(text);
    const { separator } = frame.table;
    const assumed = hasPoint && own === undefined && (separator === "," || separator === "") ? "." : undefined;
    const mark = others === "." || others === "," ? others : assumed;
    const reading = (decimal: Decimal) => ({ label: `it is ${spelling[decimal]}`, change: frame.change({ decimal }) });
    if (mark === undefined)
      throw blockingQuestion({
        code: "decimal-mark",
        place: place(),
        message: `${twoReadings(text, spelling)}, and the file does not show which: it is ambiguous.`,
        choices: { point: reading("."), comma: reading(",") },
      });
    if (hasPoint && (mark === "," || separator === "") && !this.noted) {
      this.noted = true;
      frame.note("decimal-mark", `${quote(text)} is read as ${spelling[mark]}.`, place());
    }
    return mark;
  }

  private shownBy(source: number | "table"): Evidence {
    if (!this.evidence.has(source))
      this.evidence.set(source, source === "table" ? this.inTable() : this.inColumn(source));
    return this.evidence.get(source);
  }

  /** Codes and dates such as 1.2 say nothing about how amounts are written. */
  private inTable(): Evidence {
    const { frame } = this;
    const amounts = frame.columns.filter(
      (column) =>
        frame.kind(column) === "number" &&
        !means(frame.headers[column], "productCode") &&
        !isExactly(frame.headers[column], "name") &&
        !isExactly(frame.headers[column], "date"),
    );
    return agreed(amounts.map((column) => this.shownBy(column)));
  }

  private inColumn(column: number): Evidence {
    const { grid, rows } = this.frame;
    const isPlain = (row: number, mark?: Decimal): boolean => grid.plainNumber(row, column, mark) !== Infinity;
    let shown: Decimal | undefined;
    for (const row of rows) {
      if (shown ? isPlain(row, shown) : isPlain(row, ".") && (isPlain(row, ",") || !isPlain(row))) continue;
      const cell = grid.cell(row, column);
      if (typeof cell === "number" || /^-?(?:\d*|[1-9]\d{0,2}[.,]\d{3})$/.test(cell)) continue;
      const mark = PLAIN.test(cell) ? "." : markShown(spell(cell));
      if (mark !== undefined && shown !== undefined && mark !== shown) return "both";
      shown ??= mark;
    }
    return shown;
  }
}

/** Reads yes and no; an empty cell is no. `word` gives the value of any other word that the column allows. */
export function flagReader(frame: Frame, column: number, word: (text: string) => boolean | undefined): Reader<boolean> {
  const known = new Map<string, boolean>();
  return (row) => {
    const text = frame.grid.text(row, column);
    const flag = known.get(text) ?? parseFlag(text) ?? word(text);
    if (flag === undefined)
      throw new InputError(
        frame.place(row, column),
        `found ${quote(text)}; it must be yes or no, true or false, 1 or 0, or empty for no.`,
      );
    known.set(text, flag);
    return flag;
  };
}
