// What the commands that work on one problem share.
import {
  type NoPlanSolution,
  type Problem,
  type SamplingOptions,
  type Solution,
  type SolveOptions,
  solve,
} from "@skpmc/solver";
import type { Command } from "commander";
import { Exit } from "./failure.js";
import { type Flags, type OutputFlags, PROBLEM_FILE, pick } from "./input/flags.js";
import { readStated } from "./input/problem.js";
import { type Stated, withDemandNotes } from "./input/stated.js";
import { checkResultFile, deliver } from "./output/result.js";
import { noPlanReport } from "./report/solution.js";
import { withProgress } from "./terminal/progress.js";

/** Adds a command whose argument is a problem. It checks the outputs and reads the files before it calls `run`. */
export function problemCommand<Own extends Flags>(
  program: Command,
  name: string,
  description: string,
  run: (stated: Stated, flags: Own) => Promise<void>,
  check: (flags: Flags, files: string[]) => void = checkResultFile,
): Command {
  return program
    .command(name)
    .description(description)
    .argument("<file>", PROBLEM_FILE)
    .action(async (file: string, flags: Own) => {
      check(flags, [file]);
      await run(await readStated(file, flags), flags);
    });
}

export function samplingOf({ settings: { options = {} } }: Stated): SamplingOptions {
  return pick(options, ["backend", "samples", "seed"]);
}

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
