import { join } from "node:path";
import { createThreads, ThreadError, type Threads, type ThreadsOptions } from "@skpmc/solver/node";
import { Failure, messageOf } from "../failure.js";
import { type Job, type JobResult, noCounts, type Runner, STATUSES, type ThreadResult } from "./job.js";
import { linesOf } from "./lines.js";
import type { Tasks } from "./thread.js";

/** A line that has ended this many threads is taken for the cause. */
const MOST_DEATHS = 3;
/** Holds a full chunk, and an output three times as long. */
const SHARED_BYTES = 1 << 20;

/** Threads that run the tasks of `thread.ts`. By default they start at once, while the caller reads its input. */
export function startThreads(options: ThreadsOptions): Threads<Tasks> {
  return createThreads(join(__dirname, "thread.cjs"), { warmUp: true, ...options });
}

/** A thread's failure as a message for the user; any other error as it is. */
export function threadFault(error: unknown): unknown {
  if (!(error instanceof ThreadError) || error.kind === "closed") return error;
  const found = error.kind === "died" ? `A worker thread ended (${error.message}).` : error.message;
  return new Failure(`${found} Check the limits on threads and memory, or install skpmc again.`);
}

/** Copies the output, so that the memory in which it came can be used again. */
export function fromThread(result: ThreadResult): JobResult {
  return { ...result, output: Buffer.from(result.output) };
}

function joinOutcomes(outcomes: readonly JobResult[]): JobResult {
  const counts = noCounts();
  for (const outcome of outcomes) for (const status of STATUSES) counts[status] += outcome.counts[status];
  const milliseconds = outcomes.reduce((sum, outcome) => sum + outcome.milliseconds, 0);
  const alerts = outcomes.flatMap((outcome) => outcome.alerts ?? []);
  const firstError = outcomes.find((outcome) => outcome.firstError)?.firstError;
  return { output: Buffer.concat(outcomes.map(({ output }) => output)), counts, firstError, alerts, milliseconds };
}

/** A batch's jobs on worker threads. */
export class Pool implements Runner {
  readonly slots: number;
  readonly threads: Threads<Tasks>;
  /** Shared memory that no job is using. Fresh buffers for each job would cost several copies, and pile up. */
  private readonly free: Uint8Array[] = [];

  constructor(workers?: number) {
    // A chunk's garbage fits in this. The default lets a thread grow by 48 MB as the batch goes on.
    this.threads = startThreads({ workers, resourceLimits: { maxYoungGenerationSizeMb: 12 } });
    this.slots = this.threads.size;
  }

  /** Rejects if no thread can start. */
  async check(): Promise<void> {
    const settings = { input: "problems", output: "jsonl", terms: {}, options: {} } as const;
    await this.run({ settings, lines: Buffer.alloc(0), firstLine: 1 });
  }

  private async attempt(job: Job): Promise<JobResult> {
    const { length } = job.lines;
    // A plain copy: the original shares its block with other chunks, all of which would be cloned.
    if (length > SHARED_BYTES - 8)
      return fromThread(await this.threads.run("solveLines", { ...job, lines: new Uint8Array(job.lines) }));
    const memory = this.free.pop() ?? new Uint8Array(new SharedArrayBuffer(SHARED_BYTES));
    // V8 copies shared memory byte by byte, several times slower, unless source and target are aligned alike.
    const start = job.lines.byteOffset % 8;
    memory.set(job.lines, start);
    const end = start + length;
    const task = { ...job, lines: memory.subarray(start, end), room: memory.subarray(8 * Math.ceil(end / 8)) };
    const result = fromThread(await this.threads.run("solveLines", task));
    this.free.push(memory);
    return result;
  }

  /** If a thread dies or a task throws, its lines are run again one by one, so that only a line that causes it can fail. */
  async run(job: Job, deaths = 0): Promise<JobResult> {
    try {
      return await this.attempt(job);
    } catch (error) {
      if (error instanceof ThreadError && error.kind !== "died") throw threadFault(error);
      if (deaths > MOST_DEATHS) throw new Failure(`Worker threads keep dying: ${messageOf(error)}`);
      const refusal = `The line ended every worker thread that took it: ${messageOf(error)}`;
      if (deaths === MOST_DEATHS) return this.run({ ...job, refusal }, deaths + 1);
      const lines = [...linesOf(job.lines)];
      if (lines.length <= 1) return this.run(job, deaths + 1);
      const outcomes: JobResult[] = [];
      for (const [i, line] of lines.entries())
        outcomes.push(await this.run({ ...job, lines: line, firstLine: job.firstLine + i }));
      return joinOutcomes(outcomes);
    }
  }

  close(): Promise<void> {
    return this.threads.close();
  }
}
