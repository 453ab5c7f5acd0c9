// Products' own values, such as their stock and their selling price.
import { ANY_NUMBER, isWithin, POSITIVE, PROBABILITY, type Range } from "../../base/check.js";
import { InputError } from "../../base/input-error.js";
import { counted } from "../../base/text.js";
import type { ProductValues } from "../../dataset/settings.js";
import { VALUE_FIELDS } from "../../dataset/settings-shape.js";
import { dateOfDay } from "../../estimation/dates.js";
import type { Reader } from "../../inspect/numbers.js";
import type { Column } from "../../inspect/prices/column.js";
import { VALUE_ROLES } from "../../inspect/prices/roles.js";
import { type RoleTable, rowsBy } from "../../inspect/prices/table.js";
import { amountReader, dayReader, daysIn, daysReader, shareReader } from "./cells.js";
import { tidy } from "./draft.js";

type Role = keyof ProductValues;
/** Each value with the cell that gave it. */
export type FoundValues = Partial<Record<Role, { value: number; column: Column; row: number }>>;

/** Where a file allows other values than the settings do. Stock below 0 is owed to customers. */
const RANGES: Partial<Record<Role, Range>> = { onHand: ANY_NUMBER, shelfLife: POSITIVE };
/** A price and the cost that it stands for say the same. */
const TWINS: Partial<Record<Role, Role>> = { sellingPrice: "underageCost", salvageValue: "overageCost" };

function valueReader(role: Role, column: Column, periodDays: number | undefined): Reader<number> {
  if (VALUE_FIELDS[role].range === PROBABILITY) return shareReader(column);
  const read = role === "shelfLife" ? daysReader(column) : amountReader(column, role === "onHand");
  // Exports write 0 for what does not spoil.
  if (role === "shelfLife") return (row) => read(row) || Number.NaN;
  if (role !== "holdingCost") return read;
  const remedy = "Give the money for a unit and a period, or switch the column off and set a holding rate.";
  if (column.saysPercent) throw new InputError(column.frame.name, `${column.label} is a percentage. ${remedy}`);
  const days = daysIn(column.words);
  return days && periodDays ? (row) => tidy((read(row) * periodDays) / days) : read;
}

function warnOfOldCounts(table: RoleTable, column: Column, dayOf: Reader<number>, lastSale: number): void {
  const { log, rows } = table.frame;
  const day = (row: number): number => log.fork().attempt(() => dayOf(row)) || 0;
  const old = rowsBy(rows, table.columnsOf("by"))
    .map((own) => own.reduce((a, b) => (day(b) > day(a) ? b : a)))
    .filter((row) => day(row) > 0 && day(row) < lastSale);
  if (old.length === 0) return;
  const message = `the stock was counted on ${dateOfDay(day(old[0]))}, and the sales go on to ${dateOfDay(lastSale)} (${counted(old.length, "product")}). What has sold or come in since is not in the count.`;
  log.warn("old-stock-count", column.place(old[0]), message);
}

/** Adds what some rows of one product say to what is known of it. An empty cell says nothing. */
export function valuesReader(table: RoleTable): (rows: ArrayLike<number>, found: FoundValues) => void {
  const { frame, taken } = table;
  const { settings, periodDays, afterHistory } = table.context;
  const readers = (Object.keys(VALUE_ROLES) as Role[]).flatMap((role) =>
    table.columnsOf(role).map((column) => ({ role, column, read: valueReader(role, column, periodDays) })),
  );
  const dayOf = taken.countedOn && dayReader(taken.countedOn);
  if (dayOf && afterHistory !== undefined) warnOfOldCounts(table, taken.countedOn as Column, dayOf, afterHistory - 1);
  const places = table.free("location", "storagePlace");

  /** A stock file may have a row for each place where a product is kept, and for each time that it was counted. */
  const stockIn = (rows: ArrayLike<number>, read: Reader<number>): number => {
    const day = (row: number): number => dayOf?.(row) || 0;
    const latest = rowsBy(rows, places).flatMap((group) => {
      const last = group.reduce((most, row) => Math.max(most, day(row)), 0);
      return group.filter((row) => day(row) === last);
    });
    if (latest.length > 1)
      frame.noteOnce("stock-rows", "a product's stock is the sum of its rows.", frame.place(latest[1]));
    return tidy(latest.reduce((sum, row) => sum + (read(row) || 0), 0));
  };

  return (rows, found) => {
    for (let reader = 0; reader < readers.length; reader++) {
      const { role, column, read } = readers[reader];
      const isCount = role === "onHand" && frame.settings.role === "stock";
      for (let i = 0; i < (isCount ? 1 : rows.length); i++) {
        const row = rows[i];
        const value = isCount && rows.length > 1 ? stockIn(rows, read) : read(row);
        const earlier = found[role];
        if (Number.isNaN(value) || earlier?.value === value) continue;
        const range = RANGES[role] ?? VALUE_FIELDS[role].range;
        if (!isWithin(value, range)) throw column.fault(row, `found ${value}; it must be ${range.words}.`);
        // A stock file is newer than a price list's column.
        if (!earlier || isCount) found[role] = { value, column, row };
        else if ((settings.overrides?.[role] ?? settings.overrides?.[TWINS[role] ?? role]) === undefined) {
          const both = `found ${value}, but ${earlier.column.place(earlier.row)} has ${earlier.value}`;
          throw column.fault(row, `${both}. A product has one such value: make them agree, or empty one.`);
        }
      }
    }
    const { sellingPrice: price, salvageValue: salvage } = found;
    if (!price || !salvage || salvage.value <= price.value) return;
    const message = `found ${salvage.value}; it must be no more than the selling price, ${price.value}.`;
    throw salvage.column.fault(salvage.row, message);
  };
}
