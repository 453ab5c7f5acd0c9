import { InputError } from "../base/input-error.js";
import { rounded } from "../base/text.js";
import { type Distribution, largestValue, type Point } from "../distributions/distribution.js";
import { leastWhere } from "../math/roots.js";
import { highestEqual, lowestEqual, TOLERANCE } from "../math/tolerance.js";
import type { Limits } from "../spec/problem.js";
import type { Figures } from "../spec/results.js";

export type LimitName = keyof Limits;

/** The loads that the limits allow, and the limit that sets each end. Empty when `low` is above `high`. */
export interface Allowed {
  readonly low: number;
  readonly high: number;
  readonly lowLimit: LimitName;
  readonly highLimit: LimitName;
  /**
   * The limits and the capacity that gave the interval. In Monte Carlo that capacity is not the sample being solved.
   */
  readonly basis: Basis | undefined;
}

export interface Basis {
  readonly limits: Limits;
  readonly capacity: Distribution;
}

export const ANY_LOAD: Allowed = {
  low: -Infinity,
  high: Infinity,
  lowLimit: "minLoad",
  highLimit: "maxLoad",
  basis: undefined,
};

/** `quantile` uses up to half of the tolerance on a probability, and a limit may use nearly all the rest. */
const SLACK = 0.45 * TOLERANCE;
/** A load below this could underflow when it is divided by a weight. */
const LEAST_STEP = 1e-200;
/** The rounding error of a fill rate that was written with 15 digits. */
const RATE_ERROR = 1e-15;
const MOST_NEWTON_STEPS = 100;

export function fillRateOf(shortfall: number, mean: number): number {
  if (shortfall === 0) return 1;
  return mean > 0 ? 1 - shortfall / mean : 0;
}

/**
 * Moves a load in `direction` until it meets a limit. On a steep distribution, rounding can leave a quantile on the
 * wrong side.
 */
function movedUntil(isMet: (load: number) => boolean, start: number, direction: 1 | -1): number {
  let load = start;
  let step = Math.max(Math.abs(start) * Number.EPSILON, LEAST_STEP);
  for (; Number.isFinite(load) && !isMet(load); step *= 2)
    load = Math.max(load + direction * step, load > 0 ? 0 : -Infinity);
  return load;
}

/** The least load with P(C ≤ load) ≥ level. A step that falls short by rounding alone still meets it. */
function loadForServiceLevel(capacity: Distribution, level: number): number {
  if (level <= SLACK) return -Infinity;
  const exact = capacity.quantile(level, 1 - level);
  if (exact === Infinity) return exact;
  const load = capacity.at(exact).equal === 0 ? exact : capacity.quantile(level - SLACK, 1 - level + SLACK);
  return movedUntil((each) => capacity.at(each).above <= 1 - level + TOLERANCE, load, 1);
}

/** The greatest load with P(C < load) ≤ risk. */
function loadForOverageRisk(capacity: Distribution, risk: number): number {
  if (risk >= 1 - TOLERANCE) return Infinity;
  const exact = capacity.quantile(risk, 1 - risk);
  if (exact === -Infinity) return exact;
  // If the distribution function is flat at this level, a slightly higher quantile finds the far end of the flat part.
  const past = SLACK + TOLERANCE * Math.min(risk, 1 - risk);
  const loose = capacity.quantile(risk + past, 1 - risk - past);
  const isFlat = capacity.at(loose).equal > 0 || isGap(capacity, exact, loose);
  return movedUntil((each) => capacity.at(each).below <= risk + TOLERANCE, isFlat ? loose : exact, -1);
}

function isGap(capacity: Distribution, from: number, to: number): boolean {
  const third = (to - from) / 3;
  return third > 1e-9 * Math.abs(to) && capacity.at(from + third).below === capacity.at(to - third).below;
}

/** The least load with E(C − load)⁺ ≤ `shortfall`. The loss is convex, so Newton's steps rise to it and stop. */
function loadForShortfall(capacity: Distribution, shortfall: number): number {
  if (shortfall <= 0) return largestValue(capacity);
  let load = capacity.mean - shortfall;
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    const here = capacity.at(load);
    // All loads that count as equal to one of the capacity's values have its shortfall. Further steps would only creep
    // to the edge of that range, and use up the tolerance that the searches need.
    if (here.equal > 0 && here.shortfall - shortfall <= SLACK * capacity.mean) return load;
    const next = load + (here.shortfall - shortfall) / here.above;
    if (!(next > load && next < Infinity)) return load;
    load = next;
  }
  // Newton's method is slow on a tail that spans many orders of magnitude, so finish by bisection.
  return leastWhere((each) => capacity.at(each).shortfall <= shortfall, load, 1e300);
}

export function checkFillRateApplies(capacity: Distribution): void {
  if (capacity.mean > 0 || largestValue(capacity) <= 0) return;
  const found = `found a capacity whose mean is ${rounded(capacity.mean)}`;
  throw new InputError("limits.fillRate", `${found}; a fill rate needs a mean above 0, so use serviceLevel instead.`);
}

function loadForFillRate(capacity: Distribution, rate: number): number {
  checkFillRateApplies(capacity);
  if (!(capacity.mean > 0)) return -Infinity;
  const load = loadForShortfall(capacity, (1 - rate) * capacity.mean);
  if (rate === 1) return load;
  // Rounding may leave the load just above a round value that also meets the limit, such as 0 or a short decimal. Whole
  // items may make exactly that value, so prefer it.
  const meets = (near: number): boolean => fillRateOf(capacity.at(near).shortfall, capacity.mean) >= rate - TOLERANCE;
  if (rate < 1e-3 && load > 0 && meets(0)) return 0;
  // Far in the tail, an error in the rate's last digit moves the load by more than the tolerance on loads, or even by
  // more than shortening it does.
  const lastDigit = Math.min((RATE_ERROR * capacity.mean) / (capacity.at(load).above || 1), load / 2);
  const short = Number(load.toPrecision(9));
  if (lastDigit <= 1e-9 * Math.abs(load) && short <= highestEqual(load) && meets(short)) return Math.min(short, load);
  return lastDigit > SLACK * load && meets(load - lastDigit) ? load - lastDigit : load;
}

function intersect(basis: Basis): Allowed {
  const { limits, capacity } = basis;
  const { minLoad = -Infinity, maxLoad = Infinity, serviceLevel = 0, fillRate, overageRisk = 1 } = limits;
  const served = loadForServiceLevel(capacity, serviceLevel);
  const filled = fillRate === undefined ? -Infinity : loadForFillRate(capacity, fillRate);
  const low = Math.max(minLoad, served, filled);
  const high = Math.min(maxLoad, loadForOverageRisk(capacity, overageRisk));
  const lowLimit = low === minLoad ? "minLoad" : low === served ? "serviceLevel" : "fillRate";
  const highLimit = high === maxLoad ? "maxLoad" : "overageRisk";
  return { low, high, lowLimit, highLimit, basis };
}

/** What a load achieves of each thing that can be limited. */
export function achieved(load: number, here: Point, mean: number): Required<Limits> {
  return {
    minLoad: load,
    maxLoad: load,
    serviceLevel: Math.min(1, here.below + here.equal),
    fillRate: fillRateOf(here.shortfall, mean),
    overageRisk: here.below,
  };
}

export function measuresOf({ load, serviceLevel, fillRate, overageRisk }: Figures): Required<Limits> {
  return { minLoad: load, maxLoad: load, serviceLevel, fillRate, overageRisk };
}

export function brokenLimits(limits: Limits, reached: Required<Limits>): LimitName[] {
  const { minLoad = 0, maxLoad = Infinity, serviceLevel = 0, fillRate = -Infinity, overageRisk = 1 } = limits;
  const broken: LimitName[] = [];
  if (reached.minLoad < lowestEqual(minLoad)) broken.push("minLoad");
  if (reached.maxLoad > highestEqual(maxLoad)) broken.push("maxLoad");
  if (reached.serviceLevel < serviceLevel - TOLERANCE) broken.push("serviceLevel");
  if (reached.fillRate < fillRate - TOLERANCE) broken.push("fillRate");
  if (reached.overageRisk > overageRisk + TOLERANCE) broken.push("overageRisk");
  return broken;
}

/**
 * The almost-sure limits that a load breaks: a serviceLevel or fillRate of 1, or an overageRisk of 0. A probability
 * that merely rounds to 0 does not meet them.
 */
function brokenAlmostSure({ limits, capacity }: Basis, load: number): LimitName[] {
  const broken: LimitName[] = [];
  if (limits.serviceLevel === 1 && load < lowestEqual(loadForServiceLevel(capacity, 1))) broken.push("serviceLevel");
  if (limits.fillRate === 1 && load < lowestEqual(loadForFillRate(capacity, 1))) broken.push("fillRate");
  if (limits.overageRisk === 0 && load > highestEqual(loadForOverageRisk(capacity, 0))) broken.push("overageRisk");
  return broken;
}

/** The limits that a load breaks, even allowing for the tolerance on loads. */
export function limitsBrokenAt(basis: Basis, load: number): LimitName[] {
  const { limits, capacity } = basis;
  const brokenAt = (near: number): LimitName[] =>
    brokenLimits(limits, achieved(load, capacity.at(near), capacity.mean));
  const broken = brokenAt(load).filter((limit) =>
    brokenAt(limit === "overageRisk" ? lowestEqual(load) : highestEqual(load)).includes(limit),
  );
  return [...new Set([...broken, ...brokenAlmostSure(basis, load)])];
}

export function meetsLimits(basis: Basis, load: number): boolean {
  if (!Number.isFinite(load)) return false;
  const { limits, capacity } = basis;
  return (
    brokenLimits(limits, achieved(load, capacity.at(load), capacity.mean)).length +
      brokenAlmostSure(basis, load).length ===
    0
  );
}

export function allowedLoads(limits: Limits | undefined, capacity: Distribution): Allowed {
  if (!limits) return ANY_LOAD;
  const basis = { limits, capacity };
  const allowed = intersect(basis);
  const { low, high } = allowed;
  if (low <= high || low === Infinity || high === -Infinity) return allowed;
  // Ends that cross by rounding alone leave a single point.
  if (low <= highestEqual(high) || meetsLimits(basis, high)) return { ...allowed, low: high };
  return meetsLimits(basis, low) ? { ...allowed, high: low } : allowed;
}

export function isEmpty({ low, high }: Allowed): boolean {
  return low > high || low === Infinity || high === -Infinity;
}
