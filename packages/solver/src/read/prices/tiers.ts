// Merges the lines of a supplier's tiers into one offer with price breaks.
import { groupsOf } from "../../base/groups.js";
import { InputError, orInputError } from "../../base/input-error.js";
import { rounded } from "../../base/text.js";
import type { Role } from "../../inspect/prices/roles.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { falls, offerKeys } from "../../inspect/prices/tiers.js";
import { checkTerms } from "../../model/terms.js";
import type { PriceBreak } from "../../spec/problem.js";
import type { Draft, Values } from "./draft.js";

const WITH_BREAKS = /* @__PURE__ */ new Set(["priceBreaks"] as const);

/** Gives the lines of each offer; undefined for a list without tiers. */
export function tierGrouper(list: RoleTable): ((draft: Draft) => number[][]) | undefined {
  const { taken } = list;
  if (list.tiers.length > 0 || taken.priceBreaks) return ({ rows }) => [...groupsOf(rows).values()];
  if (!taken.from && !taken.to) return undefined;
  const keysOf = offerKeys(list);
  const isMinimumOrder = list.guessed("from")?.is("minOrder");
  return ({ rows, values: { from, to, cost, weight } }) =>
    [...groupsOf(keysOf(rows)).values()].flatMap((group) => {
      // A pack that is stated in an offer's first row alone holds for the prices of all its tiers.
      if (weight) for (const line of group) if (Number.isNaN(weight[line])) weight[line] = weight[group[0]];
      // Offers with minimum orders stand as well on their own.
      if (!isMinimumOrder || group.some((line) => to && to[line] >= 0)) return [group];
      const [start, price] = [(line: number) => from?.[line] || 0, (line: number) => cost[line]];
      return falls(group, start, price) ? [group] : group.map((line) => [line]);
    });
}

/**
 * The first tier's start is the offer's minimum order, and the last one's end its max. `step` gives what a unit of a
 * line's quantities has become.
 */
export function mergeTiers(list: RoleTable, draft: Draft, groups: number[][], step: (line: number) => number): void {
  const { frame, taken } = list;
  const { rows, costColumns } = draft;
  const value = (role: Role, line: number): number => draft.values[role]?.[line] ?? Number.NaN;
  const where = (line: number): string =>
    costColumns ? `the column ${costColumns[line].label}` : `row ${frame.grid.fileRow(rows[line])}`;
  const fault = (line: number, message: string, column = taken.from ?? taken.to): InputError =>
    new InputError(frame.place(rows[line], (costColumns?.[line] ?? column)?.index), message, "bad-tier");

  /** The one value that an offer's lines have, in some or all of them. */
  const shared = (role: Role, tiers: readonly number[]): number => {
    const [first, ...others] = tiers.filter((line) => !Number.isNaN(value(role, line)));
    const other = others.find((line) => value(role, line) !== value(role, first));
    if (other === undefined) return value(role, first);
    const found = `found ${value(role, other)}, and ${where(first)} has ${value(role, first)}`;
    throw fault(other, `${found}. The tiers of one item must agree on this; correct one, or empty it.`, taken[role]);
  };

  /** A tier joins the one before at that one's end, or one unit later. */
  const startOf = (line: number, before: number, lastStart: number): number => {
    const end = value("to", before);
    const from = value("from", line) >= 0 ? value("from", line) : end + step(line);
    const overlaps = !(from > lastStart) || from < end;
    if (!overlaps && !(from - end > step(line) * (1 + 1e-9))) return from;
    const other = end >= 0 ? `goes up to ${rounded(end)}` : `is from ${rounded(lastStart)}`;
    const found = overlaps
      ? `this tier, from ${rounded(from || 0)}, overlaps that of ${where(before)}, which ${other}. Correct one`
      : `this tier leaves a gap: it is from ${rounded(from)}, and that of ${where(before)} ${other}. Join them up`;
    throw fault(line, `${found}; if these are not tiers of one item, name them apart.`);
  };

  const breaksOf = (tiers: readonly number[]): PriceBreak[] | null => {
    const [first, ...later] = tiers;
    const backwards = tiers.find((line) => value("to", line) < value("from", line));
    if (backwards !== undefined)
      throw fault(backwards, `this tier ends at ${rounded(value("to", backwards))}, before it starts. Correct it.`);
    let from = value("from", first) || 0;
    if (later.length === 0) {
      const least = value("minOrder", first);
      if (!(least > 1 && from > least)) return null;
      const found = `the only price holds from ${rounded(from)}, but the minimum order is ${rounded(least)}`;
      throw fault(first, `${found}. Give the price for both quantities.`);
    }
    const priceBreaks = later.map((line, i) => {
      from = startOf(line, tiers[i], from);
      const [cost, fixedCost] = [value("cost", line), value("fixedCost", line)];
      const keepsFee = Number.isNaN(fixedCost) || tiers.every((one) => value("fixedCost", one) === fixedCost);
      return keepsFee ? { from, cost } : { from, cost, fixedCost };
    });
    const [cost, fixedCost] = [value("cost", first), value("fixedCost", first) || 0];
    const item = { cost, fixedCost, incremental: shared("incremental", tiers) === 1, priceBreaks };
    const error = orInputError(() => checkTerms([item], Float64Array.of(cost), WITH_BREAKS));
    if (!(error instanceof InputError)) return priceBreaks;
    const line = later[Number(/priceBreaks\[(\d+)/.exec(error.path)?.[1] ?? 0)];
    throw fault(line, `${error.detail} In a table, that is a column "incremental" with yes.`, taken.cost);
  };

  const offers = groups.map((group) => {
    // A tier that states only its end goes by that; one that states neither is the first, or the last of such tiers.
    const open = group.some((line) => value("from", line) >= 0) ? 0 : Infinity;
    const rank = (line: number): number =>
      [value("from", line), value("to", line), open].find((end) => end >= 0) as number;
    return [...group].sort((a, b) => rank(a) - rank(b) || 0);
  });
  const priceBreaks = offers.map(breaksOf);
  const merged = (role: Role, tiers: readonly number[]): number => {
    if (role === "to") return value(role, tiers[tiers.length - 1]);
    return role === "cost" || role === "fixedCost" || role === "from" ? value(role, tiers[0]) : shared(role, tiers);
  };
  const values = {} as Values;
  for (const role of Object.keys(draft.values) as Role[])
    values[role] = Float64Array.from(offers, (tiers) => merged(role, tiers));
  const { from, to, minOrder, max } = values;
  if (from?.some((start) => start > 0))
    values.minOrder = from.map((start, i) => Math.max(start || 0, minOrder?.[i] || 0));
  if (to?.some((end) => end >= 0))
    values.max = to.map((end, i) => Math.min(...[end, max?.[i] ?? Infinity].filter((most) => most >= 0), Infinity));
  [draft.values, draft.rows] = [values, Uint32Array.from(groups, ([first]) => rows[first])];
  if (priceBreaks.some(Boolean)) draft.priceBreaks = priceBreaks;
}
