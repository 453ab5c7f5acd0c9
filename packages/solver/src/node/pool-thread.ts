// The entry point of a pool's thread.
import { solve } from "../solve.js";
import type { Problem, Progress, SolveOptions } from "../spec/problem.js";
import type { Solution } from "../spec/results.js";
import { asThrown, type Thrown } from "./messages.js";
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
  /** One for each problem. They are packed only into `room`, because a single answer is quicker to clone. */
  readonly answers: Packed | (Solution | Thrown)[];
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
  const packer = room && new Packer(room);
  const answers: (Solution | Thrown)[] = [];
  const add = (answer: Solution | Thrown): unknown => (packer ? packer.add(answer) : answers.push(answer));
  for (const unpacker = new Unpacker(problems); !unpacker.isDone; ) {
    const problem = unpacker.next() as Problem;
    try {
      add(solve(problem, settings));
    } catch (error) {
      add(asThrown(error));
    }
  }
  return { answers: packer?.packed() ?? answers, milliseconds: performance.now() - start };
}

const tasks = { solveChunk };
export type PoolTasks = typeof tasks;

serveTasks(tasks);
