// The load of a plan whose weights are random, and the plan's figures.
import { type Distribution, largestValue, type Point } from "../distributions/distribution.js";
import type { ClosedFamily } from "../distributions/sums/closed-sums.js";
import { Comparison } from "../distributions/sums/comparison.js";
import { Convolution, type Summand } from "../distributions/sums/convolution.js";
import { Sum } from "../math/sum.js";
import { highestEqual, lowestEqual } from "../math/tolerance.js";
import type { Figures } from "../spec/results.js";
import type { CheckedProblem } from "./check-problem.js";
import { figuresOf } from "./figures.js";
import { brokenLimits, type LimitName, limitsBrokenAt, measuresOf } from "./limits.js";
import { planOf } from "./plan.js";
import type { Prepared } from "./prepare.js";
import { readWeights, type Weights } from "./random-weights.js";

/** A problem with random weights. Its `items` have the means. */
export interface RandomModel extends CheckedProblem, Weights, Pick<Prepared, "kernel"> {
  readonly capacity: Distribution;
  readonly comparison: Comparison;
}

export function randomModelOf({ checked, kernel, source, notes }: Prepared): RandomModel {
  const weights = readWeights(checked, kernel, source, notes);
  const capacity = source as Distribution;
  return { ...checked, ...weights, kernel, capacity, comparison: new Comparison(capacity) };
}

/**
 * A random load: a deterministic part plus independent draws. Weights of one closed family are merged into a single
 * draw.
 */
export interface RandomLoad {
  readonly certain: number;
  readonly summands: Summand[];
  readonly variance: number;
  /** Whether it has at most one draw, and that of a closed family. */
  readonly isClosed: boolean;
}

/** Only whole units draw a weight. A part of one, or a negative quantity, counts at the mean. */
export function loadOf(
  { items, variances, laws, families, onHand }: RandomModel,
  quantities: Float64Array,
): RandomLoad {
  const [certain, variance] = [new Sum(onHand), new Sum()];
  const closed = new Map<ClosedFamily, [mean: Sum, variance: Sum]>();
  const open = new Map<Distribution, number>();
  for (let row = 0; row < items.count; row++) {
    const [law, family] = [laws[row], families[row]];
    const units = law ? Math.max(0, Math.floor(quantities[row])) : 0;
    certain.add((quantities[row] - units) * items.weight[row]);
    if (!law || units === 0) continue;
    variance.add(units * variances[row]);
    if (!family) open.set(law, units + (open.get(law) ?? 0));
    else {
      const sums = closed.get(family) ?? [new Sum(), new Sum()];
      sums[0].add(units * items.weight[row]);
      sums[1].add(units * variances[row]);
      closed.set(family, sums);
    }
  }
  const members = Array.from(closed, ([family, sums]): Summand => [family.member(sums[0].value, sums[1].value), 1]);
  const isClosed = open.size === 0 && closed.size <= 1;
  return { certain: certain.value, summands: [...members, ...open], variance: variance.value, isClosed };
}

/** The almost-sure limits that even one unit of an item breaks, because its weight is unbounded on their side. */
export function almostSureLimitsBrokenBy({ laws, limits = {} }: RandomModel, row: number): LimitName[] {
  const broken: LimitName[] = limits.overageRisk === 0 && laws[row]?.quantile(1, 0) === Infinity ? ["overageRisk"] : [];
  for (const limit of ["serviceLevel", "fillRate"] as const)
    if (limits[limit] === 1 && laws[row]?.quantile(0, 1) === -Infinity) broken.push(limit);
  return broken;
}

/** Whether a limit must hold with probability 1: an overageRisk of 0, or a serviceLevel or fillRate of 1. */
export function hasAlmostSureLimit({ limits }: RandomModel): boolean {
  return limits?.overageRisk === 0 || limits?.serviceLevel === 1 || limits?.fillRate === 1;
}

/** The largest weight that a unit can have, or the smallest. */
export function extremeWeight({ laws, items }: RandomModel, row: number, isLargest: boolean): number {
  return laws[row]?.quantile(+isLargest, +!isLargest) ?? items.weight[row];
}

/** By how much a plan's worst-case load violates an almost-sure limit; 0 or less if it does not. */
export function almostSureViolation(model: RandomModel, quantities: Float64Array, limit: LimitName): number {
  const { limits = {}, capacity, items } = model;
  const isCeiling = limit === "overageRisk";
  if (limits[limit] !== (isCeiling ? 0 : 1)) return 0;
  const worst = new Sum(model.onHand);
  for (let row = 0; row < items.count; row++) {
    const units = Math.max(0, Math.floor(quantities[row]));
    const extreme = units > 0 ? extremeWeight(model, row, isCeiling) : 0;
    if (!Number.isFinite(extreme)) return Infinity;
    worst.add(units * extreme + (quantities[row] - units) * items.weight[row]);
  }
  return isCeiling
    ? lowestEqual(worst.value) - capacity.quantile(0, 1)
    : largestValue(capacity) - highestEqual(worst.value);
}

export const CHANCE_LIMITS = ["overageRisk", "serviceLevel", "fillRate"] as const;

/** The limits that a plan with these figures breaks. */
export function limitsBrokenBy(model: RandomModel, quantities: Float64Array, figures: Figures): LimitName[] {
  const { limits = {}, capacity } = model;
  if (!figures.loadSd) return limitsBrokenAt({ limits, capacity }, figures.load);
  const brokenAlmostSure = CHANCE_LIMITS.filter((limit) => almostSureViolation(model, quantities, limit) > 0);
  return [...new Set([...brokenLimits(limits, measuresOf(figures)), ...brokenAlmostSure])];
}

const [FIRST_SIZE, LARGEST_SIZE] = [256, 8192];
/** Finer lattices are not tried after this many multiplications. */
const MOST_WORK = 2e9;

/** Doubles the lattice's size until the figures change by much less than their documented accuracy. */
function convolvedPoint(
  model: RandomModel,
  { certain, summands }: RandomLoad,
  itemCost: number,
  notes: string[],
): Point {
  const units = summands.map(([, count]) => count);
  const [g, h] = [model.underageCost, Math.abs(model.overageCost)];
  let last: Point | undefined;
  for (let size = summands.length > 30 ? FIRST_SIZE : 2 * FIRST_SIZE; ; size *= 2) {
    const convolution = new Convolution(summands, certain, model.capacity, size);
    const here = convolution.at(units);
    if (last) {
      const chances = Math.abs(here.below - last.below) + Math.abs(here.above - last.above) + here.chanceError / 10;
      const costs = g * Math.abs(here.shortfall - last.shortfall) + h * Math.abs(here.excess - last.excess);
      if (chances <= 1e-3 && costs <= 1e-4 * (Math.abs(itemCost) + g * here.shortfall + h * here.excess)) return here;
      if (size === LARGEST_SIZE || convolution.products > MOST_WORK) {
        notes.push("The weights are too uneven for the numerical convolution to settle; check the plan with simulate.");
        return here;
      }
    }
    last = here;
  }
}

/** The one place where a plan with random weights is priced. */
export function randomFiguresOf(model: RandomModel, quantities: Float64Array, notes: string[]): Figures {
  const plan = planOf(model.items, model.onHand, quantities);
  const load = loadOf(model, quantities);
  const { certain, summands, isClosed } = load;
  if (quantities.some((quantity, row) => model.laws[row] && !(Number.isInteger(quantity) && quantity >= 0)))
    notes.push("Only whole units draw a weight; a part of one, or a negative quantity, counts at the mean weight.");
  let here: Point;
  if (summands.length === 0) here = model.capacity.at(plan.load);
  else if (isClosed) here = model.comparison.at(summands[0][0], certain);
  else here = convolvedPoint(model, load, plan.itemCost, notes);
  return { ...figuresOf(model, plan, here), loadSd: Math.sqrt(load.variance) };
}
