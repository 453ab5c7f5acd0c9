// Between a problem's items and the sheet.
import type { Capacity, Item, ItemColumns, Problem } from "@skpmc/solver";
import { FIELDS, itemCount, summarizeCapacity } from "@skpmc/solver/report";
import { BLANKS, blankList, emptySheet, isUsed, type List, type ListName, type Sheet, type Value } from "./sheet.js";

type ItemKey = keyof typeof FIELDS.item;

function listFrom(items: Problem["items"], key: ItemKey): List | undefined {
  const column = "cost" in items ? items[key] : items.map((item: Item) => item[key]);
  if (column === undefined || column === null) return undefined;
  const list = blankList(key, itemCount(items));
  for (let row = 0; row < list.length; row++) {
    const value = typeof column === "object" ? column[row] : column;
    if (value === undefined || value === null || (Array.isArray(value) && value.length === 0)) continue;
    list[row] = typeof value === "boolean" ? Number(value) : (value as Value);
  }
  return list.some((value) => value !== BLANKS[key]) ? list : undefined;
}

/** A normal weight becomes a mean and an sd; any other is kept beside its two. */
function withWeightsSpelt(sheet: Sheet, weights: readonly (Capacity | null)[]): Sheet {
  const weight = sheet.weight.slice();
  const weightSd = new Float64Array(weight.length);
  const others = weights.map((given, row) => {
    if (!given) return null;
    if (given.type === "fixed") {
      weight[row] = given.value;
      return null;
    }
    const { mean, sd } = given.type === "normal" ? given : summarizeCapacity(given);
    [weight[row], weightSd[row]] = [mean, sd];
    return given.type === "normal" ? null : given;
  });
  return { ...sheet, weight, weightSd, randomWeight: others.some(Boolean) ? others : undefined };
}

/** The items must have been checked. */
export function sheetOf(items: Problem["items"]): Sheet {
  const lists = (Object.keys(FIELDS.item) as ItemKey[]).map((key) => [key, listFrom(items, key)]);
  const sheet: Sheet = { ...emptySheet(itemCount(items)), ...Object.fromEntries(lists.filter(([, list]) => list)) };
  return sheet.randomWeight ? withWeightsSpelt(sheet, sheet.randomWeight) : sheet;
}

function randomWeightsOf({ weight, weightSd, randomWeight }: Sheet): Pick<ItemColumns, "weight" | "randomWeight"> {
  const weights = Array.from(weight, (mean, row): Capacity | null => {
    const sd = weightSd?.[row] ?? 0;
    return randomWeight?.[row] ?? (sd === 0 ? null : { type: "normal", mean, sd });
  });
  const plain = weight.map((value, row) => (weights[row] ? FIELDS.item.weight.default : value));
  return { randomWeight: weights, weight: plain.some((value) => value !== BLANKS.weight) ? plain : undefined };
}

/** The solver's items, without the columns that are blank. `whole` is the field of that name. */
export function itemsOf(sheet: Sheet, whole: string): ItemColumns {
  const names: ListName[] = ["weight", "min", "max", "minOrder", "fixedCost", "priceBreaks", "incremental"];
  const used = Object.fromEntries(names.filter((name) => isUsed(sheet, name)).map((name) => [name, sheet[name]]));
  const marked = whole === "marked" && sheet.integer.includes(1) ? sheet.integer : undefined;
  const random = isUsed(sheet, "weightSd") || isUsed(sheet, "randomWeight") ? randomWeightsOf(sheet) : {};
  return { name: sheet.name, cost: sheet.cost, ...used, ...random, integer: whole === "all" || marked };
}
