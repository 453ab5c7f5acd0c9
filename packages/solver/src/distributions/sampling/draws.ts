import { InputError } from "../../base/input-error.js";
import type { Kernel } from "../../kernel/kernel.js";
import { square } from "../../math/powers.js";
import { standardErrorOf } from "../../math/standard-error.js";
import type { Distribution } from "../distribution.js";
import { equallyLikely } from "../table.js";
import { RUN, type Sampler } from "./sampler.js";
import { openStream } from "./stream.js";

/** A seeded supply of draws of one capacity. */
export interface Draws {
  readonly kernel: Kernel;
  readonly sampler: Sampler;
  readonly seed: number;
  /** Called with the number of draws that were just made. */
  readonly onDrawn: (count: number) => void;
}

/** Allocates `count` draws from the stream of this index, or fewer if `isLate` becomes true. */
function drawUntil(
  draws: Draws,
  index: number,
  count: number,
  isLate?: () => boolean,
): [position: number, length: number] {
  const { kernel, sampler, seed, onDrawn } = draws;
  const position = kernel.allocate(count);
  const stream = openStream(kernel, seed, index);
  let done = 0;
  do {
    const wanted = Math.min(RUN, count - done);
    const timeCheck = isLate && { isLate, drawn: wanted };
    sampler(stream, position + done, wanted, timeCheck);
    const run = timeCheck?.drawn ?? wanted;
    if (!kernel.survey(position + done, run, -1e150, 1e150))
      throw new InputError("capacity", "found a draw beyond ±1e150; its spread is too wide to sample.");
    onDrawn(run);
    done += run;
  } while (done < count && !isLate?.());
  kernel.top = position + done;
  return [position, done];
}

/** Allocates `count` draws from the stream of this index, and returns their position. */
export function drawInto(draws: Draws, index: number, count: number): number {
  return drawUntil(draws, index, count)[0];
}

export interface Sample {
  readonly distribution: Distribution;
  readonly size: number;
  /** The standard error of the mean of some function of the capacity. */
  standardError(term: (capacity: number) => number): number;
  /** Whether a few draws make most of the spread, so that other draws would give another mean and standard error. */
  isTailHeavy(): boolean;
}

/** About n/kurtosis of the draws account for the variance. The kurtosis of a normal is 3, and of an exponential 9. */
const [HEAVY_KURTOSIS, FEW_DRAWS] = [30, 1000];

function isTailHeavy(values: Float64Array, mean: number): boolean {
  let [largest, squares, fourths] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i] - mean));
  for (let i = 0; i < values.length; i++) {
    const squared = square((values[i] - mean) / largest);
    squares += squared;
    fourths += square(squared);
  }
  const carrying = square(squares) / fourths;
  return carrying < FEW_DRAWS && values.length / carrying > HEAVY_KURTOSIS;
}

/** The draws as a distribution, which lasts until the heap is released. */
export function drawSample(draws: Draws, index: number, count: number, isLate?: () => boolean): Sample {
  const { kernel } = draws;
  const [position, length] = drawUntil(draws, index, count, isLate);
  const values = (): Float64Array => kernel.heap.subarray(position, position + length);
  const distribution = equallyLikely(kernel, { position, length, ascending: false });
  return {
    distribution,
    size: length,
    standardError: (term) => standardErrorOf(values(), term),
    isTailHeavy: () => isTailHeavy(values(), distribution.mean),
  };
}
