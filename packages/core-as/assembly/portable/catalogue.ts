// One product's part in its catalogue's index. NaN is a missing period.
import type { Doubles, Int } from "./host";

/** Results: how many periods are known and how many sold; and the sums of the values, their roots and their squared steps. */
export function describeMember(values: Doubles, length: Int, results: Doubles): void {
  let known = 0;
  let sold = 0;
  let sum: number = 0;
  let roots: number = 0;
  let steps: number = 0;
  let last: number = -1;
  for (let t = 0; t < length; t++) {
    const value = values[t];
    if (!(value >= 0)) continue;
    known++;
    sold += value > 0 ? 1 : 0;
    sum += value;
    roots += Math.sqrt(value);
    if (last >= 0) steps += (value - last) * (value - last);
    last = value;
  }
  results[0] = known;
  results[1] = sold;
  results[2] = sum;
  results[3] = roots;
  results[4] = steps;
}

/**
 * Adds the values over the product's level to three sums for each period: those shares weighted, the weights, and the
 * products. No value counts for more than `cap`. The level is its demand where `index` is 1, or `mean` if that is unknown.
 */
export function addMember(
  values: Doubles,
  length: Int,
  cap: number,
  weight: number,
  mean: number,
  index: Doubles,
  sums: Doubles,
): void {
  let sold: number = 0;
  let usual: number = 0;
  for (let t = 0; t < length; t++) {
    if (!(values[t] >= 0)) continue;
    sold += values[t] < cap ? values[t] : cap;
    usual += index[t];
  }
  const share = weight / (sold / usual > 0 ? sold / usual : mean);
  for (let t = 0; t < length; t++) {
    if (!(values[t] >= 0)) continue;
    sums[3 * t] += share * (values[t] < cap ? values[t] : cap);
    sums[3 * t + 1] += weight;
    sums[3 * t + 2] += 1;
  }
}
