import * as portable from "@skpmc/core-as/portable/forecast";

export { BELIEF, FILTERS, SLOT, STEADY, STEEPEST, TINY } from "@skpmc/core-as/layout";
export { FOLLOWS, scoringStep, varianceShape, YEAR_KEEP } from "@skpmc/core-as/portable/effects";
export { List } from "@skpmc/core-as/portable/year";
export {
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
} from "@skpmc/core-as/portable/zeros";
export { portable };

/** The loops that have one source for both backends. Their lists are views of the heap. */
type PortableLoops = typeof portable;

/**
 * A forecast's passes over a history. A column has a double for each period, and a spare one after its `count`, which
 * a loop may overwrite. An unknown period has a demand and an exposure of 0. A `keep` is the share of a discounted sum
 * that is left after a period. "Shape" is mean^1.5, by which the variance grows.
 */
export interface ForecastLoops extends PortableLoops {
  /**
   * Sets `expected` to each period's exposure times the level around it: the other periods' discounted demand over
   * their discounted exposure, with `prior` added to both. Needs 4 × (`count` + 1) doubles at `scratch`.
   */
  baseline(
    demand: number,
    exposure: number,
    count: number,
    keep: number,
    prior: number,
    expected: number,
    scratch: number,
  ): void;

  /** Adds each period to the `SLOT` sums of its slot. */
  sumBySlot(demand: number, expected: number, slots: number, count: number, sums: number): void;

  /** Multiplies each period by the factor of its slot. */
  scaleBySlot(column: number, slots: number, count: number, factors: number): void;

  multiply(a: number, b: number, count: number, product: number): void;

  /**
   * For each period up to a cycle after the last, the demand over `expected` at its place in the other cycles, shrunk
   * with `weight` to that place's prior. It is the mean of two such ratios, which keep `short` and `long` from cycle to
   * cycle. It is at least half the long ratio with the period itself included, or one large sale would count twice: in
   * the level, and in the factor ahead. Needs 4 × (`count` + `cycle`) doubles at `scratch`.
   */
  cycleFactors(
    demand: number,
    expected: number,
    count: number,
    cycle: number,
    priors: number,
    weight: number,
    short: number,
    long: number,
    factors: number,
    scratch: number,
  ): void;

  /** The squared errors over the shapes of `expected`, each error counting as no more than `cap` times its shape. */
  residualNoise(demand: number, expected: number, count: number, cap: number): number;

  /**
   * Sets `demand` to the sales, kept within `far` standard deviations, or `unit`s if that is more, of `expected`. The
   * upper end has room for a skewed tail, and is at least `lump`. Lists the periods that moved, and returns how many.
   */
  drawIn(
    sales: number,
    expected: number,
    count: number,
    noise: number,
    far: number,
    unit: number,
    lump: number,
    demand: number,
    outliers: number,
  ): number;

  /**
   * Writes a `BELIEF` for before each period and after the last. A steady filter's level is its discounted demand over
   * its discounted exposure, and a sloped one is a discounted regression on time. A slope counts as far as the squares
   * that it explains exceed `chance` × √level and `least`. `keeps` is followed by the weight below which each
   * filter forgets no more.
   */
  filterLevels(
    demand: number,
    exposure: number,
    count: number,
    keeps: number,
    chance: number,
    least: number,
    beliefs: number,
  ): void;

  /**
   * For each origin whose span of `periods`, `skip` later, ends within `count`: the span's demand, its exposure and the
   * sum of its exposures' shapes, as three columns `stride` apart. Needs three more such columns at `scratch`.
   */
  spanTotals(
    demand: number,
    exposure: number,
    count: number,
    skip: number,
    periods: number,
    totals: number,
    stride: number,
    scratch: number,
  ): void;

  /**
   * The `FILTERS` × `FILTERS` sums of products of the filters' errors on those spans, discounted, over their shapes.
   * Slopes are followed for `ahead` periods. Returns the discounted count of the spans.
   */
  errorProducts(
    beliefs: number,
    totals: number,
    stride: number,
    count: number,
    ahead: number,
    keep: number,
    products: number,
  ): number;

  /**
   * Replaces the three columns of totals by the blend's errors, its means, and their variances over the noise, and adds
   * a fourth of weights. At origin t the level has `floor` / t added, and the variance a factor of `persistence` +
   * `periods` / t. `blend` holds the filters' weights, then the latest weights of two memories, then their keeps.
   * Results: the sums of the weights, of their squares, of the weighted variances and of the weighted squared errors.
   */
  blendErrors(
    beliefs: number,
    totals: number,
    stride: number,
    count: number,
    blend: number,
    ahead: number,
    floor: number,
    persistence: number,
    periods: number,
  ): void;

  /**
   * After `blendErrors`: writes the weighted squared errors as a fifth column, and returns their sum. Each error is
   * capped at `far` standard deviations and a skewed tail, and upwards at no less than `lump`.
   */
  cappedErrors(
    totals: number,
    stride: number,
    count: number,
    noise: number,
    far: number,
    floor: number,
    lump: number,
  ): number;
}
