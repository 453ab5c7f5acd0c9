// Weights from one family that is closed under addition. The load's mean then determines its distribution, so its cost
// is a convex function of the mean alone.
import type { Point } from "../../distributions/distribution.js";
import type { ClosedFamily } from "../../distributions/sums/closed-sums.js";
import { leastWhere } from "../../math/roots.js";
import { clamp, highestEqual, TOLERANCE } from "../../math/tolerance.js";
import { priceDifference } from "../../model/expected-cost.js";
import { type Allowed, ANY_LOAD, fillRateOf } from "../../model/limits.js";
import type { LoadCost, LoadPoint } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import type { RandomModel } from "../../model/random-load.js";
import { reachableLoads } from "../no-plan.js";
import { costAt } from "./outcome.js";

/** Knots this share of the load's sd apart put the chords within about 1e-10 sds of the curve. */
const KNOT_SHARE = 2 ** -15;
const MOST_KEPT = 100_000;

/**
 * The cost, interpolated linearly between close knots. The chords have exact slopes, where the curve's have no closed
 * form.
 */
class FamilyCost implements LoadCost {
  readonly underage: number;
  readonly overage: number;
  private readonly model: RandomModel;
  private readonly family: ClosedFamily;
  /** The least mean of an item. No plan's lies between 0 and this. */
  private readonly lightest: number;
  private readonly kept = new Map<number, Point>();

  constructor(model: RandomModel, family: ClosedFamily) {
    this.underage = model.underageCost;
    this.overage = model.overageCost;
    this.model = model;
    this.family = family;
    this.lightest = model.items.weight.reduce((least, mean) => (mean > 0 ? Math.min(least, mean) : least), Infinity);
  }

  /** The figures of a plan whose items' means sum to `mean`. */
  pointAt(mean: number): Point {
    const { capacity, comparison, onHand } = this.model;
    if (mean < this.lightest / 2) return capacity.at(onHand);
    if (this.kept.size > MOST_KEPT) this.kept.clear();
    const here = this.kept.get(mean) ?? comparison.at(this.family.member(mean, 0), onHand);
    this.kept.set(mean, here);
    return here;
  }

  /** The knot at or below `mean`, and the distance to the next. */
  private knotOf(mean: number): [knot: number, width: number] {
    const { lightest, family } = this;
    if (mean < lightest) return [0, lightest];
    let width = family.step;
    if (!width) {
      // The width is constant between successive doublings of the lightest mean, and divides that interval evenly.
      for (width = lightest; 2 * width <= mean; ) width *= 2;
      const wanted = Math.max(KNOT_SHARE * Math.min(width, family.member(width, 0).sd()), 1e-12 * width);
      while (width > wanted) width /= 2;
    }
    return [Math.max(lightest, Math.floor(mean / width) * width), width];
  }

  at(load: number, paid = 0): LoadPoint {
    const { model, underage, overage } = this;
    const mean = load - model.onHand;
    if (mean < 0)
      return { cost: costAt(model, paid, this.pointAt(0)) - underage * mean, next: underage, last: underage };
    const [knot, width] = this.knotOf(mean);
    const [left, right] = [this.pointAt(knot), this.pointAt(knot + width)];
    // Take the difference from the smaller of the two expectations, which has less rounding error.
    const rise = left.excess < left.shortfall ? right.excess - left.excess : width + right.shortfall - left.shortfall;
    const next = underage - (underage + overage) * clamp(rise / width, 0, 1);
    return { cost: costAt(model, paid, left) - next * (mean - knot), next, last: next };
  }

  paysAt(price: number, load: number): boolean {
    if (priceDifference(this.underage, price) <= 0) return false;
    const wasted = priceDifference(price, -this.overage);
    return wasted < 0 || this.at(load).next > (wasted === 0 ? -this.overage + 1e-15 * this.underage : price);
  }

  bestLoadAt(price: number): number {
    if (priceDifference(this.underage, price) <= 0) return -Infinity;
    if (priceDifference(price, -this.overage) < 0) return Infinity;
    const { onHand } = this.model;
    if (!this.paysAt(price, onHand)) return onHand;
    let [low, high] = [0, this.lightest];
    for (; this.paysAt(price, onHand + high); high *= 2) {
      if (high > 1e100) return Infinity;
      low = high;
    }
    return leastWhere((load) => !this.paysAt(price, load), onHand + low, onHand + high);
  }
}

/** Every probability is monotone in the mean, so the limits allow an interval of means. */
function allowedMeans(model: RandomModel, cost: FamilyCost, { step = 0 }: ClosedFamily): Allowed {
  const { limits, onHand, capacity } = model;
  if (!limits) return ANY_LOAD;
  const { minLoad = -Infinity, maxLoad = Infinity, serviceLevel = 0, fillRate = -Infinity, overageRisk = 1 } = limits;
  const most = reachableLoads(model)[1] - onHand;
  const firstLoadWhere = (holds: (here: Point) => boolean): number => {
    if (holds(cost.pointAt(0))) return -Infinity;
    return holds(cost.pointAt(most)) ? onHand + leastWhere((mean) => holds(cost.pointAt(mean)), 0, most) : Infinity;
  };
  const slack = TOLERANCE / 2;
  const served = firstLoadWhere(
    ({ below, equal, shortfall }) =>
      below + equal >= serviceLevel - slack && fillRateOf(shortfall, capacity.mean) >= fillRate - slack,
  );
  // Only a binomial has a largest value: one for each step of its mean.
  const risky =
    overageRisk === 0
      ? onHand + step * Math.floor(highestEqual(capacity.quantile(0, 1)) - onHand)
      : firstLoadWhere(({ below }) => below > overageRisk + slack);
  return { ...ANY_LOAD, low: Math.max(minLoad, served), high: Math.min(maxLoad, risky) };
}

/** The model that the search over plain whole items solves. */
export function familyModelOf(model: RandomModel, family: ClosedFamily): Model {
  const loadCost = new FamilyCost(model, family);
  return { ...model, loadCost, allowed: allowedMeans(model, loadCost, family) };
}
