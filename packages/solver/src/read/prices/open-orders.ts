// What has been ordered and has not come yet.

import { quote } from "../../base/text.js";
import type { Offers, OpenOrder } from "../../dataset/dataset.js";
import { dateOfDay } from "../../estimation/dates.js";
import { namesPack, saysUnit, unitOfHeader } from "../../inspect/prices/headers.js";
import { freeWith, headed, isText } from "../../inspect/prices/seek.js";
import { isMeasure } from "../../table/units.js";
import { isExactly, means } from "../../table/vocabulary/index.js";
import { dayReader } from "./cells.js";
import { type RoleTable, tidy } from "./price-list.js";
import type { Suppliers } from "./suppliers.js";
import { amountReader } from "./values.js";

/** The size of a product's packs, for a quantity that counts them. Of its supplier's offer, if that is known. */
export function packOf(
  table: RoleTable,
  row: number,
  role: "onHand" | "onOrder",
  offers: Offers | undefined,
  supplier?: number,
): number {
  const sizes = Array.from(offers?.items.cost ?? [], (_, i) => offers?.items.weight?.[i] ?? 1);
  const own = sizes.filter((_, i) => offers?.supplier?.[i] === supplier);
  const distinct = new Set(own.length > 0 ? own : sizes);
  if (distinct.size === 1 && offers?.items.weight) return [...distinct][0];
  throw table.fault(
    row,
    role,
    "this counts packs, and the price list does not give one size for them. Write it in units.",
  );
}

/** Gives the open orders in some rows of one product. `today` is the day after the history. */
export function ordersReader(
  table: RoleTable,
  suppliers: Suppliers,
  today?: number,
): ((rows: Uint32Array, offers?: Offers) => OpenOrder[]) | undefined {
  const { frame, taken } = table;
  const column = taken.onOrder;
  if (column === undefined) return undefined;
  const ordered = amountReader(table, column);
  const received = taken.received === undefined ? undefined : amountReader(table, taken.received);
  const dueOf = taken.due === undefined ? undefined : dayReader(table, taken.due);
  const isOwnFile = frame.settings.role === "onOrder";
  const states = isOwnFile ? freeWith(frame, headed("status"), isText) : [];
  for (const state of states) frame.used.add(state);
  const unit = unitOfHeader(frame, column) ?? (namesPack(frame, column) ? "pack" : undefined);
  const isInUnits = unit === "piece" || isMeasure(unit ?? "") || saysUnit(frame, column);

  /** Suppliers send whole packs, so a quantity that is less than one may count them. */
  const countsPacks = (row: number, quantity: number, offers: Offers | undefined): boolean => {
    if (unit === "pack" || isInUnits) return !isInUnits;
    const { weight } = offers?.items ?? {};
    const isTold = frame.log.answerTo("quantity-unit", frame.headers[column]) !== undefined;
    if (!weight || !offers?.isPack || !(isTold || weight.every((size) => size > 1 && quantity % size !== 0)))
      return false;
    const answer = table.ask({
      code: "quantity-unit",
      subject: frame.headers[column],
      place: frame.place(row, column),
      message: `${quantity} is no whole number of packs of ${weight[0]}, so ${quote(frame.headers[column])} may count packs.`,
      choices: { packs: "it counts packs", contents: "it counts what is in them" },
    });
    return answer === "packs";
  };

  return (rows, offers) => {
    const orders = Array.from(rows).flatMap((row): OpenOrder[] => {
      const isOver = states.some(
        (state) => isExactly(frame.grid.text(row, state), "closed") || means(frame.grid.text(row, state), "undone"),
      );
      const open = ordered(row) - (received?.(row) || 0);
      if (ordered(row) < 0) throw table.fault(row, "onOrder", `found ${ordered(row)}; it must be 0 or more.`);
      const isListed = frame.grid.cell(row, column) !== "" || !Number.isNaN(dueOf?.(row) ?? Number.NaN);
      if (isOwnFile && !isOver && isListed && Number.isNaN(open))
        throw table.fault(row, "onOrder", "this order has no quantity. Give it, or delete the row.");
      if (isOver || !(open > 0)) return [];
      const supplier = taken.supplier === undefined ? undefined : suppliers.find(frame.grid.text(row, taken.supplier));
      const quantity = countsPacks(row, ordered(row), offers)
        ? tidy(open * packOf(table, row, "onOrder", offers, supplier))
        : open;
      const day = dueOf?.(row) ?? Number.NaN;
      const due = Number.isNaN(day) ? {} : { due: dateOfDay(day), ...(today !== undefined && { dueIn: day - today }) };
      return [{ quantity, ...due, ...(supplier !== undefined && { supplier }), place: frame.place(row, column) }];
    });
    // A price list repeats a product's figure on each of its rows.
    const isRepeated =
      !isOwnFile &&
      rows.length > 1 &&
      orders.every(({ quantity, due }) => quantity === orders[0].quantity && due === orders[0].due);
    return isRepeated ? orders.slice(0, 1) : orders;
  };
}
