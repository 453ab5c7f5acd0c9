// Files and settings count in days, and `reorder` counts in periods.
import type { Demand } from "../dataset/dataset.js";
import type { Log } from "../dataset/diagnostic.js";
import { checkDate, dateOfPeriod, skipUntil, standardForm } from "../estimation/dates.js";
import type { Every } from "../spec/problem.js";

/** A month has either length, so that both 30 and 31 days are one month, whichever way they are rounded. */
const SHORTEST = { day: 1, week: 7, month: 30 };
const LONGEST = { day: 1, week: 7, month: 31 };

export class Periods {
  constructor(
    readonly every: Every,
    /** The day of the orders, on which period 0 starts. Absent if there are no dates. */
    readonly today?: string,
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
    return { due: dateOfPeriod({ first: checkDate(this.today, "settings.from"), every: "day" }, Math.ceil(days)) };
  }

  /** An open order waits as long as one that is placed today and takes as many days. */
  until(date: string, today: string): number {
    return this.atLeast(checkDate(date, "due") - checkDate(today, "settings.from"));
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
  const today = from === undefined ? demand?.today : standardForm(from);
  if (today !== undefined) checkDate(today, "settings.from");
  if (!demand || start === undefined) return new Periods(every, today);
  const history = { first: checkDate(start, "start"), every };
  const length = demand.offsets[1] - demand.offsets[0];
  if (today === undefined) return new Periods(every, dateOfPeriod(history, length));
  // It refuses a day that the history covers.
  skipUntil(history, length, today, "settings.from");
  return new Periods(every, today);
}
