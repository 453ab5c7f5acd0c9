// The headers and cells of price lists, stock counts, open orders and suppliers' terms.
import type { Entry } from "./entry.js";

export const OFFER_WORDS = {
  name: { en: "name, item name, item, supplier name, supplier, vendor name, vendor, source, option, label, id" },
  cost: { en: "cost, costs, price, prices, purchase price", de: "preis, einzelpreis" },
} as const satisfies Record<string, Entry>;
