// Factors that repeat: the places of the cycle, and the days of the month.
import { SLOT } from "../../kernel/forecast-loops.js";
import { at } from "./columns.js";
import type { History } from "./history.js";
import { findBaseline, REACH } from "./outliers.js";

/** The mean ages, in cycles, of the two memories whose factors are averaged. */
const [SHORT, LONG] = [5, 40];
/** The least factor of a day of the month. */
const LEAST_FACTOR = 0.02;
/**
 * Where the catalogue has a cycle, a product's own differs a little from it, whether or not that is beyond chance yet:
 * by at least this share of that cycle's own variance.
 */
const OWN_SHARE = 0.05;

/**
 * Sets the column `cycle`: demand over its baseline at the same place in the other cycles, the nearer ones counting
 * more, shrunk to 1 or to the `shared` factors. Leaving a period's own value out keeps its error honest.
 */
export function learnCycle(history: History, shared: Float64Array | undefined): void {
  const { columns, cycle: length, known, unsold, unit } = history;
  const { kernel, demand, expected, cycle, places, scratch } = columns;
  if (length === 1) return;
  const reach = Math.max(REACH, length / 2);
  findBaseline(history, reach);
  // Beside nothing but zeros, a sale would otherwise have a factor with no bound.
  kernel.includeOwnSales(expected, demand, cycle, expected.length, 0.5 / reach);
  kernel.repeatPlaces(places, places.length, length);
  const sums = columns.sumBySlot(expected, places, length);
  const priors = columns.priorsFrom(shared, length);
  const weight = kernel.weighPriors(sums, length, known, unsold, unit, OWN_SHARE, priors);
  if (weight === Infinity) columns.scaleBySlot(cycle.fill(1), places, priors);
  else {
    const [short, long] = [1 - 1 / SHORT, 1 - 1 / LONG];
    kernel.cycleFactors(
      at(demand),
      at(expected),
      demand.length,
      length,
      at(priors),
      weight,
      short,
      long,
      at(cycle),
      at(scratch),
    );
    for (let t = demand.length + length; t < cycle.length; t++) cycle[t] = cycle[t - length];
  }
  columns.updateExposure();
}

/** The factor of each day of the month, if they differ, which `others` then includes. */
export function learnMonth(history: History, shared: Float64Array | undefined): Float64Array | undefined {
  const { columns, timeline, known, unsold, unit } = history;
  if (timeline?.every !== "day" || (known <= 90 && !shared)) return undefined;
  const sums = columns.sumBySlot(columns.expected, columns.days, 31);
  const priors = columns.priorsFrom(shared, 31);
  const weight = columns.kernel.weighPriors(sums, 31, known, unsold, unit, 0, priors);
  const hasOwn = known > 90 && weight < Infinity;
  if (!hasOwn && !shared) return undefined;
  const factors = priors.slice();
  for (let day = 0; hasOwn && day < 31; day++)
    factors[day] = Math.max(LEAST_FACTOR, (sums[SLOT * day] + weight * priors[day]) / (sums[SLOT * day + 1] + weight));
  columns.scaleBySlot(columns.others, columns.days, factors);
  columns.scaleBySlot(columns.expected, columns.days, factors);
  columns.updateExposure();
  return factors;
}
