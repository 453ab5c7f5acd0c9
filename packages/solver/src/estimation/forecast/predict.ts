// The forecast's steps in order: factors, the level, then the spread.
import { LARGEST_NUMBER } from "../../base/check.js";
import { InputError } from "../../base/input-error.js";
import { TINY, varianceShape } from "../../kernel/forecast-loops.js";
import type { Kernel } from "../../kernel/kernel.js";
import { type Factors, learnFactors } from "./factors.js";
import { type History, historyOf } from "./history.js";
import { Filters, LONGEST, MEMORIES } from "./level.js";
import type { Request } from "./request.js";
import { priorsFor, sharedFor } from "./shared.js";
import { noiseByPlace, pastErrors, persistence } from "./spread.js";
import { gainOf, weighFilters } from "./weights.js";
import { shortestStop } from "./zeros.js";

/** How many spans of errors the prior is worth, that totals err as single periods and their persistence imply. */
const PRIOR_SPANS = 6;
/** Past errors look smaller than those to come, as the blend and the factors were fitted to them: by up to so many spans' worth. */
const FITTED_SPANS = 9;
/** The variance that a level gains in a year, over its square, from changes that no history foretells. */
const YEARLY_WALK = 0.05;

interface Total {
  readonly mean: number;
  readonly variance: number;
}

/** Its own mean and variance are those of the covered periods' total. */
export interface Prediction extends Total {
  /** Its columns last until the kernel's heap is next used. */
  readonly history: History;
  readonly factors: Factors;
  readonly level: number;
  readonly drift: number;
  /** Of each period from the first covered one to the horizon. */
  readonly means: number[];
  readonly variances: number[];
  /** The part of each variance that is the level's, and so persists, over the square of the mean. */
  readonly levelVariances: number[];
  /** Of all periods up to the horizon. */
  readonly whole: Total;
}

/** The blend of the filters, and the variances of its errors as multiples of `varianceShape`. */
interface Blend {
  readonly filters: Filters;
  readonly weights: readonly number[];
  /** The level, `ahead` periods after the first that is not in the history. */
  levelAt(ahead: number): number;
  /** Of one period, at each place in the cycle; and of a span that starts with the covered one. */
  readonly noise: number;
  readonly byPlace: readonly number[];
  spanNoise(periods: number): number;
}

function blendFor(history: History, factors: Factors, skip: number, periods: number): Blend {
  const { columns, unit, known } = history;
  const filters = new Filters(history, factors.noise);
  // One sale among zeros could have fallen anywhere, so it shows no change in the level, however recent it is.
  const weights =
    history.unsold === known - 1 && known > 1
      ? MEMORIES.map((_, filter) => Number(filter === LONGEST))
      : weighFilters(filters, filters.spans(columns.demand, skip, periods));
  // Jeffreys's prior: half a sale more than was seen.
  const levelAt = (ahead: number): number => filters.blend(weights, ahead) + unit / 2 / Math.min(known, 100);

  const singles = filters.spans(columns.sales, 0, 1);
  const single = pastErrors(history, filters, weights, singles);
  const byPlace = noiseByPlace(history, filters, singles, single);
  // The prior is worth one error. Its spread is half the mean at first, with a Poisson's on top for a count.
  const level = levelAt(0);
  const prior = (unit * level + (level * level) / (4 * known)) / (varianceShape(level) + TINY * TINY);
  // A variance from few errors is itself uncertain, which widens the forecast as it does Student's t.
  const { count } = single;
  const noise = (((single.noise + factors.hidden) * count + prior) / (count + 1)) * (1 + 2 / (count + 2));
  const spanNoise = (span: number): number => {
    if (skip + span === 1) return noise;
    const spans = pastErrors(history, filters, weights, filters.spans(columns.sales, skip, span));
    const fitted = (FITTED_SPANS * spans.count) / (spans.count + PRIOR_SPANS);
    const observed = (spans.noise + factors.hidden) * (spans.count + 2 + fitted);
    return (observed + PRIOR_SPANS * noise) / (spans.count + PRIOR_SPANS);
  };
  return { filters, weights, levelAt, noise, byPlace, spanNoise };
}

/** The variance among the filters' levels, over the square of their blend. */
function disagreement({ filters, weights, levelAt }: Blend, ahead: number): number {
  const [middle, level] = [filters.blend(weights, ahead), levelAt(ahead) + TINY];
  return weights.reduce((sum, weight, filter) => {
    const gap = (filters.expected(filter, ahead) - middle) / level;
    return sum + weight * gap * gap;
  }, 0);
}

/** For each period ahead, the variance of its events and of its season's start or end, over the square of its mean. */
function doubtsOf({ columns, from, to }: History, { events, open, yearDoubts }: Factors): number[] {
  const doubts: number[] = [];
  for (let t = from; t < to; t++)
    doubts.push(1 / (open?.[t - columns.sales.length] || 1) - 1 + (yearDoubts?.[columns.weeks[t]] ?? 0));
  for (const { period, doubt } of events) if (period >= from && period < to) doubts[period - from] += doubt;
  return doubts;
}

/**
 * An amount from 0 to M has a variance of mean × (M − mean) at most, which it has if it is all or nothing. Sales that
 * have stopped may be just that, and no history supports an M far above its largest value.
 */
function varianceBounds(
  history: History,
  { filters }: Blend,
): (variance: number, mean: number, periods: number) => number {
  const { scale, zeros, cycle } = history;
  const largest = scale * Math.max(history.unit, history.largest);
  const before = zeros.idle >= shortestStop(cycle) ? scale * filters.expected(LONGEST, 0) : 0;
  return (variance, mean, periods) =>
    Math.min(Math.max(variance, mean * (periods * before - mean)), 4 * mean * Math.max(periods * largest, mean));
}

function predictFrom(history: History, factors: Factors, periods: number): Prediction {
  const { columns, from, to, scale, cycle, known } = history;
  const skip = from - columns.sales.length;
  const blend = blendFor(history, factors, skip, periods);
  const { levelAt, noise } = blend;
  const gain = gainOf(blend.weights);
  const walk = YEARLY_WALK / history.year;
  const doubts = doubtsOf(history, factors);
  const bounded = varianceBounds(history, blend);
  const level = levelAt(0);
  // Where most periods sell nothing, a slope and a cycle rest on a few sales, and must not carry the mean beyond them.
  const most = history.unsold > known / 2 ? Math.max(history.unit, history.largest) : Infinity;
  const relative = (noise * varianceShape(level)) / (level * level + TINY * TINY);

  const [means, shapes, variances, levelVariances]: number[][] = [[], [], [], []];
  for (let t = from, i = 0, ahead = skip; t < to; t++, i++, ahead++) {
    const expected = Math.min(levelAt(ahead) * columns.cycle[t], most) * columns.others[t];
    const mean = scale * expected;
    const lasting = persistence(gain, known, ahead, 1);
    means.push(mean);
    shapes.push(scale * scale * varianceShape(expected) * blend.byPlace[t % cycle]);
    variances.push(bounded(noise * shapes[i] * lasting + mean * mean * (doubts[i] + walk * ahead), mean, 1));
    levelVariances.push(relative * (lasting - 1 + gain) + walk * ahead);
  }

  const totalOf = (span: number): Total => {
    const sumOf = (term: (i: number) => number): number =>
      means.reduce((sum, _, i) => (i < span ? sum + term(i) : sum), 0);
    const mean = sumOf((i) => means[i]);
    // The days of one holiday, or of one season's start, err together.
    const unsure = sumOf((i) => means[i] * Math.sqrt(doubts[i]));
    let variance =
      blend.spanNoise(span) * sumOf((i) => shapes[i]) * persistence(gain, known, skip, span) + unsure * unsure;
    variance += mean * mean * (walk * (skip + (span - 1) / 3) + disagreement(blend, skip + (span - 1) / 2));
    for (const { column, variance: doubt } of factors.features) {
      const lever = sumOf((i) => means[i] * column[from + i]);
      variance += doubt * lever * lever;
    }
    return { mean, variance: bounded(variance, mean, span) };
  };
  const covered = totalOf(periods);
  const whole = means.length > periods ? totalOf(means.length) : covered;
  const drift = scale * (levelAt(1) - level);
  return { history, factors, level: scale * level, drift, means, variances, levelVariances, ...covered, whole };
}

/** Each period's figures reach `horizon` periods from the first covered one, which is no less than are covered. */
export function predict(kernel: Kernel, request: Request, horizon = request.periods): Prediction {
  const { top } = kernel;
  try {
    const shared = sharedFor(kernel, request, horizon);
    const history = historyOf(kernel, request, horizon);
    const factors = learnFactors(history, request.holidays, shared && priorsFor(history, shared));
    const prediction = predictFrom(history, factors, request.periods);
    if (!(prediction.mean > LARGEST_NUMBER)) return prediction;
    throw new InputError(
      request.path,
      `found a forecast of ${prediction.mean}; it must be within 1e100, so use a larger unit.`,
    );
  } finally {
    kernel.top = top;
  }
}
