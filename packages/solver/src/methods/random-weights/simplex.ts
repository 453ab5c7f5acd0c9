// A bounded dual simplex method with the long-step (bound-flipping) ratio test. Its only rows are a few cuts on four
// totals of the items.
import { solveSmall } from "../../math/equations.js";

/** The totals are the load's mean, its variance, the number of units and the expected excess. */
export const TOTALS = 4;

/** Σ coefficient × total ≤ bound, scaled so that one typical unit moves it by about 1. */
export interface Cut {
  readonly coefficients: readonly number[];
  readonly bound: number;
  /** How much the cut is weakened for each unit by which the secant underestimates the sd. */
  readonly perSd: number;
}

const FEASIBLE = 1e-9;
const PIVOT = 1e-11;

/**
 * Column 0 is the expected excess, and each other column is an item. Only tight cuts are kept, with one basic column
 * each. Rounding may spoil a pivot but never a proof, because `bound` is valid for any non-negative multipliers.
 */
export class Simplex {
  count = 0;
  readonly cost: Float64Array;
  readonly mean: Float64Array;
  readonly variance: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly value: Float64Array;
  readonly reduced: Float64Array;
  /**
   * The four totals and then the cost: `settled` for the fixed items alone, and `totals` with the columns' values
   * added.
   */
  settled: readonly number[] = [];
  readonly totals = new Float64Array(TOTALS + 1);
  basics: number[] = [];
  cuts: Cut[] = [];
  readonly multipliers = new Float64Array(TOTALS + 2);

  private readonly rates = new Float64Array(TOTALS + 2);
  private readonly prices = new Float64Array(2 * TOTALS);
  private readonly matrix = new Float64Array((TOTALS + 2) * (TOTALS + 3));
  private readonly steps: Float64Array;
  private readonly drops: Float64Array;
  private readonly order: Int32Array;

  constructor(most: number) {
    const columns = Array.from({ length: 9 }, () => new Float64Array(most));
    [this.cost, this.mean, this.variance, this.low, this.high, this.value, this.reduced, this.steps, this.drops] =
      columns;
    this.order = new Int32Array(most);
  }

  private entry({ coefficients: c }: Cut, column: number): number {
    return column === 0 ? c[3] : c[0] * this.mean[column] + c[1] * this.variance[column] + c[2];
  }

  excessOver({ coefficients: c, bound }: Cut): number {
    const { totals } = this;
    return c[0] * totals[0] + c[1] * totals[1] + c[2] * totals[2] + c[3] * totals[3] - bound;
  }

  /** Solves for the multipliers of the cuts that change each basic column's reduced cost by `wanted`. */
  private weigh(wanted: (column: number) => number, out: Float64Array): void {
    const { basics, cuts, matrix } = this;
    const size = basics.length;
    for (let row = 0; row < size; row++) {
      for (let k = 0; k < size; k++) matrix[row * (size + 1) + k] = this.entry(cuts[k], basics[row]);
      matrix[row * (size + 1) + size] = wanted(basics[row]);
    }
    solveSmall(matrix, size, out);
  }

  /**
   * From multipliers on the cuts, computes the price of each total, followed by the sums of absolute terms, which scale
   * the tolerances.
   */
  private price(weights: Float64Array): Float64Array {
    const { prices, cuts } = this;
    for (let total = 0; total < TOTALS; total++) {
      let sum = 0;
      let size = 0;
      for (let k = 0; k < cuts.length; k++) {
        sum += weights[k] * cuts[k].coefficients[total];
        size += Math.abs(weights[k] * cuts[k].coefficients[total]);
      }
      prices[total] = sum;
      prices[TOTALS + total] = size;
    }
    return prices;
  }

  /**
   * The Lagrangian bound at these multipliers. `share` is 1, or 0 to test for infeasibility. Sets the reduced costs.
   */
  private lagrangian(weights: Float64Array, share: number): number {
    const { cuts, cost, mean, variance, low, high, reduced, settled } = this;
    let sum = share * settled[TOTALS];
    for (let k = 0; k < cuts.length; k++) {
      weights[k] = weights[k] > 0 && weights[k] < Infinity ? weights[k] : 0;
      sum -= weights[k] * cuts[k].bound;
    }
    const prices = this.price(weights);
    const [perMean, perVariance, perUnit] = [prices[0], prices[1], prices[2]];
    sum += perMean * settled[0] + perVariance * settled[1] + perUnit * settled[2];
    for (let i = 0; i < this.count; i++) {
      const rate = share * cost[i] + (i === 0 ? prices[3] : perMean * mean[i] + perVariance * variance[i] + perUnit);
      reduced[i] = rate;
      sum += rate * (rate < 0 ? high[i] : low[i]);
    }
    return sum;
  }

  /** No plan within the columns' bounds and the cuts costs less. Sets the multipliers and the reduced costs. */
  bound(): number {
    this.weigh((column) => -this.cost[column], this.multipliers);
    return this.lagrangian(this.multipliers, 1);
  }

  /** Puts each column at the bound that its reduced cost asks for, and returns the bound. */
  start(): number {
    const bound = this.bound();
    for (let i = 0; i < this.count; i++) this.value[i] = this.reduced[i] < 0 ? this.high[i] : this.low[i];
    return bound;
  }

  /** Gives the basic columns the values that make the cuts tight, and adds up the totals. */
  settle(): void {
    const { basics, cuts, matrix, value, totals, settled, rates, cost, mean, variance } = this;
    for (const column of basics) value[column] = 0;
    let [means, variances, units, paid] = [settled[0], settled[1], settled[2], settled[TOTALS] + cost[0] * value[0]];
    for (let i = 1; i < this.count; i++) {
      const taken = value[i];
      means += taken * mean[i];
      variances += taken * variance[i];
      units += taken;
      paid += taken * cost[i];
    }
    totals[0] = means;
    totals[1] = variances;
    totals[2] = units;
    totals[3] = value[0];
    totals[TOTALS] = paid;
    const size = basics.length;
    for (let row = 0; row < size; row++) {
      for (let k = 0; k < size; k++) matrix[row * (size + 1) + k] = this.entry(cuts[row], basics[k]);
      matrix[row * (size + 1) + size] = -this.excessOver(cuts[row]);
    }
    solveSmall(matrix, size, rates);
    for (let k = 0; k < size; k++) {
      const column = basics[k];
      value[column] = rates[k];
      totals[0] += rates[k] * mean[column];
      totals[1] += rates[k] * variance[column];
      totals[column === 0 ? 3 : 2] += rates[k];
      totals[TOTALS] += rates[k] * cost[column];
    }
  }

  /** The basic column that lies furthest outside its bounds, or −1. */
  outlier(): number {
    let [worst, most] = [-1, FEASIBLE];
    for (const column of this.basics) {
      // The excess is not counted in units, and a last digit of it may cost much.
      const scale = column === 0 ? 1e6 / this.high[0] : 1;
      const beyond = scale * Math.max(this.low[column] - this.value[column], this.value[column] - this.high[column]);
      if (beyond > most) {
        worst = column;
        most = beyond;
      }
    }
    return worst;
  }

  /**
   * The long-step ratio test, by quickselect. Flips columns to their other bound in order of step, until one would use
   * up `slope`. Returns that column, or −1.
   */
  private flipUpTo(found: number, slope: number): number {
    const { order, steps, drops, value, low, high } = this;
    let [start, end, left] = [0, found, slope];
    while (start < end) {
      const middle = (start + end) >> 1;
      const pivot = order[middle];
      order[middle] = order[end - 1];
      let [split, dropped] = [start, 0];
      for (let at = start; at < end - 1; at++) {
        const column = order[at];
        if (steps[column] > steps[pivot] || (steps[column] === steps[pivot] && column > pivot)) continue;
        order[at] = order[split];
        order[split++] = column;
        dropped += drops[column];
      }
      order[end - 1] = order[split];
      order[split] = pivot;
      if (dropped >= left) {
        end = split;
        continue;
      }
      left -= dropped + drops[pivot];
      for (; start < split + +(left > 0); start++) {
        const column = order[start];
        value[column] = value[column] === low[column] ? high[column] : low[column];
      }
      if (left <= 0) return pivot;
    }
    return -1;
  }

  /**
   * One step, which makes a broken cut tight or returns the column `leaving` to its bound. The multipliers and reduced
   * costs must be fresh.
   */
  pivot(broken: Cut | undefined, leaving: number): "moved" | "infeasible" | "stuck" {
    const { basics, cuts, rates, multipliers, value, low, high, mean, variance, reduced, steps, drops, order } = this;
    let slope: number;
    if (broken) {
      slope = this.excessOver(broken);
      this.weigh((column) => -this.entry(broken, column), rates);
      rates[cuts.length] = 1;
      cuts.push(broken);
    } else {
      const end = value[leaving] < low[leaving] ? low[leaving] : high[leaving];
      const sign = Math.sign(end - value[leaving]);
      slope = Math.abs(end - value[leaving]);
      this.weigh((column) => (column === leaving ? sign : 0), rates);
      value[leaving] = end;
    }
    let [largest, furthest, slack] = [0, Infinity, -1];
    for (let k = 0; k < cuts.length; k++) largest = Math.max(largest, Math.abs(rates[k]));
    for (let k = 0; k < cuts.length; k++) {
      if (!(rates[k] < -PIVOT * largest && multipliers[k] / -rates[k] < furthest)) continue;
      furthest = multipliers[k] / -rates[k];
      slack = k;
    }
    const p = this.price(rates);
    // A basic column is marked, so that the scan passes over it.
    for (const column of basics) reduced[column] = Number.NaN;
    let [found, first] = [0, -1];
    for (let i = 0; i < this.count; i++) {
      const rate = i === 0 ? p[3] : p[0] * mean[i] + p[1] * variance[i] + p[2];
      const pull = value[i] === low[i] ? -rate : rate;
      if (pull <= 0 || low[i] === high[i]) continue;
      const step = Math.max(0, -reduced[i] / rate);
      if (!(step < furthest) || pull <= PIVOT * (i === 0 ? p[7] : p[4] * mean[i] + p[5] * variance[i] + p[6])) continue;
      steps[i] = step;
      drops[i] = pull * (high[i] - low[i]);
      order[found++] = i;
      if (first < 0 || step < steps[first]) first = i;
    }
    const entering = first >= 0 && drops[first] >= slope ? first : this.flipUpTo(found, slope);
    if (entering < 0 && slack < 0) {
      const isProved = this.lagrangian(rates, 0) > PIVOT * largest;
      if (broken) cuts.pop();
      return isProved ? "infeasible" : "stuck";
    }
    if (!broken) basics.splice(basics.indexOf(leaving), 1);
    if (entering >= 0) basics.push(entering);
    else cuts.splice(slack, 1);
    return "moved";
  }
}
