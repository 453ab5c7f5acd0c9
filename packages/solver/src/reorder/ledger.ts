// The books of a replay: what each product has in stock and on order, and what has been paid and lost.
import { itemCost } from "../model/item-cost.js";
import type { OpenOrder, ReplayScore } from "../spec/reorder.js";
import { feeAt, type Offer, type Product, type Supplier } from "./shop.js";

/** Periods count from the replay's start. */
export class Ledger {
  private period = 0;
  private readonly products: readonly Product[];
  /** For each product, what has come or will come, oldest first. */
  private readonly batches: { quantity: number; due: number }[][];
  private readonly goods = new Map<Supplier, number>();
  private cost = 0;
  private wanted = 0;
  private lost = 0;
  private value = 0;
  private orders = 0;

  constructor(products: readonly Product[], stocks: readonly number[]) {
    this.products = products;
    this.batches = stocks.map((quantity) => [{ quantity, due: 0 }]);
  }

  stockOf(product: number): { onHand: number; onOrder: OpenOrder[] } {
    const all = this.batches[product].map(({ quantity, due }) => ({ quantity, due: due - this.period }));
    return {
      onHand: all.reduce((sum, { quantity, due }) => sum + (due <= 0 ? quantity : 0), 0),
      onOrder: all.filter(({ due }) => due > 0),
    };
  }

  order(product: number, offer: Offer, quantity: number): void {
    if (!(quantity > 0)) return;
    const paid = itemCost(offer, quantity);
    this.cost += paid - this.products[product].unitPrice * quantity * offer.weight;
    this.goods.set(offer.supplier, (this.goods.get(offer.supplier) ?? 0) + paid);
    this.batches[product].push({ quantity: quantity * offer.weight, due: this.period + offer.leadTime });
    this.batches[product].sort((a, b) => a.due - b.due);
  }

  /** Pays the period's fees, meets its demand, and throws away what has expired. */
  close(demandOf: (product: number) => number): void {
    for (const [supplier, goods] of this.goods) this.cost += feeAt(supplier, goods);
    this.orders += this.goods.size;
    this.goods.clear();
    this.products.forEach(({ margin, holdingCost, unitPrice, shelfLife }, product) => {
      let unmet = demandOf(product);
      this.wanted += unmet;
      for (const batch of this.batches[product]) {
        if (batch.due > this.period) break;
        const sold = Math.min(unmet, batch.quantity);
        unmet -= sold;
        batch.quantity -= sold;
        this.cost += holdingCost * batch.quantity;
        this.value += unitPrice * batch.quantity;
        if (batch.due + shelfLife > this.period + 1) continue;
        this.cost += unitPrice * batch.quantity;
        batch.quantity = 0;
      }
      this.batches[product] = this.batches[product].filter(({ quantity }) => quantity > 0);
      this.lost += unmet;
      this.cost += margin * unmet;
    });
    this.period++;
  }

  score(): ReplayScore {
    const { cost, wanted, lost, value, period, orders } = this;
    return { cost, fillRate: wanted > 0 ? 1 - lost / wanted : 1, averageStock: value / period, orders };
  }
}
