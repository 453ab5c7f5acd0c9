// The orders that a product may place in future, with its share of its suppliers' terms.
import { clamp, lowestEqual } from "../math/tolerance.js";
import type { Piece } from "../model/pieces.js";
import type { Offer, Product } from "./shop.js";

/** Orders from `from` to `to` units, in steps of `pack` if that is above 0, at `fixed + premium × units`. */
export interface Lot {
  readonly from: number;
  readonly to: number;
  readonly pack: number;
  readonly fixed: number;
  /** Beyond the product's lowest unit price. */
  readonly premium: number;
}

/** A product's part of a supplier's terms in its future orders. */
export interface Share {
  /** Of the fee, and of the value that the minimum or free delivery needs. */
  readonly fee: number;
  readonly value: number;
  /** For a unit bought today: by how much more it would have helped a later order to reach that value. */
  readonly surcharge: number;
}

export const NO_SHARE: Share = { fee: 0, value: 0, surcharge: 0 };

export type ShareOf = (offer: Offer) => Share;

/** The pieces worth aiming for: no break is bought with more than `most` units. */
export function piecesWithin({ pieces, weight }: Offer, most: number): Piece[] {
  return pieces.filter(({ to }) => to > 0).filter(({ from }, i) => i === 0 || from * weight <= most);
}

/** The least quantity of an offer, on the line of this piece, that is worth `value`. */
export function quantityWorth({ isWhole }: Offer, { fixed, slope }: Piece, value: number): number {
  const quantity = value > fixed ? (value - fixed) / slope : 0;
  return isWhole ? Math.max(1, Math.ceil(lowestEqual(quantity))) : quantity;
}

function lotsOfOffer(offer: Offer, share: Share, unitPrice: number, most: number): Lot[] {
  const { fixedCost, minOrderValue, freeOver } = offer.supplier;
  const { weight } = offer;
  const lots: Lot[] = [];
  const add = (piece: Piece, value: number, fee: number): void => {
    const from = Math.max(piece.from, quantityWorth(offer, piece, share.value * value));
    if (from <= piece.to && from < Infinity)
      lots.push({
        from: from * weight,
        to: piece.to * weight,
        pack: offer.isWhole ? weight : 0,
        fixed: piece.fixed + share.fee * fee,
        premium: piece.slope / weight - unitPrice,
      });
  };
  const pieces = piecesWithin(offer, most);
  for (const piece of pieces) {
    add(piece, minOrderValue, fixedCost);
    if (freeOver < Infinity) add(piece, Math.max(minOrderValue, freeOver), 0);
  }
  // Other products may make up what its max leaves of the minimum.
  if (lots.length === 0) for (const piece of pieces) add(piece, 0, fixedCost);
  return lots;
}

/** Each offer's lots alone, and on top of all that the cheaper offers can supply. */
export function lotsOf({ unitPrice }: Product, offers: readonly Offer[], shareOf: ShareOf, most: number): Lot[] {
  const byOffer = offers
    .map((offer) => lotsOfOffer(offer, shareOf(offer), unitPrice, most))
    .filter((lots) => lots.length > 0)
    .sort((a, b) => a[a.length - 1].premium - b[b.length - 1].premium);
  const all: Lot[] = [];
  let [units, cost] = [0, 0];
  for (const lots of byOffer) {
    all.push(...lots);
    if (units > 0 && units < Infinity)
      for (const lot of lots)
        all.push({
          ...lot,
          from: lot.from + units,
          to: lot.to + units,
          fixed: lot.fixed + cost - lot.premium * units,
        });
    const { to, fixed, premium } = lots[lots.length - 1];
    units += to;
    cost += fixed + premium * to;
  }
  return all;
}

export interface Cycle {
  /** Of an order. */
  readonly units: number;
  /** A period's cost. */
  readonly cost: number;
}

/** A lot's economic order quantity, were the demand a steady `rate`. */
export function economicCycle(product: Product, lot: Lot, rate: number, review: number): Cycle {
  const { holdingCost, shelfLife, unitPrice, margin } = product;
  const economic = lot.fixed > 0 ? Math.sqrt((2 * lot.fixed * rate) / holdingCost) : 0;
  const units = clamp(Math.min(Math.max(economic, rate * review), rate * shelfLife), lot.from, lot.to);
  const sold = Math.min(units, rate * shelfLife);
  const periods = Math.max(review, sold / rate);
  const unmet = Math.max(0, rate - lot.to / review);
  const paid = lot.fixed + lot.premium * units + unitPrice * (units - sold);
  return { units, cost: paid / periods + (holdingCost * units) / 2 + (margin + unitPrice) * unmet };
}

/** The cheapest lot's cycle. With no lot, its cost is infinite. */
export function bestCycle(product: Product, lots: readonly Lot[], rate: number, review: number): Cycle {
  let best = { units: rate * review, cost: Infinity };
  for (const lot of lots) {
    const cycle = economicCycle(product, lot, rate, review);
    if (cycle.cost < best.cost) best = cycle;
  }
  return best;
}
