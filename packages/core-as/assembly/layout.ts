// The constants that both backends and their callers must agree on. This file is AssemblyScript and TypeScript at once.

/** Doubles at the start of the heap in which a kernel leaves further results. */
export const RESULTS = 8;
/** The most items that one `scanItems` takes; they and their quantities stay in cache. */
export const ITEM_BLOCK = 4096;
/** The stride of a block's columns: cost, weight, min, max, quantity and scratch. The padding keeps them from aliasing in cache. */
export const ITEM_COLUMN = ITEM_BLOCK + 40;
/**
 * Doubles in an entry: an item's rounded cost over weight (its key), the load between its bounds, its row, and that
 * load's cost.
 */
export const ENTRY = 4;
/** Values between two rows of `prefixSums`. */
export const TABLE_BLOCK = 64;
/** Uniforms that a random stream makes at a time. */
export const STREAM_BUFFER = 256;
/** Sums restart this often, which keeps their rounding far inside the 1e-12 at which loads count as equal. */
export const SUM_RUN = 1024;
/** A weight this far below the peak changes no figure, and the ones after it would be subnormal and slow. */
export const NEGLIGIBLE = 1e-250;
/**
 * Doubles in a state of the knapsack search, or in a bundle: its load, its cost, its cost for bounding, and the trace
 * of its bundles.
 */
export const STATE = 4;
/**
 * Doubles in a piece of a curve: the load at which it ends, then a load on its line, the height there, and minus the
 * slope.
 */
export const PIECE = 4;

/** Offsets in the parameter block of `mergeStates`. The first four doubles are the bundle. */
export enum Rule {
  /**
   * A state dominates a heavier one if it is still cheaper after paying `Underage` for each unit of load between them.
   * `Overage` does the same against a lighter one.
   */
  Underage = 4,
  Overage,
  /** Loads this close differ by rounding alone. */
  SameLoad,
  /** Dominance must also hold in the bounding cost, within this much. Infinity turns that test off. */
  Leeway,
  /** A state whose bound is not below this is dropped. */
  Cutoff,
  /** The least bound of a state that was kept, and of one that was dropped by the cutoff. The merge lowers both. */
  LeastBound,
  LeastDropped,
  /** Cursors, so that a merge can resume: the states read without the bundle, those read with it, and those written. */
  Plain,
  Moved,
  Kept,
  Size,
}

/** What `Kernel.draw` samples, with the meaning of its parameters. */
export enum Law {
  /** min, max */
  Uniform,
  /** min, mode, max */
  Triangular,
  /** mean */
  Exponential,
  /** mean, sd */
  Normal,
  /** mean, sdlog */
  Lognormal,
  /** shape, rate */
  Gamma,
  /** mean */
  Poisson,
  /** shape, rate */
  PoissonGamma,
  /** trials, prob; the rarer outcome must have a mean of 10 or more */
  Binomial,
}

/** Keeps a forecast's ratios of sums defined where there is next to nothing to sum. Its values are scaled to about 1. */
export const TINY: number = 1e-9;
/** A forecast's filters of the level. The first `STEADY` are steady, and the other two follow a slope. */
export const FILTERS = 6;
export const STEADY = 4;
/** Doubles that the filters hold before each period: their levels, then the two slopes. */
export const BELIEF = 8;
/** Doubles in the sums of a slot: demand, expected, demand², expected², demand × expected, and the known periods. */
export const SLOT = 6;
/** The least factor of an open place in the cycle. */
export const LEAST_PLACE: number = 1e-3;
/** Added to each period of a filter's sums, which would otherwise fade into subnormal numbers, and those are slow. */
export const TRACE: number = 1e-100;
/** Added to the squared ages in a slope's regression, so that the first few periods show none. */
export const RIDGE: number = 10;
/** A slope changes a level by no more than this factor. */
export const STEEPEST: number = 3;
