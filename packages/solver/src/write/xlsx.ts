// Workbooks, for every part of the program that writes one.
import type { Cell as LibraryCell } from "write-excel-file/universal";
import { InputError } from "../base/input-error.js";
import { counted, quote } from "../base/text.js";

/** Text is always text, never a formula or a number. */
export type Cell =
  | string
  | number
  | undefined
  | { readonly money: number }
  /** A price keeps its further decimals. */
  | { readonly price: number }
  | { readonly share: number }
  /** `YYYY-MM-DD`. */
  | { readonly date: string };

export interface SheetRow {
  readonly cells: readonly Cell[];
  /** A title or a line of prose runs over the columns, and does not widen them. */
  readonly style?: "title" | "prose" | "header" | "total";
}

export interface OutputSheet {
  /** Any text; it is changed as far as a sheet's name needs. */
  readonly name: string;
  readonly rows: readonly SheetRow[];
}

/** Excel's limits. */
const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const LONGEST_TEXT = 32_767;
const LONGEST_NAME = 31;
const MOST_LINES = 27;

/** In characters, and in points. */
const WIDEST_COLUMN = 50;
const LINE_HEIGHT = 15;

const STYLES = {
  title: { fontWeight: "bold", fontSize: 14 },
  prose: {},
  header: { fontWeight: "bold", bottomBorderStyle: "thin" },
  total: { fontWeight: "bold" },
} as const;

/** Without half of a surrogate pair at the end. */
function cut(text: string, length: number): string {
  return text.length > length ? text.slice(0, length).replace(/[\ud800-\udbff]$/, "") : text;
}

/** Excel refuses some characters, an apostrophe at either end, "History", and names that differ only in case. */
function sheetNames(sheets: readonly OutputSheet[]): string[] {
  const taken = new Set(["history"]);
  const trimmed = (text: string, length: number): string =>
    cut(text.replace(/^['\s]+/, ""), length).replace(/['\s]+$/, "");
  return sheets.map(({ name }) => {
    const legal = name
      .slice(0, 1000)
      .replace(/[[\]/\\:*?\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\ufffd\s]+/gu, " ")
      .replace(/_(?=x[0-9a-f]{4}_)/gi, " ");
    for (let copy = 1; ; copy++) {
      const ending = copy === 1 ? "" : ` (${copy})`;
      const candidate = (trimmed(legal, LONGEST_NAME - ending.length) || "Sheet") + ending;
      const folded = candidate.toUpperCase().toLowerCase();
      if (taken.has(folded)) continue;
      taken.add(folded);
      return candidate;
    }
  });
}

function storedText(text: string): string {
  // In a workbook, _x0041_ stands for "A" (ECMA-376, ST_Xstring), and the library does not escape that.
  const escaped = cut(text, LONGEST_TEXT).replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_");
  // The library looks texts up in a plain object, so "constructor" would spoil the file. It drops the added character.
  return escaped in Object.prototype ? `${escaped}\0` : escaped;
}

/** Three decimals, or three digits if it is small: 15.833, and not 15.833333333333334. */
export function tidyAmount(value: number): number {
  return Number(Math.abs(value) < 0.1 ? value.toPrecision(3) : value.toFixed(3));
}

/** Half a cent rounds up, even where a product such as 3 × 0.335 falls just short of it. */
export function toCents(value: number): number {
  return (Math.sign(value) * Math.round(Number((100 * Math.abs(value)).toPrecision(15)))) / 100;
}

function contentOf(cell: NonNullable<Cell>): { value: string | number | Date; format?: string } {
  if (typeof cell === "string") return { value: storedText(cell), format: cell === "" ? undefined : "@" };
  if (typeof cell === "number") return { value: tidyAmount(cell) };
  if ("money" in cell) return { value: toCents(cell.money), format: "#,##0.00" };
  if ("price" in cell) return { value: cell.price, format: "#,##0.00######" };
  if ("share" in cell) return { value: Number(cell.share.toFixed(4)), format: "0.0%" };
  return { value: new Date(cell.date), format: "yyyy-mm-dd" };
}

function widthOf(cell: NonNullable<Cell>): number {
  // Ideographs are twice as wide as letters.
  if (typeof cell === "string")
    return cell.length + (cell.slice(0, WIDEST_COLUMN).match(/[\u2e80-\ud7ff]/g)?.length ?? 0);
  const { value } = contentOf(cell);
  return value instanceof Date ? 10 : String(value).length + (typeof cell === "number" ? 0 : 4);
}

/** LibreOffice does not heighten a row for wrapped text, so the height is set, with room for ragged lines. */
function wrapping(cell: NonNullable<Cell>): { wrap: true; height: number } | undefined {
  if (typeof cell !== "string" || widthOf(cell) <= WIDEST_COLUMN) return undefined;
  return { wrap: true, height: LINE_HEIGHT * Math.min(Math.ceil(widthOf(cell) / (0.9 * WIDEST_COLUMN)), MOST_LINES) };
}

function librarySheet({ name, rows }: OutputSheet): object {
  const widths: number[] = [];
  const isNumeric: boolean[] = [];
  for (const { cells, style } of rows)
    if (style !== "title" && style !== "prose")
      cells.forEach((cell, column) => {
        widths[column] = Math.max(widths[column] ?? 0, cell === undefined ? 0 : widthOf(cell));
        isNumeric[column] ||= cell !== undefined && typeof cell !== "string";
      });
  if (rows.length > MOST_ROWS || widths.length > MOST_COLUMNS)
    throw new InputError(
      `sheet ${quote(name)}`,
      `${counted(rows.length, "row")} of ${counted(widths.length, "column")} do not fit in a workbook; write a CSV.`,
    );
  const data = rows.map(({ cells, style }) =>
    cells.map((cell, column): LibraryCell => {
      if (cell === undefined) return undefined;
      const isRight = (style === "header" || style === "total") && isNumeric[column];
      const layout = isRight ? ({ align: "right" } as const) : !style && wrapping(cell);
      return { ...contentOf(cell), ...(style && STYLES[style]), ...layout };
    }),
  );
  const columns = Array.from(widths, (width = 0) => ({ width: Math.min(width, WIDEST_COLUMN) + 2 }));
  const stickyRowsCount = rows.findIndex(({ style }) => style === "header") + 1;
  return { data, columns, stickyRowsCount, orientation: "landscape" };
}

/**
 * The bytes of an xlsx file. The code that makes them is loaded by the first call.
 *
 * @throws `InputError` if a sheet has more rows or columns than Excel allows.
 *
 * @example
 * ```ts
 * import { writeWorkbook } from "skpmc/tables";
 *
 * const bytes = await writeWorkbook([{ name: "Alder", rows: [{ cells: ["00123", 4, { money: 18 }] }] }]);
 * console.log(bytes.length > 0); // → true
 * ```
 */
export async function writeWorkbook(sheets: readonly OutputSheet[]): Promise<Uint8Array> {
  const { packWorkbook } = await import("./xlsx-library.js");
  const names = sheetNames(sheets);
  return packWorkbook(sheets.map((sheet, i) => ({ ...librarySheet(sheet), sheet: names[i] })));
}
