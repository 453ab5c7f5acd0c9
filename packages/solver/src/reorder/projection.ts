// Follows the distribution of a product's stock through demand, deliveries and expiry.
import type { Kernel } from "../kernel/kernel.js";
import type { OpenOrder } from "../spec/reorder.js";
import type { Total } from "./demand.js";
import { clampAt, type Lattice, meanOf, pointMass, sumOf } from "./lattice.js";
import type { Product } from "./shop.js";

/** The stock held over some periods, summed over their ends. `sold` of the demand `wanted` is met, and `left` stays. */
export function stockHeld(periods: number, wanted: number, sold: number, left: number): number {
  // The more demand is lost, the sooner the sales were made.
  return periods * left + (wanted > 0 ? (((periods - 1) / 2) * sold * sold) / wanted : 0);
}

/**
 * The stock is kept with its sign turned, as a need, so that demand adds to it. A need above 0 is demand that was not
 * met; it stays, as a backlog would, until `loseSales` is called.
 */
export class Projection {
  need: Lattice;
  /** The period at whose start the projection stands, after its deliveries. */
  period = 0;
  /** Still owed to customers, who take the next delivery first. */
  owed: number;
  /** Expected, so far. */
  wasted = 0;
  private readonly kernel: Kernel;
  private readonly product: Product;
  /** What came or will come, oldest first, with the stock on hand as the first. */
  private readonly batches: OpenOrder[];
  private arrived = 0;
  private expired = 0;
  /** The expected demand since the stock last ran out, as a share of all so far. */
  private unbroken = 1;
  private passed: Total = { mean: 0, variance: 0 };

  constructor(kernel: Kernel, product: Product, arrivals: readonly OpenOrder[], step: number) {
    this.kernel = kernel;
    this.product = product;
    this.owed = Math.max(0, -product.onHand);
    this.batches = [{ quantity: Math.max(0, product.onHand), due: 0 }, ...arrivals];
    this.need = pointMass(kernel, 0, step);
    this.receive();
  }

  /** The expected stock, less any backlog. */
  stock(): number {
    return -meanOf(this.kernel, this.need);
  }

  /** The expected demand that the stock has met since it last ran out. */
  exposure(): number {
    return this.unbroken * this.passed.mean;
  }

  /** The first period after this one at which a batch arrives or has expired, or else `limit`. */
  nextEvent(limit: number): number {
    const { batches, arrived, expired } = this;
    const expiry = expired < arrived ? batches[expired].due + this.product.shelfLife : Infinity;
    return this.nextArrival(Math.min(limit, expiry));
  }

  nextArrival(limit: number): number {
    return Math.min(limit, this.batches[this.arrived]?.due ?? Infinity);
  }

  /** Takes the demand up to the period `to`, with no event before it. Returns its mean. */
  sell(to: number): number {
    const { demand } = this.product;
    const own = demand.total(this.period, to);
    const all = this.period > 0 ? demand.total(0, to) : own;
    // An error in the level persists, so this demand is correlated with the stock, back to when that last ran out.
    const variance = own.variance + this.unbroken * Math.max(0, all.variance - this.passed.variance - own.variance);
    const total = demand.lattice(this.kernel, to - this.period, { mean: own.mean, variance }, this.need.step);
    this.need = sumOf(this.kernel, this.need, total);
    if (all.mean > 0) this.unbroken = (this.unbroken * this.passed.mean + own.mean) / all.mean;
    this.passed = all;
    this.period = to;
    return own.mean;
  }

  /** The chance that demand is unmet. */
  risk(): number {
    const { at, count, origin, step } = this.need;
    const { heap } = this.kernel;
    // Each mass stands for half a step to either side, and a count is short from 1 on.
    const edge = (this.product.demand.unit / 2 - origin) / step + 0.5;
    if (count === 1) return origin > step / 2 ? heap[at] : 0;
    let risk = 0;
    for (let i = Math.max(0, Math.floor(edge)); i < count; i++) risk += heap[at + i] * Math.min(1, i + 1 - edge);
    return risk;
  }

  /** Returns the expected lost sales. */
  loseSales(): number {
    this.unbroken *= 1 - this.risk();
    return clampAt(this.kernel, this.need, 0, 1);
  }

  /** Raises the stock to `level` where it is lower. Returns the expected units that this takes. */
  topUp(level: number): number {
    return clampAt(this.kernel, this.need, -level, 1);
  }

  /** Throws away what has expired by this period, and takes in what is due. */
  receive(): void {
    const { batches } = this;
    const before = this.expired;
    while (this.expired < this.arrived && batches[this.expired].due + this.product.shelfLife <= this.period)
      this.expired++;
    if (this.expired > before) {
      // The oldest sells first, so whatever exceeds the younger batches is of the expired ones.
      let younger = 0;
      for (let i = this.expired; i < this.arrived; i++) younger += batches[i].quantity;
      this.wasted += clampAt(this.kernel, this.need, -younger, -1);
    }
    for (; this.arrived < batches.length && batches[this.arrived].due <= this.period; this.arrived++) {
      const { quantity } = batches[this.arrived];
      const paid = Math.min(this.owed, quantity);
      this.owed -= paid;
      this.need.origin -= quantity - paid;
    }
  }

  /** Counts what is owed as a backlog from here on, and returns it. */
  oweAsBacklog(): number {
    const { owed } = this;
    this.need.origin += owed;
    this.owed = 0;
    return owed;
  }
}
