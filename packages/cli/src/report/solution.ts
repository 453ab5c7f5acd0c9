import type { NoPlanSolution, PlanSolution, SolveOptions } from "@skpmc/solver";
import { describePlan } from "@skpmc/solver/report";
import type { Stated } from "../input/stated.js";
import { page, wrap } from "../terminal/layout.js";
import { figureLines, headlineOf } from "./figures.js";
import { inputLines, warningLines, warningsOf } from "./inputs.js";
import { planLines } from "./plan.js";

const BACKEND_NAMES = { wasm: "Wasm", ts: "TypeScript" };

export function noPlanReport(stated: Stated, { status, reason }: NoPlanSolution, options: SolveOptions): string {
  return page([`No plan: ${status}.`], wrap(reason), warningLines(warningsOf(stated)), inputLines(stated, options));
}

/** `options` are for the solves that price the limits and wholeness. */
export function solutionReport(stated: Stated, solution: PlanSolution, options: SolveOptions): string {
  const { problem } = stated;
  const { status, method, backend } = solution;
  const title = status === "optimal" ? "Optimal plan" : "Feasible plan";
  return page(
    [`${title}: ${headlineOf(stated, solution)}`],
    planLines(problem, solution.quantities, solution),
    warningLines(warningsOf(stated)),
    figureLines(stated, solution),
    describePlan(problem, solution, options).flatMap((reason) => wrap(reason)),
    [...inputLines(stated, options), `Method: ${method}, on ${BACKEND_NAMES[backend]}.`],
  );
}
