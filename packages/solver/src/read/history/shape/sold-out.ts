// The columns that show a period to have sold out, so that its demand was at least its sales.
import type { Frame } from "../../../inspect/frame.js";
import { isMostly, mostCells, roughAmount, sampleRows } from "../../../inspect/sample.js";
import { certainValue, spell } from "../../../table/spelling.js";
import { means, parseFlag } from "../../../table/vocabulary/index.js";
import { isMissingMark } from "../../../table/words.js";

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
function isSomeStock(frame: Frame, column: number): boolean {
  const isOther = (["movement", "openingStock", "productCode", "planned"] as const).some((one) =>
    frame.means(column, one),
  );
  return frame.means(column, "anyStock") && !isOther && mostCells(frame, column, (text) => numberIn(text) !== 0, 0.5);
}

/** Whether the sales never pass a column, and at times reach it, as they do what there was to sell. */
function isCeiling(frame: Frame, column: number): boolean {
  const demand = frame.roles.get("demand");
  const isSupply = (["inStock", "closingStock", "received"] as const).some((meaning) => frame.means(column, meaning));
  if (demand === undefined || !isSupply || frame.kind(column) !== "number") return false;
  const gaps = Array.from(
    sampleRows(frame),
    (row) => roughAmount(frame, row, column) - (roughAmount(frame, row, demand) || Number.NaN),
  );
  return !gaps.some((gap) => gap < 0) && gaps.some((gap) => gap > 0) && isMostly(gaps, (gap) => gap === 0, 0.05);
}

export function findSoldOut(frame: Frame): SoldOutColumn | undefined {
  const fits = (role: SoldOutRole, column: number): boolean => {
    if (isCeiling(frame, column)) return role === "openingStock";
    const hasWords = role === "soldOut" && frame.kind(column) === "text" && frame.textsIn(column, 4).length < 4;
    if (hasWords && frame.textsIn(column, 4).some((text) => means(text, "soldOut"))) return true;
    const isHeaded = frame.means(column, role) || (role === "closingStock" && isSomeStock(frame, column));
    if (!isHeaded || frame.means(column, "money") || frame.means(column, "figure")) return false;
    if (role === "soldOut") return frame.kind(column) !== "date";
    // A balance with cents is money.
    if (mostCells(frame, column, (text) => /\d[.,]\d\d$/.test(text)) && /balance|saldo/i.test(frame.headers[column]))
      return false;
    return frame.kind(column) === "number" || mostCells(frame, column, (text) => role === "inStock" && text);
  };
  const named = SOLD_OUT_ROLES.find((role) => frame.roles.has(role));
  if (!named && frame.settings.columns?.soldOut === null) return undefined;
  for (const role of named ? [named] : SOLD_OUT_ROLES) {
    const column = frame.seek(role, (free) => free.filter((other) => fits(role, other)).slice(0, 1));
    if (column !== undefined) return { role, column };
  }
  return undefined;
}
