// Each coming period's demand, for plans that carry stock from one period to the next.
import { InputError } from "../../base/input-error.js";
import type { ForecastAllOptions, ForecastHistory } from "../../spec/forecast.js";
import { dayOfPeriod, type Timeline } from "../dates.js";
import { stoppedFor } from "./checks.js";
import { notesOf } from "./forecast.js";
import { predict } from "./predict.js";
import { checkRequest } from "./request.js";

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

export function outlookAll(
  histories: readonly ForecastHistory[],
  horizon: number,
  { backend, ...shared }: ForecastAllOptions = {},
): (Outlook | InputError)[] {
  return histories.map(({ values, ...own }) => {
    try {
      const request = checkRequest(values, { ...shared, ...own, periods: horizon }, "values", "options");
      const span = Math.min(horizon, own.periods ?? shared.periods ?? 4);
      const near = predict({ ...request, periods: span });
      const notes = notesOf({ ...request, periods: span }, near);
      const excess = Math.max(0, near.variance - near.variances.reduce((a, b) => a + b)) / (near.mean * near.mean) || 0;
      const { means, variances, history } = predict(request);
      const { timeline } = request;
      const first = request.values.length + request.skip;
      return {
        means: means.slice(),
        noise: variances.slice(),
        levelVariance: means.map((_, t) => excess * (0.75 + (0.75 * t) / span)),
        isCount: history.isCount,
        hasStopped: stoppedFor({ ...own, values: request.values }) > 0,
        timeline: timeline && { first: dayOfPeriod(timeline, first), every: timeline.every },
        notes,
      };
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
}
