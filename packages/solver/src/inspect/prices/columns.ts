// Which column of a price list is what.

import { quote } from "../../base/text.js";
import type { Settings } from "../../dataset/settings.js";
import { isCurrency } from "../../table/spelling.js";
import { isMass, isMeasure, parseUnit } from "../../table/units.js";
import { isExactly, rankOf } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { seekAvailability, seekMarkedNames } from "./availability-columns.js";
import { costColumns, refuseUnpriced, seekShelfPrice } from "./cost-column.js";
import { basisOfHeader, has, headerWords, measureOf, namesPack, preferring } from "./headers.js";
import { hasRandomWeights } from "./roles.js";
import { columnsOf, mostCells } from "./sample.js";
import {
  both,
  cells,
  either,
  freeWith,
  headed,
  holdsDates,
  isDate,
  isNumber,
  isText,
  not,
  seek,
  seekName,
  seekUsual,
  type Test,
} from "./seek.js";
import { seekProductName, seekSupplier, seekTerms, seekValues } from "./shared-columns.js";
import { findTierColumns, NO_SPAN, type TierColumn } from "./tier-columns.js";
import { holdsQuantities, takeTierStarts } from "./tier-rows.js";

/** The columns that say what a price is for, and in which currency. */
function seekUnits(frame: Frame): void {
  const texts = (test: (text: string) => unknown): Test => both(isText, cells(test));
  // A list may have a currency for each price, and a unit for stock beside the one for buying.
  const seekFirst = (role: string, test: Test): unknown =>
    frame.seek(role, () => preferring(freeWith(frame, test), (column) => frame.means(column, "buying")).slice(0, 1));
  const holdsCurrencies = texts((text) => isCurrency(text.toUpperCase()) || isExactly(text, "currencyName"));
  const holdsBases = texts((text) => /^(per|pro|je) /i.test(text) && parseUnit(text));
  seekFirst("currency", either(both(isText, headed("currency")), holdsCurrencies));
  seek(frame, "pricePer", either(headed("pricePer"), holdsBases));
  for (const column of freeWith(frame, headed("weightUnit"))) frame.used.add(column);
  seekFirst("unit", (_, column) => {
    if (has(frame, column, "unit"))
      return frame.kind(column) !== "empty" && !(isNumber(frame, column) && frame.means(column, "units"));
    // A "Pack" of "case" or "each" has no size, and a "Packaging" of "box of 12" says what the price is for.
    const isUnit = (text: string): unknown =>
      (has(frame, column, "mayBeUnit") && !/\d\D+\d/.test(text) && parseUnit(text)) ||
      (has(frame, column, "weight") && !/\d/.test(text));
    return texts(isUnit)(frame, column);
  });
}

/** What an item weighs or holds is its load only if the demand is in that unit. */
function seekLoad(frame: Frame, demandUnit: string | undefined): void {
  const { roles, settings } = frame;
  const isRandom = hasRandomWeights(frame) || roles.has("profit");
  const column =
    seek(frame, "weight", headed("load")) ?? seek(frame, "weight", () => isRandom, isNumber, headed("size"));
  const cost = roles.get("cost");
  if (column === undefined || cost === undefined || isRandom || demandUnit !== undefined || settings.columns?.weight)
    return;
  const per = roles.get("pricePer");
  const basis = per === undefined ? basisOfHeader(frame, cost, false) : parseUnit(frame.textsIn(per, 1)[0] ?? "");
  if (isMeasure(basis?.name ?? "")) return;
  const isLoad = has(frame, column, "load");
  const firstCells = frame.columns.map((other) => frame.grid.text(frame.rows[0], other).toLowerCase());
  const mass = [...headerWords(frame, column).split(" "), ...firstCells.filter((text) => text.length > 1)].find(isMass);
  // A pack of 25 kg for one product is a way to buy it. In a catalogue, one of 250 g is the product.
  const mayMeasure = isLoad || roles.has("by") || isText(frame, column);
  const measure = (isLoad && mass) || (mayMeasure ? measureOf(frame, column) : undefined);
  // A bare "weight" is the model's own word for a load.
  const isOwnWord = /^(weights?|load)$/.test(headerWords(frame, column)) && !roles.has("by");
  const isLight = isLoad && !isOwnWord && mostCells(frame, column, (text) => /^0?[.,]\d/.test(text));
  if (measure === undefined && !isLight) return;
  const unit = measure ?? "a unit of weight";
  frame.log.ask({
    code: "shipping-weight",
    place: frame.name,
    message: `${quote(frame.headers[column])} is in ${unit}. Is the demand in ${unit} too?`,
    choices: {
      no: frame.roleChoice("weight", undefined, "no, it counts items, and their size does not matter"),
      yes: frame.roleChoice("weight", column, "yes, each item covers this much of the demand"),
    },
  });
}

/** A second price, and the quantity from which it holds. */
function seekBulkPrice(frame: Frame): TierColumn[] {
  const { roles, grid } = frame;
  const bulk = roles.get("breakCost") ?? freeWith(frame, headed("breakCost")).at(0);
  if (bulk === undefined) return [];
  const goesWithIt: Test = (_, column) =>
    Math.abs(column - bulk) === 1 &&
    frame.rows.every((row) => (grid.cell(row, column) === "") === (grid.cell(row, bulk) === ""));
  const start = [
    ...columnsOf(frame, "breakFrom", "from"),
    ...freeWith(frame, headed("breakFrom")),
    ...freeWith(frame, headed("mayBeFrom", "minOrder"), goesWithIt),
  ].at(0);
  if (start === undefined) return [];
  roles.delete("from");
  if (frame.settings.columns?.breakCost !== null)
    return [{ column: frame.take("breakCost", bulk), ...NO_SPAN, fromColumn: frame.take("breakFrom", start) }];
  frame.off.add(bulk).add(start);
  return [];
}

function seekPrices(frame: Frame, tiers: TierColumn[]): void {
  const cost = frame.roles.has("profit")
    ? frame.roles.get("cost")
    : frame.seek("cost", (free) => costColumns(frame, free));
  if (cost !== undefined) {
    tiers.push(...seekBulkPrice(frame));
    seekShelfPrice(frame, cost);
    if (tiers.length > 0) tiers.unshift({ column: cost, ...NO_SPAN });
  } else if (tiers.length > 0) frame.take("cost", tiers[0].column);
  else if (seekUsual(frame, "profit", isNumber) === undefined) refuseUnpriced(frame);
}

function seekNames(frame: Frame): void {
  const byRank = (column: number): number => rankOf(frame.headers[column], "name");
  const named = freeWith(frame, (_, column) => byRank(column) >= 0).sort((a, b) => byRank(a) - byRank(b));
  const [texts, articles] = [freeWith(frame, isText, not(holdsQuantities)), freeWith(frame, headed("article"))];
  seekProductName(frame);
  seekName(frame, "name", [...named, ...texts]);
  seekSupplier(frame);
  seekMarkedNames(frame);
  seekName(frame, "article", articles);
}

const isShowPercent: Test = ({ headers }, column) => /^(no.?)?show\W*%/i.test(headers[column]);
const isForEach: Test = (frame, column) => /\b(unit|each|item|piece)$|^unit /.test(headerWords(frame, column));
const isSdOfWeight = either(
  both(isNumber, not(headed("priceWord", "likePack", "leadTime", "unitsSold"))),
  both(headed("size"), not(headed("leadTime", "weight"))),
);

/**
 * Gives the columns their roles; the earlier role wins a column that fits two. It returns the columns of tiers'
 * prices, and those where tiers may start.
 */
export function findPriceColumns(
  frame: Frame,
  settings: Settings,
  demandUnit?: string,
): { tiers: TierColumn[]; mayStartTiers: number[] } {
  const { roles } = frame;
  const isNamed = roles.has("cost") || roles.has("profit") || frame.settings.columns?.from !== undefined;
  const tiers = isNamed ? [] : findTierColumns(frame, frame.free());
  for (const [i, { column, fromColumn }] of tiers.entries()) {
    frame.take(`tier ${i + 1}`, column);
    if (fromColumn !== undefined) frame.take(`start of tier ${i + 1}`, fromColumn);
  }
  seekValues(frame, settings);
  seekTerms(frame);
  seekAvailability(frame);
  seekUnits(frame);
  const holdsBreaks = cells((text) => text.includes(":"));
  seek(frame, "priceBreaks", headed("likeBreak", "from"), holdsBreaks);
  if (tiers.length === 0) for (const role of ["from", "to"] as const) seekUsual(frame, role, holdsQuantities);
  seekUsual(frame, "validFrom", holdsDates);
  seekUsual(frame, "validTo", holdsDates, not(headed("validFrom")));
  seek(frame, "validFrom", headed("priceDate"), isDate);
  seek(frame, "showRate", isNumber, either(headed("showRate"), isShowPercent));
  seekUsual(frame, "weightSd", isSdOfWeight);
  seekUsual(frame, "weight");
  if (roles.has("unit")) seek(frame, "weight", isNumber, headed("conversion"), not(headed("priceWord", "currency")));
  seekPrices(frame, tiers);
  seekLoad(frame, demandUnit);
  if (columnsOf(frame, "cost").some((cost) => namesPack(frame, cost)))
    seek(frame, "weight", headed("largePack"), isNumber);
  seekUsual(frame, "minOrder");
  // With its brackets, as in "Minimum (order)".
  seek(frame, "minOrder", (_, column) => frame.means(column, "minOrder"));
  for (const role of ["min", "max", "multiple", "yield", "discount", "incremental"] as const) seekUsual(frame, role);
  seek(frame, "max", isNumber, headed("mayBeMax"), not(headed("priceWord")));
  frame.seek("integer", () => freeWith(frame, headed("integer")));
  const isNet: Test = (_, column) => frame.means(roles.get("cost") ?? column, "netPrice");
  if (!roles.has("weight"))
    seek(frame, "surcharge", isForEach, headed("likeFee", "likeSurcharge"), not(headed("harmless")), not(isNet));
  seekNames(frame);
  const mayStartTiers = tiers.length === 0 ? takeTierStarts(frame) : [];
  seek(frame, "to", headed("mayBeTo"), (_, column) => column - 1 === roles.get("from"));
  return { tiers, mayStartTiers };
}
