// The blend of the level's filters, from their past errors.
import { FILTERS, STEADY, TINY } from "../layout";
import { clamp } from "./effects";
import { type Doubles, exp, type Int, log } from "./host";

/** How many separate spans the prior weights are worth. */
const PRIOR_SPANS: number = 10;
/** A sloped filter's prior odds against a steady one. */
const SLOPED_ODDS: number = 0.6;

/** Minimises w'Gw + ridge × |w − prior|² over weights that are positive and sum to 1, one pair at a time. */
function leastOnSimplex(gram: Doubles, prior: Doubles, ridge: number, weights: Doubles): void {
  for (let sweep = 0; sweep < 8; sweep++)
    for (let i = 0; i < FILTERS; i++)
      for (let j = 0; j < i; j++) {
        let slope = ridge * (weights[i] - prior[i] - weights[j] + prior[j]);
        for (let k = 0; k < FILTERS; k++) slope += (gram[FILTERS * i + k] - gram[FILTERS * j + k]) * weights[k];
        const curve =
          Math.max(0, gram[FILTERS * i + i] + gram[FILTERS * j + j] - 2 * gram[FILTERS * i + j]) + 2 * ridge;
        const moved = clamp(-slope / curve, -weights[i], weights[j]);
        weights[i] += moved;
        weights[j] -= moved;
      }
}

/**
 * The weights that would have erred least on `spans` spans (Bates and Granger 1969), from the sums of `errorProducts`.
 * While the spans are few, they are drawn to a prior that goes by each filter's own errors. It is left after them.
 */
export function weighBlend(gram: Doubles, spans: number, weights: Doubles): void {
  const prior = weights.subarray(FILTERS);
  let least: number = Infinity;
  for (let i = 0; i < FILTERS; i++) least = Math.min(least, gram[FILTERS * i + i] + TINY);
  let total: number = 0;
  for (let i = 0; i < FILTERS; i++) {
    const odds = exp(Math.sqrt(spans) * log(least / (gram[FILTERS * i + i] + TINY)));
    prior[i] = i < STEADY ? odds : SLOPED_ODDS * odds;
    total += prior[i];
  }
  for (let i = 0; i < FILTERS; i++) {
    prior[i] /= total;
    weights[i] = prior[i];
  }
  if (spans > 0) leastOnSimplex(gram, prior, (PRIOR_SPANS * least) / spans, weights);
}

/** After `cappedErrors`: for each place in the cycle, the weighted squared errors and the weighted variances. */
export function sumByPlace(totals: Doubles, stride: Int, origins: Int, start: Int, cycle: Int, sums: Doubles): void {
  for (let place = 0; place < cycle; place++) {
    let observed: number = 0;
    let usual: number = 0;
    for (let t = (place + cycle - (start % cycle)) % cycle; t < origins; t += cycle) {
      observed += totals[4 * stride + t];
      usual += totals[3 * stride + t] * totals[2 * stride + t];
    }
    sums[2 * place] = observed;
    sums[2 * place + 1] = usual;
  }
}
