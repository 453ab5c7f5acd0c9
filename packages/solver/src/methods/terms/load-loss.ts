import { RATIO_ERROR } from "../../math/common-step.js";
import { clamp, highestEqual, lowestEqual } from "../../math/tolerance.js";
import { loadWantedAt, mismatchCost } from "../../model/load-cost.js";
import type { Reduction } from "./reduction.js";

/** The point at which the load's loss has a given slope. The shift may be infinite. */
export interface TangentPoint {
  readonly shift: number;
  readonly loss: number;
}

/**
 * The loss of the load (see reduction.ts), as a convex function of its shift from the base plan. If all loads lie on a
 * grid, only grid points count, and the loss is measured from the best of them.
 */
export class LoadLoss {
  /** The step of the grid, or 0 if there is none. */
  readonly grid: number;
  /** What the best load on the grid loses against the relaxation's. */
  readonly floor: number = 0;
  /** Shifts outside these break a limit. */
  readonly leastShift: number;
  readonly greatestShift: number;
  /** Where `leastOn` found its answer. */
  foundAt = 0;
  private readonly reduction: Reduction;
  private readonly bestCost: number;
  /** A shift this close to the grid is on it. The weights are multiples of the step only to `RATIO_ERROR`. */
  private readonly onGridWithin: number;
  private readonly wanted = new Map<number, number>();
  /** The latest tangent on each side, as its absolute slope and its root. Together they are a cheap lower bound. */
  private leftRate = 0;
  private leftZero = 0;
  private rightRate = 0;
  private rightZero = 0;

  constructor(reduction: Reduction, bestCost: number, grid: number) {
    const { model, baseLoad, bestShift } = reduction;
    this.reduction = reduction;
    this.bestCost = bestCost;
    this.grid = grid;
    this.onGridWithin = reduction.sameLoad + 2 * RATIO_ERROR * (baseLoad + bestShift);
    this.leastShift = lowestEqual(model.allowed.low) - baseLoad;
    this.greatestShift = highestEqual(model.allowed.high) - baseLoad;
    if (grid === 0) return;
    this.floor = Math.max(0, Math.min(this.at(this.gridBelow(bestShift)), this.at(this.gridAbove(bestShift))));
    this.leftRate = 0;
    this.rightRate = 0;
  }

  gridBelow(shift: number): number {
    return this.grid * Math.floor((shift + this.onGridWithin) / this.grid);
  }

  gridAbove(shift: number): number {
    return this.grid * Math.ceil((shift - this.onGridWithin) / this.grid);
  }

  private lossOf(cost: number, shift: number): number {
    const { price, bestShift } = this.reduction;
    return cost - this.bestCost + price * (shift - bestShift) - this.floor;
  }

  private at(shift: number): number {
    if (shift < this.leastShift || shift > this.greatestShift) return Infinity;
    const { model, baseLoad, bestShift, price } = this.reduction;
    const { cost, next, last } = model.loadCost.at(baseLoad + shift);
    const loss = this.lossOf(cost, shift);
    if (shift < bestShift && next > price) {
      this.leftRate = next - price;
      this.leftZero = shift + loss / this.leftRate;
    } else if (shift > bestShift && last < price) {
      this.rightRate = price - last;
      this.rightZero = shift - loss / this.rightRate;
    }
    return loss;
  }

  /** The best shift, if load can be had at `rate` above the relaxation's price. */
  private wantedAt(rate: number): number {
    const { model, baseLoad, bestShift, price } = this.reduction;
    if (rate === 0 || model.allowed.low === model.allowed.high) return bestShift;
    let shift = this.wanted.get(rate);
    if (shift === undefined) {
      shift = (rate > 0 ? Math.min : Math.max)(loadWantedAt(model, price + rate) - baseLoad, bestShift);
      this.wanted.set(rate, shift);
    }
    return shift;
  }

  tangentAt(rate: number): TangentPoint {
    const { model, baseLoad, bestShift } = this.reduction;
    const shift = Number.isFinite(rate) ? this.wantedAt(rate) : -rate;
    if (!Number.isFinite(shift)) return { shift, loss: Infinity };
    return {
      shift,
      loss: this.lossOf(shift === bestShift ? this.bestCost : mismatchCost(model, baseLoad + shift), shift),
    };
  }

  /** The least loss from a shift, if load can be added at a loss of `rate` a unit, or removed if `rate` is negative. */
  adjustedAt(shift: number, rate: number): number {
    const tangent = this.tangentAt(rate);
    const isAdjusted = rate === 0 || (rate > 0 ? shift < tangent.shift : shift > tangent.shift);
    return isAdjusted ? tangent.loss + rate * (tangent.shift - shift) : this.at(shift);
  }

  /**
   * Minimises the total loss over the shifts from `from` to `to`, where the items lose `loss` at `from` and `rate` for
   * each further unit. May return Infinity if the result is not below `ceiling`.
   */
  leastOn(from: number, to: number, loss: number, rate: number, ceiling: number): number {
    const low = Math.max(from, this.leastShift);
    const high = Math.min(to, this.greatestShift);
    if (low > high) return Infinity;
    const { leftRate, leftZero, rightRate, rightZero } = this;
    const guess = clamp(
      rate >= 0 ? (rate < leftRate ? leftZero : low) : -rate < rightRate ? rightZero : high,
      low,
      high,
    );
    const atLeast = Math.max(0, leftRate * (leftZero - guess), rightRate * (guess - rightZero));
    if (loss + rate * (guess - from) + atLeast >= ceiling) return Infinity;

    const { bestShift } = this.reduction;
    const isAtEnd = from === to || (rate >= 0 ? from >= bestShift : to <= bestShift);
    const best = clamp(isAtEnd ? bestShift : this.wantedAt(rate), from, to);
    const below = this.grid > 0 ? Math.max(this.gridBelow(best), this.gridAbove(from)) : best;
    const above = this.grid > 0 ? Math.min(this.gridAbove(best), this.gridBelow(to)) : best;
    if (below > above) return Infinity;
    const atBelow = loss + rate * (below - from) + this.at(below);
    const atAbove = above === below ? Infinity : loss + rate * (above - from) + this.at(above);
    this.foundAt = atAbove < atBelow ? above : below;
    return Math.min(atBelow, atAbove);
  }
}
