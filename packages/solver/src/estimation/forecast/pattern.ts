import { roughNormalQuantile } from "../../math/normal.js";
import { clamp } from "../../math/tolerance.js";

export type Pattern = "cycle" | "drift";

interface Order {
  /** The cycle's length: 7 for days, 12 for months. Default: none. */
  readonly cycle?: number;
  readonly periods?: number;
  readonly skip?: number;
  /** That of the plan, which says where in the distribution the load stands. Default 0.9. */
  readonly serviceLevel?: number;
  /** The share by which the load must change. Default 5%. */
  readonly material?: number;
}

/** With no dates, the rows are likeliest to be days or months. */
export const LIKELY_CYCLES = [7, 12];

/** In standard errors: by chance, about one steady history in 500. */
const SIGNIFICANT = 3.2;

/**
 * What a fit of these values would miss that changes its load by more than 5%, if anything does. It compares normal
 * approximations, from one mean for all periods and from a mean for each place in the cycle and a recent level.
 */
export function patternOf(values: ArrayLike<number>, order: Order = {}): Pattern | undefined {
  const { periods = 1, skip = 0, serviceLevel = 0.9, material = 0.05 } = order;
  const { length } = values;
  const cycle = order.cycle !== undefined && length >= 2 * order.cycle ? order.cycle : 1;
  const recentFrom = length - cycle * Math.max(1, Math.round(Math.min(length / 4, 56) / cycle));
  const means: number[] = [];
  let count = 0;
  let total = 0;
  let within = 0;
  let between = 0;
  let places = 0;
  let recent = 0;
  let recentMeans = 0;
  let recentCount = 0;
  for (let place = 0; place < cycle; place++) {
    let size = 0;
    let sum = 0;
    let squares = 0;
    let late = 0;
    for (let t = place; t < length; t += cycle) {
      const value = values[t];
      if (Number.isNaN(value)) continue;
      size++;
      sum += value;
      squares += value * value;
      if (t < recentFrom) continue;
      late++;
      recent += value;
    }
    const mean = size > 0 ? sum / size : 0;
    means.push(mean);
    count += size;
    total += sum;
    within += squares - sum * mean;
    between += sum * mean;
    places += Math.min(size, 1);
    recentMeans += late * mean;
    recentCount += late;
  }
  if (count < places + 6 || !(total > 0)) return undefined;
  const mean = total / count;
  between -= total * mean;
  // Rounding leaves this much, where there is none.
  const noise = Math.max(within / (count - places), 1e-12 * mean * mean);
  const share = clamp(serviceLevel, 0.01, 0.999);
  const z = roughNormalQuantile(share, 1 - share);
  const fitted = periods * mean + z * Math.sqrt((periods * Math.max(0, within + between)) / count);
  const differs = (load: number): boolean => Math.abs(load - fitted) > material * Math.abs(fitted);

  let load = fitted;
  // Paulson's normal approximation to the F distribution.
  const [root, top, bottom] = [
    Math.cbrt(between / (places - 1) / noise),
    2 / (9 * (places - 1)),
    2 / (9 * (count - places)),
  ];
  if (((1 - bottom) * root - (1 - top)) / Math.sqrt(top + bottom * root * root) > SIGNIFICANT) {
    let expected = 0;
    for (let t = length + skip; t < length + skip + periods; t++) expected += means[t % cycle];
    load = expected > 0 ? expected + z * Math.sqrt((noise * expected) / mean) : 0;
    if (differs(load)) return "cycle";
  }
  const surprise = (recent - recentMeans) * (recent - recentMeans);
  const chance = noise * recentCount * (1 - recentCount / count);
  return surprise > SIGNIFICANT * SIGNIFICANT * chance && differs((load * recent) / recentMeans) ? "drift" : undefined;
}

/** The cycle that values with no dates show beyond chance, or 1. */
export function likelyCycleOf(values: Float64Array): number {
  return LIKELY_CYCLES.find((cycle) => patternOf(values, { cycle, material: 0 }) === "cycle") ?? 1;
}
