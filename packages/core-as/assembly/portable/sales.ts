// A history's sales, before anything is learnt from them.
import { type Doubles, exp, type Int, log } from "./host";

/** A value is compared with this many around it, or with up to twice as many. */
const BLOCK = 64;
/** A freak is this many times the fourth largest value near it. */
const FREAK: number = 3;

/**
 * Returns the geometric mean of the sales above 0. Results: how many periods are known, how many sold, how many are
 * whole numbers, and the least and the largest sale. NaN is a missing period.
 */
export function describeSales(values: Doubles, length: Int, results: Doubles): number {
  let known = 0;
  let sold = 0;
  let whole = 0;
  let least: number = Infinity;
  let largest: number = 0;
  let product: number = 1;
  let logs: number = 0;
  for (let t = 0; t < length; t++) {
    const value = values[t];
    if (value >= 0) known++;
    if (Math.floor(value) === value) whole++;
    if (!(value > 0)) continue;
    sold++;
    if (value < least) least = value;
    if (value > largest) largest = value;
    // One logarithm serves many values.
    product *= value > 1e-100 ? value : 1e-100;
    if (product > 1e-150 && product < 1e150) continue;
    logs += log(product);
    product = 1;
  }
  results[0] = known;
  results[1] = sold;
  results[2] = whole;
  results[3] = least;
  results[4] = largest;
  return sold > 0 ? exp((logs + log(product)) / sold) : 1;
}

/** A missing period gets 0 in both columns. */
export function rescale(sales: Doubles, others: Doubles, length: Int, factor: number): void {
  for (let t = 0; t < length; t++) {
    const scaled = sales[t] * factor;
    if (sales[t] >= 0) sales[t] = scaled < 1e30 ? scaled : 1e30;
    else {
      sales[t] = 0;
      others[t] = 0;
    }
  }
}

/**
 * Lowers the values of `capped`, which are the sales, to a few times the fourth largest near them, so that no freak can
 * swamp a mean. Returns how many stretches had one.
 */
export function capFreaks(capped: Doubles, exposure: Doubles, length: Int): Int {
  let found = 0;
  for (let to = length, from = 0; to > 0; to = from) {
    from = to < 2 * BLOCK ? 0 : to - BLOCK;
    let a: number = 0;
    let b: number = 0;
    let c: number = 0;
    let d: number = 0;
    for (let t = from; t < to; t++) {
      if (!(capped[t] > d * exposure[t])) continue;
      const rate = capped[t] / exposure[t];
      d = Math.min(c, rate);
      c = Math.min(b, Math.max(c, rate));
      b = Math.min(a, Math.max(b, rate));
      a = Math.max(a, rate);
    }
    const usual = d > 0 ? d : c > 0 ? b : a;
    // Lumpy demand, whose large sales are far above its typical one of 1, has a longer tail.
    const cap = usual * Math.max(FREAK, 1.5 * usual);
    if (a <= cap) continue;
    found++;
    for (let t = from; t < to; t++) capped[t] = Math.min(capped[t], cap * exposure[t]);
  }
  return found;
}
