import assert from "node:assert/strict";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generateProblem } from "../../src/analysis/generate.js";
import { evaluate, explain, fit, simulate, solve } from "../../src/index.js";
import { problemToLp } from "../../src/write/lp/lp.js";
import { BACKENDS, fixed, inputErrorOf, listOf, newsvendor, scenarios } from "../support/basics.js";
import { forEachMutation, jsonProblems, objectsIn } from "../support/mutations.js";

const good = newsvendor(fixed(5));
const valid = fc.sample(jsonProblems, { seed: 2, numRuns: 40 });
const FEW = { samples: 2 };
const planFor = ({ items }) => listOf((items.cost ?? items).length, () => 0);
const CALLS = [
  (problem) => solve(problem, FEW),
  (problem, plan) => evaluate(problem, plan, FEW),
  (problem, plan) => simulate(problem, plan, FEW),
  (problem) => explain(problem, FEW),
  (problem) => problemToLp(problem, FEW),
];

test("a value that no field allows is refused by every call, at its own path", () => {
  const hopeless = [Number.NaN, -Infinity, 2e100, 1n, Symbol("s"), () => 1];
  let turn = 0;
  for (const problem of valid) {
    const plan = planFor(problem);
    forEachMutation(problem, hopeless, (path) => {
      const error = inputErrorOf(() => CALLS[turn++ % CALLS.length](problem, plan));
      assert.equal(error.path, path);
      assert.ok(error.message.startsWith(`${path}: found `) && error.message.includes("must"), error.message);
    });
  }
  expect(turn).toBeGreaterThan(3000);
});

test("an unknown key is refused at any depth, with the nearest known one", () => {
  for (const problem of valid)
    for (const [object, prefix] of objectsIn(problem))
      for (const key of Object.keys(object)) {
        object[`${key}_`] = 1;
        const { path, message } = inputErrorOf(() => solve(problem));
        expect([path, message]).toEqual([`${prefix}${key}_`, expect.stringContaining(`did you mean "${key}"`)]);
        delete object[`${key}_`];
      }
});

test("anything at all in place of an argument or a field gets an InputError", () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withTypedArray: true,
    maxDepth: 1,
  });
  const property = fc.property(anything, (value) => {
    for (const call of CALLS) expect(inputErrorOf(() => call(value, [1])).name).toBe("InputError");
    inputErrorOf(() => solve({ ...good, capacity: value }));
    inputErrorOf(() => solve({ ...good, items: [value] }));
    inputErrorOf(() => fit([[value]]));
    inputErrorOf(() => solve(good, { method: [value] }));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

const nested = (depth, leaf) =>
  depth === 0 ? leaf : { type: "mixture", parts: [nested(depth - 1, leaf)], probabilities: [1] };
const endless = { type: "sum", parts: [] };
endless.parts.push(endless);

test.each([
  [{ items: [] }, "items", "empty"],
  [{ items: [{ cost: "2" }] }, "items[0].cost", 'the text "2"'],
  [{ items: [{ cost: 1, min: 3, max: 2 }] }, "items[0].max", "min, 3"],
  [{ items: [{ cost: 1, min: 2.6, max: 2.5, integer: true }] }, "items[0].max", "min, 2.6"],
  [{ items: { cost: [1, 2], weight: [1] } }, "items.weight", "each of the 2"],
  [{ items: { cost: [1, null] } }, "items.cost[1]", "null"],
  [{ items: { cost: new Uint8Array(20_000_001) } }, "items.cost", "20 million"],
  [{ items: [{ cost: 1, min: 1e101 }] }, "items[0].min", "1e100"],
  [{ items: [{ cost: -1, weight: -1 }], limits: { minLoad: 2, maxLoad: 1 } }, "items[0].weight", "0 or more"],
  [{ items: [{ cost: 1e100, weight: 1e-300 }], limits: { minLoad: 1 } }, "items", "overflow"],
  [{ overageCost: -5 }, "overageCost", "-4"],
  [{ limits: { serviceLevel: 95 } }, "limits.serviceLevel", "such as 0.95"],
  [{ capacity: scenarios([-3, 1]), limits: { fillRate: 0.5 } }, "limits.fillRate", "mean above 0"],
  [{ capacity: { type: "poison", mean: 3 } }, "capacity.type", "nearest is poisson"],
  [{ capacity: { type: "constructor" } }, "capacity.type", "must be"],
  [{ capacity: { type: "poisson-gamma", shape: 1, rate: 1, mean: 1 } }, "capacity", "give shape and rate, or"],
  [{ capacity: { type: "poisson-gamma", mean: 9, sd: 3 } }, "capacity.sd", "square root"],
  [{ capacity: { type: "triangular", min: 1, mode: 5, max: 4 } }, "capacity.mode", "1 to 4"],
  [{ capacity: { type: "lognormal", meanlog: 0, sdlog: 100 } }, "capacity", "1e100"],
  [{ capacity: scenarios([1, 2], [0.5, 0.50001]) }, "capacity.probabilities", "1.00001"],
  [{ capacity: scenarios([1, 2], [0, 0]) }, "capacity.probabilities", "sum of 0"],
  [{ capacity: scenarios(new Uint8Array(20_000_001)) }, "capacity.values", "20 million"],
  [{ capacity: nested(9, fixed(1)) }, `capacity${".parts[0]".repeat(9)}`, "limit is 8"],
  [{ capacity: endless }, `capacity${".parts[0]".repeat(9)}`, "limit is 8"],
  [{ "\u001b[2J": 1 }, "\\u001b[2J", "unknown key"],
])("a bad problem is refused with its place and the rule (%#)", (changes, path, words) => {
  for (const backend of BACKENDS)
    expect(inputErrorOf(() => solve({ ...good, ...changes }, { backend }))).toMatchObject({
      path,
      message: expect.stringContaining(words),
    });
});

test("what is just within the rules is accepted", () => {
  const history = { type: "history", values: [0, 0, 0, 5, 6, 7], family: "zero-inflated-poisson-gamma" };
  for (const capacity of [nested(8, fixed(1)), nested(8, history), scenarios([1, 2], [0.5, 0.500001])])
    expect(solve(newsvendor(capacity, { items: [{ cost: 1, weight: -0, min: -0, max: Infinity }] })).status).toBe(
      "optimal",
    );
});

test.each(
  Object.entries({
    method: "fast",
    backend: "gpu",
    timeLimit: -1,
    gap: 2,
    samples: 1e9,
    replications: 1,
    confidence: 1,
    seed: 0.5,
    onProgress: 1,
    level: 0.9,
  }),
)("the option %s may not be %j", (key, value) => {
  expect(inputErrorOf(() => solve(good, { [key]: value })).path).toBe(`options.${key}`);
});

describe.each(BACKENDS)("in long typed arrays on %s", (backend) => {
  test.each(["cost", "weight", "max"])("a bad %s is found in any row", (key) => {
    for (const integer of [false, true])
      for (const row of [0, 1, 2047, 2048, 5000])
        for (const bad of [Number.NaN, -Infinity, 1.1e100]) {
          const problem = generateProblem({ items: 5001, scenarios: 10, integer });
          problem.items[key][row] = bad;
          expect(inputErrorOf(() => solve(problem, { backend })).path).toBe(`items.${key}[${row}]`);
        }
  });

  test("a bad capacity is found in any row", () => {
    for (const row of [0, 63, 500]) {
      const problem = generateProblem({ items: 3, scenarios: 501 });
      problem.capacity.values[row] = Number.NaN;
      expect(inputErrorOf(() => solve(problem, { backend })).path).toBe(`capacity.values[${row}]`);
    }
  });

  test("no call changes its input", () => {
    const { items, capacity, ...costs } = generateProblem({ items: 2500, scenarios: 300, integer: true });
    const values = capacity.values.toReversed();
    const capacities = [
      scenarios(
        values,
        values.map(() => 1 / 300),
      ),
      { ...capacity, values },
      { type: "history", values },
    ];
    for (const each of capacities) {
      const problem = { ...costs, items: { ...items, max: items.max.map((max) => max + 0.5) }, capacity: each };
      const plan = Float64Array.from(items.max);
      const before = structuredClone([problem, plan]);
      for (const method of ["exact", "heuristic", "monte-carlo"]) solve(problem, { backend, method, samples: 50 });
      for (const call of [evaluate, simulate]) call(problem, plan, { backend, samples: 50 });
      explain(problem, { backend });
      assert.deepEqual([problem, plan], before);
    }
  });
});

test("the id is copied to the result, with or without a plan", () => {
  expect(solve({ ...good, id: 0 }).id).toBe(0);
  expect(solve({ ...good, id: "a", limits: { minLoad: 2, maxLoad: 1 } }).id).toBe("a");
  expect(solve(good)).not.toHaveProperty("id");
});
