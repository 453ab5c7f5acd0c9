import { counted } from "../base/text.js";
import type { Frame } from "./frame.js";

/** A filter may be a choice of rows, or only a way to look at them, so rows that a workbook hides are a question. */
export function withoutHiddenRows(frame: Frame, rows: Uint32Array): Uint32Array {
  const isHidden = (row: number): boolean => Boolean(frame.table.hiddenRows?.has(frame.grid.fileRow(row)));
  const hidden = frame.table.hiddenRows ? rows.filter(isHidden) : [];
  if (hidden.length === 0 || hidden.length === rows.length) return rows;
  const answer = frame.log.ask({
    code: "hidden-rows",
    subject: frame.settings.role,
    place: frame.place(hidden[0]),
    message: `this row is hidden, by a filter or by hand (${counted(hidden.length, "row")} in all).`,
    choices: { skip: "only the rows that are shown count", read: "the hidden rows count too" },
  });
  return answer === "read" ? rows : rows.filter((row) => !isHidden(row));
}
