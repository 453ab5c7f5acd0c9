// Questions about one product's prices and packs.
import { counted, quote, rounded } from "../../base/text.js";
import { type Column, SAMPLED_ROWS } from "../../inspect/prices/column.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { packInName } from "../../table/units.js";
import { type Draft, FAR_DEARER, setPacks } from "./draft.js";

/** What exports write for a price that they lack, where 0 will not do. */
const isPlaceholder = (price: number): boolean => /^-(1|9+|9+\.99)$/.test(String(price));

/** A price of 0 is more often a missing one than a gift. So is one of -1, unless others show that prices can be below 0. */
export function askAboutMissingPrices(list: RoleTable, draft: Draft): void {
  const { code, rows, values, costColumns, log } = draft;
  const { cost } = values;
  const column = list.taken.cost;
  if (!column || draft.isComplete || !cost.some((price) => price <= 0)) return;
  const askAbout = (kind: "zero" | "negative", meaning: string, test: (price: number) => boolean): void => {
    const lines = [...cost.keys()].filter((i) => test(cost[i]) && values.max?.[i] !== 0);
    if (lines.length === 0) return;
    const place = (costColumns?.[lines[0]] ?? column).place(rows[lines[0]]);
    const message = `the price is ${cost[lines[0]]} (${counted(lines.length, "price")}).`;
    const missing = "the price is not known, so nothing is bought there";
    const choices = { [kind === "zero" ? "free" : "paid"]: meaning, missing };
    if (log.ask({ code: `${kind}-price`, subject: code, place, message, choices }) !== "missing") return;
    const unpriced = new Set(lines.map((i) => rows[i]));
    values.max = cost.map((_, i) => (unpriced.has(rows[i]) ? 0 : (values.max?.[i] ?? Infinity)));
  };
  askAbout("zero", "it costs nothing", (price) => price === 0);
  if (cost.every((price) => price >= 0 || isPlaceholder(price)) && list.firstRows.some((row) => column.rough(row) > 0))
    askAbout("negative", "you are paid to take it", (price) => price < 0);
}

/** Asks if the price of a pack that has no size is above the selling price, or else above `most`. */
export function askAboutUnsizedPack({ frame, taken }: RoleTable, draft: Draft, line: number, most?: number): void {
  const price = draft.values.cost[line];
  if (price <= (draft.sellingPrice || most || Infinity)) return;
  const place = frame.place(draft.rows[line], (taken.weight ?? taken.cost)?.index);
  const message = `there is no pack size, and ${rounded(price)} is much for one unit. If it is a pack's price, give the size.`;
  const choices = { one: "it is the price of one unit of demand" };
  draft.log.ask({ code: "empty-pack", subject: draft.code, place, message, choices });
}

/** An empty pack size is 1, unless the price is too high for one unit. */
export function askAboutEmptyPacks(list: RoleTable, draft: Draft): void {
  const { frame, taken } = list;
  const { weight, cost, max } = draft.values;
  if (!taken.weight || !weight || draft.isComplete) return;
  const isPack = taken.cost && !taken.weight.is("load");
  // Exports write 0 for an item that has no pack.
  if (isPack) for (let i = 0; i < weight.length; i++) weight[i] ||= Number.NaN;
  const first = weight.findIndex(Number.isNaN);
  if (first < 0) return;
  frame.noteOnce(
    "empty-pack",
    "an empty size, such as this one, is taken as 1.",
    taken.weight.place(draft.rows[first]),
  );
  const dearestPiece = cost.reduce((most, price, i) => Math.max(most, price / weight[i] || 0), 0);
  const isDearer = (i: number, line: number): boolean => Number.isNaN(weight[i]) && cost[i] > cost[line];
  const dearest = cost.reduce((line, _, i) => (max?.[i] !== 0 && isDearer(i, line) ? i : line), first);
  if (isPack) askAboutUnsizedPack(list, draft, dearest, FAR_DEARER * dearestPiece);
}

/** If every large pack costs less than the list's selling price, it may be packs that are sold. */
export function askAboutSoldPacks(list: RoleTable, drafts: readonly Draft[]): void {
  const column = list.guessed("weight");
  if (!list.taken.sellingPrice || !column) return;
  const areCheap = drafts.flatMap(({ values: { cost, weight = [], isPack }, sellingPrice = 0 }) =>
    [...weight].flatMap((size, i) => (size > FAR_DEARER && isPack?.[i] ? cost[i] < sellingPrice : [])),
  );
  if (areCheap.length === 0 || areCheap.includes(false)) return;
  column.ask("sold-in-packs", "every pack costs less than the selling price, which may be that of a pack too.", {
    packs: list.frame.roleChoice("weight", undefined, "it is, and the demand counts packs"),
    pieces: column.as("weight", "it is a piece's, and the demand counts pieces"),
  });
}

/** A size in a name, as in "Cola 6-pack", is a pack unless the demand counts such packs. */
export function askAboutNamedPacks(list: RoleTable, { code, rows, values, isPicked, sellingPrice, log }: Draft): void {
  const { taken } = list;
  if (values.weight || rows.length > SAMPLED_ROWS || (isPicked && rows.length === 1)) return;
  if (taken.unit || taken.pricePer || taken.profit || list.named.weight === null) return;
  const texts = [...list.columnsOf("name"), ...list.freeOf("text")];
  // A bare number, as in "Cola (12)", may be anything. It counts only where the price is too high for one unit.
  const dear = Math.min(sellingPrice || Infinity, FAR_DEARER * Math.min(...values.cost));
  const sizeOf = (column: Column, row: number, i: number): number =>
    Number(values.cost[i] > dear && /\(([1-9]\d{0,2})\)$/.exec(column.text(row))?.[1]) || packInName(column.text(row));
  const column = texts.find((one) => rows.some((row, i) => sizeOf(one, row, i) > 1));
  if (!column) return;
  const sizes = Float64Array.from(rows, (row, i) => sizeOf(column, row, i));
  const [largest, smallest] = [sizes.indexOf(Math.max(...sizes)), sizes.indexOf(Math.min(...sizes))];
  // The prices are a piece's if the largest pack costs about as much as the smallest.
  const isDearer = values.cost[largest] / values.cost[smallest] > Math.sqrt(sizes[largest] / sizes[smallest]);
  if (largest === smallest ? isPicked : !isDearer) return;
  const place = column.place(rows[largest]);
  const message = `${quote(column.text(rows[largest]))} names a pack, and no column has its size.`;
  const choices = {
    pack: `it covers ${sizes[largest]} of the demand, and the price is for all of them`,
    one: "it covers 1 of the demand",
  };
  if (log.ask({ code: "named-pack", subject: code, place, message, choices }) === "pack") setPacks(values, sizes);
}
