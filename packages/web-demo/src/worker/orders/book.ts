// Any plan of many products, as orders by supplier.
import type { PurchaseOrder, ReorderItem } from "@skpmc/solver";
import { itemAt, orderLine } from "@skpmc/solver/report";
import {
  type Dataset,
  type DatasetProduct,
  type Diagnostic,
  type OrderForm,
  orderForms,
  type Settings,
} from "@skpmc/solver/tables";
import type { OrderBook, OrderRow, ProductReport, Result, Summary } from "../../results.js";
import { diagnosticLine } from "../faults.js";

export interface OrdersJob {
  /** The same for as long as the plan is. */
  readonly key: string;
  readonly dataset: Dataset;
  readonly settings: Settings;
  /** Whether leftovers keep. */
  readonly keeps: boolean;
  readonly quantities: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
  /** The product that is open. */
  readonly product?: number;
}

export interface Ordered {
  readonly result: Result;
  /** As they are downloaded. */
  readonly forms: readonly OrderForm[];
  /** About single products. */
  readonly questions: readonly Diagnostic[];
  readonly product?: ProductReport;
}

export interface Line {
  readonly product: DatasetProduct;
  readonly diagnostics: readonly Diagnostic[];
  /** Why it has no plan. Its lists are then empty. */
  readonly error?: string;
  readonly items: readonly ReorderItem[];
  readonly planned: readonly number[];
  readonly stock?: number;
  readonly cautions: readonly string[];
}

/** The plan with the changes by hand, which are each changed product's quantities by its index. */
export interface Priced {
  readonly summary: Summary;
  readonly orders: readonly PurchaseOrder[];
  /** Each supplier's sentences, in the order in which they are listed. */
  readonly suppliers: ReadonlyMap<string, readonly string[]>;
  readonly extraCost: number;
  readonly broken: readonly string[];
  reportOn(product: number): Omit<ProductReport, "product">;
}

/** A plan that remembers its forecasts, so that a change by hand is priced at once. */
export interface Desk {
  /** In the dataset's order. */
  readonly lines: readonly Line[];
  readonly by: Dataset["by"];
  readonly today?: string;
  price(changes: ReadonlyMap<number, readonly number[]>): Priced;
}

export function warningsIn(diagnostics: readonly Diagnostic[], notes: readonly string[] = []): string[] {
  const own = diagnostics.filter(({ severity }) => severity === "warning").map(diagnosticLine);
  return [...new Set([...own, ...notes.flatMap((note) => /^Warning: (.*)/s.exec(note)?.[1] ?? [])])];
}

export function formsOf({ lines, by, today }: Desk, { orders }: Priced): OrderForm[] {
  const products = lines.map(({ product, items }) => ({
    id: product.code,
    key: by.length > 1 ? Object.fromEntries(by.map((header, i) => [header, product.key[i]])) : undefined,
    items,
  }));
  return orderForms({ products, today }, orders);
}

export function bookOf(
  { lines }: Desk,
  priced: Priced,
  forms: readonly OrderForm[],
  changes: ReadonlyMap<number, readonly number[]>,
): Omit<OrderBook, "changes"> {
  const rows = new Map<string, OrderRow[]>(Array.from(priced.suppliers.keys(), (name) => [name, []]));
  const nameOf = ({ name, code }: DatasetProduct): string => name || code || "The product";
  for (const [index, { product, items, planned, stock, cautions }] of lines.entries()) {
    const quantities = changes.get(index) ?? planned;
    // A caution stands once, beside what is ordered.
    const main = Math.max(0, quantities.findIndex(Boolean));
    for (const [item, { supplier, name, weight = 1 }] of items.entries())
      rows.get(supplier)?.push({
        ...{ product: index, item, code: product.code, name: nameOf(product), stock, pack: weight },
        offer: [supplier, product.name, product.code].includes(name) ? undefined : name,
        onOrder: product.onOrder?.reduce((sum, { quantity }) => sum + quantity, 0),
        planned: planned[item],
        quantity: quantities[item],
        value: orderLine(itemAt(items, item, ""), quantities[item]).cost,
        caution: (item === main && cautions.join(" ")) || undefined,
      });
  }
  const formOf = new Map(forms.map((form) => [form.supplier, form]));
  const suppliers = Array.from(priced.suppliers, ([name, sentences]) => {
    const { goods = 0, fee = 0, rows: ordered = [] } = formOf.get(name) ?? {};
    const dates = [...new Set(ordered.flatMap(({ due }) => due ?? []))].sort();
    const due = dates.length > 1 ? `${dates[0]} to ${dates.at(-1)}` : dates[0];
    return { name, sentences, goods, fee, due, rows: rows.get(name) ?? [] };
  });
  return {
    suppliers: suppliers.sort((a, b) => Number(b.goods > 0) - Number(a.goods > 0)),
    unplanned: lines.flatMap(({ product, error }) =>
      error ? { code: product.code, name: nameOf(product), reason: error } : [],
    ),
  };
}

export function whyUnplanned(diagnostics: readonly Diagnostic[], message: string): string {
  return diagnostics.some(({ severity }) => severity === "question")
    ? "it waits for your answer, under Your files."
    : message;
}
