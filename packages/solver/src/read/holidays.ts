// A table of dates and their names.
import { dateOfDay } from "../estimation/dates.js";
import type { Frame } from "../inspect/frame.js";
import { preferring, RoleTable } from "../inspect/prices/table.js";
import { dayReader } from "./prices/cells.js";
import { chosenRows } from "./prices/rows.js";

/** Days with one name share their effect. A day with no name is a "Holiday". */
export function readHolidays(frames: readonly Frame[]): { date: string; name: string }[] {
  return frames.flatMap((frame) => {
    frame.takeNamed(["date", "name"]);
    const table = new RoleTable(frame);
    const dates = table.free().filter((column) => column.holdsDates);
    const date = table.seek("date", () => preferring(dates, (column) => column.is("date")));
    if (!date) throw frame.lacks("no column has the holidays' dates.");
    const texts = table.freeOf("text").filter((column) => !column.is("weekday", "day"));
    const name = table.seek("name", () => preferring(texts, (column) => column.is("holiday", "name")).slice(0, 1));
    const dayOf = dayReader(date);
    return Array.from(chosenRows(frame, true)).flatMap((row) =>
      Number.isNaN(dayOf(row)) ? [] : { date: dateOfDay(dayOf(row)), name: name?.text(row) || "Holiday" },
    );
  });
}
