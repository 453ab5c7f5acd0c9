import { problemToLp } from "@skpmc/solver/report";
import type { Command } from "commander";
import {
  addExamples,
  addProblemFlags,
  addSamplingFlags,
  type Flags,
  PROBLEM_FILE,
  pick,
  SAMPLING_KEYS,
} from "../input/flags.js";
import { readStated } from "../input/problem.js";
import { checkOutputs, send } from "../output/result.js";
import { printNotes } from "../terminal/streams.js";

async function run(file: string, flags: Flags): Promise<void> {
  checkOutputs(flags, [".lp"], [file]);
  const stated = await readStated(file, flags);
  printNotes([...stated.warnings, ...(stated.demand?.notes ?? [])]);
  const text = stated.run(() => problemToLp(stated.problem, pick(stated.settings.options ?? {}, SAMPLING_KEYS)));
  await send(flags.output, text);
}

export function register(program: Command): void {
  const command = program
    .command("export")
    .description("write the equivalent LP or MIP for another solver")
    .argument("<file>", PROBLEM_FILE)
    .action(run);
  addSamplingFlags(
    addProblemFlags(command),
    "scenarios that stand for a demand with too many possible values (default: 2000)",
  )
    .optionsGroup("Output:")
    .option("-o, --output <file>", "an .lp file (default: standard output)");
  addExamples(command, "export problem.json -o model.lp");
}
