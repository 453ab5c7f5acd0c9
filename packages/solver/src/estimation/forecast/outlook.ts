// Each coming period's demand, for plans that carry stock from one period to the next.
import type { InputError } from "../../base/input-error.js";
import type { ForecastAllOptions, ForecastHistory } from "../../spec/forecast.js";
import { dayOfPeriod, type Timeline } from "../dates.js";
import { forEachHistory } from "./forecast-all.js";
import { notesOf } from "./notes.js";
import { type Prediction, predict } from "./predict.js";
import type { Request } from "./request.js";

/**
 * The demand of period t is means[t] × (1 + the level's error) + noise. The noise is independent between periods. The
 * level's error walks at random, so the covariance of periods s ≤ t is means[s] × means[t] × levelVariance[s].
 */
export interface Outlook {
  readonly means: Float64Array;
  /** The variance of each period's demand, given the level. */
  readonly noise: Float64Array;
  /** The variance of the level over its mean. It never falls. */
  readonly levelVariance: Float64Array;
  readonly isCount: boolean;
  /** Whether the history ends in a run of zeros that nothing explains. */
  readonly hasStopped: boolean;
  /** Starts at period 0 of the outlook. */
  readonly timeline: Timeline | undefined;
  readonly notes: string[];
}

/** The mean and the variance of the total from period `from` up to, but not including, `to`. */
export function totalOf(
  { means, noise, levelVariance }: Pick<Outlook, "means" | "noise" | "levelVariance">,
  from: number,
  to: number,
): { mean: number; variance: number } {
  let mean = 0;
  let variance = 0;
  for (let t = to - 1; t >= from; t--) {
    variance += noise[t] + levelVariance[t] * means[t] * (means[t] + 2 * mean);
    mean += means[t];
  }
  return { mean, variance };
}

/** The level's part of a period's variance leaves at least this share to the noise. */
const LEAST_NOISE = 0.1;

/**
 * Splits each period's variance into noise and the level's part. Past errors give the variance of two totals, that of
 * the covered periods and that up to the horizon, and the level's part is raised to what they show.
 */
function outlookOf(request: Request, prediction: Prediction): Outlook {
  const { history, variances, levelVariances, mean, variance, whole } = prediction;
  const { periods } = request;
  const means = Float64Array.from(prediction.means);
  const levelVariance = Float64Array.from(levelVariances);
  const noise = means.map((each, t) =>
    Math.max(variances[t] - levelVariance[t] * each * each, LEAST_NOISE * variances[t]),
  );
  const { length } = means;
  const near = totalOf({ means, noise, levelVariance }, 0, periods).variance;
  if (variance > near) for (let t = 0; t < length; t++) levelVariance[t] += (variance - near) / (mean * mean);
  if (variance < near)
    for (let t = 0; t < length; t++) {
      noise[t] *= variance / near;
      levelVariance[t] *= variance / near;
    }
  const lacking = whole.variance - totalOf({ means, noise, levelVariance }, 0, length).variance;
  const walk = means.map((_, t) => Math.max(0, t + 1 - periods));
  const ofWalk = totalOf({ means, noise: new Float64Array(length), levelVariance: walk }, 0, length).variance;
  // Where nearly all the demand lies in the covered periods, the walk after them cannot account for much.
  const rate = Math.min(lacking / ofWalk, whole.variance / (whole.mean * whole.mean));
  if (rate > 0) for (let t = periods; t < length; t++) levelVariance[t] += rate * walk[t];
  const { timeline, from, isCount, zeros } = history;
  return {
    means,
    noise,
    levelVariance,
    isCount,
    hasStopped: zeros.hasStopped,
    timeline: timeline && { first: dayOfPeriod(timeline, from), every: timeline.every },
    notes: notesOf(request, prediction),
  };
}

/**
 * An outlook of `horizon` periods for each history. Its `periods` are the span that matters most, such as a lead time
 * and a review: the level is blended for that span, and a feature must reach its end. Later it is taken as at its mean.
 */
export function outlookAll(
  histories: readonly ForecastHistory[],
  horizon: number,
  options?: ForecastAllOptions,
): (Outlook | InputError)[] {
  return forEachHistory(histories, options, (kernel, given) => {
    const request = { ...given, periods: Math.min(given.periods, horizon) };
    return outlookOf(request, predict(kernel, request, horizon));
  });
}
