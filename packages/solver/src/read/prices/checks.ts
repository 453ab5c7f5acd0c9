// Questions about one product's prices and packs.
import { counted, quote, rounded } from "../../base/text.js";
import { has } from "../../inspect/prices/headers.js";
import type { Draft } from "./basis.js";
import type { PriceList } from "./price-list.js";

const PACK_IN_NAME =
  /\b([1-9]\d{0,3})(?:er)?[ -]?(?:pack|pk|ct|count|pcs|x ?\d[\d.,]* ?(?:[cm]?l|k?g|oz))\b|\b(?:case|box|pack|carton|crate|tray|bag) of ([1-9]\d{0,3})\b/i;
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

/** An empty pack size is 1, unless the price is too high for one unit. */
export function askAboutEmptyPacks(list: PriceList, { code, lines, sellingPrice, log }: Draft): void {
  const { frame, taken } = list;
  const { weight, cost } = lines.values;
  if (taken.weight === undefined || !weight) return;
  if (!weight.includes(Number.NaN) && !weight.includes(0)) return;
  const isPack = !has(frame, taken.weight, "load") && taken.cost !== undefined;
  // Exports write 0 for an item that has no pack.
  if (isPack) for (let i = 0; i < weight.length; i++) weight[i] ||= Number.NaN;
  if (!weight.includes(Number.NaN)) return;
  const dearest = cost.reduce((most, price, i) => Math.max(most, price / weight[i] || 0), 0);
  const most = sellingPrice || FAR_DEARER * dearest || Infinity;
  const dear = isPack
    ? weight.findIndex((size, i) => Number.isNaN(size) && cost[i] > most && lines.values.max?.[i] !== 0)
    : -1;
  const place = frame.place(lines.rows[dear < 0 ? weight.findIndex(Number.isNaN) : dear], taken.weight);
  if (dear < 0) list.note("empty-pack", "an empty size, such as this one, is taken as 1.", place);
  else {
    const message = `there is no size, and ${rounded(cost[dear])} is much for one unit. If it is a pack's price, fill in the size.`;
    log.ask({
      code: "empty-pack",
      subject: code || undefined,
      place,
      message,
      choices: { one: "it is the price of one unit" },
    });
  }
}

/** A size in a name, as in "Cola 6-pack", is a pack unless the demand counts such packs. */
export function askAboutNamedPacks(
  { frame, taken }: PriceList,
  { code, lines, log }: Draft,
  isNamedProduct: boolean,
): void {
  const { rows, values } = lines;
  const column = taken.name;
  if (column === undefined || values.weight || rows.length > SAMPLED_ROWS || frame.settings.columns?.weight === null)
    return;
  if ((taken.unit ?? taken.pricePer ?? taken.profit) !== undefined) return;
  const names = frame.grid.textsOf(rows, column);
  const sizes = Float64Array.from(names, (name) => Number(PACK_IN_NAME.exec(name)?.slice(1).find(Boolean) ?? 1));
  const [largest, smallest] = [sizes.indexOf(Math.max(...sizes)), sizes.indexOf(Math.min(...sizes))];
  // The prices are a piece's if the largest pack costs about as much as the smallest.
  const isDearer = values.cost[largest] / values.cost[smallest] > Math.sqrt(sizes[largest] / sizes[smallest]);
  if (sizes[largest] === 1 || (largest === smallest ? isNamedProduct : !isDearer)) return;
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
  if (answer === "pack") [values.weight, values.isPack] = [sizes, sizes.map((size) => Number(size > 1))];
}
