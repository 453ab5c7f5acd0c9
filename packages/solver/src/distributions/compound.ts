import { InputError } from "../base/input-error.js";
import type { Kernel } from "../kernel/kernel.js";
import type { CapacityFamily } from "./family.js";
import { momentsOfCompound } from "./sampling/moments.js";
import type { Moments } from "./sampling/sampler.js";
import { RUN, type Sampleable, type Sampler, stopsAt } from "./sampling/sampler.js";
import { openStream } from "./sampling/stream.js";

/** Each amount is drawn separately, and this many take about a minute. */
const MOST_AMOUNTS = 1e10;
const PILOT = 64;

/** A random number of random amounts, added up. */
class Compound implements Sampleable {
  private readonly count: Sampleable;
  private readonly size: Sampleable;
  private readonly path: string;

  constructor(count: Sampleable, size: Sampleable, path: string) {
    this.count = count;
    this.size = size;
    this.path = `${path}.count`;
  }

  private totalOf(counts: Float64Array): number {
    let total = 0;
    for (const count of counts) {
      if (!(count >= 0 && Number.isInteger(count)))
        throw new InputError(this.path, `drew ${count}; it must give whole numbers, 0 or more, as "poisson" does.`);
      total += count;
    }
    return total;
  }

  private checkWork(amounts: number): void {
    if (amounts <= MOST_AMOUNTS) return;
    const remedy = 'take fewer samples, or state the total as a "normal", which it is close to';
    throw new InputError(
      this.path,
      `needs about ${amounts.toPrecision(2)} amounts drawn; the limit is 1e10, so ${remedy}.`,
    );
  }

  moments(): Moments | undefined {
    return momentsOfCompound(this.count, this.size);
  }

  sampler(kernel: Kernel, draws: number): Sampler {
    const drawCounts = this.count.sampler(kernel, draws);
    const pilot = kernel.allocate(PILOT);
    drawCounts(openStream(kernel, 0, 0), pilot, PILOT);
    const expected = (draws * this.totalOf(kernel.heap.subarray(pilot, pilot + PILOT))) / PILOT;
    kernel.top = pilot;
    this.checkWork(expected);
    const drawSizes = this.size.sampler(kernel, Math.max(expected, 1));

    let amounts = 0;
    return (stream, out, count, timeCheck) => {
      drawCounts(stream, out, count);
      let left = this.totalOf(kernel.heap.subarray(out, out + count));
      amounts += left;
      this.checkWork(amounts);
      const sizes = kernel.allocate(RUN);
      let [next, end] = [0, 0];
      for (let at = out; at < out + count; at++) {
        if (end - next < kernel.heap[at] && stopsAt(timeCheck, at - out)) break;
        let total = 0;
        for (let wanted = kernel.heap[at]; wanted > 0; ) {
          if (next === end) {
            [next, end] = [sizes, sizes + Math.min(RUN, left)];
            drawSizes(stream, sizes, end - next);
            left -= end - next;
          }
          const { heap } = kernel;
          const stop = Math.min(end, next + wanted) | 0;
          wanted -= stop - next;
          for (; next < stop; next++) total += heap[next];
        }
        kernel.heap[at] = total;
      }
      kernel.top = sizes;
    };
  }
}

export const compound: CapacityFamily = {
  keys: ["type", "count", "size"],
  read: (fields, path, reading) =>
    new Compound(reading.part(fields.count, `${path}.count`), reading.part(fields.size, `${path}.size`), path),
};
