// What the commands that need a best plan share.
import { type NoPlanSolution, type Solution, type SolveOptions, solve } from "@skpmc/solver";
import { Exit } from "./failure.js";
import type { OutputFlags } from "./input/flags.js";
import { type Stated, withFitNotes } from "./input/problem.js";
import { deliver } from "./output/result.js";
import { noPlanReport } from "./report/solution.js";
import { withProgress } from "./terminal/progress.js";

export function solveStated(stated: Stated, options: SolveOptions): Solution {
  const solution = withProgress((onProgress) => stated.run(() => solve(stated.problem, { ...options, onProgress })));
  return withFitNotes(solution, stated);
}

export function deliverNoPlan(
  stated: Stated,
  solution: NoPlanSolution,
  flags: OutputFlags & SolveOptions,
): Promise<void> {
  process.exitCode = Exit.NoPlan;
  return deliver({ value: solution, report: () => noPlanReport(stated, solution, flags) }, flags);
}
