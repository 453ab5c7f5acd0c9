// A table of dates and their names.
import { dateOfDay } from "../estimation/dates.js";
import type { Frame } from "../inspect/frame.js";
import { has, preferring } from "../inspect/prices/headers.js";
import { holdsDates } from "../inspect/prices/seek.js";
import { dayReader } from "./prices/cells.js";
import { RoleTable } from "./prices/price-list.js";
import { chosenRows } from "./prices/rows.js";

/** Days with one name share their effect. A day with no name is a "Holiday". */
export function readHolidays(frames: readonly Frame[]): { date: string; name: string }[] {
  return frames.flatMap((frame) => {
    frame.takeNamed(["date", "name"]);
    const date = frame.seek("date", (free) =>
      preferring(
        free.filter((column) => holdsDates(frame, column)),
        (column) => has(frame, column, "date"),
      ),
    );
    if (date === undefined) throw frame.lacks("no column has the holidays' dates.");
    const name = frame.seek("name", (free) => {
      const texts = free.filter((column) => frame.kind(column) === "text" && !has(frame, column, "weekday", "day"));
      return preferring(texts, (column) => has(frame, column, "holiday", "name")).slice(0, 1);
    });
    const dayOf = dayReader(new RoleTable(frame), date);
    return Array.from(chosenRows(frame, true)).flatMap((row) =>
      Number.isNaN(dayOf(row))
        ? []
        : { date: dateOfDay(dayOf(row)), name: (name !== undefined && frame.grid.text(row, name)) || "Holiday" },
    );
  });
}
