// The periods that today's order must cover: from its delivery until the next order's. Each figure is a function of
// the order's units.
import type { Kernel } from "../kernel/kernel.js";
import type { OpenOrder } from "../spec/reorder.js";
import { Losses } from "./lattice.js";
import { Projection, stockHeld } from "./projection.js";
import type { Product } from "./shop.js";

/** Later orders from a quicker source, which raise the stock in the periods `first`, `first + review`… */
export interface TopUps {
  readonly first: number;
  readonly review: number;
  /** The stock that is raised to, where the next delivery from elsewhere comes in so many periods. */
  levelFor(periods: number): number;
  /** Of a unit, beyond the lowest price. */
  readonly premium: number;
}

/** Periods between two deliveries or expiries. */
interface Stretch {
  readonly periods: number;
  readonly wanted: number;
  /** Of the backlog at its end, were nothing ordered and nothing lost. */
  readonly need: Losses;
  /** What open orders have not yet paid of what is owed. */
  readonly owed: number;
}

/** Takes a projection to the period `to`, losing sales on the way. Returns the cost. */
function runUntil(stock: Projection, product: Product, to: number, topUps?: TopUps): number {
  let cost = 0;
  let topUp = topUps?.first ?? Infinity;
  while (stock.period < to) {
    const { period } = stock;
    const wanted = stock.sell(stock.nextEvent(Math.min(to, topUp)));
    const lost = stock.loseSales();
    const held = stockHeld(stock.period - period, wanted, wanted - lost, stock.stock());
    cost += product.margin * lost + product.holdingCost * held;
    stock.receive();
    if (!topUps || stock.period < topUp || stock.period === to) continue;
    cost += topUps.premium * stock.topUp(topUps.levelFor(stock.nextArrival(to) - stock.period));
    topUp += topUps.review;
  }
  return cost;
}

export class Window {
  readonly leadTime: number;
  readonly review: number;
  /** Of the periods before the delivery, and of the older stock that expires. */
  readonly sunkCost: number;
  readonly step: number;
  readonly wanted: number;
  /** The stock at the delivery, with its sign turned. */
  readonly start: Losses;
  /** The backlog at the end. */
  readonly end: Losses;
  /** No demand in the window can use more units than this. */
  readonly most: number;
  /** The expected demand since the stock last ran out. */
  readonly exposure: number;
  /** What is owed and no open order will pay. */
  readonly owed: number;
  /** What is owed and will be paid by open orders that come after the window. */
  readonly owedLater: number;
  /** Set by `take`: the expected lost sales, stock held, and stock left. */
  lost = 0;
  held = 0;
  left = 0;
  private readonly unit: number;
  private readonly stretches: Stretch[] = [];
  /** The need that the order meets before it expires. */
  private readonly lifetime: Losses | undefined;
  /** The older stock that outlasts the window, and is then thrown away. */
  private readonly expiresLater: number = 0;

  constructor(
    kernel: Kernel,
    product: Product,
    arrivals: readonly OpenOrder[],
    leadTime: number,
    review: number,
    topUps?: TopUps,
  ) {
    const { demand, shelfLife } = product;
    const end = leadTime + Math.min(review, shelfLife);
    const dueBy = (period: number): number =>
      arrivals.reduce((sum, { quantity, due }) => sum + (due > leadTime && due <= period ? quantity : 0), 0);
    this.leadTime = leadTime;
    this.review = review;
    this.unit = demand.unit;
    this.step = demand.stepFor(end);
    const stock = new Projection(kernel, product, arrivals, this.step);
    this.sunkCost = runUntil(stock, product, leadTime, topUps);
    const owed = stock.oweAsBacklog();
    this.owed = Math.max(0, owed - dueBy(Infinity));
    this.owedLater = Math.max(0, owed - dueBy(end - 1)) - this.owed;
    this.start = new Losses(kernel, stock.need);
    for (let period = leadTime; period < end; period = stock.period) {
      if (period > leadTime) stock.receive();
      const wanted = stock.sell(stock.nextEvent(end));
      const need = new Losses(kernel, stock.need);
      this.stretches.push({ periods: stock.period - period, wanted, need, owed: Math.max(0, owed - dueBy(period)) });
    }
    this.end = this.stretches[this.stretches.length - 1].need;
    this.wanted = this.stretches.reduce((sum, { wanted }) => sum + wanted, 0);
    this.most = Math.max(0, ...this.stretches.map(({ need }) => need.high));
    this.exposure = stock.exposure();
    if (shelfLife === Infinity) return;

    // Later deliveries are younger, so they sell after today's order and do not change what it wastes.
    const older = arrivals.filter(({ due }) => due <= leadTime);
    const aging = new Projection(kernel, product, older, demand.stepFor(leadTime + shelfLife));
    runUntil(aging, product, leadTime, topUps);
    aging.oweAsBacklog();
    while (aging.period < leadTime + shelfLife) {
      const { wasted } = aging;
      aging.sell(aging.nextEvent(leadTime + shelfLife));
      aging.receive();
      if (aging.period >= end) this.expiresLater += aging.wasted - wasted;
    }
    this.lifetime = new Losses(kernel, aging.need);
    this.sunkCost += product.unitPrice * aging.wasted;
  }

  /** Sets `lost`, `held` and `left`. The sales lost by a stretch's end are the largest backlog so far. */
  take(units: number): this {
    let lost = 0;
    let held = 0;
    let left = 0;
    for (const { periods, wanted, need, owed } of this.stretches) {
      const unpaid = owed > 0 ? Math.max(0, owed - units) : 0;
      const more = Math.max(0, need.shortfall(units) - unpaid - lost);
      lost += more;
      left = Math.max(0, units - need.mean + lost + unpaid);
      held += stockHeld(periods, wanted, wanted - more, left);
    }
    this.lost = lost;
    this.held = held;
    this.left = left;
    return this;
  }

  /** The chance of running out. */
  risk(units: number): number {
    let risk = 0;
    for (const { wanted, need } of this.stretches)
      if (wanted > 0) risk = Math.max(risk, need.above(units + this.unit / 2));
    return risk;
  }

  /** The order's units that are expected to expire. */
  waste(units: number): number {
    return this.lifetime ? this.lifetime.excess(units) : 0;
  }

  /** What will be sold of `left`, when the order wastes `waste`. */
  usable(left: number, waste: number): number {
    return Math.max(0, left - waste - this.expiresLater);
  }
}
