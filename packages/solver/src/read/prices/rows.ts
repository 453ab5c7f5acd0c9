// Which rows of a table count: not those that are hidden, filtered out or totals.

import { quote } from "../../base/text.js";
import { conditionsOf } from "../../inspect/conditions.js";
import type { Frame } from "../../inspect/frame.js";
import { withoutHiddenRows } from "../../inspect/hidden-rows.js";
import { columnsOf, roughly } from "../../inspect/prices/sample.js";
import { hasSummaryWord, isSummaryLabel } from "../../inspect/summary-words.js";
import { looseText } from "../../table/words.js";

/** Of a longer table, only the last row may be a total. */
const SEARCHED_ROWS = 20_000;
/** Past this many rows, only the commonest words for a total are looked for, as that is much quicker. */
const WORDED_ROWS = 2000;
/** Fewer amounts than this add up to the next one by chance too often. */
const TELLING_AMOUNTS = 4;

/** The rows that meet the user's conditions. One for all files may name a column that only the history has. */
export function chosenRows(frame: Frame, mayLackColumns: boolean): Uint32Array {
  let { rows } = frame;
  for (const [header, values] of conditionsOf(frame.settings.where)) {
    const column = mayLackColumns ? frame.find(header) : frame.require(header, "the condition");
    if (column === undefined) continue;
    const allowed = new Set(values.map(looseText));
    rows = rows.filter((row) => allowed.has(looseText(frame.grid.text(row, column))));
    if (rows.length === 0) throw frame.lacks(`no row has ${quote(values[0])} in the column ${quote(header)}.`);
  }
  return withoutHiddenRows(frame, rows);
}

/** Leaves out the rows whose label and sums show them to be totals, and asks where only one of the two does. */
export function withoutTotals(frame: Frame, rows: Uint32Array): Uint32Array {
  const amounts = columnsOf(frame, "cost", "profit", "max", "onHand", "onOrder");
  const labels = [...new Set([...columnsOf(frame, "name", "by"), frame.columns[0]])].filter(
    (column) => !amounts.includes(column),
  );
  const totals = new Set<number>();
  let start = 0;
  const isSum = (i: number, column: number): boolean =>
    i <= SEARCHED_ROWS &&
    (i <= WORDED_ROWS || i === rows.length - 1 ? [start, 0] : i - start <= WORDED_ROWS ? [start] : []).some((first) => {
      const above = Array.from(rows.subarray(first, i), (row) => (totals.has(row) ? 0 : roughly(frame, row, column)));
      const sum = above.reduce((total, value) => total + value, 0);
      return sum !== 0 && Math.abs(sum - roughly(frame, rows[i], column)) <= 1e-9 * Math.abs(sum);
    });
  for (let i = rows.length > SEARCHED_ROWS ? rows.length - 1 : 1; i < rows.length; i++) {
    const texts = labels.map((column) => frame.grid.text(rows[i], column));
    const label = texts.find((text) => (i < WORDED_ROWS || /tota|sum|gesamt/i.test(text)) && hasSummaryWord(text));
    if (label === undefined && i < rows.length - 1) continue;
    const isUnnamed =
      texts.length > 0 && texts.every((text) => text === "") && frame.grid.text(rows[i - 1], labels[0]) !== "";
    const sums = amounts.filter((column) => isSum(i, column)).length;
    const isPlain = label !== undefined && isSummaryLabel(label);
    const isUnpriced = columnsOf(frame, "cost").some((column) => frame.grid.cell(rows[i], column) === "");
    const isSure =
      sums > 0
        ? isPlain || ((label !== undefined || isUnnamed) && i - start > 1)
        : isPlain && (isUnpriced || !frame.roles.has("cost"));
    // Three rows that rise in equal steps, as 1, 2 and 3 do, are a sum too.
    const isLadder =
      i === 2 && amounts.every((one) => roughly(frame, rows[1], one) === 2 * roughly(frame, rows[0], one));
    const isTelling = sums === amounts.length && sums * i >= TELLING_AMOUNTS && !isLadder;
    if (!isSure && !isPlain && !isTelling) continue;
    const place = frame.place(rows[i]);
    const sign = label === undefined ? "its amounts are the sums of the rows above" : `it is named ${quote(label)}`;
    const choices = { total: "it is a total, and is left out", item: "it is an item" };
    const message = `this may be a row of totals: ${sign}.`;
    if (!isSure && frame.log.ask({ code: "totals-row", subject: label, place, message, choices }) === "item") continue;
    if (totals.size === 0 && isSure) frame.note("totals", "rows of totals, such as this one, are left out.", place);
    totals.add(rows[i]);
    start = i + 1;
  }
  return totals.size === 0 ? rows : rows.filter((row) => !totals.has(row));
}
