import { FILTERS, STEADY, TINY } from "../../kernel/forecast-loops.js";
import { clamp } from "../../math/tolerance.js";
import { type Filters, MEMORIES, type Spans } from "./level.js";

/** The mean age of the errors by which the filters are judged. */
const MEMORY = 200;
/** How many separate spans the prior weights are worth, and a sloped filter's prior odds against a steady one. */
const [PRIOR_SPANS, SLOPED_ODDS] = [10, 0.6];

/** Minimises w'Gw + ridge × |w − prior|² over weights that are positive and sum to 1, one pair at a time. */
function leastOnSimplex(gram: Float64Array, prior: readonly number[], ridge: number): number[] {
  const weights = prior.slice();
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
  return weights;
}

/**
 * The blend of the filters that would have erred least on the spans (Bates and Granger 1969). While those are few, it
 * is drawn to weights that go by each filter's own errors.
 */
export function weighFilters({ kernel, beliefs, columns }: Filters, spans: Spans): number[] {
  const { totals, stride, origins, ahead, periods } = spans;
  const count = kernel.errorProducts(beliefs, totals, stride, origins, ahead, 1 - 1 / MEMORY, columns.args) / periods;
  const gram = kernel.heap.subarray(columns.args, columns.args + FILTERS * FILTERS);
  const own = MEMORIES.map((_, i) => gram[FILTERS * i + i] + TINY);
  const least = Math.min(...own);
  const odds = own.map(
    (error, i) => (i < STEADY ? 1 : SLOPED_ODDS) * Math.exp(Math.sqrt(count) * Math.log(least / error)),
  );
  const total = odds.reduce((sum, odd) => sum + odd);
  const prior = odds.map((odd) => odd / total);
  return count > 0 ? leastOnSimplex(gram, prior, (PRIOR_SPANS * least) / count) : prior;
}

/** The share of a surprise that lasts: half of what the blend takes in, as its short memories soon forget. */
export function gainOf(weights: readonly number[]): number {
  return MEMORIES.reduce((sum, memory, i) => sum + ((i < STEADY ? 0.5 : 1) * weights[i]) / memory, 0);
}
