// Zeros that are not demand. Each rule asks how likely they would be by chance, at the rate of zeros around them.
// The values have NaN for a missing period, and a rule blanks a zero by making it NaN.

import { chanceOf, VERY_UNLIKELY } from "./chance.js";
import { offSeasonsOf, type Run } from "./off-season.js";

/** Of chance, below which zeros are taken for a closure. */
const UNLIKELY = 0.002;
/** Where every sale is of several, the amounts are evidence too, and two years of months can show a season. */
const [SEVERAL, UNLIKELY_BESIDE_SEVERAL] = [5, 0.01];
/** Periods on each side of a run that show the usual rate of zeros. */
const AROUND = 28;
/** Of the zeros that close a place which has sold: holidays can fall on one weekday three times running. */
const SHORTEST = 4;
const EARLIER_CYCLES = 13;
/** Fewer sales than this beside a long run of zeros are a slow mover's. */
const STEADY_SALES = 6;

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

/** Running counts of zeros and of sales. They are kept from call to call, as allocating costs more than counting. */
let zerosBefore = /* @__PURE__ */ new Int32Array(0);
let salesBefore = zerosBefore;

/** Counts over the places of the cycle that have a 1 in `counted`. */
function count(values: Float64Array, counted: readonly number[]): void {
  if (zerosBefore.length <= values.length) {
    zerosBefore = new Int32Array(2 * values.length + 1);
    salesBefore = zerosBefore.slice();
  }
  for (let t = 0, place = 0, zeros = 0, sales = 0; t < values.length; t++) {
    zerosBefore[t + 1] = zeros += +(values[t] === 0) & counted[place];
    salesBefore[t + 1] = sales += +(values[t] > 0) & counted[place];
    if (++place === counted.length) place = 0;
  }
}

/** Whether sales are steady, and would hardly give so many zeros. */
function isBeyondChance(run: number, zeros: number, sales: number, chance: number): boolean {
  return sales > zeros && chanceOf(run, zeros, sales) < chance;
}

function blank(values: Float64Array, from: number, to: number, step: number): void {
  for (let t = from; t < Math.min(to, values.length); t += step) values[t] = Number.NaN;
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

/** The runs of three zeros or more, and any at the end. Needs `count` of every place. */
function runsOf(values: Float64Array): Run[] {
  const runs: Run[] = [];
  const { length } = values;
  for (let from = 0; from < length; from++) {
    if (salesBefore[Math.min(from + 3, length)] > salesBefore[from] || values[from] !== 0) continue;
    let to = from + 1;
    while (to < length && !(values[to] > 0)) to++;
    const zeros = zerosBefore[to] - zerosBefore[from];
    if (zeros >= 3 || to === length) runs.push({ from, to, zeros });
    from = to;
  }
  return runs;
}

/** Blanks the runs that steady sales surround, and lists their zeros. A run at the end may be for good. */
function blankClosures(values: Float64Array, runs: readonly Run[], shortest: number, closures: number[]): void {
  for (const { from, to } of runs) {
    const run = zerosBefore[to] - zerosBefore[from];
    if (run < shortest || to === values.length) continue;
    const [start, end] = [Math.max(0, from - AROUND), Math.min(to + AROUND, values.length)];
    const [zeros, sales] = [zerosBefore[end] - zerosBefore[start] - run, salesBefore[end] - salesBefore[start]];
    if (sales < STEADY_SALES || !isBeyondChance(run, zeros, sales, VERY_UNLIKELY)) continue;
    for (let t = from; t < to; t++) if (values[t] === 0) closures.push(t);
    blank(values, from, to, 1);
  }
}

/** How many zeros follow the last sale at a place in the cycle; infinite if it has never sold. */
function idleAt(values: Float64Array, place: number, cycle: number): number {
  for (let t = values.length - 1 - ((values.length - 1 - place + cycle) % cycle), zeros = 0; t >= 0; t -= cycle) {
    if (values[t] > 0) return zeros;
    if (values[t] === 0) zeros++;
  }
  return Infinity;
}

/** Whether `run` zeros, of which `counted` are in the running counts, are beyond chance among the periods of a stretch. */
function standsOut(run: number, counted: number, from: number, to: number, chance: number): boolean {
  return isBeyondChance(
    run,
    zerosBefore[to] - zerosBefore[from] - counted,
    salesBefore[to] - salesBefore[from],
    chance,
  );
}

/** Blanks the zeros of the times when one place was closed, and returns whether it still is. Needs `count`. */
function blankClosedPlace(values: Float64Array, place: number, cycle: number, idle: number): boolean {
  const { length } = values;
  const hasSold = idle < Infinity;
  const sellsSeveral = !hasSold && !values.some((value) => value > 0 && value < SEVERAL);
  const chance = hasSold ? VERY_UNLIKELY : sellsSeveral ? UNLIKELY_BESIDE_SEVERAL : UNLIKELY;
  for (let from = place; from < length; from += cycle) {
    if (values[from] !== 0) continue;
    let to = from;
    let run = 0;
    for (; to < length && !(values[to] > 0); to += cycle) run += +(values[to] === 0);
    // One sale is no reopening.
    if (run >= (hasSold ? SHORTEST : 2) && (to >= length || values[to + cycle] > 0)) {
      const start = hasSold ? from : 0;
      const end = Math.min(to, length);
      const counted = idle < SHORTEST ? run : 0;
      // A few weeks have few zeros by luck, so the weeks before them must agree.
      const earlier = Math.max(0, start - EARLIER_CYCLES * cycle);
      if (standsOut(run, counted, start, end, chance) && standsOut(run, counted, earlier, end, chance)) {
        blank(values, from, to, cycle);
        if (to >= length) return true;
      }
    }
    from = to;
  }
  return false;
}

/** Blanks the zeros of places in the cycle that are or were closed, and flags those that still are. Needs `count`, and renews it. */
function blankClosedPlaces(values: Float64Array, closed: boolean[]): void {
  const { length } = values;
  const cycle = closed.length;
  // The rate of zeros is that of the places that are plainly open, so that one closed day is no excuse for another.
  const idle = Float64Array.from(closed, (_, place) => idleAt(values, place, cycle));
  const open = Array.from(idle, (zeros) => Number(zeros < SHORTEST));
  if (open.includes(0)) count(values, open);
  // A slow mover's zeros close nothing, unless its sales have lately become steady.
  const isSlowSince = (t: number): boolean =>
    salesBefore[length] - salesBefore[t] <= zerosBefore[length] - zerosBefore[t];
  if (!isSlowSince(0) || !isSlowSince(Math.max(0, length - EARLIER_CYCLES * cycle)))
    for (let place = 0; place < cycle; place++) closed[place] = blankClosedPlace(values, place, cycle, idle[place]);
  count(values, [1]);
}

/**
 * Blanks the zeros of off-seasons, closures and closed places. The last value is known. `year` is a year's length in
 * periods, where there are dates by day or week.
 */
export function explainZeros(values: Float64Array, cycle: number, year: number | undefined): Zeros {
  const closedPlaces = new Array<boolean>(cycle).fill(false);
  const closures: number[] = [];
  if (!values.includes(0)) return { closedPlaces, closures, offSeasons: [], idle: 0, hasStopped: false };
  const { length } = values;
  count(values, [1]);
  const runs = runsOf(values);
  const offSeasons = year ? offSeasonsOf(runs, zerosBefore[length], salesBefore[length], length, year) : [];
  for (const { from, to } of offSeasons) blank(values, from, to, 1);
  if (offSeasons.length > 0) count(values, [1]);
  blankClosures(values, runs, Math.max(3, cycle), closures);
  if (closures.length > 0) count(values, [1]);
  if (cycle > 1) {
    blankClosedPlaces(values, closedPlaces);
    // A run shorter than the cycle may be a part of it, like a weekend, until there are enough cycles to show that.
    if (length > 4 * cycle) blankClosures(values, runs, 3, closures);
  }
  const last = runs.at(-1);
  const from = last?.to === length ? last.from : length;
  const idle = zerosBefore[length] - zerosBefore[from];
  // A slow mover needs a longer look back to show its rate.
  const start = Math.max(0, from - Math.max(2 * AROUND, 2 * idle));
  const [zeros, sales] = [zerosBefore[from] - zerosBefore[start], salesBefore[from] - salesBefore[start]];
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
