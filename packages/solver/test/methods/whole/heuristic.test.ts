import fc from "fast-check";
import { expect, test } from "vitest";
import { generateProblem } from "../../../src/entries/insight.js";
import { solve } from "../../../src/index.js";
import { mostlyWhole, problems } from "../../support/arbitraries.js";
import { assertAtMost, assertNear } from "../../support/basics.js";
import { assertPlan, solveOnBoth } from "../../support/invariants.js";
import { knapsack, profitableItems } from "../../support/knapsacks.js";
import { enumerate, rowsOf, sortAndScan } from "../../support/oracles.js";

const HEURISTIC = { method: "heuristic" };

function relaxed(problem) {
  return rowsOf(problem).map((item) => {
    return item.integer ? { ...item, min: Math.ceil(item.min), max: Math.floor(item.max) } : item;
  });
}

test("its plan is allowed, its bound is the relaxation's, and it claims no more than it knows", () => {
  const statuses = new Set();
  const property = fc.property(problems({ integer: mostlyWhole, most: 5 }), (problem) => {
    const [solution, best] = [solveOnBoth(problem, HEURISTIC), enumerate(problem)];
    statuses.add(solution.status);
    if (solution.status === "unknown") return void expect(problem.limits).toBeDefined();
    if (!solution.quantities) return void expect(solution.status).toBe(best.status);
    assertPlan(problem, solution);
    assertAtMost(best.objective, solution.objective);
    assertNear(solution.lowerBound, sortAndScan(problem, relaxed(problem)).objective);
    expect(solution.status).toBe(solution.gap <= 1e-9 ? "optimal" : "feasible");
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(statuses.size).toBe(5);
});

test.each([1000, 3000, 20_000])("its gap on %d random items is under 0.01%%", (items) => {
  for (let seed = 1; seed <= 10; seed++) {
    const generated = generateProblem({ items, scenarios: 200, seed, integer: true });
    for (const problem of [generated, knapsack(profitableItems("uncorrelated", items, 1000, seed))])
      expect(solve(problem, HEURISTIC).gap).toBeLessThan(1e-4);
  }
});
