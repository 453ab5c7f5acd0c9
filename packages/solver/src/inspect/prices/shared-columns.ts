import type { Settings } from "../../dataset/settings.js";
import { spell } from "../../table/spelling.js";
import { isExactly, type Meaning, means, parseFlag, wordsOf } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import {
  bareHeader,
  currencyOfHeader,
  has,
  headerWords,
  isSupplier,
  measureOf,
  mostCells,
  preferring,
} from "./headers.js";
import { VALUE_ROLES } from "./roles.js";
import { amountOver } from "./spans.js";

export type Test = (column: number) => unknown;

/** Gives a role to the free column that passes a test. Of several, a usual header wins, and one without a unit. */
export function seek(frame: Frame, role: string, test: Test, meaning?: Meaning): number | undefined {
  return frame.seek(role, (free) =>
    preferring(
      free.filter((column) => test(column) && frame.textsIn(column, 1).length > 0),
      (column) => meaning && isExactly(bareHeader(frame, column), meaning),
      (column) => !measureOf(frame, column),
    ),
  );
}

/** The same for a role whose headers are the vocabulary's of that name. */
export function seekUsual(frame: Frame, role: Meaning, test: Test = () => true): number | undefined {
  return seek(frame, role, (column) => has(frame, column, role) && test(column), role);
}

/** A name changes no figure, so the likeliest column will do, and it may have another role too. */
export function seekName(frame: Frame, role: string, candidates: readonly number[]): void {
  if (frame.settings.columns?.[role] === undefined && candidates.length > 0) frame.take(role, candidates[0]);
}

export function seekSupplier(frame: Frame): void {
  const found = frame.columns.filter((column) => !frame.off.has(column) && isSupplier(frame, column));
  seekName(
    frame,
    "supplier",
    preferring(found, (column) => !has(frame, column, "harmless")),
  );
}

export function seekProductName(frame: Frame): void {
  const isName = (column: number): boolean =>
    frame.means(column, "productName") || wordsOf(frame.headers[column]) === "item";
  const found = frame
    .free()
    .filter((column) => frame.kind(column) === "text" && isName(column) && !frame.means(column, "supplier"));
  if (frame.roles.has("by")) seekName(frame, "productName", found);
}

export function holdsDates(frame: Frame, column: number): boolean {
  return frame.kind(column) === "date" || mostCells(frame, column, (text) => /^([3-6]\d{4}|20\d{6})$/.test(text));
}

/** The columns of products' own values, such as their stock and their selling price, and of what is on order. */
export function seekValues(frame: Frame, { limits }: Settings): void {
  const isAmount = (column: number): boolean => frame.kind(column) === "number";
  // "Volume" means many things, so only a limit on space asks for it.
  for (const role of Object.keys(VALUE_ROLES) as (keyof typeof VALUE_ROLES)[])
    if (role !== "unitSpace" || limits?.space !== undefined)
      seekUsual(frame, role, (column) => frame.kind(column) !== "date");
  if (seekUsual(frame, "onOrder", isAmount) !== undefined)
    seekUsual(frame, "due", (column) => frame.kind(column) === "date");
  seekUsual(frame, "countedOn", (column) => frame.roles.has("onHand") && frame.kind(column) === "date");
}

/** "Shipping cost per kg" is not paid once. */
export function isPerUnit(frame: Frame, column: number): boolean {
  const perUnit =
    /\b(unit|each|(per|pro|je|par|por) (?!order|delivery|shipment|drop|start|bestellung|commande|pedido))/;
  return perUnit.test(headerWords(frame, column)) || frame.fullHeader(column).includes("%");
}

/** The columns of a supplier's terms. */
export function seekTerms(frame: Frame): void {
  const holdsAmounts = (column: number): boolean =>
    mostCells(frame, column, (text) => spell(text) ?? amountOver(text) ?? parseFlag(text) === undefined);
  const isMoney = (column: number): unknown =>
    currencyOfHeader(frame, column) ?? mostCells(frame, column, (text) => spell(text)?.currency);
  const isFee = (column: number): boolean => {
    // "Delivery fees per order" is "delivery fee".
    const forms = [
      bareHeader(frame, column),
      bareHeader(frame, column).replace(/s?( per (order|delivery|shipment|drop))?$/, ""),
    ];
    return forms.some((form) => means(form, "fixedCost") || means(form, "setUpCost")) && !isPerUnit(frame, column);
  };
  seekUsual(frame, "freeOver", holdsAmounts);
  seek(
    frame,
    "minOrderValue",
    (column) => has(frame, column, "minOrderValue") || (has(frame, column, "minOrder") && isMoney(column)),
  );
  for (const role of ["leadTime", "review"] as const)
    seekUsual(
      frame,
      role,
      (column) =>
        frame.kind(column) !== "date" &&
        !has(frame, column, "weightSd") &&
        (frame.kind(column) === "number" || !/^delivery days$/.test(bareHeader(frame, column))),
    );
  const isTime = (text: string): boolean =>
    isExactly(text, "nextDay") || (/^\d/.test(text) && (means(text, "inDays") || means(text, "inWeeks")));
  seek(
    frame,
    "leadTime",
    (column) => has(frame, column, "due", "likeFee", "supply") && mostCells(frame, column, isTime),
  );
  seek(frame, "fixedCost", isFee);
}
