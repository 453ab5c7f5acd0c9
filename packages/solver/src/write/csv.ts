import { FORMULA } from "../table/formula-guard.js";

export type CsvValue = string | number | boolean | null | undefined;

export function csvCell(value: CsvValue): string {
  if (typeof value !== "string") return value === null || value === undefined ? "" : String(value);
  const text = FORMULA.test(value) ? `'${value}` : value;
  // A spreadsheet in another locale splits at semicolons or tabs.
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * One line of CSV, with its line end. Text stays text in a spreadsheet, and numbers keep every digit.
 *
 * @example
 * ```ts
 * import { csvRow } from "skpmc/report";
 *
 * console.log(csvRow(["=SUM(A1)", 2.5])); // → '=SUM(A1),2.5
 * ```
 */
export function csvRow(values: readonly CsvValue[]): string {
  return `${values.map(csvCell).join(",")}\n`;
}

/**
 * What to start a CSV of these texts with: a byte-order mark if any is not ASCII, which Excel would else misread.
 *
 * @example
 * ```ts
 * import { csvStart } from "skpmc/report";
 *
 * console.log(csvStart(["crème"]).length); // → 1
 * ```
 */
export function csvStart(texts: Iterable<string>): string {
  for (const text of texts) if (/[\u0080-\uffff]/.test(text)) return "\ufeff";
  return "";
}
