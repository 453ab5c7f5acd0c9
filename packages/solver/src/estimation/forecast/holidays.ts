// Named holidays. Each has its own effect, shrunk to that of all holidays; and so has each one's eve.

import { chanceOf } from "../../kernel/forecast-loops.js";
import { dayOfPeriod, periodOfDay, type Timeline } from "../dates.js";
import { isOpen, type Measure, measure, type Occurrence, type Residuals, YEARLY_VARIANCE } from "./events.js";
import type { NamedDays } from "./request.js";
import { rulesOf, yearOfDay } from "./rules.js";

/** The prior variances of the logarithm of a kind's factor, and of one holiday's about that. */
const [KIND_VARIANCE, OWN_VARIANCE] = [0.1, 0.02];

/** One holiday, or its eve. */
interface Group {
  readonly name: string;
  readonly periods: readonly number[];
  /** Those of them that are known, and those that were open, latest first. */
  readonly known: readonly number[];
  readonly open: readonly number[];
  readonly isClosed: boolean;
}

function groupOf(residuals: Residuals, name: string, periods: readonly number[]): Group {
  const { history, closures } = residuals;
  const { sales } = history.columns;
  const known = periods.filter((t) => isOpen(residuals, t) || closures.has(t));
  const sale = known.findIndex((t) => sales[t] > 0);
  const run = sale < 0 ? known.length : sale;
  const isClosed =
    run > 0 && (closures.has(known[0]) || chanceOf(run, history.unsold, history.known - history.unsold) < 0.05);
  return { name, periods, known, open: isClosed ? [] : known.filter((t) => !closures.has(t)), isClosed };
}

/**
 * What multiplies a period's cycle factor for it to trade as the holidays of a kind do. They may keep their own weekday's
 * factor, or trade like one weekday, such as Sunday, whenever they fall. Each reading is weighed by how well it fits.
 */
function weekdayChange(residuals: Residuals, groups: readonly Group[]): (t: number) => number {
  const { history } = residuals;
  const { cycle } = history.columns;
  if (history.cycle !== 7) return () => 1;
  const changeTo = (place: number, t: number): number => {
    const other = t - (t % 7) + place;
    return Math.log(cycle[other < cycle.length ? other : other - 7] / cycle[t]);
  };
  const seen = groups.flatMap(({ open }) => open).map((t) => ({ t, ...measure(residuals, [t]) }));
  const misfit = (change: (t: number) => number): number => {
    let [weights, sum, squares] = [1 / KIND_VARIANCE, 0, 0];
    for (const { t, value, variance } of seen) {
      const [error, weight] = [value - change(t), 1 / (variance + OWN_VARIANCE)];
      weights += weight;
      sum += weight * error;
      squares += weight * error * error;
    }
    return (squares - (sum * sum) / weights) / 2;
  };
  const own = misfit(() => 0);
  // Before any evidence, keeping the weekday's factor is as likely as all the other readings together.
  const logOdds = history.zeros.closedPlaces.map((isClosed, place) =>
    isClosed ? -Infinity : own - misfit((t) => changeTo(place, t)) - Math.log(7),
  );
  const most = Math.max(0, ...logOdds);
  const odds = logOdds.map((each) => Math.exp(each - most));
  const total = odds.reduce((sum, odd) => sum + odd, Math.exp(-most));
  return (t) => Math.exp(odds.reduce((sum, odd, place) => sum + odd * changeTo(place, t), 0) / total);
}

/** The mean of a kind's effects, and their variance about it (DerSimonian and Laird 1986), each with its prior. */
function pooled(measures: readonly Measure[]): { mean: number; spread: number } {
  let [mean, spread] = [0, OWN_VARIANCE];
  for (let round = 0; round < 3; round++) {
    let [weights, sum, excess, count] = [1 / KIND_VARIANCE, 0, 2 * OWN_VARIANCE, 2];
    for (const { value, variance } of measures) {
      weights += 1 / (variance + spread);
      sum += value / (variance + spread);
    }
    mean = sum / weights;
    for (const { value, variance } of measures) {
      const share = spread / (spread + variance);
      excess += share * (share * (value - mean) * (value - mean) + variance);
      count++;
    }
    spread = excess / count;
  }
  return { mean, spread };
}

function occurrencesOfKind(residuals: Residuals, groups: readonly Group[]): Occurrence[] {
  const change = weekdayChange(residuals, groups);
  const measures = groups.map(({ open }) =>
    open.length > 0 ? measure(residuals, open, YEARLY_VARIANCE, open.map(change)) : undefined,
  );
  const seen = measures.filter((each) => each !== undefined);
  const { mean, spread } = pooled(seen);
  const closed = groups.filter(({ isClosed }) => isClosed).length;
  return groups.flatMap(({ name, periods, isClosed }, i) => {
    const own = measures[i];
    let [factor, doubt] = [Math.exp(mean), spread];
    if (isClosed) [factor, doubt] = [0, 0];
    else if (own) {
      // One far from its kind is another kind of day, so the prior has Student's tails.
      const wide = (3 * spread + ((own.value - mean) * (own.value - mean) * spread) / (spread + own.variance)) / 4;
      const share = wide / (wide + own.variance);
      [factor, doubt] = [Math.exp(mean + share * (own.value - mean)), share * own.variance];
    } else if (closed > 0) {
      // One that was never seen may be closed, as others were. Unless two were and none was open, it may be open too.
      const open = closed > 1 && seen.length === 0 ? 0 : (seen.length + 0.5) / (seen.length + closed + 0.5);
      [factor, doubt] = [open * factor, open > 0 ? (1 + doubt) / open - 1 : 0];
    }
    return periods.map((period) => ({ period, name, named: true, factor: factor * change(period), doubt }));
  });
}

/**
 * A holiday's days, latest first, in the years from `first` to `last`. In those that the whole list does not reach it
 * follows the rule that all its dates fit, if it has several or is a feast. A list that has run out would otherwise
 * make a closed day an open one.
 */
function daysIn({ days, listed }: NamedDays, first: number, last: number): readonly number[] {
  if (listed.first <= first && listed.last >= last) return days;
  const [rule] = rulesOf(days[0])
    .filter(({ isFeast, dayIn }) => (isFeast || days.length > 1) && days.every((day) => dayIn(yearOfDay(day)) === day))
    .sort((a, b) => b.odds - a.odds);
  if (!rule) return days;
  const more: number[] = [];
  for (let year = yearOfDay(first); year <= yearOfDay(last); year++) {
    const day = rule.dayIn(year);
    if (day < listed.first || day > listed.last) more.push(day);
  }
  return [...days, ...more].sort((a, b) => b - a);
}

/** The effects of the holidays and of their eves. A period takes that of one at most, and joins `taken`. */
export function learnHolidays(
  residuals: Residuals,
  timeline: Timeline,
  holidays: readonly NamedDays[],
  taken: Set<number>,
): Occurrence[] {
  const { length } = residuals.history.columns.others;
  const days = holidays.map((holiday) => daysIn(holiday, timeline.first, dayOfPeriod(timeline, length)));
  return (timeline.every === "day" ? [0, 1] : [0]).flatMap((before) => {
    const groups = holidays.map(({ name }, i) => {
      const periods: number[] = [];
      for (const day of days[i]) {
        const t = periodOfDay(timeline, day - before);
        if (t < 0 || t >= length || taken.has(t)) continue;
        taken.add(t);
        periods.push(t);
      }
      return groupOf(residuals, before ? `the eve of ${name}` : name, periods);
    });
    return occurrencesOfKind(residuals, groups);
  });
}
