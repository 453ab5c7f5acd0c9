// The columns that show a period to have sold out, so that its demand was at least its sales.

import { isMostly } from "../../../inspect/sample.js";
import { certainValue, spell } from "../../../table/spelling.js";
import { means, parseFlag } from "../../../table/vocabulary/index.js";
import { isMissingMark } from "../../../table/words.js";
import type { Column, Columns } from "./columns.js";

/** The surest first. */
const SOLD_OUT_ROLES = ["soldOut", "inStock", "closingStock", "openingStock"] as const;
export type SoldOutRole = (typeof SOLD_OUT_ROLES)[number];

export interface SoldOutColumn {
  readonly role: SoldOutRole;
  readonly column: number;
}

function numberIn(text: string): number | undefined {
  const spelling = spell(text);
  return spelling && (certainValue(spelling) ?? spelling["."]);
}

/** What a cell of any but an opening stock says; undefined if it cannot be understood. */
export function saysSoldOut(role: SoldOutRole, text: string): boolean | undefined {
  if (text === "" || isMissingMark(text)) return false;
  if (means(text, "soldOut") || means(text, "inStock")) return means(text, "soldOut") && !/^n(ot?|icht) /i.test(text);
  if (/^(ok|out)$/i.test(text)) return text.length === 3;
  const [number, flag] = [numberIn(text), parseFlag(text)];
  // A time says when it sold out, and a number for how long.
  if (role === "soldOut") return flag ?? (number === undefined ? /^\d\d?:\d\d/.test(text) || undefined : number > 0);
  return number !== undefined ? number <= 0 : role === "inStock" && flag === false;
}

/** A header that only mentions stock may be that of deliveries, which are 0 on most days. */
function isSomeStock(column: Column): boolean {
  const isNamed = column.means("anyStock") && !column.means("movement", "openingStock", "productCode", "planned");
  return isNamed && column.mostly((text) => numberIn(text) !== 0, 0.5);
}

/** Whether the sales never pass a column, and at times reach it, as they do what there was to sell. */
function isCeiling(column: Column): boolean {
  const demand = column.table.at(column.frame.roles.get("demand"));
  if (!demand || column.kind !== "number" || !column.means("inStock", "closingStock", "received")) return false;
  const sold = demand.amounts();
  const gaps = column.amounts().map((stock, i) => stock - (sold[i] || Number.NaN));
  return !gaps.some((gap) => gap < 0) && gaps.some((gap) => gap > 0) && isMostly(gaps, (gap) => gap === 0, 0.05);
}

function fits(role: SoldOutRole, column: Column): boolean {
  const { frame, index, kind, header } = column;
  if (isCeiling(column)) return role === "openingStock";
  const words = role === "soldOut" && kind === "text" ? frame.textsIn(index, 4) : [];
  if (words.length < 4 && words.some((text) => means(text, "soldOut"))) return true;
  const isHeaded = column.means(role) || (role === "closingStock" && isSomeStock(column));
  if (!isHeaded || column.means("money", "figure")) return false;
  if (role === "soldOut") return kind !== "date";
  // A balance with cents is money.
  if (/balance|saldo/i.test(header) && column.mostly((text) => /\d[.,]\d\d$/.test(text))) return false;
  return kind === "number" || (role === "inStock" && column.mostly(Boolean));
}

export function findSoldOut(columns: Columns): SoldOutColumn | undefined {
  const { roles, settings } = columns.frame;
  const named = SOLD_OUT_ROLES.find((role) => roles.has(role));
  if (!named && settings.columns?.soldOut === null) return undefined;
  for (const role of named ? [named] : SOLD_OUT_ROLES) {
    const found = columns.seekFirst(role, (column) => fits(role, column));
    if (found) return { role, column: found.index };
  }
  return undefined;
}
