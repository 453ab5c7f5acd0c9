import { counted, listed, printable, quote } from "@skpmc/solver/report";
import {
  type Diagnostic,
  diagnosticText,
  type FileRole,
  type Inspection,
  isBlocking,
  type TablePreview,
} from "@skpmc/solver/tables";
import { questionLines } from "../input/messages.js";
import { nameCell, page, table, wrap } from "../terminal/layout.js";

const ROLES: Readonly<Record<FileRole, string>> = {
  prices: "a price list",
  history: "a history of sales",
  stock: "stock counts",
  onOrder: "open orders",
  suppliers: "suppliers' terms",
  holidays: "holidays",
};
const MOST_COLUMNS = 24;
const SHOWN_ROWS = 3;
const MOST_DIAGNOSTICS = 30;

/** A line for each column, because a wide table would not fit a terminal. */
function tableLines({ file, role, sheet, headers, rows, taken, ignored, from, to }: TablePreview): string[] {
  const roleOf = (header: string): string =>
    Object.keys(taken).find((key) => taken[key] === header) ?? (ignored.includes(header) ? "(ignored)" : "(read)");
  const lines = headers
    .slice(0, MOST_COLUMNS)
    .map((header, column) =>
      [header, roleOf(header), ...rows.slice(0, SHOWN_ROWS).map((row) => row[column])].map(nameCell),
    );
  const place = `${printable(file)}${sheet === undefined ? "" : `, sheet ${quote(sheet)}`}`;
  return [
    `${place}: ${ROLES[role]}${from === undefined ? "" : `, ${from} to ${to}`}`,
    ...table("l".repeat(2 + SHOWN_ROWS), [
      ["column", "read as", "first rows"],
      ...lines,
      headers.length > MOST_COLUMNS ? ["…"] : [],
    ]).filter(Boolean),
  ];
}

function someOf(diagnostics: readonly Diagnostic[], linesOf: (diagnostic: Diagnostic) => string[]): string[] {
  const lines = diagnostics.slice(0, MOST_DIAGNOSTICS).flatMap(linesOf).map(printable);
  return diagnostics.length > MOST_DIAGNOSTICS
    ? [...lines, `And ${diagnostics.length - MOST_DIAGNOSTICS} more.`]
    : lines;
}

export function inspectionReport({ tables, diagnostics, dataset }: Inspection): string {
  const { by = [], products } = dataset ?? {};
  const open = diagnostics.filter(isBlocking);
  const remarks = diagnostics.filter((one) => !isBlocking(one));
  const keys = by.length > 0 ? `, by ${listed(by.map(quote), "and")}` : "";
  return page(
    ...tables.map(tableLines),
    products === undefined ? [] : [`${counted(products.length, "product")}${keys}.`],
    someOf(remarks, (remark) => wrap(diagnosticText(remark), "  ")),
    open.length === 0 ? ["There are no questions."] : ["To settle before a plan:", ...someOf(open, questionLines)],
  );
}
