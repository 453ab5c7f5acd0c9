import type { Grid } from "./grid.js";

export type Decimal = "." | ",";

/** What stands in a workbook's cell whose value was never worked out. */
export const UNSAVED_FORMULA = "=formula with no saved result";

/** A file that is read a range at a time, so that it need not fit in memory. */
export interface ByteSource {
  readonly size: number;
  /** The bytes from `start` up to `end`. They are used before the next call, so a buffer may be reused. */
  read(start: number, end: number): Uint8Array;
}

/** The cells of a CSV file or of a sheet, before any row is taken for the header. */
export interface Table {
  /** The file as messages name it, with the sheet if there are several. */
  readonly name: string;
  /** The sheet's name, for a workbook. */
  readonly sheet?: string;
  /** Of text: empty if there is one column. */
  readonly separator?: string;
  readonly grid: Grid;
  /** Present if `grid` holds only the first rows of a long file. */
  readonly rest?: {
    /** The table with all its rows. */
    whole(): Table;
    /**
     * The rows of one of several ranges of the file, in blocks, each of which lasts until the next is taken. They are
     * numbered from the range's start. Only UTF-8 can be cut into more than one range.
     */
    blocks(part: number, parts: number): Iterable<Grid>;
  };
  /** Of a workbook, by column: the currencies that its cells' formats show, each with its first row in the file. */
  readonly currencies?: ReadonlyMap<number, ReadonlyMap<string, number>>;
  /** Of a workbook, by column: the unit in which its durations are read, such as `hours`. */
  readonly durations?: ReadonlyMap<number, string>;
  /** Of a workbook: the columns whose format shows a share, such as 0.4, as a percentage. */
  readonly percentages?: ReadonlySet<number>;
  /** Of a workbook: the columns in which a merged cell is repeated for each of its rows. Their sums count it twice. */
  readonly mergedColumns?: ReadonlySet<number>;
  /** Of a workbook: the file's rows that are hidden, by hand or by a filter. */
  readonly hiddenRows?: ReadonlySet<number>;
  /** Of a workbook: the serial number of 1970-01-01, if it is not that of the 1900 date system. */
  readonly epoch?: number;
}

/** A workbook's sheet, or the one table of a text file. */
export interface Sheet {
  readonly name?: string;
  readonly isHidden?: boolean;
  /** Of a long text file it gives only the first rows, unless `isWhole`. */
  read(isWhole?: boolean): Table;
}
