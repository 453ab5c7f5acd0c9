// A price list's rows as each product's offers.
import { LazyTexts, type Texts } from "../../base/lazy-texts.js";
import type { OfferItems, Offers } from "../../dataset/dataset.js";
import { withoutSpan } from "../../inspect/prices/spans.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { ITEM_FIELDS } from "../../spec/item-fields.js";
import { withAmounts } from "./amounts.js";
import { availabilityOf } from "./availability.js";
import { settleBasis } from "./basis.js";
import { askAboutEmptyPacks, askAboutMissingPrices, askAboutNamedPacks, askAboutSoldPacks } from "./checks.js";
import { checkCurrencies, otherCurrency } from "./currencies.js";
import { attemptEach, type Draft, filled, tidy } from "./draft.js";
import { lineReader } from "./lines.js";
import { checkWeightColumns, withRandomWeights } from "./random-weights.js";
import type { Suppliers } from "./suppliers.js";
import { mergeTiers, tierGrouper } from "./tiers.js";
import { UnitConverter } from "./units.js";

const ITEM_ROLES = ["weight", "min", "max", "minOrder", "fixedCost"] as const;

/** What is ordered in multiples comes in packs of that many. A yield makes a pack cover less. */
function repack(draft: Draft): void {
  const { values } = draft;
  const { multiple, yield: usable, cost } = values;
  if (!multiple && !usable) return;
  const factor = (i: number): number => (multiple && multiple[i] > 1 ? multiple[i] : 1);
  values.weight = cost.map((_, i) => tidy((values.weight?.[i] || 1) * factor(i) * (usable?.[i] || 1)));
  values.isPack = cost.map((_, i) => Number((multiple?.[i] as number) > 0 || values.isPack?.[i] === 1));
  values.integer &&= values.integer.map((isWhole, i) => (factor(i) > 1 ? 1 : isWhole));
  values.cost = cost.map((price, i) => tidy(price * factor(i)));
  for (const role of ["min", "max", "minOrder"] as const)
    values[role] &&= values[role].map((quantity, i) => tidy(quantity / factor(i)));
  draft.priceBreaks?.forEach((breaks, i) => {
    for (const tier of breaks ?? [])
      Object.assign(tier, { from: tidy(tier.from / factor(i)), cost: tidy((tier.cost as number) * factor(i)) });
  });
}

function namesOf({ frame, taken }: RoleTable, { rows, priceBreaks }: Draft, areLazy: boolean): string[] | undefined {
  const { name, from } = taken;
  if (!name) return undefined;
  const nameAt = (i: number): string =>
    from && priceBreaks?.[i] ? withoutSpan(name.text(rows[i])) : name.text(rows[i]);
  if (areLazy) return new LazyTexts(rows.length, nameAt, frame.grid.isAscii) as Texts as string[];
  return new Array<string>(rows.length).fill("").map((_, i) => nameAt(i));
}

/** Empty cells get their defaults. */
function itemsOf(list: RoleTable, draft: Draft, lazyNames: boolean): OfferItems {
  const { rows, values, priceBreaks } = draft;
  const name = namesOf(list, draft, lazyNames);
  const items: OfferItems = name ? { name, cost: values.cost } : { cost: values.cost };
  for (const role of ITEM_ROLES) {
    const column = values[role];
    if (!column) continue;
    // A fee that has gone to the supplier leaves a gap too.
    const hasGaps = (!draft.isComplete || role === "fixedCost") && column.includes(Number.NaN);
    items[role] = hasGaps ? column.map((value) => (Number.isNaN(value) ? ITEM_FIELDS[role].default : value)) : column;
  }
  const { min, max } = items;
  const bad = min && max ? min.findIndex((least, i) => least > max[i]) : -1;
  if (bad >= 0)
    throw list.fault(rows[bad], "max", `found ${max?.[bad]}; the max must be at least the item's min, ${min?.[bad]}.`);
  if (values.integer) items.integer = new Uint8Array(values.integer);
  if (values.incremental) items.incremental = new Uint8Array(values.incremental);
  if (priceBreaks) items.priceBreaks = priceBreaks;
  return list.hasRandomWeights ? withRandomWeights(list, draft, items) : items;
}

function offersOf(list: RoleTable, draft: Draft, suppliers: Suppliers, lazyNames: boolean): Offers {
  const { frame, taken } = list;
  const { rows, values, supplier } = draft;
  const { freeOver, minOrderValue, isPack, leadTime } = values;
  let items = itemsOf(list, draft, lazyNames);
  if (freeOver || minOrderValue) {
    const isQuantity = taken.freeOver?.namesQuantity;
    const amounts = (i: number) => ({ freeOver: freeOver?.[i], minOrderValue: minOrderValue?.[i], isQuantity });
    items = withAmounts(items, amounts, (i, message) => draft.log.warn("amount-dips", frame.place(rows[i]), message));
  }
  const daysOf = (i: number): number =>
    [leadTime?.[i], suppliers.list[supplier?.[i] ?? -1]?.leadTime].find((days = -1) => days >= 0) ?? Number.NaN;
  return {
    items,
    rows: frame.grid.fileRowsOf(rows),
    supplier,
    leadTime: suppliers.haveLeadTimes ? filled(rows.length, daysOf) : leadTime,
    isPack: isPack?.includes(1) ? new Uint8Array(isPack) : undefined,
    article: taken.article && Array.from(rows, (row) => taken.article?.text(row) as string),
    areProfits: !taken.cost,
  };
}

/** Gives each draft its `offers`, or an error in its log. With `lazyNames`, the names cannot leave the thread. */
export function readOffers(list: RoleTable, all: readonly Draft[], suppliers: Suppliers, lazyNames: boolean): void {
  const { currency } = list.taken;
  checkCurrencies(list, all);
  checkWeightColumns(list);
  const [available, readLines] = [availabilityOf(list), lineReader(list)];
  const [groupTiers, units] = [tierGrouper(list), new UnitConverter(list)];
  const priced = attemptEach(all, (draft) => {
    const rows = available?.(draft) ?? draft.rows;
    const mixed = currency && otherCurrency(currency, rows);
    if (mixed) throw currency.fault(mixed.row, `${mixed.found}. Write all prices in one currency.`);
    if (rows.length === 0) {
      // A problem needs an item, so one that cannot be bought stands in.
      [draft.rows, draft.values] = [draft.rows.subarray(0, 1), { cost: Float64Array.of(0), max: Float64Array.of(0) }];
      return;
    }
    draft.rows = rows;
    readLines(draft);
    draft.tiers = groupTiers?.(draft);
    askAboutMissingPrices(list, draft);
    askAboutEmptyPacks(list, draft);
    units.convertPrices(draft);
    askAboutNamedPacks(list, draft);
  });
  if (units.open.length > 0) settleBasis(list, units.open, units.saysEach);
  else askAboutSoldPacks(list, priced);
  const merged = attemptEach(priced, (draft) => {
    const step = units.convertQuantities(draft);
    if (draft.tiers) mergeTiers(list, draft, draft.tiers, step);
    repack(draft);
  });
  suppliers.takeFrom(list, merged);
  attemptEach(merged, (draft) => {
    draft.offers = offersOf(list, draft, suppliers, lazyNames);
  });
}
