// The orders among which a product chooses, each with its expected cost.
import { itemCost } from "../model/item-cost.js";
import type { Offer, Supplier } from "./shop.js";

/** Each option is a quantity of every offer. The lists are flat, with an option's offers side by side. */
export class Menu {
  readonly offers: readonly Offer[];
  readonly costs: number[] = [];
  /** The cheapest option, were there no supplier's terms and no budget. */
  best = 0;
  private readonly quantities: number[] = [];
  private readonly breaches: boolean[] = [];
  private readonly paid: number[] = [];

  constructor(offers: readonly Offer[]) {
    this.offers = offers;
  }

  breaksPromise(option: number): boolean {
    return this.breaches[option];
  }

  add(quantities: readonly number[], cost: number, breaksPromise = false): void {
    this.breaches.push(breaksPromise);
    if (cost < this.costs[this.best]) this.best = this.costs.length;
    this.costs.push(cost);
    for (const offer of this.offers) {
      this.quantities.push(quantities[offer.index]);
      this.paid.push(itemCost(offer, quantities[offer.index]));
    }
  }

  quantitiesOf(option: number): number[] {
    return this.quantities.slice(option * this.offers.length, (option + 1) * this.offers.length);
  }

  /** The value of an option's goods from one supplier, or from all. */
  goodsOf(option: number, supplier?: Supplier): number {
    const { offers } = this;
    let goods = 0;
    for (let i = 0; i < offers.length; i++)
      if (!supplier || offers[i].supplier === supplier) goods += this.paid[option * offers.length + i];
    return goods;
  }
}
