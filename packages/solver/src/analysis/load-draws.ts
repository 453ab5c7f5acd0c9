import { InputError } from "../base/input-error.js";
import { rounded } from "../base/text.js";
import type { Sampleable } from "../distributions/sampling/sampler.js";
import { leadOf } from "../distributions/sums/comparison.js";
import { loadOf, type RandomModel } from "../model/random-load.js";

/** This many draws take some minutes. */
const MOST_DRAWS = 2e10;

/**
 * A sampler of capacity − (load − `mean`). Comparing it with the fixed load `mean` gives the same shortage and leftover
 * as comparing the capacity with the random load.
 */
export function netOfLoad(model: RandomModel, quantities: Float64Array, mean: number): Sampleable {
  const { certain, summands } = loadOf(model, quantities);
  const units = summands.reduce((sum, [, count]) => sum + count, 0);
  return {
    sampler(kernel, draws) {
      if (units * draws > MOST_DRAWS) {
        const found = `found ${draws} samples, each of ${rounded(units)} weights that are drawn one by one`;
        throw new InputError("options.samples", `${found}; the limit is 2e10 draws in all, so ask for fewer.`);
      }
      const capacity = model.capacity.sampler(kernel, draws);
      const samplers = summands.map(([weight]) => weight.sampler(kernel, draws / Math.ceil(summands.length / 16)));
      return (stream, out, count) => {
        capacity(stream, out, count);
        const loads = new Float64Array(count).fill(certain);
        const scratch = kernel.allocate(count);
        samplers.forEach((sampler, index) => {
          for (let unit = 0; unit < summands[index][1]; unit++) {
            sampler(stream, scratch, count);
            const { heap } = kernel;
            for (let i = 0; i < count; i++) loads[i] += heap[scratch + i];
          }
        });
        const { heap } = kernel;
        for (let i = 0; i < count; i++) heap[out + i] = mean - leadOf(loads[i], heap[out + i]);
        kernel.top = scratch;
      };
    },
  };
}
