// Enumerates every plan of a small problem whose Jensen lower bound is below a given cost.
import { highestEqual, lowestEqual } from "../../math/tolerance.js";
import type { Model } from "../../model/model.js";
import type { Kind } from "./kinds.js";

export const MOST_LISTED = 10_000;
const MOST_VISITS = 300_000;
export const MOST_KINDS = 64;
/** The prices for the Lagrangian bounds of a branch, as fractions of the way from −overageCost to underageCost. */
const SHARES = [0, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97, 0.99, 1];

export interface Listed {
  readonly units: Float64Array;
  /** Its cost with every weight at its mean, which is no more than its true one. */
  readonly bound: number;
}

/** Whether a plan, and every larger plan, surely breaks `overageRisk`. Undefined aborts the enumeration. */
export type RiskTest = (units: Float64Array) => boolean | undefined;

/**
 * `atMeans` is the model with each weight at its mean. Returns undefined if too many plans have a bound below `cutoff`.
 */
export function plansBelow(
  atMeans: Model,
  kinds: readonly Kind[],
  cutoff: number,
  isTooRisky: RiskTest,
): Listed[] | undefined {
  const { loadCost, allowed, onHand } = atMeans;
  let greatest = kinds.reduce((sum, { least, room, mean }) => sum + (least + room) * mean, onHand);
  greatest = Math.min(greatest, highestEqual(allowed.high));
  const least = Math.min(greatest, Math.max(0, lowestEqual(allowed.low)));
  const ratios = kinds.filter(({ mean }) => mean > 0).map(({ cost, mean }) => cost / mean);
  const prices = [...SHARES.map((share) => share * loadCost.underage - (1 - share) * loadCost.overage), ...ratios];
  // For each price and depth: the least of price × load + the load's cost, and of the reduced costs still to come.
  const floors = prices.map((price) => {
    const load = Math.max(least, Math.min(greatest, loadCost.bestLoadAt(price)));
    const floor = [loadCost.at(load, price * load).cost];
    for (const { cost, mean, least: must, room } of kinds.toReversed())
      floor.unshift(floor[0] + (cost - price * mean) * (cost < price * mean ? must + room : must));
    return floor;
  });
  const listed: Listed[] = [];
  const units = new Float64Array(kinds.length);
  let visits = 0;
  const visit = (depth: number, load: number, paid: number): boolean => {
    if (depth === kinds.length) {
      const bound = loadCost.at(load, paid).cost;
      return load < least || bound > cutoff || listed.push({ units: units.slice(), bound }) <= MOST_LISTED;
    }
    const { cost, mean, least: must, room } = kinds[depth];
    for (let taken = must; taken <= must + room && load + taken * mean <= highestEqual(greatest); taken++) {
      units[depth] = taken - must;
      const [nextLoad, nextPaid] = [load + taken * mean, paid + taken * cost];
      if (++visits > MOST_VISITS) return false;
      if (prices.some((price, k) => nextPaid - price * nextLoad + floors[k][depth + 1] > cutoff)) continue;
      const isOver = taken > must && isTooRisky(units);
      if (isOver) break;
      if (isOver === undefined || !visit(depth + 1, nextLoad, nextPaid)) return false;
    }
    units[depth] = 0;
    return true;
  };
  return visit(0, onHand, 0) ? listed.sort((a, b) => a.bound - b.bound) : undefined;
}
