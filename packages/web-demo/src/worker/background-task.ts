import type { Progress } from "@skpmc/solver";
import { Blocked } from "./faults.js";
import type { TaskJob, TaskMessage, TaskName, TaskResult } from "./tasks.js";

export const TASK_WORKER = "task";

/**
 * Runs a task in a second worker. A solve is synchronous, and a static host cannot be asked for shared memory, so the
 * only way to stop one is to end its worker; the data stays safe in the first.
 */
export class BackgroundTask {
  /** The key of the orders that its worker remembers, so that their dataset need not be copied to it again. */
  remembers?: string;
  private worker?: Worker;
  private abandon?: () => void;

  /** Gives undefined if the task is stopped, and throws a `Blocked` if it fails. */
  run<Name extends TaskName>(
    task: Name,
    job: TaskJob<Name>,
    onProgress?: (progress: Progress) => void,
  ): Promise<TaskResult<Name> | undefined> {
    this.stop();
    this.worker ??= new Worker(self.location.href, { type: "module", name: TASK_WORKER });
    const { worker } = this;
    return new Promise((resolve, reject) => {
      this.abandon = () => resolve(undefined);
      worker.onmessage = ({ data }: MessageEvent<TaskMessage<Name>>) => {
        if ("progress" in data) return onProgress?.(data.progress);
        this.abandon = undefined;
        if ("result" in data) resolve(data.result);
        else reject(new Blocked(data.trouble, data.questions));
      };
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error("A second worker could not run. Check that the page's server is up, and reload."));
        this.stop();
      };
      worker.postMessage({ task, job });
    });
  }

  /** An idle worker is kept, with its compiled code. */
  stop(): void {
    if (this.abandon) this.close();
  }

  close(): void {
    this.worker?.terminate();
    this.abandon?.();
    this.worker = this.abandon = this.remembers = undefined;
  }
}
