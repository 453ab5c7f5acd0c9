import type { Backend } from "../spec/problem.js";
import type { ForecastLoops } from "./forecast-loops.js";

export { ENTRY, ITEM_BLOCK, Law, PIECE, RESULTS, Rule, STATE, STREAM_BUFFER, TABLE_BLOCK } from "@skpmc/core-as/layout";

/**
 * Items as columns. They may be the caller's own arrays, so do not modify them. A column with one value for all rows
 * has length 1 and mask 0, and any other has mask −1, so row i is always at `i & mask`.
 */
export interface Columns {
  readonly count: number;
  readonly cost: Float64Array;
  readonly weight: Float64Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly weightMask: number;
  readonly minMask: number;
  readonly maxMask: number;
}

export const Survey = { OutOfRange: 0, Unsorted: 1, Ascending: 2 } as const;

/** The heap cannot grow as far as the work needs. */
export class OutOfMemory extends Error {}

/**
 * The hot loops, in Wasm or in TypeScript (the "twin"). Both give the same bits.
 *
 * Working arrays live in one heap of doubles, used as a stack, and are passed by position. Nothing is allocated for the
 * garbage collector, and a call from inside a callback stacks above its caller's arrays. The "results" of a loop are
 * extra outputs, which it leaves in `heap[0]`, `heap[1]` and so on.
 */
export interface Kernel extends ForecastLoops {
  readonly backend: Backend;
  /** Replaced when it grows, so read it again after `allocate` and after any call that may allocate. */
  readonly heap: Float64Array;
  /** The next free position. Setting it back releases what was allocated since. */
  top: number;
  /** Reserves doubles, not cleared, and returns their position. */
  allocate(count: number): number;

  /**
   * Sets each row from `start` to `end` to its max if its cost over weight is below `low`, and otherwise to its min.
   * Results: that plan's load, its cost, and 1 if some value may be invalid. Call it on blocks in order, from row 0.
   *
   * Rows that can add load and have a ratio from `low` to `high` are written as entries at `band`, and their number is
   * returned. Their quantities are set to the max, so that those which are taken need no second visit.
   */
  scanItems(
    items: Columns,
    start: number,
    end: number,
    low: number,
    high: number,
    quantities: Float64Array,
    band: number,
  ): number;

  /**
   * Moves the entries that come before entry `end − 1`, by key and then by row, in front of it, and returns its new
   * index. Result: the load from `start` up to it.
   */
  partitionEntries(entries: number, start: number, end: number): number;

  /** Moves the values below `threshold` to the front, each with its mass. Returns where the others start. */
  partitionTable(values: number, masses: number, start: number, end: number, threshold: number): number;

  /** Results: Σ mass, and Σ mass × (value − origin). */
  weigh(values: number, masses: number, start: number, end: number, origin: number): void;

  /** Whether all values lie from `low` to `high`, and if so whether they ascend: one of `Survey`. */
  survey(values: number, count: number, low: number, high: number): number;

  /**
   * The negative binomial's weights for the counts below `count`, relative to that of `peak`; `decay` is
   * 1/(rate + 1). Needs a spare double at each end. Results: the start and the end of those that are not negligible.
   */
  poissonGammaWeights(masses: number, count: number, shape: number, decay: number, peak: number): void;

  /**
   * For ascending values, four sums at the first value v of each block: the mass before it, Σ mass × (v − value)
   * before it, the mass from it on, and Σ mass × (value − v) from it on. A last row stands after the last value.
   */
  prefixSums(values: number, masses: number, count: number, sums: number): void;

  /**
   * One step of the knapsack dynamic programme: merges `count` states, ascending in load, with their copies that take a
   * bundle. Each call handles `steps` more of the 2 × `count` inputs. It reads them from `count` states past `states`,
   * writes the survivors from `states` on, and returns their number. A state is dropped if it is dominated, or if its
   * bound (its third double plus the curve at its load) reaches the cutoff. `rules` is laid out by `Rule`, and the
   * curve's last piece must end at infinity.
   */
  mergeStates(states: number, count: number, rules: number, curve: number, steps: number): number;

  /** The index of the first state whose cost plus the curve at its load is least. Result: that sum. */
  cheapestState(states: number, count: number, curve: number): number;

  /**
   * Writes the convolution of two lists of finite numbers, 0 or more, at `out`. The second list needs 7 zeros at each
   * end, and `out` 7 spare doubles after its `firstCount + secondCount − 1`.
   */
  convolve(first: number, firstCount: number, second: number, secondCount: number, out: number): void;

  /**
   * One Gauss–Seidel sweep up the stock levels. A review at a level costs `costs` less `gain`, and then the stock falls
   * by d levels with the chance `masses[d]`. A level is worth the lesser of another such review and `ordering`; level 0
   * always orders, and it and all below are worth 0. Writes a pair for each level: the cost of a review there with all
   * that follows, and the expected reviews until an order.
   */
  sweepStock(
    costs: number,
    ordering: number,
    count: number,
    masses: number,
    massCount: number,
    gain: number,
    pairs: number,
  ): void;

  /** Writes `count` draws of a `Law` at `out`, and advances the stream. */
  draw(stream: number, out: number, count: number, law: number, a: number, b: number, c: number): void;

  /**
   * Writes `count` draws from an alias table. Its cell i holds i + a probability, the value with that probability, and
   * the alias.
   */
  drawAlias(stream: number, out: number, count: number, table: number, size: number): void;

  /**
   * Replaces each draw by a plan's total cost at it. `figures` holds the load, the least and the greatest value that
   * equal it, the items' cost, and the underage and overage costs. Results: the costs' sum, how many draws the load
   * covers, the least cost and the greatest.
   */
  realiseCosts(values: number, count: number, figures: number): void;

  /**
   * Counts the values in `size` equal bins that cover `width` from `least`, into zeros at `bins`.
   * Result: Σ ((value − mean) / width)².
   */
  countBins(
    values: number,
    count: number,
    least: number,
    width: number,
    mean: number,
    bins: number,
    size: number,
  ): void;
}
