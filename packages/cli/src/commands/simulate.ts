import { evaluate, type Numbers, simulate } from "@skpmc/solver";
import { FIELDS, worthOf } from "@skpmc/solver/report";
import type { Command } from "commander";
import { fileLabel } from "../input/files.js";
import {
  addExamples,
  addMethodFlags,
  addOutputFlags,
  addPlanFlags,
  addProblemFlags,
  type Flags,
  fieldFlag,
} from "../input/flags.js";
import { readPlan } from "../input/plan.js";
import { type Stated, withDemandNotes } from "../input/stated.js";
import { deliver } from "../output/result.js";
import { histogramCsv, simulationReport } from "../report/simulation.js";
import { callOn, deliverNoPlan, problemCommand, samplingOf, solveStated } from "../solving.js";
import { printNotes } from "../terminal/streams.js";

async function run(stated: Stated, flags: Flags & { readonly plan?: string; readonly level?: number }): Promise<void> {
  const simulatePlan = (quantities: Numbers, name: string, notes: readonly string[]): Promise<void> => {
    const options = { ...samplingOf(stated), level: flags.level };
    const value = callOn(stated, options, (problem, settings) => simulate(problem, quantities, settings));
    withDemandNotes(value, stated);
    printNotes(notes.filter((note) => !value.notes.includes(note)));
    const hasProfits = (): boolean =>
      stated.areProfits || (value.mean < 0 && worthOf(evaluate(stated.problem, quantities), stated).itemsEarn);
    return deliver(
      { value, report: () => simulationReport(stated, value, name, hasProfits()), csv: () => histogramCsv(value) },
      flags,
    );
  };
  if (flags.plan !== undefined)
    return simulatePlan(await readPlan(flags.plan, stated, flags), fileLabel(flags.plan), []);
  const best = solveStated(stated, { ...stated.settings.options, samples: undefined });
  if ("reason" in best) return deliverNoPlan(stated, best, flags);
  return simulatePlan(best.quantities, best.status === "optimal" ? "the best plan" : "the best plan found", best.notes);
}

export function register(program: Command): void {
  const command = problemCommand(
    program,
    "simulate",
    "show how a plan's total cost varies, and how bad it can get",
    run,
  );
  addPlanFlags(command, "a table with the columns item and quantity (default: the best plan)", false);
  command.addOption(fieldFlag("level", FIELDS.options.level));
  addMethodFlags(addProblemFlags(command), "draws, up to 20 million (default: 200000)");
  addExamples(
    addOutputFlags(command, "the histogram"),
    "simulate problem.json",
    "simulate problem.json --plan plan.csv --level 0.99 --samples 1000000",
  );
}
