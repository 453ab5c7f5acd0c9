import { InputError } from "../../problem/input-error.js";
import { quote } from "../../problem/text.js";
import type { Frame } from "./frame.js";

const TOTAL =
  "(?:(?:grand|sub)[- ]?)?totals?|sum|summe|zwischensumme|gesamt(?:summe|ergebnis)?|totale|totaal|合計|合计";
const TOTAL_LABEL = /* @__PURE__ */ new RegExp(`^(?:${TOTAL}|average|mean)\\s*[:.=]?$`, "i");
const TOTAL_WORD = /* @__PURE__ */ new RegExp(`(?:^|\\s)(?:${TOTAL})(?:$|[\\s:])`, "i");
/** Fewer amounts than this add up to the next one by chance too often. */
const TELLING_AMOUNTS = 4;

export function isTotalLabel(text: string): boolean {
  return TOTAL_LABEL.test(text);
}

export function hasTotalWord(text: string): boolean {
  return TOTAL_WORD.test(text);
}

export function totalsRow(frame: Frame, row: number, column: number, sign: string): InputError {
  return new InputError(
    frame.place(row, column),
    `${sign}, so this looks like a totals row. Delete the row, or name it otherwise if it is data.`,
  );
}

/** Refuses a row that one of these columns calls a total. */
export function refuseTotalLabels(frame: Frame, columns: readonly number[]): void {
  for (const column of columns)
    for (const row of frame.rows) {
      const cell = frame.grid.cell(row, column);
      if (typeof cell === "string" && isTotalLabel(cell)) throw totalsRow(frame, row, column, `found ${quote(cell)}`);
    }
}

/** How many amounts the last value is the sum of; 0 if it is not their sum. */
function amountsSummed(values: Float64Array): number {
  let sum = 0;
  let amounts = 0;
  for (const value of values.subarray(0, -1))
    if (value !== 0 && Number.isFinite(value)) {
      sum += value;
      amounts++;
    }
  return Math.abs(sum - values[values.length - 1]) <= 1e-9 * Math.abs(sum) ? amounts : 0;
}

/**
 * For a last row whose value in `column` is the sum of those above: an error if its label is missing or has a word
 * such as "total", and else a note. `values` has one entry for each of the frame's rows.
 */
export function checkLastRow(frame: Frame, column: number, values: Float64Array, label: number | undefined): void {
  const amounts = amountsSummed(values);
  if (amounts < 2) return;
  const { grid, rows } = frame;
  const last = rows[rows.length - 1];
  const sign = `${values[values.length - 1]} is the sum of the rows above`;
  if (label !== undefined) {
    const text = grid.text(last, label);
    if (hasTotalWord(text) || (text === "" && grid.text(rows[rows.length - 2], label) !== ""))
      throw totalsRow(frame, last, column, sign);
  }
  if (amounts >= TELLING_AMOUNTS)
    frame.notes.push(`${frame.place(last, column)}: ${sign}. If this is a totals row, delete it.`);
}
