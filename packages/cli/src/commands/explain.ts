import { explainWithPlan } from "@skpmc/solver/report";
import type { Command } from "commander";
import {
  addExamples,
  addOutputFlags,
  addProblemFlags,
  addSamplingFlags,
  type Flags,
  PROBLEM_FILE,
  pick,
  SAMPLING_KEYS,
} from "../input/flags.js";
import { readStated } from "../input/problem.js";
import { withDemandNotes } from "../input/stated.js";
import { checkResultFile, deliver } from "../output/result.js";
import { breakEvenCsv, explanationReport } from "../report/explanation.js";
import { callOn, deliverNoPlan } from "../solving.js";

async function run(file: string, flags: Flags): Promise<void> {
  checkResultFile(flags, file);
  const stated = await readStated(file, flags);
  const { problem } = stated;
  const options = pick(stated.settings.options ?? {}, SAMPLING_KEYS);
  const explained = callOn(stated, options, explainWithPlan);
  if ("reason" in explained) return deliverNoPlan(stated, withDemandNotes(explained, stated), flags);
  const { explanation: value, plan } = explained;
  const report = (): string => explanationReport(stated, value, plan, options);
  await deliver(
    { value: withDemandNotes(value, stated), report, csv: () => breakEvenCsv(problem.items, value) },
    flags,
  );
}

export function register(program: Command): void {
  const command = program
    .command("explain")
    .description("say why the best plan is best, and what would change it")
    .argument("<file>", PROBLEM_FILE)
    .action(run);
  addSamplingFlags(addProblemFlags(command), "random draws, for a demand that has no closed form (default: 200000)");
  addExamples(addOutputFlags(command, "each item's break-even cost"), "explain problem.json");
}
