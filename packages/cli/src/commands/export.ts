import { problemToLp } from "@skpmc/solver/report";
import type { Command } from "commander";
import { addExamples, addProblemFlags, addSamplingFlags, type Flags } from "../input/flags.js";
import type { Stated } from "../input/stated.js";
import { checkOutputs, send } from "../output/result.js";
import { problemCommand, samplingOf } from "../solving.js";
import { printNotes } from "../terminal/streams.js";

async function run(stated: Stated, flags: Flags): Promise<void> {
  printNotes([...stated.warnings, ...(stated.demand?.notes ?? [])]);
  const text = stated.run(() => problemToLp(stated.problem, samplingOf(stated)));
  await send(flags.output, text);
}

export function register(program: Command): void {
  const command = problemCommand(
    program,
    "export",
    "write the equivalent LP or MIP for another solver",
    run,
    (flags, files) => checkOutputs(flags, [".lp"], files),
  );
  addSamplingFlags(
    addProblemFlags(command),
    "scenarios that stand for a demand with too many possible values (default: 2000)",
  )
    .optionsGroup("Output:")
    .option("-o, --output <file>", "an .lp file (default: standard output)");
  addExamples(command, "export problem.json -o model.lp");
}
