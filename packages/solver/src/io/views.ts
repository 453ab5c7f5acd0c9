// The published `skpmc/tables`. It names what is meant to last, so that the readers behind it are free to change.

import { checkPlan, type GivenPlan } from "../analysis/given-plan.js";
import { checkChoice, checkFields, isFields, refusal } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { asOption, markedNote, type Note } from "../base/sentence.js";
import { printable } from "../base/text.js";
import type { ProductSettings } from "../catalogue/product.js";
import { checkProblem } from "../model/check-problem.js";
import type { ForecastOptions, ItemColumns, Problem, SamplingOptions } from "../spec/problem.js";
import { problemToLp } from "../write/lp/lp.js";
import { planToCsv } from "../write/plan-csv.js";
import * as catalogues from "./catalogue.js";
import type { DatedHistory } from "./history/series.js";
import * as histories from "./history.js";
import * as priceLists from "./items.js";
import { decodeText, startsWith } from "./table/decode.js";
import { checkEncoding } from "./table/encodings.js";
import type { ColumnMap, ColumnReport } from "./table/fields.js";
import { parseTable } from "./table/read-table.js";
import { checkFileSize } from "./table/size-limits.js";
import type { Table } from "./table/table.js";
import { readWorkbook } from "./xlsx/workbook.js";

/** A CSV, TSV or xlsx file's bytes, or the text of a CSV or TSV. */
export type TableFile = Uint8Array | ArrayBuffer | string;

export interface FileOptions {
  /** What messages call the file. */
  readonly name?: string;
  /** Of an xlsx: a sheet's name, or its number from 1. */
  readonly sheet?: string | number;
  /** The decimal mark of a column whose own numbers, such as `1,234`, do not show it. */
  readonly decimal?: "." | ",";
  /** Of text that is not Unicode, such as `shift_jis`. Default: `windows-1252`. */
  readonly encoding?: string;
}

export interface ItemsOptions extends FileOptions, Pick<priceLists.ItemOptions, "within" | "weightFamily"> {
  /** The header of a field whose column has no usual name. */
  readonly map?: ColumnMap;
}

export interface HistoryOptions extends FileOptions, Pick<histories.HistoryOptions, (typeof HISTORY_KEYS)[number]> {}

/** `name` and `sheet` are the items'. */
export interface CatalogueOptions extends ItemsOptions, HistoryOptions {
  /** The header of the products' codes. */
  readonly by: string;
  readonly historyName?: string;
  readonly historySheet?: string | number;
}

export interface ItemTable {
  /** Ready for a problem. */
  readonly items: ItemColumns;
  /** The file's row of each item. */
  readonly rows: Uint32Array;
  readonly columns: ColumnReport;
  /** Sentences on how the file was read. One on what may change the order starts with "Warning: ". */
  readonly notes: string[];
}

/** Ready for `fit`, or for a capacity of the type `history`. */
export interface History {
  readonly values: Float64Array;
  readonly censored?: Uint8Array;
}

/** The same history with its gaps, which are NaN, and its dates. Ready for a capacity of the type `forecast`. */
export interface DatedSeries extends History, Pick<ForecastOptions, "start" | "every"> {}

export interface HistoryTable extends History {
  readonly series: DatedSeries;
  /** The header of the demand. */
  readonly column: string;
  readonly notes: string[];
}

export type Product =
  | {
      readonly code: string;
      readonly items: ItemColumns;
      readonly history: History;
      readonly series: DatedSeries;
      /** What its own columns set, such as its costs. */
      readonly settings: ProductSettings;
      readonly notes: string[];
      readonly error?: undefined;
    }
  | { readonly code: string; readonly error: InputError };

export interface CatalogueTables {
  readonly products: Product[];
  readonly itemColumns: ColumnReport;
  readonly historyColumns: ColumnReport;
  /** About the files as a whole. */
  readonly notes: string[];
}

const FILE_KEYS = ["name", "sheet", "decimal", "encoding"];
const ITEM_KEYS = ["map", "within", "weightFamily"];
const HISTORY_KEYS = ["column", "censored", "date", "absent", "where", "since"] as const;
const NOT_TEXT: Readonly<Record<string, (value: unknown) => boolean>> = {
  sheet: Number.isInteger,
  historySheet: Number.isInteger,
  within: (days) => typeof days === "number",
  where: (list) => Array.isArray(list) && list.every((condition) => typeof condition === "string"),
  map: (map) => isFields(map) && Object.values(map).every((header) => typeof (header ?? "") === "string"),
};

function checkOptions(options: unknown, keys: readonly string[]): void {
  for (const [key, value] of Object.entries(checkFields(options, [...FILE_KEYS, ...keys], "options"))) {
    if (key === "decimal" && value !== undefined) checkChoice(value, [".", ","], "options", key);
    if (value === undefined || NOT_TEXT[key]?.(value) || (typeof value === "string" && key !== "map")) continue;
    throw refusal(`options.${key}`, value, key === "map" ? 'headers by field, as in { cost: "Unit price" }' : "text");
  }
}

/** The command and the page load the xlsx reader on use, and so must wait for it. Here it is at hand. */
function open(file: TableFile, unnamed: string, options: FileOptions): Table {
  const { sheet, decimal } = options;
  const encoding = options.encoding === undefined ? undefined : checkEncoding(options.encoding);
  const name = printable(options.name ?? unnamed);
  if (typeof file === "string") return parseTable(file.replace(/^\ufeff/, ""), { name, decimal });
  const view = file instanceof ArrayBuffer ? new Uint8Array(file) : file;
  if (!ArrayBuffer.isView(view)) throw refusal(unnamed, file, "the file's bytes, or its text");
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  checkFileSize(bytes.length, name);
  if (!startsWith(bytes, "PK\x03\x04")) return parseTable(decodeText(bytes, name, encoding), { name, decimal });
  const table = readWorkbook(bytes, { name, sheet, decimal });
  if (table.grid.height === 0) throw new InputError(table.name, "it is empty; it must hold a table.");
  return table;
}

function sentences(notes: readonly Note[]): string[] {
  return notes.map((note) => markedNote(note, asOption));
}

function seriesOf({ series: { values, censored, start, every } }: DatedHistory): DatedSeries {
  return { values, censored: censored && Uint8Array.from(censored, Number), start, every };
}

/** Reads a price list. */
export function readItems(file: TableFile, options: ItemsOptions = {}): ItemTable {
  checkOptions(options, ITEM_KEYS);
  const { items, rows, columns, notes } = priceLists.readItems(open(file, "items", options), options);
  return { items, rows, columns, notes: sentences(notes) };
}

/** Reads the demand of past periods. */
export function readHistory(file: TableFile, options: HistoryOptions = {}): HistoryTable {
  checkOptions(options, HISTORY_KEYS);
  const history = histories.readHistory(open(file, "history", options), options);
  const { values, censored, column, notes } = history;
  return { values, censored, series: seriesOf(history), column, notes: sentences(notes) };
}

/** Reads the items and the history of many products. A fault of one product is its `error`, and is not thrown. */
export function readCatalogue(
  itemsFile: TableFile,
  historyFile: TableFile,
  options: CatalogueOptions,
): CatalogueTables {
  checkOptions(options, ["by", ...ITEM_KEYS, "historyName", "historySheet", ...HISTORY_KEYS]);
  const { by, historyName: name, historySheet: sheet } = options;
  if (by === undefined) throw refusal("options.by", by, "the header of the products' codes");
  const itemsTable = open(itemsFile, "items", options);
  const catalogue = catalogues.readCatalogue(
    itemsTable,
    open(historyFile, "history", { ...options, name, sheet }),
    options,
  );
  const products = catalogue.codes.map((code): Product => {
    const product = catalogue.product(code);
    if (product.error) return { code, error: product.error };
    const {
      items,
      history: { values, censored },
      settings,
      notes,
    } = product;
    return {
      code,
      items,
      history: { values, censored },
      series: seriesOf(product.history),
      settings,
      notes: sentences(notes),
    };
  });
  const { itemColumns, historyColumns, notes } = catalogue;
  return { products, itemColumns, historyColumns, notes: sentences(notes) };
}

/** A plan as CSV with a row for each item, as `skpmc solve -o plan.csv` writes it. */
export function writePlan(problemOrItems: Problem | Problem["items"], plan: GivenPlan): string {
  const items = (
    isFields(problemOrItems) && "items" in problemOrItems ? problemOrItems.items : problemOrItems
  ) as Problem["items"];
  const { quantities } = checkPlan(checkProblem({ items, underageCost: 0, overageCost: 0 }), plan);
  return [...planToCsv(items, quantities)].join("");
}

/** The equivalent linear or mixed-integer programme, in the CPLEX LP format. */
export function toLp(problem: Problem, options?: SamplingOptions): string {
  return [...problemToLp(problem, options)].join("");
}
