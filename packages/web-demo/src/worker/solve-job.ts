import { type Limits, type NoPlanSolution, type Problem, type Progress, solve } from "@skpmc/solver";
import { describePlan, formatAmount, formatShare, itemAt, itemCount, listed, quote } from "@skpmc/solver/report";
import type { Trouble } from "../messages.js";
import type { Job, Solved } from "./job.js";

/** For each further solve, which only feeds one sentence. */
const BRIEFLY = { timeLimit: 1 };

const LIMIT_WORDS: Readonly<Record<keyof Limits, (value: number) => string>> = {
  serviceLevel: (share) => `a service level of ${formatShare(share)}`,
  fillRate: (share) => `a fill rate of ${formatShare(share)}`,
  overageRisk: (share) => `a leftover risk of at most ${formatShare(share)}`,
  minLoad: (load) => `at least ${formatAmount(load)} units in all`,
  maxLoad: (load) => `at most ${formatAmount(load)} units in all`,
};

/** A set of limits that no order keeps, from which none can be left out. Empty if the items themselves allow no order. */
function conflictOf(problem: Problem): [keyof Limits, number][] {
  let kept = Object.entries(problem.limits ?? {}) as [keyof Limits, number][];
  for (const limit of [...kept]) {
    const others = kept.filter((other) => other !== limit);
    if (solve({ ...problem, limits: Object.fromEntries(others) }, BRIEFLY).status === "infeasible") kept = others;
  }
  return kept;
}

function endlessItem({ items, overageCost }: Problem): string {
  for (let row = 0; row < itemCount(items); row++) {
    const { label, cost, weight, max } = itemAt(items, row);
    if (max === Infinity && cost + weight * overageCost <= 0) return `the item ${quote(label)}`;
  }
  return "an item";
}

function troubleOf(problem: Problem, { status, reason }: Pick<NoPlanSolution, "status" | "reason">): Trouble {
  if (status === "unbounded")
    return {
      heading: "No plan is best: more is always better",
      reason: `Nothing is lost on ${endlessItem(problem)}, even when it is left over. Give it a Max, or limit the total under More limits.`,
    };
  const conflict = status === "infeasible" ? conflictOf(problem) : [];
  if (conflict.length === 0) return { heading: "No plan was found", reason };
  const words = conflict.map(([key, value]) => LIMIT_WORDS[key](value));
  const faults = conflict.map(([key], i) => ({
    path: `limits.${key}`,
    message:
      words.length > 1 ? `This conflicts with ${listed(words.toSpliced(i, 1), "and")}.` : "No order keeps this limit.",
  }));
  return {
    heading: "No plan keeps the limits",
    reason: `No order of these items, with the stock on hand, gives ${listed(words, "and")}. Loosen a limit, or change the items' Min or Max.`,
    faults,
  };
}

export function solveJob({ problem, options }: Job, onProgress?: (progress: Progress) => void): Solved {
  const start = performance.now();
  const solution = solve(problem, { ...options, onProgress });
  const milliseconds = performance.now() - start;
  if ("reason" in solution) return { solution, milliseconds, trouble: troubleOf(problem, solution) };
  const brief = solution.status !== "optimal";
  return { solution, milliseconds, why: describePlan(problem, solution, { ...options, ...BRIEFLY, brief }).join(" ") };
}
