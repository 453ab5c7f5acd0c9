import assert from "node:assert/strict";
import { solve } from "skpmc";
import { KNAPSACK_CLASSES, knapsack, MAIN_SIZE, mainProblem, rotating } from "../problems.mjs";
import { textbook } from "../textbook.mjs";
import { assertNear, race, under, within } from "../timing.mjs";

const withItems = (problem, changes) => ({ ...problem, items: { ...problem.items, ...changes } });

/** The plan is whole, and costs at least the relaxation and at most `gap` more. */
function checkWhole(problem, solution, gap) {
  assert.ok(solution.quantities.every(Number.isInteger));
  const relaxed = solve(withItems(problem, { integer: false })).objective;
  assert.ok(solution.objective >= relaxed - 1e-12 * Math.abs(relaxed));
  assertNear(solution.objective, relaxed, "the objective", gap);
}

export function whole() {
  const rows = KNAPSACK_CLASSES.slice(0, 2).map((kind) => {
    const problems = rotating((seed) => {
      const { items, capacity } = knapsack(kind, MAIN_SIZE, 0.5, seed);
      const demand = { type: "poisson-gamma", mean: capacity.value, sd: capacity.value / 10 };
      return { items, capacity: demand, underageCost: 1, overageCost: 3 };
    });
    for (const problem of problems.all) {
      const solution = solve(problem);
      assert.equal(solution.status, "optimal");
      checkWhole(problem, solution, 1e-6);
    }
    return under(
      `75,000 whole items, ${kind}, Poisson–Gamma`,
      race({ ours: (call) => solve(problems(call)) }).ours,
      1000,
    );
  });

  const divisible = rotating(mainProblem);
  const problems = rotating((seed) => withItems(divisible.all[seed - 1], { integer: true }));
  for (const [i, problem] of problems.all.entries()) {
    assertNear(solve(divisible(i)).objective, textbook(divisible(i)).objective, "the relaxation");
    checkWhole(problem, solve(problem, { method: "heuristic" }), 1e-4);
  }
  const times = race({
    heuristic: (call) => solve(problems(call), { method: "heuristic" }),
    relaxed: (call) => solve(divisible(call)),
  });
  return [
    ...rows,
    within("The heuristic on the main problem, whole", times.heuristic, "the relaxation", times.relaxed),
  ];
}
