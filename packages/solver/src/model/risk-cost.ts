// The cost of a load for a risk-averse planner: a weighted sum of its mean and its conditional value at risk (CVaR).
// Both are convex in the load.
import type { Distribution } from "../distributions/distribution.js";
import { leastWhere } from "../math/roots.js";
import { clamp, highestEqual, lowestEqual, TOLERANCE } from "../math/tolerance.js";
import type { Risk } from "../spec/problem.js";
import { ExpectedCost, priceDifference, type UnitCosts } from "./expected-cost.js";
import type { LoadCost, LoadPoint } from "./load-cost.js";

const MOST_CUTS = 200;

/**
 * Rockafellar and Uryasev's function at one threshold t. The cost exceeds t when the capacity is below `W − t/h` or
 * above `W + t/g`.
 */
interface Cut {
  readonly threshold: number;
  readonly cost: number;
  /** The chances of exceeding the threshold on each side, and of exceeding or meeting it. */
  readonly low: number;
  readonly lowOrAt: number;
  readonly high: number;
  readonly highOrAt: number;
}

/**
 * The CVaR of a load's cost: the mean of its worst `tail` share of outcomes. g and h are the underage and overage
 * costs.
 */
export class WorstCost {
  private readonly g: number;
  private readonly h: number;

  constructor(
    { underageCost, overageCost }: UnitCosts,
    private readonly capacity: Distribution,
    private readonly tail: number,
  ) {
    this.g = underageCost;
    this.h = overageCost;
  }

  /**
   * The slopes, given that the probability of being among the worst outcomes and having leftovers is from `least` to
   * `most`. A unit of load is worth −h in those outcomes, and g in the other worst ones.
   */
  private point(cost: number, least: number, most: number): LoadPoint {
    const worth = (over: number): number => {
      const share = clamp(over / this.tail, 0, 1);
      return this.g * (1 - share) - this.h * share;
    };
    return { cost, next: worth(Math.max(least, most)), last: worth(least) };
  }

  /** Where a leftover costs nothing, the worst outcomes are the largest capacities. */
  private onLargest(load: number): LoadPoint {
    const { capacity, tail } = this;
    const edge = capacity.quantile(1 - tail, tail);
    const [here, beyondEdge] = [capacity.at(load), capacity.at(edge).shortfall];
    const shortfall = load < edge ? edge - load + beyondEdge / tail : here.shortfall / tail;
    const excess = load < edge ? 0 : load - edge - (beyondEdge - here.shortfall) / tail;
    return this.point(this.g * shortfall + this.h * excess, tail - here.above - here.equal, tail - here.above);
  }

  /** If a shortage costs nothing, the worst outcomes are the smallest capacities. */
  private onSmallest(load: number): LoadPoint {
    const { capacity, tail } = this;
    const edge = capacity.quantile(tail, 1 - tail);
    const here = capacity.at(load);
    const excess = load > edge ? load - edge + capacity.at(edge).excess / tail : here.excess / tail;
    return this.point(this.h * excess, here.below, here.below + here.equal);
  }

  private cutAt(load: number, threshold: number): Cut {
    const { below, equal, excess } = this.capacity.at(Math.max(load - threshold / this.h, -1e300));
    const far = this.capacity.at(Math.min(load + threshold / this.g, 1e300));
    const cost = threshold + (this.g * far.shortfall + this.h * excess) / this.tail;
    return { threshold, cost, low: below, lowOrAt: below + equal, high: far.above, highOrAt: far.above + far.equal };
  }

  /**
   * Minimises over the threshold. It alternates between the intersection of two tangents, which is exact for a discrete
   * capacity, and a secant step on the slope, which is quick for a continuous one.
   */
  private onBothSides(load: number): LoadPoint {
    const { tail } = this;
    const slopeAfter = ({ low, high }: Cut): number => 1 - (low + high) / tail;
    const slopeBefore = ({ lowOrAt, highOrAt }: Cut): number => 1 - (lowOrAt + highOrAt) / tail;
    const between = (cost: number, left: Cut, right: Cut): LoadPoint =>
      left === right
        ? this.point(cost, Math.max(left.low, tail - left.highOrAt), Math.min(left.lowOrAt, tail - left.high))
        : this.point(cost, Math.max(right.lowOrAt, tail - left.high), Math.min(left.low, tail - right.highOrAt));

    let left = this.cutAt(load, 0);
    if (slopeAfter(left) >= -TOLERANCE || !(left.cost > 0 && left.cost < Infinity))
      return between(left.cost, left, left);
    // The best threshold is at most the least cost, and so at most this one.
    let right = this.cutAt(load, left.cost);
    for (let cuts = 0; cuts < MOST_CUTS; cuts++) {
      const [falling, rising] = [slopeAfter(left), slopeBefore(right)];
      if (rising <= TOLERANCE) return between(right.cost, right, right);
      const width = right.threshold - left.threshold;
      const toMeeting = (left.cost - right.cost + rising * width) / (rising - falling);
      const threshold = left.threshold + (cuts % 2 === 0 ? toMeeting : (width * falling) / (falling - rising));
      if (!(threshold > left.threshold && threshold < right.threshold)) break;
      const cut = this.cutAt(load, threshold);
      if (slopeAfter(cut) >= -TOLERANCE && slopeBefore(cut) <= TOLERANCE) return between(cut.cost, cut, cut);
      if (cut.cost - (left.cost + falling * toMeeting) <= 2e-15 * cut.cost) return between(cut.cost, left, right);
      if (slopeAfter(cut) < 0) left = cut;
      else right = cut;
    }
    return between(Math.min(left.cost, right.cost), left, right);
  }

  at(load: number): LoadPoint {
    if (this.h <= 0) return this.onLargest(load);
    return this.g === 0 ? this.onSmallest(load) : this.onBothSides(load);
  }

  /**
   * The least load at which a share `over` of the worst outcomes are leftovers, and `short` are shortages. It lies between
   * two quantiles, where their costs are equal (Gotoh and Takano, 2007).
   */
  loadAtShares(over: number, short: number): number {
    const { capacity, tail, g, h } = this;
    const high = g > 0 ? capacity.quantile(1 - tail * short, tail * short) : 0;
    if (h <= 0) return high;
    const low = capacity.quantile(tail * over, 1 - tail * over);
    return g === 0 || low === high ? low : (g * high + h * low) / (g + h);
  }
}

export class RiskCost implements LoadCost {
  readonly underage: number;
  readonly overage: number;
  private readonly mean: ExpectedCost;
  private readonly worst: WorstCost;
  private readonly weight: number;

  /** The weight is above 0. */
  constructor(
    costs: UnitCosts,
    private readonly capacity: Distribution,
    { level, weight }: Required<Risk>,
  ) {
    this.underage = costs.underageCost;
    this.overage = costs.overageCost;
    this.mean = new ExpectedCost(costs, capacity);
    this.worst = new WorstCost(costs, capacity, 1 - level);
    this.weight = weight;
  }

  at(load: number, paid = 0): LoadPoint {
    const { weight } = this;
    const [mean, worst] = [this.mean.at(load), this.worst.at(load)];
    const mixed = (key: keyof LoadPoint): number => (1 - weight) * mean[key] + weight * worst[key];
    return { cost: paid + mixed("cost"), next: mixed("next"), last: mixed("last") };
  }

  /**
   * The newsvendor's critical ratio at a price, and its complement. If the price alone decides the best load, returns
   * that load.
   */
  private sharesAt(price: number): [over: number, short: number] | number {
    const saved = priceDifference(this.underage, price);
    const wasted = priceDifference(price, -this.overage);
    if (saved <= 0) return -Infinity;
    if (wasted < 0) return Infinity;
    if (wasted > 0) return [saved / (saved + wasted), wasted / (saved + wasted)];
    return Math.max(this.worst.loadAtShares(1, 0), this.weight < 1 ? this.mean.bestLoadAt(price) : -Infinity);
  }

  /** The best load for the CVaR term, after subtracting the mean term's share of the critical ratio at `load`. */
  private wantedFrom(load: number, [over, short]: [number, number]): number {
    const { weight } = this;
    if (weight === 1) return this.worst.loadAtShares(over, short);
    const { below, equal, above } = this.capacity.at(load);
    const overLeft = over - (1 - weight) * (below + equal);
    const shortLeft = short - (1 - weight) * above;
    if (overLeft <= TOLERANCE * over) return -Infinity;
    if (shortLeft < -TOLERANCE * short) return Infinity;
    return this.worst.loadAtShares(Math.min(1, overLeft / weight), clamp(shortLeft / weight, 0, 1));
  }

  paysAt(price: number, load: number): boolean {
    const shares = this.sharesAt(price);
    return highestEqual(load) < (typeof shares === "number" ? shares : this.wantedFrom(load, shares));
  }

  bestLoadAt(price: number): number {
    const shares = this.sharesAt(price);
    if (typeof shares === "number") return shares;
    const forWorst = this.worst.loadAtShares(...shares);
    if (this.weight === 1) return forWorst;
    // The best load of a mix lies between those of its parts.
    const forMean = this.mean.bestLoadAt(price);
    const isEnough = (load: number): boolean => load >= this.wantedFrom(load, shares);
    const least = Math.min(forMean, forWorst);
    const load = isEnough(least) ? least : leastWhere(isEnough, least, Math.max(forMean, forWorst));
    // Bisection ends one tolerance short of an atom of the capacity, so move up to the atom.
    const { below, equal, above } = this.capacity.at(load);
    const value = equal > 0 ? this.capacity.quantile(below + equal / 2, above + equal / 2) : load;
    return lowestEqual(lowestEqual(value)) <= load ? Math.max(value, load) : load;
  }
}
