import { forecast } from "../../src/index.js";
import { listOf, sumOf } from "./basics.js";
import { madeUpSales, WEEK } from "./sales.js";

const DAY_MS = 86_400_000;

export const dateAfter = (start, days) => new Date(Date.parse(start) + days * DAY_MS).toISOString().slice(0, 10);
export const daysBetween = (start, date) => (Date.parse(date) - Date.parse(start)) / DAY_MS;
/** A shop's usual week, by date. */
export const usual = (level, date) => level * WEEK[(new Date(date).getUTCDay() + 6) % 7];

/** Made-up sales from `start` up to the day before `from`, about a mean for each date. */
export function salesUntil(start, from, meanOn, seed = 1) {
  const means = listOf(daysBetween(start, from), (t) => meanOn(dateAfter(start, t)));
  return madeUpSales(means.length, (t) => means[t], seed);
}

/** The mean of five such histories' forecasts, and the true mean of the covered days. */
export function forecastAndTruth(start, from, meanOn, options = {}) {
  const results = listOf(5, (seed) => forecast(salesUntil(start, from, meanOn, seed + 1), { start, ...options }));
  const truth = sumOf(listOf(options.periods ?? 1, (t) => meanOn(dateAfter(from, t))));
  return { mean: sumOf(results, ({ mean }) => mean) / 5, truth, first: results[0] };
}
