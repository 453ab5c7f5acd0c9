// What a history's zeros are: the time before its launch, off-seasons, closures, or the end of its sales. The values
// have NaN for a missing period, and a zero that is no demand is blanked by making it NaN.
import {
  AROUND,
  chanceOf,
  isBeyondChance,
  SEVERAL,
  STEADY_SALES,
  salesIn,
  UNLIKELY,
  UNLIKELY_BESIDE_SEVERAL,
  VERY_UNLIKELY,
  zerosIn,
} from "../../kernel/forecast-loops.js";
import type { Kernel } from "../../kernel/kernel.js";
import { offSeasonsOf, type Run, shortestOffSeason } from "./off-season.js";

/** What a history's zeros were found to be. */
export interface Zeros {
  /** A flag for each place in the cycle, counted from the first value. */
  readonly closedPlaces: readonly boolean[];
  /** The periods of the runs that were taken for closures. */
  readonly closures: number[];
  readonly offSeasons: readonly Run[];
  /** How many zeros follow the last sale and were not blanked; and whether they are too many for chance. */
  readonly idle: number;
  readonly hasStopped: boolean;
}

/**
 * The index of the first sale, if the zeros before it are too many for chance; otherwise 0. Were all periods alike, the
 * sales would fall anywhere among them, and the chance that they all miss the first `run` is hypergeometric.
 */
export function launchOf(values: Float64Array): number {
  let [first, run] = [0, 0];
  for (; first < values.length && !(values[first] > 0); first++) if (values[first] === 0) run++;
  if (run < 3) return 0;
  let [later, sales, zeros, least] = [0, 0, 0, Infinity];
  for (let t = first; t < values.length; t++) {
    const value = values[t];
    if (!(value >= 0)) continue;
    later++;
    if (value < least) least = value;
    if (value > 0) sales++;
    zeros = value > 0 ? 0 : zeros + 1;
    // A run that comes again is a season, or a weekend.
    if (zeros >= run) return 0;
  }
  if (sales < 3) return 0;
  const unlikely = least >= SEVERAL ? UNLIKELY_BESIDE_SEVERAL : UNLIKELY / 2;
  let chance = 1;
  for (let i = 0; i < sales && chance >= unlikely; i++) chance *= (later - i) / (later + run - i);
  return chance < unlikely ? first : 0;
}

/** The doubles of scratch space that `explainZeros` needs. */
export function roomForZeros(length: number, cycle: number): number {
  return 4 * (length + 2) + cycle;
}

/** Of the kernel's list of runs, those that may be off-seasons: the long ones, and the last. */
function longRunsIn(runs: Float64Array, count: number, year: number): Run[] {
  const long: Run[] = [];
  for (let i = 0, shortest = shortestOffSeason(year); i < count; i++)
    if (runs[3 * i + 2] >= shortest || i === count - 1)
      long.push({ from: runs[3 * i] | 0, to: runs[3 * i + 1] | 0, zeros: runs[3 * i + 2] | 0 });
  return long;
}

/**
 * Blanks the zeros of off-seasons, closures and closed places. The last value is known. `year` is a year's length in
 * periods, where there are dates by day or week. Both lists are views of the kernel's heap.
 */
export function explainZeros(
  kernel: Kernel,
  values: Float64Array,
  cycle: number,
  year: number | undefined,
  scratch: Float64Array,
): Zeros {
  const closedPlaces = new Array<boolean>(cycle).fill(false);
  const closures: number[] = [];
  if (!values.includes(0)) return { closedPlaces, closures, offSeasons: [], idle: 0, hasStopped: false };
  const { length } = values;
  const counts = scratch;
  const runs = scratch.subarray(2 * (length + 2));
  const periods = runs.subarray(length + 2);
  const closed = periods.subarray(length + 2);
  let runCount = kernel.findZeroRuns(values, length, counts, runs);
  const from = runCount > 0 && runs[3 * runCount - 2] === length ? runs[3 * runCount - 3] | 0 : length;
  const long = year ? longRunsIn(runs, runCount, year) : [];
  const offSeasons =
    year && long.length > 0
      ? offSeasonsOf(long, zerosIn(counts, 0, length), salesIn(counts, 0, length), length, year)
      : [];
  for (const season of offSeasons) values.fill(Number.NaN, season.from, season.to);
  if (offSeasons.length > 0) runCount = kernel.findZeroRuns(values, length, counts, runs);
  const found = kernel.blankClosures(values, length, cycle, counts, runs, runCount, closed, periods);
  for (let i = 0; i < found; i++) closures.push(periods[i] | 0);
  for (let place = 0; cycle > 1 && place < cycle; place++) closedPlaces[place] = closed[place] === 1;
  const idle = zerosIn(counts, from, length);
  // A slow mover needs a longer look back to show its rate.
  const start = from - Math.max(2 * AROUND, 2 * idle);
  const [zeros, sales] = [zerosIn(counts, start, from), salesIn(counts, start, from)];
  const hasStopped =
    idle >= shortestStop(cycle) && sales >= STEADY_SALES && chanceOf(idle, zeros, sales) < VERY_UNLIKELY;
  return { closedPlaces, closures, offSeasons, idle, hasStopped };
}

/** Fewer zeros than this at a history's end may be a holiday: a week's, or three where the periods are not days. */
export function shortestStop(cycle: number): number {
  return cycle === 7 ? 7 : 3;
}

/** Whether nothing is sold at one value of a feature, and not by chance. If so, those periods are blanked. */
export function blankClosedAt(values: Float64Array, feature: Float64Array, at: number): boolean {
  let [run, zeros, sales] = [0, 0, 0];
  for (let t = 0; t < values.length; t++) {
    if (feature[t] === at && values[t] > 0) return false;
    if (values[t] > 0) sales++;
    else if (values[t] === 0 && feature[t] === at) run++;
    else if (values[t] === 0) zeros++;
  }
  if (run < 2 || !isBeyondChance(run, zeros, sales, UNLIKELY)) return false;
  for (let t = 0; t < values.length; t++) if (feature[t] === at) values[t] = Number.NaN;
  return true;
}
