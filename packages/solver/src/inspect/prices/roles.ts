// The roles that a column can have in each kind of table but a history.
import { checkChoice } from "../../base/check.js";
import type { FileRole, ProductValues } from "../../dataset/settings.js";
import { looseText } from "../../table/words.js";
import type { Frame } from "../frame.js";

const KEYS = { by: "Product code", location: "Shop or site" } as const;

export const VALUE_ROLES = {
  onHand: "Stock on hand",
  sellingPrice: "Selling price",
  salvageValue: "Salvage value",
  underageCost: "Cost of a unit short",
  overageCost: "Cost of a unit left over",
  holdingCost: "Holding cost",
  shelfLife: "Shelf life",
  periods: "Periods to cover",
  serviceLevel: "Service level",
  fillRate: "Fill rate",
  overageRisk: "Risk of a leftover",
  minLoad: "Least total",
  maxLoad: "Greatest total",
  unitSpace: "Space of a unit",
} as const satisfies Record<keyof ProductValues, string>;

const TERMS = {
  supplier: "Supplier",
  leadTime: "Lead time",
  review: "Days between orders",
  fixedCost: "Fee",
  freeOver: "Free delivery over",
  minOrderValue: "Minimum order value",
} as const;

const OPEN_ORDERS = { onOrder: "Quantity on order", due: "Date due" } as const;
const STOCK = { ...VALUE_ROLES, countedOn: "Date of the count", ...OPEN_ORDERS } as const;

const OFFER_ROLES = {
  name: "Item name",
  productName: "Product name",
  article: "Supplier's code",
  cost: "Cost",
  profit: "Profit",
  pricePer: "What the price is for",
  unit: "Unit",
  currency: "Currency",
  discount: "Discount",
  surcharge: "Extra cost of a unit",
  weight: "Pack size",
  multiple: "Order multiple",
  yield: "Usable share",
  integer: "Whole packs only",
  minOrder: "Minimum order",
  min: "Must take",
  max: "Most available",
  from: "Price from quantity",
  to: "Price up to quantity",
  priceBreaks: "Price breaks",
  breakCost: "Bulk price",
  breakFrom: "Bulk quantity",
  incremental: "Incremental breaks",
  ...TERMS,
  validFrom: "Valid from",
  validTo: "Valid until",
  active: "Can be bought",
  inactive: "Cannot be bought",
  weightSd: "Standard deviation of the weight",
  showRate: "Show rate",
} as const;

/**
 * The roles that `FileSettings.columns` can give to the columns of each kind of file but a history, with their labels.
 *
 * @example
 * ```ts
 * import { COLUMN_ROLES } from "skpmc/tables";
 *
 * console.log(COLUMN_ROLES.prices.weight); // → Pack size
 * ```
 */
export const COLUMN_ROLES = {
  prices: { ...KEYS, ...OFFER_ROLES, ...STOCK },
  stock: { ...KEYS, productName: OFFER_ROLES.productName, ...STOCK },
  onOrder: { ...KEYS, ...OPEN_ORDERS, received: "Quantity received", supplier: TERMS.supplier },
  suppliers: TERMS,
  holidays: { date: "Date", name: "Name" },
} as const satisfies Record<Exclude<FileRole, "history">, Record<string, string>>;

/** A role that several columns may have is followed by what tells them apart, as in `tier 2`. */
export type Role = keyof typeof COLUMN_ROLES.prices | "received" | "date" | `${string} ${string}`;

/** The role that a typed name stands for: `on-hand`, `On hand` and `onHand` are the same. */
export function columnRole(name: string, roles: readonly string[]): string {
  const typed = looseText(name).replace(/[-_]/g, "");
  return roles.find((role) => role.toLowerCase() === typed) ?? checkChoice(name, roles, "options", "map");
}

/** Takes the columns that the user named. One setting may serve all files, so a header need be in only one of them. */
export function takeNamedColumns(frames: readonly Frame[], wide?: Frame): void {
  for (const frame of frames) {
    const { role: kind, columns = {} } = frame.settings;
    for (const [role, header] of Object.entries(columns)) {
      if (!header || kind === "history" || !(role in COLUMN_ROLES[kind])) continue;
      const inWide = role in VALUE_ROLES ? wide?.find(header) : undefined;
      const isElsewhere = frames.some(
        (other) => other.settings.columns?.[role] === header && other.find(header) !== undefined,
      );
      if (frame.find(header) !== undefined || !(isElsewhere || inWide !== undefined)) frame.takeNamed([role]);
      else if (inWide !== undefined) wide?.take(role, inWide);
    }
  }
}
