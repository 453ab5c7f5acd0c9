import { InputError } from "../../base/input-error.js";
import { clamp } from "../../math/tolerance.js";
import type { FeatureEffect } from "../../spec/forecast.js";
import { dayOfPeriod, type Timeline } from "../dates.js";
import { blankClosedAt, blankClosedPlaces, blankClosures, lastSaleOf, launchOf } from "./closures.js";
import { copyOf } from "./columns.js";
import type { Request } from "./request.js";

/** Older periods have no weight left in any filter, so they are not read, unless the cycle is very long. */
const LONGEST = 2000;

/** The part of a history that shows demand. Its periods count from `first`. */
export interface History {
  readonly first: number;
  readonly isLaunch: boolean;
  /** In units of `scale`, up to the last known period. Closed ones are NaN, like missing ones. */
  readonly values: Float64Array;
  readonly scale: number;
  readonly isCount: boolean;
  /** The least sale that there could be, scaled. */
  readonly unit: number;
  /** A scaled sale this large is never an outlier: where most periods sell nothing, the few sales are the demand. */
  readonly lump: number;
  /** Whether so many zeros end the history that sales may have stopped: a week's, or three where there are no days. */
  readonly hasStopped: boolean;
  readonly soldOut: readonly number[];
  readonly timeline: Timeline | undefined;
  /** The first covered period, and the one after the last. */
  readonly from: number;
  readonly to: number;
  readonly closedPlaces: Uint8Array;
  readonly closures: number;
  /** Each feature, with its mean at 0 and its range 1 long. */
  readonly columns: readonly Float64Array[];
  readonly features: readonly Omit<FeatureEffect, "factor">[];
}

function rangeOf(feature: Float64Array, values: Float64Array): { low: number; high: number; mean: number } {
  const known = feature.filter((_, t) => values[t] >= 0);
  const mean = known.reduce((sum, value) => sum + value / known.length, 0);
  return { low: known.reduce((a, b) => Math.min(a, b)), high: known.reduce((a, b) => Math.max(a, b)), mean };
}

function describeFeature(name: string, feature: Float64Array, values: Float64Array): Omit<FeatureEffect, "factor"> {
  const { low, high } = rangeOf(feature, values);
  const isFlag = values.every((value, t) => !(value >= 0) || feature[t] === low || feature[t] === high);
  const closedAt = isFlag ? [high, low].find((at) => blankClosedAt(values, feature, at)) : undefined;
  return closedAt === undefined ? { name, low, high } : { name, low, high, closedAt };
}

/** An effect is followed no further from the mean than twice the range of the values seen. */
function columnOf(
  feature: Float64Array,
  values: Float64Array,
  { low, high }: { low: number; high: number },
): Float64Array {
  const { mean } = rangeOf(feature, values);
  return feature.map((value) => (high > low ? clamp((value - clamp(mean, low, high)) / (high - low), -2, 2) : 0) || 0);
}

export function historyOf(request: Request): History {
  const { censored, cycle, path } = request;
  const given = request.values;
  // "At least 0" says nothing.
  const isKnown = (t: number): boolean => given[t] > 0 || (given[t] === 0 && !censored?.[t]);
  let end = given.length;
  while (end > 0 && !isKnown(end - 1)) end--;
  let first = Math.max(0, end - Math.max(LONGEST, 5 * cycle));
  let values = copyOf(given.subarray(first, end));
  if (censored) for (let t = first; t < end; t++) if (!isKnown(t)) values[t - first] = Number.NaN;
  if (!values.some((value, t) => value >= 0 && !censored?.[first + t])) {
    const found = given.some((value) => value >= 0) ? "censored, so nothing shows how high it goes" : "missing";
    throw new InputError(path, `found every value ${found}; add a period whose demand is known.`);
  }
  const launch = launchOf(values);
  first += launch;
  values = values.subarray(launch);
  const to = given.length + request.skip + request.periods - first;
  const series = request.features.map((feature) => feature.values.subarray(first, first + to));
  const features = request.features.map(({ name }, i) => describeFeature(name, series[i], values));
  let closures = blankClosures(values, Math.max(3, cycle));
  const closedPlaces = blankClosedPlaces(values, cycle);
  // A run shorter than the cycle may be a part of it, like a weekend, until there are enough cycles to show that.
  if (values.length > 4 * cycle) closures += blankClosures(values, 3);

  let count = 0;
  let whole = 0;
  let sales = 0;
  let logs = 0;
  let least = Infinity;
  const soldOut: number[] = [];
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (!(value >= 0)) continue;
    count++;
    if (Number.isInteger(value)) whole++;
    if (censored?.[first + t]) soldOut.push(t);
    if (value === 0) continue;
    sales++;
    logs += Math.log(value);
    least = Math.min(least, value);
  }
  const isCount = whole >= 0.99 * count;
  // The geometric mean, which a freak hardly moves.
  const scale = sales > 0 ? Math.exp(logs / sales) : 1;
  for (let t = 0; t < values.length; t++) values[t] = Math.min(values[t] / scale, 1e30);
  const zeroShare = (count - sales) / count;
  const timeline = request.timeline && { first: dayOfPeriod(request.timeline, first), every: request.timeline.every };
  return {
    first,
    isLaunch: launch > 0,
    values,
    scale,
    isCount,
    unit: isCount ? 1 / scale : Math.min(least / scale, 1) * zeroShare,
    lump: 2 * zeroShare * zeroShare,
    hasStopped: lastSaleOf(values)[1] >= (cycle === 7 ? 7 : 3),
    soldOut,
    timeline,
    from: to - request.periods,
    to,
    closedPlaces,
    closures,
    columns: series.map((feature, i) => columnOf(feature, values, features[i])),
    features,
  };
}
