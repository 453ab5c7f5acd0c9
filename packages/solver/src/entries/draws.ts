// Draws alone, for the benchmark of the samplers. Not part of the published API.
import { readCapacity } from "../distributions/read.js";
import { withKernel } from "../kernel/backends.js";
import { checkOptions, SAMPLING_OPTIONS } from "../problem/options.js";
import type { Capacity, SamplingOptions } from "../problem/types.js";
import { drawsOf } from "../sampling/capacity-draws.js";
import { drawInto } from "../sampling/draws.js";

export function fillWithDraws(out: Float64Array, capacity: Capacity, options: SamplingOptions): void {
  const settings = checkOptions(options, SAMPLING_OPTIONS);
  withKernel(settings.backend, out.length, (kernel, notes) => {
    const draws = drawsOf(kernel, readCapacity(capacity, kernel, notes), settings, out.length);
    const position = drawInto(draws, 0, out.length);
    out.set(kernel.heap.subarray(position, position + out.length));
  });
}
