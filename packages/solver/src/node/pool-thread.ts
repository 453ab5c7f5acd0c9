// The entry point of a pool's thread.
import { solve } from "../solve.js";
import type { Problem, Progress, SolveOptions } from "../spec/problem.js";
import { asThrown } from "./messages.js";
import { type Packed, Packer, Unpacker } from "./packing.js";
import { serveTasks, type TaskContext } from "./serve.js";

export interface SolveTask {
  readonly problems: Packed;
  /** Shared memory for the answers. */
  readonly room?: Float64Array;
  readonly options: Omit<SolveOptions, "onProgress">;
  readonly wantsProgress: boolean;
}

export interface SolveResult {
  /** For each problem, a `Solution` or a `Thrown`. */
  readonly answers: Packed;
  readonly milliseconds: number;
}

function solveChunk(
  { problems, room, options, wantsProgress }: SolveTask,
  { report }: TaskContext<Progress>,
): SolveResult {
  const start = performance.now();
  const given = wantsProgress ? { ...options, onProgress: report } : options;
  // `solve` checks options on every call, unless there are none.
  const settings = Object.keys(given).length > 0 ? given : undefined;
  const answers = new Packer(room);
  for (const unpacker = new Unpacker(problems); !unpacker.isDone; ) {
    const problem = unpacker.next() as Problem;
    try {
      answers.add(solve(problem, settings));
    } catch (error) {
      answers.add(asThrown(error));
    }
  }
  return { answers: answers.packed(), milliseconds: performance.now() - start };
}

const tasks = { solveChunk };
export type PoolTasks = typeof tasks;

serveTasks(tasks);
