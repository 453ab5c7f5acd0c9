// A price list's cells as numbers, with a line for each price.

import type { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import { flagReader, type NumberReader, type Reader } from "../../inspect/numbers.js";
import { amountIn, headerWords, unitOfColumn } from "../../inspect/prices/headers.js";
import { amountOver, findSpan, spanOfName } from "../../inspect/prices/spans.js";
import { scaleOf } from "../../inspect/scale.js";
import { meansNoLimit } from "../../spec/field.js";
import type { Decimal } from "../../table/table.js";
import { isMeasure, parseUnit } from "../../table/units.js";
import { isExactly, means } from "../../table/vocabulary/index.js";
import { markOfBreaks, parsePriceBreaks } from "./breaks.js";
import { daysReader, meansNone, shareReader } from "./cells.js";
import { adjuster, areNet } from "./discounts.js";
import {
  filled,
  type Lines,
  NUMBER_ROLES,
  type NumberRole,
  type PriceList,
  type RoleTable,
  tidy,
} from "./price-list.js";

/** The count in "12 pcs", "case of 12", "each" or "24 x 330 ml". A weight such as "12 kg" may not be what sells. */
function piecesIn(text: string): number | undefined {
  if (/^1 ?[x×] ?[1-9]\d*$/i.test(text)) return Number(text.slice(1).replace(/\D/g, ""));
  const [, count, each] = /^([1-9]\d{0,3}) ?[-x×*/] ?(\d[\d.,]* ?\p{L}.*)$/iu.exec(text) ?? [];
  if (count) return isMeasure(parseUnit(each)?.name ?? "") ? Number(count) : undefined;
  const unit =
    /^\D*\d{0,5}\D*$/.test(text) && /\p{L}/u.test(text) && !/[-<>+]\s*\d|\d\s*\+|\b0/.test(text)
      ? parseUnit(text)
      : undefined;
  return unit?.name === "piece" ? unit.numeral * unit.size : undefined;
}

/** The value of a word that a role's column allows. */
function wordValue(role: NumberRole, text: string): number | undefined {
  if (role === "cost" || role === "min") return undefined;
  if (role === "weight") return piecesIn(text);
  if (role === "max") return meansNoLimit(text) ? Infinity : undefined;
  if (role === "to" && (meansNoLimit(text) || /^(\+|(and|or) (up|more|above))$/i.test(text))) return Number.NaN;
  if (role === "fixedCost" && isExactly(text, "free")) return 0;
  if (meansNone(text)) return Number.NaN;
  if (role === "freeOver") return amountOver(text);
  return role === "from" || role === "to" ? findSpan(text)?.[role] : undefined;
}

function cellReader(
  table: RoleTable,
  role: NumberRole,
  column: number,
  within?: number,
): Reader<number> | NumberReader {
  const { frame } = table;
  if (role === "leadTime" || role === "review")
    return daysReader(table, column, role === "leadTime" ? within : undefined);
  if (role === "integer" || role === "incremental") {
    const word = (text: string): boolean | undefined =>
      isExactly(text, role) ? true : isExactly(text, "divisible") ? false : undefined;
    const read = flagReader(frame, column, word);
    return (row) => (frame.grid.cell(row, column) === "" ? Number.NaN : Number(read(row)));
  }
  if (role === "yield") return shareReader(table, column, true);
  if (role === "showRate") {
    const read = shareReader(table, column);
    return /^no ?show/.test(headerWords(frame, column)) ? (row) => 1 - read(row) : read;
  }
  if (role === "from" && column === table.taken.name)
    return (row) => spanOfName(frame.grid.text(row, column))?.from ?? Number.NaN;
  const remedy = role === "max" ? "Correct it, or empty it for no limit." : "Correct it.";
  const unit = role === "cost" ? undefined : unitOfColumn(frame, column);
  const digits = (text: string): string | undefined =>
    unit && amountIn(text)?.unit === unit ? amountIn(text)?.digits : undefined;
  return table.numbers.column(column, { remedy, digits, word: (text) => wordValue(role, text) });
}

/** Reads some rows of a role's column. Only a cost may be below 0. */
export function columnReader(
  table: RoleTable,
  role: NumberRole,
  column: number,
  within?: number,
): (rows: Uint32Array) => Float64Array {
  const read = cellReader(table, role, column, within);
  const scale = role === "cost" ? 1 : scaleOf(table.frame, column);
  return (rows) => {
    const values = "all" in read ? read.all(rows) : filled(rows.length, (i) => read(rows[i]));
    for (let i = 0; i < values.length && role !== "cost"; i++)
      if (values[i] < 0) throw table.frame.fault(rows[i], column, `found ${values[i]}; it must be 0 or more.`);
    return scale === 1 ? values : values.map((value) => tidy(value * scale));
  };
}

interface Tier {
  readonly column: number;
  readonly cost: number;
  readonly from: number;
  to: number;
  readonly fixedCost?: number;
}

/** Gives the tiers that stand side by side in a row: in columns, or in a cell of price breaks. */
function tierReader(list: PriceList): Reader<Tier[]> {
  const { frame, taken, numbers } = list;
  const word = (text: string): number | undefined =>
    meansNone(text) || isExactly(text, "onRequest") ? Number.NaN : undefined;
  const first = (taken.cost ?? taken.profit) as number;
  const columns = (list.tiers.length > 0 ? list.tiers : [{ column: first, from: Number.NaN, to: Number.NaN }]).map(
    (tier) => ({
      ...tier,
      price: numbers.column(tier.column, { remedy: "Correct it.", word }),
      start: tier.fromColumn === undefined ? undefined : cellReader(list, "from", tier.fromColumn),
    }),
  );
  const { priceBreaks } = taken;
  const marksIn = (column: number | undefined): (Decimal | undefined)[] =>
    column === undefined ? [] : frame.textsIn(column, 200).map(markOfBreaks);
  const decimal = frame.settings.decimal ?? [...marksIn(priceBreaks), ...marksIn(first)].find(Boolean);
  return (row) => {
    const tiers: Tier[] = [];
    for (const { column, fromColumn, price, start, to, from: stated } of columns) {
      const [cost, from, last] = [price(row), start ? start(row) : stated, tiers.at(-1)];
      // An empty cell keeps the price before it. Exports fill the pairs that a row does not use with zeros.
      if (Number.isNaN(cost) || (start && cost === 0 && !from)) {
        if (last) last.to = to;
      } else if (start && last && Number.isNaN(from))
        throw frame.fault(row, fromColumn, "the cell is empty. Give the quantity from which its price holds.");
      else tiers.push({ column, cost, from, to });
    }
    const text = priceBreaks === undefined || tiers.length === 0 ? "" : frame.grid.text(row, priceBreaks);
    if (text === "" || meansNone(text)) return tiers;
    for (const tier of parsePriceBreaks(text, decimal, frame.place(row, priceBreaks)))
      tiers.push({ column: priceBreaks as number, cost: tiers[tiers.length - 1].cost, to: Number.NaN, ...tier });
    return tiers;
  };
}

function scaleOfPrices({ frame }: PriceList, column: number): number {
  if (!means(frame.fullHeader(column), "cents") && !/\((p|c|ct|¢)\)/.test(frame.fullHeader(column)))
    return scaleOf(frame, column);
  const answer = frame.log.ask({
    code: "scale",
    subject: frame.headers[column],
    place: frame.name,
    message: `the header ${quote(frame.fullHeader(column))} names hundredths.`,
    choices: { divide: "its prices are to be divided by 100", keep: "all other amounts of money are in that unit too" },
  });
  return answer === "keep" ? 1 : 0.01;
}

/** Reads all of a list's rows, or those of one product. */
export function lineReader(list: PriceList): (rows: Uint32Array) => Lines {
  const { frame, taken } = list;
  const priced = taken.cost === undefined ? "profit" : "cost";
  const readers = NUMBER_ROLES.flatMap((role) => {
    const column = taken[role];
    return column === undefined ? [] : [[role, columnReader(list, role, column, list.around.settings.within)] as const];
  });
  const tiersOf = list.tiers.length > 0 || taken.priceBreaks !== undefined ? tierReader(list) : undefined;
  const costsOf = columnReader(list, "cost", taken[priced] as number);
  const adjusters = (["discount", "surcharge"] as const).flatMap((role) => {
    const column = taken[role];
    return column === undefined || (role === "discount" && areNet(list)) ? [] : adjuster(list, role, column);
  });
  const scale = scaleOfPrices(list, taken[priced] as number);
  const unpriced = (row: number): InputError =>
    list.fault(row, priced, `the cell is empty. Give the item a ${priced}, or delete the row.`);

  const plainLines = (rows: Uint32Array, values: Partial<Lines["values"]>): Lines => {
    const cost = costsOf(rows);
    if (cost.includes(Number.NaN)) throw unpriced(rows[cost.findIndex(Number.isNaN)]);
    const { from } = taken;
    if (from !== undefined && taken.to === undefined)
      values.to = Float64Array.from(
        rows,
        (row) => (from === taken.name ? spanOfName : findSpan)(frame.grid.text(row, from))?.to ?? Number.NaN,
      );
    return { rows, values: Object.assign(values, { cost }) };
  };
  const tierLines = (rows: Uint32Array, values: Partial<Lines["values"]>, read: Reader<Tier[]>): Lines => {
    const found = Array.from(rows).flatMap((row, i) => {
      const tiers = read(row);
      if (tiers.length === 0) throw unpriced(row);
      return tiers.map((tier, place) => ({
        ...tier,
        i,
        fixedCost: tier.fixedCost ?? (place === 0 ? values.fixedCost?.[i] : undefined),
      }));
    });
    const own = (key: "cost" | "from" | "to" | "fixedCost"): Float64Array =>
      Float64Array.from(found, (line) => line[key] ?? Number.NaN);
    const spread = Object.entries(values).map(([role, column]) => [
      role,
      Float64Array.from(found, ({ i }) => column[i]),
    ]);
    const hasFees = found.some(({ fixedCost }) => fixedCost !== undefined);
    return {
      rows: Uint32Array.from(found, ({ i }) => rows[i]),
      values: {
        ...Object.fromEntries(spread),
        cost: own("cost"),
        from: own("from"),
        to: own("to"),
        ...(hasFees && { fixedCost: own("fixedCost") }),
      },
      costColumns: found.map(({ column }) => column),
    };
  };
  return (rows) => {
    const values: Partial<Lines["values"]> = {};
    for (const [role, read] of readers) values[role] = read(rows);
    const lines = tiersOf ? tierLines(rows, values, tiersOf) : plainLines(rows, values);
    if (scale !== 1) lines.values.cost = lines.values.cost.map((cost) => tidy(cost * scale));
    if (priced === "profit") lines.values.cost = lines.values.cost.map((profit) => 0 - profit);
    else
      for (const adjust of adjusters)
        lines.values.cost = lines.values.cost.map((cost, i) => adjust(lines.rows[i], cost));
    return lines;
  };
}
