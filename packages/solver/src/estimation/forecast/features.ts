// What is known ahead, such as a promotion or a price. Each multiplies the demand by exp(coefficient × column).
import { scoringStep, TINY } from "../../kernel/forecast-loops.js";
import { clamp } from "../../math/tolerance.js";
import type { FeatureEffect } from "../../spec/forecast.js";
import type { Columns } from "./columns.js";
import { blankClosedAt } from "./zeros.js";

/** The mean age of the recent means against which an effect is measured. */
const MEMORY = 25;
/** An effect counts once its square is this many times its variance, as by Akaike's criterion. */
const CHANCE = 2;

export interface FeatureRange extends Omit<FeatureEffect, "factor"> {
  /** From the history's period 0. An outlook's may end early. */
  readonly values: Float64Array;
  readonly mean: number;
}

export interface Effect {
  /** The feature, with its mean at 0 and its range 1 long. */
  readonly column: Float64Array;
  coefficient: number;
  /** Of the coefficient's estimate. */
  variance: number;
}

function rangeOf(feature: Float64Array, sales: Float64Array): { low: number; high: number; mean: number } {
  let [low, high, mean, count] = [Infinity, -Infinity, 0, 0];
  for (let t = 0; t < sales.length; t++) {
    if (!(sales[t] >= 0)) continue;
    low = Math.min(low, feature[t]);
    high = Math.max(high, feature[t]);
    mean += (feature[t] - mean) / ++count;
  }
  return { low, high, mean };
}

/** If the feature is a flag at which nothing is sold, those sales are blanked. They have NaN for a missing period. */
export function rangeOfFeature(name: string, values: Float64Array, sales: Float64Array): FeatureRange {
  const range = rangeOf(values, sales);
  const { low, high } = range;
  const isFlag = sales.every((value, t) => !(value >= 0) || values[t] === low || values[t] === high);
  const closedAt = isFlag ? [high, low].find((at) => blankClosedAt(sales, values, at)) : undefined;
  if (closedAt === undefined) return { name, values, ...range };
  return { name, values, low, high, mean: rangeOf(values, sales).mean, closedAt };
}

/** An effect is followed no further from the mean than twice the range of the values seen. */
export function effectOf({ values, low, high, mean }: FeatureRange, length: number): Effect {
  const column = new Float64Array(length);
  if (high > low) for (let t = 0; t < length; t++) column[t] = clamp((values[t] - mean) / (high - low), -2, 2) || 0;
  return { column, coefficient: 0, variance: 0 };
}

/** The share of an estimate that its own noise leaves: none if it is within chance (Breiman's garrote). */
function keptShare(value: number, variance: number): number {
  return Math.max(0, 1 - (CHANCE * variance) / (value * value + TINY));
}

/** Improves an effect's coefficient by a step, which the exposure then includes. Returns the step's size. */
export function refine(effect: Effect, columns: Columns): number {
  const { column } = effect;
  const { demand, exposure, args } = columns;
  const value = scoringStep(demand, exposure, column, demand.length, MEMORY, args);
  const variance = args[0];
  if (variance === Infinity) return 0;
  const kept = keptShare(effect.coefficient + value, variance);
  const step = kept * (effect.coefficient + value) - effect.coefficient;
  effect.coefficient += step;
  effect.variance = kept * variance;
  if (step === 0) return 0;
  for (let t = 0; t < column.length; t++) columns.others[t] *= Math.exp(step * column[t]);
  columns.updateExposure();
  return Math.abs(step);
}
