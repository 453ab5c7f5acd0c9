// Which of a product's rows can be bought today.

import { counted, quote } from "../../base/text.js";
import type { Log } from "../../dataset/diagnostic.js";
import { dateOfDay } from "../../estimation/dates.js";
import { markInName } from "../../inspect/prices/availability-columns.js";
import { has } from "../../inspect/prices/headers.js";
import { columnsOf, groupsOf } from "../../inspect/prices/sample.js";
import { offerKeys } from "../../inspect/prices/tier-rows.js";
import { means, parseFlag } from "../../table/vocabulary/index.js";
import { dayReader } from "./cells.js";
import type { PriceList } from "./price-list.js";

/** `isFinal` is false for what may be only a list that is out of date, or be about the buyer's own stock. */
interface Obstacle {
  readonly column: number;
  readonly isFinal: boolean;
}

/** Gives the rows of a product that count; none if nothing can be bought. Undefined if the list does not say. */
export function availabilityOf(
  list: PriceList,
): ((rows: Uint32Array, code: string, log: Log) => Uint32Array) | undefined {
  const { frame, taken, around } = list;
  const { grid } = frame;
  const { today } = around;
  const flags = [...frame.roles].filter(([role]) => /^(in)?active\b/.test(role));
  const { validFrom, validTo } = taken;
  if (flags.length === 0 && (validFrom ?? validTo) === undefined) return undefined;
  const start = validFrom === undefined ? undefined : dayReader(list, validFrom);
  const end = validTo === undefined ? undefined : dayReader(list, validTo, (a, b) => a < today === b < today);
  // The date of a quote only says which is the newest.
  const latest = validFrom !== undefined && has(frame, validFrom, "priceDate") ? Infinity : today;
  const keysOf = offerKeys(frame);

  const obstacleOf = (row: number): Obstacle | undefined => {
    for (const [role, column] of flags) {
      const text = role === "inactive name" ? (markInName(grid.text(row, column)) ?? "") : grid.text(row, column);
      const isFlagged = text !== "" && parseFlag(text) === role.startsWith("in");
      const word = isFlagged ? frame.headers[column] : text;
      const isOut = means(word, "unavailable") || means(word, "soldOut") || (isFlagged && means(word, "inStock"));
      if (isFlagged || isOut || means(word, "inactive")) return { column, isFinal: !isOut };
    }
    if (end && end(row) < today) return { column: validTo as number, isFinal: false };
    return start && start(row) > latest ? { column: validFrom as number, isFinal: false } : undefined;
  };
  /** Of the rows for one offer and quantity, those that came into force last. */
  const newest = (rows: Uint32Array): Uint32Array => {
    const dated = start ?? end;
    if (!dated || rows.length < 2) return rows;
    const tierOf = (row: number): string[] =>
      columnsOf(frame, "from", "to", "minOrder").map((one) => grid.text(row, one));
    const stale = [...groupsOf(keysOf(rows).map((key, i) => key + tierOf(rows[i]))).values()].flatMap((group) => {
      const last = group.reduce((day, i) => Math.max(day, dated(rows[i]) || -Infinity), -Infinity);
      return start || (end?.(rows[group[0]]) as number) < today
        ? group.filter((i) => (start ? start(rows[i]) || 0 : dated(rows[i])) < last)
        : [];
    });
    const dropped = new Set(stale);
    return rows.filter((_, i) => !dropped.has(i));
  };

  return (rows, code, log) => {
    const obstacles = Array.from(rows, obstacleOf);
    const open = newest(rows.filter((_, i) => !obstacles[i]));
    if (open.length === rows.length) return rows;
    const doubtful = obstacles.findIndex((obstacle) => obstacle?.isFinal === false);
    const first = open.length === 0 && doubtful >= 0 ? doubtful : obstacles.findIndex(Boolean);
    const column = obstacles[first]?.column;
    const place = column === undefined ? frame.name : frame.place(rows[first], column);
    const when = column === validFrom || column === validTo ? ` on ${dateOfDay(today)}` : "";
    const found =
      column === undefined
        ? "there is a newer price"
        : `found ${quote(grid.text(rows[first], column))}, so this cannot be bought${when}`;
    if (open.length === 0 && doubtful >= 0) {
      const choices = { buy: "plan with these prices all the same", skip: "buy nothing" };
      const message = `${found}, and there is no other offer.`;
      if (log.ask({ code: "no-offer-left", subject: code || undefined, place, message, choices }) !== "skip")
        return newest(rows.filter((_, i) => !obstacles[i]?.isFinal));
    }
    log.note("not-available", place, `${found}: ${counted(rows.length - open.length, "row")} left out.`);
    return open;
  };
}
