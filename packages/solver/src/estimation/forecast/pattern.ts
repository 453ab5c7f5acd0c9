// Whether values with no dates have a cycle.

/** With no dates, the rows are likeliest to be days or months. */
const LIKELY_CYCLES = [7, 12];

/** In standard errors: by chance, about one steady history in 500. */
const SIGNIFICANT = 3.2;

/** The 90% quantile of the normal distribution, where an order often stands. */
const ORDER_QUANTILE = 1.2816;

/**
 * The share by which an order for `periods` changes when each place in the cycle has a mean of its own. It is -1 if
 * the places differ only by chance, by a one-way analysis of variance.
 */
function effectOf(values: Float64Array, cycle: number, periods: number): number {
  const means: number[] = [];
  let [count, total, within, between, places] = [0, 0, 0, 0, 0];
  for (let place = 0; place < cycle; place++) {
    let [size, sum, squares] = [0, 0, 0];
    for (let t = place; t < values.length; t += cycle) {
      if (Number.isNaN(values[t])) continue;
      size++;
      sum += values[t];
      squares += values[t] * values[t];
    }
    const mean = size > 0 ? sum / size : 0;
    means.push(mean);
    count += size;
    total += sum;
    within += squares - sum * mean;
    between += sum * mean;
    places += Math.min(size, 1);
  }
  if (values.length < 2 * cycle || count < places + 6 || !(total > 0)) return -1;
  const mean = total / count;
  between -= total * mean;
  // Rounding leaves this much, where there is none.
  const noise = Math.max(within / (count - places), 1e-12 * mean * mean);
  // Paulson's normal approximation to the F distribution.
  const root = Math.cbrt(between / (places - 1) / noise);
  const [top, bottom] = [2 / (9 * (places - 1)), 2 / (9 * (count - places))];
  if (!(((1 - bottom) * root - (1 - top)) / Math.sqrt(top + bottom * root * root) > SIGNIFICANT)) return -1;
  let expected = 0;
  for (let t = values.length; t < values.length + periods; t++) expected += means[t % cycle];
  const withCycle = expected + ORDER_QUANTILE * Math.sqrt((noise * expected) / mean);
  const without = periods * mean + ORDER_QUANTILE * Math.sqrt((periods * Math.max(0, within + between)) / count);
  return Math.abs(withCycle / without - 1);
}

/** The cycle that values with no dates show beyond chance, or 1. */
export function likelyCycleOf(values: Float64Array): number {
  return LIKELY_CYCLES.find((cycle) => effectOf(values, cycle, 1) > 0) ?? 1;
}

/** The same, if it would change an order for these periods by more than 5%. */
export function cycleOf(values: Float64Array, periods = 1): number | undefined {
  return LIKELY_CYCLES.find((cycle) => effectOf(values, cycle, periods) > 0.05);
}
