import fc from "fast-check";
import { expect, test } from "vitest";
import { generateProblem } from "../../src/analysis/generate.js";
import { solve } from "../../src/index.js";
import { problemToLp } from "../../src/write/lp/lp.js";
import { mostlyWhole, problems } from "../support/arbitraries.js";
import { assertNear, fixed, newsvendor } from "../support/basics.js";
import { solveLp } from "../support/highs.js";

const lpOf = (problem, options) => [...problemToLp(problem, options)].join("");

test("HiGHS reads the export, and finds our status and objective", () => {
  const property = fc.property(problems({ integer: mostlyWhole }), (problem) => {
    const [{ status, objective }, result] = [solve(problem), solveLp(lpOf(problem))];
    expect(result.Status.toLowerCase()).toContain(status);
    if (status === "optimal") assertNear(result.ObjectiveValue, objective, 1e-7);
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
});

test("any name gives a variable of its own", () => {
  const hostile = [
    "End",
    "free",
    "e1",
    "1st",
    "load",
    "under1",
    "a+b<=3",
    "x\nEnd\n",
    "\\ note",
    "Müsli",
    "米",
    "",
    "same",
    "same",
    "ﷺ".repeat(300),
  ];
  const names = [...hostile, ...fc.sample(fc.string({ unit: "binary" }), { seed: 1, numRuns: 30 })];
  const items = names.map((name, row) => ({ name, cost: row / 100, max: 1, integer: row % 2 === 0 }));
  const problem = newsvendor(fixed(30.5), { items, id: "\nEnd" });
  const result = solveLp(lpOf(problem));
  assertNear(result.ObjectiveValue, solve(problem).objective);
  expect(Object.keys(result.Columns).filter((name) => /^x\d+\w{0,61}$/.test(name))).toHaveLength(names.length);
  expect(result.Columns).toHaveProperty("x10_Musli");
});

const POISSON = { type: "poisson", mean: 30 };

test.each([
  [{ type: "binomial", trials: 9, prob: 0.5 }, "own values", 1e-7],
  [POISSON, "table is cut", 1e-6],
  [{ type: "mixture", parts: [fixed(0), POISSON], probabilities: [0.2, 0.8] }, "table is cut", 1e-6],
  [{ type: "gamma", shape: 2, rate: 0.1 }, "300 slices", 1e-4],
  [{ type: "poisson-gamma", shape: 2, rate: 1e-6 }, "300 slices", 1e-4],
  [{ type: "sum", parts: [POISSON] }, "300 draws", 0.03],
])("a comment says how %j became scenarios", (capacity, words, tolerance) => {
  const text = lpOf(newsvendor(capacity), { samples: 300 });
  expect(text).toMatch(new RegExp(`^\\\\ .*${words}`, "m"));
  assertNear(solveLp(text).ObjectiveValue, solve(newsvendor(capacity)).objective, tolerance);
});

test("a limit that no load meets makes the programme infeasible", () => {
  expect(solveLp(lpOf(newsvendor(POISSON, { limits: { serviceLevel: 1 } }))).Status).toBe("Infeasible");
});

test("a programme of several chunks is whole", () => {
  const problem = generateProblem({ items: 2000, scenarios: 20 });
  expect([...problemToLp(problem)].length).toBeGreaterThan(1);
  assertNear(solveLp(lpOf(problem)).ObjectiveValue, solve(problem).objective, 1e-7);
});

test.each([{}, { minOrder: 0.5 }])(
  "bounds with no whole quantity between them never cross in the file (%j)",
  (terms) => {
    const text = lpOf(newsvendor(fixed(3), { items: [{ cost: 1, min: 0.2, max: 0.8, integer: true, ...terms }] }));
    expect(text).toContain("Bounds\n x1 >= 1\n");
    expect(solveLp(text).Status).toBe("Infeasible");
  },
);
