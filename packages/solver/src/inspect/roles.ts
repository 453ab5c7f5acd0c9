// What kind of table a file holds.
import type { FileRole } from "../dataset/settings.js";
import { namesPeriod } from "../table/dates.js";
import { type Meaning, means } from "../table/vocabulary/index.js";
import type { Frame } from "./frame.js";
import type { Column } from "./prices/column.js";
import { costColumns } from "./prices/cost-column.js";
import { RoleTable } from "./prices/table.js";
import { findTierColumns } from "./prices/tiers.js";

const SAMPLED_ROWS = 500;

/** What a table's columns show it to be. Where they fit several roles, the name of its file or sheet decides. */
export function guessRole(frame: Frame): FileRole {
  const table = new RoleTable(frame);
  const { columns } = table;
  const numbers = columns.filter(({ kind }) => kind === "number");
  const dates = columns.filter(({ kind }) => kind === "date");
  const some = (among: readonly Column[], ...meanings: Meaning[]): boolean =>
    among.some((column) => column.is(...meanings));
  const name =
    (frame.name.includes(", sheet ") && frame.table.sheet) || frame.settings.name.replace(/^.*[\\/]|\.\w+$/g, "");
  const isCalled = (...meanings: Meaning[]): boolean => meanings.some((meaning) => means(name, meaning));
  const hasTiers = findTierColumns(columns).length > 0;
  const isPriced = hasTiers || costColumns(table, columns).length > 0;
  const hasSupplier = columns.some((column) => column.isSupplier);
  const isSold = numbers.some((column) => column.is("unitsSold", "sales") && !column.is("ordered", "priceWord"));
  const hasQuantity = some(numbers, "ordered");
  const hasStock = some(numbers, "onHand", "stock");
  const periods = dates.filter((column) => !column.is("validFrom", "validTo", "countedOn", "due"));
  const sample = frame.rows.subarray(0, SAMPLED_ROWS);
  const days = periods.at(0)?.texts(SAMPLED_ROWS, sample).length ?? 0;

  if (!hasTiers && numbers.filter(({ header }) => frame.hasHeader && namesPeriod(header)).length > 2) return "history";
  if (dates.length > 0 && numbers.every((column) => column.is("year"))) {
    const isNamed = some(columns, "holiday") || isCalled("holiday");
    const isListed =
      days === sample.length &&
      columns.length <= 2 &&
      !some(columns, "productCode", "receipt") &&
      !/\d:\d/.test(dates[0].texts(1)[0]);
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
