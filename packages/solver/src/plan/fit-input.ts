// A series as a fit takes it: only the known periods since the launch.
import { counted, rounded } from "../base/text.js";
import type { DemandSeries } from "../dataset/dataset.js";
import type { Log } from "../dataset/diagnostic.js";
import { launchOf } from "../estimation/forecast/checks.js";
import type { Family } from "../spec/problem.js";

export interface KnownDemand {
  readonly values: Float64Array;
  readonly censored?: Uint8Array;
}

/** Fractions in at most this share of the sales are slips among counts. */
const STRAY_SHARE = 0.05;

/** Bare values that were sorted start with all their zeros, which is no launch. */
function isSorted(values: Float64Array): boolean {
  return values.every((value, t) => !(value < values[t - 1])) && new Set(values).size > 2;
}

/** One fraction would rule out every family of counts, so a few among whole numbers are rounded. */
function withoutStrayFractions(values: Float64Array, log: Log): Float64Array {
  const fractions = values.filter((value) => !Number.isInteger(value));
  if (fractions.length === 0) return values;
  const sales = values.reduce((count, value) => count + Number(value > 0), 0);
  if (fractions.length > Math.max(STRAY_SHARE * sales, Math.min(2, 2 * STRAY_SHARE * sales))) return values;
  const found = `${counted(fractions.length, "fraction")} among whole numbers, such as ${rounded(fractions[0])}`;
  log.note("rounded", "", `The history has ${found}; rounding keeps the demand a count.`);
  return values.map(Math.round);
}

export function knownDemand(
  { values, censored, every }: DemandSeries,
  isOrdered: boolean,
  family: Family | undefined,
  log: Log,
): KnownDemand {
  const launch = isOrdered || !isSorted(values) ? launchOf(values) : 0;
  const zeros = counted(values.subarray(0, launch).filter((value) => value === 0).length, every ?? "period");
  if (launch > 0)
    log.note("launch", "", `The ${zeros} before the first sale are left out: so long a run of zeros is not chance.`);
  const isKnown = (_: number, t: number): boolean => t >= launch && !Number.isNaN(values[t]);
  const isWhole = launch === 0 && !values.includes(Number.NaN);
  const known = isWhole ? values : values.filter(isKnown);
  return {
    values: (family ?? "poisson").includes("poisson") ? withoutStrayFractions(known, log) : known,
    ...(censored && { censored: isWhole ? censored : censored.filter(isKnown) }),
  };
}
