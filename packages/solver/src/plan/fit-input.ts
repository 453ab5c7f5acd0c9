// A series as a fit takes it: only the known periods since the launch.
import { counted } from "../base/text.js";
import type { DemandSeries } from "../dataset/dataset.js";
import type { Log } from "../dataset/diagnostic.js";
import { launchOf } from "../estimation/forecast/checks.js";

export interface KnownDemand {
  readonly values: Float64Array;
  readonly censored?: Uint8Array;
}

/** Bare values that were sorted have all their zeros at one end, which is neither a launch nor a stop. */
export function isSorted(values: Float64Array): boolean {
  const goes = (sign: number): boolean => values.every((value, t) => !(sign * (value - values[t - 1]) < 0));
  return (goes(1) || goes(-1)) && new Set(values).size > 2;
}

export function knownDemand({ values, censored, every }: DemandSeries, isOrdered: boolean, log: Log): KnownDemand {
  const launch = isOrdered || !isSorted(values) ? launchOf(values) : 0;
  const zeros = counted(values.subarray(0, launch).filter((value) => value === 0).length, every ?? "period");
  if (launch > 0)
    log.note("launch", "", `The ${zeros} before the first sale are left out: so long a run of zeros is not chance.`);
  const isKnown = (_: number, t: number): boolean => t >= launch && !Number.isNaN(values[t]);
  const isWhole = launch === 0 && !values.includes(Number.NaN);
  return {
    values: isWhole ? values : values.filter(isKnown),
    ...(censored && { censored: isWhole ? censored : censored.filter(isKnown) }),
  };
}
