// Factors by slot, which is a place in the cycle or a day of the month, from the sums of `sumBySlot`.
import { SLOT, TINY } from "../layout";
import { clamp, FOLLOWS } from "./effects";
import type { Doubles, Int } from "./host";

export function repeatPlaces(places: Doubles, length: Int, cycle: Int): void {
  for (let t = 0, place = 0; t < length; t++, place = place + 1 < cycle ? place + 1 : 0) places[t] = place;
}

/** Gives each period a `share` in its own baseline, and takes the cycle's factors out of that. */
export function includeOwnSales(expected: Doubles, demand: Doubles, cycle: Doubles, length: Int, share: number): void {
  for (let t = 0; t < length; t++) expected[t] = ((1 - share) * expected[t] + share * demand[t]) / cycle[t];
}

/** The variance of a period over its mean, from what is left when each slot has its own factor. */
function dispersionOf(sums: Doubles, slots: Int, known: number, unsold: number, unit: number): number {
  let within: number = 0;
  let total: number = 0;
  let count: number = 0;
  let sold: number = 0;
  for (let i = 0; i < SLOT * slots; i += SLOT) {
    total += sums[i + 1];
    // A slot that never sold fits a factor of 0 exactly, however noisy the demand is.
    if (sums[i] === 0) continue;
    const factor = sums[i] / sums[i + 1];
    within += sums[i + 2] + factor * (factor * sums[i + 3] - 2 * sums[i + 4]);
    count += sums[i + 5];
    sold++;
  }
  if (count < sold + 3 || known - unsold < 4) return Infinity;
  // A few sales, each in a slot of its own, leave nothing over. They are at least as noisy as a Poisson count.
  return Math.max((within / total) * (count / (count - sold)), (unit * unsold) / known + TINY);
}

/** Takes the catalogue's factors as far as this product follows them: a regression's slope, with a prior of 1. */
function followCatalogue(sums: Doubles, slots: Int, dispersion: number, priors: Doubles): void {
  let score: number = 0;
  let information: number = 0;
  for (let slot = 0, i = 0; slot < slots; slot++, i += SLOT) {
    score += (priors[slot] - 1) * (sums[i] - sums[i + 1]);
    information += (priors[slot] - 1) * (priors[slot] - 1) * sums[i + 1];
  }
  const loading = clamp((score / dispersion + FOLLOWS) / (information / dispersion + FOLLOWS), 0, 2);
  for (let slot = 0; slot < slots; slot++)
    priors[slot] = Math.max(1 + loading * (priors[slot] - 1), Math.min(priors[slot], 0.3));
}

/**
 * Turns the catalogue's factors, or ones, into this product's `priors`, and returns their weight in expected demand: the
 * dispersion over the variance of the slots about them, by the method of moments. That variance is at least `ownShare`
 * of the priors' own. The weight is infinite where the slots differ from them no more than chance would have it.
 */
export function weighPriors(
  sums: Doubles,
  slots: Int,
  known: number,
  unsold: number,
  unit: number,
  ownShare: number,
  priors: Doubles,
): number {
  const dispersion = dispersionOf(sums, slots, known, unsold, unit);
  followCatalogue(sums, slots, dispersion, priors);
  let between: number = 0;
  let total: number = 0;
  let seen: number = 0;
  let squares: number = 0;
  for (let slot = 0, i = 0; slot < slots; slot++, i += SLOT) {
    squares += (priors[slot] - 1) * (priors[slot] - 1);
    if (sums[i + 5] === 0) continue;
    const expected = priors[slot] * sums[i + 1];
    between += ((sums[i] - expected) * (sums[i] - expected)) / expected;
    total += expected;
    seen++;
  }
  // Two standard deviations of the chi-square more than its mean are put down to chance.
  const excess = between - dispersion * (seen - 1 + 2 * Math.sqrt(2 * (seen - 1)));
  const weight = seen > 1 && excess > 1e-6 ? (dispersion * total) / excess : Infinity;
  return Math.min(weight, dispersion / ((ownShare * squares) / slots));
}
