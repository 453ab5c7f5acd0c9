// How far the blend has been off in the past, which says how wide the forecast must be.
import { FILTERS, TINY } from "../../kernel/forecast-loops.js";
import { at } from "./columns.js";
import type { History } from "./history.js";
import type { Filters, Spans } from "./level.js";
import { lumpOf } from "./outliers.js";
import { gainOf } from "./weights.js";

/** The mean ages of the two memories of errors, and the weight of the short one at its start. */
const [SHORT, LONG, SHORT_WEIGHT] = [20, 300, 2];
/** In standard deviations, beyond which an error counts no more. */
const FREAK = 2.5;
/** Gives back the variance that capping the errors takes. */
const UNCAPPED = 1.15;
/** How many errors the prior is worth, that a place in the cycle is as noisy as the others. */
const PRIOR_ERRORS = 25;

/** What the past errors over one kind of span show. */
export interface Errors {
  /** Their variance, as a multiple of the model's. */
  readonly noise: number;
  /** How many separate spans that rests on. */
  readonly count: number;
}

/**
 * The variance of a total over that of its periods' noise, if the level is a random walk that takes `gain` of each
 * surprise and is estimated from `known` periods (Hyndman, Koehler, Ord and Snyder 2008, chapter 6).
 */
export function persistence(gain: number, known: number, skip: number, periods: number): number {
  const within = gain * (periods - 1) * (1 + (gain * (2 * periods - 1)) / 6);
  return 1 + within + periods * (gain * gain * skip + 1 / known);
}

/** The errors that the blend would have made on the spans, whose totals it overwrites. */
export function pastErrors(history: History, filters: Filters, weights: readonly number[], spans: Spans): Errors {
  const { kernel, beliefs, columns } = filters;
  const { totals, stride, origins, skip, periods, ahead } = spans;
  const { heap } = kernel;
  const floor = history.unit / 2;
  columns.args.set(weights);
  columns.args.set([SHORT_WEIGHT, 1, 1 - 1 / (SHORT + periods), 1 - 1 / (LONG + periods)], FILTERS);
  const lasting = persistence(gainOf(weights), Infinity, skip, periods);
  kernel.blendErrors(beliefs, totals, stride, origins, at(columns.args), ahead, floor, lasting, periods);
  const [count, modelled] = [(heap[0] * heap[0]) / (heap[1] + TINY) / periods, heap[2] + TINY * TINY];
  let noise = heap[3] / modelled;
  // The cap comes from the noise, which a freak has raised at first.
  for (let round = 0; round < 2; round++)
    noise = kernel.cappedErrors(totals, stride, origins, noise, FREAK, floor, lumpOf(history)) / modelled;
  return { noise: UNCAPPED * noise, count };
}

/** After `pastErrors` of single periods: the variance at each place in the cycle, from period 0, over that of all. */
export function noiseByPlace({ cycle }: History, filters: Filters, spans: Spans, { noise, count }: Errors): number[] {
  const { totals, stride, origins } = spans;
  const { kernel, start } = filters;
  const sums = kernel.heap.subarray(totals + 5 * stride);
  kernel.sumByPlace(kernel.heap.subarray(totals), stride, origins, start, cycle, sums);
  const own = count / cycle;
  const shares: number[] = [];
  for (let place = 0; place < cycle; place++) {
    const usual = sums[2 * place + 1] * noise;
    const ratio = usual > 0 ? (UNCAPPED * sums[2 * place]) / usual : 1;
    shares.push((own * ratio + PRIOR_ERRORS) / (own + PRIOR_ERRORS));
  }
  return shares;
}
