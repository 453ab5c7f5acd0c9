import type { Item, ItemColumns, Numbers } from "../problem/types.js";
import { csvRow, csvStart } from "./write-csv.js";

export const PLAN_HEADER: readonly string[] = ["item", "quantity", "unit cost", "weight", "load", "cost"];
const ROWS_IN_A_CHUNK = 4096;

export type Items = readonly Item[] | ItemColumns;

export function itemCount(items: Items): number {
  return "cost" in items ? items.cost.length : items.length;
}

/** What a plan calls an item: its name, or else its number from 1. */
export function itemLabel(items: Items, index: number): string {
  return ("cost" in items ? items.name?.[index] : items[index].name)?.replace(/^\s+$/, "") || String(index + 1);
}

function* labels(items: Items): Generator<string> {
  for (let i = 0; i < itemCount(items); i++) yield itemLabel(items, i);
}

function costAndWeight(items: Items, index: number): [number, number] {
  if (!("cost" in items)) return [items[index].cost, items[index].weight ?? 1];
  const { cost, weight = 1 } = items;
  return [cost[index], typeof weight === "number" ? weight : weight[index]];
}

/** A plan as CSV, a row for each item, in pieces to write one after another or to put in a `Blob`. */
export function* planToCsv(items: Items, quantities: Numbers): Generator<string> {
  let chunk = csvStart(labels(items)) + csvRow(PLAN_HEADER);
  for (let i = 0; i < quantities.length; i++) {
    const [cost, weight] = costAndWeight(items, i);
    const quantity = quantities[i];
    chunk += csvRow([itemLabel(items, i), quantity, cost, weight, quantity * weight, quantity * cost]);
    if ((i + 1) % ROWS_IN_A_CHUNK === 0) {
      yield chunk;
      chunk = "";
    }
  }
  if (chunk !== "") yield chunk;
}
