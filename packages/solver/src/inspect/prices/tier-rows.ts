// Which rows of a price list are the tiers of one item.

import { quote } from "../../base/text.js";
import { spell } from "../../table/spelling.js";
import { looseText } from "../../table/words.js";
import type { Frame } from "../frame.js";
import { has, headerWords } from "./headers.js";
import { columnsOf, groupsOf, mostCells, roughly } from "./sample.js";
import { freeWith } from "./seek.js";
import { findSpan, spanOfName, withoutSpan } from "./spans.js";

const IDENTITY = /\b(part|mpn|material|article|product|item|model|variant|size|colou?r|grade|brand)\b|artikel/;
const SAMPLED_ROWS = 20_000;
/** Only a list that was typed by hand has its ranges in its names. */
const MOST_NAMED_TIERS = 2000;

export function holdsQuantities(frame: Frame, column: number): boolean {
  return frame.kind(column) === "number" || mostCells(frame, column, (text) => spell(text) ?? findSpan(text));
}

/** Gives the same text for the rows of one offer. What a row leaves empty is as above. */
export function offerKeys(frame: Frame): (rows: Uint32Array) => string[] {
  const naming = frame.free().filter((column) => {
    const words = headerWords(frame, column);
    // A row's own number, and a tier's description, differ from tier to tier.
    if (/^(id|line|line item|order size)$|\b(price|cost|qty|quantity|date)\b/.test(words)) return false;
    return has(frame, column, "name", "productCode", "supplier") || IDENTITY.test(words);
  });
  const names = [...new Set([...columnsOf(frame, "name", "supplier", "article"), ...naming])];
  const others = columnsOf(frame, "by", "location", "weight", "unit");
  return (rows) => {
    let [own, rest] = [names.map(() => ""), others.map(() => "")];
    return Array.from(rows, (row) => {
      const textOf = (column: number): string => looseText(withoutSpan(frame.grid.text(row, column)));
      const named = names.map(textOf);
      const isOpen = (text: string): boolean => text === "" || text === '"';
      const continues = named.every(isOpen) || named.every((text, i) => text === own[i] || (i === 0 && isOpen(text)));
      if (!continues) own = named;
      rest = others.map((column, i) => textOf(column) || (continues ? rest[i] : ""));
      return [...own, ...rest].join("\n");
    });
  };
}

type Values = (line: number) => number;

/** Whether the price never rises with the quantity, and somewhere falls. */
export function falls(lines: readonly number[], quantity: Values, price: Values): boolean {
  const sorted = [...lines].sort((a, b) => quantity(a) - quantity(b));
  const steps = sorted
    .slice(1)
    .map((line, i) => [quantity(line) - quantity(sorted[i]), price(line) - price(sorted[i])]);
  return steps.every(([more, dearer]) => more > 0 && dearer <= 0) && steps.some(([, dearer]) => dearer < 0);
}

/** Finds the column where tiers start, if its header does not say so. Others that may be it are returned. */
export function takeTierStarts(frame: Frame): number[] {
  const { roles, settings, grid } = frame;
  const [cost, name] = [roles.get("cost"), roles.get("name")];
  if (cost === undefined || roles.has("from") || settings.columns?.from === null) return [];
  const rows = frame.rows.subarray(0, SAMPLED_ROWS);
  const guessed = (role: string): number | undefined => (settings.columns?.[role] ? undefined : roles.get(role));
  const [minOrder, max] = [guessed("minOrder"), guessed("max")];
  const free = freeWith(frame, holdsQuantities);
  const likely = free.filter((column) => has(frame, column, "mayBeFrom", "bareMinimum"));
  const spans =
    name === undefined || rows.length > MOST_NAMED_TIERS
      ? []
      : Array.from(rows, (row) => spanOfName(grid.text(row, name)));
  if (free.length === 0 && minOrder === undefined && !spans.some(Boolean)) return [];
  const offers = [...groupsOf(offerKeys(frame)(rows)).values()];
  const groups = offers.filter((group) => group.length > 1);
  const valuesOf = (column: number) => (line: number) => roughly(frame, rows[line], column);
  const price = valuesOf(cost);
  const take = (column: number): number[] => {
    if (column === minOrder) roles.delete("minOrder");
    const header = quote(frame.headers[frame.take("from", column)]);
    frame.note("tiers", `the rows of one supplier are price breaks, from the quantities in ${header}.`);
    return [];
  };

  // "Tier" may only number the tiers, so it comes last.
  const isTier = (column: number): number => Number(headerWords(frame, column) === "tier");
  const candidates = minOrder === undefined ? likely : [...likely, minOrder];
  for (const column of candidates.sort((a, b) => isTier(a) - isTier(b))) {
    if (column !== minOrder && rows.some((row) => findSpan(grid.text(row, column)))) return take(column);
    const tiered = groups.filter((group) => falls(group, valuesOf(column), price));
    if (tiered.length === 0 || isTier(column)) continue;
    const end = (line: number): number => (max === undefined ? 0 : valuesOf(max)(line)) || Number.MAX_VALUE;
    if (max !== undefined && !roles.has("to") && !has(frame, max, "supply")) {
      if (tiered.some((group) => falls(group, valuesOf(column), (line) => -end(line)))) {
        roles.delete("max");
        frame.take("to", max);
        return take(column);
      }
    }
    // Offers that each have their own stock are separate lots.
    if (tiered.every((group) => new Set(group.map(end).filter((most) => most < Number.MAX_VALUE)).size < 2))
      return take(column);
  }

  const from = (line: number): number => spans[line]?.from || 0;
  const joinsUp = (line: number, i: number, group: number[]): boolean =>
    [0, 1].includes(from(line) - (i === 0 ? 0 : (spans[group[i - 1]]?.to as number)));
  const named = offers.filter((group) => group.some((line) => spans[line]));
  const areTiers = (group: number[]): boolean =>
    falls(group, from, price) && group.sort((a, b) => from(a) - from(b)).every(joinsUp);
  if (name !== undefined && !roles.has("to") && named.length > 0 && named.every(areTiers)) return take(name);

  return free.filter((column) => {
    const start = valuesOf(column);
    const isSteep = (group: number[]): boolean => group.some((line) => start(line) >= 5 * group.length);
    return groups.length > 0 && groups.every((group) => isSteep(group) && falls(group, start, price));
  });
}
