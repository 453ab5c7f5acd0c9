// A price list's cells as numbers, with a line for each price.
import type { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import { flagReader, type NumberReader, type Reader } from "../../inspect/numbers.js";
import { type Column, unitIn } from "../../inspect/prices/column.js";
import type { Role } from "../../inspect/prices/roles.js";
import { findSpan, NO_SPAN, type Span, spanOfName } from "../../inspect/prices/spans.js";
import type { RoleTable, TierColumn } from "../../inspect/prices/table.js";
import { splitUnit } from "../../inspect/sample.js";
import { scaleOf } from "../../inspect/scale.js";
import { meansNoLimit } from "../../spec/field.js";
import { isMeasure, parseUnit } from "../../table/units.js";
import { isExactly, type Meaning, means } from "../../table/vocabulary/index.js";
import { markOfBreaks, parsePriceBreaks } from "./breaks.js";
import { daysReader, meansNone, none, shareReader } from "./cells.js";
import { adjustersOf } from "./discounts.js";
import { type Draft, filled, tidy } from "./draft.js";

type CellReader = (column: Column, table: RoleTable) => Reader<number> | NumberReader;

/** Fewer rows than this are quicker to read one by one. */
const FEW_ROWS = 16;

/** The count in "12 pcs", "case of 12", "each" or "24 x 330 ml". A weight such as "12 kg" may not be what sells. */
function piecesIn(text: string): number | undefined {
  if (/^1 ?[x×] ?[1-9]\d*$/i.test(text)) return Number(text.slice(1).replace(/\D/g, ""));
  const [, count, each] = /^([1-9]\d{0,3}) ?[-x×*/] ?(\d[\d.,]* ?\p{L}.*)$/iu.exec(text) ?? [];
  if (count) return isMeasure(parseUnit(each)?.name) ? Number(count) : undefined;
  if (!/^\D*\d{0,5}\D*$/.test(text) || !/\p{L}/u.test(text) || /[-<>+]\s*\d|\d\s*\+|\b0/.test(text)) return undefined;
  const unit = parseUnit(text);
  return unit?.name === "piece" ? unit.numeral * unit.size : undefined;
}

/** The amount in "over £250". */
function amountOver(text: string): number | undefined {
  const digits = /^(?:(?:orders )?over|above|from|ab|>=?|≥) ?\p{Sc}? ?(\d+) ?\p{Sc}?$/iu.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Numbers, which may have the column's unit after them. `word` gives the value of other text that is allowed. */
function numbers(column: Column, word?: (text: string) => number | undefined, remedy = "Correct it."): NumberReader {
  const { unit } = column;
  const digits = (text: string): string | undefined =>
    unit && unitIn(text) === unit ? splitUnit(text)?.digits : undefined;
  return column.reader({ remedy, digits, word });
}

function flags(column: Column, yes: Meaning): Reader<number> {
  const word = (text: string): boolean | undefined =>
    isExactly(text, yes) || (isExactly(text, "divisible") ? false : undefined);
  const read = flagReader(column.frame, column.index, word);
  return (row) => (column.text(row) === "" ? Number.NaN : Number(read(row)));
}

const isOpenEnd = (text: string): boolean => meansNoLimit(text) || /^(\+|(and|or) (up|more|above))$/i.test(text);

/** How the cells of each role but the cost become numbers, in the order of reading. */
const READERS = {
  max: (column) =>
    numbers(column, (text) => (meansNoLimit(text) ? Infinity : undefined), "Correct it, or empty it for no limit."),
  min: (column) => numbers(column),
  weight: (column) => numbers(column, piecesIn),
  multiple: (column) => numbers(column, none),
  yield: (column) => shareReader(column, true),
  integer: (column) => flags(column, "integer"),
  incremental: (column) => flags(column, "incremental"),
  minOrder: (column) => numbers(column, none),
  fixedCost: (column) => numbers(column, (text) => (isExactly(text, "free") ? 0 : none(text))),
  freeOver: (column) => numbers(column, (text) => none(text) ?? amountOver(text)),
  minOrderValue: (column) => numbers(column, none),
  leadTime: (column, { context }) => daysReader(column, context.settings.within),
  review: (column) => daysReader(column),
  weightSd: (column) => numbers(column, none),
  showRate(column) {
    const read = shareReader(column);
    return /^no ?show/.test(column.words) ? (row) => 1 - read(row) : read;
  },
  from: (column, { taken }) =>
    column === taken.name
      ? (row) => spanOfName(column.text(row))?.from ?? Number.NaN
      : numbers(column, (text) => none(text) ?? findSpan(text)?.from),
  to: (column) => numbers(column, (text) => (isOpenEnd(text) ? Number.NaN : (none(text) ?? findSpan(text)?.to))),
} satisfies Partial<Record<Role, CellReader>>;
type NumberRole = keyof typeof READERS;

function readRows(read: ReturnType<CellReader>, rows: Uint32Array): Float64Array {
  return rows.length >= FEW_ROWS && "all" in read ? read.all(rows) : filled(rows.length, (i) => read(rows[i]));
}

function scaleOfPrices(column: Column): number {
  const { fullHeader } = column;
  if (!means(fullHeader, "cents") && !/\((p|c|ct|¢)\)/.test(fullHeader)) return scaleOf(column.frame, column.index);
  const choices = {
    divide: "its prices are to be divided by 100",
    keep: "all other amounts of money are in that unit too",
  };
  return column.ask("scale", `the header ${quote(fullHeader)} names hundredths.`, choices) === "keep" ? 1 : 0.01;
}

/** One pass, where `includes` would take several slower ones. */
function arePositive(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!(values[i] > 0)) return false;
  return true;
}

/** Reads a draft's rows of the column of any role but the cost. */
export function columnReader(
  table: RoleTable,
  role: NumberRole,
  column: Column,
): (draft: Pick<Draft, "rows" | "isComplete">) => Float64Array {
  const read = READERS[role](column, table);
  const scale = scaleOf(column.frame, column.index);
  return (draft) => {
    const values = readRows(read, draft.rows);
    draft.isComplete &&= arePositive(values);
    for (let i = 0; i < values.length && !draft.isComplete; i++)
      if (values[i] < 0) throw column.fault(draft.rows[i], `found ${values[i]}; it must be 0 or more.`);
    return scale === 1 ? values : values.map((value) => tidy(value * scale));
  };
}

interface Tier extends Span {
  readonly column: Column;
  readonly cost: number;
  to: number;
  readonly fixedCost?: number;
}

/** Gives the tiers that stand side by side in a row: in columns, or in a cell of price breaks. */
function tierReader(list: RoleTable, first: Column): Reader<Tier[]> {
  const { priceBreaks } = list.taken;
  const word = (text: string): number | undefined => (isExactly(text, "onRequest") ? Number.NaN : none(text));
  const sources = (list.tiers.length > 0 ? list.tiers : [{ column: first, ...NO_SPAN }]).map((tier: TierColumn) => ({
    ...tier,
    priceOf: tier.column.reader({ remedy: "Correct it.", word }),
    startOf: tier.start && READERS.from(tier.start, list),
  }));
  const samples = [priceBreaks, first].flatMap((column) => column?.texts(200) ?? []);
  const decimal = list.frame.settings.decimal ?? samples.map(markOfBreaks).find(Boolean);
  return (row) => {
    const tiers: Tier[] = [];
    for (const { column, start, priceOf, startOf, to, from: stated } of sources) {
      const [cost, from, last] = [priceOf(row), startOf?.(row) ?? stated, tiers.at(-1)];
      // An empty cell keeps the price before it. Exports fill the pairs that a row does not use with zeros.
      if (Number.isNaN(cost) || (start && cost === 0 && !from)) {
        if (last) last.to = to;
      } else if (start && last && Number.isNaN(from))
        throw start.fault(row, "the cell is empty. Give the quantity from which its price holds.");
      else tiers.push({ column, cost, from, to });
    }
    if (!priceBreaks || tiers.length === 0 || meansNone(priceBreaks.text(row) || "-")) return tiers;
    for (const tier of parsePriceBreaks(priceBreaks.text(row), decimal, priceBreaks.place(row)))
      tiers.push({ column: priceBreaks, cost: tiers[tiers.length - 1].cost, to: Number.NaN, ...tier });
    return tiers;
  };
}

/** Gives each tier of each row a line of its own, with the row's other values. A row's fee is its first tier's. */
function spreadTiers(draft: Draft, tiersOfRows: readonly Tier[][]): void {
  const { rows, values } = draft;
  const fees = values.fixedCost;
  const lines = tiersOfRows.flatMap((tiers, i) =>
    tiers.map((tier, place) => ({ fixedCost: place === 0 ? fees?.[i] : undefined, ...tier, i })),
  );
  for (const [role, column] of Object.entries(values) as [Role, Float64Array][])
    values[role] = Float64Array.from(lines, ({ i }) => column[i]);
  for (const role of ["cost", "from", "to", "fixedCost"] as const)
    if (lines.some((line) => line[role] !== undefined))
      values[role] = Float64Array.from(lines, (line) => line[role] ?? Number.NaN);
  draft.rows = Uint32Array.from(lines, ({ i }) => rows[i]);
  draft.costColumns = lines.map(({ column }) => column);
}

/** Fills a draft's values from its rows. A profit is a negative cost. */
export function lineReader(list: RoleTable): (draft: Draft) => void {
  const { taken } = list;
  const priced = (taken.cost ?? taken.profit) as Column;
  const roles = (Object.keys(READERS) as NumberRole[]).filter((role) => taken[role]);
  const readers = roles.map((role) => columnReader(list, role, taken[role] as Column));
  const tiersOf = (list.tiers.length > 0 || taken.priceBreaks) && tierReader(list, priced);
  const costs = priced.reader({ remedy: "Correct it." });
  const adjusters = adjustersOf(list);
  const scale = scaleOfPrices(priced);
  if (scale !== 1) adjusters.unshift((_, cost) => tidy(cost * scale));
  if (!taken.cost) adjusters.push((_, profit) => 0 - profit);
  const unpriced = (row: number): InputError =>
    priced.fault(row, `the cell is empty. Give the item a ${taken.cost ? "cost" : "profit"}, or delete the row.`);
  const ranges = taken.to ? undefined : taken.from;
  const spanOf = ranges === taken.name ? spanOfName : findSpan;

  return (draft) => {
    const { rows, values } = draft;
    draft.isComplete = !tiersOf && adjusters.length === 0;
    for (let i = 0; i < roles.length; i++) values[roles[i]] = readers[i](draft);
    if (tiersOf) {
      const tiers = Array.from(rows, tiersOf);
      const empty = tiers.findIndex(({ length }) => length === 0);
      if (empty >= 0) throw unpriced(rows[empty]);
      spreadTiers(draft, tiers);
    } else {
      values.cost = readRows(costs, rows);
      draft.isComplete &&= arePositive(values.cost);
      if (!draft.isComplete && values.cost.includes(Number.NaN))
        throw unpriced(rows[values.cost.findIndex(Number.isNaN)]);
      if (ranges) values.to = Float64Array.from(rows, (row) => spanOf(ranges.text(row))?.to ?? Number.NaN);
    }
    for (const adjust of adjusters) values.cost = values.cost.map((cost, i) => adjust(draft.rows[i], cost));
  };
}
