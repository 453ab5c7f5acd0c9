// The time of year, which is learnt on a history's sums by week.
import { List, SLOT } from "../../kernel/forecast-loops.js";
import { periodsInYear, type Timeline } from "../dates.js";
import type { Columns } from "./columns.js";
import type { History } from "./history.js";
import { weekOf } from "./weeks.js";

/** In years: the least that can tell the time of year from growth. */
const SHORTEST = 1.09;
/** The prior share of a path that comes again; and of what is left of it when the catalogue's is taken out. */
const REPEATS = 0.75;
const REPEATS_BESIDE_CATALOGUE = 0.3;

/** By week, from that of period 0. */
export interface Year {
  readonly factors: Float64Array;
  /** The variance of the logarithm of each factor over that of the history's end. */
  readonly doubts: Float64Array;
  /** Whether the level jumps from one week to the next. */
  readonly hasEdge: boolean;
}

/** The kernel's lists by week, in the scratch space. `known` weeks are the history's, and `count` has those ahead too. */
function weeksOf(columns: Columns): { lists: Float64Array; known: number; count: number } {
  const { weeks, demand, exposure } = columns;
  const known = (weeks[demand.length - 1] + 1) | 0;
  const count = (weeks[weeks.length - 1] + 1) | 0;
  const sums = columns.sumBySlot(exposure, weeks, known);
  const lists = columns.scratch.subarray(sums.length);
  for (let week = 0; week < known; week++) {
    lists[List.Demand * count + week] = sums[SLOT * week];
    lists[List.Exposure * count + week] = sums[SLOT * week + 1];
  }
  return { lists, known, count };
}

function copyOf(lists: Float64Array, list: List, count: number): Float64Array {
  return lists.slice(list * count, (list + 1) * count);
}

/** What the other years foretell of each week, if the history is long enough. */
export function learnYear(history: History, { every }: Timeline, hasCatalogue: boolean): Year | undefined {
  const { columns, unit } = history;
  if (columns.demand.length < SHORTEST * history.year) return undefined;
  const { lists, known, count } = weeksOf(columns);
  const year = every === "day" ? 48 : periodsInYear("week");
  const edges = columns.kernel.learnYear(
    lists,
    known,
    count,
    year,
    unit,
    hasCatalogue ? REPEATS_BESIDE_CATALOGUE : REPEATS,
  );
  return { factors: copyOf(lists, List.Factors, count), doubts: copyOf(lists, List.Doubts, count), hasEdge: edges > 0 };
}

/** The factors of the catalogue's curve, which starts in `firstWeek`, as far as this product follows it. */
export function followYear(
  { columns }: History,
  timeline: Timeline,
  shared: Float64Array,
  firstWeek: number,
): Float64Array {
  const { lists, known, count } = weeksOf(columns);
  const offset = weekOf(timeline, 0) - firstWeek;
  for (let week = 0; week < count; week++) lists[List.Path * count + week] = shared[Math.max(0, offset + week)];
  columns.kernel.followYear(lists, known, count);
  return copyOf(lists, List.Factors, count);
}
