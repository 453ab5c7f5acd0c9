// The LP bound of one node in the search over normal weights. Items are divisible, and sd = √variance is replaced by
// its secant.
import type { MeanPoint } from "../../distributions/sums/comparison.js";
import type { RandomModel } from "../../model/random-load.js";
import type { Kind } from "./kinds.js";
import type { Line, NormalLoad } from "./normal-load.js";
import { type Cut, Simplex, TOTALS } from "./simplex.js";

/** A node's bounds on a plan's variance, mean and number of units, and its linearised chance constraints. */
export interface Region {
  readonly leastVariance: number;
  readonly mostVariance: number;
  readonly leastMean: number;
  readonly mostMean: number;
  readonly fewest: number;
  readonly most: number;
  readonly lines: readonly Line[];
}

/** The expected excess is at least `base + perMean × mean + perSd × sd`. */
export interface Plane {
  readonly base: number;
  readonly perMean: number;
  readonly perSd: number;
}

const MOST_STEPS = 80;
const BROKEN = 1e-8;
/** Tangent planes are added until they underestimate the cost by less than this share of the node's gap. */
const CLOSE = 0.05;

export class NormalRelaxation {
  readonly simplex: Simplex;
  /** The plane that was made last. */
  plane: Plane = { base: 0, perMean: 0, perSd: 0 };
  private readonly model: RandomModel;
  private readonly load: NormalLoad;
  private readonly typicalMean: number;
  private readonly typicalVariance: number;
  private secantBase = 0;
  private secantSlope = 0;

  constructor(model: RandomModel, load: NormalLoad, kinds: readonly Kind[]) {
    this.model = model;
    this.load = load;
    this.simplex = new Simplex(kinds.length + 1);
    this.typicalMean = kinds.reduce((sum, { mean }) => sum + mean, 0) / kinds.length || 1;
    this.typicalVariance = kinds.reduce((sum, { variance }) => sum + variance, 0) / kinds.length || 1;
  }

  /**
   * The cut perMean × mean + perVariance × variance + perUnit × units + perExcess × excess + perSd × sd ≤ bound, if the
   * current solution violates it.
   */
  private cut(
    perMean: number,
    perVariance: number,
    perUnit: number,
    perExcess: number,
    perSd: number,
    bound: number,
    by = BROKEN,
  ): Cut | undefined {
    const { totals } = this.simplex;
    let [base, slope] = [this.secantBase, this.secantSlope];
    if (perSd < 0) {
      // A larger sd loosens this cut, so the square root must be overestimated, by a tangent.
      base = Math.sqrt(Math.max(totals[1], 1e-12 * this.typicalVariance)) / 2;
      slope = 1 / (4 * base);
    }
    const onVariance = perVariance + perSd * slope;
    const limit = bound - perSd * base + 2e-12 * Math.abs(bound) * +(perExcess === 0);
    const size =
      Math.abs(perMean || perExcess) * this.typicalMean +
      Math.abs(onVariance) * this.typicalVariance +
      Math.abs(perUnit);
    const over = perMean * totals[0] + onVariance * totals[1] + perUnit * totals[2] + perExcess * totals[3] - limit;
    if (!(over > by * size && size > 0)) return undefined;
    const coefficients = [perMean / size, onVariance / size, perUnit / size, perExcess / size];
    return { coefficients, bound: limit / size, perSd: Math.max(0, perSd) / size };
  }

  /** The secant of the square root: a lower bound on the sd, for any variance in the node's range. */
  secantAt(variance: number): number {
    return Math.max(0, this.secantBase + this.secantSlope * variance);
  }

  private linearCut({
    leastVariance,
    mostVariance,
    leastMean,
    mostMean,
    fewest,
    most,
    lines,
  }: Region): Cut | undefined {
    let cut =
      this.cut(0, 0, 1, 0, 0, most) ??
      this.cut(0, 0, -1, 0, 0, -fewest) ??
      this.cut(0, 1, 0, 0, 0, mostVariance) ??
      this.cut(0, -1, 0, 0, 0, -leastVariance);
    for (const { side, intercept, slope } of lines) cut ??= this.cut(side, 0, 0, 0, -side * slope, side * intercept);
    return cut ?? this.cut(1, 0, 0, 0, 0, mostMean) ?? this.cut(-1, 0, 0, 0, 0, -leastMean);
  }

  /** The expected excess is convex in the mean and the sd, so it lies above its tangent plane. */
  private curvedCut(gap: number): Cut | undefined {
    const { totals, cost } = this.simplex;
    const { limits, capacity } = this.model;
    const fillRate = capacity.mean > 0 ? limits?.fillRate : undefined;
    const [mean, sd] = [totals[0], this.secantAt(totals[1])];
    if (cost[0] === 0 && fillRate === undefined) return undefined;
    const here: MeanPoint = this.load.at(mean, sd);
    const perSd = sd > 0 ? Math.max(0, here.spread / sd) : 0;
    const base = here.excess - here.below * mean - perSd * sd;
    this.plane = { base, perMean: here.below, perSd };
    if (fillRate !== undefined) {
      const above = here.above + here.equal;
      const room = (1 - fillRate + 2e-12) * capacity.mean - here.shortfall - above * mean + perSd * sd;
      const cut = this.cut(-above, 0, 0, 0, perSd, room, 1e-6);
      if (cut) return cut;
    }
    return cost[0] * (here.excess - totals[3]) > CLOSE * gap
      ? this.cut(here.below, 0, 0, -1, perSd, -base, 1e-13)
      : undefined;
  }

  /**
   * Solves the node that is loaded in the simplex, and returns its bound. It stops at `cutoff`, and gives Infinity if
   * the node is infeasible.
   */
  solve(region: Region, cutoff: number): number {
    const { simplex } = this;
    const [least, greatest] = [Math.sqrt(region.leastVariance), Math.sqrt(region.mostVariance)];
    this.secantSlope = greatest > 0 ? 1 / (least + greatest) : 0;
    this.secantBase = least * greatest * this.secantSlope;
    let bound = simplex.start();
    for (let step = 0; bound < cutoff; step++) {
      simplex.settle();
      if (step === MOST_STEPS || !Number.isFinite(simplex.totals[TOTALS])) break;
      const leaving = simplex.outlier();
      const gap = Math.min(cutoff - bound, 1e-3 * Math.abs(bound));
      const broken = leaving >= 0 ? undefined : (this.linearCut(region) ?? this.curvedCut(gap));
      if (leaving < 0 && !broken) break;
      const result = simplex.pivot(broken, leaving);
      if (result === "infeasible") return Infinity;
      bound = simplex.bound();
      if (result === "stuck") break;
    }
    return bound;
  }
}
