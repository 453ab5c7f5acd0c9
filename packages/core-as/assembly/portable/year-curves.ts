// What the other years say of each week. A curve holds the logarithm of each week's factor. `known` weeks are the
// history's, `count` also has those ahead, and `year` is how many a year has.
import { TINY } from "../layout";
import { clamp, varianceShape, YEAR_KEEP } from "./effects";
import { type Doubles, exp, type Int, log } from "./host";

/** How many other years are looked at on each side. */
const YEARS = 4;
/** The weight of each week over the nearer one, in the smooth path. */
const WEEK_KEEP: number = 0.7;
/** In standard deviations, the jump that halves the smoothing across it. */
const SHARP: number = 2.5;
/** In a week, as a logarithm. */
const FASTEST_GROWTH: number = 0.03;

/** Each week's exposure times the mean level of the year around it. Near the ends, that year's growth is carried on. */
export function findTrend(
  demand: Doubles,
  exposure: Doubles,
  known: Int,
  year: number,
  trend: Doubles,
  means: Doubles,
): void {
  const half = Math.round(year / 2) as Int;
  const last = known - 2 * half;
  let sum: number = 0;
  let weight: number = 0;
  let open: number = 0;
  for (let week = 0; week < known; week++) {
    sum += demand[week] - (week >= 2 * half ? demand[week - 2 * half] : 0);
    weight += exposure[week] - (week >= 2 * half ? exposure[week - 2 * half] : 0);
    if (week >= 2 * half - 1) means[week - 2 * half + 1] = (Math.max(sum, 0) + TINY) / (Math.max(weight, 0) + TINY);
    if (exposure[week] > 0) open++;
  }
  const reach = last < half ? last : half;
  // Across a gap a year's mean moves by which weeks it holds, so growth is believed less the more weeks are missing.
  const fastest = FASTEST_GROWTH * (open / known) * (open / known);
  const early = exp(clamp(log(means[reach] / means[0]) / reach, -fastest, fastest));
  const late = exp(clamp(log(means[last] / means[last - reach]) / reach, -fastest, fastest));
  for (let week = 0; week < known; week++) trend[week] = exposure[week] * means[clamp(week - half, 0, last) as Int];
  for (let week = half - 1, factor: number = 1; week >= 0; week--) trend[week] *= factor /= early;
  for (let week = last + half + 1, factor: number = 1; week < known; week++) trend[week] *= factor *= late;
}

/**
 * Sets `jumps` to the squared change in the level from each week to the next, over its variance. Returns the weeks'
 * noise, as a multiple of `varianceShape`, which those changes show.
 */
export function findJumps(
  demand: Doubles,
  trend: Doubles,
  known: Int,
  unit: number,
  jumps: Doubles,
  shapes: Doubles,
): number {
  let total = TINY;
  for (let week = 0; week < known - 1; week++) {
    const share = trend[week] / (trend[week] + trend[week + 1] + TINY);
    const sum = demand[week] + demand[week + 1];
    jumps[week] = (demand[week] - share * sum) * (demand[week] - share * sum);
    shapes[week] = share * (1 - share) * varianceShape(sum + unit) * Math.SQRT1_2;
    total += shapes[week];
  }
  let noise: number = 1e100;
  for (let round = 0; round < 4; round++) {
    let sum: number = 0;
    for (let week = 0; week < known - 1; week++) sum += Math.min(jumps[week], 4 * noise * shapes[week]);
    // Capping at two standard deviations takes a tenth of the variance.
    noise = (1.1 * sum) / total;
  }
  for (let week = 0; week < known - 1; week++) jumps[week] /= noise * shapes[week] + TINY;
  return noise;
}

function keepAcross(jump: number): number {
  const excess = jump / (SHARP * SHARP);
  return WEEK_KEEP / (1 + excess * excess * excess);
}

/** Sums around each week, discounted in both directions, and the more across a jump. */
export function smooth(values: Doubles, jumps: Doubles, known: Int, sums: Doubles): void {
  sums[0] = values[0];
  for (let week = 1; week < known; week++) sums[week] = values[week] + keepAcross(jumps[week - 1]) * sums[week - 1];
  for (let week = known - 2, later: number = 0; week >= 0; week--) {
    later = keepAcross(jumps[week]) * (later + values[week + 1]);
    sums[week] += later;
  }
}

/** For each week, the weighted sum of the same week's values in the other years. */
export function sumOtherYears(values: Doubles, known: Int, count: Int, year: number, sums: Doubles): void {
  for (let week = 0; week < count; week++) sums[week] = 0;
  for (let years = 1, share: number = 1; years <= YEARS; years++, share *= YEAR_KEEP) {
    const lag = Math.round(year * years) as Int;
    for (let week = lag; week < known; week++) {
      sums[week] += share * values[week - lag];
      sums[week - lag] += share * values[week];
    }
  }
  for (let week = known; week < count; week++) {
    const nearest = (Math.floor((0.5 + (week - known)) / year) as Int) + 1;
    for (let years = nearest, share: number = 1; years < nearest + YEARS; years++, share *= YEAR_KEEP) {
      const then = week - (Math.round(year * years) as Int);
      if (then >= 0 && then < known) sums[week] += share * values[then];
    }
  }
}

/** The upper median, by Hoare's selection. It reorders the values. */
export function medianOf(values: Doubles, length: Int): number {
  const middle = length >> 1;
  for (let low = 0, high = length - 1; low < high; ) {
    const pivot = values[middle];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < middle) low = i;
    if (middle < i) high = j;
  }
  return values[middle];
}
