// Factors that repeat: the places of the cycle, and the days of the month.
import { SLOT, TINY } from "../../kernel/forecast-loops.js";
import { clamp } from "../../math/tolerance.js";
import { at } from "./columns.js";
import { FOLLOWS } from "./effects.js";
import type { History } from "./history.js";
import { findBaseline, REACH } from "./outliers.js";

/** The mean ages, in cycles, of the two memories whose factors are averaged. */
const [SHORT, LONG] = [5, 40];
/** The least factor of a day of the month. */
const LEAST_FACTOR = 0.02;
/** The variance of a product's cycle about its catalogue's is at least this share of that cycle's own. */
const OWN_SHARE = 0.05;

/** The variance of a period over its mean, from what is left when each slot has its own factor. */
function dispersionOf(sums: Float64Array, { unit, unsold, known }: History): number {
  let [within, total, count, slots] = [0, 0, 0, 0];
  for (let i = 0; i < sums.length; i += SLOT) {
    total += sums[i + 1];
    // A slot that never sold fits a factor of 0 exactly, however noisy the demand is.
    if (sums[i] === 0) continue;
    const factor = sums[i] / sums[i + 1];
    within += sums[i + 2] + factor * (factor * sums[i + 3] - 2 * sums[i + 4]);
    count += sums[i + 5];
    slots++;
  }
  // A few sales, each in a slot of its own, leave nothing over. They are at least as noisy as a Poisson count.
  const least = (unit * unsold) / known + TINY;
  return count < slots + 3 || known - unsold < 4
    ? Infinity
    : Math.max((within / total) * (count / (count - slots)), least);
}

/**
 * The factors that the catalogue leads one to expect of each slot: its own, taken as far as this product follows them.
 * That loading is a regression's slope, with a prior of 1.
 */
function sharedFactors(sums: Float64Array, dispersion: number, shared: Float64Array): Float64Array {
  let [score, information] = [0, 0];
  for (let slot = 0, i = 0; slot < shared.length; slot++, i += SLOT) {
    score += (shared[slot] - 1) * (sums[i] - sums[i + 1]);
    information += (shared[slot] - 1) * (shared[slot] - 1) * sums[i + 1];
  }
  const loading = clamp((score / dispersion + FOLLOWS) / (information / dispersion + FOLLOWS), 0, 2);
  return shared.map((factor) => Math.max(1 + loading * (factor - 1), Math.min(factor, 0.3)));
}

/**
 * The weight, in expected demand, of the priors: the dispersion over the variance of the slots about them, by the
 * method of moments. Infinite where the slots differ from them no more than chance would have it.
 */
function priorWeight(sums: Float64Array, dispersion: number, priors: Float64Array): number {
  let [between, total, slots] = [0, 0, 0];
  for (let slot = 0, i = 0; slot < priors.length; slot++, i += SLOT) {
    if (sums[i + 5] === 0) continue;
    const expected = priors[slot] * sums[i + 1];
    between += ((sums[i] - expected) * (sums[i] - expected)) / expected;
    total += expected;
    slots++;
  }
  // Two standard deviations of the chi-square more than its mean are put down to chance.
  const excess = between - dispersion * (slots - 1 + 2 * Math.sqrt(2 * (slots - 1)));
  return slots > 1 && excess > 1e-6 ? (dispersion * total) / excess : Infinity;
}

/**
 * Sets the column `cycle`: demand over its baseline at the same place in the other cycles, the nearer ones counting
 * more, shrunk to 1 or to the `shared` factors. Leaving a period's own value out keeps its error honest.
 */
export function learnCycle(history: History, shared: Float64Array | undefined): void {
  const { columns, cycle: length } = history;
  const { kernel, demand, expected, cycle, places, scratch } = columns;
  if (length === 1) return;
  const reach = Math.max(REACH, length / 2);
  findBaseline(history, reach);
  // Here a period counts in its own baseline. Beside nothing but zeros, a sale would have a factor with no bound.
  for (let t = 0, own = 0.5 / reach; t < expected.length; t++)
    expected[t] = ((1 - own) * expected[t] + own * demand[t]) / cycle[t];
  for (let t = 0, place = 0; t < places.length; t++, place = place + 1 < length ? place + 1 : 0) places[t] = place;
  const sums = columns.sumBySlot(expected, places, length);
  const dispersion = dispersionOf(sums, history);
  const priors = shared ? sharedFactors(sums, dispersion, shared) : new Float64Array(length).fill(1);
  // Where the catalogue has a cycle, a product's own differs a little from it, whether or not that is beyond chance yet.
  const differs = (OWN_SHARE * priors.reduce((sum, prior) => sum + (prior - 1) * (prior - 1), 0)) / length;
  const weight = Math.min(priorWeight(sums, dispersion, priors), dispersion / differs);
  if (weight === Infinity) columns.scaleBySlot(cycle.fill(1), places, priors);
  else {
    kernel.heap.set(priors, scratch);
    const known = demand.length;
    kernel.cycleFactors(
      at(demand),
      at(expected),
      known,
      length,
      scratch,
      weight,
      1 - 1 / SHORT,
      1 - 1 / LONG,
      at(cycle),
      scratch + length,
    );
    for (let t = known + length; t < cycle.length; t++) cycle[t] = cycle[t - length];
  }
  columns.updateExposure();
}

/** The factor of each day of the month, if they differ, which `others` then includes. */
export function learnMonth(history: History, shared: Float64Array | undefined): Float64Array | undefined {
  const { columns, timeline } = history;
  if (timeline?.every !== "day" || (history.known <= 90 && !shared)) return undefined;
  const sums = columns.sumBySlot(columns.expected, columns.days, 31);
  const dispersion = dispersionOf(sums, history);
  const priors = shared ? sharedFactors(sums, dispersion, shared) : new Float64Array(31).fill(1);
  const weight = history.known > 90 ? priorWeight(sums, dispersion, priors) : Infinity;
  if (weight === Infinity && !shared) return undefined;
  const factors = priors.map((prior, day) =>
    weight === Infinity
      ? prior
      : Math.max(LEAST_FACTOR, (sums[SLOT * day] + weight * prior) / (sums[SLOT * day + 1] + weight)),
  );
  columns.scaleBySlot(columns.others, columns.days, factors);
  columns.scaleBySlot(columns.expected, columns.days, factors);
  columns.updateExposure();
  return factors;
}
