// What kind of table a file holds.
import type { FileRole } from "../dataset/settings.js";
import { namesPeriod } from "../table/dates.js";
import { type Meaning, means } from "../table/vocabulary/index.js";
import type { Frame } from "./frame.js";
import { costColumns } from "./prices/cost-column.js";
import { has, isSupplier } from "./prices/headers.js";
import { findTierColumns } from "./prices/tier-columns.js";

const SAMPLED_ROWS = 500;

/** What a table's columns show it to be. Where they fit several roles, the name of its file or sheet decides. */
export function guessRole(frame: Frame): FileRole {
  const { columns } = frame;
  const numbers = columns.filter((column) => frame.kind(column) === "number");
  const dates = columns.filter((column) => frame.kind(column) === "date");
  const some = (among: readonly number[], ...meanings: Meaning[]): boolean =>
    among.some((column) => has(frame, column, ...meanings));
  const isCalled = (...meanings: Meaning[]): boolean => {
    const name =
      frame.table.sheet !== undefined && frame.name.includes(", sheet ")
        ? frame.table.sheet
        : frame.settings.name.replace(/^.*[\\/]|\.\w+$/g, "");
    return meanings.some((meaning) => means(name, meaning));
  };
  const hasTiers = findTierColumns(frame, columns).length > 0;
  const isPriced = hasTiers || costColumns(frame, columns).length > 0;
  const hasSupplier = columns.some((column) => isSupplier(frame, column));
  const isSold = numbers.some(
    (column) => has(frame, column, "unitsSold", "sales") && !has(frame, column, "ordered", "priceWord"),
  );
  const hasQuantity = some(numbers, "ordered");
  const hasStock = some(numbers, "onHand", "stock");
  const periods = dates.filter((column) => !has(frame, column, "validFrom", "validTo", "countedOn", "due"));
  const sample = frame.rows.subarray(0, SAMPLED_ROWS);
  const days = periods.length > 0 ? frame.textsIn(periods[0], SAMPLED_ROWS, sample).length : 0;

  if (!hasTiers && numbers.filter((column) => frame.hasHeader && namesPeriod(frame.headers[column])).length > 2)
    return "history";
  if (dates.length > 0 && numbers.every((column) => has(frame, column, "year"))) {
    const isNamed = some(columns, "holiday") || isCalled("holiday");
    const isListed =
      days === sample.length &&
      columns.length <= 2 &&
      !some(columns, "productCode", "receipt") &&
      !/\d:\d/.test(frame.textsIn(dates[0], 1)[0]);
    return isNamed || isListed ? "holidays" : "history";
  }
  if (isSold && (days > 0 || !isPriced) && !(hasStock && days <= 1)) return "history";
  const isOrdered = some(numbers, "onOrder") && !isPriced && !hasStock;
  const isPurchase =
    some(columns, "purchaseOrder") ||
    isCalled("onOrder", "purchaseOrder") ||
    (some(dates, "due") && !some(columns, "receipt"));
  if (isOrdered || (isPurchase && !hasStock && (hasQuantity || some(numbers, "onOrder")))) return "onOrder";
  if (isCalled("likeStock", "stock") && (hasStock || hasQuantity) && !(isPriced && hasSupplier)) return "stock";
  if (days > 1 && !hasStock && (hasQuantity || !(isPriced && (hasSupplier || !some(periods, "date", "saleDate")))))
    return "history";
  if (isPriced || (some(numbers, "profit", "shelfPrice") && days === 0 && !hasStock && !some(columns, "date")))
    return "prices";
  if (hasStock) return "stock";
  return hasSupplier && !hasQuantity ? "suppliers" : "history";
}
