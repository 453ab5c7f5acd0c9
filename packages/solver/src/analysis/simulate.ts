import { DEFAULT_DRAWS, drawsOf } from "../distributions/sampling/capacity-draws.js";
import { drawInto } from "../distributions/sampling/draws.js";
import { withKernel } from "../kernel/backends.js";
import type { Kernel } from "../kernel/kernel.js";
import { SUM_RUN, Sum } from "../math/sum.js";
import { highestEqual, justAbove, lowestEqual } from "../math/tolerance.js";
import { readCapacity } from "../model/capacity.js";
import { type CheckedProblem, checkProblem } from "../model/check-problem.js";
import { tooFarApart } from "../model/figures.js";
import { type Plan, planOf } from "../model/plan.js";
import { randomModelOf } from "../model/random-load.js";
import { hasRandomWeights } from "../model/random-weights.js";
import { checkOptions, SAMPLING_OPTIONS } from "../spec/options.js";
import type { Problem, SimulateOptions } from "../spec/problem.js";
import type { Histogram, Simulation } from "../spec/results.js";
import { checkPlan, type GivenPlan } from "./given-plan.js";
import { netOfLoad } from "./load-draws.js";

const BINS = 40;
const OPTIONS = [...SAMPLING_OPTIONS, "level"];

/** The costs of all draws, in the heap. */
interface Costs {
  readonly kernel: Kernel;
  readonly position: number;
  readonly count: number;
}

/** Quickselect in place: afterwards no value before `rank` is larger, and none after it smaller. */
function selectRank({ kernel, position: values, count }: Costs, rank: number, { edges, counts }: Histogram): number {
  // The histogram shows a value just below the one sought, and one pass at it leaves only the tail to search.
  let bin = 0;
  for (let through = counts[0]; through <= rank; through += counts[bin]) bin++;
  const split = kernel.partitionTable(values, values, 0, count, edges[bin]);
  let [start, end] = split <= rank ? [split, count] : [0, split];
  for (;;) {
    // The draws are in random order, so the middle one is a random pivot. The kernel also moves a list of masses; there
    // is none, so the values are passed twice.
    const pivot = kernel.heap[values + ((start + end) >>> 1)];
    const firstEqual = kernel.partitionTable(values, values, start, end, pivot);
    if (rank < firstEqual) end = firstEqual;
    else start = kernel.partitionTable(values, values, firstEqual, end, justAbove(pivot));
    if (rank >= firstEqual && rank < start) return pivot;
  }
}

/** The worst `1 − level` of the draws are the tail; a draw on its boundary counts in part. */
function tailOf(costs: Costs, histogram: Histogram, level: number): [atRisk: number, conditional: number] {
  const { kernel, position, count } = costs;
  const share = (1 - level) * count;
  const isWhole = share > 0.5 && Math.abs(share - Math.round(share)) < 1e-15 * count;
  const tail = isWhole ? Math.round(share) : share;
  const rank = Math.max(0, count - Math.floor(tail) - 1);
  const atRisk = selectRank(costs, rank, histogram);
  const sum = new Sum((tail - (count - rank - 1)) * atRisk);
  const { heap } = kernel;
  for (let at = position + rank + 1; at < position + count; at++) sum.add(heap[at]);
  return [atRisk, Math.max(atRisk, sum.value / tail)];
}

interface Summary {
  readonly mean: number;
  readonly served: number;
  readonly least: number;
  readonly greatest: number;
}

/** Replaces each draw by its cost, so the memory is one double a draw. */
function realise({ kernel, position, count }: Costs, { load, itemCost }: Plan, checked: CheckedProblem): Summary {
  const figures = [load, lowestEqual(load), highestEqual(load), itemCost, checked.underageCost, checked.overageCost];
  const first = kernel.allocate(figures.length);
  const { heap } = kernel;
  heap.set(figures, first);
  const sum = new Sum();
  let [served, least, greatest] = [0, Infinity, -Infinity];
  for (let done = 0; done < count; done += SUM_RUN) {
    kernel.realiseCosts(position + done, Math.min(SUM_RUN, count - done), first);
    sum.add(heap[0]);
    [served, least, greatest] = [served + heap[1], Math.min(least, heap[2]), Math.max(greatest, heap[3])];
  }
  if (!Number.isFinite(sum.value) || !Number.isFinite(greatest - least)) throw tooFarApart();
  return { mean: least === greatest ? least : sum.value / count, served, least, greatest };
}

function spreadOf({ kernel, position, count }: Costs, { mean, least, greatest }: Summary): [sd: number, Histogram] {
  const width = greatest - least;
  if (width === 0) return [0, { edges: [least, greatest], counts: [count] }];
  const bins = kernel.allocate(BINS);
  const { heap } = kernel;
  heap.fill(0, bins, bins + BINS);
  kernel.countBins(position, count, least, width, mean, bins, BINS);
  const edges = Array.from({ length: BINS + 1 }, (_, bin) => (bin === BINS ? greatest : least + (width * bin) / BINS));
  return [width * Math.sqrt(heap[0] / (count - 1)), { edges, counts: Array.from(heap.subarray(bins, bins + BINS)) }];
}

/**
 * Estimates the distribution of a plan's total cost, from seeded draws of the capacity and of any random weights.
 *
 * @throws {@link InputError} for a bad problem or option, or quantities that do not match the items.
 * @example
 * ```ts
 * import { type Problem, simulate } from "skpmc";
 *
 * const problem: Problem = {
 *   items: [{ cost: 2, max: 10 }, { cost: 7 }],
 *   capacity: { type: "scenarios", values: [10, 20] },
 *   underageCost: 12,
 *   overageCost: 3,
 * };
 * const { valueAtRisk } = simulate(problem, [10, 0], { level: 0.9 });
 * console.log(valueAtRisk); // → 140
 * ```
 */
export function simulate(problem: Problem, quantities: GivenPlan, options?: SimulateOptions): Simulation {
  const checked = checkProblem(problem);
  const settings = checkOptions(options, OPTIONS);
  const given = checkPlan(checked, quantities);
  const { samples = DEFAULT_DRAWS, level, seed } = settings;
  return withKernel(settings.backend, Infinity, (kernel, notes) => {
    const source = readCapacity(checked.givenCapacity, kernel, notes);
    const random = hasRandomWeights(checked.items) && randomModelOf({ checked, kernel, source, notes });
    const plan = random ? planOf(random.items, checked.onHand, given.quantities) : given;
    const drawn = random ? netOfLoad(random, plan.quantities, plan.load) : source;
    const position = drawInto(drawsOf(kernel, drawn, settings, samples), 0, samples);
    const costs = { kernel, position, count: samples };
    const summary = realise(costs, plan, checked);
    const { mean, served } = summary;
    const [sd, histogram] = spreadOf(costs, summary);
    const [valueAtRisk, conditionalValueAtRisk] = tailOf(costs, histogram, level);
    const risk = { mean, sd, standardError: sd / Math.sqrt(samples), valueAtRisk, conditionalValueAtRisk };
    return { ...risk, serviceLevel: served / samples, histogram, level, samples, seed, backend: kernel.backend, notes };
  });
}
