// A supplier's terms: a minimum order, a fee and price breaks.
import { ANY_NUMBER, isFields, isList, isWithin, NOT_NEGATIVE, POSITIVE, refusal, unknownKey } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { rounded } from "../base/text.js";
import { TOLERANCE } from "../math/tolerance.js";
import type { Item, PriceBreak } from "../spec/problem.js";
import { type FurtherKey, furtherValue, type GivenItems } from "./further-fields.js";

export type Terms = Required<Pick<Item, "minOrder" | "fixedCost" | "priceBreaks" | "incremental">>;

const TERM_KEYS = ["minOrder", "fixedCost", "priceBreaks", "incremental"] as const;
const BREAK_KEYS = ["from", "cost", "fixedCost"];
const BREAK_EXAMPLE = '{"from": 100, "cost": 2.7}';
const NO_BREAKS: readonly PriceBreak[] = [];

/** An item's terms, with their defaults filled in. */
export function termsAt(given: GivenItems, row: number): Terms {
  if (Array.isArray(given)) {
    const { minOrder = 0, fixedCost = 0, priceBreaks = NO_BREAKS, incremental = false }: Item = given[row];
    return { minOrder, fixedCost, priceBreaks, incremental };
  }
  return {
    minOrder: furtherValue(given, "minOrder", row) ?? 0,
    fixedCost: furtherValue(given, "fixedCost", row) ?? 0,
    priceBreaks: furtherValue(given, "priceBreaks", row) ?? NO_BREAKS,
    incremental: Boolean(furtherValue(given, "incremental", row)),
  };
}

export function isPlain({ minOrder, fixedCost, priceBreaks }: Terms): boolean {
  return minOrder === 0 && fixedCost === 0 && priceBreaks.length === 0;
}

function breakPath(given: GivenItems, row: number, index: number): string {
  return `${isList(given) ? `items[${row}].priceBreaks` : `items.priceBreaks[${row}]`}[${index}]`;
}

function checkBreakForm(given: GivenItems, row: number, index: number, tier: unknown, lastFrom: number): void {
  const path = (key = ""): string => breakPath(given, row, index) + key;
  if (!isFields(tier)) throw refusal(path(), tier, `an object such as ${BREAK_EXAMPLE}`);
  for (const key in tier)
    if (key !== "from" && key !== "cost" && key !== "fixedCost") throw unknownKey(path(), key, BREAK_KEYS);
  const { from, cost = 0, fixedCost = 0 } = tier;
  if (!isWithin(from, POSITIVE))
    throw refusal(path(".from"), from, "a quantity above 0; the item's own cost holds from 0");
  if (from <= lastFrom) throw refusal(path(".from"), from, `above the break before it, which is from ${lastFrom}`);
  if (!isWithin(cost, ANY_NUMBER)) throw refusal(path(".cost"), cost, ANY_NUMBER.words);
  if (!isWithin(fixedCost, NOT_NEGATIVE)) throw refusal(path(".fixedCost"), fixedCost, NOT_NEGATIVE.words);
}

function raisedTotal(path: string, from: number, rise: number, isFeeRaised: boolean): InputError {
  const found = `found a break that raises the total of an order of ${from} by ${rounded(rise)}`;
  const remedy = isFeeRaised
    ? "Lower its fixedCost: even with incremental, only the cost of a unit may rise."
    : `If its cost is only for the units beyond ${from}, set incremental to true.`;
  return new InputError(path, `${found}, so that no plan is best: a little less is always cheaper. ${remedy}`);
}

function checkBreaks(given: GivenItems, row: number, firstCost: number, terms: Terms): void {
  const { priceBreaks, incremental } = terms;
  if (!isList(priceBreaks))
    throw refusal(`items.priceBreaks[${row}]`, priceBreaks, `a list such as [${BREAK_EXAMPLE}], or null for none`);
  let cost = firstCost;
  let fee = terms.fixedCost;
  for (let index = 0; index < priceBreaks.length; index++) {
    checkBreakForm(given, row, index, priceBreaks[index], index > 0 ? priceBreaks[index - 1].from : 0);
    const { from, cost: nextCost = cost, fixedCost: nextFee = fee } = priceBreaks[index];
    const rise = nextFee - fee + (incremental ? 0 : (nextCost - cost) * from);
    if (rise > TOLERANCE * (fee + Math.abs(cost * from)))
      throw raisedTotal(breakPath(given, row, index), from, rise, nextFee > fee);
    cost = nextCost;
    fee = nextFee;
  }
}

/**
 * Validates the price breaks, and returns the further fields in use. Terms count as unused if all have their default
 * values.
 */
export function checkTerms(
  given: GivenItems,
  costs: Float64Array,
  further: ReadonlySet<FurtherKey>,
): ReadonlySet<FurtherKey> | undefined {
  const hasBreaks = further.has("priceBreaks");
  let isUsed = false;
  for (let row = 0; row < costs.length && (hasBreaks || !isUsed); row++) {
    const terms = termsAt(given, row);
    if (terms.priceBreaks !== NO_BREAKS) checkBreaks(given, row, costs[row], terms);
    isUsed ||= !isPlain(terms);
  }
  if (isUsed) return further;
  const others = new Set(further);
  for (const key of TERM_KEYS) others.delete(key);
  return others.size > 0 ? others : undefined;
}
