// Evaluates a normal load against the capacity, and turns each chance constraint into a line in the plane of the load's
// mean and sd.
import { Fixed } from "../../distributions/fixed.js";
import { Normal } from "../../distributions/normal.js";
import { leadOf, type MeanPoint, normalPoint } from "../../distributions/sums/comparison.js";
import { normalQuantile } from "../../math/normal.js";
import { clamp, TOLERANCE } from "../../math/tolerance.js";
import type { RandomModel } from "../../model/random-load.js";

/** side × (mean − intercept − slope × sd) ≤ 0. */
export interface Line {
  readonly side: 1 | -1;
  readonly intercept: number;
  readonly slope: number;
}

/** Along a line of slope up to `STEEPEST`, a chance's second derivative in the sd is at most `BEND` / sd². */
const [STEEPEST, BEND] = [4, 7.5];

/** The precision of `edge`, in normal scores. */
const CLOSE = 1e-6;

export function isFixedOrNormal({ capacity }: RandomModel): boolean {
  return capacity instanceof Fixed || capacity instanceof Normal;
}

export class NormalLoad {
  /** Whether the lines are the limits themselves, for every sd. */
  readonly hasExactLines: boolean;
  /**
   * The variance of a normal capacity. Only the difference from the load matters, so it is added to the load's
   * variance.
   */
  readonly baseVariance: number;
  private readonly model: RandomModel;
  private readonly isNormalDifference: boolean;
  /** For each chance constraint: its side (1 for overage, −1 for shortage), and the greatest probability allowed. */
  private readonly chances: [side: 1 | -1, most: number][] = [];

  constructor(model: RandomModel) {
    const { capacity, limits: { overageRisk = 1, serviceLevel = 0 } = {} } = model;
    this.model = model;
    this.isNormalDifference = isFixedOrNormal(model);
    this.baseVariance = this.isNormalDifference ? capacity.sd() * capacity.sd() : 0;
    if (overageRisk + TOLERANCE < 1) this.chances.push([1, overageRisk + TOLERANCE]);
    if (serviceLevel > TOLERANCE) this.chances.push([-1, 1 - serviceLevel + TOLERANCE]);
    this.hasExactLines = this.isNormalDifference || this.chances.length === 0;
  }

  at(mean: number, sd: number): MeanPoint {
    const { capacity, comparison } = this.model;
    if (!(sd > 0)) return { ...capacity.at(mean), spread: 0 };
    return this.isNormalDifference
      ? normalPoint(leadOf(mean, capacity.mean), sd)
      : comparison.at(new Normal(mean, sd), 0);
  }

  /**
   * The mean beyond which the probability of a violation on `side` exceeds `most`. Found by the secant method on normal
   * scores.
   */
  private edge(side: number, most: number, sd: number): number {
    const { capacity } = this.model;
    const aim = normalQuantile(most, 1 - most) + CLOSE;
    let perScore = Math.sqrt(sd * sd + capacity.sd() * capacity.sd());
    let [inner, outer, last, lastError] = [-Infinity, Infinity, Number.NaN, 0];
    let at = side * capacity.mean + aim * perScore;
    for (let round = 0; round < 200 && !(outer - inner <= CLOSE * sd); round++) {
      const { below, above } = this.at(side * at, sd);
      const score = side * normalQuantile(Math.min(below, 1), Math.min(above, 1));
      const error = clamp(score - aim, -10, 10);
      if (Math.abs(error) < CLOSE) return side * at;
      if (error > 0) outer = at;
      else inner = at;
      const secant = (at - last) / (error - lastError);
      if (round > 0) perScore = secant > 0 ? Math.min(secant, 4 * perScore) : 4 * perScore;
      [last, lastError] = [at, error];
      at -= error * perScore;
      if (outer - inner < Infinity && !(at > inner && at < outer && round < 8)) at = (inner + outer) / 2;
    }
    return side * outer;
  }

  /** Valid inequalities for all feasible loads whose sd is from `least` to `greatest`. */
  lines(least: number, greatest: number): Line[] {
    const { capacity } = this.model;
    if (this.isNormalDifference)
      return this.chances.map(([side, most]) => ({
        side,
        intercept: capacity.mean,
        slope: side * normalQuantile(most, 1 - most),
      }));
    return this.chances.flatMap(([side, chance]): Line[] => {
      const stretch = greatest / least - 1;
      const most = chance + (BEND * stretch * stretch) / 8;
      if (!(most < 1 - 1e-9)) {
        // Half of the loads lie beyond their mean, whatever the sd.
        const tail = 2.001 * chance;
        if (tail >= 1) return [];
        return [
          {
            side,
            intercept: side > 0 ? capacity.quantile(tail, 1 - tail) : capacity.quantile(1 - tail, tail),
            slope: 0,
          },
        ];
      }
      const [first, last] = [this.edge(side, most, least), this.edge(side, most, greatest)];
      const slope = (last - first) / (greatest - least);
      if (Math.abs(slope) <= STEEPEST) return [{ side, intercept: first - slope * least, slope }];
      return [{ side, intercept: side * Math.max(side * first, side * last), slope: 0 }];
    });
  }
}
