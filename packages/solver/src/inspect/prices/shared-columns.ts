// The columns that several kinds of table may have.

import type { Settings } from "../../dataset/settings.js";
import { spell } from "../../table/spelling.js";
import { isExactly, means, parseFlag, wordsOf } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { bareHeader, currencyOfHeader, has, headerWords, isSupplier, preferring } from "./headers.js";
import { VALUE_ROLES } from "./roles.js";
import {
  both,
  cells,
  either,
  freeWith,
  headed,
  isDate,
  isNumber,
  isText,
  not,
  seek,
  seekName,
  seekUsual,
  type Test,
} from "./seek.js";
import { amountOver } from "./spans.js";

export function seekSupplier(frame: Frame): void {
  const found = frame.columns.filter((column) => !frame.off.has(column) && isSupplier(frame, column));
  const named = preferring(found, (column) => !has(frame, column, "harmless"));
  seekName(frame, "supplier", named);
}

export function seekProductName(frame: Frame): void {
  const isName: Test = ({ headers }, column) =>
    (frame.means(column, "productName") || wordsOf(headers[column]) === "item") && !frame.means(column, "supplier");
  if (frame.roles.has("by")) seekName(frame, "productName", freeWith(frame, isText, isName));
}

/** The columns of products' own values, such as their stock and their selling price, and of what is on order. */
export function seekValues(frame: Frame, { limits }: Settings): void {
  // "Volume" means many things, so only a limit on space asks for it.
  for (const role of Object.keys(VALUE_ROLES) as (keyof typeof VALUE_ROLES)[])
    if (role !== "unitSpace" || limits?.space !== undefined) seekUsual(frame, role, not(isDate));
  if (seekUsual(frame, "onOrder", isNumber) !== undefined) seekUsual(frame, "due", isDate);
  if (frame.roles.has("onHand")) seekUsual(frame, "countedOn", isDate);
}

/** "Shipping cost per kg" is not paid once. */
export function isPerUnit(frame: Frame, column: number): boolean {
  const perUnit =
    /\b(unit|each|(per|pro|je|par|por) (?!order|delivery|shipment|drop|start|bestellung|commande|pedido))/;
  return perUnit.test(headerWords(frame, column)) || frame.fullHeader(column).includes("%");
}

/** "Delivery fees per order" is "delivery fee". */
function isFee(frame: Frame, column: number): boolean {
  const header = bareHeader(frame, column);
  const forms = [header, header.replace(/s?( per (order|delivery|shipment|drop))?$/, "")];
  return forms.some((form) => means(form, "fixedCost") || means(form, "setUpCost"));
}

function isTime(text: string): boolean {
  return isExactly(text, "nextDay") || (/^\d/.test(text) && (means(text, "inDays") || means(text, "inWeeks")));
}

/** The columns of a supplier's terms. */
export function seekTerms(frame: Frame): void {
  const holdsAmounts = cells((text) => spell(text) ?? amountOver(text) ?? parseFlag(text) === undefined);
  const holdsMoney = cells((text) => spell(text)?.currency);
  const namesWeekdays: Test = (_, column) => !isNumber(frame, column) && bareHeader(frame, column) === "delivery days";
  seekUsual(frame, "freeOver", holdsAmounts);
  seek(
    frame,
    "minOrderValue",
    either(headed("minOrderValue"), both(headed("minOrder"), either(currencyOfHeader, holdsMoney))),
  );
  for (const role of ["leadTime", "review"] as const)
    seekUsual(frame, role, not(isDate), not(headed("weightSd")), not(namesWeekdays));
  seek(frame, "leadTime", headed("due", "likeFee", "supply"), cells(isTime));
  seek(frame, "fixedCost", isFee, not(isPerUnit));
}
