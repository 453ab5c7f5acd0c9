// Which of a product's rows can be bought today.
import { groupsOf } from "../../base/groups.js";
import { counted, quote } from "../../base/text.js";
import { dateOfDay } from "../../estimation/dates.js";
import { markInName } from "../../inspect/prices/availability.js";
import type { Column } from "../../inspect/prices/column.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { offerKeys } from "../../inspect/prices/tiers.js";
import { means, parseFlag } from "../../table/vocabulary/index.js";
import { dayReader } from "./cells.js";
import type { Draft } from "./draft.js";

/** `isFinal` is false for what may be only a list that is out of date, or be about the buyer's own stock. */
interface Obstacle {
  readonly column: Column;
  readonly isFinal: boolean;
}

/** Gives the rows of a product that count; none if nothing can be bought. Undefined if the list does not say. */
export function availabilityOf(list: RoleTable): ((draft: Draft) => Uint32Array) | undefined {
  const { today } = list.context;
  const { validFrom, validTo } = list.taken;
  const flags = Object.entries(list.taken).filter(([role, column]) => column && /^(in)?active\b/.test(role));
  if (flags.length === 0 && !validFrom && !validTo) return undefined;
  const start = validFrom && dayReader(validFrom);
  const end = validTo && dayReader(validTo, (a, b) => a < today === b < today);
  // The date of a quote only says which is the newest.
  const latest = validFrom?.is("priceDate") ? Infinity : today;
  const [keysOf, bounds] = [offerKeys(list), list.columnsOf("from", "to", "minOrder")];

  const obstacleOf = (row: number): Obstacle | undefined => {
    for (const [role, column] of flags as [string, Column][]) {
      const text = role === "inactive name" ? (markInName(column.text(row)) ?? "") : column.text(row);
      const isFlagged = text !== "" && parseFlag(text) === role.startsWith("in");
      const word = isFlagged ? column.header : text;
      const isOut = means(word, "unavailable") || means(word, "soldOut") || (isFlagged && means(word, "inStock"));
      if (isFlagged || isOut || means(word, "inactive")) return { column, isFinal: !isOut };
    }
    const column = end && end(row) < today ? validTo : start && start(row) > latest && validFrom;
    return column ? { column, isFinal: false } : undefined;
  };
  /** Of the rows for one offer and quantity, those that came into force last. */
  const newest = (rows: Uint32Array): Uint32Array => {
    const dated = start ?? end;
    if (!dated || rows.length < 2) return rows;
    const keys = keysOf(rows).map((key, i) => key + bounds.map((column) => column.text(rows[i])));
    const stale = new Set<number>();
    for (const group of groupsOf(keys).values()) {
      if (!start && !(dated(rows[group[0]]) < today)) continue;
      const last = group.reduce((day, i) => Math.max(day, dated(rows[i]) || -Infinity), -Infinity);
      for (const i of group) if ((start ? start(rows[i]) || 0 : dated(rows[i])) < last) stale.add(i);
    }
    return rows.filter((_, i) => !stale.has(i));
  };

  return ({ rows, code, log }) => {
    const obstacles = Array.from(rows, obstacleOf);
    const open = newest(rows.filter((_, i) => !obstacles[i]));
    if (open.length === rows.length) return rows;
    const doubtful = open.length === 0 ? obstacles.findIndex((obstacle) => obstacle?.isFinal === false) : -1;
    const first = doubtful >= 0 ? doubtful : obstacles.findIndex(Boolean);
    const column = obstacles[first]?.column;
    const place = column?.place(rows[first]) ?? list.frame.name;
    const when = column === validFrom || column === validTo ? ` on ${dateOfDay(today)}` : "";
    const found = column
      ? `found ${quote(column.text(rows[first]))}, so this cannot be bought${when}`
      : "there is a newer price";
    const choices = { buy: "plan with these prices all the same", skip: "buy nothing" };
    const message = `${found}, and there is no other offer.`;
    if (doubtful >= 0 && log.ask({ code: "no-offer-left", subject: code, place, message, choices }) !== "skip")
      return newest(rows.filter((_, i) => !obstacles[i]?.isFinal));
    log.note("not-available", place, `${found}: ${counted(rows.length - open.length, "row")} left out.`);
    return open;
  };
}
