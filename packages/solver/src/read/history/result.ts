import type { Demand } from "../../dataset/dataset.js";
import type { Diagnostic } from "../../dataset/diagnostic.js";
import type { FileSettings } from "../../dataset/settings.js";
import type { Frame } from "../../inspect/frame.js";

/** A history, as the other files are joined to it. */
export interface HistoryRead {
  readonly demand: Demand;
  /** The headers of the key columns; none for a single product. */
  readonly by: readonly string[];
  /** In the order of `demand.offsets`. `key` has a text for each of `by`. */
  readonly series: readonly { key: readonly string[]; name?: string; diagnostics: readonly Diagnostic[] }[];
  /**
   * The columns of products or shops that are no key and have one text in all rows that were read, as after
   * `sku=MUG`. Another file with such a column serves only through its rows with that text.
   */
  readonly constants: readonly { header: string; text: string }[];
  /** The keys of products that the user's conditions leave out altogether, so that they are not missed. */
  isLeftOut(key: readonly string[]): boolean;
  /** The day after the history's end, as days from 1970; absent if it has no dates. */
  readonly today?: number;
  /** Of a history with a column for each period, whose other columns may hold the products' values. */
  readonly wide?: Frame;
  /** What the tables showed, apart from their columns' roles. */
  readonly inferred: FileSettings;
}
