// What the other years say of each week. A curve holds the logarithm of each week's factor.
import { TINY } from "../../kernel/forecast-loops.js";
import { clamp } from "../../math/tolerance.js";
import { YEAR_KEEP } from "./effects.js";
import { varianceShape } from "./outliers.js";
import type { Weeks } from "./weeks.js";

/** How many other years are looked at on each side. */
const YEARS = 4;
/** The weight of each week over the nearer one, in the smooth path. */
const WEEK_KEEP = 0.7;
/** In standard deviations: the jump that halves the smoothing across it, and the one that is an edge for sure. */
const SHARP = 2.5;
const EDGE = 4;
/** In standard deviations, how far chance could take the path from its median. */
const MILD = 2;
/** In a week, as a logarithm. */
const FASTEST_GROWTH = 0.03;

export interface Curves {
  /** The path of the level over its trend, and its two parts: as far from its median as chance could take it, and beyond. */
  readonly path: Float64Array;
  readonly mild: Float64Array;
  readonly strong: Float64Array;
  /** Each week's deviation from that path. */
  readonly detail: Float64Array;
  /** Above 0 for a week that has another year, and so tests a curve. */
  readonly otherYears: Float64Array;
  readonly hasEdge: boolean;
}

/** Each week's exposure times the mean level of the year around it. Near the ends, that year's growth is carried on. */
function trendOf(weeks: Weeks): Float64Array {
  const { demand, exposure } = weeks;
  const { length } = demand;
  const half = Math.round(weeks.year / 2) | 0;
  const last = length - 2 * half;
  const means = weeks.list(last + 1);
  for (let week = 0, sum = 0, weight = 0; week < length; week++) {
    sum += demand[week] - (week >= 2 * half ? demand[week - 2 * half] : 0);
    weight += exposure[week] - (week >= 2 * half ? exposure[week - 2 * half] : 0);
    if (week >= 2 * half - 1) means[week - 2 * half + 1] = (Math.max(sum, 0) + TINY) / (Math.max(weight, 0) + TINY);
  }
  const reach = Math.min(last, half);
  // Across a gap a year's mean moves by which weeks it holds, so growth is believed less the more weeks are missing.
  const known = exposure.reduce((count, weight) => count + Number(weight > 0), 0) / length;
  const fastest = FASTEST_GROWTH * known * known;
  const early = Math.exp(clamp(Math.log(means[reach] / means[0]) / reach, -fastest, fastest));
  const late = Math.exp(clamp(Math.log(means[last] / means[last - reach]) / reach, -fastest, fastest));
  const trend = weeks.list(length);
  for (let week = 0; week < length; week++) trend[week] = exposure[week] * means[clamp(week - half, 0, last)];
  for (let week = half - 1, factor = 1; week >= 0; week--) trend[week] *= factor /= early;
  for (let week = last + half + 1, factor = 1; week < length; week++) trend[week] *= factor *= late;
  return trend;
}

/**
 * Sets `jumps` to the squared change in the level from each week to the next, over its variance. Returns the weeks'
 * noise, as a multiple of `varianceShape`, which those changes show.
 */
function findJumps(weeks: Weeks, trend: Float64Array, unit: number, jumps: Float64Array): number {
  const { demand } = weeks;
  const shapes = weeks.list(jumps.length);
  let total = TINY;
  for (let week = 0; week < jumps.length; week++) {
    const share = trend[week] / (trend[week] + trend[week + 1] + TINY);
    const sum = demand[week] + demand[week + 1];
    jumps[week] = (demand[week] - share * sum) * (demand[week] - share * sum);
    total += shapes[week] = share * (1 - share) * varianceShape(sum + unit) * Math.SQRT1_2;
  }
  let noise = 1e100;
  for (let round = 0; round < 4; round++) {
    let sum = 0;
    for (let week = 0; week < jumps.length; week++) sum += Math.min(jumps[week], 4 * noise * shapes[week]);
    // Capping at two standard deviations takes a tenth of the variance.
    noise = (1.1 * sum) / total;
  }
  for (let week = 0; week < jumps.length; week++) jumps[week] /= noise * shapes[week] + TINY;
  return noise;
}

/** Sums around each week, discounted in both directions, and the more across a jump. */
function smoothed(weeks: Weeks, values: Float64Array, jumps: Float64Array): Float64Array {
  const keepAt = (week: number): number => {
    const excess = jumps[week] / (SHARP * SHARP);
    return WEEK_KEEP / (1 + excess * excess * excess);
  };
  const sums = weeks.list(values.length);
  sums[0] = values[0];
  for (let week = 1; week < sums.length; week++) sums[week] = values[week] + keepAt(week - 1) * sums[week - 1];
  for (let week = sums.length - 2, later = 0; week >= 0; week--) {
    later = keepAt(week) * (later + values[week + 1]);
    sums[week] += later;
  }
  return sums;
}

/** For each week, the weighted sum of the same week's values in the other years. */
function inOtherYears(weeks: Weeks, values: Float64Array): Float64Array {
  const known = values.length;
  const sums = weeks.list(weeks.count).fill(0);
  for (let years = 1, share = 1; years <= YEARS; years++, share *= YEAR_KEEP) {
    const lag = Math.round(years * weeks.year) | 0;
    for (let week = lag; week < known; week++) {
      sums[week] += share * values[week - lag];
      sums[week - lag] += share * values[week];
    }
  }
  for (let week = known; week < sums.length; week++) {
    const nearest = Math.floor((week - known + 0.5) / weeks.year) + 1;
    for (let years = nearest, share = 1; years < nearest + YEARS; years++, share *= YEAR_KEEP) {
      const then = week - Math.round(years * weeks.year);
      if (then >= 0 && then < known) sums[week] += share * values[then];
    }
  }
  return sums;
}

/** The level over its trend in each past week; what that week would then sell; and the variance of that. */
function pathOf(
  weeks: Weeks,
  trend: Float64Array,
  unit: number,
  prior: number,
): { own: Float64Array; local: Float64Array; variances: Float64Array; hasEdge: boolean } {
  const jumps = weeks.list(trend.length - 1);
  const noise = findJumps(weeks, trend, unit, jumps);
  const own = smoothed(weeks, weeks.demand, jumps);
  const variances = smoothed(weeks, trend, jumps);
  const local = weeks.list(trend.length);
  for (let week = 0; week < trend.length; week++) {
    const weight = variances[week];
    own[week] = (own[week] + prior) / (weight + prior);
    local[week] = trend[week] * own[week];
    variances[week] = (noise * varianceShape(local[week]) * trend[week]) / (weight + TINY);
  }
  return { own, local, variances, hasEdge: jumps.some((jump) => jump > EDGE * EDGE) };
}

export function curvesOf(weeks: Weeks, unit: number): Curves {
  const { demand, count } = weeks;
  const prior = 2 * unit + 0.01;
  const trend = trendOf(weeks);
  const { own, local, variances, hasEdge } = pathOf(weeks, trend, unit, prior);
  const sold = inOtherYears(weeks, demand);
  const usual = inOtherYears(weeks, local);
  const doubts = inOtherYears(weeks, variances);
  const otherYears = inOtherYears(weeks, trend);
  const path = weeks.list(count);
  for (let week = 0; week < count; week++) {
    // With no other year, a week of the first year has its own path and a later one the week's before: no jump either way.
    if (otherYears[week] > 0) path[week] = Math.log((usual[week] + TINY) / (otherYears[week] + TINY));
    else path[week] = week < weeks.year ? Math.log(own[week]) : path[week - 1];
  }
  const sorted = weeks.list(demand.length);
  sorted.set(path.subarray(0, demand.length));
  const median = sorted.sort()[demand.length >> 1];
  const mild = weeks.list(count);
  const strong = weeks.list(count);
  const detail = weeks.list(count);
  for (let week = 0; week < count; week++) {
    const reach = (MILD * Math.sqrt(doubts[week])) / (usual[week] + prior);
    path[week] -= median;
    mild[week] = clamp(path[week], -reach, reach);
    strong[week] = path[week] - mild[week];
    detail[week] = Math.log((sold[week] + prior) / (usual[week] + prior));
  }
  return { path, mild, strong, detail, otherYears, hasEdge };
}
