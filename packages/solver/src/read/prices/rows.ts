// Which rows of a table count: not those that are hidden, filtered out or totals.
import { quote } from "../../base/text.js";
import { conditionsOf } from "../../inspect/conditions.js";
import type { Frame } from "../../inspect/frame.js";
import { withoutHiddenRows } from "../../inspect/hidden-rows.js";
import type { Column } from "../../inspect/prices/column.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { hasSummaryWord, isSummaryLabel } from "../../inspect/summary-words.js";
import { looseText } from "../../table/words.js";

/** Of a longer table, only the last row may be a total. */
const SEARCHED_ROWS = 20_000;
/** Past this many rows, and in a code, only the commonest words for a total are looked for, as that is much quicker. */
const WORDED_ROWS = 2000;
const CODE = /^[A-Za-z_-]*\d[\w-]*$/;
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
export function withoutTotals(table: RoleTable, rows: Uint32Array): Uint32Array {
  const { frame, taken } = table;
  const amounts = table.columnsOf("cost", "profit", "max", "onHand", "onOrder");
  const labels = [...new Set([...table.columnsOf("name", "by"), table.columns[0]])].filter(
    (column) => !amounts.includes(column),
  );
  const totals = new Set<number>();
  const last = rows.length - 1;
  let start = 0;
  const isSumFrom = (first: number, i: number, column: Column): boolean => {
    let sum = 0;
    for (let above = first; above < i; above++) if (!totals.has(rows[above])) sum += column.rough(rows[above]);
    return sum !== 0 && Math.abs(sum - column.rough(rows[i])) <= 1e-9 * Math.abs(sum);
  };
  /** Of the rows since the last total, or of all rows. */
  const isSum = (i: number, column: Column): boolean =>
    (i === last ? i <= SEARCHED_ROWS : i - start <= WORDED_ROWS) &&
    (isSumFrom(start, i, column) || (start > 0 && (i <= WORDED_ROWS || i === last) && isSumFrom(0, i, column)));
  const isLabel = (text: string, i: number): boolean =>
    (/tota|sum|gesamt/i.test(text) || (i < WORDED_ROWS && !CODE.test(text))) && hasSummaryWord(text);
  for (let i = rows.length > SEARCHED_ROWS ? last : 1; i <= last; i++) {
    const row = rows[i];
    const label = labels.find((column) => isLabel(column.text(row), i))?.text(row);
    if (label === undefined && i < last) continue;
    const isUnnamed = labels.every((column) => column.text(row) === "") && labels.at(0)?.text(rows[i - 1]);
    const sums = amounts.filter((column) => isSum(i, column)).length;
    const isPlain = label !== undefined && isSummaryLabel(label);
    const isSure = sums > 0 ? isPlain || ((label || isUnnamed) && i - start > 1) : isPlain && !taken.cost?.text(row);
    // Three rows that rise in equal steps, as 1, 2 and 3 do, are a sum too.
    const isLadder = i === 2 && amounts.every((column) => column.rough(rows[1]) === 2 * column.rough(rows[0]));
    const isTelling = sums === amounts.length && sums * i >= TELLING_AMOUNTS && !isLadder;
    if (!isSure && !isPlain && !isTelling) continue;
    const place = frame.place(row);
    const sign = label === undefined ? "its amounts are the sums of the rows above" : `it is named ${quote(label)}`;
    const choices = { total: "it is a total, and is left out", item: "it is an item" };
    const message = `this may be a row of totals: ${sign}.`;
    if (!isSure && frame.log.ask({ code: "totals-row", subject: label, place, message, choices }) === "item") continue;
    if (totals.size === 0 && isSure) frame.note("totals", "rows of totals, such as this one, are left out.", place);
    totals.add(row);
    start = i + 1;
  }
  return totals.size === 0 ? rows : rows.filter((row) => !totals.has(row));
}
