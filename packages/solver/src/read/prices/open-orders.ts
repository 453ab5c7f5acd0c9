// What has been ordered and has not come yet.

import { quote } from "../../base/text.js";
import type { Offers, OpenOrder } from "../../dataset/dataset.js";
import { dateOfDay } from "../../estimation/dates.js";
import type { Column } from "../../inspect/prices/column.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { UNIT_HEADERS } from "../../inspect/scale.js";
import { unitName } from "../../table/units.js";
import { isExactly, means } from "../../table/vocabulary/index.js";
import { amountReader, dayReader } from "./cells.js";
import { tidy } from "./draft.js";
import type { Suppliers } from "./suppliers.js";

/**
 * Gives what a quantity of stock or on order is to be multiplied by: 1, or the size of the product's packs if it counts
 * those. The size is that of the supplier's offer, if that is known.
 */
export function packReader(
  table: RoleTable,
  column: Column,
): (row: number, offers?: Offers, quantity?: number, supplier?: number) => number {
  const { log, settings } = table.frame;
  const stated = column.headerUnit ?? (column.namesPack ? "pack" : column.saysUnit && "piece");
  const units = settings.role === "prices" ? undefined : table.free(...UNIT_HEADERS).at(0);
  const isTold = log.answerTo("quantity-unit", column.header) !== undefined;
  const countsPacks = (row: number, offers?: Offers, quantity?: number): boolean => {
    const sizes = offers?.isPack && offers.items.weight;
    if (stated || !sizes) return stated === "pack";
    // The unit of a row may be only the one in which the product is bought, so it is asked about too.
    const unit = unitName(units?.text(row).toLowerCase() ?? "");
    // Suppliers send whole packs, so an order that fills none may count them.
    const isOdd = quantity !== undefined && (isTold || sizes.every((size) => size > 1 && quantity % size !== 0));
    if (unit ? unit !== "pack" : !isOdd) return false;
    const sign = unit
      ? `the unit is ${quote(units?.text(row) ?? "")}`
      : `${quantity} is no whole number of packs of ${sizes[0]}`;
    const choices = { packs: "it counts packs", contents: "it counts what is in them" };
    return column.ask("quantity-unit", `${sign}, so ${column.label} may count packs.`, choices, row) === "packs";
  };
  return (row, offers, quantity, supplier) => {
    if (!countsPacks(row, offers, quantity)) return 1;
    const sizes = [...(offers?.items.weight ?? [])];
    const own = sizes.filter((_, i) => offers?.supplier?.[i] === supplier);
    const [size, ...others] = new Set(own.length > 0 ? own : sizes);
    if (size !== undefined && others.length === 0) return size;
    throw column.fault(
      row,
      "this counts packs, and the price list does not give one size for them. Write it in units.",
    );
  };
}

/** Gives the open orders in some rows of one product. */
export function ordersReader(
  table: RoleTable,
  column: Column,
  suppliers: Suppliers,
): (rows: Uint32Array, offers?: Offers) => OpenOrder[] {
  const { frame, taken } = table;
  const { afterHistory } = table.context;
  const ordered = amountReader(column, true);
  const received = taken.received && amountReader(taken.received, true);
  const dueOf = taken.due && dayReader(taken.due);
  const isOwnFile = frame.settings.role === "onOrder";
  const states = isOwnFile ? table.freeOf("text").filter((state) => state.is("status")) : [];
  for (const { index } of states) frame.used.add(index);
  const packOf = packReader(table, column);

  return (rows, offers) => {
    const orders = Array.from(rows).flatMap((row): OpenOrder[] => {
      const isOver = states.some((state) => isExactly(state.text(row), "closed") || means(state.text(row), "undone"));
      const open = ordered(row) - (received?.(row) || 0);
      if (ordered(row) < 0) throw column.fault(row, `found ${ordered(row)}; it must be 0 or more.`);
      const day = (): number => dueOf?.(row) ?? Number.NaN;
      if (isOwnFile && !isOver && Number.isNaN(open) && (column.text(row) !== "" || !Number.isNaN(day())))
        throw column.fault(row, "this order has no quantity. Give it, or delete the row.");
      if (isOver || !(open > 0)) return [];
      const supplier = taken.supplier && suppliers.find(taken.supplier.text(row));
      const order = { quantity: tidy(open * packOf(row, offers, ordered(row), supplier)), place: column.place(row) };
      const dueIn = afterHistory !== undefined && { dueIn: day() - afterHistory };
      const due = !Number.isNaN(day()) && { due: dateOfDay(day()), ...dueIn };
      return [{ ...order, ...due, ...(supplier !== undefined && { supplier }) }];
    });
    // A price list repeats a product's figure on each of its rows.
    const isRepeated = orders.every(({ quantity, due }) => quantity === orders[0].quantity && due === orders[0].due);
    return !isOwnFile && isRepeated ? orders.slice(0, 1) : orders;
  };
}
