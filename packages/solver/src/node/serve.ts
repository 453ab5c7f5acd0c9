// A worker thread's side of `createThreads`.
import { parentPort, workerData } from "node:worker_threads";
import { asThrown, claim, type Reply, type TaskMessage } from "./messages.js";

/** A task's second argument. */
export interface TaskContext<Report = unknown> {
  /** Sends a value to the caller's `onReport` while the task goes on. */
  report(value: Report): void;
  /** Moves these buffers of the result to the caller, in place of copying them. */
  transfer(...buffers: ArrayBuffer[]): void;
}

/** Synchronous functions by name. Their inputs and results pass between threads by structured clone. */
export type TaskFunctions = Readonly<Record<string, (input: never, context: TaskContext) => unknown>>;

/**
 * Makes this module a worker thread's: it runs `functions` for {@link createThreads}, one task at a time. Call it
 * once, when the module is ready for work.
 *
 * @throws Error if it is called on the main thread.
 * @example
 * ```ts
 * import { isMainThread } from "node:worker_threads";
 * import { serveTasks } from "skpmc/node";
 *
 * export const tasks = { sum: (values: Float64Array) => values.reduce((a, b) => a + b, 0) };
 * if (!isMainThread) serveTasks(tasks);
 * ```
 */
export function serveTasks(functions: TaskFunctions): void {
  const port = parentPort;
  if (!port) throw new Error("serveTasks must be called on a worker thread; give this module to createThreads.");
  const send = (reply: Reply, buffers?: ArrayBuffer[]): void => port.postMessage(reply, buffers);
  const report = (value: unknown): void => send({ report: value });
  port.on("message", (task: TaskMessage) => {
    if (task.cell !== undefined && !claim(workerData, task)) return;
    const buffers: ArrayBuffer[] = [];
    try {
      if (!Object.hasOwn(functions, task.name))
        throw new Error(`The thread has no task "${task.name}"; it has ${Object.keys(functions).join(", ")}.`);
      const result = functions[task.name](task.input as never, {
        report,
        transfer: (...more) => buffers.push(...more),
      });
      send({ result }, buffers);
    } catch (error) {
      send({ thrown: asThrown(error) });
    }
  });
  send("ready");
}
