// What has been ordered and has not come yet.
import type { Offers, OpenOrder } from "../../dataset/dataset.js";
import { dateOfDay } from "../../estimation/dates.js";
import type { Column } from "../../inspect/prices/column.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { isMeasure } from "../../table/units.js";
import { isExactly, means } from "../../table/vocabulary/index.js";
import { amountReader, dayReader } from "./cells.js";
import { tidy } from "./draft.js";
import type { Suppliers } from "./suppliers.js";

/** The size of a product's packs, for a quantity that counts them. Of its supplier's offer, if that is known. */
export function packOf(column: Column, row: number, offers: Offers | undefined, supplier?: number): number {
  const sizes = [...(offers?.items.weight ?? [])];
  const own = sizes.filter((_, i) => offers?.supplier?.[i] === supplier);
  const [size, ...others] = new Set(own.length > 0 ? own : sizes);
  if (size !== undefined && others.length === 0) return size;
  throw column.fault(row, "this counts packs, and the price list does not give one size for them. Write it in units.");
}

/** Gives the open orders in some rows of one product. */
export function ordersReader(
  table: RoleTable,
  column: Column,
  suppliers: Suppliers,
): (rows: Uint32Array, offers?: Offers) => OpenOrder[] {
  const { frame, taken } = table;
  const { afterHistory } = table.context;
  const ordered = amountReader(column);
  const received = taken.received && amountReader(taken.received);
  const dueOf = taken.due && dayReader(taken.due);
  const isOwnFile = frame.settings.role === "onOrder";
  const states = isOwnFile ? table.freeOf("text").filter((state) => state.is("status")) : [];
  for (const { index } of states) frame.used.add(index);
  const unit = column.headerUnit ?? (column.namesPack ? "pack" : undefined);
  const isInUnits = unit === "piece" || isMeasure(unit) || column.saysUnit;
  const isTold = frame.log.answerTo("quantity-unit", column.header) !== undefined;

  /** Suppliers send whole packs, so a quantity that is less than one may count them. */
  const countsPacks = (row: number, quantity: number, offers: Offers | undefined): boolean => {
    if (unit === "pack" || isInUnits) return !isInUnits;
    const sizes = offers?.isPack && offers.items.weight;
    if (!sizes || !(isTold || sizes.every((size) => size > 1 && quantity % size !== 0))) return false;
    const message = `${quantity} is no whole number of packs of ${sizes[0]}, so ${column.label} may count packs.`;
    const choices = { packs: "it counts packs", contents: "it counts what is in them" };
    return column.ask("quantity-unit", message, choices, row) === "packs";
  };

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
      const size = countsPacks(row, ordered(row), offers) && packOf(column, row, offers, supplier);
      const order = { quantity: size === false ? open : tidy(open * size), place: column.place(row) };
      const dueIn = afterHistory !== undefined && { dueIn: day() - afterHistory };
      const due = !Number.isNaN(day()) && { due: dateOfDay(day()), ...dueIn };
      return [{ ...order, ...due, ...(supplier !== undefined && { supplier }) }];
    });
    // A price list repeats a product's figure on each of its rows.
    const isRepeated = orders.every(({ quantity, due }) => quantity === orders[0].quantity && due === orders[0].due);
    return !isOwnFile && isRepeated ? orders.slice(0, 1) : orders;
  };
}
