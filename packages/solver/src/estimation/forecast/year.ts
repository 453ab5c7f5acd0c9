// The time of year: each curve of the other years, or the catalogue's, counts as far as it has proved right.
import { clamp } from "../../math/tolerance.js";
import type { Timeline } from "../dates.js";
import { FOLLOWS, scoringStep } from "./effects.js";
import type { History } from "./history.js";
import { Weeks, weekOf } from "./weeks.js";
import { curvesOf } from "./year-curves.js";

/** In years: the least that can tell the time of year from growth. */
const SHORTEST = 1.09;
/** The mean age, in weeks, of the level against which a curve is tested. */
const TEST_MEMORY = 16;
/** The prior share of a path that comes again; and of what is left of it when the catalogue's is taken out. */
const REPEATS = 0.75;
const REPEATS_BESIDE_CATALOGUE = 0.3;
/** The variance of that prior. */
const PRIOR_VARIANCE = 1 / 6;

/** By week, from that of period 0. */
export interface Year {
  readonly factors: Float64Array;
  /** The variance of the logarithm of each factor over that of the history's end. */
  readonly doubts: Float64Array;
  /** Whether the level jumps from one week to the next. */
  readonly hasEdge: boolean;
}

/** The factors of each week, as curves are added to them. */
class Fit {
  private readonly logs: Float64Array;
  private readonly demand: Float64Array;
  /** The exposure of the weeks that test a curve, times their factors. */
  private readonly exposure: Float64Array;

  constructor(weeks: Weeks) {
    this.logs = weeks.list(weeks.count).fill(0);
    this.demand = weeks.demand;
    this.exposure = weeks.exposure;
  }

  /** Adds a curve times its coefficient. Returns the largest change in a logarithm. */
  add(curve: Float64Array, coefficient: number): number {
    const { logs, exposure } = this;
    let largest = 0;
    for (let week = 0; week < logs.length; week++) {
      const change = coefficient * clamp(curve[week], -5, 5);
      if (change === 0) continue;
      logs[week] += change;
      if (week >= exposure.length) continue;
      exposure[week] *= Math.exp(change);
      largest = Math.max(largest, Math.abs(change));
    }
    return largest;
  }

  /** After a curve was added with its prior's mean, moves that as far as the weeks bear out. Returns its variance. */
  refine(curve: Float64Array, mean: number, variance: number): number {
    for (let round = 1, coefficient = mean; ; round++) {
      const estimate = scoringStep(this.demand, this.exposure, curve, TEST_MEMORY);
      const share = variance / (variance + estimate.variance);
      const step = Math.max(share * estimate.value + (1 - share) * (mean - coefficient), -coefficient);
      coefficient += step;
      // One step is enough unless it changes some week by a fifth.
      if (this.add(curve, step) < 0.2 || round === 3) return (1 - share) * variance;
    }
  }

  factors(): Float64Array {
    const factors = this.logs.slice();
    for (let week = 0; week < factors.length; week++) factors[week] = Math.exp(factors[week]);
    return factors;
  }
}

/**
 * Where a past week has no other year, its own path stands in, and so hides how the level wanders. This is the
 * variance that the level gains in a week if that path is no season. A change counts up to a third, to leave out edges.
 */
function hiddenWalk(path: Float64Array, otherYears: Float64Array, known: number): number {
  const lag = 8;
  let squares = 0;
  for (let week = lag; week < known; week++)
    if (otherYears[week] === 0)
      squares += Math.min((path[week] - path[week - lag]) * (path[week] - path[week - lag]), 0.1);
  return squares / lag / known;
}

/** What the other years foretell of each week, if the history is long enough. */
export function learnYear(history: History, timeline: Timeline, hasCatalogue: boolean): Year | undefined {
  const { columns, unit } = history;
  if (columns.demand.length < SHORTEST * history.year) return undefined;
  const weeks = new Weeks(columns, timeline);
  const { path, mild, strong, detail, otherYears, hasEdge } = curvesOf(weeks, unit);
  const { exposure } = weeks;
  for (let week = 0; week < exposure.length; week++) if (otherYears[week] === 0) exposure[week] = 0;
  const fit = new Fit(weeks);
  const repeats = hasCatalogue ? REPEATS_BESIDE_CATALOGUE : REPEATS;
  fit.add(path, repeats);
  const variance = fit.refine(strong, repeats, PRIOR_VARIANCE);
  fit.refine(mild, repeats, PRIOR_VARIANCE);
  fit.refine(detail, 0, PRIOR_VARIANCE);
  const now = exposure.length - 1;
  const hidden = hiddenWalk(path, otherYears, exposure.length);
  const doubts = path.slice();
  for (let week = 0; week < doubts.length; week++) {
    const change = path[week] - path[now];
    doubts[week] = variance * Math.min(1, change * change) + hidden * Math.max(0, week - now);
  }
  return { factors: fit.factors(), doubts, hasEdge };
}

/** The factors of the catalogue's curve, which starts in `firstWeek`, as far as this product follows it. */
export function followYear(
  history: History,
  timeline: Timeline,
  shared: Float64Array,
  firstWeek: number,
): Float64Array {
  const weeks = new Weeks(history.columns, timeline);
  const curve = weeks.list(weeks.count);
  const offset = weekOf(timeline, 0) - firstWeek;
  for (let week = 0; week < curve.length; week++) curve[week] = shared[Math.max(0, offset + week)];
  const fit = new Fit(weeks);
  fit.add(curve, 1);
  fit.refine(curve, 1, 1 / FOLLOWS);
  return fit.factors();
}
