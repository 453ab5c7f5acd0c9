import { BELIEF, FILTERS, STEADY, STEEPEST, TINY } from "../../kernel/forecast-loops.js";
import type { Kernel } from "../../kernel/kernel.js";
import { clamp } from "../../math/tolerance.js";
import { at, type Columns } from "./columns.js";
import type { History } from "./history.js";

/** The mean age of each filter's memory, in periods. Those from `STEADY` on also follow a slope. */
export const MEMORIES = [2, 6, 18, 70, 15, 50];
/** The filter with the longest memory. */
export const LONGEST = 3;
/** A slope counts once its square is this many times its variance. */
const CHANCE = 3;
/** A slope is followed for about this many periods at most. */
const SLOPE_REACH = 100;
/** The share of its memory that a filter keeps through an off-season. After any other long gap it starts afresh. */
const KEPT_OFF_SEASON = 0.25;

/** How many periods of slope count, `ahead` periods on. */
function damped(ahead: number): number {
  return ahead / (1 + ahead / SLOPE_REACH);
}

/** The filters of a history's level, run from its first known period. */
export class Filters {
  readonly kernel: Kernel;
  readonly columns: Columns;
  /** The first known period, and how many there are from it on. */
  readonly start: number;
  readonly count: number;
  /** In the heap: what the filters believed before each period and after the last, and the free space after that. */
  readonly beliefs: number;
  readonly scratch: number;

  constructor({ columns, unit, zeros }: History, noise: number) {
    const { kernel, demand, exposure, args } = columns;
    let start = 0;
    while (start < demand.length - 1 && exposure[start] === 0) start++;
    this.kernel = kernel;
    this.columns = columns;
    this.start = start;
    this.count = demand.length - start;
    this.beliefs = at(columns.scratch);
    this.scratch = this.beliefs + BELIEF * (this.count + 2);
    for (let i = 0; i < FILTERS; i++) {
      args[i] = 1 - 1 / MEMORIES[i];
      args[FILTERS + i] = zeros.offSeasons.length > 0 ? KEPT_OFF_SEASON * MEMORIES[i] : TINY;
    }
    kernel.filterLevels(
      at(demand) + start,
      at(exposure) + start,
      this.count,
      at(args),
      CHANCE * noise,
      (CHANCE * unit) / 2 + TINY,
      this.beliefs,
    );
  }

  /** What one filter expects of the level `ahead` periods after the first that is not in the history. */
  expected(filter: number, ahead: number): number {
    const now = this.beliefs + BELIEF * this.count + filter;
    const level = this.kernel.heap[now];
    return filter < STEADY
      ? level
      : clamp(level + this.kernel.heap[now + 2] * damped(ahead), level / STEEPEST, level * STEEPEST);
  }

  blend(weights: readonly number[], ahead: number): number {
    let sum = 0;
    for (let filter = 0; filter < FILTERS; filter++) sum += weights[filter] * this.expected(filter, ahead);
    return sum;
  }

  /** Lays out `Kernel.spanTotals` of a column at `scratch`, for the spans of `periods` that start `skip` after their origins. */
  spans(values: Float64Array, skip: number, periods: number): Spans {
    const { kernel, start, count, scratch } = this;
    const stride = count + 2;
    kernel.spanTotals(
      at(values) + start,
      at(this.columns.exposure) + start,
      count,
      skip,
      periods,
      scratch,
      stride,
      scratch + 3 * stride,
    );
    return {
      totals: scratch,
      stride,
      origins: Math.max(0, count - skip - periods + 1),
      skip,
      periods,
      ahead: damped(skip + (periods - 1) / 2),
    };
  }
}

/** The spans of a history that are like the one ahead. */
export interface Spans {
  readonly totals: number;
  readonly stride: number;
  readonly origins: number;
  readonly skip: number;
  readonly periods: number;
  /** The periods of slope from an origin to the middle of its span. */
  readonly ahead: number;
}
