// A product's demand in the periods ahead, from a forecast or from one period's distribution.
import type { Distribution } from "../distributions/distribution.js";
import { SHARES, VARIANCES } from "../estimation/forecast/capacity.js";
import { type Outlook, totalOf } from "../estimation/forecast/outlook.js";
import type { Kernel } from "../kernel/kernel.js";
import { clamp } from "../math/tolerance.js";
import { fitted, type Lattice, MOST_POINTS, mixed, sumOf, TAIL, trim, withStep } from "./lattice.js";

export interface Total {
  readonly mean: number;
  readonly variance: number;
}

export interface Demand {
  /** 1 for a count, and 0 for an amount. */
  readonly unit: number;
  /** Whether its sales have stopped, or none are expected. */
  readonly hasStopped: boolean;
  /** From this period on, each has the same mean. */
  readonly horizon: number;
  mean(period: number): number;
  /** The variance of the level over its mean: the part of the error that persists. */
  levelVariance(period: number): number;
  /** Of the periods from `from` up to, but not including, `to`. */
  total(from: number, to: number): Total;
  /** A step that is fine for the total of the first `periods`, and keeps its lattice small. */
  stepFor(periods: number): number;
  /** The total of `periods` periods that has these moments. */
  lattice(kernel: Kernel, periods: number, total: Total, step: number): Lattice;
}

export const PERIODS_IN_YEAR = { day: 365, week: 52, month: 12 };
/** Points to a standard deviation. A cost near its least is then off by under 0.1% of the mismatch cost. */
const POINTS_PER_SD = 12;

/** `tail` is the length that the lattice must span. */
function stepOf({ mean, variance }: Total, tail: number, unit: number): number {
  const step = Math.max(Math.sqrt(variance) / POINTS_PER_SD, tail, 1e-9 * mean, 1e-100);
  return unit > 0 ? Math.max(1, Math.floor(step)) : step;
}

export class ForecastDemand implements Demand {
  readonly unit: number;
  readonly hasStopped: boolean;
  readonly horizon: number;
  private readonly outlook: Outlook;
  /** The period that stands for those beyond the outlook. */
  private readonly usual: Total;

  constructor(outlook: Outlook) {
    const { means, noise } = outlook;
    this.outlook = outlook;
    this.unit = outlook.isCount ? 1 : 0;
    this.horizon = means.length;
    let [mean, variance, late] = [0, 0, 0];
    for (let t = 0; t < means.length; t++) {
      mean += means[t];
      variance += noise[t];
      if (t >= means.length >> 1) late += means[t] / Math.ceil(means.length / 2);
    }
    this.hasStopped = mean === 0;
    // A season that is over by the outlook's end does not go on, though it comes again within a year.
    const yearly = mean / Math.max(means.length, PERIODS_IN_YEAR[outlook.timeline?.every ?? "day"]);
    const usual = Math.min(mean / means.length, Math.max(late, yearly));
    this.usual = { mean: usual, variance: mean > 0 ? (variance * usual) / mean : 0 };
  }

  mean(period: number): number {
    return period < this.horizon ? this.outlook.means[period] : this.usual.mean;
  }

  levelVariance(period: number): number {
    return this.outlook.levelVariance[Math.min(period, this.horizon - 1)];
  }

  total(from: number, to: number): Total {
    const near = totalOf(this.outlook, from, Math.min(to, this.horizon));
    const periods = to - Math.max(from, this.horizon);
    if (periods <= 0) return near;
    const far = periods * this.usual.mean;
    const persisting = this.levelVariance(to) * far * (far + 2 * near.mean);
    return { mean: near.mean + far, variance: near.variance + periods * this.usual.variance + persisting };
  }

  stepFor(periods: number): number {
    const total = this.total(0, periods);
    // A skewed total's tail falls by a factor of e over its variance ÷ mean.
    return stepOf(total, total.mean > 0 ? total.variance / total.mean / 8 : 0, this.unit);
  }

  /** With the tails of a forecast's capacity. */
  lattice(kernel: Kernel, _periods: number, { mean, variance }: Total, step: number): Lattice {
    const counting = this.unit * mean;
    if (!(variance > 1.5 * counting && mean > 0)) return fitted(kernel, mean, variance, step);
    const [usual, unsettled] = VARIANCES.map((factor) =>
      fitted(kernel, mean, counting + factor * (variance - counting), step),
    );
    return trim(kernel, mixed(kernel, usual, unsettled, SHARES[1]));
  }
}

/** The same distribution in every period, independently. Demand below 0 counts as none. */
export class SteadyDemand implements Demand {
  readonly unit: number;
  readonly hasStopped: boolean;
  readonly horizon = 0;
  private readonly period: Total;
  private readonly masses: Float64Array;
  private readonly origin: number;
  private readonly step: number;

  /** No order will aim at a lower chance of running out than `risk`. */
  constructor(distribution: Distribution, risk: number) {
    const upper = (chance: number): number => Math.max(0, distribution.quantile(1 - chance, chance));
    const quantiles = [1 - TAIL, 0.7, 0.3, TAIL].map(upper);
    const [low, highest] = [quantiles[0], quantiles[3]];
    this.unit = quantiles.every(Number.isInteger) ? 1 : 0;
    // A demand far beyond any stock is lost whatever its size, and would only coarsen the lattice.
    const body = upper(clamp(risk / 10, TAIL, 0.01));
    const reach = Math.max(8 * body, (this.unit * MOST_POINTS) / 2);
    const high = reach > 0 ? Math.min(highest, reach) : highest;
    const sd = Math.min(distribution.sd(), body - low);
    // Finer than for a total, as this lattice is made only once.
    const step = stepOf({ mean: high, variance: (sd * sd) / 8 }, (high - low) / (MOST_POINTS / 2), this.unit);
    // The second differences of the loss function are masses that keep the mean.
    const masses = new Float64Array(Math.ceil((high - low) / step) + 1);
    let [above, loss, sum, squares] = [1, distribution.at(low).shortfall, 0, 0];
    for (let i = 0; i < masses.length; i++) {
      const next = distribution.at(low + (i + 1) * step).shortfall;
      const beyond = i + 1 < masses.length ? Math.min(above, Math.max(0, (loss - next) / step)) : 0;
      masses[i] = above - beyond;
      sum += i * masses[i];
      squares += i * i * masses[i];
      [above, loss] = [beyond, next];
    }
    this.hasStopped = distribution.at(0).shortfall === 0;
    this.masses = masses;
    this.origin = low;
    this.step = step;
    this.period = { mean: low + step * sum, variance: step * step * Math.max(0, squares - sum * sum) };
  }

  mean(): number {
    return this.period.mean;
  }

  levelVariance(): number {
    return 0;
  }

  total(from: number, to: number): Total {
    return { mean: (to - from) * this.period.mean, variance: (to - from) * this.period.variance };
  }

  stepFor(periods: number): number {
    return periods === 1 ? this.step : stepOf(this.total(0, periods), this.step, this.unit);
  }

  /** By repeated doubling, on steps that widen with the total. */
  lattice(kernel: Kernel, periods: number, total: Total, step: number): Lattice {
    if (periods === 1) {
      const at = kernel.allocate(this.masses.length);
      kernel.heap.set(this.masses, at);
      return withStep(kernel, { at, count: this.masses.length, origin: this.origin, step: this.step }, step);
    }
    const own = this.stepFor(periods);
    const half = this.lattice(kernel, periods >> 1, total, own);
    const even = sumOf(kernel, half, half);
    return withStep(kernel, periods % 2 ? sumOf(kernel, even, this.lattice(kernel, 1, total, own)) : even, step);
  }
}
