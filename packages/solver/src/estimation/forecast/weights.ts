import { FILTERS, STEADY } from "../../kernel/forecast-loops.js";
import { at } from "./columns.js";
import { type Filters, MEMORIES, type Spans } from "./level.js";

/** The mean age of the errors by which the filters are judged. */
const MEMORY = 200;

/** The blend of the filters that would have erred least on the spans. */
export function weighFilters({ kernel, beliefs, columns: { args } }: Filters, spans: Spans): number[] {
  const { totals, stride, origins, ahead, periods } = spans;
  const count = kernel.errorProducts(beliefs, totals, stride, origins, ahead, 1 - 1 / MEMORY, at(args)) / periods;
  const weights = args.subarray(FILTERS * FILTERS);
  kernel.weighBlend(args, count, weights);
  return MEMORIES.map((_, filter) => weights[filter]);
}

/** The share of a surprise that lasts: half of what the blend takes in, as its short memories soon forget. */
export function gainOf(weights: readonly number[]): number {
  return MEMORIES.reduce((sum, memory, i) => sum + ((i < STEADY ? 0.5 : 1) * weights[i]) / memory, 0);
}
