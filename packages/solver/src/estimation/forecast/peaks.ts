// Peaks, dips and closures that come round by a rule of the calendar, learnt from a history's outliers.
import { dayOfPeriod, periodOfDay, periodsInYear, type Timeline } from "../dates.js";
import { isOpen, measure, type Occurrence, type Residuals, YEARLY_VARIANCE } from "./events.js";
import { type Recurrence, rulesOf, rulesOfWeek, shifted } from "./rules.js";

/** In standard deviations: an outlier that is worth a search, and a peak that counts though it was seen only once. */
const ODD = 2;
const FAR = 5;
const FAR_ON_FEAST = 3;
/** What a closure counts as, in standard deviations. */
const CLOSED = -5;
/** The most that a year without the event counts against it, and the cost of fitting its size, as logarithms of odds. */
const [MISS, FITTED] = [5, 1];
/** How many peaks a year may have before those that were seen only once are suspected of being chance. */
const USUAL_PEAKS = 5;
/** The logarithm of the prior odds that a period beside a peak is part of it, and the days that it may reach. */
const BESIDE = -1;
const LONGEST_PEAK = 21;

interface Candidate {
  readonly rule: Recurrence;
  /** The known periods that hold its days, latest first. */
  readonly periods: readonly number[];
  /** Their mean, in standard deviations. */
  readonly surprise: number;
  /** The logarithm of the odds that it is an event. */
  readonly odds: number;
}

/** A period's distance from what was expected, on the scale of fourth roots, where the variance is even. */
function surpriseAt({ history, noise, closures }: Residuals, t: number): number {
  if (closures.has(t)) return CLOSED;
  const { sales, expected } = history.columns;
  const root = (value: number): number => Math.sqrt(Math.sqrt(value + history.unit));
  // A count is never much steadier than a Poisson's, whatever a short history suggests.
  const least = history.unit / Math.sqrt(expected[t] + history.unit + 1e-9) / 2 + 1e-4;
  return (4 * (root(sales[t]) - root(expected[t]))) / Math.sqrt(Math.max(noise, least));
}

class Search {
  /** The periods that an event has explained. */
  readonly taken: Set<number>;
  readonly outliers: readonly { period: number; surprise: number }[];
  private readonly residuals: Residuals;
  private readonly timeline: Timeline;

  constructor(residuals: Residuals, timeline: Timeline, suspects: readonly number[], taken: Set<number>) {
    this.residuals = residuals;
    this.timeline = timeline;
    this.taken = taken;
    this.outliers = suspects
      .filter((period) => this.isKnown(period))
      .map((period) => ({ period, surprise: surpriseAt(residuals, period) }))
      .filter(({ surprise }) => Math.abs(surprise) > ODD)
      .sort((a, b) => Math.abs(b.surprise) - Math.abs(a.surprise) || b.period - a.period);
  }

  isKnown(t: number): boolean {
    return (isOpen(this.residuals, t) || this.residuals.closures.has(t)) && !this.taken.has(t);
  }

  /** The likeliest rule that puts an event in this period. */
  bestRule(period: number): Candidate {
    const first = dayOfPeriod(this.timeline, period);
    const isWeek = this.timeline.every === "week";
    let best: Candidate | undefined;
    for (const rule of isWeek ? rulesOfWeek(first, surpriseAt(this.residuals, period) > 0) : rulesOf(first)) {
      const candidate = this.weigh(rule, rule.odds);
      if (!best || candidate.odds > best.odds) best = candidate;
    }
    return best as Candidate;
  }

  /** The periods on one side of a peak, for as long as they are likelier than not to be part of it. */
  *besides({ rule }: Candidate, direction: number): Generator<Candidate> {
    const days = this.timeline.every === "day" ? 1 : 7;
    for (let shift = days; shift <= LONGEST_PEAK; shift += days) {
      const next = this.weigh(shifted(rule, direction * shift), BESIDE);
      if (!(next.odds > 0 && next.surprise > 0)) return;
      yield next;
    }
  }

  private weigh(rule: Recurrence, prior: number): Candidate {
    const periods: number[] = [];
    const surprises: number[] = [];
    let mean = 0;
    for (const day of rule.days) {
      const t = periodOfDay(this.timeline, day);
      if (t < 0) break;
      if (!this.isKnown(t)) continue;
      periods.push(t);
      surprises.push(surpriseAt(this.residuals, t));
      mean += (surprises[periods.length - 1] - mean) / periods.length;
    }
    // Demand has longer tails than a normal's, so a year counts for no more than such outliers are rare in the history.
    let alike = 0;
    for (const { surprise } of this.outliers) if (surprise / mean > 0.7) alike++;
    const hit = Math.log(this.residuals.history.known / Math.max(0.5, alike - periods.length + 0.5));
    let odds = prior - FITTED;
    for (const surprise of surprises) odds += Math.min(Math.max(mean * (surprise - mean / 2), -MISS), hit);
    // One freak lifts the mean so far that the other years' evidence is capped, so most must show the event.
    const shown = surprises.filter((surprise) => surprise / mean > 0.4).length;
    return { rule, periods, surprise: mean, odds: 2 * shown > periods.length ? odds : -Infinity };
  }
}

/** An event's periods, past and ahead. `trust` is the chance that it is one. */
function occurrencesOf(
  residuals: Residuals,
  timeline: Timeline,
  { rule, periods }: Candidate,
  trust: number,
): Occurrence[] {
  const { history, closures } = residuals;
  const { sales, others } = history.columns;
  const open = periods.filter((t) => !closures.has(t));
  const isClosed = open.length === 0 || periods.slice(0, 2).every((t) => sales[t] === 0);
  const { value, variance } = isClosed ? { value: -Infinity, variance: 0 } : measure(residuals, open, 0);
  const seen = Math.exp(value / (1 + variance / (value * value + 1e-9) || 1)) * (open.length / periods.length);
  const name = timeline.every === "day" ? rule.name : `the week of ${rule.name}`;
  const past = periods.map((period) => ({
    period,
    name,
    named: false,
    factor: isClosed ? 0 : Math.exp(value),
    doubt: 0,
  }));
  const factor = isClosed ? 0 : 1 + trust * (seen - 1);
  const yearly = Math.min(YEARLY_VARIANCE, (value * value) / 25);
  const doubt = isClosed
    ? 0
    : variance + yearly * (1 + 1 / open.length) + (trust * (1 - trust) * (seen - 1) * (seen - 1)) / (factor * factor);
  for (let year = rule.year; ; year++) {
    const period = periodOfDay(timeline, rule.dayIn(year));
    if (period >= others.length) return past;
    if (period >= sales.length) past.push({ period, name, named: false, factor, doubt });
  }
}

/**
 * The events that the outliers of the history's last year point to. `suspects` are the periods that may be outliers,
 * and `taken` those of the named holidays.
 */
export function learnPeaks(residuals: Residuals, suspects: readonly number[], taken: Set<number>): Occurrence[] {
  const { timeline, columns } = residuals.history;
  if (!timeline || timeline.every === "month") return [];
  const year = periodsInYear(timeline.every);
  // Easter can come five weeks later than the year before.
  const [length, lastYear] = [columns.sales.length, columns.sales.length - 1.1 * year];
  if (length < 0.9 * year) return [];
  const search = new Search(residuals, timeline, suspects, taken);
  const occurrences: Occurrence[] = [];
  const add = (candidate: Candidate, trust: number): void => {
    for (const occurrence of occurrencesOf(residuals, timeline, candidate, trust)) {
      if (taken.has(occurrence.period)) continue;
      taken.add(occurrence.period);
      occurrences.push(occurrence);
    }
  };
  const accept = (candidate: Candidate, trust: number): void => {
    if (taken.has(candidate.periods[0])) return;
    add(candidate, trust);
    if (candidate.surprise < 0) return;
    for (const direction of [-1, 1])
      for (const next of search.besides(candidate, direction)) add(next, trust / (1 + Math.exp(-next.odds)));
  };
  const once: Candidate[] = [];
  let repeated = 0;
  for (const { period, surprise } of search.outliers) {
    if (period < lastYear || taken.has(period)) continue;
    const best = search.bestRule(period);
    if (best.periods.length > 1 && best.odds > 0) {
      accept(best, 1 / (1 + Math.exp(-best.odds)));
      if (surprise > FAR) repeated++;
    } else if (best.periods.length === 1 && residuals.closures.has(period) && best.rule.isFeast) accept(best, 1);
    else if (best.periods.length === 1 && surprise > (best.rule.isFeast ? FAR_ON_FEAST : FAR)) once.push(best);
  }
  // A peak that was seen once is trusted less for each like it that came by no rule, and where there are many.
  const far = search.outliers.filter(({ period, surprise }) => surprise > FAR && !taken.has(period));
  const starts = far.filter(({ period }) => !far.some((other) => other.period === period - 1));
  const failed = starts.filter(({ period }) => !once.some(({ periods }) => periods[0] === period)).length;
  const doubtful = 2 * failed + Math.max(0, starts.length - failed - USUAL_PEAKS);
  const trust = (repeated + USUAL_PEAKS) / (repeated + USUAL_PEAKS + doubtful + 0.5);
  for (const candidate of once) {
    const { rule, odds, surprise } = candidate;
    if (rule.isFeast && surprise <= FAR) accept(candidate, trust / (1 + Math.exp(-odds - FITTED)));
    else if (rule.isFeast || trust > 0.5) accept(candidate, trust);
  }
  return occurrences;
}
