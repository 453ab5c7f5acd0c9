// Files and settings count in days, and `reorder` counts in periods.
import type { Demand } from "../dataset/dataset.js";
import type { Log } from "../dataset/diagnostic.js";
import {
  checkDate,
  dateOfPeriod,
  dayOfPeriod,
  periodOfDay,
  skipUntil,
  standardForm,
  type Timeline,
} from "../estimation/dates.js";
import type { Every } from "../spec/problem.js";

/** A month has either length, so that both 30 and 31 days are one month, whichever way they are rounded. */
const SHORTEST = { day: 1, week: 7, month: 30 };
const LONGEST = { day: 1, week: 7, month: 31 };

export class Periods {
  constructor(
    readonly every: Every,
    /** The day of the orders, which lies in period 0. Absent if there are no dates. */
    readonly today?: string,
    /** Starts at period 0. */
    private readonly timeline?: Timeline,
  ) {}

  /** Rounded up, as a wait is. */
  atLeast(days: number): number {
    return Math.ceil(days / LONGEST[this.every]);
  }

  /** Rounded down, as a shelf life is, but not to 0. */
  atMost(days: number): number {
    return Math.max(1, Math.floor(days / SHORTEST[this.every]));
  }

  /** The plan waits for whole periods, but a supplier is asked to deliver within its lead time in days. */
  dueIn(days: number): { due?: string } {
    if (this.every === "day" || this.today === undefined) return {};
    return { due: dateOfPeriod({ first: checkDate(this.today, "today"), every: "day" }, Math.ceil(days)) };
  }

  /** The first period for all of which goods that come on this date, today or later, are there. */
  startingOn(date: string): number {
    if (date === this.today || !this.timeline) return 0;
    return periodOfDay(this.timeline, checkDate(date, "due") - 1) + 1;
  }
}

/** Undefined if it has logged a question. */
export function periodsOf(demand: Demand | undefined, from: string | undefined, log: Log): Periods | undefined {
  const { start, every: known = start === undefined ? undefined : "day" } = demand?.calendar ?? {};
  const every =
    known ??
    log.ask({
      code: "period",
      place: demand?.source ?? "",
      message: "the demand has no dates, and lead times and reviews are in days. How long is one of its periods?",
      choices: { day: "a day", week: "a week", month: "a month" },
    });
  if (!every) return undefined;
  if (!demand || start === undefined)
    return from === undefined
      ? new Periods(every)
      : new Periods(every, from, { first: checkDate(from, "settings.from"), every });
  const history = { first: checkDate(start, "start"), every };
  const length = demand.offsets[1] - demand.offsets[0];
  const today = from ?? demand.today;
  const skip = today === undefined ? 0 : skipUntil(history, length, today, "settings.from");
  const timeline = { first: dayOfPeriod(history, length + skip), every };
  return new Periods(every, today === undefined ? dateOfPeriod(timeline, 0) : standardForm(today), timeline);
}
