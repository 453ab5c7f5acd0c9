import type { Progress } from "@skpmc/solver";
import { BackgroundTask } from "./background-task.js";
import type { Job, Solved } from "./job.js";

/** A second run is given this many times as long as the search took to find its plan. */
const MARGIN = 1.5;

/**
 * Fetches the plans that a long search finds on its way. The search tells only their costs, and gives no plan if it is
 * ended. But it takes the same steps on every run, so a second run that the clock stops a little later holds that plan.
 */
export class PlanFetcher {
  private readonly task = new BackgroundTask();
  private readonly start = performance.now();
  private found = { objective: Infinity, seconds: 0 };
  private seconds = 0;
  private isRunning = false;
  private isStopped = false;

  /** `held` gives the cost of the plan in view. */
  constructor(
    private readonly job: Job,
    private readonly held: () => number,
    private readonly onPlan: (solved: Solved) => void,
  ) {}

  note({ objective = Infinity }: Progress): void {
    if (objective < this.found.objective) this.found = { objective, seconds: (performance.now() - this.start) / 1000 };
  }

  async fetch(): Promise<void> {
    const { objective, seconds } = this.found;
    if (this.isRunning || this.isStopped || !(objective + 1e-9 * Math.abs(objective) < this.held())) return;
    this.isRunning = true;
    this.seconds = MARGIN * Math.max(seconds, this.seconds);
    const options = { ...this.job.options, timeLimit: this.seconds };
    // A failure here is also the search's own, which reports it.
    const solved = await this.task.run("solveJob", { ...this.job, options }).catch(() => undefined);
    if (!solved || this.isStopped) return;
    this.isRunning = false;
    const { solution } = solved;
    if (!("objective" in solution) || solution.objective >= this.held()) return;
    const notes = solution.notes.filter((note) => !note.includes("time limit"));
    this.onPlan({ ...solved, solution: { ...solution, notes } });
  }

  stop(): void {
    this.isStopped = true;
    this.task.close();
  }
}
