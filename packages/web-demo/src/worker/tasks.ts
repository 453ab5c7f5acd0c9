// The work that may take long, and the worker's end of a task that runs it.
import type { Progress } from "@skpmc/solver";
import { type Blocked, blockedBy } from "./faults.js";
import type { Job } from "./job.js";
import { loaded } from "./loaded.js";
import { loadSearchFor } from "./random-weights.js";
import { solveJob } from "./solve-job.js";

type Tasks = { solveJob: typeof solveJob } & typeof import("./orders/tasks.js");
export type TaskName = keyof Tasks;
export type TaskJob<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export type TaskMessage<Name extends TaskName> =
  { readonly progress: Progress } | { readonly result: TaskResult<Name> } | Pick<Blocked, "trouble" | "questions">;

export function serveTasks(): void {
  const post = (message: TaskMessage<TaskName>): void => self.postMessage(message);
  self.onmessage = async ({ data: { task, job } }: MessageEvent<{ task: TaskName; job: never }>) => {
    try {
      const tasks = (task === "solveJob" ? { solveJob } : await loaded(import("./orders/tasks.js"))) as Tasks;
      await loadSearchFor((job as Partial<Job>).problem);
      post({ result: await tasks[task](job, (progress) => post({ progress })) });
    } catch (error) {
      const { trouble, questions } = blockedBy(error);
      post({ trouble, questions });
    }
  };
}
