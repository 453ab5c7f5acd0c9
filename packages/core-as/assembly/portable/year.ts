// The time of year: each curve of the other years, or the catalogue's, counts as far as it has proved right.
//
// `lists` holds a list of `count` doubles for each member of `List`. The caller sets the first three.
import { TINY } from "../layout";
import { clamp, FOLLOWS, scoringStep, varianceShape } from "./effects";
import { type Doubles, exp, type Int, log } from "./host";
import { findJumps, findTrend, medianOf, smooth, sumOtherYears } from "./year-curves";

export enum List {
  /** Of each week that the history reaches. */
  Demand,
  Exposure,
  /** The catalogue's curve, or the path of the level over its trend. */
  Path,
  /** The results: each week's factor, and the variance of its logarithm over that of the history's end. */
  Factors,
  Doubts,
  Trend,
  Jumps,
  /** The level over its trend in each past week; what that week would then sell; and the variance of that. */
  Own,
  Local,
  Variances,
  /** The other years' sums of the demand, of `Local`, of `Variances` and of the trend. */
  Sold,
  Usual,
  Spread,
  OtherYears,
  /** The path's two parts: as far from its median as chance could take it, and beyond. Then each week's deviation from it. */
  Mild,
  Strong,
  Detail,
  Scratch,
  Size,
}

/** The mean age, in weeks, of the level against which a curve is tested. */
const TEST_MEMORY: number = 16;
/** The variance of the prior share of a path that comes again. */
const PRIOR_VARIANCE: number = 1.0 / 6;
/** In standard deviations: the jump that is an edge for sure, and how far chance could take the path from its median. */
const EDGE: number = 4;
const MILD: number = 2;

/** Adds a curve times its coefficient to the logarithms in `Factors`, and to the exposure. Returns the largest change. */
function addCurve(lists: Doubles, known: Int, count: Int, curve: List, coefficient: number): number {
  let largest: number = 0;
  for (let week = 0; week < count; week++) {
    const change = coefficient * clamp(lists[curve * count + week], -5, 5);
    lists[List.Factors * count + week] += change;
    if (change === 0 || week >= known) continue;
    lists[List.Exposure * count + week] *= exp(change);
    largest = Math.max(largest, Math.abs(change));
  }
  return largest;
}

/** After a curve was added with its prior's mean, moves that as far as the weeks bear out. Returns its variance. */
function refineCurve(lists: Doubles, known: Int, count: Int, curve: List, mean: number, variance: number): number {
  const exposure = lists.subarray(List.Exposure * count);
  const results = lists.subarray(List.Scratch * count);
  let share: number = 0;
  for (let round = 0, coefficient = mean; round < 3; round++) {
    const value = scoringStep(lists, exposure, lists.subarray(curve * count), known, TEST_MEMORY, results);
    share = variance / (variance + results[0]);
    const step = Math.max(share * value + (1 - share) * (mean - coefficient), -coefficient);
    coefficient += step;
    // One step is enough unless it changes some week by a fifth.
    if (addCurve(lists, known, count, curve, step) < 0.2) break;
  }
  return (1 - share) * variance;
}

function startFactors(lists: Doubles, known: Int, count: Int, coefficient: number): void {
  for (let week = 0; week < count; week++) lists[List.Factors * count + week] = 0;
  addCurve(lists, known, count, List.Path, coefficient);
}

function finishFactors(lists: Doubles, count: Int): void {
  for (let at = List.Factors * count; at < List.Doubts * count; at++) lists[at] = exp(lists[at]);
}

/** Sets the factors to the catalogue's curve, as far as this product follows it. */
export function followYear(lists: Doubles, known: Int, count: Int): void {
  startFactors(lists, known, count, 1);
  refineCurve(lists, known, count, List.Path, 1, 1 / FOLLOWS);
  finishFactors(lists, count);
}

/** Sets the lists from `Trend` to `OtherYears`. Returns how many times the level jumps from one week to the next. */
function compareYears(lists: Doubles, known: Int, count: Int, year: number, unit: number, prior: number): Int {
  const trend = lists.subarray(List.Trend * count);
  const jumps = lists.subarray(List.Jumps * count);
  const own = lists.subarray(List.Own * count);
  const local = lists.subarray(List.Local * count);
  const variances = lists.subarray(List.Variances * count);
  findTrend(lists, lists.subarray(List.Exposure * count), known, year, trend, local);
  const noise = findJumps(lists, trend, known, unit, jumps, local);
  smooth(lists, jumps, known, own);
  smooth(trend, jumps, known, variances);
  let edges = 0;
  for (let week = 0; week < known; week++) {
    const weight = variances[week];
    own[week] = (own[week] + prior) / (weight + prior);
    local[week] = trend[week] * own[week];
    variances[week] = (noise * varianceShape(local[week]) * trend[week]) / (weight + TINY);
    if (week < known - 1 && jumps[week] > EDGE * EDGE) edges++;
  }
  sumOtherYears(lists, known, count, year, lists.subarray(List.Sold * count));
  sumOtherYears(local, known, count, year, lists.subarray(List.Usual * count));
  sumOtherYears(variances, known, count, year, lists.subarray(List.Spread * count));
  sumOtherYears(trend, known, count, year, lists.subarray(List.OtherYears * count));
  return edges;
}

/** Sets `Path` and its parts. A week that has no other year tests no curve, so it loses its exposure. */
function drawCurves(lists: Doubles, known: Int, count: Int, year: number, prior: number): void {
  const path = lists.subarray(List.Path * count);
  const usual = lists.subarray(List.Usual * count);
  const otherYears = lists.subarray(List.OtherYears * count);
  const scratch = lists.subarray(List.Scratch * count);
  for (let week = 0; week < count; week++) {
    // With no other year, a week of the first year has its own path and a later one the week's before: no jump either way.
    if (otherYears[week] > 0) path[week] = log((usual[week] + TINY) / (otherYears[week] + TINY));
    else path[week] = year > week ? log(lists[List.Own * count + week]) : path[week - 1];
    if (otherYears[week] === 0) lists[List.Exposure * count + week] = 0;
    scratch[week] = path[week];
  }
  const median = medianOf(scratch, known);
  for (let week = 0; week < count; week++) {
    const reach = (MILD * Math.sqrt(lists[List.Spread * count + week])) / (usual[week] + prior);
    path[week] -= median;
    const mild = clamp(path[week], -reach, reach);
    lists[List.Mild * count + week] = mild;
    lists[List.Strong * count + week] = path[week] - mild;
    lists[List.Detail * count + week] = log((lists[List.Sold * count + week] + prior) / (usual[week] + prior));
  }
}

/**
 * Where a past week has no other year, its own path stands in, and so hides how the level wanders. This is the
 * variance that the level gains in a week if that path is no season. A change counts up to a third, to leave out edges.
 */
function hiddenWalk(path: Doubles, otherYears: Doubles, known: Int): number {
  const lag = 8;
  let squares: number = 0;
  for (let week = lag; week < known; week++)
    if (otherYears[week] === 0)
      squares += Math.min((path[week] - path[week - lag]) * (path[week] - path[week - lag]), 0.1);
  return squares / lag / known;
}

/**
 * Sets the factors and their doubts to what the other years foretell. `repeats` is the prior share of a path that comes
 * again. Returns how many times the level jumps from one week to the next.
 */
export function learnYear(lists: Doubles, known: Int, count: Int, year: number, unit: number, repeats: number): Int {
  const prior = 2 * unit + 0.01;
  const edges = compareYears(lists, known, count, year, unit, prior);
  drawCurves(lists, known, count, year, prior);
  startFactors(lists, known, count, repeats);
  const variance = refineCurve(lists, known, count, List.Strong, repeats, PRIOR_VARIANCE);
  refineCurve(lists, known, count, List.Mild, repeats, PRIOR_VARIANCE);
  refineCurve(lists, known, count, List.Detail, 0, PRIOR_VARIANCE);
  finishFactors(lists, count);
  const path = lists.subarray(List.Path * count);
  const hidden = hiddenWalk(path, lists.subarray(List.OtherYears * count), known);
  const now = known - 1;
  for (let week = 0; week < count; week++) {
    const change = path[week] - path[now];
    lists[List.Doubts * count + week] = variance * Math.min(1, change * change) + hidden * Math.max(0, week - now);
  }
  return edges;
}
