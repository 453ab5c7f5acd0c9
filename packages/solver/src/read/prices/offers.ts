// A price list's rows as each product's offers.

import { LazyTexts, type Texts } from "../../base/lazy-texts.js";
import type { OfferItems, Offers } from "../../dataset/dataset.js";
import type { Log } from "../../dataset/diagnostic.js";
import { namesQuantity } from "../../inspect/prices/headers.js";
import { withoutSpan } from "../../inspect/prices/spans.js";
import { ITEM_FIELDS } from "../../spec/item-fields.js";
import { withAmounts } from "./amounts.js";
import { availabilityOf } from "./availability.js";
import { type Draft, settleBasis } from "./basis.js";
import { askAboutEmptyPacks, askAboutFreeItems, askAboutNamedPacks, askAboutSoldPacks } from "./checks.js";
import { checkCurrencyOfColumns, otherCurrency } from "./currencies.js";
import { attemptFor } from "./keyed.js";
import { lineReader } from "./lines.js";
import { filled, type Lines, type PriceList, tidy } from "./price-list.js";
import { checkWeightColumns, randomWeightsOf } from "./random-weights.js";
import type { Suppliers } from "./suppliers.js";
import { mergeTiers, tierGrouper } from "./tiers.js";
import { UnitConverter } from "./units.js";

/** The rows of one product, or of several that share them. */
export interface RowGroup extends Omit<Draft, "lines"> {
  readonly rows: Uint32Array;
  /** Whether the rows were picked by the product's code or name. */
  readonly isPicked: boolean;
}

/** What is ordered in multiples comes in packs of that many. A yield makes a pack cover less. */
function repack({ values, priceBreaks }: Lines): void {
  const { multiple, yield: usable, cost } = values;
  if (!multiple && !usable) return;
  const factor = (i: number): number => (multiple && multiple[i] > 1 ? multiple[i] : 1);
  values.weight = cost.map((_, i) => tidy((values.weight?.[i] || 1) * factor(i) * (usable?.[i] || 1)));
  values.isPack = cost.map((_, i) => Number((multiple?.[i] as number) > 0 || values.isPack?.[i] === 1));
  values.integer = values.integer?.map((isWhole, i) => (factor(i) > 1 ? 1 : isWhole));
  values.cost = cost.map((price, i) => tidy(price * factor(i)));
  for (const role of ["min", "max", "minOrder"] as const)
    values[role] &&= values[role].map((quantity, i) => tidy(quantity / factor(i)));
  priceBreaks?.forEach((breaks, i) => {
    priceBreaks[i] =
      breaks?.map((tier) => ({
        ...tier,
        from: tidy(tier.from / factor(i)),
        cost: tidy((tier.cost as number) * factor(i)),
      })) ?? null;
  });
}

function namesOf(
  { frame, taken }: PriceList,
  { rows, priceBreaks }: Lines,
  column: number,
  areLazy: boolean,
): string[] {
  const nameAt = (i: number): string => {
    const name = frame.grid.text(rows[i], column);
    return taken.from !== undefined && priceBreaks?.[i] ? withoutSpan(name) : name;
  };
  if (areLazy) return new LazyTexts(rows.length, nameAt, frame.grid.isAscii) as Texts as string[];
  const names = new Array<string>(rows.length);
  for (let i = 0; i < names.length; i++) names[i] = nameAt(i);
  return names;
}

/** Empty cells get their defaults. */
function itemsOf(list: PriceList, lines: Lines, lazyNames: boolean): OfferItems {
  const { rows, values, priceBreaks } = lines;
  const { name } = list.taken;
  const { cost } = values;
  const items: OfferItems = name === undefined ? { cost } : { name: namesOf(list, lines, name, lazyNames), cost };
  for (const role of ["weight", "min", "max", "minOrder", "fixedCost"] as const) {
    const column = values[role];
    if (column)
      items[role] = column.includes(Number.NaN)
        ? filled(rows.length, (i) => (Number.isNaN(column[i]) ? ITEM_FIELDS[role].default : column[i]))
        : column;
  }
  const { min, max } = items;
  const crossed = min && max ? min.findIndex((least, i) => least > max[i]) : -1;
  if (crossed >= 0)
    throw list.fault(
      rows[crossed],
      "max",
      `found ${max?.[crossed]}; the max must be at least the item's min, ${min?.[crossed]}.`,
    );
  for (const role of ["integer", "incremental"] as const) if (values[role]) items[role] = new Uint8Array(values[role]);
  if (priceBreaks) items.priceBreaks = priceBreaks;
  const random = randomWeightsOf(list, lines, items.weight);
  if (!random) return items;
  const divisible = values.integer?.indexOf(0) ?? -1;
  if (divisible >= 0)
    throw list.fault(
      rows[divisible],
      "integer",
      "with random weights every item comes whole. Write yes, or empty the cell.",
    );
  const { weight, ...others } = items;
  const randomWeight = random.map((own, i) => own ?? { type: "fixed" as const, value: weight?.[i] ?? 1 });
  return { ...others, integer: new Uint8Array(rows.length).fill(1), randomWeight };
}

function offersOf(
  list: PriceList,
  lines: Lines,
  supplier: Int32Array | undefined,
  suppliers: Suppliers,
  lazyNames: boolean,
  log: Log,
): Offers {
  const { frame, taken } = list;
  const { rows, values } = lines;
  const { freeOver, minOrderValue, isPack } = values;
  let items = itemsOf(list, lines, lazyNames);
  if (freeOver || minOrderValue) {
    const isQuantity = taken.freeOver !== undefined && namesQuantity(frame, taken.freeOver);
    const amounts = (i: number) => ({ freeOver: freeOver?.[i], minOrderValue: minOrderValue?.[i], isQuantity });
    items = withAmounts(items, amounts, (i, message) => log.warn("amount-dips", frame.place(rows[i]), message));
  }
  const daysOf = (i: number): number =>
    [values.leadTime?.[i], suppliers.list[supplier?.[i] ?? -1]?.leadTime].find((days = -1) => days >= 0) ?? Number.NaN;
  return {
    items,
    rows: frame.grid.fileRowsOf(rows),
    supplier,
    leadTime: suppliers.haveLeadTimes ? filled(rows.length, daysOf) : values.leadTime,
    isPack: isPack?.includes(1) ? new Uint8Array(isPack) : undefined,
    article: taken.article === undefined ? undefined : frame.grid.textsOf(rows, taken.article),
    areProfits: taken.cost === undefined,
  };
}

/** The offers of each group; undefined where its log has an error. With `lazyNames`, names cannot leave the thread. */
export function readOffers(
  list: PriceList,
  groups: readonly RowGroup[],
  suppliers: Suppliers,
  lazyNames: boolean,
): (Offers | undefined)[] {
  checkCurrencyOfColumns(list);
  checkWeightColumns(list);
  const [available, linesOf] = [availabilityOf(list), lineReader(list)];
  const [groupTiers, units] = [tierGrouper(list), new UnitConverter(list)];
  const drafts = groups.map((group) =>
    attemptFor(group.log, () => {
      const rows = available?.(group.rows, group.code, group.log) ?? group.rows;
      const mixed = otherCurrency(list, rows);
      if (mixed) throw list.fault(mixed.row, "currency", `${mixed.found}. Write all prices in one currency.`);
      // A problem needs an item, so one that cannot be bought stands in.
      const none = (): Lines => ({
        rows: group.rows.subarray(0, 1),
        values: { cost: Float64Array.of(0), max: Float64Array.of(0) },
      });
      const { code, sellingPrice, log } = group;
      const draft: Draft = { code, sellingPrice, log, lines: rows.length > 0 ? linesOf(rows) : none() };
      if (rows.length === 0) return { draft, open: [], tiers: undefined, perPack: undefined };
      const tiers = groupTiers?.(draft.lines);
      askAboutFreeItems(list, draft);
      askAboutEmptyPacks(list, draft);
      const { perPack, open } = units.convertPrices(draft);
      askAboutNamedPacks(list, draft, group.isPicked);
      return { draft, open, tiers, perPack };
    }),
  );
  const open = drafts.flatMap((one) => one?.open ?? []);
  const basisOf = open.length > 0 ? settleBasis(list, open, units.saysEach) : undefined;
  const merged = drafts.map(
    (one) =>
      one &&
      attemptFor(one.draft.log, () => {
        const { tiers, perPack } = one;
        const { lines } = one.draft;
        const { cost, weight } = lines.values;
        for (const price of one.open)
          if (perPack && weight && basisOf?.(price) === "piece") {
            perPack[price.line] = weight[price.line];
            cost[price.line] = tidy(cost[price.line] * weight[price.line]);
          }
        const step = units.convertQuantities(lines, perPack);
        const offers = tiers ? mergeTiers(list, lines, tiers, step) : lines;
        repack(offers);
        return offers;
      }),
  );
  const sound = drafts.flatMap((one) => one?.draft ?? []);
  if (open.length === 0) askAboutSoldPacks(list, sound);
  const indices = suppliers.takeFrom(list, merged);
  return merged.map(
    (lines, i) =>
      lines && attemptFor(groups[i].log, () => offersOf(list, lines, indices[i], suppliers, lazyNames, groups[i].log)),
  );
}
