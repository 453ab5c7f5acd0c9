// Seasons with no sales: long runs of zeros that come at the same time of each year.
import { chanceOf, VERY_UNLIKELY, YEAR_KEEP } from "../../kernel/forecast-loops.js";

/** The periods from `from` up to the next sale, or the history's end, at `to`. */
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly zeros: number;
}

/** The share of a year by which a season may start or end early or late. */
const LEEWAY = 1 / 13;

const lengthOf = ({ from, to }: Run): number => to - from;

/** An off-season has a week of zeros or more, and three periods or more. */
export function shortestOffSeason(year: number): number {
  return Math.max(3, Math.floor(year / 52));
}

/** Those of such runs that are too long for chance. */
function longRuns(runs: readonly Run[], zeros: number, sales: number, year: number): Run[] {
  const long = runs.filter((run) => run.zeros >= shortestOffSeason(year));
  const found: Run[] = [];
  // The rate of zeros leaves out the longest runs, a few for each year, so that one off-season is no excuse for another.
  const longest = long.reduce((most, run) => Math.max(most, run.zeros), 0);
  const others = long.reduce((sum, run) => (2 * run.zeros >= longest ? sum - run.zeros : sum), zeros);
  const shortest = Math.log(VERY_UNLIKELY) / Math.log(chanceOf(1, others, sales));
  for (const run of long) {
    if (run.zeros <= shortest) continue;
    const before = found.at(-1);
    // One stray sale does not open a season.
    if (before?.to === run.from - 1)
      found[found.length - 1] = { ...before, to: run.to, zeros: before.zeros + run.zeros };
    else found.push(run);
  }
  return found.filter((run) => lengthOf(run) < year);
}

/** Those of a history's runs that are off-seasons. `zeros` and `sales` count its periods of each kind. */
export function offSeasonsOf(runs: readonly Run[], zeros: number, sales: number, length: number, year: number): Run[] {
  if (length < year) return [];
  const long = longRuns(runs, zeros, sales, year);
  // Zeros before the first sale and after the last may be all of a product's life. Only a run between sales shows more.
  const isInner = ({ from, to }: Run): boolean => from > 0 && to < length;
  const repeats = (earlier: Run, later: Run): boolean => {
    const [from, to] = [earlier.from + year, earlier.to + year];
    if (later.to < length)
      return 2 * (Math.min(to, later.to) - Math.max(from, later.from)) >= Math.min(lengthOf(earlier), lengthOf(later));
    // The run at the end is not over, so it only has to lie within the earlier one.
    const leeway = Math.min(LEEWAY * year, lengthOf(earlier) / 2);
    return later.from >= from - leeway && later.to <= to + leeway;
  };
  const seasons = long.filter(
    (run) =>
      (isInner(run) && lengthOf(run) > year / 2) ||
      long.some(
        (other) => (isInner(run) || isInner(other)) && other !== run && (repeats(run, other) || repeats(other, run)),
      ),
  );
  // A known off-season may have begun too lately to be beyond chance.
  const last = runs.at(-1);
  const hasBegun = (earlier: Run): boolean => length - year > earlier.from && repeats(earlier, last as Run);
  if (last?.to === length && seasons.at(-1)?.to !== length && seasons.some(hasBegun)) seasons.push(last);
  return seasons;
}

/** The share of the last three years in which the season was open at this time of year, the later counting more. */
function openShare(seasons: readonly Run[], length: number, year: number, t: number): number {
  const latest = Math.max(1, Math.ceil((t - length + 1) / year));
  let [open, all] = [0, 0];
  for (let back = latest, weight = 1; back < latest + 3; back++, weight *= YEAR_KEEP) {
    const then = t - Math.round(back * year);
    if (then < 0) break;
    all += weight;
    if (!seasons.some(({ from, to }) => then >= from && then < to)) open += weight;
  }
  return all > 0 ? open / all : 1;
}

/** For each period from `from` up to `to`, after a history of `length`, the chance that the season is open. */
export function chancesOpen(seasons: readonly Run[], length: number, year: number, from: number, to: number): number[] {
  const shareAt = (t: number): number => openShare(seasons, length, year, t);
  const last = seasons[seasons.length - 1];
  const isOpen = last.to < length;
  // Where this year differs from the earlier ones, it is believed up to period `until`.
  let until = length;
  if (isOpen && length - last.to <= LEEWAY * year) {
    // An early start is carried through to theirs.
    while (until < length + LEEWAY * year && shareAt(until) < 1) until++;
  } else if (isOpen) {
    // A late end stays open for as long again as they have all been closed.
    for (let t = length - 2; t >= 0 && shareAt(t) === 0 && shareAt(until) < 1; t--) until++;
  } else if (lengthOf(last) <= LEEWAY * year) {
    while (until < length + LEEWAY * year && shareAt(until) > 0) until++;
    // A short closure that the earlier years have ended by now is no early end of a season.
    if (shareAt(until) > 0) until = length;
  }
  return Array.from({ length: to - from }, (_, i) => (from + i < until ? Number(isOpen) : shareAt(from + i)));
}
