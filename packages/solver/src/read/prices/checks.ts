// Questions about one product's prices and packs.

import { counted, quote, rounded } from "../../base/text.js";
import { has } from "../../inspect/prices/headers.js";
import { freeWith, isText } from "../../inspect/prices/seek.js";
import { packInName } from "../../table/units.js";
import type { Draft } from "./basis.js";
import { type PriceList, setPacks } from "./price-list.js";

const SAMPLED_ROWS = 200;
/** A price this many times the dearest other offer's is hardly that of one unit. */
const FAR_DEARER = 3;

/** A price of 0 is more often a missing one than a gift. */
export function askAboutFreeItems({ frame, taken }: PriceList, { code, lines, log }: Draft): void {
  const { rows, values, costColumns } = lines;
  if (taken.cost === undefined || !values.cost.includes(0)) return;
  const free = [...values.cost.keys()].filter((i) => values.cost[i] === 0 && values.max?.[i] !== 0);
  if (free.length === 0) return;
  const answer = log.ask({
    code: "zero-price",
    subject: code || undefined,
    place: frame.place(rows[free[0]], costColumns?.[free[0]] ?? taken.cost),
    message: `the price is 0 (${counted(free.length, "price")}).`,
    choices: { free: "it costs nothing", missing: "the price is not known, so nothing is bought there" },
  });
  if (answer !== "missing") return;
  const unpriced = new Set(free.map((i) => rows[i]));
  values.max = values.cost.map((_, i) => (unpriced.has(rows[i]) ? 0 : (values.max?.[i] ?? Infinity)));
}

/** Asks if the price of a pack that has no size is above `most`, and so is hardly that of one unit of demand. */
export function askAboutUnsizedPack(
  { frame, taken }: PriceList,
  { code, lines, sellingPrice, log }: Draft,
  line: number,
  most = sellingPrice || Infinity,
): void {
  const price = lines.values.cost[line];
  if (price > most)
    log.ask({
      code: "empty-pack",
      subject: code || undefined,
      place: frame.place(lines.rows[line], taken.weight ?? taken.cost),
      message: `there is no pack size, and ${rounded(price)} is much for one unit. If it is a pack's price, give the size.`,
      choices: { one: "it is the price of one unit of demand" },
    });
}

/** An empty pack size is 1, unless the price is too high for one unit. */
export function askAboutEmptyPacks(list: PriceList, draft: Draft): void {
  const { frame, taken } = list;
  const { rows, values } = draft.lines;
  const { weight, cost, max } = values;
  if (taken.weight === undefined || !weight || (!weight.includes(Number.NaN) && !weight.includes(0))) return;
  const isPack = !has(frame, taken.weight, "load") && taken.cost !== undefined;
  // Exports write 0 for an item that has no pack.
  if (isPack) for (let i = 0; i < weight.length; i++) weight[i] ||= Number.NaN;
  const first = weight.findIndex(Number.isNaN);
  if (first < 0) return;
  list.note("empty-pack", "an empty size, such as this one, is taken as 1.", frame.place(rows[first], taken.weight));
  const dearestPiece = cost.reduce((most, price, i) => Math.max(most, price / weight[i] || 0), 0);
  const dearest = cost.reduce(
    (line, price, i) => (Number.isNaN(weight[i]) && max?.[i] !== 0 && price > cost[line] ? i : line),
    first,
  );
  if (isPack) askAboutUnsizedPack(list, draft, dearest, draft.sellingPrice || FAR_DEARER * dearestPiece || Infinity);
}

/** If every large pack costs less than the list's selling price, it may be packs that are sold. */
export function askAboutSoldPacks({ frame, taken }: PriceList, drafts: readonly Draft[]): void {
  if (taken.sellingPrice === undefined || taken.weight === undefined || frame.settings.columns?.weight) return;
  let found = false;
  for (const { lines, sellingPrice = 0 } of drafts)
    for (const [i, size] of lines.values.weight?.entries() ?? []) {
      if (!(size > FAR_DEARER && lines.values.isPack?.[i])) continue;
      if (lines.values.cost[i] >= sellingPrice) return;
      found = true;
    }
  if (found)
    frame.log.ask({
      code: "sold-in-packs",
      place: frame.name,
      message: `every pack costs less than the selling price, which may be that of a pack too.`,
      choices: {
        packs: frame.roleChoice("weight", undefined, "it is, and the demand counts packs"),
        pieces: frame.roleChoice("weight", taken.weight, "it is a piece's, and the demand counts pieces"),
      },
    });
}

/** A size in a name, as in "Cola 6-pack", is a pack unless the demand counts such packs. */
export function askAboutNamedPacks(
  { frame, taken }: PriceList,
  { code, lines, log }: Draft,
  isNamedProduct: boolean,
): void {
  const { rows, values } = lines;
  if (
    values.weight ||
    rows.length > SAMPLED_ROWS ||
    (isNamedProduct && rows.length === 1) ||
    frame.settings.columns?.weight === null
  )
    return;
  if ((taken.unit ?? taken.pricePer ?? taken.profit) !== undefined) return;
  const column = [taken.name, ...freeWith(frame, isText)].find(
    (one) => one !== undefined && frame.grid.textsOf(rows, one).some((text) => packInName(text) > 1),
  );
  if (column === undefined) return;
  const names = frame.grid.textsOf(rows, column);
  const sizes = Float64Array.from(names, packInName);
  const [largest, smallest] = [sizes.indexOf(Math.max(...sizes)), sizes.indexOf(Math.min(...sizes))];
  // The prices are a piece's if the largest pack costs about as much as the smallest.
  const isDearer = values.cost[largest] / values.cost[smallest] > Math.sqrt(sizes[largest] / sizes[smallest]);
  if (largest === smallest ? isNamedProduct : !isDearer) return;
  const answer = log.ask({
    code: "named-pack",
    subject: code || undefined,
    place: frame.place(rows[largest], column),
    message: `${quote(names[largest])} names a pack, and no column has its size.`,
    choices: {
      pack: `it covers ${sizes[largest]} of the demand, and the price is for all of them`,
      one: "it covers 1 of the demand",
    },
  });
  if (answer === "pack") setPacks(values, sizes);
}
