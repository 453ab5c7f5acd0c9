// All that multiplies the level. Each factor is learnt in turn on what the others leave (backfitting).

import { varianceShape } from "../../kernel/forecast-loops.js";
import { learnCycle, learnMonth } from "./cycle.js";
import { applyEvents, followEvents, type Occurrence, type Residuals } from "./events.js";
import { type Effect, effectOf, refine } from "./features.js";
import { type History, yearOf } from "./history.js";
import { learnHolidays } from "./holidays.js";
import { chancesOpen } from "./off-season.js";
import { capFreaks, drawIn, findBaseline, noiseOf } from "./outliers.js";
import { learnPeaks } from "./peaks.js";
import type { NamedDays } from "./request.js";
import { imputeSoldOut } from "./sold-out.js";
import { followYear, learnYear, type Year } from "./year.js";
import { shortestStop } from "./zeros.js";

/** Each round multiplies a feature's effect by e at most. */
const ROUNDS = 8;
/** Steps of imputation if nearly every period sold out. The fewer did, the sooner they settle. */
const MOST_STEPS = 40;
/** In standard deviations below what was expected, from which a lone zero is a closure. */
const CLOSED = 3;
const CALENDAR_ROUNDS = 2;

type Holidays = readonly NamedDays[] | undefined;

/** What the catalogue leads one to expect of a product, in that product's periods. */
export interface Priors {
  /** By place in the cycle, and by day of the month. */
  readonly cycle: Float64Array | undefined;
  readonly month: Float64Array | undefined;
  /** The logarithm of each week's factor, from `firstWeek` on. */
  readonly year: Float64Array | undefined;
  readonly firstWeek: number;
  readonly events: readonly Occurrence[];
  /** The periods, past and ahead, in which no product sells. */
  readonly closed: readonly number[];
  readonly closedPlaces: readonly boolean[];
}

export interface Factors {
  /** The variance of a period about its baseline, as a multiple of `varianceShape`, and what sold-out ones hide of it. */
  readonly noise: number;
  readonly hidden: number;
  readonly features: readonly Effect[];
  /** By day of the month, and by week from that of period 0. */
  readonly month: Float64Array | undefined;
  readonly year: Float64Array | undefined;
  readonly yearDoubts: Float64Array | undefined;
  readonly events: readonly Occurrence[];
  readonly closures: ReadonlySet<number>;
  readonly closedPlaces: readonly boolean[];
  /** For each period from the history's end, the chance that its season is open, if there are off-seasons. */
  readonly open: readonly number[] | undefined;
}

/** The cycle and the features, on sales that have their sold-out periods filled in. Returns the hidden variance. */
function learnRegular(
  history: History,
  features: readonly Effect[],
  priors: Priors | undefined,
): [hidden: number, hasFreaks: boolean] {
  const { columns, soldOut } = history;
  let hasFreaks = false;
  const learn = (): void => {
    learnCycle(history, priors?.cycle);
    for (let round = 0, moved = features.length; round < ROUNDS && moved > 0.005; round++) {
      moved = features.reduce((sum, effect) => sum + refine(effect, columns), 0);
      hasFreaks = capFreaks(history, columns.demand);
      learnCycle(history, priors?.cycle);
    }
  };
  learn();
  const sold = soldOut.map((t) => columns.sales[t]);
  const steps = soldOut.length && 2 + Math.floor((MOST_STEPS * soldOut.length) / history.known);
  let hidden = 0;
  for (let left = steps - 1; left >= 0; left--) {
    hidden = imputeSoldOut(history, sold, hidden);
    hasFreaks = capFreaks(history, columns.demand);
    if (left % 4 === 0) learn();
  }
  return [hidden, hasFreaks];
}

/** Blanks the outliers that are zeros by no chance, unless they are among those at the end, where sales may have stopped. */
function blankLoneZeros({ history, noise, closures }: Residuals, outliers: readonly number[]): void {
  const { columns, zeros, unit, cycle } = history;
  const { sales, expected } = columns;
  let end = sales.length;
  if (zeros.idle >= shortestStop(cycle)) while (end > 0 && sales[end - 1] === 0) end--;
  for (const t of outliers) {
    // Below a mean of 7, even a Poisson count is 0 more than once in a thousand.
    const least = Math.max(CLOSED * Math.sqrt(noise * varianceShape(expected[t])), 7 * unit);
    if (sales[t] > 0 || t >= end || expected[t] <= least) continue;
    columns.blank(t);
    closures.add(t);
  }
}

/** Closes the periods ahead that lie on a closed place, in an off-season, or where a feature is at its closing value. */
function closeAhead(history: History, closedPlaces: readonly boolean[]): Factors["open"] {
  const { columns, zeros, cycle, features, timeline } = history;
  const { sales, others } = columns;
  const year = yearOf(timeline) as number;
  const open =
    zeros.offSeasons.length > 0
      ? chancesOpen(zeros.offSeasons, sales.length, year, sales.length, others.length)
      : undefined;
  for (let t = sales.length; t < others.length; t++) {
    if (open) others[t] *= open[t - sales.length];
    if (closedPlaces[t % cycle]) others[t] = 0;
  }
  for (const { values, closedAt } of features)
    if (closedAt !== undefined)
      for (let t = sales.length; t < others.length; t++) if (values[t] === closedAt) others[t] = 0;
  return open;
}

/** What sets single periods apart. */
interface Events extends Pick<Factors, "noise" | "events" | "closures"> {
  /** Whether the history has any of its own, besides the catalogue's. */
  readonly hasOwn: boolean;
}

/** Takes closures and events out of the sales, and sets `demand` to what is left, with its outliers drawn in. */
function learnEvents(history: History, holidays: Holidays, priors: Priors | undefined): Events {
  const { timeline } = history;
  const noise = noiseOf(history);
  const closures = new Set(history.zeros.closures);
  const residuals = { history, noise, closures };
  let outliers = drawIn(history, noise);
  blankLoneZeros(residuals, outliers);
  const events: Occurrence[] = [];
  const include = (occurrences: readonly Occurrence[]): boolean => {
    if (occurrences.length === 0) return false;
    applyEvents(residuals, occurrences);
    for (const occurrence of occurrences) events.push(occurrence);
    outliers = drawIn(history, noise);
    return true;
  };
  const taken = new Set<number>();
  if (priors) include(followEvents(residuals, priors.events));
  if (timeline && holidays) include(learnHolidays(residuals, timeline, holidays, taken));
  const hasOwn = include(learnPeaks(residuals, [...outliers, ...closures], taken));
  return { noise, events, closures, hasOwn };
}

/**
 * The events and the time of year. A peak of several days, or a season's sharp edge, distorts the baseline that both
 * are found against. Where there is one, they are learnt again against the baseline without it.
 */
function learnCalendar(
  history: History,
  holidays: Holidays,
  priors: Priors | undefined,
  hasFreaks: boolean,
): [Events, Year | undefined] {
  const { columns, timeline } = history;
  const { sales, others, savedSales, savedOthers } = columns;
  savedSales.set(sales);
  savedOthers.set(others);
  for (let round = 1, year: Year | undefined; ; round++) {
    const events = learnEvents(history, holidays, priors);
    if (hasFreaks) capFreaks(history, sales);
    if (!timeline || timeline.every === "month") return [events, undefined];
    if (year) columns.scaleByWeek(year.factors.map((factor) => 1 / factor));
    year = learnYear(history, timeline, priors?.year !== undefined);
    const isSettled = round === CALENDAR_ROUNDS || !(events.hasOwn || year?.hasEdge);
    if (!isSettled) {
      sales.set(savedSales);
      others.set(savedOthers);
      columns.updateExposure();
    }
    if (year) columns.scaleByWeek(year.factors);
    if (isSettled) return [events, year];
    findBaseline(history);
  }
}

/** Leaves the product of the factors in `exposure`, and the sales without events in `sales` and, drawn in, in `demand`. */
export function learnFactors(history: History, holidays: Holidays, priors?: Priors): Factors {
  const { columns, timeline, zeros } = history;
  const { sales, others } = columns;
  columns.cycle.fill(1);
  for (const t of priors?.closed ?? []) {
    if (t < sales.length) columns.blank(t);
    else others[t] = 0;
  }
  columns.updateExposure();
  let hasFreaks = capFreaks(history, columns.demand);
  const sharedYear = timeline && priors?.year && followYear(history, timeline, priors.year, priors.firstWeek);
  if (sharedYear) columns.scaleByWeek(sharedYear);
  const features = history.features.map((feature) => effectOf(feature, others.length));
  const [hidden, more] = learnRegular(history, features, priors);
  hasFreaks ||= more;
  // A place whose demand is many times the others' looked like a freak at first.
  if (hasFreaks) {
    capFreaks(history, columns.demand);
    learnCycle(history, priors?.cycle);
    capFreaks(history, columns.demand);
  }
  findBaseline(history);
  const month = learnMonth(history, priors?.month);
  const [{ noise, events, closures }, own] = learnCalendar(history, holidays, priors, hasFreaks);
  const year =
    sharedYear && own ? own.factors.map((factor, week) => factor * sharedYear[week]) : (sharedYear ?? own?.factors);
  const closedPlaces = zeros.closedPlaces.map((isClosed, place) => isClosed || priors?.closedPlaces[place] === true);
  const open = closeAhead(history, closedPlaces);
  columns.updateExposure();
  return { noise, hidden, features, month, year, yearDoubts: own?.doubts, events, closures, closedPlaces, open };
}
