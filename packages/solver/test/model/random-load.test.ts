import { expect, test } from "vitest";
import { bindingLimit, costOfWholeness } from "../../src/analysis/trade-offs.js";
import { evaluate, explain, simulate, solve } from "../../src/index.js";
import { assertProblem } from "../../src/model/assert-problem.js";
import { problemToLp } from "../../src/write/lp/lp.js";
import { planToCsv } from "../../src/write/plan-csv.js";
import { assertNear, BACKENDS, fixed, inputErrorOf, listOf, scenarios, seeded, sumOf } from "../support/basics.js";
import { anyWeight, CAPACITIES, job, madeUp, normal, problemOf } from "../support/random-weights.js";

const exponential = (mean) => ({ type: "exponential", mean });

test("the figures match closed forms", () => {
  // Four normal units and two plain ones, whose mean is the capacity.
  const items = [job(-3, normal(10, 3), 9), { cost: 1, weight: 5, integer: true }];
  const even = evaluate(problemOf(items, fixed(50)), [4, 2]);
  expect(even).toMatchObject({ load: 50, loadSd: 6, overageRisk: 0.5 });
  assertNear(even.expectedOverage, 6 / Math.sqrt(2 * Math.PI));
  // Three exponential units outlast an exponential capacity unless it outlasts each in turn.
  const race = evaluate(problemOf([job(0, exponential(2), 3)], exponential(8)), [3]);
  assertNear(race.overageRisk, 1 - 0.8 ** 3, 1e-8);
  assertNear(race.expectedUnderage, 8 * 0.8 ** 3, 1e-8);
  // Two rates, which only the convolution can add.
  const mixed = evaluate(problemOf([job(0, exponential(2)), job(0, exponential(5))], fixed(12)), [1, 1]);
  assertNear(mixed.overageRisk, (5 * Math.exp(-12 / 5) - 2 * Math.exp(-6)) / 3, 1e-4);
  assertNear(mixed.expectedOverage, (25 * Math.exp(-12 / 5) - 4 * Math.exp(-6)) / 3, 1e-4);
});

test("a load that can equal the capacity keeps that chance, beside a smooth weight too", () => {
  const sometimes = { type: "mixture", parts: [fixed(0), exponential(0.2)], probabilities: [0.5, 0.5] };
  const problem = problemOf([job(0, scenarios([0, 0.1], [0.1, 0.9]), 3), job(0, sometimes)], fixed(0.3));
  const figures = evaluate(problem, [3, 1]);
  assertNear(figures.serviceLevel - figures.overageRisk, 0.5 * 0.9 ** 3, 1e-4);
  assertNear(simulate(problem, [3, 1]).serviceLevel, figures.serviceLevel, 0.005);
});

test("weights that differ only in a getter are not taken for one", () => {
  class Arrivals {
    type = "poisson";
    #mean;
    constructor(mean) {
      this.#mean = mean;
    }
    get mean() {
      return this.#mean;
    }
  }
  const problem = problemOf([job(-10, new Arrivals(2), 3), job(-10, new Arrivals(30), 3)], fixed(20));
  expect(evaluate(problem, [3, 2]).load).toBe(66);
});

test.for([
  normal(10_100, 90),
  { type: "poisson", mean: 9800 },
  { type: "binomial", trials: 10_500, prob: 0.95 },
  { type: "poisson-gamma", mean: 9000, sd: 12_000 },
  { type: "gamma", mean: 10_000, sd: 20 },
  { type: "lognormal", mean: 10_000, sd: 30_000 },
  { type: "uniform", min: 9900, max: 10_050 },
])("a wide count against a $type capacity has the figures of the sum over all of its values", (capacity) => {
  const [mean, first] = [10_000, 9000];
  let mass = 1;
  const masses = listOf(2000, (i) => (mass *= mean / (first + i)));
  const plain = problemOf([{ cost: 0 }], capacity);
  const each = masses.map((_, i) => evaluate(plain, [first + i]));
  const figures = evaluate(problemOf([job(0, { type: "poisson", mean })], capacity), [1]);
  for (const key of ["serviceLevel", "overageRisk", "expectedUnderage", "expectedOverage"])
    assertNear(figures[key], sumOf(masses, (share, i) => share * each[i][key]) / sumOf(masses), 1e-12);
});

function assertSimulated(problem, plan) {
  const figures = evaluate(problem, plan);
  const [wasm, ts] = BACKENDS.map((backend) => simulate(problem, plan, { samples: 40_000, backend }));
  expect({ ...wasm, backend: "ts" }).toEqual(ts);
  expect(Math.abs(wasm.mean - figures.objective)).toBeLessThan(4.5 * wasm.standardError + 1e-6);
  assertNear(wasm.serviceLevel, figures.serviceLevel, 0.011);
}

test.for(Object.keys(CAPACITIES))("the figures match a simulation for a %s capacity", (capacity) => {
  const random = seeded(capacity.length);
  const weights = [
    (mean) => normal(mean, mean / 3),
    (mean) => ({ type: "gamma", shape: mean / 9, rate: 1 / 9 }),
    (mean) => ({ type: "poisson-gamma", shape: mean, rate: 1 }),
    (mean) => anyWeight(random, mean),
    (mean) => anyWeight(random, mean),
  ];
  for (const weightOf of weights) {
    const problem = { ...madeUp(random, 6, 3, weightOf, [capacity]), underageCost: 2, overageCost: 7 };
    assertSimulated(
      problem,
      problem.items.map(({ max }, i) => (i % 2) * max),
    );
  }
});

test("a convolution of very many units keeps its accuracy", () => {
  // The same counts as a table, which is convolved, and as a binomial, which is not.
  const [table, closed] = [scenarios([0, 1], [0.1, 0.9]), { type: "binomial", trials: 1, prob: 0.9 }].map((weight) =>
    evaluate(problemOf([job(0, weight, null)], fixed(900_400)), [1_000_000]),
  );
  assertNear(table.overageRisk, closed.overageRisk, 0.001);
  assertNear(table.objective, closed.objective, 0.001);
});

test("a part of a unit is reported, and counts at its mean", () => {
  const { load, loadSd, violations, notes } = evaluate(problemOf([job(0, normal(10, 3), 9)], fixed(50)), [4.5]);
  expect([load, loadSd, violations[0].path]).toEqual([45, 6, "items[0].integer"]);
  expect(notes.join()).toContain("Only whole units");
});

const ROWS = [job(-30, normal(10, 3), 4), { cost: -11, weight: 4, max: 5, integer: true }];
const PROBLEM = problemOf(ROWS, fixed(45));
const withItem = (changes) => ({ ...PROBLEM, items: [{ ...ROWS[0], ...changes }, ROWS[1]] });
const inColumns = (changes) => ({
  ...PROBLEM,
  items: {
    cost: [-30, -11],
    weight: [0, 4],
    randomWeight: [normal(10, 3), null],
    max: [4, 5],
    integer: true,
    ...changes,
  },
});

test("columns give what rows give, and a list of nulls changes no plan", () => {
  for (const none of [0, 1, null]) expect(solve(inColumns({ weight: [none, 4] }))).toEqual(solve(PROBLEM));
  const [nulls, plain] = [[null, null], undefined].map((randomWeight) =>
    solve(inColumns({ weight: [10, 4], randomWeight })),
  );
  expect(nulls).toEqual(plain);
});

test.for([
  ["both weights", withItem({ weight: 1 }), "items[0].weight", /randomWeight/],
  ["both in columns", inColumns({ weight: [10, 4] }), "items.weight[0]", /randomWeight/],
  ["a divisible item", { ...PROBLEM, items: [ROWS[0], { cost: 1 }] }, "items[1].integer", /randomWeight/],
  ["a fee", withItem({ fixedCost: 3 }), "items[0].randomWeight", /fixedCost/],
  ["a minimum order", inColumns({ minOrder: 2 }), "items.randomWeight[0]", /minOrder/],
  ["price breaks", withItem({ priceBreaks: [{ from: 2, cost: -31 }] }), "items[0].randomWeight", /priceBreaks/],
  ["risk", { ...PROBLEM, risk: { level: 0.9 } }, "items[0].randomWeight", /with risk/],
  [
    "a sampled capacity",
    { ...PROBLEM, capacity: { type: "sum", parts: [fixed(4)] } },
    "items[0].randomWeight",
    /sampled/,
  ],
  [
    "a sampled weight",
    withItem({ randomWeight: { type: "sum", parts: [fixed(4)] } }),
    "items[0].randomWeight",
    /sampled/,
  ],
  ["a negative mean", withItem({ randomWeight: normal(-1, 3) }), "items[0].randomWeight", /0 or more/],
  ["a bad parameter", inColumns({ randomWeight: [normal(1, -3), null] }), "items.randomWeight[0].sd", /-3/],
  ["a number in a column", inColumns({ randomWeight: [0, null] }), "items.randomWeight[0]", /an object/],
])("every call refuses %s", ([, problem, path, words]) => {
  for (const call of [solve, assertProblem, (given) => evaluate(given, [1, 1]), (given) => simulate(given, [1, 1])])
    expect(inputErrorOf(() => call(problem))).toMatchObject({ path, message: expect.stringMatching(words) });
});

test.for([
  ["monte-carlo", () => solve(PROBLEM, { method: "monte-carlo" })],
  ["explain", () => explain(PROBLEM)],
  ["export", () => problemToLp(PROBLEM)],
])("random weights do not go with %s", ([name, call]) => {
  expect(inputErrorOf(call).message).toMatch(new RegExp(`randomWeight.*${name}`));
});

test("many weights that may be negative make two notes", () => {
  const { notes } = solve(
    problemOf(
      listOf(50, (i) => job(-1, normal(1 + i, 30))),
      fixed(99),
    ),
  );
  expect(notes).toEqual([expect.stringContaining("items[0].randomWeight"), expect.stringContaining("49 more")]);
});

test("the plan's CSV has the mean weights, and the asides hold of a random load", () => {
  expect([...planToCsv(ROWS, [3, 1])].join("")).toContain("1,3,-30,10,30,-90");
  const limited = { ...PROBLEM, limits: { overageRisk: 0.01, maxLoad: 44.5 } };
  const solution = solve(limited);
  expect(costOfWholeness(limited, solution)).toBeUndefined();
  const cost = expect.closeTo(solution.objective - solve(PROBLEM).objective, 9);
  expect(bindingLimit(limited, solution)).toMatchObject({ limit: "overageRisk", cost });
});
