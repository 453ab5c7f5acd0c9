// The time of year, learnt on the totals of weeks. A curve holds the logarithm of each week's factor.
// Days are grouped into four "weeks" of each month, so that dates line up from year to year.
import { SLOT, TINY } from "../../kernel/forecast-loops.js";
import { clamp } from "../../math/tolerance.js";
import { firstDayOfMonth, monthOfDay, periodsInYear, type Timeline } from "../dates.js";
import { type Estimate, FOLLOWS, scoringStep, YEAR_KEEP } from "./effects.js";
import type { History } from "./history.js";
import { varianceShape } from "./outliers.js";

/** In years: the least that can tell the time of year from growth. */
const SHORTEST = 1.09;
/** How many other years are looked at on each side. */
const YEARS = 4;
/** The weight of each week over the nearer one, in the smooth path. */
const WEEK_KEEP = 0.7;
/** The mean age, in weeks, of the level against which a curve is tested. */
const TEST_MEMORY = 16;
/** In standard deviations: the jump that halves the smoothing across it, and the one that is an edge for sure. */
const SHARP = 2.5;
const EDGE = 4;
/** In standard deviations, how far chance could take the path from its median. */
const MILD = 2;
/** The prior share of a path that comes again; and of what is left of it when the catalogue's is taken out. */
const REPEATS = 0.75;
const REPEATS_BESIDE_CATALOGUE = 0.3;
/** Of the prior on a curve's coefficient. */
const PRIOR_PRECISION = 6;

/** The demand and the exposure of each week that the history reaches, the count of all weeks, and those in a year. */
interface Weeks {
  readonly demand: number[];
  readonly exposure: number[];
  readonly count: number;
  readonly year: number;
}

/** By week, from that of period 0. */
export interface Year {
  readonly factors: readonly number[];
  /** The variance of the logarithm of each factor over that of the history's end. */
  readonly doubts: readonly number[];
  /** Whether any week is far from those around it. */
  readonly isSharp: boolean;
}

/** The week of a period, counted from a fixed origin. */
export function weekOf({ first, every }: Timeline, t: number): number {
  if (every !== "day") return Math.floor(first / 7) + t;
  const month = monthOfDay(first + t);
  return 4 * month + ((first + t - firstDayOfMonth(month)) >> 3);
}

/** Sets `slots` to each period's week. */
function slotWeeks({ columns: { slots } }: History, timeline: Timeline): void {
  if (timeline.every !== "day") for (let t = 0; t < slots.length; t++) slots[t] = t;
  else
    for (let t = 0, month = monthOfDay(timeline.first), origin = weekOf(timeline, 0); t < slots.length; month++) {
      const start = firstDayOfMonth(month) - timeline.first;
      const end = Math.min(firstDayOfMonth(month + 1) - timeline.first, slots.length);
      for (; t < end; t++) slots[t] = 4 * month - origin + ((t - start) >> 3);
    }
}

function weeksOf(history: History, timeline: Timeline): Weeks {
  const { columns } = history;
  const { slots, demand: values } = columns;
  slotWeeks(history, timeline);
  const known = slots[values.length - 1] + 1;
  const sums = columns.sumBySlot(values, columns.exposure, known);
  const [demand, exposure]: number[][] = [[], []];
  for (let week = 0; week < known; week++) {
    demand.push(sums[SLOT * week]);
    exposure.push(sums[SLOT * week + 1]);
  }
  return {
    demand,
    exposure,
    count: slots[slots.length - 1] + 1,
    year: timeline.every === "day" ? 48 : periodsInYear("week"),
  };
}

/** Each week's exposure times the mean level of the year around it. Near the ends, that year's growth is carried on. */
function trendOf({ demand, exposure, year }: Weeks): number[] {
  const { length } = demand;
  const half = Math.round(year / 2);
  const means: number[] = [];
  for (let week = 0, sum = 0, weight = 0; week < length; week++) {
    sum += demand[week] - (week >= 2 * half ? demand[week - 2 * half] : 0);
    weight += exposure[week] - (week >= 2 * half ? exposure[week - 2 * half] : 0);
    if (week >= 2 * half - 1) means.push((Math.max(sum, 0) + TINY) / (Math.max(weight, 0) + TINY));
  }
  const last = means.length - 1;
  const reach = Math.min(last, half);
  const growthFrom = (start: number): number =>
    Math.exp(clamp(Math.log(means[start + reach] / means[start]) / reach, -0.03, 0.03));
  const trend = exposure.map((weight, week) => weight * means[clamp(week - half, 0, last)]);
  for (let week = half - 1, factor = 1, growth = growthFrom(0); week >= 0; week--) trend[week] *= factor /= growth;
  for (let week = last + half + 1, factor = 1, growth = growthFrom(last - reach); week < length; week++)
    trend[week] *= factor *= growth;
  return trend;
}

/** The squared change in the level from each week to the next, over its variance; and the noise that this assumes. */
function jumpsOf(
  demand: readonly number[],
  trend: readonly number[],
  unit: number,
): { jumps: number[]; noise: number } {
  const [squares, shapes]: number[][] = [[], []];
  let total = TINY;
  for (let week = 1; week < demand.length; week++) {
    const both = trend[week - 1] + trend[week] + TINY;
    const [share, sum] = [trend[week] / both, demand[week - 1] + demand[week]];
    const error = demand[week] - share * sum;
    squares.push(error * error);
    shapes.push(share * (1 - share) * varianceShape(sum + unit) * Math.SQRT1_2);
    total += shapes[week - 1];
  }
  let noise = 1e100;
  for (let round = 0; round < 4; round++) {
    let sum = 0;
    for (let i = 0; i < squares.length; i++) sum += Math.min(squares[i], 4 * noise * shapes[i]);
    // Capping at two standard deviations takes a tenth of the variance.
    noise = (1.1 * sum) / total;
  }
  return { jumps: squares.map((square, i) => square / (noise * shapes[i] + TINY)), noise };
}

/** Sums around each week, discounted in both directions by the `keeps` between the weeks. */
function smoothed(values: readonly number[], keeps: readonly number[]): number[] {
  const sums = values.slice();
  for (let week = 1; week < sums.length; week++) sums[week] += keeps[week - 1] * sums[week - 1];
  for (let week = sums.length - 2, later = 0; week >= 0; week--) {
    later = keeps[week] * (later + values[week + 1]);
    sums[week] += later;
  }
  return sums;
}

/** For each week, the weighted sum of the same week's values in the other years. */
function inOtherYears({ count, year }: Weeks, values: readonly number[]): number[] {
  const known = values.length;
  const sums: number[] = [];
  for (let week = 0; week < count; week++) {
    const nearest = week < known ? 1 : Math.floor((week - known + 0.5) / year) + 1;
    let sum = 0;
    for (let years = nearest, share = 1; years < nearest + YEARS; years++, share *= YEAR_KEEP) {
      const lag = Math.round(years * year);
      if (week - lag < 0 && week + lag >= known) break;
      if (week - lag >= 0 && week - lag < known) sum += share * values[week - lag];
      if (week + lag < known) sum += share * values[week + lag];
    }
    sums.push(sum);
  }
  return sums;
}

/** What the other years say of each week. */
interface Curves {
  /** The path of the level over its trend, in two parts: as far from its median as chance could take it, and beyond. */
  readonly mild: number[];
  readonly strong: number[];
  /** Each week's deviation from that path. */
  readonly detail: number[];
  /** Whether each past week has another year, and so tests a curve. */
  readonly isTested: boolean[];
  readonly isSharp: boolean;
}

function curvesOf(weeks: Weeks, unit: number): Curves {
  const { demand, count } = weeks;
  const trend = trendOf(weeks);
  const { jumps, noise } = jumpsOf(demand, trend, unit);
  const keeps = jumps.map((jump) => {
    const excess = jump / (SHARP * SHARP);
    return WEEK_KEEP / (1 + excess * excess * excess);
  });
  const [sums, weights] = [smoothed(demand, keeps), smoothed(trend, keeps)];
  const prior = 2 * unit + 0.01;
  const path = sums.map((sum, week) => (sum + prior) / (weights[week] + prior));
  const local = trend.map((expected, week) => expected * path[week]);
  const pathVariance = local.map((mean, week) => (noise * varianceShape(mean) * trend[week]) / (weights[week] + TINY));
  const [sold, usual, variances] = [demand, local, pathVariance].map((values) => inOtherYears(weeks, values));
  const flat = inOtherYears(weeks, trend);
  // A week with no other year has its own path, so that the curve has no jump.
  const season = flat.map((weight, week) =>
    Math.log(weight > 0 ? (usual[week] + TINY) / (weight + TINY) : (path[week] ?? 1)),
  );
  const median = Float64Array.from(season.slice(0, demand.length)).sort()[demand.length >> 1];
  const [mild, strong, detail]: number[][] = [[], [], []];
  for (let week = 0; week < count; week++) {
    const sd = Math.sqrt(variances[week]) / (usual[week] + prior);
    mild.push(clamp(season[week] - median, -MILD * sd, MILD * sd));
    strong.push(season[week] - median - mild[week]);
    detail.push(Math.log((sold[week] + prior) / (usual[week] + prior)));
  }
  const isSharp = jumps.some((jump) => jump > EDGE * EDGE);
  return { mild, strong, detail, isTested: demand.map((_, week) => flat[week] > 0), isSharp };
}

/** Multiplies the exposure and the factors by a curve times its coefficient. */
function apply({ exposure }: Weeks, curve: readonly number[], coefficient: number, factors: number[]): void {
  if (coefficient === 0) return;
  for (let week = 0; week < factors.length; week++) {
    const factor = Math.exp(coefficient * clamp(curve[week], -5, 5));
    factors[week] *= factor;
    if (week < exposure.length) exposure[week] *= factor;
  }
}

/** After a curve was applied with its prior's coefficient, moves that as far as the weeks bear out. Returns its variance. */
function refit(
  weeks: Weeks,
  curve: readonly number[],
  prior: Estimate,
  factors: number[],
  isTested?: readonly boolean[],
): number {
  for (let round = 1, coefficient = prior.value; ; round++) {
    const tested = isTested ? weeks.exposure.map((weight, week) => (isTested[week] ? weight : 0)) : weeks.exposure;
    const { value, variance } = scoringStep(weeks.demand, tested, curve, TEST_MEMORY);
    const share = prior.variance / (prior.variance + variance);
    const step = Math.max(share * value + (1 - share) * (prior.value - coefficient), -coefficient);
    apply(weeks, curve, step, factors);
    coefficient += step;
    // One step is enough unless it changes some week by a fifth.
    if (round === 3 || curve.every((each) => Math.abs(step * each) < 0.2)) return (1 - share) * prior.variance;
  }
}

/** Multiplies the exposure by each week's factor. */
export function includeYear(history: History, timeline: Timeline, factors: readonly number[]): void {
  slotWeeks(history, timeline);
  history.columns.scaleBySlot(history.columns.others, factors);
  history.columns.updateExposure();
}

/** What the other years foretell of each week, if the history is long enough. */
export function learnYear(history: History, timeline: Timeline, hasPrior: boolean): Year | undefined {
  const { columns, unit } = history;
  if (columns.demand.length < SHORTEST * history.year) return undefined;
  const weeks = weeksOf(history, timeline);
  const { mild, strong, detail, isTested, isSharp } = curvesOf(weeks, unit);
  const factors = new Array<number>(weeks.count).fill(1);
  const prior = { value: hasPrior ? REPEATS_BESIDE_CATALOGUE : REPEATS, variance: 1 / PRIOR_PRECISION };
  const path = mild.map((value, week) => value + strong[week]);
  apply(weeks, path, prior.value, factors);
  const variance = refit(weeks, strong, prior, factors, isTested);
  refit(weeks, mild, prior, factors, isTested);
  refit(weeks, detail, { ...prior, value: 0 }, factors, isTested);
  const now = path[weeks.demand.length - 1];
  const doubts = path.map((value) => variance * Math.min(1, (value - now) * (value - now)));
  return { factors, doubts, isSharp };
}

/** The factors of the catalogue's curve, as far as this product follows it. That loading has a prior of 1. */
export function followYear(history: History, timeline: Timeline, curveAt: (week: number) => number): number[] {
  const weeks = weeksOf(history, timeline);
  const first = weekOf(timeline, 0);
  const curve: number[] = [];
  for (let week = 0; week < weeks.count; week++) curve.push(curveAt(first + week));
  const factors = new Array<number>(weeks.count).fill(1);
  apply(weeks, curve, 1, factors);
  refit(weeks, curve, { value: 1, variance: 1 / FOLLOWS }, factors);
  return factors;
}
