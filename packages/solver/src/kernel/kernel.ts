import type { Backend } from "../spec/problem.js";

export { ENTRY, ITEM_BLOCK, Law, PIECE, RESULTS, Rule, STATE, STREAM_BUFFER, TABLE_BLOCK } from "@skpmc/core-as/layout";

/**
 * Items as bare columns, which may be the caller's own arrays and are only to be read. A column that is one value for
 * all has length 1 and the mask 0; any other has the mask −1. So row i is always at `i & mask`.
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
 * The hot loops, in Wasm or in TypeScript. Both give the same bits.
 *
 * Working arrays live in one heap of doubles, used as a stack, and are passed by position. Nothing is allocated
 * for the garbage collector, and a call made from inside a callback stacks above its caller's arrays.
 */
export interface Kernel {
  readonly backend: Backend;
  /** Replaced when it grows, so read it again after `allocate` and after any call that may allocate. */
  readonly heap: Float64Array;
  /** The next free position. Setting it back releases what was allocated since. */
  top: number;
  /** Reserves doubles, not cleared, and returns their position. */
  allocate(count: number): number;

  /**
   * Takes each row from `start` to `end` at its max if its cost over weight is below `low`, and else at its min.
   * Results: that plan's load, its cost, and 1 if a value may be out of range. Blocks come in order, from row 0.
   *
   * Rows that have load to add and a ratio from `low` to `high` become entries at `band`; returns how many. Their
   * quantities are set to their max, so that whichever way one is decided, its row need not be fetched again.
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
   * Merges `count` states, ascending in load, with their copies that take a bundle: `steps` more of the 2 × `count`.
   * They are read from `count` states past `states`, and those kept are written from `states` on; returns how many.
   * A state is dropped if another beats it, or by its bound: its third double plus the curve at its load. `rules` is
   * laid out by `Rule`, and the curve's last piece ends at infinity.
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

  /** The same from an alias table, whose cell i holds i + a share, the value for that share, and the other value. */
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
