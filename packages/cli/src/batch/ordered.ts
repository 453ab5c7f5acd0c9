import { ChunkSizer, mapInOrder } from "@skpmc/solver/node";
import type { BatchSettings, JobResult, Runner } from "./job.js";
import type { Cut } from "./lines.js";

export interface Finished extends JobResult {
  /** How many bytes of the input are answered with this. */
  readonly end: number;
}

/** Keeps a runner busy, and gives its results in input order. `cuts` is told how many bytes a chunk should have. */
export function solveInOrder(
  cuts: (wantedBytes: () => number) => AsyncIterable<Cut>,
  settings: BatchSettings,
  runner: Runner,
): AsyncGenerator<Finished> {
  const sizer = new ChunkSizer(runner.jobMilliseconds);
  const run = async ({ end, ...chunk }: Cut): Promise<Finished> => {
    const result = await runner.run({ ...chunk, settings });
    if (chunk.lines.length > 0) sizer.record(chunk.lines.length, result.milliseconds);
    return { ...result, end };
  };
  return mapInOrder(
    cuts(() => sizer.bytes),
    run,
    {
      get slots() {
        return runner.slots;
      },
      bytesOf: ({ lines }) => lines.length,
    },
  );
}
