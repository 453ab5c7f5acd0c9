import type { Progress } from "./problem.js";

const REPORT_EVERY_MS = 100;

/** The time limit of one call. It also throttles progress reports to ten a second. */
export class Deadline {
  private readonly now: () => number;
  private readonly start: number;
  private readonly limit: number;
  private readonly onProgress: ((progress: Progress) => void) | undefined;
  private lastReport: number;

  constructor(seconds: number, onProgress: Deadline["onProgress"], now: () => number = () => performance.now()) {
    this.now = now;
    this.start = now();
    this.limit = 1000 * seconds;
    this.onProgress = onProgress;
    this.lastReport = -Infinity;
  }

  get seconds(): number {
    return this.limit / 1000;
  }

  /** The share of the time limit that is spent; 1 when the time is up. */
  spent(): number {
    const elapsed = this.now() - this.start;
    return elapsed >= this.limit ? 1 : elapsed / this.limit;
  }

  /** `objective` is infinite while the search has no plan. */
  reportSearch(fraction: number, objective: number, bound: number): void {
    const lowerBound = Math.min(bound, objective);
    this.report(objective < Infinity ? { fraction, objective, lowerBound } : { fraction, lowerBound });
  }

  report(progress: Progress): void {
    if (!this.onProgress) return;
    const now = this.now();
    if (now - this.lastReport < REPORT_EVERY_MS && progress.fraction < 1) return;
    this.lastReport = now;
    this.onProgress(progress);
  }
}
