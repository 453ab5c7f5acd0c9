// Draws alone, for the benchmark of the samplers. Not part of the published API.

import { drawsOf } from "../distributions/sampling/capacity-draws.js";
import { drawInto } from "../distributions/sampling/draws.js";
import { withKernel } from "../kernel/backends.js";
import { readCapacity } from "../model/capacity.js";
import { checkOptions, SAMPLING_OPTIONS } from "../spec/options.js";
import type { Capacity, SamplingOptions } from "../spec/problem.js";

export function fillWithDraws(out: Float64Array, capacity: Capacity, options: SamplingOptions): void {
  const settings = checkOptions(options, SAMPLING_OPTIONS);
  withKernel(settings.backend, out.length, (kernel, notes) => {
    const draws = drawsOf(kernel, readCapacity(capacity, kernel, notes), settings, out.length);
    const position = drawInto(draws, 0, out.length);
    out.set(kernel.heap.subarray(position, position + out.length));
  });
}
