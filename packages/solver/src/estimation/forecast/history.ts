import { InputError } from "../../base/input-error.js";
import type { Kernel } from "../../kernel/kernel.js";
import { dayOfPeriod, periodsInYear, type Timeline } from "../dates.js";
import { Columns } from "./columns.js";
import { type FeatureRange, rangeOfFeature } from "./features.js";
import { likelyCycleOf } from "./pattern.js";
import type { Request } from "./request.js";
import { slotDates } from "./weeks.js";
import { explainZeros, launchOf, type Zeros } from "./zeros.js";

/** Older periods have no weight left in any filter, so they are not read, unless the cycle is very long. */
const LONGEST = 2000;

/** The part of a history that shows demand. Its periods count from `first`, and end with the last known one. */
export interface History {
  readonly columns: Columns;
  readonly first: number;
  readonly isLaunch: boolean;
  readonly timeline: Timeline | undefined;
  /** The cycle's length, and the place of period 0 in it. */
  readonly cycle: number;
  readonly phase: number;
  /** The periods in a year, which is a guess where there are no dates. */
  readonly year: number;
  /** The first covered period, and the one after the horizon. */
  readonly from: number;
  readonly to: number;
  /** The unit of the columns: the geometric mean of the sales, which a freak hardly moves. */
  readonly scale: number;
  readonly isCount: boolean;
  /** The least sale that there could be, and the largest that there was, scaled. */
  readonly unit: number;
  readonly largest: number;
  /** How many periods are known and open, and how many of those sold nothing. */
  readonly known: number;
  readonly unsold: number;
  readonly zeros: Zeros;
  readonly soldOut: readonly number[];
  readonly features: readonly FeatureRange[];
}

/** The periods that are read: from the launch, or as far back as matters, to the last known one. */
export function windowOf({ values, censored, cycle }: Pick<Request, "values" | "censored" | "cycle">): {
  first: number;
  end: number;
  isLaunch: boolean;
} {
  let end = values.length;
  // "At least 0" says nothing.
  while (end > 0 && !(values[end - 1] > 0 || (values[end - 1] === 0 && !censored?.[end - 1]))) end--;
  const oldest = Math.max(0, end - Math.max(LONGEST, 5 * cycle));
  const launch = launchOf(values.subarray(oldest, end));
  return { first: oldest + launch, end, isLaunch: launch > 0 };
}

/** A year's length in periods, where the calendar is learnt from dates. For months the cycle is the year. */
export function yearOf(timeline: Timeline | undefined): number | undefined {
  return timeline && timeline.every !== "month" ? periodsInYear(timeline.every) : undefined;
}

/** Fills the columns `sales` and `others`, which is 1 for a past period that is known and for any period ahead. */
export function historyOf(
  kernel: Kernel,
  request: Omit<Request, "holidays" | "indices" | "periods">,
  horizon: number,
): History {
  const { values, censored, path } = request;
  const cycle = request.isUndated ? likelyCycleOf(values.subarray(-LONGEST)) : request.cycle;
  const { first, end, isLaunch } = windowOf({ values, censored, cycle });
  const from = values.length + request.skip - first;
  const to = from + horizon;
  const columns = new Columns(
    kernel,
    end - first,
    to + cycle,
    cycle,
    request.timeline ? Math.ceil((to + cycle) / cycle) + 3 : 0,
  );
  const { sales, others, args } = columns;
  sales.set(values.subarray(first, end));
  if (!sales.some((value, t) => value >= 0 && !censored?.[first + t])) {
    const found = values.some((value) => value >= 0) ? "censored, so nothing shows how high it goes" : "missing";
    throw new InputError(path, `found every value ${found}; add a period whose demand is known.`);
  }
  const soldOut: number[] = [];
  if (censored)
    for (let t = 0; t < sales.length; t++) {
      if (censored[first + t] && sales[t] > 0) soldOut.push(t);
      else if (censored[first + t]) sales[t] = Number.NaN;
    }
  const timeline = request.timeline && { first: dayOfPeriod(request.timeline, first), every: request.timeline.every };
  const features = request.features.map(({ name, values }) => rangeOfFeature(name, values.subarray(first), sales));
  if (timeline) slotDates(columns, timeline);
  const zeros = explainZeros(kernel, sales, cycle, yearOf(timeline), columns.scratch);

  const scale = kernel.describeSales(sales, sales.length, args);
  const [known, sold, whole, least, largest] = [args[0] | 0, args[1] | 0, args[2], args[3], args[4]];
  kernel.rescale(sales, others.fill(1), sales.length, 1 / scale);
  const isCount = whole >= 0.99 * known;
  return {
    columns,
    first,
    isLaunch,
    timeline,
    cycle,
    phase: (request.phase + first) % cycle,
    from,
    year: periodsInYear(timeline?.every ?? (cycle === 7 ? "day" : cycle === 12 ? "month" : "week")),
    to,
    scale,
    isCount,
    unit: isCount ? 1 / scale : (Math.min(least / scale, 1) * (known - sold)) / known,
    largest: Math.min(largest / scale, 1e30),
    known,
    unsold: known - sold,
    zeros,
    soldOut: soldOut.filter((t) => others[t] > 0),
    features,
  };
}
