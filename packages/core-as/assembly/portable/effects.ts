// How far a history bears out an effect, and what the forecast's other loops share.
import { TINY } from "../layout";
import type { Doubles, Int } from "./host";

/** The precision of the prior that a product follows its catalogue in full: a standard deviation of a half. */
export const FOLLOWS: number = 4;

/** The weight of each year over that of the next. */
export const YEAR_KEEP: number = 0.7;

export function clamp(x: number, low: number, high: number): number {
  return x < low ? low : x > high ? high : x;
}

/** How the variance grows with the mean: between a Poisson count's, and that of a fixed share. */
export function varianceShape(mean: number): number {
  return mean * Math.sqrt(mean);
}

/**
 * One step of Fisher scoring for a Poisson regression of the demand on a column: the further coefficient c with which
 * exposure × exp(c × column) fits best. Demand and column are both taken against their own recent means, of mean age
 * `memory`, so that a moving level passes for no effect. Leaves its variance in `results[0]`, which is infinite if the
 * history shows nothing.
 */
export function scoringStep(
  demand: Doubles,
  exposure: Doubles,
  column: Doubles,
  length: Int,
  memory: number,
  results: Doubles,
): number {
  const keep = 1 - 1 / memory;
  let sum: number = 0;
  let weight: number = 0;
  let moment: number = 0;
  let score: number = 0;
  let information: number = 0;
  let squares: number = 0;
  let total: number = 0;
  let count: number = 0;
  let spread: number = 0;
  for (let t = 0; t < length; t++) {
    if (exposure[t] === 0) continue;
    if (weight > 0) {
      const expected = (exposure[t] * sum) / weight;
      // An error counts for less while the level rests on little.
      const trust = weight / (weight + exposure[t]);
      const error = demand[t] - expected;
      const x = column[t] - moment / weight;
      score += trust * x * error;
      information += trust * x * x * expected;
      spread += trust * x * x * expected * expected;
      squares += trust * error * error;
      total += expected * expected;
      count++;
    }
    sum = keep * sum + demand[t];
    weight = keep * weight + exposure[t];
    moment = keep * moment + exposure[t] * column[t];
  }
  results[0] = Infinity;
  if (count < 4 || !(information > TINY)) return 0;
  results[0] = ((squares / total) * spread * count) / (count - 3) / (information * information);
  return clamp(score / information, -1, 1);
}
