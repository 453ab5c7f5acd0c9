// A catalogue's index is itself a history. What it shows of the calendar is the prior for each product.
import type { Kernel } from "../../kernel/kernel.js";
import { dayOfPeriod, periodOfDay, type Timeline } from "../dates.js";
import type { Occurrence } from "./events.js";
import { learnFactors, type Priors } from "./factors.js";
import { type History, historyOf } from "./history.js";
import { type CatalogueIndex, kindOf, type NamedDays, placeOf, type Request } from "./request.js";
import { weekOf } from "./weeks.js";

/** The calendar of an index, in its own periods. No period's factor depends on how far ahead it reaches. */
export interface Shared {
  readonly timeline: Timeline;
  /** The last day that it reaches. */
  readonly lastDay: number;
  /** From Monday or from January. */
  readonly cycle: Float64Array;
  readonly closedPlaces: readonly boolean[];
  readonly month: Float64Array | undefined;
  readonly year: Float64Array | undefined;
  readonly events: readonly Occurrence[];
  readonly closed: readonly number[];
}

const learnt = /* @__PURE__ */ new WeakMap<CatalogueIndex, Map<readonly NamedDays[] | undefined, Shared>>();

function learnShared(
  kernel: Kernel,
  { timeline: given, values }: CatalogueIndex,
  holidays: Request["holidays"],
  lastDay: number,
): Shared {
  const { top } = kernel;
  const periods = Math.max(1, periodOfDay(given, lastDay) + 1 - values.length);
  const request = {
    values,
    censored: undefined,
    features: [],
    timeline: given,
    ...placeOf(given),
    isUndated: false,
    skip: 0,
    path: "calendar",
  };
  const history = historyOf(kernel, request, periods);
  const { month, year, events, closedPlaces } = learnFactors(history, holidays);
  const { columns, cycle: length, phase, first, to } = history;
  const known = columns.sales.length;
  const closed: number[] = [];
  for (let t = 0; t < to; t++) if (columns.exposure[t] === 0 && (t >= known || values[first + t] === 0)) closed.push(t);
  const local = (place: number): number => (place - phase + length) % length;
  const cycle = closedPlaces.map(
    (_, place) => columns.cycle[known + ((local(place) - (known % length) + length) % length)],
  );
  const isClosed = closedPlaces.map((_, place) => closedPlaces[local(place)]);
  const open = cycle.filter((_, place) => !isClosed[place]);
  const mean = open.reduce((sum, factor) => sum + factor, 0) / open.length;
  kernel.top = top;
  return {
    timeline: history.timeline as Timeline,
    lastDay,
    cycle: Float64Array.from(cycle, (factor, place) => (isClosed[place] ? 1 : factor / mean)),
    closedPlaces: isClosed,
    month,
    year: year?.map(Math.log),
    events,
    closed,
  };
}

/** The calendar that a request's catalogue has for its kind of period, if any. It is learnt once for all products. */
export function sharedFor(kernel: Kernel, request: Request, horizon: number): Shared | undefined {
  const { timeline, indices, holidays } = request;
  const index = timeline && indices?.find((each) => kindOf(each.timeline) === kindOf(timeline));
  if (!index) return undefined;
  const lastDay = dayOfPeriod(timeline, request.values.length + request.skip + horizon + request.cycle);
  const known = learnt.get(index) ?? new Map<Request["holidays"], Shared>();
  learnt.set(index, known);
  let shared = known.get(holidays);
  if (!shared || shared.lastDay < lastDay) {
    shared = learnShared(kernel, index, holidays, lastDay + (shared ? 366 : 0));
    known.set(holidays, shared);
  }
  return shared;
}

export function priorsFor({ timeline, cycle, phase, columns, to }: History, shared: Shared): Priors {
  const offset = periodOfDay(shared.timeline, (timeline as Timeline).first);
  const { sales } = columns;
  const isWithin = (t: number): boolean => t >= offset && t < offset + to;
  const closed = shared.closed.filter(isWithin).map((t) => t - offset);
  // The index is of a sample. A product that sold while that was closed does not close with it.
  const closesToo = !closed.some((t) => t < sales.length && sales[t] > 0) && sales.some((value) => value > 0);
  return {
    cycle: shared.cycle.map((_, place) => shared.cycle[(place + phase) % cycle]),
    month: shared.month,
    year: shared.year,
    firstWeek: weekOf(shared.timeline, 0),
    events: shared.events
      .filter(({ period, factor }) => isWithin(period) && (closesToo || factor > 0))
      .map((event) => ({ ...event, period: event.period - offset })),
    closed: closesToo ? closed : [],
    closedPlaces: closesToo ? shared.closedPlaces.map((_, place) => shared.closedPlaces[(place + phase) % cycle]) : [],
  };
}
