import { TINY } from "../../kernel/forecast-loops.js";
import { clamp } from "../../math/tolerance.js";

/** An effect counts once its square is this many times its variance, as by Akaike's criterion. */
const CHANCE = 2;

/** The precision of the prior that a product follows its catalogue in full: a standard deviation of a half. */
export const FOLLOWS = 4;

/** The weight of each year over that of the next. */
export const YEAR_KEEP = 0.7;

export interface Estimate {
  readonly value: number;
  readonly variance: number;
}

/**
 * One step of Fisher scoring for a Poisson regression of the demand on a column: the further coefficient c with which
 * exposure × exp(c × column) fits best. Demand and column are both taken against their own recent means, of mean age
 * `memory`, so that a moving level passes for no effect. The variance is infinite if the history shows nothing.
 */
export function scoringStep(
  demand: Float64Array,
  exposure: Float64Array,
  column: Float64Array,
  memory: number,
): Estimate {
  const keep = 1 - 1 / memory;
  let sum = 0;
  let weight = 0;
  let moment = 0;
  let score = 0;
  let information = 0;
  let squares = 0;
  let total = 0;
  let count = 0;
  let spread = 0;
  for (let t = 0; t < demand.length; t++) {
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
  if (count < 4 || !(information > TINY)) return { value: 0, variance: Infinity };
  const variance = ((squares / total) * spread * count) / (count - 3) / (information * information);
  return { value: clamp(score / information, -1, 1), variance };
}

/** The share of an estimate that its own noise leaves: none if it is within chance (Breiman's garrote). */
export function keptShare(value: number, variance: number): number {
  return Math.max(0, 1 - (CHANCE * variance) / (value * value + TINY));
}
