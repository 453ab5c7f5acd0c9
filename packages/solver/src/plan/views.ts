// The pipeline in one call, for a program that builds its own problems from one or two files.
import { checkFields, refusal } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { type ColumnReport, type Dataset, type DemandSeries, type Product, seriesOf } from "../dataset/dataset.js";
import { type Diagnostic, diagnosticText, errorOf, Log } from "../dataset/diagnostic.js";
import type { FileSettings, ProductValues, Settings } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import { read } from "../read/read.js";
import type { ItemColumns } from "../spec/problem.js";
import type { FileData } from "../table/open.js";
import { type KnownDemand, knownDemand } from "./fit-input.js";
import { offerPlanner } from "./offers.js";

export interface FileOptions extends Pick<FileSettings, "name" | "sheet" | "decimal" | "encoding" | "ignore"> {
  /** Answers to questions, as in `Settings`. */
  readonly answers?: Settings["answers"];
}

export interface ItemsOptions extends FileOptions, Pick<FileSettings, "weightFamily">, Pick<Settings, "within"> {
  /** The header of a field whose column has no usual name, or `null` if no column is that field. */
  readonly map?: FileSettings["columns"];
}

export interface HistoryOptions extends FileOptions, Pick<FileSettings, "absent" | "where" | "since" | "every"> {
  /** The headers of the demand, of the marks of periods that sold out, and of the dates. */
  readonly column?: string;
  readonly censored?: string;
  readonly date?: string;
}

/** `name` and `sheet` are those of the price list. */
export interface CatalogueTableOptions extends ItemsOptions, HistoryOptions {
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
  /** What the table's columns set beside the items, such as the stock on hand. */
  readonly settings: ProductValues;
  /** Sentences on how the file was read. */
  readonly notes: string[];
}

/** `values` and `censored` are ready for `fit`. */
export interface HistoryTable extends KnownDemand {
  /** The same with its gaps, which are NaN, and its dates. Ready for a capacity of the type `forecast`. */
  readonly series: DemandSeries;
  /** The header of the demand. */
  readonly column: string;
  readonly notes: string[];
}

export type CatalogueProduct =
  | (Pick<ItemTable, "items" | "settings" | "notes"> & {
      readonly code: string;
      readonly history: KnownDemand;
      readonly series: DemandSeries;
      readonly error?: undefined;
    })
  | { readonly code: string; readonly error: InputError };

export interface CatalogueTables {
  readonly products: CatalogueProduct[];
  readonly itemColumns: ColumnReport;
  readonly historyColumns: ColumnReport;
  /** About the files as a whole. */
  readonly notes: string[];
}

const FILE_KEYS = ["name", "sheet", "decimal", "encoding", "ignore", "answers"];
const ITEM_KEYS = ["map", "within", "weightFamily"];
const HISTORY_KEYS = ["column", "censored", "date", "absent", "where", "since", "every"];
const OPTION_OF_SETTING: Readonly<Record<string, string>> = { demand: "column", soldOut: "censored" };

function settingsOf(options: Partial<CatalogueTableOptions>, keys: readonly string[], isHistory = false): Settings {
  checkFields(options, [...FILE_KEYS, ...keys], "options");
  const { sheet, decimal, encoding, ignore, answers, map, within, weightFamily, by, historySheet } = options;
  const { column: demand, censored: soldOut, date, absent, where, since, every } = options;
  const ofHistory = { absent, where, since, every, columns: { demand, soldOut, date } };
  try {
    return checkSettings({
      by: by === undefined ? [] : [by],
      within,
      answers,
      files: [
        { encoding, decimal, ignore },
        { role: "prices", sheet, columns: map, weightFamily },
        { role: "history", sheet: isHistory ? sheet : historySheet, ...ofHistory },
      ],
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const key = error.path.replace(/^settings\.(files\[1\]\.columns|files\[\d\]\.(columns\.)?)?/, (_, part) =>
      part === "files[1].columns" ? "map" : "",
    );
    throw new InputError(`options.${OPTION_OF_SETTING[key] ?? key}`, error.detail);
  }
}

/** Throws for a question or an error, and gives the rest as sentences. */
function notesOf(diagnostics: readonly Diagnostic[]): string[] {
  const error = errorOf(diagnostics);
  if (error) throw error;
  return diagnostics.map(diagnosticText);
}

function columnsOf({ tables }: Dataset, role: string): ColumnReport {
  const { taken = {}, ignored = [] } = tables.find((table) => table.role === role) ?? {};
  return { taken, ignored };
}

/** Gives a product's items and settings. What concerns the files as a whole goes to `files`. */
function itemReader(
  dataset: Dataset,
  settings: Settings,
  files: Log,
): (product: Product, log: Log) => Pick<ItemTable, "items" | "settings"> {
  const offersOf = offerPlanner(dataset, settings, files);
  return (product, log) => {
    const { items, incoming } = offersOf(product, undefined, log);
    const { values } = product;
    return { items, settings: incoming > 0 ? { ...values, onHand: (values.onHand ?? 0) + incoming } : values };
  };
}

function historyOf({ demand }: Dataset, { series: index }: Product, log: Log): [KnownDemand, DemandSeries] {
  if (!demand || index === undefined) throw new InputError("", "The product has no history.", "no-history");
  const series = seriesOf(demand, index);
  return [knownDemand(series, demand.calendar.isOrdered, log), series];
}

/**
 * Reads the price list of one product.
 *
 * @throws {@link InputError} for a bad file or option, and {@link QuestionError} if the file could mean two things.
 * @example
 * ```ts
 * import { readItems } from "skpmc/tables";
 *
 * const { items } = readItems("Supplier;Preis;Max\nMill;2,50;40", { map: { cost: "Preis" } });
 * console.log(items.cost[0]); // → 2.5
 * ```
 */
export function readItems(file: FileData, options: ItemsOptions = {}): ItemTable {
  const settings = settingsOf(options, ITEM_KEYS);
  const dataset = read([{ name: options.name ?? "items", role: "prices", data: file }], settings);
  const [product] = dataset.products;
  const log = new Log(settings.answers);
  log.diagnostics.push(...dataset.diagnostics, ...product.diagnostics);
  notesOf(log.diagnostics);
  const own = itemReader(dataset, settings, log)(product, log);
  const rows = product.offers?.rows as Uint32Array;
  return { ...own, rows, columns: columnsOf(dataset, "prices"), notes: notesOf(log.diagnostics) };
}

/**
 * Reads the past demand of one product.
 *
 * @throws {@link InputError} for a bad file or option, and {@link QuestionError} if the file could mean two things.
 * @example
 * ```ts
 * import { readHistory } from "skpmc/tables";
 *
 * const { values, series } = readHistory("day,sold\n2026-03-02,4\n2026-03-02,1\n2026-03-03,6");
 * console.log(series.start, values.join()); // → 2026-03-02 5,6
 * ```
 */
export function readHistory(file: FileData, options: HistoryOptions = {}): HistoryTable {
  const settings = settingsOf(options, HISTORY_KEYS, true);
  const dataset = read([{ name: options.name ?? "history", role: "history", data: file }], settings);
  const [product] = dataset.products;
  const log = new Log();
  const notes = notesOf([...dataset.diagnostics, ...product.diagnostics]);
  const [known, series] = historyOf(dataset, product, log);
  return { ...known, series, column: dataset.demand?.column ?? "", notes: [...notes, ...notesOf(log.diagnostics)] };
}

/**
 * Reads the price list and the history of many products. A fault or question of one product is its `error`.
 *
 * @throws {@link InputError} for a bad file or option, and {@link QuestionError} if a file could mean two things.
 * @example
 * ```ts
 * import { readCatalogue } from "skpmc/tables";
 *
 * const sales = "day,sku,sold\n2026-03-02,RYE,4\n2026-03-02,BUN,9\n2026-03-03,RYE,6\n2026-03-03,BUN,7";
 * const { products } = readCatalogue("sku,cost\nRYE,2\nBUN,1", sales, { by: "sku" });
 * console.log(products.map(({ code }) => code).join()); // → RYE,BUN
 * ```
 */
export function readCatalogue(
  itemsFile: FileData,
  historyFile: FileData,
  options: CatalogueTableOptions,
): CatalogueTables {
  const settings = settingsOf(options, ["by", ...ITEM_KEYS, "historyName", "historySheet", ...HISTORY_KEYS]);
  if (options.by === undefined) throw refusal("options.by", options.by, "the header of the products' codes");
  const prices = { name: options.name ?? "items", role: "prices", data: itemsFile } as const;
  const dataset = read(
    [prices, { name: options.historyName ?? "history", role: "history", data: historyFile }],
    settings,
  );
  const files = new Log(settings.answers);
  const itemsOf = itemReader(dataset, settings, files);
  const notes = notesOf([...dataset.diagnostics, ...files.diagnostics]);
  const products = dataset.products.map((product): CatalogueProduct => {
    const { code, diagnostics } = product;
    const log = files.fork();
    try {
      notesOf(diagnostics);
      const own = itemsOf(product, log);
      const [history, series] = historyOf(dataset, product, log);
      return { code, ...own, history, series, notes: notesOf([...diagnostics, ...log.diagnostics]) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { code, error };
    }
  });
  return { products, itemColumns: columnsOf(dataset, "prices"), historyColumns: columnsOf(dataset, "history"), notes };
}
