import { planToCsvBytes } from "@skpmc/solver/report";
import type { Command } from "commander";
import { addExamples, addMethodFlags, addOutputFlags, addProblemFlags, type Flags } from "../input/flags.js";
import type { Stated } from "../input/stated.js";
import { deliver } from "../output/result.js";
import { solutionReport } from "../report/solution.js";
import { deliverNoPlan, problemCommand, solveStated } from "../solving.js";

/** What the limits cost is an aside, and gets what is left of the time limit, up to this many seconds. */
const ASIDE_SECONDS = 5;

async function run(stated: Stated, flags: Flags): Promise<void> {
  const { options = {} } = stated.settings;
  const start = Date.now();
  const solution = solveStated(stated, options);
  if ("reason" in solution) return deliverNoPlan(stated, solution, flags);
  const timeLeft = (options.timeLimit ?? Infinity) - (Date.now() - start) / 1000;
  const timeLimit = Math.max(0, Math.min(timeLeft, ASIDE_SECONDS));
  const report = (): string => solutionReport(stated, solution, { ...options, timeLimit });
  await deliver(
    { value: solution, report, csv: () => planToCsvBytes(stated.problem.items, solution.quantities) },
    flags,
  );
}

export function register(program: Command): void {
  const command = problemCommand(program, "solve", "find the plan of least expected cost", run);
  addExamples(
    addOutputFlags(addMethodFlags(addProblemFlags(command)), "the plan"),
    "solve problem.json -o plan.csv",
    "solve items.csv --capacity poisson-gamma:shape=4,rate=0.1 --underage-cost 12 --overage-cost 3",
    "solve suppliers.xlsx --history sales.csv --periods 7 --on-hand 40 --selling-price 12",
  );
}
