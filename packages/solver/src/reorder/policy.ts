// What stock is worth when the same demand goes on for ever: average-cost dynamic programming on one number.
//
// The state is the stock expected when an order placed now would arrive. Level i stands for a position u, from which
// the lead time's demand leaves z = E(u − D)⁺. A review's demand lowers u, and an order raises z. With no lead time
// this is the exact model.
import type { Kernel } from "../kernel/kernel.js";
import { clamp, highestEqual } from "../math/tolerance.js";
import { convolve, fitted, type Lattice, Losses, trim } from "./lattice.js";
import { economicCycle, type Lot } from "./lots.js";
import { stockHeld } from "./projection.js";
import type { Product } from "./shop.js";

/** A steady demand, and how it is supplied. */
export interface Regime {
  /** The mean and the variance of a period's demand. */
  readonly rate: number;
  readonly variance: number;
  readonly leadTime: number;
  readonly review: number;
  readonly lots: readonly Lot[];
  /** About how many levels of stock are told apart. A count is followed unit by unit up to twice as many. */
  readonly levels: number;
}

const MOST_SWEEPS = 12;
const PATIENCE = 4;
/** The sweeps end when no order's cost moves by this share of a review's. */
const SETTLED = 0.01;

/** About `size`. A review's mean demand takes whole steps if it can, as parts of a step would add to its variance. */
function stepOf(size: number, unit: number, wanted: number): number {
  if (size < 2 * unit) return 1;
  return wanted > size / 2 ? wanted / Math.round(wanted / size) : size;
}

export class Policy {
  /** Up to this expected stock, an order is placed. */
  reorderLevel = 0;
  /** The order that is placed from an empty shelf; 0 if none pays. */
  private landing = 0;
  /** A review's average cost. */
  private gain = 0;
  private readonly kernel: Kernel;
  private readonly product: Product;
  private readonly regime: Regime;
  private readonly lots: readonly Lot[];
  private readonly count: number;
  private readonly step: number;
  /** Heap positions of a double for each level: z, the stock left after a review, and what follows from there. */
  private readonly stocks: number;
  private readonly leftovers: number;
  private readonly values: number;
  /** The cost of a review and all that follows, for an order that lands on a level. */
  private readonly landings: number;
  /** z is at least `step × level − lag`. */
  private readonly lag: number;

  constructor(kernel: Kernel, product: Product, regime: Regime) {
    this.kernel = kernel;
    this.product = product;
    const { rate, variance, leadTime, review } = regime;
    const cycles = regime.lots.map((lot) => economicCycle(product, lot, rate, review));
    const best = cycles.reduce((a, b) => (b.cost < a.cost ? b : a), { units: 0, cost: Infinity });
    const sd = Math.sqrt(variance * (leadTime + review));
    // A far larger lot that is clearly dearer would only coarsen the levels.
    const isKept = cycles.map(({ units, cost }) => units <= 2 * best.units + sd || cost <= 1.25 * best.cost);
    this.regime = regime;
    this.lots = regime.lots.filter((_, i) => isKept[i]);
    const largest = Math.max(0, ...cycles.map(({ units }, i) => (isKept[i] ? units : 0)));
    const { unit } = product.demand;
    const tail = Math.min(variance / rate, 4 * sd);
    const span = rate * review + 1.25 * largest + 3 * (sd + tail + Math.sqrt(variance * leadTime)) + 2 * unit;
    const step = stepOf(span / regime.levels, unit, rate * review);
    const count = Math.ceil(span / step) + 1;
    this.step = step;
    this.count = count;
    this.stocks = kernel.allocate(4 * count);
    this.leftovers = this.stocks + count;
    this.values = this.leftovers + count;
    this.landings = this.values + count;
    const { top } = kernel;
    const lead = new Losses(kernel, trim(kernel, this.demandOf(leadTime), 1e-3));
    this.lag = lead.mean - lead.low;
    for (let i = 0; i < count; i++) kernel.heap[this.stocks + i] = lead.excess(lead.low + i * step);
    this.solve(best.cost < Infinity ? review * Math.max(0, best.cost - (product.holdingCost * rate * review) / 2) : 0);
    kernel.top = top;
  }

  /** The units of a usual order. */
  lotSize(): number {
    return Math.max(0, this.landing - this.reorderLevel);
  }

  /** The average cost of the time in which this many units sell. */
  gainFor(units: number): number {
    return (this.gain * units) / (this.regime.rate * this.regime.review);
  }

  /** The cost of all that follows a review which is expected to leave this much, less that of leaving nothing. */
  carry(leftover: number): number {
    const { heap } = this.kernel;
    const { leftovers, values, count } = this;
    let low = 0;
    let high = count - 1;
    const beyond = leftover - heap[leftovers + high];
    if (beyond > 0) {
      // Each further unit puts off all that follows, for the time in which one unit sells.
      const { rate } = this.regime;
      const held = leftover - beyond / 2 - (rate - this.product.demand.unit) / 2;
      return (
        heap[values + high] + Math.max(0, (this.product.holdingCost * held * beyond) / rate - this.gainFor(beyond))
      );
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (heap[leftovers + middle] <= leftover) low = middle;
      else high = middle;
    }
    const width = heap[leftovers + high] - heap[leftovers + low];
    const slope = width > 0 ? (heap[values + high] - heap[values + low]) / width : 0;
    return heap[values + low] + slope * (leftover - heap[leftovers + low]);
  }

  private demandOf(periods: number): Lattice {
    const { kernel, step, regime } = this;
    const { demand } = this.product;
    const total = { mean: regime.rate * periods, variance: regime.variance * periods };
    // A known distribution keeps its shape, where the step is fine enough to show it.
    const isKnown = demand.horizon === 0 && periods > 0 && total.variance > step * step;
    return isKnown ? demand.lattice(kernel, periods, total, step) : fitted(kernel, total.mean, total.variance, step);
  }

  /** The chances that a review's demand takes 0, 1, 2… levels; the last is of that many or more. */
  private falls(): [at: number, count: number] {
    const { kernel, step, count } = this;
    const demand = this.demandOf(this.regime.review);
    const first = Math.floor(highestEqual(demand.origin / step));
    const part = Math.max(0, demand.origin / step - first);
    const length = Math.min(first + demand.count + 1, count + 1);
    const at = kernel.allocate(length);
    const heap = kernel.heap.fill(0, at, at + length);
    for (let i = 0; i < demand.count; i++) {
      heap[at + Math.min(first + i, length - 1)] += (1 - part) * heap[demand.at + i];
      heap[at + Math.min(first + i + 1, length - 1)] += part * heap[demand.at + i];
    }
    return [at, length];
  }

  /** Fills `leftovers`, and returns the position of each level's cost for one review. */
  private reviewCosts(falls: number, fallCount: number): number {
    const { kernel, count, stocks, leftovers, product } = this;
    const { rate, review } = this.regime;
    const left = convolve(kernel, stocks, count, falls, fallCount);
    const costs = kernel.allocate(count);
    const { heap } = kernel;
    const wanted = rate * review;
    const { margin, holdingCost, unitPrice } = product;
    // A promise is kept by a penalty that outweighs every other cost.
    const allowed = wanted * (1 - Math.max(product.serviceLevel, product.fillRate));
    const dearest = Math.max(
      0,
      ...this.lots.map(({ fixed, premium, from }) => premium + (fixed + unitPrice * from) / wanted),
    );
    const penalty = allowed < wanted ? 100 * (unitPrice + margin + holdingCost * review + dearest) : 0;
    for (let i = 0; i < count; i++) {
      const leftover = heap[left + i];
      const sold = Math.min(wanted, heap[stocks + i] - leftover);
      const lost = wanted - sold;
      heap[leftovers + i] = leftover;
      heap[costs + i] =
        margin * lost + holdingCost * stockHeld(review, wanted, sold, leftover) + penalty * Math.max(0, lost - allowed);
    }
    return costs;
  }

  /** The level at or below an expected stock, short of the last. */
  private levelOf(stock: number): number {
    const { heap } = this.kernel;
    let i = Math.min(Math.floor((stock + this.lag) / this.step), this.count - 2);
    while (i > 0 && heap[this.stocks + i] > stock) i--;
    return i;
  }

  /** Interpolates a figure of the levels, which lie `stride` apart in the heap, at an expected stock. */
  private figureAt(figures: number, stride: number, stock: number): number {
    const { heap } = this.kernel;
    const level = this.levelOf(stock);
    const below = heap[this.stocks + level];
    const at = figures + stride * level;
    return heap[at] + ((heap[at + stride] - heap[at]) * (stock - below)) / (heap[this.stocks + level + 1] - below);
  }

  /** Writes at `targets` the stock that each lot would best order up to. */
  private findTargets(targets: number): void {
    const { heap } = this.kernel;
    const { count, stocks, landings, lots } = this;
    for (let lot = 0; lot < lots.length; lot++) {
      const { premium } = lots[lot];
      for (let i = 0, least = Infinity; i < count; i++) {
        const cost = heap[landings + i] + premium * heap[stocks + i];
        if (!(cost < least)) continue;
        least = cost;
        heap[targets + lot] = heap[stocks + i];
      }
    }
  }

  /** The cost of the cheapest order at a level, with all that follows. From level 0, it sets `landing`. */
  private orderFrom(level: number, targets: number): number {
    const { heap } = this.kernel;
    const { lots } = this;
    const stock = heap[this.stocks + level];
    const room = heap[this.stocks + this.count - 1] - stock;
    let least = Infinity;
    for (let lot = 0; lot < lots.length; lot++) {
      const { from, to, pack, fixed, premium } = lots[lot];
      const wanted = clamp(heap[targets + lot] - stock, from, to);
      let units = pack > this.step / 2 ? from + pack * Math.floor((wanted - from) / pack) : wanted;
      for (let tries = units < wanted ? 2 : 1; tries > 0 && units <= room; tries--, units += pack) {
        const cost = fixed + premium * units + this.figureAt(this.landings, 1, stock + units);
        if (!(cost < least)) continue;
        least = cost;
        if (level === 0) this.landing = units;
      }
    }
    return least;
  }

  /** Fills `values` and `landings` from a sweep, as if its gain had been `rise` higher. */
  private takeSweep(costs: number, pairs: number, gain: number, rise: number, life: Losses | undefined): void {
    const { heap } = this.kernel;
    const { count, stocks, leftovers, values, landings, product } = this;
    for (let i = 0; i < count; i++) {
      heap[landings + i] = heap[pairs + 2 * i] - rise * heap[pairs + 2 * i + 1];
      heap[values + i] = heap[landings + i] - heap[costs + i] + gain + rise;
    }
    if (!life) return;
    const loss = wasteCost(product, this.regime.review);
    for (let i = 0; i < count; i++) {
      const waste = life.excess(heap[stocks + i]);
      if (waste > 0)
        heap[landings + i] += loss * waste + this.carry(Math.max(0, heap[leftovers + i] - waste)) - heap[values + i];
    }
  }

  /**
   * Policy iteration on the chain of orders. The gain, a review's average cost, is right when an order from an empty
   * shelf is worth 0; Newton's step for it divides by the reviews that the order lasts.
   */
  private solve(lotCost: number): void {
    const { kernel, count, stocks } = this;
    const { rate, variance } = this.regime;
    const { shelfLife } = this.product;
    const [falls, fallCount] = this.falls();
    const costs = this.reviewCosts(falls, fallCount);
    const keeps = shelfLife * rate - 6 * Math.sqrt(shelfLife * variance) > count * this.step || shelfLife === Infinity;
    const life = keeps ? undefined : new Losses(kernel, this.demandOf(shelfLife));
    const ordering = kernel.allocate(3 * count + this.lots.length);
    // For each level: the cost of all that follows if no order is placed there, and the reviews until one is.
    const pairs = ordering + count;
    const targets = pairs + 2 * count;
    const heap = kernel.heap.fill(0, ordering, ordering + count);
    // Never ordering costs this, so the gain is no more.
    const idle = heap[costs];
    let gain = idle;
    for (let i = 1; i < count; i++) gain = Math.min(gain, heap[costs + i] + lotCost);
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      kernel.sweepStock(costs, ordering, count, falls, fallCount, gain, pairs);
      this.takeSweep(costs, pairs, gain, 0, life);
      this.findTargets(targets);
      const worth = this.orderFrom(0, targets);
      const lasts = this.figureAt(pairs + 1, 2, this.landing);
      const rise = Math.min(worth / lasts, idle - gain);
      this.takeSweep(costs, pairs, gain, rise, life);
      this.findTargets(targets);
      gain += rise;
      const first = Math.min(this.orderFrom(0, targets), gain < idle ? Infinity : 0);
      let moved = Math.abs(rise) * lasts;
      this.reorderLevel = 0;
      // Once a few levels in a row would rather wait, so would all above them.
      for (let i = 1, waits = 0; i < count; i++) {
        const order = waits < PATIENCE ? this.orderFrom(i, targets) - first : Infinity;
        const waiting = heap[pairs + 2 * i] - rise * heap[pairs + 2 * i + 1];
        waits = order <= waiting ? 0 : waits + 1;
        if (waits === 0) this.reorderLevel = heap[stocks + i];
        moved = Math.max(moved, Math.abs(Math.min(order, waiting) - Math.min(heap[ordering + i], waiting)));
        heap[ordering + i] = order;
      }
      if (!(moved > SETTLED * gain)) break;
    }
    this.gain = gain;
    if (!(gain < idle)) this.landing = 0;
  }
}

/** What a unit costs that will be thrown away, beyond its holding in the review in which it arrives. */
export function wasteCost({ unitPrice, holdingCost, shelfLife }: Product, review: number): number {
  return unitPrice + holdingCost * Math.max(0, shelfLife - review);
}
