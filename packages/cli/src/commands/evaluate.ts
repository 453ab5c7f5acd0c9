import { evaluate, type Numbers } from "@skpmc/solver";
import { planToCsvBytes } from "@skpmc/solver/report";
import type { Command } from "commander";
import {
  addExamples,
  addMethodFlags,
  addOutputFlags,
  addPlanFlags,
  addProblemFlags,
  type Flags,
} from "../input/flags.js";
import { readPlan } from "../input/plan.js";
import { type Stated, withDemandNotes } from "../input/stated.js";
import { deliver } from "../output/result.js";
import { evaluationReport, type Priced } from "../report/evaluation.js";
import { callOn, problemCommand, samplingOf, solveStated } from "../solving.js";

async function run(stated: Stated, flags: Flags & { readonly plan: string }): Promise<void> {
  const options = samplingOf(stated);
  // Both plans are priced on the same draws, so that their difference is not sampling noise.
  const price = (quantities: Numbers): Priced => ({
    quantities,
    evaluation: callOn(stated, options, (problem, settings) => evaluate(problem, quantities, settings)),
  });
  const given = price(await readPlan(flags.plan, stated, flags));
  const report = (): string => {
    const best = solveStated(stated, { ...stated.settings.options, samples: undefined });
    return evaluationReport(stated, given, [best, "reason" in best ? undefined : price(best.quantities)], options);
  };
  const value = withDemandNotes(given.evaluation, stated);
  await deliver({ value, report, csv: () => planToCsvBytes(stated.problem.items, given.quantities) }, flags);
}

export function register(program: Command): void {
  const command = problemCommand(
    program,
    "evaluate",
    "price a plan, list what it breaks, and show what the best would save",
    run,
  );
  addPlanFlags(command, "a table with the columns item and quantity, or what solve -o wrote", true);
  addMethodFlags(addProblemFlags(command), "random draws, for a demand that has no closed form (default: 200000)");
  addExamples(addOutputFlags(command, "the priced plan"), "evaluate problem.json --plan plan.csv");
}
