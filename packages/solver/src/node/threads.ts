// Worker threads that run a module's functions. We do not use Piscina, which waits for ever on a thread that fails as
// it starts.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { checkFields, checkNumber, wholeRange } from "../base/check.js";
import { asError, claim, type Reply, type TaskMessage } from "./messages.js";
import type { TaskContext, TaskFunctions } from "./serve.js";

const MOST_THREADS = 256;
const LONGEST_START_MS = 30_000;
/** A busy thread is sent its next tasks early, so that it does not wait for the main thread between two. */
const TASKS_PER_THREAD = 3;

/** A task failed because of its thread, and not because its function threw. */
export class ThreadError extends Error {
  override readonly name: string = "ThreadError";

  /** @param kind `died`: the thread ended during the task, and another try may succeed. */
  constructor(
    readonly kind: "died" | "not-started" | "closed",
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export interface ThreadsOptions {
  /** How many threads, from 1 to 256. Default: `os.availableParallelism()`. */
  readonly workers?: number;
  /** Starts every thread at once, for a caller that has other work to do meanwhile. Default: on first use. */
  readonly warmUp?: boolean;
  /** As for Node's `Worker`. */
  readonly resourceLimits?: {
    readonly maxYoungGenerationSizeMb?: number;
    readonly maxOldGenerationSizeMb?: number;
    readonly codeRangeSizeMb?: number;
    readonly stackSizeMb?: number;
  };
}

export interface TaskOptions<Report = unknown> {
  /** Buffers of the input that are moved to the thread, in place of being copied. */
  readonly transfer?: readonly ArrayBuffer[];
  /** Rejects the task at once. If it has started, its thread is replaced. */
  readonly signal?: AbortSignal;
  /** Gets what the task reports. What it throws ends the task. */
  onReport?(report: Report): void;
}

type ReportOf<Work> = Work extends (input: never, context: TaskContext<infer Report>) => unknown ? Report : unknown;

export interface Threads<Functions extends TaskFunctions> {
  readonly size: number;
  /** Calls a function of the module on a free thread. It rejects with what that throws, or with a `ThreadError`. */
  run<Name extends keyof Functions & string>(
    name: Name,
    input: Parameters<Functions[Name]>[0],
    options?: TaskOptions<ReportOf<Functions[Name]>>,
  ): Promise<ReturnType<Functions[Name]>>;
  /** Ends the threads. Tasks that are unfinished reject, and so do later ones. */
  close(): Promise<void>;
}

interface Task {
  readonly name: string;
  readonly input: unknown;
  readonly options: TaskOptions;
  /** A sequence number. */
  readonly number: number;
  /** The message in which the task was last sent. */
  message?: TaskMessage;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  /** Shared with the worker; see `claim`. A free cell holds 0. */
  readonly cells: Int32Array;
  /** Set until the thread is ready. */
  startTimer: ReturnType<typeof setTimeout> | undefined;
  /** The thread is running the first of these, and the others are queued on it. */
  tasks: Task[];
  /** Its task has proved long, so it gets no others until that ends. */
  isSlow: boolean;
}

class Scheduler {
  private readonly threads = new Set<Thread>();
  private waiting = new Set<Task>();
  private readonly ending = new Set<Promise<unknown>>();
  /** Less than `size` once the system has refused a thread. */
  private most: number;
  private closed: ThreadError | undefined;
  private tasksGiven = 0;
  private ticket = 0;

  constructor(
    private readonly file: string | URL,
    readonly size: number,
    private readonly options: ThreadsOptions,
  ) {
    this.most = size;
    for (let i = 0; options.warmUp && i < size; i++) this.start();
    this.dispatch();
  }

  run(name: string, input: unknown, options: TaskOptions = {}): Promise<unknown> {
    const { signal } = options;
    let abort: () => void;
    const result = new Promise((resolve, reject) => {
      if (this.closed) throw this.closed;
      signal?.throwIfAborted();
      const task = { name, input, options, number: this.tasksGiven++, resolve, reject };
      abort = () => this.cancel(task, signal?.reason);
      signal?.addEventListener("abort", abort);
      this.waiting.add(task);
      this.dispatch();
    });
    return signal ? result.finally(() => abort && signal.removeEventListener("abort", abort)) : result;
  }

  async close(): Promise<void> {
    this.closed ??= new ThreadError("closed", "The pool is closed.");
    for (const thread of this.threads) this.end(thread);
    this.rejectWaiting(this.closed);
    await Promise.all(this.ending);
  }

  /** The least busy thread that can take the task now. */
  private threadFor(task: Task): Thread | undefined {
    let best: Thread | undefined;
    for (const thread of this.threads)
      if (!thread.startTimer && !thread.isSlow && thread.tasks.length < (best?.tasks.length ?? TASKS_PER_THREAD))
        best = thread;
    // Buffers that have been moved could not be taken back.
    const mayQueue = this.threads.size >= this.most && !task.options.transfer?.length;
    return mayQueue || best?.tasks.length === 0 ? best : undefined;
  }

  private send(task: Task, { worker, cells, tasks }: Thread): void {
    const cell = tasks.length > 0 ? cells.indexOf(0) : undefined;
    this.ticket = (this.ticket % 0x7fff_ffff) + 1;
    task.message = { name: task.name, input: task.input, cell, ticket: this.ticket };
    if (cell !== undefined) Atomics.store(cells, cell, this.ticket);
    try {
      worker.postMessage(task.message, task.options.transfer);
      tasks.push(task);
    } catch (error) {
      claim(cells, task.message);
      task.reject(error);
    }
  }

  private dispatch(): void {
    for (const task of this.waiting) {
      const thread = this.threadFor(task);
      if (!thread) break;
      this.waiting.delete(task);
      this.send(task, thread);
    }
    let starting = 0;
    for (const { startTimer } of this.threads) if (startTimer) starting++;
    while (starting++ < this.waiting.size && this.threads.size < this.most) this.start();
    // Only a thread that has work keeps the process alive.
    for (const { worker, tasks, startTimer } of this.threads)
      if (tasks.length > 0 || (startTimer && this.waiting.size > 0)) worker.ref();
      else worker.unref();
  }

  /** Takes back the tasks that wait behind another on their thread, if they were given before task `number`. */
  private takeBack(number: number): void {
    for (const thread of this.threads) {
      const taken = thread.tasks.filter(
        (task, i) => i > 0 && task.number < number && task.message && claim(thread.cells, task.message),
      );
      if (taken.length === 0) continue;
      thread.tasks = thread.tasks.filter((task) => !taken.includes(task));
      thread.isSlow = true;
      this.waiting = new Set([...taken, ...this.waiting]);
    }
  }

  private start(): void {
    const cells = new Int32Array(new SharedArrayBuffer(4 * TASKS_PER_THREAD));
    let worker: Worker;
    try {
      worker = new Worker(this.file, { resourceLimits: this.options.resourceLimits, workerData: cells });
    } catch (error) {
      this.failToStart(error);
      return;
    }
    const late = (): void => this.lose(thread, new Error(`no answer in ${LONGEST_START_MS / 1000} s`));
    // If the main thread was blocked, the timer fires before a "ready" that has arrived. setImmediate lets that in.
    const startTimer = setTimeout(() => setImmediate(() => thread.startTimer && late()), LONGEST_START_MS).unref();
    const thread: Thread = { worker, cells, startTimer, tasks: [], isSlow: false };
    this.threads.add(thread);
    worker.on("message", (reply) => this.receive(thread, reply));
    // "error" can arrive before results that were sent earlier, so the thread counts as lost only on "exit".
    let cause: unknown;
    worker.on("error", (error) => {
      cause = error;
    });
    worker.on("exit", (status) => this.lose(thread, cause ?? new Error(`it ended with status ${status}`)));
  }

  private receive(thread: Thread, reply: Reply): void {
    if (!this.threads.has(thread)) return;
    const task = thread.tasks.at(0);
    if (reply === "ready") {
      clearTimeout(thread.startTimer);
      thread.startTimer = undefined;
    } else if (!task) return;
    else if ("report" in reply) {
      try {
        task.options.onReport?.(reply.report);
      } catch (error) {
        this.cancel(task, error);
      }
      return;
    } else {
      thread.tasks.shift();
      thread.isSlow = false;
      if ("result" in reply) task.resolve(reply.result);
      else task.reject(asError(reply.thrown));
    }
    // No task may stay behind a long one while this thread is idle, or while much later tasks finish.
    this.takeBack(task && thread.tasks.length > 0 ? task.number - this.size * TASKS_PER_THREAD : Infinity);
    this.dispatch();
  }

  private cancel(task: Task, reason: unknown): void {
    task.reject(reason);
    for (const thread of this.threads) {
      if (!thread.tasks.includes(task)) continue;
      const isUnstarted = task.message && claim(thread.cells, task.message);
      thread.tasks = thread.tasks.filter((other) => other !== task);
      // A running function cannot be interrupted in any other way.
      if (!isUnstarted) this.end(thread);
      else thread.isSlow &&= thread.tasks.length > 0;
    }
    this.waiting.delete(task);
    // One signal may stop many tasks, and none of the others should be handed to a thread first.
    queueMicrotask(() => this.dispatch());
  }

  /**
   * Ends a thread. Its tasks go back in the queue, except any whose input buffers were transferred, which are rejected.
   */
  private end(thread: Thread): void {
    this.threads.delete(thread);
    clearTimeout(thread.startTimer);
    const lost = this.closed ?? new ThreadError("died", "its thread was ended to stop another task");
    for (const task of thread.tasks) if (task.options.transfer?.length) task.reject(lost);
    this.waiting = new Set([...thread.tasks.filter((task) => !task.options.transfer?.length), ...this.waiting]);
    const ended = thread.worker.terminate().finally(() => this.ending.delete(ended));
    this.ending.add(ended);
  }

  private lose(thread: Thread, cause: unknown): void {
    if (!this.threads.has(thread)) return;
    thread.tasks.shift()?.reject(new ThreadError("died", firstLineOf(cause), { cause }));
    this.end(thread);
    if (thread.startTimer) this.failToStart(cause);
    this.dispatch();
  }

  /** Continues with the threads that did start, or fails the waiting tasks if there are none. */
  private failToStart(cause: unknown): void {
    this.most = this.threads.size || this.size;
    const message = `No worker thread can be started (${firstLineOf(cause)}).`;
    if (this.threads.size === 0) this.rejectWaiting(new ThreadError("not-started", message, { cause }));
  }

  private rejectWaiting(reason: Error): void {
    for (const task of this.waiting) task.reject(reason);
    this.waiting.clear();
  }
}

function firstLineOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n", 1)[0];
}

/**
 * Worker threads that run the functions which the module `file` gives to {@link serveTasks}. Inputs and results are
 * copied by structured clone, unless they are transferred or lie in a `SharedArrayBuffer`. Do not change an input
 * until its task has ended. Idle threads do not keep the process alive.
 *
 * @throws InputError for a bad option.
 * @example
 * ```ts
 * import { isMainThread } from "node:worker_threads";
 * import { createThreads, serveTasks } from "skpmc/node";
 *
 * const tasks = { sum: (values: Float64Array) => values.reduce((a, b) => a + b, 0) };
 * if (isMainThread) {
 *   const threads = createThreads<typeof tasks>(new URL(import.meta.url), { workers: 2 });
 *   const values = Float64Array.of(1, 2, 3);
 *   console.log(await threads.run("sum", values, { transfer: [values.buffer] })); // → 6
 *   await threads.close();
 * } else serveTasks(tasks);
 * ```
 */
export function createThreads<Functions extends TaskFunctions>(
  file: string | URL,
  options: ThreadsOptions = {},
): Threads<Functions> {
  const { workers = Math.min(availableParallelism(), MOST_THREADS) } = checkFields(
    options,
    ["workers", "warmUp", "resourceLimits"],
    "options",
  );
  const size = checkNumber(workers, wholeRange(1, MOST_THREADS), "options", "workers");
  return new Scheduler(file, size, options) as Threads<Functions>;
}
