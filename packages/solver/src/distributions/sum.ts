import { type CapacityFamily, readParts } from "./family.js";
import { momentsOfSum } from "./sampling/moments.js";
import type { Sampleable, Sampler } from "./sampling/sampler.js";

/** The total of independent parts. */
export const sum: CapacityFamily = {
  keys: ["type", "parts"],
  read(fields, path, reading): Sampleable {
    const parts = readParts(fields, path, reading);
    return {
      moments: () => momentsOfSum(parts),
      sampler(kernel, draws): Sampler {
        // Divide the number of draws, which sizes the alias tables, so that many parts do not use many times the
        // memory.
        const [first, ...others] = parts.map((part) => part.sampler(kernel, draws / Math.ceil(parts.length / 16)));
        return (stream, out, count, timeCheck) => {
          first(stream, out, count, timeCheck);
          const scratch = kernel.allocate(count);
          for (const sampler of others) {
            const drawn = Math.min(count, timeCheck?.drawn ?? count);
            sampler(stream, scratch, drawn, timeCheck);
            const { heap } = kernel;
            for (let i = 0; i < drawn; i++) heap[out + i] += heap[scratch + i];
          }
          kernel.top = scratch;
        };
      },
    };
  },
};
