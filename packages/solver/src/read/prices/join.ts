// Which products there are, and which rows of each table are theirs.
import { groupsOf } from "../../base/groups.js";
import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import type { Offers, OpenOrder } from "../../dataset/dataset.js";
import type { Log } from "../../dataset/diagnostic.js";
import type { HistoryRead } from "../history/result.js";
import { attemptEach } from "./draft.js";
import { codeOf, type KeyedTable, lookAlikeFinder } from "./keyed.js";
import { type FoundValues, valuesReader } from "./values.js";

/** A product while its files are read. */
export interface Entry {
  readonly key: readonly string[];
  readonly code: string;
  readonly series?: number;
  readonly log: Log;
  readonly found: FoundValues;
  name?: string;
  offers?: Offers;
  onOrder?: OpenOrder[];
}

/** A table, and the id of each entry's rows in it. */
export interface Joined {
  readonly keyed: KeyedTable;
  readonly entries: readonly Entry[];
  readonly ids: readonly string[];
}

/** The error of a product that one file lacks. */
function missingFrom(file: string, code: string, lacking: string, alike?: string): InputError {
  const remedy = alike ? `If ${quote(codeOf(alike))} is the same product, spell both alike.` : "Add a row for it.";
  const message = `no row has the product ${quote(code)}, so it has no ${lacking}. ${remedy}`;
  return new InputError(file, message, `no-${lacking}`);
}

/** Those of the price list in its order, then the rest of the history's. */
export function entriesOf(prices: KeyedTable | undefined, history: HistoryRead | undefined, files: Log): Entry[] {
  const entries: Entry[] = [];
  const add = (key: readonly string[], series?: number, name?: string): Log => {
    const log = files.fork();
    entries.push({ key, code: key.join(" / "), name, series, log, found: {}, offers: undefined, onOrder: undefined });
    return log;
  };
  const series = history?.series ?? [];
  const addSold = (index: number): void => {
    const { key, name, diagnostics } = series[index];
    add(key, index, name).diagnostics.push(...diagnostics);
  };
  const sold = groupsOf(series.map(({ key }) => prices?.idFor(key) ?? ""));
  const lookAlike = lookAlikeFinder(sold);
  prices?.groups.forEach((_, id) => {
    if (sold.has(id)) sold.get(id)?.forEach(addSold);
    else if (!history) add(prices.keyOf(id));
    else if (!history.isLeftOut(prices.keyOf(id)))
      add(prices.keyOf(id)).fail(missingFrom(history.demand.source, codeOf(id), "history", lookAlike(id)));
  });
  sold.forEach((indices, id) => void (prices?.groups.has(id) || indices.forEach(addSold)));
  return entries;
}

/** Stock and open orders are somewhere, so their rows cannot serve several products as a price does. */
function askAboutSharedStock({ table, by, columns, isPriceList }: KeyedTable): void {
  const amount = table.taken.onHand ?? table.taken.onOrder;
  if (!amount || !columns.includes(undefined)) return;
  const lacking = quote(by[columns.indexOf(undefined)]);
  const message = `there is no column ${lacking}, so it is not known whose ${amount.label} is. Add that column.`;
  const ignore = isPriceList && { ignore: amount.ignored("it does not count") };
  amount.ask<string>("shared-stock", message, { each: `each ${lacking} has this much`, ...ignore });
}

/** Reads the products' own values. One that a stock count or a list of orders leaves out has none of either. */
export function join(keyed: KeyedTable, entries: readonly Entry[]): Joined {
  const { table, groups, isPriceList } = keyed;
  const { frame, taken } = table;
  const isStock = frame.settings.role === "stock";
  const ids = entries.map(({ key }) => keyed.idFor(key));
  const [known, lookAlike] = [new Set(ids), lookAlikeFinder(groups)];
  if (known.size < entries.length) askAboutSharedStock(keyed);
  if (isStock && keyed.by.length > 0 && ids.every((id) => !groups.has(id) && lookAlike(id) === undefined)) {
    const message = `no row has a product of the other files, such as ${quote(entries[0]?.code ?? "")}. Use the same codes in all.`;
    throw new InputError(frame.name, message, "no-stock");
  }
  const strangers = isPriceList ? [] : [...groups.keys()].filter((id) => id !== "" && !known.has(id));
  if (strangers.length > 0) {
    const first = quote(keyed.keyOf(strangers[0]).join(" / "));
    const message = `rows of products that no other file has are left out: ${strangers.length}, such as ${first}.`;
    frame.note("unknown-products", message);
  }
  const readValues = valuesReader(table);
  attemptEach(entries, (entry, i) => {
    const rows = groups.get(ids[i]);
    const alike = rows ? undefined : lookAlike(ids[i]);
    if (rows?.length && (isPriceList || !entry.name)) entry.name = taken.productName?.text(rows[0]) || entry.name;
    if (rows?.length) readValues(rows, entry.found);
    else if (isPriceList || (alike !== undefined && !known.has(alike)))
      throw missingFrom(frame.name, entry.code, isPriceList ? "items" : isStock ? "stock" : "orders", alike);
    if (isStock && entry.found.onHand?.column.frame !== frame)
      entry.log.note("no-stock-row", frame.name, "it has no count of this product.");
  });
  return { keyed, entries, ids };
}
