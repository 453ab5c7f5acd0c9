// Purchase orders as a supplier reads them: plain rows, a CSV and a workbook.

import { chargesOf } from "../model/item-cost.js";
import { itemAt } from "../model/item-rows.js";
import type { PurchaseOrder, ReorderProduct } from "../spec/reorder.js";
import { csvRow, csvStart } from "./csv.js";
import { type Cell, type OutputSheet, type SheetRow, tidyAmount, toCents, writeWorkbook } from "./xlsx.js";

/** A line of an order. Its numbers are rounded as they are to be shown. */
export interface OrderRow {
  readonly code: string;
  /** The parts of a code that has several, such as a shop and an article, by their headers. */
  readonly key?: Readonly<Record<string, string>>;
  readonly name?: string;
  /** The offer's own name, where that says more than the supplier's and the product's. */
  readonly item?: string;
  readonly packs: number;
  /** The units in a pack. */
  readonly packSize: number;
  readonly units: number;
  /** Of a pack, at this quantity. */
  readonly price: number;
  /** A charge for this line alone. It is part of `value`. */
  readonly lineFee: number;
  readonly value: number;
  /** `YYYY-MM-DD`; absent where there are no dates. */
  readonly due?: string;
}

/** One supplier's order. Its money is in whole cents, and adds up as it is shown. */
export interface OrderForm {
  readonly supplier: string;
  /** The day on which it is placed. */
  readonly date?: string;
  readonly rows: readonly OrderRow[];
  readonly goods: number;
  readonly fee: number;
  readonly total: number;
}

/**
 * Orders with all that a supplier needs to know. `orders` are those that `request` gave, with or without changes by
 * hand.
 *
 * @example
 * ```ts
 * import { orderForms, planOrders, read } from "skpmc/tables";
 *
 * const plan = planOrders(read([
 *   { name: "prices.csv", role: "prices", data: "sku,supplier,case price,case size,selling price\nMUG,Alder,36,12,7.5" },
 *   { name: "sales.csv", role: "history", data: "week,sku,sold\n2026-03-02,MUG,9\n2026-03-09,MUG,7\n2026-03-16,MUG,8" },
 * ]));
 * console.log(orderForms(plan.request, plan.result.orders)[0].rows[0].packSize); // → 12
 * ```
 */
export function orderForms(
  {
    products,
    today,
  }: { readonly products: readonly Pick<ReorderProduct, "id" | "key" | "items">[]; readonly today?: string },
  orders: readonly PurchaseOrder[],
): OrderForm[] {
  const byId = new Map(products.map((product) => [product.id, product]));
  return orders.map(({ supplier, lines, fee }) => {
    const rows = lines.map(({ product, name, item, quantity, units, cost, arrives }): OrderRow => {
      const { items = [], key } = byId.get(product) ?? {};
      const offer = itemAt(items, item, items[item].name ?? "");
      const { unitCost, fee: lineFee } = chargesOf(offer, quantity);
      const isTelling = !["", supplier, name, String(product)].includes(offer.label);
      return {
        code: String(product),
        ...(key && { key }),
        name,
        item: isTelling ? offer.label : undefined,
        packs: tidyAmount(quantity),
        packSize: Number(offer.weight.toPrecision(6)),
        units: tidyAmount(units),
        price: Number(unitCost < 1 ? unitCost.toPrecision(4) : unitCost.toFixed(4)),
        lineFee: toCents(lineFee),
        value: toCents(cost),
        // A week's first day may lie before the day of the order.
        due: items[item].due ?? (today !== undefined && arrives.period === 0 ? today : arrives.date),
      };
    });
    const goods = toCents(rows.reduce((sum, { value }) => sum + Math.round(100 * value), 0) / 100);
    return { supplier, date: today, rows, goods, fee: toCents(fee), total: toCents(goods + toCents(fee)) };
  });
}

interface Column {
  readonly header: string;
  cell(row: OrderRow): Cell;
  /** Whether it is left out where no line has a value for it. */
  readonly isOptional?: boolean;
}

const COLUMNS: readonly Column[] = [
  { header: "Name", cell: ({ name }) => name },
  { header: "Item", cell: ({ item }) => item, isOptional: true },
  { header: "Packs", cell: ({ packs }) => packs },
  { header: "Pack size", cell: ({ packSize }) => packSize },
  { header: "Units", cell: ({ units }) => units },
  { header: "Price", cell: ({ price }) => ({ price }) },
  { header: "Line fee", cell: ({ lineFee }) => (lineFee ? { money: lineFee } : undefined), isOptional: true },
  { header: "Value", cell: ({ value }) => ({ money: value }) },
  { header: "Due", cell: ({ due }) => (due === undefined ? undefined : { date: due }) },
];

function columnsFor(rows: readonly OrderRow[]): Column[] {
  const keys = Object.keys(rows[0]?.key ?? { Code: "" });
  return [
    ...keys.map((header): Column => ({ header, cell: ({ key, code }) => key?.[header] ?? code })),
    ...COLUMNS.filter(({ cell, isOptional }) => !isOptional || rows.some((row) => cell(row) !== undefined)),
  ];
}

/** A number is given as text only for its two decimals, so it is never below 0, which would get a formula's guard. */
function csvValue(cell: Cell): string | number | undefined {
  if (typeof cell !== "object") return cell;
  if ("date" in cell) return cell.date;
  const [value] = Object.values(cell);
  return toCents(value) === value ? value.toFixed(2) : value;
}

/**
 * All lines in one table. An order's fee and total stand on its first line only, so that each column can be summed.
 *
 * @example
 * ```ts
 * import { ordersToCsv } from "skpmc/tables";
 *
 * const row = { code: "MUG", packs: 2, packSize: 12, units: 24, price: 36, lineFee: 0, value: 72 };
 * const csv = ordersToCsv([{ supplier: "Alder", rows: [row], goods: 72, fee: 5, total: 77 }]);
 * console.log(csv.split("\n")[1]); // → Alder,MUG,,2,12,24,36.00,72.00,,5.00,77.00
 * ```
 */
export function ordersToCsv(forms: readonly OrderForm[]): string {
  const columns = columnsFor(forms.flatMap(({ rows }) => rows));
  const header = ["supplier", ...columns.map(({ header }) => header.toLowerCase()), "order fee", "order total"];
  const lines = forms.flatMap(({ supplier, rows, fee, total }) =>
    rows.map((row, i) => {
      const totals = [fee, total].map((money) => (i === 0 ? { money } : undefined));
      return csvRow([supplier, ...columns.map(({ cell }) => cell(row)), ...totals].map(csvValue));
    }),
  );
  return csvStart(lines) + csvRow(header) + lines.join("");
}

function sheetOf({ supplier, date, rows, goods, fee, total }: OrderForm): OutputSheet {
  const columns = columnsFor(rows);
  const before = columns.findIndex(({ header }) => header === "Value") - 1;
  const sum = (label: string, money: number): SheetRow => ({
    cells: [...new Array<Cell>(before).fill(undefined), label, { money }],
    style: "total",
  });
  return {
    name: supplier,
    rows: [
      { cells: [`Purchase order: ${supplier}`], style: "title" },
      { cells: [date && `Date: ${date}`], style: "prose" },
      { cells: [] },
      { cells: columns.map(({ header }) => header), style: "header" },
      ...rows.map((row) => ({ cells: columns.map(({ cell }) => cell(row)) })),
      { cells: [] },
      sum("Goods", goods),
      sum("Fee", fee),
      sum("Total", total),
    ],
  };
}

/**
 * An xlsx file with a sheet for each supplier. `notes` are for the buyer, and get a last sheet of their own.
 *
 * @example
 * ```ts
 * import { ordersToXlsx } from "skpmc/tables";
 *
 * const row = { code: "MUG", packs: 2, packSize: 12, units: 24, price: 36, lineFee: 0, value: 72 };
 * const bytes = await ordersToXlsx([{ supplier: "Alder", rows: [row], goods: 72, fee: 5, total: 77 }]);
 * console.log(bytes.length > 0); // → true
 * ```
 */
export function ordersToXlsx(forms: readonly OrderForm[], notes: readonly string[] = []): Promise<Uint8Array> {
  const prose = (name: string, lines: readonly string[]): OutputSheet => ({
    name,
    rows: lines.map((line) => ({ cells: [line] })),
  });
  return writeWorkbook([
    ...(forms.length > 0 ? forms.map(sheetOf) : [prose("No orders", ["Nothing is ordered."])]),
    ...(notes.length > 0 ? [prose("Notes (not for sending)", notes)] : []),
  ]);
}
