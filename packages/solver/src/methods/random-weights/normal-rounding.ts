// The primal heuristic of the search over normal weights: rounds a relaxation's solution, and repairs it if it is
// infeasible.
import { clamp } from "../../math/tolerance.js";
import { achieved, brokenLimits } from "../../model/limits.js";
import type { RandomModel } from "../../model/random-load.js";
import type { Line, NormalLoad } from "./normal-load.js";
import type { NormalRelaxation } from "./normal-relaxation.js";
import { isAllowed } from "./outcome.js";
import { TOTALS } from "./simplex.js";

export class Rounding {
  /** The cost of the best plan so far, and its columns' values in the node where it was found. */
  total = Infinity;
  readonly values: Float64Array;
  private readonly model: RandomModel;
  private readonly load: NormalLoad;
  private readonly relaxation: NormalRelaxation;

  constructor(model: RandomModel, load: NormalLoad, relaxation: NormalRelaxation) {
    this.model = model;
    this.load = load;
    this.relaxation = relaxation;
    this.values = new Float64Array(relaxation.simplex.value.length);
  }

  /** A lower bound on the cost of a plan with these totals. Infinite if it surely breaks a limit. */
  private estimate(mean: number, variance: number, paid: number, lines: readonly Line[]): number {
    const { limits } = this.model;
    const sd = Math.sqrt(Math.max(0, variance));
    if (limits) {
      const slack = 1e-11 * mean;
      if (mean - slack > (limits.maxLoad ?? Infinity) || mean + slack < (limits.minLoad ?? 0)) return Infinity;
      for (const { side, intercept, slope } of lines)
        if (side * (mean - intercept - slope * sd) > slack) return Infinity;
    }
    const { plane, simplex } = this.relaxation;
    // The shortfall is not negative either, which keeps a plan far from the plane from looking cheap.
    const excess = Math.max(0, plane.base + plane.perMean * mean + plane.perSd * sd, mean - this.model.capacity.mean);
    return paid + simplex.cost[0] * excess;
  }

  /**
   * The mean, variance and cost of `values`. They are summed afresh, so that rounding cannot leave a spurious variance.
   */
  private totalsOfValues(): number[] {
    const { count, settled, mean, variance, cost } = this.relaxation.simplex;
    let [means, variances, paid] = [settled[0], settled[1], settled[TOTALS]];
    for (let i = 1; i < count; i++) {
      means += this.values[i] * mean[i];
      variances += this.values[i] * variance[i];
      paid += this.values[i] * cost[i];
    }
    return [means, variances, paid];
  }

  /** Prices the values, and calls `onBetter` if they are the best plan so far. */
  private price(onBetter: () => void): void {
    const [mean, variance, paid] = this.totalsOfValues();
    const here = this.load.at(mean, Math.sqrt(variance));
    const total = paid + this.relaxation.simplex.cost[0] * here.excess;
    if (!(total < this.total) || !isAllowed(this.model, mean, here)) return;
    this.total = total;
    onBetter();
  }

  /** −1 if the values make too much load for the limits, 1 if too little, and else 0. */
  private wayToLimits(): number {
    const { limits = {}, capacity } = this.model;
    const [mean, variance] = this.totalsOfValues();
    const [broken] = brokenLimits(limits, achieved(mean, this.load.at(mean, Math.sqrt(variance)), capacity.mean));
    return broken === undefined ? 0 : broken === "maxLoad" || broken === "overageRisk" ? -1 : 1;
  }

  /** After `round`: takes away the dearest load, or adds the cheapest, until the limits are kept. */
  repair(onBetter: () => void): void {
    const { values } = this;
    const { count, low, high, mean, cost } = this.relaxation.simplex;
    const way = this.wayToLimits();
    if (way === 0) return;
    const start = values.slice(0, count);
    const roomOf = (column: number): number => Math.abs((way > 0 ? high : low)[column] - start[column]);
    const order = Array.from(start.keys()).filter((column) => column > 0 && mean[column] > 0 && roomOf(column) > 0);
    order.sort((a, b) => way * (cost[a] / mean[a] - cost[b] / mean[b]));
    const move = (units: number): void => {
      let left = units;
      for (const column of order) {
        const moved = Math.min(left, roomOf(column));
        values[column] = start[column] + way * moved;
        left -= moved;
      }
    };
    const room = order.reduce((sum, column) => sum + roomOf(column), 0);
    let [few, enough] = [0, Math.min(room, 2 ** 52)];
    while (enough - few > 1) {
      const middle = Math.floor((few + enough) / 2);
      move(middle);
      if (this.wayToLimits() === way) few = middle;
      else enough = middle;
    }
    move(enough);
    this.price(onBetter);
  }

  /** Rounds the basic items each way. With `isThorough`, each such plan is also tried with one unit more or less. */
  round(lines: readonly Line[], isThorough: boolean, onBetter: () => void): void {
    const { values } = this;
    const { count, value, low, high, basics, mean, variance, cost } = this.relaxation.simplex;
    for (let i = 1; i < count; i++) values[i] = clamp(Math.floor(value[i] + 1e-6) || 0, low[i], high[i]);
    const split = basics.filter(
      (column) => column > 0 && value[column] > values[column] + 1e-6 && values[column] < high[column],
    );
    for (let ups = 0; ups < 1 << split.length; ups++) {
      for (let k = 0; k < split.length; k++) values[split[k]] += (ups >> k) & 1;
      const [means, variances, paid] = this.totalsOfValues();
      if (this.estimate(means, variances, paid, lines) < this.total) this.price(onBetter);
      let [best, move] = [this.total, 0];
      for (let i = 1; isThorough && i < count; i++) {
        const units = values[i] < high[i] ? 1 : values[i] > low[i] ? -1 : 0;
        const estimate = this.estimate(
          means + units * mean[i],
          variances + units * variance[i],
          paid + units * cost[i],
          lines,
        );
        if (estimate < best) [best, move] = [estimate, units * i];
      }
      if (move !== 0) {
        values[Math.abs(move)] += Math.sign(move);
        this.price(onBetter);
        values[Math.abs(move)] -= Math.sign(move);
      }
      for (let k = 0; k < split.length; k++) values[split[k]] -= (ups >> k) & 1;
    }
  }
}
