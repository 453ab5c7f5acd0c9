// What is done to the table by hand, as data, so that it can be done again when its file is read in another way.
import { type CellEdit, withEdits } from "./cells.js";
import { type Sheet, withoutRow, withRows } from "./sheet.js";

export type HandEdit =
  | { readonly type: "cells"; readonly edits: readonly CellEdit[] }
  | { readonly type: "remove"; readonly row: number }
  | { readonly type: "add" };

export function applied(sheet: Sheet, edit: HandEdit): Sheet {
  if (edit.type === "cells") return withEdits(sheet, edit.edits);
  return edit.type === "add" ? withRows(sheet, sheet.cost.length + 1) : withoutRow(sheet, edit.row);
}

function soleCell(edit: HandEdit | undefined): string | undefined {
  return edit?.type === "cells" && edit.edits.length === 1 ? `${edit.edits[0].row} ${edit.edits[0].column}` : undefined;
}

/** Of the keys typed into one cell, only the last text counts. */
export function logged(log: readonly HandEdit[], edit: HandEdit): HandEdit[] {
  const isRetyped = soleCell(edit) !== undefined && soleCell(edit) === soleCell(log.at(-1));
  return [...(isRetyped ? log.slice(0, -1) : log), edit];
}
