// A product's offers as the items of a request to `reorder`.
import { InputError } from "../base/input-error.js";
import type { Offers } from "../dataset/dataset.js";
import type { Overrides } from "../dataset/settings.js";
import type { Capacity, Item } from "../spec/problem.js";

function hasFraction(values: ArrayLike<number | null>): boolean {
  for (let i = 0; i < values.length; i++) if ((values[i] ?? 0) % 1 > 0) return true;
  return false;
}

/** An item that is priced per so many, such as per 100, as whole pieces. */
function byThePiece(item: Item): Item {
  const { weight: size = 1, cost, min, max, minOrder, priceBreaks } = item;
  return {
    ...item,
    weight: 1,
    integer: true,
    cost: cost / size,
    min: min && min * size,
    max: max && max * size,
    minOrder: minOrder && minOrder * size,
    priceBreaks: priceBreaks?.map((tier) => ({ ...tier, from: tier.from * size, cost: tier.cost && tier.cost / size })),
  };
}

/** One for each offer, without its supplier and its lead time. */
export function itemsOf({ items, isPack, article, areProfits }: Offers, all: Overrides, demand: Capacity): Item[] {
  if (areProfits || items.randomWeight?.some(Boolean))
    throw new InputError("", `${areProfits ? "profits" : "random weights"} cannot be used in reordering.`);
  if (items.cost.every((cost, i) => cost === 0 && items.max?.[i] === 0))
    throw new InputError("", "the price list has no price at which it can be bought.", "no-offer");
  const isCounted = "values" in demand ? !hasFraction(demand.values ?? []) : /poisson|binomial/.test(demand.type);
  return Array.from(items.cost, (cost, i): Item => {
    const item = {
      name: article?.[i] || items.name?.[i],
      cost,
      weight: items.weight?.[i],
      min: items.min?.[i],
      max: all.max === undefined ? items.max?.[i] : all.max,
      integer: all.integer ?? (items.integer && items.integer[i] === 1),
      minOrder: items.minOrder?.[i],
      fixedCost: items.fixedCost?.[i],
      priceBreaks: items.priceBreaks?.[i] ?? undefined,
      incremental: items.incremental && items.incremental[i] === 1,
    };
    if (item.integer !== undefined) return item;
    // Unless the files say otherwise, nobody sells part of a pack, or part of something that is counted.
    if (isPack?.[i]) return { ...item, integer: true };
    return isCounted && Number.isInteger(item.weight ?? 1) ? byThePiece(item) : item;
  });
}
