// Which column of a price list is what.

import { quote } from "../../base/text.js";
import type { Settings } from "../../dataset/settings.js";
import { isCurrency, spell } from "../../table/spelling.js";
import { isMass, isMeasure, parseUnit } from "../../table/units.js";
import { isExactly, type Meaning, means, parseFlag, rankOf } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { costColumns, refuseUnpriced, seekShelfPrice } from "./cost-column.js";
import { basisOfHeader, has, headerWords, measureOf, mostCells, preferring } from "./headers.js";
import {
  holdsDates,
  seek,
  seekName,
  seekProductName,
  seekSupplier,
  seekTerms,
  seekUsual,
  seekValues,
  type Test,
} from "./shared-columns.js";
import { findTierColumns, NO_SPAN, type TierColumn } from "./tier-columns.js";
import { holdsQuantities, takeTierStarts } from "./tier-rows.js";

const SAMPLED_NAMES = 2000;

/** The words that end a name and say that it cannot be bought, as in "Jam (discontinued)"; a "Blocked drain cleaner" has none. */
export function markInName(name: string): string | undefined {
  const mark = /(?:[([*]| [-–] )([^\d([*]{3,30}?)[)\]*]*$|\p{Ll} ([A-Z ]{8,30})$/u
    .exec(name.slice(-80))
    ?.slice(1)
    .join("");
  return mark && (["inactive", "unavailable", "soldOut"] as const).some((meaning) => isExactly(mark, meaning))
    ? mark
    : undefined;
}

/** The columns that say what a price is for, and in which currency. */
function seekUnits(frame: Frame): void {
  const cells = (column: number, test: (text: string) => unknown): boolean =>
    frame.kind(column) === "text" && mostCells(frame, column, test);
  // A list may have a currency for each price, and a unit for stock beside the one for buying.
  const seekFirst = (role: string, test: Test): unknown =>
    frame.seek(role, (free) => preferring(free.filter(test), (column) => frame.means(column, "buying")).slice(0, 1));
  seekFirst("currency", (column) =>
    cells(
      column,
      (text) => has(frame, column, "currency") || isCurrency(text.toUpperCase()) || isExactly(text, "currencyName"),
    ),
  );
  seek(
    frame,
    "pricePer",
    (column) =>
      has(frame, column, "pricePer") || cells(column, (text) => /^(per|pro|je) /i.test(text) && parseUnit(text)),
  );
  for (const column of frame.free()) if (has(frame, column, "weightUnit")) frame.used.add(column);
  seekFirst("unit", (column) => {
    if (has(frame, column, "unit"))
      return frame.kind(column) !== "empty" && !(frame.kind(column) === "number" && frame.means(column, "units"));
    // A "Pack" of "case" or "each" has no size, and a "Packaging" of "box of 12" says what the price is for.
    if (has(frame, column, "mayBeUnit") && cells(column, (text) => !/\d\D+\d/.test(text) && parseUnit(text)))
      return true;
    return has(frame, column, "weight") && cells(column, (text) => !/\d/.test(text));
  });
}

/** The columns that say, by yes and no or in words, which rows can be bought. */
function seekAvailability(frame: Frame): void {
  const { roles } = frame;
  // In a list of the buyer's own products, what is out of stock is what needs buying.
  const isOwnList =
    roles.has("by") &&
    (roles.has("sellingPrice") ||
      roles.has("onHand") ||
      frame.columns.some((column) => has(frame, column, "shelfPrice")));
  const words: Meaning[] = isOwnList ? ["inactive"] : ["inactive", "unavailable", "soldOut"];
  for (const column of frame.free()) {
    const isStock =
      has(frame, column, "inStock", "soldOut", "unavailable") ||
      (has(frame, column, "max") && has(frame, column, "supply"));
    const isText = frame.kind(column) === "text";
    const isFlagged = has(frame, column, "active", "inactive") || (isStock && (isText || !has(frame, column, "max")));
    if (!isText && !isFlagged) continue;
    const texts = frame.textsIn(column, 200, frame.rows.subarray(0, 20_000));
    const areFlags =
      isFlagged && texts.every((text) => parseFlag(text) !== undefined) && texts.some((text) => text !== "-");
    const matches = isFlagged || has(frame, column, "status") ? means : isExactly;
    const saysSo = (text: string): boolean => [...words, "inStock" as const].some((meaning) => matches(text, meaning));
    const areWords = texts.some(saysSo) && !has(frame, column, "name", "cost") && !texts.some((text) => spell(text));
    const role = has(frame, column, "inactive", "unavailable", "soldOut") ? "inactive" : "active";
    if (isOwnList && (isStock || has(frame, column, "likeStock")) && (areFlags || isText)) frame.off.add(column);
    // Each of several such columns has its say.
    else if (areFlags || areWords) frame.seek(roles.has(role) ? `${role} ${column + 1}` : role, () => [column]);
  }
}

/** What an item weighs or holds is its load only if the demand is in that unit. */
function seekLoad(frame: Frame, demandUnit: string | undefined): void {
  const { roles, settings } = frame;
  const isRandom =
    ["weightSd", "showRate", "profit"].some((role) => roles.has(role)) || settings.weightFamily !== undefined;
  const column =
    seek(frame, "weight", (one) => has(frame, one, "load")) ??
    seek(frame, "weight", (one) => isRandom && frame.kind(one) === "number" && has(frame, one, "size"));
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
  const measure = isLoad
    ? (mass ?? measureOf(frame, column))
    : roles.has("by") || frame.kind(column) === "text"
      ? measureOf(frame, column)
      : undefined;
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

function seekPrices(frame: Frame, tiers: TierColumn[]): void {
  const { roles } = frame;
  if (!roles.has("profit")) frame.seek("cost", (free) => costColumns(frame, free));
  const cost = roles.get("cost");
  const bulk =
    cost === undefined
      ? undefined
      : (roles.get("breakCost") ?? frame.free().find((column) => has(frame, column, "breakCost")));
  const isFilledAlike = (column: number): boolean =>
    frame.rows.every((row) => (frame.grid.cell(row, column) === "") === (frame.grid.cell(row, bulk as number) === ""));
  const isBeside = (column: number): boolean =>
    Math.abs(column - Number(bulk)) === 1 && has(frame, column, "mayBeFrom", "minOrder") && isFilledAlike(column);
  const start =
    bulk === undefined
      ? undefined
      : (roles.get("breakFrom") ??
        roles.get("from") ??
        frame.free().find((column) => has(frame, column, "breakFrom")) ??
        frame.free().find(isBeside));
  if (bulk !== undefined && start !== undefined) {
    roles.delete("from");
    if (frame.settings.columns?.breakCost === null) frame.off.add(bulk).add(start);
    else tiers.push({ column: frame.take("breakCost", bulk), ...NO_SPAN, fromColumn: frame.take("breakFrom", start) });
  }
  if (cost !== undefined) seekShelfPrice(frame, cost);
  if (tiers.length > 0 && cost !== undefined) tiers.unshift({ column: cost, ...NO_SPAN });
  if (tiers.length > 0) frame.take("cost", tiers[0].column);
  if (!roles.has("cost") && seekUsual(frame, "profit", (column) => frame.kind(column) === "number") === undefined)
    refuseUnpriced(frame);
}

/** Gives the columns their roles. It returns the columns of tiers' prices, and those where tiers may start. */
export function findPriceColumns(
  frame: Frame,
  settings: Settings,
  demandUnit?: string,
): { tiers: TierColumn[]; mayStartTiers: number[] } {
  const { roles } = frame;
  const isNumber = (column: number): boolean => frame.kind(column) === "number";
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
  seek(
    frame,
    "priceBreaks",
    (column) => has(frame, column, "likeBreak", "from") && mostCells(frame, column, (text) => text.includes(":")),
  );
  if (tiers.length === 0)
    for (const role of ["from", "to"] as const) seekUsual(frame, role, (column) => holdsQuantities(frame, column));
  for (const role of ["validFrom", "validTo"] as const)
    seekUsual(
      frame,
      role,
      (column) => holdsDates(frame, column) && (role === "validFrom" || !has(frame, column, "validFrom")),
    );
  seek(frame, "validFrom", (column) => has(frame, column, "priceDate") && frame.kind(column) === "date");
  seek(
    frame,
    "showRate",
    (column) => isNumber(column) && (has(frame, column, "showRate") || /^(no.?)?show\W*%/i.test(frame.headers[column])),
  );
  seekUsual(
    frame,
    "weightSd",
    (column) =>
      (isNumber(column) && !has(frame, column, "priceWord", "likePack", "leadTime", "unitsSold")) ||
      (has(frame, column, "size") && !has(frame, column, "leadTime", "weight")),
  );
  seekUsual(frame, "weight");
  seek(
    frame,
    "weight",
    (column) =>
      roles.has("unit") &&
      isNumber(column) &&
      has(frame, column, "conversion") &&
      !has(frame, column, "priceWord", "currency"),
  );
  seekPrices(frame, tiers);
  seekLoad(frame, demandUnit);
  seek(frame, "weight", (column) => has(frame, column, "largePack") && isNumber(column));
  seek(frame, "minOrder", (column) => frame.means(column, "minOrder"), "minOrder");
  for (const role of ["min", "max", "multiple", "yield", "discount", "incremental"] as const) seekUsual(frame, role);
  seek(
    frame,
    "max",
    (column) => isNumber(column) && has(frame, column, "mayBeMax") && !has(frame, column, "priceWord"),
  );
  frame.seek("integer", (free) => free.filter((column) => has(frame, column, "integer")));
  const isEach = (column: number): boolean => /\b(unit|each|item|piece)$|^unit /.test(headerWords(frame, column));
  seek(
    frame,
    "surcharge",
    (column) =>
      !roles.has("weight") &&
      isEach(column) &&
      has(frame, column, "likeFee", "likeSurcharge") &&
      !has(frame, column, "harmless") &&
      !frame.means(roles.get("cost") ?? column, "netPrice"),
  );

  const byRank = (column: number): number => rankOf(frame.headers[column], "name");
  const free = frame.free();
  const named = free.filter((column) => byRank(column) >= 0).sort((a, b) => byRank(a) - byRank(b));
  seekProductName(frame);
  seekName(frame, "name", [
    ...named,
    ...free.filter((column) => frame.kind(column) === "text" && !holdsQuantities(frame, column)),
  ]);
  seekSupplier(frame);
  const marked = ["name", "productName"]
    .flatMap((role) => roles.get(role) ?? [])
    .find((column) => frame.textsIn(column, SAMPLED_NAMES, frame.rows.subarray(0, SAMPLED_NAMES)).some(markInName));
  if (marked !== undefined && frame.settings.columns?.inactive !== null) frame.take("inactive name", marked);
  seekName(
    frame,
    "article",
    free.filter((column) => has(frame, column, "article")),
  );

  const mayStartTiers = tiers.length === 0 ? takeTierStarts(frame) : [];
  const from = roles.get("from");
  seek(frame, "to", (column) => column - 1 === from && has(frame, column, "mayBeTo"));
  return { tiers, mayStartTiers };
}
