// A product's offers as the items of a single decision.
import type { Dataset, OfferItems, Product } from "../dataset/dataset.js";
import type { Log } from "../dataset/diagnostic.js";
import type { Settings } from "../dataset/settings.js";

/** The dates that a decision covers, as days from the end of the history. */
export interface CoveredDays {
  /** 0 if the plan starts right after the history. */
  readonly first: number;
  readonly last: number;
}

/** Gives a product's items, and its stock with any open orders that count. `log` is the product's own. */
export type OfferPlanner = (
  product: Product,
  covered: CoveredDays | undefined,
  log: Log,
) => { items: OfferItems; incoming: number };

/** Asks in `log` what concerns the files as a whole. What it gives must work on any slice of the same dataset. */
export function offerPlanner(_dataset: Dataset, _settings: Settings, _log: Log): OfferPlanner {
  return ({ offers }) => ({ items: offers?.items as OfferItems, incoming: 0 });
}
