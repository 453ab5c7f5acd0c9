import type { HistoryLayout } from "../../../dataset/settings.js";
import type { Frame } from "../../../inspect/frame.js";
import type { Source } from "../codes.js";
import type { Part } from "./columns.js";
import type { Filter } from "./filters.js";
import type { SoldOutColumn } from "./sold-out.js";

/** A column of amounts. Its header may add to the key of its rows, or to their label. */
export interface Measure {
  /** Absent where the rows are counted. */
  readonly column?: number;
  readonly key?: string;
  readonly label?: string;
}

/** A column that must have one text in all rows of a series. */
export interface Watched {
  readonly column: number;
  readonly source: Source;
  readonly isUnit?: boolean;
}

export interface Shape {
  readonly frame: Frame;
  readonly layout: HistoryLayout;
  readonly by: readonly string[];
  /** The key's columns. With a column for each product, the one of `by` that the headers stand for is absent. */
  readonly keyColumns: readonly (number | undefined)[];
  readonly keys: readonly Source[];
  readonly name?: number;
  /** The rows that are read, unless the file is read in blocks. */
  readonly rows: Uint32Array;
  readonly measures: readonly Measure[];
  /** What says which period a row is. Absent where each of a product's rows is its next period. */
  readonly labels?: readonly Source[];
  readonly date?: number;
  readonly part?: Part;
  readonly season?: number;
  readonly isOrdered: boolean;
  readonly areSales?: boolean;
  readonly filters: readonly Filter[];
  readonly watched: readonly Watched[];
  readonly soldOut?: SoldOutColumn;
  readonly features: readonly number[];
}

/** What depends on the layout. */
export type Layout = Omit<Shape, "frame" | "by" | "keyColumns">;
