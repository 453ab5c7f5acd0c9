import { setMaxListeners } from "node:events";
import { checkFields, refusal } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { checkOptions, SOLVE_OPTIONS } from "../spec/options.js";
import type { Problem, SolveOptions } from "../spec/problem.js";
import type { Solution } from "../spec/results.js";
import { type Chunk, chunksOf } from "./chunks.js";
import { asError, type Thrown } from "./messages.js";
import { ChunkSizer, mapInOrder } from "./ordered.js";
import { type Packed, Packer, Unpacker } from "./packing.js";
import type { PoolTasks, SolveTask } from "./pool-thread.js";
import { createThreads, ThreadError, type Threads } from "./threads.js";

export interface PoolOptions {
  /** How many threads. Default: `os.availableParallelism()`. */
  readonly workers?: number;
}

export interface PoolSolveOptions extends SolveOptions {
  /** Ends the call with the signal's reason, even in the middle of a search. */
  readonly signal?: AbortSignal;
}

export interface Pool {
  /** `solve` on another thread. It rejects with `InputError` for bad input. */
  solve(problem: Problem, options?: PoolSolveOptions): Promise<Solution>;
  /** Results in input order, with a bad problem's `InputError` in its place. It reads only a little ahead. */
  solveAll(
    problems: Iterable<Problem> | AsyncIterable<Problem>,
    options?: PoolSolveOptions,
  ): AsyncGenerator<Solution | InputError, void, undefined>;
  /** Ends the threads. Calls that are unfinished reject, and so do later ones. */
  close(): Promise<void>;
}

type Answers = Iterable<Solution | Error>;

/** A problem that has crashed this many threads is reported as the cause. */
const MOST_DEATHS = 3;

function packOne(problem: unknown): Pick<SolveTask, "problems"> {
  const packer = new Packer();
  packer.add(problem);
  return { problems: packer.packed() };
}

const asAnswer = (answer: Solution | Thrown): Solution | Error => ("isInput" in answer ? asError(answer) : answer);

/** Unpacks lazily, so that a chunk's results are not all in memory at once. */
function* unpackAnswers(answers: Packed): Generator<Solution | Error> {
  for (const unpacker = new Unpacker(answers); !unpacker.isDone; ) yield asAnswer(unpacker.next() as Solution | Thrown);
}

/** Gives a copy, because the caller may change the options before a thread is free. */
function checkedOptions(options: PoolSolveOptions | undefined): PoolSolveOptions {
  if (options === undefined) return {};
  checkFields(options, [...SOLVE_OPTIONS, "signal"], "options");
  const { signal, ...others } = options;
  checkOptions(others, SOLVE_OPTIONS);
  if (signal !== undefined && typeof signal?.addEventListener !== "function")
    throw refusal("options.signal", signal, "an AbortSignal");
  signal?.throwIfAborted();
  return { ...others, signal };
}

/** If a thread dies, its problems are solved again one by one, so that only one that causes it can fail. */
async function solveOn(
  threads: Threads<PoolTasks>,
  { problems, room }: Pick<SolveTask, "problems" | "room">,
  given: PoolSolveOptions,
  deaths = 0,
): Promise<{ answers: Answers; milliseconds?: number }> {
  const { signal, onProgress, ...options } = given;
  try {
    const task = { problems, room, options, wantsProgress: onProgress !== undefined };
    const { answers, milliseconds } = await threads.run("solveChunk", task, { signal, onReport: onProgress });
    return { answers: Array.isArray(answers) ? answers.map(asAnswer) : unpackAnswers(answers), milliseconds };
  } catch (error) {
    if (!(error instanceof ThreadError && error.kind === "died")) throw error;
    if (deaths === MOST_DEATHS)
      return { answers: [new InputError("", `The problem ended every worker thread that took it: ${error.message}`)] };
    const answers: (Solution | Error)[] = [];
    for (const unpacker = new Unpacker(problems); !unpacker.isDone; )
      answers.push(...(await solveOn(threads, packOne(unpacker.next()), given, deaths + 1)).answers);
    return { answers };
  }
}

/**
 * Threads that solve problems, and leave the event loop free. An idle pool does not keep the process alive.
 *
 * @throws InputError if `workers` is not a whole number from 1 to 256. The pool's calls reject with `InputError` for
 * bad input, and with {@link ThreadError} if no thread can start or the pool is closed.
 * @example
 * ```ts
 * import { createPool } from "skpmc/node";
 *
 * const pool = createPool({ workers: 2 });
 * const solution = await pool.solve({
 *   items: [{ cost: 2 }],
 *   capacity: { type: "fixed", value: 10 },
 *   underageCost: 12,
 *   overageCost: 3,
 * });
 * console.log(solution.status); // → optimal
 * await pool.close();
 * ```
 */
export function createPool(poolOptions: PoolOptions = {}): Pool {
  checkFields(poolOptions, ["workers"], "options");
  const threads = createThreads<PoolTasks>(new URL("./pool-thread.cjs", import.meta.url), poolOptions);
  /** One for each unfinished `solveAll`. */
  const stoppers = new Set<AbortController>();
  let closed: ThreadError | undefined;

  return {
    async solve(problem, options) {
      const [answer] = (await solveOn(threads, packOne(problem), checkedOptions(options))).answers;
      if (answer instanceof Error) throw answer;
      return answer;
    },

    async *solveAll(problems, given) {
      if (
        typeof problems !== "object" ||
        !(Symbol.iterator in Object(problems) || Symbol.asyncIterator in Object(problems))
      )
        throw refusal("problems", problems, "an iterable or an async iterable of problems");
      if (closed) throw closed;
      const options = checkedOptions(given);
      const stopper = new AbortController();
      const { signal } = stopper;
      const onAbort = (): void => stopper.abort(options.signal?.reason);
      options.signal?.addEventListener("abort", onAbort);
      // Each unfinished chunk adds a listener, so turn off the warning about too many.
      setMaxListeners(0, signal);
      stoppers.add(stopper);
      const sizer = new ChunkSizer();
      const chunks = chunksOf(problems, sizer, signal);
      const run = async (chunk: Chunk): Promise<{ answers: Answers; release?(): void }> => {
        if ("problems" in chunk) {
          const { answers, milliseconds } = await solveOn(threads, chunk, { ...options, signal });
          if (milliseconds !== undefined) sizer.record(chunk.bytes, milliseconds);
          return { answers, release: chunk.release };
        }
        if (chunk.isLast || !(chunk.fault instanceof InputError)) throw chunk.fault;
        return { answers: [chunk.fault] };
      };
      try {
        const results = mapInOrder(chunks, run, { slots: threads.size, bytesOf: ({ bytes }) => bytes, signal });
        for await (const { answers, release } of results) {
          for (const answer of answers) {
            if (signal.aborted) throw signal.reason;
            if (answer instanceof Error && !(answer instanceof InputError)) throw answer;
            yield answer;
          }
          release?.();
        }
      } finally {
        options.signal?.removeEventListener("abort", onAbort);
        stoppers.delete(stopper);
        stopper.abort();
        // An iterable that is waiting for its next problem cannot be closed until that arrives, so do not wait for it.
        await Promise.race([chunks.return(undefined).catch(() => {}), new Promise(setImmediate)]);
      }
    },

    close() {
      closed ??= new ThreadError("closed", "The pool is closed.");
      for (const stopper of stoppers) stopper.abort(closed);
      return threads.close();
    },
  };
}
