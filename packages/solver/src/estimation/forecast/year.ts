// The time of year, learnt on the totals of weeks. A curve holds the logarithm of each week's factor.
import { SLOT, TINY } from "../../kernel/forecast-loops.js";
import { clamp } from "../../math/tolerance.js";
import { periodsInYear, type Timeline, weekdayOf } from "../dates.js";
import { FOLLOWS, scoringStep, YEAR_KEEP } from "./effects.js";
import type { History } from "./history.js";

const YEAR = /* @__PURE__ */ periodsInYear("week");
/** A year and a few weeks: the least that can tell the time of year from growth. */
const SHORTEST = 57;
/** How many other years are looked at on each side. */
const YEARS = 4;
/** The weight of each week over the nearer one, in the smooth path. */
const WEEK_KEEP = 0.6;
/** The mean age, in weeks, of the level against which a curve is tested. */
const MEMORY = 8;
/** The prior share of the smooth path that comes again, and the precision of a curve's prior. */
const PATH_REPEATS = 0.6;
const PRIOR_PRECISION = 10;

/** The demand and the exposure of each week that the history reaches, and the count of all weeks. */
interface Weeks {
  readonly demand: number[];
  readonly exposure: number[];
  readonly count: number;
}

/** The week of period 0, counted from 1970. Days are grouped from Monday to Sunday. */
export function firstWeekOf({ first }: Timeline): number {
  return (first - weekdayOf(first) + 3) / 7;
}

export function weekOfPeriod({ first, every }: Timeline, t: number): number {
  return every === "day" ? Math.floor((weekdayOf(first) + t) / 7) : t;
}

/** Sets `slots` to each period's week. */
function weeksOf({ columns }: History, timeline: Timeline): Weeks {
  const { slots } = columns;
  const [offset, days] = timeline.every === "day" ? [weekdayOf(timeline.first), 7] : [0, 1];
  for (let t = 0, week = 0, left = days - offset; t < slots.length; t++) {
    slots[t] = week;
    if (--left > 0) continue;
    left = days;
    week++;
  }
  const known = slots[columns.demand.length - 1] + 1;
  const sums = columns.sumBySlot(columns.exposure, known);
  const [demand, exposure]: number[][] = [[], []];
  for (let week = 0; week < known; week++) {
    demand.push(sums[SLOT * week]);
    exposure.push(sums[SLOT * week + 1]);
  }
  return { demand, exposure, count: slots[slots.length - 1] + 1 };
}

/** Each week's exposure times the mean level of the year around it. Near the ends, that year's growth is carried on. */
function trendOf({ demand, exposure }: Weeks): number[] {
  const { length } = demand;
  const means: number[] = [];
  for (let week = 0, sum = 0, weight = 0; week < length; week++) {
    sum += demand[week] - (week >= 52 ? demand[week - 52] : 0);
    weight += exposure[week] - (week >= 52 ? exposure[week - 52] : 0);
    if (week >= 51) means.push((Math.max(sum, 0) + TINY) / (Math.max(weight, 0) + TINY));
  }
  const last = means.length - 1;
  const reach = Math.min(last, 26);
  const growthFrom = (start: number): number =>
    Math.exp(clamp(Math.log(means[start + reach] / means[start]) / reach, -0.03, 0.03));
  const trend = exposure.map((weight, week) => weight * means[clamp(week - 26, 0, last)]);
  for (let week = 25, factor = 1, growth = growthFrom(0); week >= 0; week--) trend[week] *= factor /= growth;
  for (let week = last + 27, factor = 1, growth = growthFrom(last - reach); week < length; week++)
    trend[week] *= factor *= growth;
  return trend;
}

/** Sums around each week, discounted in both directions. */
function smoothed(values: readonly number[]): number[] {
  const sums = values.slice();
  for (let week = 1; week < sums.length; week++) sums[week] += WEEK_KEEP * sums[week - 1];
  for (let week = sums.length - 2, later = 0; week >= 0; week--) {
    later = WEEK_KEEP * (later + values[week + 1]);
    sums[week] += later;
  }
  return sums;
}

/** For each week, the logarithm of demand over `expected` in the same week of the other years; NaN if none is known. */
function inOtherYears(demand: readonly number[], expected: readonly number[], count: number, prior: number): number[] {
  const known = demand.length;
  const curve: number[] = [];
  for (let week = 0; week < count; week++) {
    const nearest = week < known ? 1 : Math.floor((week - known + 0.5) / YEAR) + 1;
    let sum = 0;
    let weight = 0;
    for (let years = nearest, share = 1; years < nearest + YEARS; years++, share *= YEAR_KEEP) {
      const lag = Math.round(years * YEAR);
      if (week - lag < 0 && week + lag >= known) break;
      if (week - lag >= 0 && week - lag < known) {
        sum += share * demand[week - lag];
        weight += share * expected[week - lag];
      }
      if (week + lag < known) {
        sum += share * demand[week + lag];
        weight += share * expected[week + lag];
      }
    }
    curve.push(weight > 0 ? Math.log((sum + prior) / (weight + prior)) : Number.NaN);
  }
  return curve;
}

/** Multiplies the exposure by a curve times its coefficient. */
function apply({ exposure }: Weeks, curve: readonly number[], coefficient: number, factors: number[]): void {
  for (let week = 0; week < factors.length; week++) {
    const factor = Math.exp(coefficient * clamp(curve[week], -4, 4));
    factors[week] *= factor;
    if (week < exposure.length) exposure[week] *= factor;
  }
}

function include({ columns }: History, factors: number[]): number[] {
  columns.scaleBySlot(columns.others, factors);
  columns.updateExposure();
  return factors;
}

/**
 * Each week's factor, if the other years foretell anything, which the exposure then includes. Two curves are tried: the
 * smooth path of the level, and each week's own deviation from that. Each counts as far as it has proved right.
 */
export function learnYear(history: History): number[] | undefined {
  const { timeline, columns, unit } = history;
  if (!timeline || timeline.every === "month") return undefined;
  if (weekOfPeriod(timeline, columns.demand.length - 1) < SHORTEST) return undefined;
  const weeks = weeksOf(history, timeline);
  const { demand, exposure, count } = weeks;
  const trend = trendOf(weeks);
  const [sums, weights] = [smoothed(demand), smoothed(trend)];
  const prior = 2 * unit + 0.01;
  const path = sums.map((sum, week) => (sum + prior) / (weights[week] + prior));
  const local = trend.map((expected, week) => expected * path[week]);
  let factors: number[] | undefined;
  for (const isPath of [true, false]) {
    const curve = isPath ? inOtherYears(sums, weights, count, prior) : inOtherYears(demand, local, count, prior);
    // A week with no other year is no evidence. Its own path stands in, so that the curve has no jump.
    const tested = exposure.map((weight, week) => (Number.isNaN(curve[week]) ? 0 : weight));
    for (let week = 0; week < count; week++)
      if (Number.isNaN(curve[week])) curve[week] = isPath && week < path.length ? Math.log(path[week]) : 0;
    const { value, variance } = scoringStep(demand, tested, curve, MEMORY);
    const coefficient = Math.max(
      0,
      variance === Infinity
        ? 0
        : (value + (isPath ? PATH_REPEATS : 0) * PRIOR_PRECISION * variance) / (1 + PRIOR_PRECISION * variance),
    );
    if (coefficient === 0) continue;
    factors ??= new Array<number>(count).fill(1);
    apply(weeks, curve, coefficient, factors);
  }
  return factors && include(history, factors);
}

/** The same from the catalogue's curve, as far as this product follows it. That loading has a prior of 1. */
export function followYear(history: History, timeline: Timeline, curveAt: (week: number) => number): number[] {
  const weeks = weeksOf(history, timeline);
  const first = firstWeekOf(timeline);
  const curve: number[] = [];
  for (let week = 0; week < weeks.count; week++) curve.push(curveAt(first + week));
  const factors = new Array<number>(weeks.count).fill(1);
  apply(weeks, curve, 1, factors);
  const { value, variance } = scoringStep(weeks.demand, weeks.exposure, curve, MEMORY);
  apply(weeks, curve, value / (1 + FOLLOWS * variance), factors);
  return include(history, factors);
}
