// Joins a price list, stock counts, open orders and suppliers' terms to the history's products.
import { groupsOf } from "../base/groups.js";
import { quote } from "../base/text.js";
import type { Dataset, Product } from "../dataset/dataset.js";
import { blockingQuestion, isBlocking, type Log } from "../dataset/diagnostic.js";
import type { ProductValues, Settings } from "../dataset/settings.js";
import { DAY_MS } from "../estimation/dates.js";
import type { Frame } from "../inspect/frame.js";
import { isCodeHeader } from "../inspect/prices/column.js";
import { takeNamedColumns } from "../inspect/prices/roles.js";
import { findColumns, ORDER_RULES, PRICE_RULES, STOCK_RULES, VALUE_RULES } from "../inspect/prices/rules.js";
import { type Context, RoleTable } from "../inspect/prices/table.js";
import { checkItemCount } from "../table/size-limits.js";
import { parseUnit } from "../table/units.js";
import type { HistoryRead } from "./history/result.js";
import { attemptEach, type Draft } from "./prices/draft.js";
import { type Entry, entriesOf, type Joined, join } from "./prices/join.js";
import { codeOf, idOf, KeyedTable } from "./prices/keyed.js";
import { readOffers } from "./prices/offers.js";
import { ordersReader, packReader } from "./prices/open-orders.js";
import { Suppliers } from "./prices/suppliers.js";
import { type FoundValues, valuesReader } from "./prices/values.js";

const PERIOD_DAYS = { day: 1, week: 7, month: 365 / 12 };
const UNREAD = /* @__PURE__ */ new Float64Array();

function onlyPriceList(frames: readonly Frame[]): Frame | undefined {
  const lists = frames.filter(({ settings }) => settings.role === "prices");
  if (lists.length < 2) return lists[0];
  const readings = lists.map(({ settings: { name } }, i) => [
    `stock${i + 1}`,
    { label: `${quote(name)} has stock counts`, change: { files: [{ name, role: "stock" }] } },
  ]);
  const message = `${lists[0].name} is a price list too, and only one is read. Put all offers in one table.`;
  const choices = Object.fromEntries(readings);
  throw blockingQuestion({ code: "two-price-lists", place: lists[1].name, message, choices });
}

function contextOf(settings: Settings, history: HistoryRead | undefined): Context {
  const { unit, calendar } = history?.demand ?? {};
  const demandUnit = unit === undefined ? undefined : parseUnit(unit)?.name;
  return {
    settings,
    today: Date.parse(settings.from ?? "") / DAY_MS || (history?.today ?? Math.floor(Date.now() / DAY_MS)),
    afterHistory: history?.today,
    periodDays: calendar?.every && PERIOD_DAYS[calendar.every],
    demandUnit: demandUnit === "piece" ? undefined : demandUnit,
  };
}

/** The columns of a wide history that are no periods may hold its products' values. */
function addWideValues(table: RoleTable, by: readonly string[], entries: readonly Entry[]): void {
  findColumns(table, VALUE_RULES);
  const [{ rows }, read, columns] = [table.frame, valuesReader(table), by.map((header) => table.find(header))];
  const groups = groupsOf(Array.from(rows, (row) => idOf(columns.map((column) => column?.text(row) ?? ""))));
  attemptEach(entries, ({ key, found }) => read(groups.get(idOf(key))?.map((i) => rows[i]) ?? [], found));
}

/** Products that share their rows, as those of a chain's shops may, share one draft and its offers. */
function addOffers({ keyed: prices, entries, ids }: Joined, suppliers: Suppliers, lazyNames: boolean): void {
  const { table, by } = prices;
  const { frame, taken } = table;
  const { overrides, defaults } = table.context.settings;
  const priceOf = (values?: ProductValues): number | undefined => values?.underageCost ?? values?.sellingPrice;
  const drafts = new Map<string, Draft>();
  const shared = new Set<Draft | undefined>();
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    const rows = prices.groups.get(id);
    if (drafts.has(id)) shared.add(drafts.get(id));
    if (!rows || drafts.has(id)) continue;
    const { found } = entries[i];
    const sellingPrice = priceOf(overrides) ?? (found.underageCost ?? found.sellingPrice)?.value ?? priceOf(defaults);
    const log = id === "" && (entries.length > 1 || by.length === 0) ? frame.log : frame.log.fork();
    const isPicked = id !== "" || prices.isPicked;
    drafts.set(id, { code: codeOf(id), isPicked, sellingPrice, log, rows, values: { cost: UNREAD } });
  }
  readOffers(table, [...drafts.values()], suppliers, lazyNames);
  entries.forEach((entry, i) => {
    const draft = drafts.get(ids[i]);
    entry.offers = draft?.offers;
    if (draft?.log.diagnostics.length && draft.log !== frame.log) entry.log.diagnostics.push(...draft.log.diagnostics);
  });
  for (const draft of shared)
    for (const index of draft?.offers?.supplier ?? []) if (index >= 0) suppliers.list[index].isShared = true;
  if (by.length > 0 && !taken.by)
    frame.note("shared-items", "no column names the products, so every item serves every product.");
  if (taken.profit && !taken.max && !taken.to && overrides?.max === undefined && table.named.max !== null)
    frame.note("no-max", "no column is the max, so each row may be taken any number of times.");
}

/** Adds the open orders, and turns a stock in packs into units. Both need the offers' pack sizes. */
function addAmounts(
  { keyed: { table, groups }, entries, ids }: Joined,
  suppliers: Suppliers,
  hasOrderFile: boolean,
): void {
  const { onHand, onOrder } = table.taken;
  const isOrderFile = table.frame.settings.role === "onOrder";
  // A file of open orders has them all, so a column for them in another file is only their sum.
  const ordersIn = (isOrderFile || !hasOrderFile) && onOrder && ordersReader(table, onOrder, suppliers);
  const packOf = onHand && packReader(table, onHand);
  if (!ordersIn && !packOf) return;
  attemptEach(entries, (entry, i) => {
    const [rows, stock] = [groups.get(ids[i]), entry.found.onHand];
    if (!rows || entry.log.diagnostics.some(isBlocking)) return;
    if (ordersIn && (isOrderFile || !entry.onOrder?.length))
      entry.onOrder = [...(entry.onOrder ?? []), ...ordersIn(rows, entry.offers)];
    if (!packOf || stock?.column !== onHand) return;
    const size = packOf(stock.row, entry.offers);
    const other = rows.find((row) => packOf(row, entry.offers) !== size);
    if (other !== undefined)
      throw onHand.fault(other, "some of this product's rows count packs. Write all in one unit.");
    stock.value *= size;
  });
}

function productOf({ key, code, name, series, log: { diagnostics }, found, offers, onOrder }: Entry): Product {
  const values: Record<string, number | undefined> = {};
  for (const role in found) values[role] = found[role as keyof FoundValues]?.value;
  if (diagnostics.some(({ severity }) => severity === "error")) series = offers = undefined;
  return { key, code, name, series, offers, values, onOrder: onOrder?.length ? onOrder : undefined, diagnostics };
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
  const context = contextOf(settings, history);
  const list = priceFrame && new RoleTable(priceFrame, context);
  const coded = list?.taken.by ?? list?.columns.find(({ header }) => isCodeHeader(header));
  const by = history?.by ?? settings.by ?? (coded ? [coded.header] : []);
  if (priceFrame) checkItemCount(priceFrame.rows.length, priceFrame.name);
  if (!history) for (const header of by) priceFrame?.require(header, "the products");
  const prices = list && new KeyedTable(list, by, history?.series ?? [], history, PRICE_RULES);
  const entries = entriesOf(prices, history, log);

  const suppliers = new Suppliers();
  const tables = prices ? [prices] : [];
  for (const frame of frames.filter((other) => other !== priceFrame)) {
    const [table, { role }] = [new RoleTable(frame, context), frame.settings];
    // A header alone says that nothing is on order.
    if (role === "onOrder" && frame.rows.length <= 1 && table.columns.every(({ kind }) => kind !== "number")) continue;
    if (role === "suppliers")
      suppliers.readTerms(table, (list?.taken.supplier ?? list?.taken.name)?.texts(10_000) ?? []);
    else tables.push(new KeyedTable(table, by, entries, history, role === "stock" ? STOCK_RULES : ORDER_RULES));
  }

  const joined = tables.map((table) => join(table, entries));
  if (history?.wide) addWideValues(new RoleTable(history.wide, context), by, entries);
  if (prices) addOffers(joined[0], suppliers, lazyNames);
  const hasOrderFile = frames.some(({ settings: { role } }) => role === "onOrder");
  for (const one of joined) addAmounts(one, suppliers, hasOrderFile);
  return { by, products: entries.map(productOf), suppliers: suppliers.list };
}
