// Which products there are, and which rows of each table are theirs.

import { InputError } from "../../base/input-error.js";
import { counted, quote } from "../../base/text.js";
import type { Offers, OpenOrder } from "../../dataset/dataset.js";
import type { Log } from "../../dataset/diagnostic.js";
import { groupsOf } from "../../inspect/prices/sample.js";
import type { HistoryRead } from "../history/result.js";
import { type Keyed, looseId, missingFrom } from "./keyed.js";
import type { RoleTable } from "./price-list.js";
import type { FoundValues } from "./values.js";

/** A product while its files are read. */
export interface Entry {
  readonly key: readonly string[];
  readonly code: string;
  readonly series?: number;
  readonly log: Log;
  readonly found: FoundValues;
  readonly onOrder: OpenOrder[];
  name?: string;
  offers?: Offers;
}

/** A table that is joined to the products. */
export interface Joined {
  readonly keyed: Keyed;
  readonly table: RoleTable;
}

/** Those of the price list in its order, then the rest of the history's. */
export function entriesOf(prices: Keyed | undefined, history: HistoryRead | undefined, log: Log): Entry[] {
  const series = history?.series ?? [];
  const entry = (key: readonly string[], index?: number): Entry => {
    const own = log.fork();
    if (index !== undefined) own.diagnostics.push(...series[index].diagnostics);
    const name = series[index ?? -1]?.name;
    return { key, code: key.join(" / "), name, series: index, log: own, found: {}, onOrder: [] };
  };
  if (!prices) return series.map(({ key }, index) => entry(key, index));
  const served = groupsOf(series.map(({ key }) => prices.idFor(key)));
  let lookAlikes: Map<string, string> | undefined;
  const listed = [...prices.groups.keys()].flatMap((id) => {
    const key = prices.keyOf(id);
    if (!history) return entry(key);
    if (served.has(id) || history.isLeftOut(key))
      return served.get(id)?.map((index) => entry(series[index].key, index)) ?? [];
    const unsold = entry(key);
    lookAlikes ??= new Map([...served.keys()].map((other) => [looseId(other), other]));
    const [code, alike] = [key.filter(Boolean).join(" / "), lookAlikes.get(looseId(id))];
    unsold.log.fail(missingFrom(history.demand.source, code, "history", alike));
    return unsold;
  });
  const rest = [...served].flatMap(([id, indices]) =>
    prices.groups.has(id) ? [] : indices.map((index) => entry(series[index].key, index)),
  );
  return [...listed, ...rest];
}

/** Stock and open orders are somewhere, so their rows cannot serve several products as a price does. */
export function checkJoin({ keyed, table: { frame, taken } }: Joined, entries: readonly Entry[]): void {
  const ids = new Set(entries.map(({ key }) => keyed.idFor(key)));
  const amount = taken.onHand ?? taken.onOrder;
  const lacking = keyed.by.find((_, i) => keyed.columns[i] === undefined);
  if (amount !== undefined && lacking !== undefined && ids.size < entries.length)
    frame.log.ask<string>({
      code: "shared-stock",
      subject: frame.headers[amount],
      place: frame.name,
      message: `there is no column ${quote(lacking)}, so it is not known whose ${quote(frame.headers[amount])} is. Add that column.`,
      choices: {
        each: `each ${quote(lacking)} has this much`,
        ...(frame.settings.role === "prices" && { ignore: frame.ignoreChoice(amount, "it does not count") }),
      },
    });
  if (
    frame.settings.role === "stock" &&
    keyed.by.length > 0 &&
    [...ids].every((id) => keyed.lookAlike(id) === undefined)
  )
    throw new InputError(
      frame.name,
      `no row has a product of the other files, such as ${quote(entries[0]?.code ?? "")}. Use the same codes in all.`,
      "no-stock",
    );
  const strangers = frame.settings.role === "prices" ? [] : [...keyed.groups.keys()].filter((id) => !ids.has(id));
  if (strangers.length > 0)
    frame.note(
      "unknown-products",
      `${counted(strangers.length, "product")} that no other file has left out, such as ${quote(keyed.keyOf(strangers[0]).join(" / "))}.`,
    );
}

/** A product's rows in a table. One that a stock count or an order list leaves out has none of either. */
export function rowsFor(
  { keyed, table: { frame } }: Joined,
  { key, code }: Entry,
  known: ReadonlySet<string>,
): Uint32Array | undefined {
  const id = keyed.idFor(key);
  const rows = keyed.groups.get(id);
  if (rows?.length) return rows;
  const { role } = frame.settings;
  const alike = rows ? undefined : keyed.lookAlike(id);
  if (role === "prices") throw missingFrom(frame.name, code, "items", alike);
  if (alike !== undefined && !known.has(alike))
    throw missingFrom(frame.name, code, role === "stock" ? "stock" : "orders", alike);

  return undefined;
}
