// Products' own values, such as their stock and their selling price.

import { ANY_NUMBER, isWithin, NOT_NEGATIVE, POSITIVE, PROBABILITY, type Range, wholeRange } from "../../base/check.js";
import { InputError } from "../../base/input-error.js";
import { counted, quote } from "../../base/text.js";
import type { ProductValues, Settings } from "../../dataset/settings.js";
import { dateOfDay } from "../../estimation/dates.js";
import type { Frame } from "../../inspect/frame.js";
import type { Reader } from "../../inspect/numbers.js";
import { headerWords } from "../../inspect/prices/headers.js";
import { VALUE_ROLES } from "../../inspect/prices/roles.js";
import { columnsOf, rowsBy } from "../../inspect/prices/sample.js";
import { freeWith, headed } from "../../inspect/prices/seek.js";
import { scaleOf } from "../../inspect/scale.js";
import { LIMITS, PRICE_FIELDS, PROBLEM_FIELDS, PRODUCT_FIELDS } from "../../spec/problem-fields.js";
import { dayReader, daysIn, daysReader, optionalReader, saysPercent, shareReader } from "./cells.js";
import { type RoleTable, tidy } from "./price-list.js";

type Role = keyof ProductValues;
/** Each value with the cell that gave it. */
export type FoundValues = Partial<Record<Role, { value: number; frame: Frame; row: number; column: number }>>;

const RANGES: Readonly<Record<Role, { readonly range: Range }>> = {
  ...PROBLEM_FIELDS,
  ...PRICE_FIELDS,
  ...LIMITS,
  ...PRODUCT_FIELDS,
  // Below 0 it is owed to customers.
  onHand: { range: ANY_NUMBER },
  periods: { range: /* @__PURE__ */ wholeRange(1, Number.MAX_SAFE_INTEGER) },
  holdingCost: { range: NOT_NEGATIVE },
  shelfLife: { range: POSITIVE },
};
/** A price and the cost that it stands for say the same. */
const TWINS: Partial<Record<Role, Role>> = { sellingPrice: "underageCost", salvageValue: "overageCost" };

export function amountReader(table: RoleTable, column: number): Reader<number> {
  const [read, scale] = [optionalReader(table, column), scaleOf(table.frame, column)];
  return (row) => tidy(read(row) * scale);
}

function valueReader(table: RoleTable, role: Role, column: number, periodDays: number | undefined): Reader<number> {
  const { frame } = table;
  if (RANGES[role].range === PROBABILITY) return shareReader(table, column);
  if (role === "shelfLife") {
    const read = daysReader(table, column);
    // Exports write 0 for what does not spoil.
    return (row) => read(row) || Number.NaN;
  }
  const read = amountReader(table, column);
  if (role !== "holdingCost") return read;
  if (saysPercent(table, column))
    throw new InputError(
      frame.name,
      `${quote(frame.headers[column])} is a percentage. Give the money for a unit and a period, or switch the column off and set a holding rate.`,
    );
  const days = daysIn(headerWords(frame, column));
  return days && periodDays ? (row) => tidy((read(row) * periodDays) / days) : read;
}

/** Adds what some rows of one product say to what is known of it. An empty cell says nothing. */
export function valuesReader(
  table: RoleTable,
  { overrides = {} }: Settings,
  periodDays?: number,
  today?: number,
): (rows: Uint32Array, found: FoundValues) => void {
  const { frame, taken } = table;
  const readers = (Object.keys(VALUE_ROLES) as Role[]).flatMap((role) => {
    const column = taken[role];
    return column === undefined ? [] : [{ role, column, read: valueReader(table, role, column, periodDays) }];
  });
  const dayOf = taken.countedOn === undefined ? undefined : dayReader(table, taken.countedOn);
  if (dayOf && today !== undefined) warnOfOldCounts(table, dayOf, today);
  const places = freeWith(frame, headed("location", "storagePlace"));

  /** A stock file may have a row for each place where a product is kept, and for each time that it was counted. */
  const counts = (rows: Uint32Array): number[] => {
    const day = (row: number): number => dayOf?.(row) || 0;
    const latest = rowsBy(frame, rows, places).flatMap((group) => {
      const last = group.reduce((most, row) => Math.max(most, day(row)), 0);
      return group.filter((row) => day(row) === last);
    });
    if (latest.length > 1)
      table.note("stock-rows", "a product's stock is the sum of its rows.", frame.place(latest[1]));
    return latest;
  };

  return (rows, found) => {
    for (const { role, column, read } of readers) {
      const isSummed = role === "onHand" && frame.settings.role === "stock" && rows.length > 1;
      for (const row of isSummed ? rows.subarray(0, 1) : rows) {
        const value = isSummed ? tidy(counts(rows).reduce((sum, one) => sum + (read(one) || 0), 0)) : read(row);
        const earlier = found[role];
        if (Number.isNaN(value) || earlier?.value === value) continue;
        const { range } = RANGES[role];
        if (!isWithin(value, range)) throw table.fault(row, role, `found ${value}; it must be ${range.words}.`);
        // A stock file is newer than a price list's column.
        if (!earlier || (role === "onHand" && frame.settings.role === "stock" && earlier.frame !== frame))
          found[role] = { value, frame, row, column };
        else if ((overrides[role] ?? overrides[TWINS[role] ?? role]) === undefined)
          throw table.fault(
            row,
            role,
            `found ${value}, but ${earlier.frame.place(earlier.row, earlier.column)} has ${earlier.value}. A product has one such value: make them agree, or empty one.`,
          );
      }
    }
    const { sellingPrice: price, salvageValue: salvage } = found;
    if (price && salvage && salvage.value > price.value)
      throw salvage.frame.fault(
        salvage.row,
        salvage.column,
        `found ${salvage.value}; it must be no more than the selling price, ${price.value}.`,
      );
  };
}

function warnOfOldCounts({ frame, taken }: RoleTable, dayOf: Reader<number>, today: number): void {
  const day = (row: number): number => frame.log.fork().attempt(() => dayOf(row)) || 0;
  const old = rowsBy(frame, frame.rows, columnsOf(frame, "by"))
    .map((rows) => rows.reduce((a, b) => (day(b) > day(a) ? b : a)))
    .filter((row) => day(row) > 0 && day(row) < today - 1);
  if (old.length === 0) return;
  const message = `the stock was counted on ${dateOfDay(day(old[0]))}, and the sales go on to ${dateOfDay(today - 1)} (${counted(old.length, "product")}). What has sold or come in since is not in the count.`;
  frame.log.warn("old-stock-count", frame.place(old[0], taken.countedOn), message);
}
