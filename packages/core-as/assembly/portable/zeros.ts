// Zeros that are not demand. Each rule asks how likely they would be by chance, at the rate of zeros around them.
// The values have NaN for a missing period, and a rule blanks a zero by making it NaN. `counts` holds, for before each
// period and after the last, the running counts of zeros and of sales.
import { type Doubles, exp, type Int, log } from "./host";

/** Of chance, below which zeros are taken for a closure; and the same for a rule that is tried in many places. */
export const UNLIKELY: number = 0.002;
export const VERY_UNLIKELY: number = 1e-4;
/** Where every sale is of several, the amounts are evidence too, and two years of months can show a season. */
export const SEVERAL: number = 5;
export const UNLIKELY_BESIDE_SEVERAL: number = 0.01;
/** Periods on each side of a run that show the usual rate of zeros. */
export const AROUND = 28;
/** Fewer sales than this beside a long run of zeros are a slow mover's. */
export const STEADY_SALES: number = 6;
/** Of the zeros that close a place which has sold: holidays can fall on one weekday three times running. */
const SHORTEST: number = 4;
const EARLIER_CYCLES = 13;

/** The chance of a run of zeros, with Jeffreys's prior on their rate. */
export function chanceOf(run: number, zeros: number, sales: number): number {
  return exp(run * log((zeros + 0.5) / (zeros + sales + 1)));
}

/** Whether sales are steady, and would hardly give so many zeros. */
export function isBeyondChance(run: number, zeros: number, sales: number, chance: number): boolean {
  return sales > zeros && chanceOf(run, zeros, sales) < chance;
}

export function zerosIn(counts: Doubles, from: Int, to: Int): number {
  return counts[2 * to] - counts[2 * (from > 0 ? from : 0)];
}

export function salesIn(counts: Doubles, from: Int, to: Int): number {
  return counts[2 * to + 1] - counts[2 * (from > 0 ? from : 0) + 1];
}

/** With a `cycle` above 0, it counts only the places that are not `idle` for long. */
function count(values: Doubles, length: Int, cycle: Int, idle: Doubles, counts: Doubles): void {
  counts[0] = 0;
  counts[1] = 0;
  for (let t = 0, place = 0, zeros = 0, sales = 0; t < length; t++) {
    if (cycle === 0 || idle[place] < SHORTEST) {
      zeros += values[t] === 0 ? 1 : 0;
      sales += values[t] > 0 ? 1 : 0;
    }
    counts[2 * t + 2] = zeros;
    counts[2 * t + 3] = sales;
    if (++place === cycle) place = 0;
  }
}

/**
 * Sets `counts`, and lists the runs of three zeros or more, and any at the end: the first period, the next sale's or the
 * history's end, and the zeros. Returns how many runs there are.
 */
export function findZeroRuns(values: Doubles, length: Int, counts: Doubles, runs: Doubles): Int {
  count(values, length, 0, counts, counts);
  let found = 0;
  for (let from = 0; from < length; from++) {
    if (salesIn(counts, from, from + 3 < length ? from + 3 : length) > 0 || values[from] !== 0) continue;
    let to = from + 1;
    while (to < length && !(values[to] > 0)) to++;
    if (zerosIn(counts, from, to) >= 3 || to === length) {
      runs[3 * found] = from;
      runs[3 * found + 1] = to;
      runs[3 * found + 2] = zerosIn(counts, from, to);
      found++;
    }
    from = to;
  }
  return found;
}

/** Blanks the runs that steady sales surround, and lists their zeros. A run at the end may be for good. */
function blankRuns(
  values: Doubles,
  length: Int,
  counts: Doubles,
  runs: Doubles,
  runCount: Int,
  shortest: number,
  closures: Doubles,
): Int {
  let found = 0;
  for (let i = 0; i < runCount; i++) {
    const from = runs[3 * i] as Int;
    const to = runs[3 * i + 1] as Int;
    const run = zerosIn(counts, from, to);
    if (run < shortest || to === length) continue;
    const end = to + AROUND < length ? to + AROUND : length;
    const sales = salesIn(counts, from - AROUND, end);
    const zeros = zerosIn(counts, from - AROUND, end) - run;
    if (sales < STEADY_SALES || !isBeyondChance(run, zeros, sales, VERY_UNLIKELY)) continue;
    for (let t = from; t < to; t++) {
      if (values[t] === 0) closures[found++] = t;
      values[t] = NaN;
    }
  }
  return found;
}

/** How many zeros follow the last sale at a place in the cycle; infinite if it has never sold. */
function idleAt(values: Doubles, length: Int, place: Int, cycle: Int): number {
  for (let t = length - 1 - ((length - 1 - place + cycle) % cycle), zeros = 0; t >= 0; t -= cycle) {
    if (values[t] > 0) return zeros;
    if (values[t] === 0) zeros++;
  }
  return Infinity;
}

function sellsSeveral(values: Doubles, length: Int): boolean {
  for (let t = 0; t < length; t++) if (values[t] > 0 && values[t] < SEVERAL) return false;
  return true;
}

/** Blanks the zeros of the times when one place was closed, and returns whether it still is. */
function blankPlace(values: Doubles, length: Int, counts: Doubles, place: Int, cycle: Int, idle: number): boolean {
  const hasSold = idle < Infinity;
  const chance = hasSold ? VERY_UNLIKELY : sellsSeveral(values, length) ? UNLIKELY_BESIDE_SEVERAL : UNLIKELY;
  for (let from = place; from < length; from += cycle) {
    if (values[from] !== 0) continue;
    let to = from;
    let run: number = 0;
    for (; to < length && !(values[to] > 0); to += cycle) if (values[to] === 0) run++;
    // One sale is no reopening.
    if (run >= (hasSold ? SHORTEST : 2) && (to >= length || (to + cycle < length && values[to + cycle] > 0))) {
      const start = hasSold ? from : 0;
      const end = to < length ? to : length;
      const counted = idle < SHORTEST ? run : 0;
      // A few weeks have few zeros by luck, so the weeks before them must agree.
      const earlier = start - EARLIER_CYCLES * cycle;
      if (
        isBeyondChance(run, zerosIn(counts, start, end) - counted, salesIn(counts, start, end), chance) &&
        isBeyondChance(run, zerosIn(counts, earlier, end) - counted, salesIn(counts, earlier, end), chance)
      ) {
        for (let t = from; t < end; t += cycle) values[t] = NaN;
        if (to >= length) return true;
      }
    }
    from = to;
  }
  return false;
}

/** Blanks the zeros of places in the cycle that are or were closed, and writes 1 for those that still are, else 0. */
function blankPlaces(values: Doubles, length: Int, counts: Doubles, cycle: Int, closed: Doubles): void {
  const idle = closed;
  let mostIdle: number = 0;
  for (let place = 0; place < cycle; place++) {
    idle[place] = idleAt(values, length, place, cycle);
    mostIdle = Math.max(mostIdle, idle[place]);
  }
  // The rate of zeros is that of the places that are plainly open, so that one closed day is no excuse for another.
  if (mostIdle >= SHORTEST) count(values, length, cycle, idle, counts);
  // A slow mover's zeros close nothing, unless its sales have lately become steady.
  const lately = length - EARLIER_CYCLES * cycle;
  const isSteady =
    salesIn(counts, 0, length) > zerosIn(counts, 0, length) ||
    salesIn(counts, lately, length) > zerosIn(counts, lately, length);
  for (let place = 0; place < cycle; place++)
    closed[place] = isSteady && blankPlace(values, length, counts, place, cycle, idle[place]) ? 1 : 0;
}

/**
 * After `findZeroRuns`: blanks closures and closed places, and renews `counts`. Lists the closures' periods, and returns
 * how many there are. `closed` is written only where the cycle is longer than 1.
 */
export function blankClosures(
  values: Doubles,
  length: Int,
  cycle: Int,
  counts: Doubles,
  runs: Doubles,
  runCount: Int,
  closed: Doubles,
  closures: Doubles,
): Int {
  const found = blankRuns(values, length, counts, runs, runCount, cycle > 3 ? cycle : 3, closures);
  if (found > 0) count(values, length, 0, counts, counts);
  if (cycle === 1) return found;
  blankPlaces(values, length, counts, cycle, closed);
  count(values, length, 0, counts, counts);
  // A run shorter than the cycle may be a part of it, like a weekend, until there are enough cycles to show that.
  if (length <= 4 * cycle) return found;
  return found + blankRuns(values, length, counts, runs, runCount, 3, closures.subarray(found));
}
