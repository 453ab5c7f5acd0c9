// Against a general solver. Its time is that of `solve` on LP text that is ready, which is its only way in.
import assert from "node:assert/strict";
import { problemToLp } from "@skpmc/solver/report";
import loadHighs from "highs";
import { solve } from "skpmc";
import { KNAPSACK_CLASSES, knapsack, mainProblem, rotating } from "../problems.mjs";
import { assertNear, faster, isQuick, race, summarize } from "../timing.mjs";

function knapsackLp({ items: { cost, weight }, limits }) {
  const sum = (column) =>
    Array.from(column, (value, i) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} x${i}`).join("\n");
  const names = Array.from(cost, (_, i) => `x${i}`).join("\n");
  return `Minimize\ncost: ${sum(cost)}\nSubject To\nroom: ${sum(weight)} <= ${limits.maxLoad}\nBinary\n${names}\nEnd\n`;
}

/** HiGHS solves each problem once, and its answer checks ours before our turn is timed. */
export async function compare(problems, toLp, options, count = isQuick ? 1 : 3) {
  const highs = await loadHighs();
  highs.solve([...problemToLp(mainProblem(1, 300))].join(""));
  const [theirs, ours] = [[], []];
  for (const problem of problems.all.slice(0, count)) {
    const text = toLp(problem);
    const start = performance.now();
    const { Status, ObjectiveValue } = highs.solve(text, options);
    theirs.push(performance.now() - start);
    const solution = solve(problem);
    assert.equal(solution.status, "optimal");
    if (Status === "Optimal") assertNear(solution.objective, ObjectiveValue, "the objective", 1e-7);
    else assert.ok(Status === "Time limit reached" && solution.objective <= ObjectiveValue + 1e-6, Status);
    ours.push(race({ ours: (call) => solve(problems(call)) }, { rounds: 7 }).ours.value);
  }
  return [summarize(ours), summarize(theirs)];
}

export async function lp() {
  const [ours, theirs] = await compare(
    rotating((seed) => mainProblem(seed, 5000), 3),
    (problem) => [...problemToLp(problem)].join(""),
  );
  return [faster("5,000 by 5,000", ours, "`highs` on the LP", theirs, 5000, 10_000)];
}

export async function mip() {
  const rows = [];
  for (const kind of KNAPSACK_CLASSES) {
    const problems = rotating((seed) => knapsack(kind, 10_000, [1, 25, 50][seed - 1] / 101, seed), isQuick ? 1 : 3);
    // Profits are whole, so a gap under 1 is a proof. With no time limit HiGHS can run out of memory; counting the
    // limit as its time understates the ratio.
    const [ours, theirs] = await compare(problems, knapsackLp, { mip_rel_gap: 0, mip_abs_gap: 0.999, time_limit: 20 });
    rows.push(faster(`10,000 whole items, ${kind}`, ours, "`highs` on the MIP", theirs, 100, 5000));
  }
  return rows;
}
