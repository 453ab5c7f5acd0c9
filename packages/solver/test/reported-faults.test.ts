// Kinds of fault that users have met in other numerical and optimisation libraries.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { generateProblem } from "../src/analysis/generate.js";
import { fit, simulate, solve } from "../src/index.js";
import { readItems } from "../src/tables.js";
import { summarizeCapacity } from "../src/write/report/bins.js";
import { assertNear, BACKENDS, fixed, listOf, newsvendor, scenarios } from "./support/basics.js";
import { solveOnBoth } from "./support/invariants.js";

const count = (parameters) => ({ type: "poisson-gamma", ...parameters });
const once = (cost, weight) => ({ cost, weight, max: 1, integer: true });
const fractional = [-10, -5, -2, -2, -1.4, -1.1].map((cost, i) => once(cost, [2, 2, 2, 2, 1.5, 1.4][i]));

/** The best load and its cost for one item of cost 1, by adding up a count's probabilities, each from the one before. */
function bestOverCounts(logRatio, size, { underageCost, overageCost }) {
  const logs = [0];
  for (let k = 1; k < size; k++) logs.push(logs[k - 1] + logRatio(k));
  const peak = logs.reduce((a, b) => Math.max(a, b));
  const weights = logs.map((log) => Math.exp(log - peak));
  const total = weights.reduce((a, b) => a + b);
  const costAt = (load) =>
    load +
    weights.reduce((sum, w, k) => sum + w * (k > load ? underageCost * (k - load) : overageCost * (load - k)), 0) /
      total;
  let load = 0;
  for (let step = 4096; step >= 1; step /= 2) if (costAt(load + step) < costAt(load + step - 1)) load += step;
  return [load, costAt(load)];
}

const ratiosOf = (shape, rate) => (k) => Math.log((shape + k - 1) / (k * (rate + 1)));
const LUMPY_RATE = 600 / (830 * 830 - 600);

test.each([
  ["a large mean does not overflow", { type: "poisson", mean: 4000 }, (k) => Math.log(4000 / k), 6000],
  ["a huge shape does not cancel", count({ shape: 1e15, rate: 1e14 }), ratiosOf(1e15, 1e14), 100],
  ["lumpy demand gets stock", count({ mean: 600, sd: 830 }), ratiosOf(600 * LUMPY_RATE, LUMPY_RATE), 50_000],
  ["the rate is not taken for its complement", count({ shape: 6, rate: 3 }), ratiosOf(6, 3), 100],
])("%s", (_, capacity, logRatio, size) => {
  const problem = newsvendor(capacity);
  const [load, objective] = bestOverCounts(logRatio, size, problem);
  const solution = solveOnBoth(problem);
  expect(solution).toMatchObject({ status: "optimal", load });
  assertNear(solution.objective, objective, 1e-9);
});

test.each([
  // P(C ≤ 6) is 743/1024, and E(6 − C)⁺ is 1898/1024: so 743 × (1898/1024 − 1) + 281 × 1898/1024.
  [
    "a quantile on a step is the lower count",
    count({ shape: 5, rate: 1 }),
    { items: [{ cost: 0 }], underageCost: 743, overageCost: 281 },
    6,
    1155,
  ],
  // 20 units earn 20, and half the time 10 are left at 3 each.
  ["a negative price is kept", scenarios([10, 20]), { items: [{ cost: -1, max: 100 }], overageCost: 3 }, 20, -5],
  // 25 items cost 50, and the one unit short costs 4.
  ["repeated items are no harder", fixed(51), { items: listOf(52, () => once(2, 2)), overageCost: 4 }, 50, 54],
  // The first two and the last two, the best of the 64 subsets that fit.
  ["fractional profits are exact", fixed(7), { items: fractional, underageCost: 0, overageCost: 100 }, 6.9, -17.5],
])("%s", (_, capacity, changes, load, objective) => {
  const solution = solveOnBoth(newsvendor(capacity, changes));
  expect(solution.status).toBe("optimal");
  assertNear(solution.load, load);
  assertNear(solution.objective, objective, 1e-7);
});

test("the capacity's mean and sd are given as they were understood", () => {
  expect(summarizeCapacity(count({ shape: 6, rate: 3 }))).toMatchObject({
    mean: 2,
    sd: expect.closeTo(Math.sqrt(8 / 3), 12),
  });
});

test("draws pass 32 bits", () => {
  const { load } = solveOnBoth(newsvendor(count({ shape: 1, rate: 1e-10 })), { method: "monte-carlo" });
  assertNear(load, -1e10 * Math.log(0.4), 0.02);
  expect(simulate(newsvendor(count({ shape: 1, rate: 1e-10 })), [0]).serviceLevel).toBe(0);
});

test("a degenerate history has a fit and a note", () => {
  const fits = [fit([0, 0, 0, 0]), fit([4, 5, 5, 6, 5], { family: "poisson-gamma" })];
  expect(fits.map(({ capacity }) => capacity)).toEqual([fixed(0), { type: "poisson", mean: 5 }]);
  expect(fits.map(({ notes }) => notes.at(-1))).toEqual([
    expect.stringContaining("constant"),
    expect.stringContaining("Poisson"),
  ]);
});

test("an unbounded problem names the item", () => {
  const problem = newsvendor(scenarios([10, 20]), { items: [{ name: "grid", cost: -1 }], overageCost: 0.5 });
  expect(solveOnBoth(problem)).toMatchObject({ status: "unbounded", reason: expect.stringContaining('"grid"') });
});

test("normal demand does not make the load negative", () => {
  const problem = {
    items: [{ cost: 0 }],
    capacity: { type: "normal", mean: 0.5, sd: 0.5 },
    underageCost: 1,
    overageCost: 9,
  };
  expect(solveOnBoth(problem)).toMatchObject({ load: 0, notes: [expect.stringContaining("below 0")] });
});

test("the tail of ten draws at level 0.9 is the worst draw", () => {
  const result = simulate(newsvendor({ type: "exponential", mean: 1 }), [0], { samples: 10, level: 0.9 });
  expect(result.conditionalValueAtRisk).toBe(result.histogram.edges.at(-1));
  expect(result.valueAtRisk).toBeLessThan(result.conditionalValueAtRisk);
});

test.each(BACKENDS)("growth of the heap on %s spoils neither an earlier result nor a later one", (backend) => {
  const small = generateProblem({ items: 3, scenarios: 3 });
  const first = solve(small, { backend });
  const copy = structuredClone(first);
  expect(solve(generateProblem({ items: 1e6, scenarios: 1e6 }), { backend }).status).toBe("optimal");
  expect([first, solve(small, { backend })]).toEqual([copy, copy]);
});

test("the built library solves on Wasm after it is bundled and moved", async () => {
  const [made, moved] = listOf(2, () => mkdtempSync(join(tmpdir(), "skpmc-")));
  onTestFinished(() => {
    for (const folder of [made, moved]) rmSync(folder, { recursive: true, force: true });
  });
  const library = JSON.stringify(fileURLToPath(new URL("../dist/index.js", import.meta.url)));
  const call = `solve(${JSON.stringify(newsvendor(fixed(5)))}, { backend: "wasm" })`;
  writeFileSync(join(made, "app.js"), `import { solve } from ${library}; console.log(JSON.stringify(${call}));`);
  const lib = { entry: "app.js", formats: ["es"], fileName: () => "app.mjs" };
  await build({ root: made, configFile: false, logLevel: "silent", build: { lib } });
  copyFileSync(join(made, "dist", "app.mjs"), join(moved, "app.mjs"));
  rmSync(made, { recursive: true });
  const output = execFileSync(process.execPath, ["app.mjs"], { cwd: moved, encoding: "utf8" });
  expect(JSON.parse(output)).toMatchObject({ backend: "wasm", objective: 5 });
});

test("a byte-order mark and decimal commas are read", () => {
  const { items } = readItems("\ufeffcost;weight;max\n1,5;2;10");
  expect(solve(newsvendor(fixed(2), { items })).objective).toBe(1.5);
});
