import { InputError } from "../base/input-error.js";
import type { Note } from "../base/sentence.js";
import { counted, didYouMean, quote } from "../base/text.js";
import { type Items, itemAt, itemCount, itemLabel } from "../model/item-rows.js";
import { PLAN_HEADER } from "../write/plan-csv.js";
import { NumberReaders } from "./cells/numbers.js";
import { looseText, quotedList } from "./cells/words.js";
import { withoutSpan } from "./price-list/spans.js";
import { takeColumns } from "./table/fields.js";
import { Frame } from "./table/frame.js";
import { isKnownHeader } from "./table/headers.js";
import type { Table } from "./table/table.js";
import { hasTotalWord, refuseTotalLabels, totalsRow } from "./table/totals.js";

export interface PlanRead {
  /** In the order of the items. */
  readonly quantities: Float64Array;
  readonly notes: readonly Note[];
}

/** The nearest name is sought among this many, so that an error comes at once. */
const NAMES_COMPARED = 20_000;

function quantityColumn(frame: Frame, name: number | undefined): number {
  const named = frame.meaning("quantity");
  const exact = named.filter((column) => looseText(frame.headers[column]) === "quantity");
  const numeric = frame.columns.filter(
    (column) => column !== name && frame.kind(column) === "number" && !isKnownHeader(frame.headers[column]),
  );
  const choices = [exact, named, numeric].find((found) => found.length > 0);
  if (choices === undefined) throw frame.lacks('no column is the quantity; give it the header "quantity".');
  if (choices.length === 1) return choices[0];
  throw new InputError(
    frame.name,
    `the columns ${frame.list(choices, "and")} could each be the quantity. Give only one the header "quantity".`,
  );
}

/** The items of each name, last first, so that `pop` takes them in order. */
function itemsByName(labels: readonly string[], form: (text: string) => string): Map<string, number[]> {
  const byName = new Map<string, number[]>();
  for (let item = labels.length - 1; item >= 0; item--) {
    const key = form(labels[item]);
    if (!byName.get(key)?.push(item)) byName.set(key, [item]);
  }
  return byName;
}

function unmatched(frame: Frame, row: number, column: number, labels: readonly string[]): InputError {
  const name = frame.grid.text(row, column);
  const fault = (message: string): InputError => new InputError(frame.place(row, column), message);
  if (name === "") return fault("the cell is empty. Name the item, or delete the row.");
  if (labels.some((label) => looseText(label) === looseText(name)))
    return fault(`${quote(name)} has more rows than there are items of that name. Add its quantities up in one row.`);
  if (hasTotalWord(name)) return totalsRow(frame, row, column, `no item is named ${quote(name)}`);
  return fault(`no item is named ${quote(name)}${didYouMean(name, labels.slice(0, NAMES_COMPARED))}`);
}

/** The item of each row. Names as written go first, so that "AB" and "ab" keep their own rows in any order. */
function matchNames(frame: Frame, column: number, labels: readonly string[], items: Items): Int32Array {
  const names = frame.grid.textsOf(frame.rows, column);
  const matches = new Int32Array(names.length).map((_, i) => (names[i] === labels[i] ? i : -1));
  if (!matches.includes(-1)) return matches;
  matches.fill(-1);
  const matched = new Uint8Array(labels.length);
  // A spreadsheet drops the zeros of a code such as 00123 when it saves a plan again.
  for (const form of [String, looseText, (text: string): string => text.replace(/^0+(?=\d+$)/, "")]) {
    const byName = itemsByName(labels, form);
    for (const [i, name] of names.entries()) {
      const same = matches[i] < 0 ? byName.get(form(name)) : undefined;
      while (same?.length && matches[i] < 0) {
        const item = same.pop() as number;
        if (!matched[item]) matches[i] = item;
        matched[item] = 1;
      }
    }
    if (!matches.includes(-1)) return matches;
  }
  // An item with price breaks may have a row for each tier, as in its price list.
  const tiered = new Map(
    labels.flatMap((label, item) => (itemAt(items, item).terms?.priceBreaks.length ? [[looseText(label), item]] : [])),
  );
  for (const [i, name] of names.entries())
    if (matches[i] < 0) matches[i] = tiered.get(looseText(withoutSpan(name))) ?? -1;
  if (!matches.includes(-1)) return matches;
  throw unmatched(frame, frame.rows[matches.indexOf(-1)], column, labels);
}

function matchPositions(frame: Frame, count: number): Int32Array {
  refuseTotalLabels(frame, [frame.columns[0]]);
  if (frame.rows.length !== count)
    throw new InputError(
      frame.name,
      `found ${counted(frame.rows.length, "row")} for ${counted(count, "item")}. ` +
        'With no names to match, it must have a row for each item, in order; or add a column "item".',
    );
  frame.note("rows are matched to the items by position, as there are no names to match.");
  return new Int32Array(count).map((_, i) => i);
}

/** Reads a plan that `planToCsv` wrote or a person typed. An item with no row, or an empty cell, gets 0 and a note. */
export function readPlan(table: Table, items: Items): PlanRead {
  const frame = new Frame(table, []);
  const labels = Array.from({ length: itemCount(items) }, (_, item) => itemLabel(items, item));
  const name =
    takeColumns(frame, ["name"], {}, []).name ?? frame.columns.find((column) => frame.kind(column) === "text");
  const column = quantityColumn(frame, name);
  const named = labels.some((label, item) => label !== String(item + 1));
  const byName = name !== undefined && name !== column && (named || frame.kind(name) === "number");
  const matches = byName ? matchNames(frame, name, labels, items) : matchPositions(frame, labels.length);
  // Our own plans have decimal points, whatever the user's other files have.
  const isOurs = table.separator === "," && frame.headers.join().replace(/,fee$/, "") === PLAN_HEADER.join();
  const read = new NumberReaders(frame, isOurs ? "." : table.decimal).column(column, { remedy: "Write 0 for none." });
  const given = new Float64Array(labels.length).fill(Number.NaN);
  for (const [i, row] of frame.rows.entries()) {
    const quantity = read(row);
    if (!Number.isNaN(quantity)) given[matches[i]] = (given[matches[i]] || 0) + quantity;
  }
  const leftOut = labels.filter((_, item) => Number.isNaN(given[item]));
  if (leftOut.length > 0) frame.note(`there is no quantity for ${quotedList(leftOut, "and")}, so it is taken as 0.`);
  return { quantities: given.map((quantity) => quantity || 0), notes: frame.notes };
}
