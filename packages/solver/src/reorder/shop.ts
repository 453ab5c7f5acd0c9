// A checked request, as the method sees it.
import type { InputError } from "../base/input-error.js";
import type { Timeline } from "../estimation/dates.js";
import { lowestEqual } from "../math/tolerance.js";
import type { Priced } from "../model/item-cost.js";
import type { Piece } from "../model/pieces.js";
import type { Every } from "../spec/problem.js";
import type { OpenOrder } from "../spec/reorder.js";
import type { Demand } from "./demand.js";

export interface Supplier {
  readonly index: number;
  readonly name: string;
  readonly leadTime: number;
  readonly review: number;
  readonly fixedCost: number;
  /** Infinity if the fee is never waived. */
  readonly freeOver: number;
  readonly minOrderValue: number;
}

/** One of a product's items. */
export interface Offer extends Priced {
  readonly index: number;
  readonly supplier: Supplier;
  readonly leadTime: number;
  readonly weight: number;
  readonly isWhole: boolean;
  readonly min: number;
  readonly max: number;
  /** The quantities that its terms allow, in rising order. */
  readonly pieces: readonly Piece[];
}

export interface Named {
  readonly id: string | number;
  readonly name: string | undefined;
}

export interface Product extends Named {
  readonly demand: Demand;
  readonly offers: readonly Offer[];
  readonly onHand: number;
  /** In order of arrival. */
  readonly onOrder: readonly OpenOrder[];
  /** The lowest price of a unit of demand. Every unit that is sold costs this, so costs are counted beyond it. */
  readonly unitPrice: number;
  /** The selling price less `unitPrice`, and 0 at least. */
  readonly margin: number;
  readonly holdingCost: number;
  /** Infinity if it keeps. */
  readonly shelfLife: number;
  /** 0 where none is promised. */
  readonly serviceLevel: number;
  readonly fillRate: number;
  /** Infinity where there are no dates. */
  readonly periodsInYear: number;
  readonly notes: readonly string[];
}

export interface FailedProduct extends Named {
  readonly error: InputError;
  readonly itemCount: number;
}

export interface Shop {
  readonly suppliers: readonly Supplier[];
  /** All products, in the request's order. */
  readonly entries: readonly (Product | FailedProduct)[];
  /** Those that can be planned. */
  readonly products: readonly Product[];
  readonly budget: number;
  readonly assumed: { review: number; holdingRate?: number };
  readonly every: Every | undefined;
  /** Starts at period 0. */
  readonly timeline: Timeline | undefined;
}

export function feeAt({ fixedCost, freeOver }: Supplier, goods: number): number {
  return goods > 0 && goods < lowestEqual(freeOver) ? fixedCost : 0;
}

export function isUnderMinimum({ minOrderValue }: Supplier, goods: number): boolean {
  return goods > 0 && goods < lowestEqual(minOrderValue);
}

/** Whether its terms tie its products' orders together. */
export function hasOrderTerms({ fixedCost, minOrderValue }: Supplier): boolean {
  return fixedCost > 0 || minOrderValue > 0;
}

/** The least quantity from this one on that the offer allows, or else the most. */
export function allowedFrom({ pieces, isWhole }: Offer, quantity: number): number {
  const wanted = isWhole ? Math.ceil(lowestEqual(quantity)) : quantity;
  const piece = pieces.find(({ to }) => to >= wanted);
  return piece ? Math.max(piece.from, wanted) : pieces[pieces.length - 1].to;
}

/** The price of a unit of demand in a large order. */
export function lastUnitPrice({ pieces, weight }: Offer): number {
  return pieces[pieces.length - 1].slope / weight;
}

export function cheapestOffer({ offers }: Pick<Product, "offers">): Offer {
  return offers.reduce((a, b) => (lastUnitPrice(b) < lastUnitPrice(a) ? b : a));
}

/** The mean demand of a period in the `periods` from `start`; never 0, so that any stock sells in the end. */
export function rateOf({ demand }: Product, start: number, periods: number): number {
  const rate = demand.total(start, start + periods).mean / periods;
  return Math.max(rate, demand.mean(demand.horizon) / 10, 1e-9);
}

/** Today's order as arrivals, among the open orders. */
export function arrivalsOf(product: Product, offers: readonly Offer[], quantities: readonly number[]): OpenOrder[] {
  const ordered = offers
    .filter(({ index }) => quantities[index] > 0)
    .map(({ index, weight, leadTime }) => ({ quantity: quantities[index] * weight, due: leadTime }));
  return [...product.onOrder, ...ordered].sort((a, b) => a.due - b.due);
}
