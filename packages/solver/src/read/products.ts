import { quote } from "../base/text.js";
import type { Dataset, Product } from "../dataset/dataset.js";
import { blockingQuestion, isBlocking, type Log } from "../dataset/diagnostic.js";
import type { ProductValues, Settings } from "../dataset/settings.js";
import { DAY_MS } from "../estimation/dates.js";
import type { Frame } from "../inspect/frame.js";
import { findPriceColumns } from "../inspect/prices/columns.js";
import { isCodeHeader, namesPack } from "../inspect/prices/headers.js";
import { takeNamedColumns } from "../inspect/prices/roles.js";
import { groupsOf } from "../inspect/prices/sample.js";
import { seekValues } from "../inspect/prices/shared-columns.js";
import { findOrderColumns, findStockColumns } from "../inspect/prices/stock-columns.js";
import { askAboutUnused } from "../inspect/prices/unused.js";
import { checkItemCount } from "../table/size-limits.js";
import { parseUnit } from "../table/units.js";
import type { HistoryRead } from "./history/result.js";
import { otherCurrency } from "./prices/currencies.js";
import { checkJoin, type Entry, entriesOf, type Joined, rowsFor } from "./prices/join.js";
import { attemptFor, idOf, Keyed } from "./prices/keyed.js";
import { readOffers } from "./prices/offers.js";
import { ordersReader, packOf } from "./prices/open-orders.js";
import { PriceList, RoleTable } from "./prices/price-list.js";
import { Suppliers } from "./prices/suppliers.js";
import { type FoundValues, valuesReader } from "./prices/values.js";

const PERIOD_DAYS = { day: 1, week: 7, month: 365 / 12 };

function onlyPriceList(frames: readonly Frame[]): Frame | undefined {
  const lists = frames.filter(({ settings }) => settings.role === "prices");
  if (lists.length < 2) return lists[0];
  const choices = lists.map(({ settings: { name } }, i) => [
    `stock${i + 1}`,
    { label: `${quote(name)} has stock counts`, change: { files: [{ name, role: "stock" }] } },
  ]);
  const message = `${lists[0].name} is a price list too, and only one is read. Put all offers in one table.`;
  throw blockingQuestion({
    code: "two-price-lists",
    place: lists[1].name,
    message,
    choices: Object.fromEntries(choices),
  });
}

function plainValues(found: FoundValues): ProductValues {
  const values: Record<string, number | undefined> = {};
  for (const role in found) values[role] = found[role as keyof FoundValues]?.value;
  return values;
}

function addOffers(
  { keyed, table: list }: Joined & { table: PriceList },
  entries: readonly Entry[],
  suppliers: Suppliers,
  lazyNames: boolean,
): void {
  const { frame, taken } = list;
  const { overrides, defaults } = list.around.settings;
  const priceOf = (values?: ProductValues): number | undefined => values?.underageCost ?? values?.sellingPrice;
  const sharing = [...groupsOf(entries.map(({ key }) => keyed.idFor(key)))].filter(([id]) => keyed.groups.has(id));
  const groups = sharing.map(([id, [first, ...others]]) => {
    const { found } = entries[first];
    const sellingPrice = priceOf(overrides) ?? (found.underageCost ?? found.sellingPrice)?.value ?? priceOf(defaults);
    const isWhole = id === "" && (others.length > 0 || keyed.by.length === 0);
    const code = keyed.keyOf(id).filter(Boolean).join(" / ");
    const rows = keyed.groups.get(id) as Uint32Array;
    const log = isWhole ? frame.log : frame.log.fork();
    return { code, rows, sellingPrice, isPicked: id !== "" || keyed.isPicked, log };
  });
  const firsts = Uint32Array.from(groups, ({ rows }) => rows[0]);
  const mixed = otherCurrency(list, firsts);
  if (mixed)
    frame.log.ask({
      code: "several-currencies",
      place: frame.place(mixed.row, taken.currency),
      message: `${mixed.found}. Prices are not converted; write them in one currency.`,
      choices: { own: "each product's selling price and other costs are in its own currency" },
    });
  const offers = readOffers(list, groups, suppliers, lazyNames);
  for (const [group, [, members]] of sharing.entries())
    for (const member of members) {
      const { log, rows } = groups[group];
      entries[member].offers = offers[group];
      if (log !== frame.log) entries[member].log.diagnostics.push(...log.diagnostics);
      if (taken.productName !== undefined)
        entries[member].name = frame.grid.text(rows[0], taken.productName) || entries[member].name;
      if (members.length > 1)
        for (const index of offers[group]?.supplier ?? []) if (index >= 0) suppliers.list[index].isShared = true;
    }
  if (keyed.by.length > 0 && taken.by === undefined)
    frame.note("shared-items", "no column names the products, so every item serves every product.");
  const isUnlimited = (taken.max ?? taken.to) === undefined && overrides?.max === undefined;
  if (isUnlimited && taken.profit !== undefined && frame.settings.columns?.max !== null)
    frame.note("no-max", "no column is the max, so each row may be taken any number of times.");
}

/** Adds the open orders, and turns a stock in packs into units. Both need the offers' pack sizes. */
function addAmounts(
  table: RoleTable,
  entries: readonly Entry[],
  rowsOf: readonly (Uint32Array | undefined)[],
  ordersIn: ReturnType<typeof ordersReader>,
): void {
  const { frame, taken } = table;
  const isInPacks = taken.onHand !== undefined && namesPack(frame, taken.onHand);
  if (!ordersIn && !isInPacks) return;
  for (const [i, { log, found, offers, onOrder }] of entries.entries()) {
    const [rows, stock] = [rowsOf[i], found.onHand];
    if (!rows || log.diagnostics.some(isBlocking)) continue;
    attemptFor(log, () => {
      if (ordersIn && (frame.settings.role === "onOrder" || onOrder.length === 0))
        onOrder.push(...ordersIn(rows, offers));
      if (isInPacks && stock?.frame === frame) stock.value *= packOf(table, stock.row, "onHand", offers);
    });
  }
}

/**
 * `frames` are all tables but those of the history and the holidays. It throws what stops a whole file. With
 * `lazyNames`, the items' names are made on use, and cannot pass to another thread.
 */
export function readProducts(
  frames: readonly Frame[],
  history: HistoryRead | undefined,
  settings: Settings,
  log: Log,
  lazyNames = false,
): Pick<Dataset, "by" | "products" | "suppliers"> {
  const priceFrame = onlyPriceList(frames);
  takeNamedColumns(frames, history?.wide);
  const coded =
    priceFrame?.roles.get("by") ?? priceFrame?.columns.find((column) => isCodeHeader(priceFrame.headers[column]));
  const by = history?.by ?? settings.by ?? (priceFrame && coded !== undefined ? [priceFrame.headers[coded]] : []);
  const from = Date.parse(settings.from ?? "") / DAY_MS;
  const { unit, calendar } = history?.demand ?? {};
  const demandUnit = unit === undefined ? undefined : parseUnit(unit)?.name;
  const around = {
    settings,
    today: from || (history?.today ?? Math.floor(Date.now() / DAY_MS)),
    demandUnit: demandUnit === "piece" ? undefined : demandUnit,
  };

  let prices: (Joined & { table: PriceList }) | undefined;
  if (priceFrame) {
    checkItemCount(priceFrame.rows.length, priceFrame.name);
    if (!history) for (const header of by) priceFrame.require(header, "the products");
    const keyed = new Keyed(priceFrame, by, history, () => history?.series.map(({ key }) => key) ?? []);
    const { tiers, mayStartTiers } = findPriceColumns(priceFrame, settings, around.demandUnit);
    askAboutUnused(priceFrame, mayStartTiers);
    prices = { keyed: keyed.group(), table: new PriceList(priceFrame, tiers, around) };
  }
  const entries = entriesOf(prices?.keyed, history, log);
  const suppliers = new Suppliers();
  const joined: Joined[] = prices ? [prices] : [];
  for (const frame of frames) {
    const { role } = frame.settings;
    if (role === "suppliers") {
      const named = prices?.table.taken.supplier ?? prices?.table.taken.name;
      const names = priceFrame && named !== undefined ? priceFrame.textsIn(named, 10_000) : [];
      suppliers.readTerms(frame, names, settings.within);
    }
    // A header alone says that nothing is on order.
    const isBare = frame.rows.length <= 1 && frame.columns.every((column) => frame.kind(column) !== "number");
    if (role !== "stock" && (role !== "onOrder" || isBare)) continue;
    const keyed = new Keyed(frame, by, history, () => entries.map(({ key }) => key));
    if (role === "stock") findStockColumns(frame, settings);
    else findOrderColumns(frame);
    joined.push({ keyed: keyed.group(), table: new RoleTable(frame) });
  }

  const periodDays = calendar?.every && PERIOD_DAYS[calendar.every];
  const rowsOf = joined.map((one) => {
    checkJoin(one, entries);
    const known = new Set(entries.map(({ key }) => one.keyed.idFor(key)));
    const read = valuesReader(one.table, settings, periodDays, history?.today);
    const name = one === prices ? undefined : one.table.taken.productName;
    return entries.map((entry) =>
      attemptFor(entry.log, () => {
        const rows = rowsFor(one, entry, known);
        if (rows) read(rows, entry.found);
        const { frame } = one.table;
        if (frame.settings.role === "stock" && entry.found.onHand?.frame !== frame)
          entry.log.note("no-stock-row", frame.name, "it has no count of this product.");
        if (rows && name !== undefined) entry.name ??= frame.grid.text(rows[0], name) || undefined;
        return rows;
      }),
    );
  });
  if (history?.wide) addWideValues(history.wide, by, entries, settings, periodDays);
  if (prices) addOffers(prices, entries, suppliers, lazyNames);

  const hasOrderFile = frames.some(({ settings: { role } }) => role === "onOrder");
  for (const [file, { table }] of joined.entries()) {
    // A file of open orders has them all, so a column for them in another file is only their sum.
    const isRead = !hasOrderFile || table.frame.settings.role === "onOrder";
    addAmounts(table, entries, rowsOf[file], isRead ? ordersReader(table, suppliers, history?.today) : undefined);
  }

  const products = entries.map(({ key, code, name, series, log: { diagnostics }, found, offers, onOrder }): Product => {
    const isSound = !diagnostics.some(({ severity }) => severity === "error");
    return {
      key,
      code,
      name,
      series: isSound ? series : undefined,
      offers: isSound ? offers : undefined,
      values: plainValues(found),
      onOrder: onOrder.length > 0 ? onOrder : undefined,
      diagnostics,
    };
  });
  return { by, products, suppliers: suppliers.list };
}

/** The columns of a wide history that are no periods may hold its products' values. */
function addWideValues(
  frame: Frame,
  by: readonly string[],
  entries: readonly Entry[],
  settings: Settings,
  periodDays?: number,
): void {
  seekValues(frame, settings);
  const read = valuesReader(new RoleTable(frame), settings, periodDays);
  const columns = by.map((header) => frame.find(header));
  const keyOf = (row: number): string[] => columns.map((one) => (one === undefined ? "" : frame.grid.text(row, one)));
  const groups = groupsOf(Array.from(frame.rows, (row) => idOf(keyOf(row))));
  for (const { key, log, found } of entries) {
    const rows = Uint32Array.from(groups.get(idOf(key)) ?? [], (i) => frame.rows[i]);
    attemptFor(log, () => read(rows, found));
  }
}
