// A product's costs of too little and of too much.
import { InputError } from "../base/input-error.js";
import { rounded } from "../base/text.js";
import type { Dataset, OfferItems, Product } from "../dataset/dataset.js";
import type { Log } from "../dataset/diagnostic.js";
import { type Overrides, type Settings, valuesOf } from "../dataset/settings.js";
import { costsOf } from "../model/prices.js";
import type { Problem } from "../spec/problem.js";

type Costs = Pick<Problem, "underageCost" | "overageCost">;

/** Where the items bring the profits, room that is left unused costs nothing more. */
function statedCosts({ offers }: Product, values: Overrides): Partial<Costs> {
  return costsOf(values, offers?.areProfits ? { underageCost: 0 } : {});
}

function missingCost({ underageCost, overageCost }: Partial<Costs>, place: string): InputError | undefined {
  if (underageCost === undefined)
    return new InputError(place, "there is no selling price, and no underage cost for each unit short.", "no-underage");
  if (overageCost === undefined)
    return new InputError(
      place,
      "there is no overage cost for each unit left over, and no salvage value.",
      "no-overage",
    );
  return undefined;
}

/** A cost that no product has is refused once, and not for each. */
export function checkSomeHaveCosts({ products }: Dataset, settings: Settings, place: string): void {
  let missing: InputError | undefined;
  for (const product of products) {
    if (!product.offers) continue;
    const values = valuesOf(product.values, settings);
    if (values.sellingPrice !== undefined) return;
    missing = missingCost(statedCosts(product, values), place);
    if (!missing) return;
  }
  if (missing) throw missing;
}

/** The lowest price of a unit of demand, in any tier. */
function lowestPrice({ cost, weight, max, priceBreaks }: OfferItems, enough: number): number {
  let lowest = Infinity;
  for (let i = 0; i < cost.length && lowest >= enough; i++) {
    const price = priceBreaks?.[i]?.reduce((least, tier) => Math.min(least, tier.cost ?? least), cost[i]) ?? cost[i];
    if (max?.[i] !== 0 && (weight?.[i] ?? 1) > 0) lowest = Math.min(lowest, price / (weight?.[i] ?? 1));
  }
  return lowest;
}

/** Textbooks call the margin the underage cost. Here the items are paid for apart, so a margin would order nothing. */
export function costsFor(product: Product, values: Overrides, items: OfferItems, isForced: boolean, log: Log): Costs {
  const costs = statedCosts(product, values) as Costs;
  const missing = missingCost(costs, "");
  if (missing) throw missing;
  const { underageCost } = costs;
  const lowest = underageCost > 0 && !isForced ? lowestPrice(items, underageCost) : 0;
  if (lowest < underageCost || lowest === 0 || lowest === Infinity) return costs;
  const found = `A unit costs ${rounded(lowest)} at least`;
  if (values.sellingPrice !== undefined) {
    log.note("no-margin", "", `${found} and sells for ${rounded(underageCost)}, so none is worth buying.`);
    return costs;
  }
  const answer = log.ask({
    code: "underage",
    subject: product.code,
    place: "",
    message: `${found}, and the underage cost is only ${rounded(underageCost)}. Is that the margin?`,
    choices: {
      margin: `it is, so a unit short loses takings of ${rounded(underageCost + lowest)}`,
      takings: "it is all that a unit short loses, so nothing is worth buying",
    },
  });
  return answer === "margin" ? { ...costs, underageCost: underageCost + lowest } : costs;
}
