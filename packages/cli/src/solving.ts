// What the commands that work on one problem share.
import {
  type NoPlanSolution,
  type Problem,
  type SamplingOptions,
  type Solution,
  type SolveOptions,
  solve,
} from "@skpmc/solver";
import { Exit } from "./failure.js";
import type { OutputFlags } from "./input/flags.js";
import { type Stated, withDemandNotes } from "./input/stated.js";
import { deliver } from "./output/result.js";
import { noPlanReport } from "./report/solution.js";
import { withProgress } from "./terminal/progress.js";

/** Calls the library on the problem, with its progress shown and its errors in the user's terms. */
export function callOn<Options extends SamplingOptions, T>(
  stated: Stated,
  options: Options,
  call: (problem: Problem, options: Options) => T,
): T {
  return withProgress((onProgress) => stated.run(() => call(stated.problem, { ...options, onProgress })));
}

export function solveStated(stated: Stated, options: SolveOptions): Solution {
  return withDemandNotes(callOn(stated, options, solve), stated);
}

export function deliverNoPlan(stated: Stated, solution: NoPlanSolution, flags: OutputFlags): Promise<void> {
  process.exitCode = Exit.NoPlan;
  return deliver(
    { value: solution, report: () => noPlanReport(stated, solution, stated.settings.options ?? {}) },
    flags,
  );
}
