import { explainWithPlan } from "@skpmc/solver/report";
import type { Command } from "commander";
import { addExamples, addOutputFlags, addProblemFlags, addSamplingFlags, type Flags } from "../input/flags.js";
import { type Stated, withDemandNotes } from "../input/stated.js";
import { deliver } from "../output/result.js";
import { breakEvenCsv, explanationReport } from "../report/explanation.js";
import { callOn, deliverNoPlan, problemCommand, samplingOf } from "../solving.js";

async function run(stated: Stated, flags: Flags): Promise<void> {
  const { problem } = stated;
  const options = samplingOf(stated);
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
  const command = problemCommand(program, "explain", "say why the best plan is best, and what would change it", run);
  addSamplingFlags(addProblemFlags(command), "random draws, for a demand that has no closed form (default: 200000)");
  addExamples(addOutputFlags(command, "each item's break-even cost"), "explain problem.json");
}
