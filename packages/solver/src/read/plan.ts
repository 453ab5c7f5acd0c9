// A plan's quantities, from a table that was written by `writePlan` or typed by a person.

import { groupsOf } from "../base/groups.js";
import { InputError } from "../base/input-error.js";
import { counted, didYouMean, quote } from "../base/text.js";
import { type Diagnostic, errorOf, Log } from "../dataset/diagnostic.js";
import type { Settings } from "../dataset/settings.js";
import { type InputFile, openFiles } from "../inspect/files.js";
import type { Frame } from "../inspect/frame.js";
import { isKnownHeader } from "../inspect/header-row.js";
import { NumberReaders } from "../inspect/numbers.js";
import type { Column } from "../inspect/prices/column.js";
import { nameColumns } from "../inspect/prices/rules.js";
import { withoutSpan } from "../inspect/prices/spans.js";
import { preferring, RoleTable } from "../inspect/prices/table.js";
import { hasSummaryWord } from "../inspect/summary-words.js";
import { type Items, itemAt, itemCount, itemLabel } from "../model/item-rows.js";
import { PLAN_HEADER } from "../table/plan-header.js";
import { looseText, quotedList } from "../table/words.js";

/** The nearest name is sought among this many, so that an error comes at once. */
const NAMES_COMPARED = 20_000;

function quantityColumn({ frame, columns }: RoleTable, name: Column | undefined): Column {
  const isOther = (column: Column): boolean =>
    column === name || isKnownHeader(column.header) || column.is("load", "weight", "max");
  const found = preferring(
    columns.filter((column) => column.is("planQuantity") || (column.kind === "number" && !isOther(column))),
    (column) => column.is("planQuantity"),
    ({ header }) => looseText(header) === "quantity",
  );
  if (found.length === 0) throw frame.lacks('no column is the quantity; give it the header "quantity".');
  if (found.length === 1) return found[0];
  const headers = found.map(({ header }) => header);
  const message = `the columns ${quotedList(headers, "and")} could each be the quantity. Give only one the header "quantity".`;
  throw new InputError(frame.name, message);
}

function unmatched(column: Column, row: number, labels: readonly string[]): InputError {
  const name = column.frame.grid.text(row, column.index);
  const fault = (message: string): InputError => new InputError(column.place(row), message);
  if (name === "") return fault("the cell is empty. Name the item, or delete the row.");
  if (labels.some((label) => looseText(label) === looseText(name)))
    return fault(`${quote(name)} has more rows than there are items of that name. Add its quantities up in one row.`);
  if (hasSummaryWord(name))
    return fault(`no item is named ${quote(name)}, so this looks like a totals row. Delete it.`);
  return fault(`no item is named ${quote(name)}${didYouMean(name, labels.slice(0, NAMES_COMPARED))}`);
}

/** The item of each row. Names as written go first, so that "AB" and "ab" keep their own rows in any order. */
function matchNames(column: Column, labels: readonly string[], items: Items): Int32Array {
  const { grid, rows } = column.frame;
  const names = grid.textsOf(rows, column.index);
  const matches = new Int32Array(names.length).map((_, i) => (names[i] === labels[i] ? i : -1));
  if (!matches.includes(-1)) return matches;
  matches.fill(-1);
  const matched = new Uint8Array(labels.length);
  // A spreadsheet drops the zeros of a code such as 00123 when it saves a plan again.
  for (const form of [String, looseText, (text: string): string => text.replace(/^0+(?=\d+$)/, "")]) {
    const byName = groupsOf(labels.map(form));
    // Last first, so that `pop` takes them in order.
    for (const same of byName.values()) same.reverse();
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
  throw unmatched(column, rows[matches.indexOf(-1)], labels);
}

function matchPositions(frame: Frame, count: number): Int32Array {
  const remedy = 'With no names to match, it must have a row for each item, in order; or add a column "item".';
  const found = `found ${counted(frame.rows.length, "row")} for ${counted(count, "item")}`;
  if (frame.rows.length !== count) throw new InputError(frame.name, `${found}. ${remedy}`);
  frame.note("plan-by-position", "rows are matched to the items by position, as there are no names to match.");
  return new Int32Array(count).map((_, i) => i);
}

function quantitiesIn(frame: Frame, items: Items): Float64Array {
  const labels = Array.from({ length: itemCount(items) }, (_, item) => itemLabel(items, item));
  const table = new RoleTable(frame);
  const name = nameColumns(table.columns).at(0) ?? table.freeOf("text").at(0);
  const column = quantityColumn(table, name);
  const named = labels.some((label, item) => label !== String(item + 1));
  const byName = name && name !== column && (named || name.kind === "number");
  const matches = byName ? matchNames(name, labels, items) : matchPositions(frame, labels.length);
  // Our own plans have decimal points, whatever the user's other files have.
  const isOurs = frame.table.separator === "," && frame.headers.join().replace(/,fee$/, "") === PLAN_HEADER.join();
  const read = new NumberReaders(frame, isOurs ? "." : undefined).column(column.index, { remedy: "Write 0 for none." });
  const given = new Float64Array(labels.length).fill(Number.NaN);
  for (const [i, quantity] of read.all(frame.rows).entries())
    if (!Number.isNaN(quantity)) given[matches[i]] = (given[matches[i]] || 0) + quantity;
  const leftOut = labels.filter((_, item) => Number.isNaN(given[item]));
  if (leftOut.length > 0)
    frame.note("plan-lacks-items", `there is no quantity for ${quotedList(leftOut, "and")}, so it is taken as 0.`);
  return given.map((quantity) => quantity || 0);
}

/**
 * Reads a plan: a quantity for each of `items`, in their order. An item with no row, or an empty cell, gets 0 and a
 * note. Of `settings.files`, the entries with this file's name, or with neither a name nor a role, apply.
 *
 * @throws {InputError} if a row matches no item, or no column is plainly the quantity.
 * @example
 * ```ts
 * import { readQuantities } from "skpmc/tables";
 *
 * const items = [{ name: "mill", cost: 2 }, { name: "depot", cost: 3 }];
 * console.log(readQuantities({ name: "plan.csv", data: "item,quantity\nDepot,5" }, items).quantities[1]); // → 5
 * ```
 */
export function readQuantities(
  file: InputFile,
  items: Items,
  settings: Settings = {},
): { quantities: Float64Array; diagnostics: readonly Diagnostic[] } {
  const log = new Log(settings.answers);
  const own = settings.files?.filter(({ name, role }) => name === file.name || (name ?? role) === undefined);
  const files = own?.map(({ sheet, encoding, decimal }) => ({ sheet, encoding, decimal }));
  const [frame] = openFiles([{ ...file, role: "prices" }], { files }, log);
  if (!frame) throw errorOf(log.diagnostics);
  return { quantities: quantitiesIn(frame, items), diagnostics: log.diagnostics };
}
