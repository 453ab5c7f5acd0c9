// Where a price list has its price breaks: in columns side by side, or in several rows for one item.
import { groupsOf } from "../../base/groups.js";
import { isCurrency } from "../../table/spelling.js";
import { unitName } from "../../table/units.js";
import { isExactly, means, wordsOf } from "../../table/vocabulary/index.js";
import { looseText } from "../../table/words.js";
import type { Column } from "./column.js";
import { findSpan, NO_SPAN, spanOfName, withoutSpan } from "./spans.js";
import type { RoleTable, TierColumn } from "./table.js";

const IDENTITY = /\b(part|mpn|material|article|product|item|model|variant|size|colou?r|grade|brand)\b|artikel/;
const SAMPLED_ROWS = 20_000;
/** Only a list that was typed by hand has its ranges in its names. */
const MOST_NAMED_TIERS = 2000;

/** Headers that are years, or a span of them, are not quantities. */
const isYear = (number: number): boolean => number > 2000 && number < 2100;

function hasOnlyTierWords(text: string): boolean {
  return (wordsOf(text).match(/\S+/g) ?? []).every(
    (word) =>
      isExactly(word, "tierWord") || means(word, "priceWord") || unitName(word) || isCurrency(word.toUpperCase()),
  );
}

/** Tries ranges ("1+", "Price from 50"), then numbered pairs ("Qty 2", "Price 2"), then bare numbers. */
export function findTierColumns(free: readonly Column[]): TierColumn[] {
  const columns = free.filter(({ frame, kind }) => frame.hasHeader && kind !== "date");
  const spans = columns.flatMap((column) => {
    const span = findSpan(column.header);
    return span && !isYear(span.from) && !isYear(span.to) && hasOnlyTierWords(span.rest) ? [{ column, ...span }] : [];
  });
  if (spans.length > 0) return spans;

  const numbered = columns.flatMap((column) => {
    const [, before, digits, after] = /^(\D*)(\d+(?: 000)?)(\D*)$/.exec(column.words) ?? [];
    const words = `${before} ${after}`;
    if (digits === undefined || /\bper $/.test(before) || !hasOnlyTierWords(words)) return [];
    const isPrice = means(words, "priceWord") && !means(words, "units");
    return { column, number: Number(digits.replace(" ", "")), isPrice };
  });
  const pairs = numbered.flatMap(({ column, number, isPrice }) => {
    const partner = isPrice && number < 20 && numbered.find((other) => other.number === number && !other.isPrice);
    return partner ? [{ column, ...NO_SPAN, start: partner.column }] : [];
  });
  if (pairs.length > 0 || numbered.length < 2) return pairs;

  // Beside a plain price, "Price 100" is a tier. "Price 2" is not, and "Price 23" and "Price 25" are years.
  const isPriced = columns.some((column) => column.is("priceWord"));
  const areQuantities = numbered.every(({ column, number }, i) => {
    const last = numbered[i - 1]?.number ?? -Infinity;
    return !isYear(number) && number > last + 1 && (!isPriced || (column.is("priceWord") && number >= 1.5 * last));
  });
  return areQuantities ? numbered.map(({ column, number }) => ({ column, ...NO_SPAN, from: number })) : [];
}

export function takeTierColumns(table: RoleTable): void {
  if (table.taken.cost || table.taken.profit || table.named.from !== undefined) return;
  for (const tier of findTierColumns(table.free())) {
    const number = table.tiers.push(tier);
    table.take(`tier ${number}`, tier.column);
    if (tier.start) table.take(`start of tier ${number}`, tier.start);
  }
}

/** Gives the same text for the rows of one offer. What a row leaves empty is as above. */
export function offerKeys(table: RoleTable): (rows: Uint32Array) => string[] {
  const naming = table.free().filter((column) => {
    // A row's own number, and a tier's description, differ from tier to tier.
    if (/^(id|line|line item|order size)$|\b(price|cost|qty|quantity|date)\b/.test(column.words)) return false;
    return column.is("name", "productCode", "supplier") || IDENTITY.test(column.words);
  });
  const names = [...new Set([...table.columnsOf("name", "supplier", "article"), ...naming])];
  const others = table.columnsOf("by", "location", "weight", "unit");
  return (rows) => {
    let [own, rest] = [names.map(() => ""), others.map(() => "")];
    return Array.from(rows, (row) => {
      const textOf = (column: Column): string => looseText(withoutSpan(column.text(row)));
      const named = names.map(textOf);
      const continues = !named.some(Boolean) || named.every((text, i) => text === own[i] || (i === 0 && !text));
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

/** Finds the column where the rows' tiers start, if its header does not say so. Others that may be it are returned. */
export function takeTierStarts(table: RoleTable): Column[] {
  const { frame, taken } = table;
  const { cost, name } = taken;
  if (!cost || table.tiers.length > 0 || taken.from || table.named.from === null) return [];
  const rows = frame.rows.subarray(0, SAMPLED_ROWS);
  const [minOrder, max] = [table.guessed("minOrder"), table.guessed("max")];
  const free = table.free().filter((column) => column.holdsQuantities);
  const spans = name && rows.length <= MOST_NAMED_TIERS ? Array.from(rows, (row) => spanOfName(name.text(row))) : [];
  if (free.length === 0 && !minOrder && !spans.some(Boolean)) return [];
  const offers = [...groupsOf(offerKeys(table)(rows)).values()];
  const groups = offers.filter((group) => group.length > 1);
  const valuesOf = (column: Column) => (line: number) => column.rough(rows[line]);
  const price = valuesOf(cost);
  const end = (line: number): number => max?.rough(rows[line]) || Number.MAX_VALUE;
  const take = (column: Column): Column[] => {
    if (column === minOrder) table.release("minOrder");
    table.take("from", column);
    frame.note("tiers", `the rows of one supplier are price breaks, from the quantities in ${column.label}.`);
    return [];
  };

  // "Tier" may only number the tiers, so it comes last.
  const isTier = ({ words }: Column): number => Number(words === "tier");
  const candidates = free.filter((column) => column.is("mayBeFrom", "bareMinimum")).concat(minOrder ?? []);
  for (const column of candidates.sort((a, b) => isTier(a) - isTier(b))) {
    if (column !== minOrder && rows.some((row) => findSpan(column.text(row)))) return take(column);
    const tiered = groups.filter((group) => falls(group, valuesOf(column), price));
    if (tiered.length === 0 || isTier(column)) continue;
    const endsRise = (group: number[]): boolean => falls(group, valuesOf(column), (line) => -end(line));
    if (max && !taken.to && !max.is("supply") && tiered.some(endsRise)) {
      table.release("max");
      table.take("to", max);
      return take(column);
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
  if (name && !taken.to && named.length > 0 && named.every(areTiers)) return take(name);

  return free.filter((column) => {
    const start = valuesOf(column);
    const isSteep = (group: number[]): boolean => group.some((line) => start(line) >= 5 * group.length);
    return groups.length > 0 && groups.every((group) => isSteep(group) && falls(group, start, price));
  });
}
