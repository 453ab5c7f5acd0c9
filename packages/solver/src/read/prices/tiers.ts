// Merges the lines of a supplier's tiers into one offer with price breaks.

import { InputError } from "../../base/input-error.js";
import { quote, rounded } from "../../base/text.js";
import { has } from "../../inspect/prices/headers.js";
import { groupsOf } from "../../inspect/prices/sample.js";
import { falls, offerKeys } from "../../inspect/prices/tier-rows.js";
import { checkTerms } from "../../model/terms.js";
import type { PriceBreak } from "../../spec/problem.js";
import type { Lines, PriceList } from "./price-list.js";

type Role = keyof Lines["values"];

const WITH_BREAKS = /* @__PURE__ */ new Set(["priceBreaks"] as const);

/** Gives the lines of each offer; undefined for a list without tiers. */
export function tierGrouper(list: PriceList): ((lines: Lines) => number[][]) | undefined {
  const { frame, taken } = list;
  if (list.tiers.length > 0 || taken.priceBreaks !== undefined) return ({ rows }) => [...groupsOf(rows).values()];
  if ((taken.from ?? taken.to) === undefined) return undefined;
  const keysOf = offerKeys(frame);
  const isMinimumOrder =
    taken.from !== undefined && !frame.settings.columns?.from && has(frame, taken.from, "minOrder");
  return ({ rows, values: { from, to, cost, weight } }) =>
    [...groupsOf(keysOf(rows)).values()].flatMap((group) => {
      // A pack that is stated in an offer's first row alone holds for the prices of all its tiers.
      if (weight) for (const line of group) if (Number.isNaN(weight[line])) weight[line] = weight[group[0]];
      // Offers with minimum orders stand as well on their own.
      const areApart =
        isMinimumOrder &&
        !group.some((line) => to && to[line] >= 0) &&
        !falls(
          group,
          (line) => from?.[line] || 0,
          (line) => cost[line],
        );
      return areApart ? group.map((line) => [line]) : [group];
    });
}

/** The first tier's start is the offer's minimum order, and the last one's end its max. */
export function mergeTiers(
  list: PriceList,
  lines: Lines,
  groups: readonly number[][],
  step: (line: number) => number,
): Lines {
  const { frame, taken } = list;
  const value = (role: Role, line: number): number => lines.values[role]?.[line] ?? Number.NaN;
  const where = (line: number): string =>
    lines.costColumns
      ? `the column ${quote(frame.headers[lines.costColumns[line]])}`
      : `row ${frame.grid.fileRow(lines.rows[line])}`;
  const fault = (line: number, message: string, column = taken.from ?? taken.to): InputError =>
    new InputError(frame.place(lines.rows[line], lines.costColumns?.[line] ?? column), message, "bad-tier");

  /** The one value that an offer's lines have, in some or all of them. */
  const shared = (role: Role, tiers: readonly number[]): number => {
    const [first, ...others] = tiers.filter((line) => !Number.isNaN(value(role, line)));
    const other = others.find((line) => value(role, line) !== value(role, first));
    if (other === undefined) return value(role, first);
    const found = `found ${value(role, other)}, and ${where(first)} has ${value(role, first)}`;
    throw fault(
      other,
      `${found}. The tiers of one item must agree on this; correct one, or empty it.`,
      frame.roles.get(role),
    );
  };

  /** A tier joins the one before at that one's end, or one unit later. */
  const startOf = (line: number, before: number, lastStart: number): number => {
    const end = value("to", before);
    const from = value("from", line) >= 0 ? value("from", line) : end + step(line);
    const apart = "; if these are not tiers of one item, name them apart.";
    const other = end >= 0 ? `goes up to ${rounded(end)}` : `is from ${rounded(lastStart)}`;
    if (!(from > lastStart) || from < end)
      throw fault(
        line,
        `this tier, from ${rounded(from || 0)}, overlaps that of ${where(before)}, which ${other}. Correct one${apart}`,
      );
    if (from - end > step(line) * (1 + 1e-9))
      throw fault(
        line,
        `this tier leaves a gap: it is from ${rounded(from)}, and that of ${where(before)} ${other}. Join them up${apart}`,
      );
    return from;
  };

  const breaksOf = (tiers: readonly number[]): PriceBreak[] | null => {
    const [first] = tiers;
    const backwards = tiers.find((line) => value("to", line) < value("from", line));
    if (backwards !== undefined)
      throw fault(backwards, `this tier ends at ${rounded(value("to", backwards))}, before it starts. Correct it.`);
    let from = value("from", first) || 0;
    if (tiers.length === 1 && value("minOrder", first) > 1 && from > value("minOrder", first))
      throw fault(
        first,
        `the only price holds from ${rounded(from)}, but the minimum order is ${rounded(value("minOrder", first))}. Give the price for both quantities.`,
      );
    if (tiers.length === 1) return null;
    const priceBreaks = tiers.slice(1).map((line, i) => {
      from = startOf(line, tiers[i], from);
      const [cost, fixedCost] = [value("cost", line), value("fixedCost", line)];
      return Number.isNaN(fixedCost) || tiers.every((one) => value("fixedCost", one) === fixedCost)
        ? { from, cost }
        : { from, cost, fixedCost };
    });
    const item = {
      cost: value("cost", first),
      fixedCost: value("fixedCost", first) || 0,
      incremental: shared("incremental", tiers) === 1,
      priceBreaks,
    };
    try {
      checkTerms([item], Float64Array.of(item.cost), WITH_BREAKS);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const line = tiers[1 + Number(/priceBreaks\[(\d+)/.exec(error.path)?.[1] ?? 0)];
      throw fault(line, `${error.detail} In a table, that is a column "incremental" with yes.`, taken.cost);
    }
    return priceBreaks;
  };

  const offers = groups.map((group) => {
    // A tier that states only its end goes by that; one that states neither is the first, or the last of such tiers.
    const open = group.some((line) => value("from", line) >= 0) ? 0 : Infinity;
    const rank = (line: number): number =>
      [value("from", line), value("to", line), open].find((end) => end >= 0) as number;
    return [...group].sort((a, b) => rank(a) - rank(b) || 0);
  });
  const priceBreaks = offers.map(breaksOf);
  const columns = (Object.keys(lines.values) as Role[]).map((role) => {
    const isOfTier = role === "cost" || role === "fixedCost" || role === "from";
    return [
      role,
      Float64Array.from(offers, (tiers) =>
        role === "to" ? value(role, tiers[tiers.length - 1]) : isOfTier ? value(role, tiers[0]) : shared(role, tiers),
      ),
    ];
  });
  const { from, to, ...values }: Lines["values"] = Object.fromEntries(columns);
  const { minOrder, max } = values;
  if (from?.some((start) => start > 0))
    values.minOrder = from.map((start, i) => Math.max(start || 0, minOrder?.[i] || 0));
  if (to?.some((end) => end >= 0))
    values.max = to.map((end, i) => Math.min(...[end, max?.[i] ?? Infinity].filter((most) => most >= 0), Infinity));
  const rows = Uint32Array.from(groups, ([first]) => lines.rows[first]);
  return { rows, values, ...(priceBreaks.some(Boolean) && { priceBreaks }) };
}
