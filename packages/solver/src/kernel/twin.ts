import { portable } from "./forecast-loops.js";
import { type Kernel, OutOfMemory, RESULTS } from "./kernel.js";
import { countBins, realiseCosts } from "./ts/costs.js";
import { baseline, cycleFactors, drawIn, multiply, residualNoise, scaleBySlot, sumBySlot } from "./ts/factors.js";
import { blendErrors, cappedErrors, errorProducts, filterLevels, spanTotals } from "./ts/levels.js";
import { draw, drawAlias } from "./ts/sample.js";
import { scanItems } from "./ts/scan.js";
import { partitionEntries, partitionTable, weigh } from "./ts/select.js";
import { cheapestState, mergeStates } from "./ts/states.js";
import { convolve, sweepStock } from "./ts/stock.js";
import { poissonGammaWeights, prefixSums, survey } from "./ts/weights.js";

const FIRST_HEAP = 8192;

/** The kernel in plain TypeScript. Each file under ts/ mirrors the assembly file of its name. */
export function createTwinKernel(): Kernel {
  // The same memory as the heap, for the random streams' state.
  let words: Int32Array = new Int32Array(2 * FIRST_HEAP);
  const kernel: Kernel & { heap: Float64Array } = {
    ...portable,
    backend: "ts",
    heap: new Float64Array(words.buffer),
    top: RESULTS,

    allocate(count: number): number {
      const position = kernel.top;
      if (position + count > kernel.heap.length) {
        const used = kernel.heap.subarray(0, position);
        try {
          kernel.heap = new Float64Array(2 * (position + count));
        } catch {
          throw new OutOfMemory();
        }
        kernel.heap.set(used);
        words = new Int32Array(kernel.heap.buffer);
      }
      kernel.top += count;
      return position;
    },

    baseline: (...args) => baseline(kernel.heap, ...args),
    sumBySlot: (...args) => sumBySlot(kernel.heap, ...args),
    scaleBySlot: (...args) => scaleBySlot(kernel.heap, ...args),
    multiply: (...args) => multiply(kernel.heap, ...args),
    cycleFactors: (...args) => cycleFactors(kernel.heap, ...args),
    residualNoise: (...args) => residualNoise(kernel.heap, ...args),
    drawIn: (...args) => drawIn(kernel.heap, ...args),
    filterLevels: (...args) => filterLevels(kernel.heap, ...args),
    spanTotals: (...args) => spanTotals(kernel.heap, ...args),
    errorProducts: (...args) => errorProducts(kernel.heap, ...args),
    blendErrors: (...args) => blendErrors(kernel.heap, ...args),
    cappedErrors: (...args) => cappedErrors(kernel.heap, ...args),
    scanItems: (items, start, end, low, high, quantities, band) =>
      scanItems(kernel.heap, items, start, end, low, high, quantities, band),
    partitionEntries: (entries, start, end) => partitionEntries(kernel.heap, entries, start, end),
    partitionTable: (values, masses, start, end, threshold) =>
      partitionTable(kernel.heap, values, masses, start, end, threshold),
    weigh: (values, masses, start, end, origin) => weigh(kernel.heap, values, masses, start, end, origin),
    survey: (values, count, low, high) => survey(kernel.heap, values, count, low, high),
    poissonGammaWeights: (masses, count, shape, decay, peak) =>
      poissonGammaWeights(kernel.heap, masses, count, shape, decay, peak),
    prefixSums: (values, masses, count, sums) => prefixSums(kernel.heap, values, masses, count, sums),
    mergeStates: (states, count, rules, curve, steps) => mergeStates(kernel.heap, states, count, rules, curve, steps),
    cheapestState: (states, count, curve) => cheapestState(kernel.heap, states, count, curve),
    convolve: (first, firstCount, second, secondCount, out) =>
      convolve(kernel.heap, first, firstCount, second, secondCount, out),
    sweepStock: (costs, ordering, count, masses, massCount, gain, pairs) =>
      sweepStock(kernel.heap, costs, ordering, count, masses, massCount, gain, pairs),
    draw: (stream, out, count, law, a, b, c) => draw(kernel.heap, words, stream, out, count, law, a, b, c),
    drawAlias: (stream, out, count, table, size) => drawAlias(kernel.heap, words, stream, out, count, table, size),
    realiseCosts: (values, count, figures) => realiseCosts(kernel.heap, values, count, figures),
    countBins: (values, count, least, width, mean, bins, size) =>
      countBins(kernel.heap, values, count, least, width, mean, bins, size),
  };
  return kernel;
}
