import { readCapacity } from "../distributions/read.js";
import { withKernel } from "../kernel/backends.js";
import type { Kernel } from "../kernel/kernel.js";
import { Sum } from "../math/sum.js";
import { highestEqual, justAbove } from "../math/tolerance.js";
import { tooFarApart } from "../methods/no-plan.js";
import { realisedMismatch } from "../methods/value-curve.js";
import { checkOptions, SAMPLING_OPTIONS } from "../problem/options.js";
import { checkTerms } from "../problem/terms.js";
import type { Numbers, Problem, SimulateOptions } from "../problem/types.js";
import type { Histogram, Simulation } from "../results.js";
import { DEFAULT_DRAWS, drawsOf } from "../sampling/capacity-draws.js";
import { drawInto } from "../sampling/draws.js";
import { checkPlan } from "./given-plan.js";

const BINS = 40;
const OPTIONS = [...SAMPLING_OPTIONS, "level"];

/** Quickselect in place: afterwards no value before `rank` is larger, and none after it smaller. */
function selectRank(kernel: Kernel, values: number, count: number, rank: number): number {
  let [start, end] = [0, count];
  for (;;) {
    // Draws come in random order, so any place holds a random pivot. They have no masses, and stand in for them.
    const pivot = kernel.heap[values + ((start + end) >>> 1)];
    const firstEqual = kernel.partitionTable(values, values, start, end, pivot);
    if (rank < firstEqual) end = firstEqual;
    else start = kernel.partitionTable(values, values, firstEqual, end, justAbove(pivot));
    if (rank >= firstEqual && rank < start) return pivot;
  }
}

/** The worst `1 − level` of the draws are the tail; a draw on its boundary counts in part. */
function tailOf(kernel: Kernel, costs: number, count: number, level: number): [atRisk: number, conditional: number] {
  const share = (1 - level) * count;
  const isWhole = share > 0.5 && Math.abs(share - Math.round(share)) < 1e-15 * count;
  const tail = isWhole ? Math.round(share) : share;
  const rank = Math.max(0, count - Math.floor(tail) - 1);
  const atRisk = selectRank(kernel, costs, count, rank);
  const sum = new Sum((tail - (count - rank - 1)) * atRisk);
  for (const cost of kernel.heap.subarray(costs + rank + 1, costs + count)) sum.add(cost);
  return [atRisk, Math.max(atRisk, sum.value / tail)];
}

function spreadOf(costs: Float64Array, mean: number, least: number, greatest: number): [sd: number, Histogram] {
  const width = greatest - least;
  if (width === 0) return [0, { edges: [least, greatest], counts: [costs.length] }];
  const counts = new Int32Array(BINS);
  let squares = 0;
  for (let i = 0; i < costs.length; i++) {
    counts[Math.min(BINS - 1, (((costs[i] - least) / width) * BINS) | 0)]++;
    squares += ((costs[i] - mean) / width) ** 2;
  }
  const edges = Array.from({ length: BINS + 1 }, (_, bin) => (bin === BINS ? greatest : least + (width * bin) / BINS));
  return [width * Math.sqrt(squares / (costs.length - 1)), { edges, counts: Array.from(counts) }];
}

/** The distribution of a plan's total cost, from seeded draws of the capacity. */
export function simulate(problem: Problem, quantities: Numbers, options?: SimulateOptions): Simulation {
  const terms = checkTerms(problem);
  const settings = checkOptions(options, OPTIONS);
  const { load, itemCost } = checkPlan(terms, quantities);
  const { samples = DEFAULT_DRAWS, level, seed } = settings;
  return withKernel(settings.backend, Infinity, (kernel, notes) => {
    const source = readCapacity(terms.givenCapacity, kernel, notes);
    const position = drawInto(drawsOf(kernel, source, settings, samples), 0, samples);
    // Each draw is replaced by its cost, so the memory is one double a draw.
    const costs = kernel.heap.subarray(position, position + samples);
    const sum = new Sum();
    let [served, least, greatest] = [0, Infinity, -Infinity];
    for (let i = 0; i < samples; i++) {
      served += +(costs[i] <= highestEqual(load));
      const cost = itemCost + realisedMismatch(terms, load, costs[i]);
      costs[i] = cost;
      sum.add(cost);
      if (cost < least) least = cost;
      if (cost > greatest) greatest = cost;
    }
    if (!Number.isFinite(sum.value)) throw tooFarApart();
    const mean = least === greatest ? least : sum.value / samples;
    const [sd, histogram] = spreadOf(costs, mean, least, greatest);
    const [valueAtRisk, conditionalValueAtRisk] = tailOf(kernel, position, samples, level);
    const risk = { mean, sd, standardError: sd / Math.sqrt(samples), valueAtRisk, conditionalValueAtRisk };
    return { ...risk, serviceLevel: served / samples, histogram, level, samples, seed, backend: kernel.backend, notes };
  });
}
