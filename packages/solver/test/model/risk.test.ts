import { expect, test } from "vitest";
import { evaluate, explain, simulate, solve } from "../../src/index.js";
import { problemToLp } from "../../src/write/lp/lp.js";
import {
  assertAtMost,
  assertNear,
  inputErrorOf,
  listOf,
  newsvendor,
  scenarios,
  seeded,
  sumOf,
} from "../support/basics.js";
import { solveLp } from "../support/highs.js";
import { solveOnBoth } from "../support/invariants.js";

/** The mean of the worst outcomes, by sorting them. */
function worstMean({ capacity, underageCost, overageCost, risk }, load) {
  const { values } = capacity;
  const costs = values.map((value) => (value > load ? underageCost * (value - load) : overageCost * (load - value)));
  const tail = (1 - risk.level) * values.length;
  return (
    sumOf(
      costs.sort((a, b) => b - a),
      (cost, rank) => cost * Math.max(0, Math.min(1, tail - rank)),
    ) / tail
  );
}

function randomProblem(seed) {
  const random = seeded(seed);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const whole = (most) => Math.floor(random() * most);
  const underageCost = pick(0, 4, 9, 12.5);
  return {
    items: listOf(1 + whole(4), () => ({
      cost: whole(60) / 10 - 1,
      weight: pick(1, 1, 2.5, 7),
      max: 1 + whole(15),
      integer: random() < 0.4,
    })),
    capacity: scenarios(listOf(pick(1, 3, 10, 20), () => whole(40))),
    underageCost,
    overageCost: Math.max(-underageCost, pick(-2, 0, 1, 3, 20)) + 0,
    onHand: pick(0, 0, 6),
    limits: pick(undefined, undefined, { serviceLevel: 0.6 }, { maxLoad: 22 }),
    risk: { level: pick(0.1, 0.5, 0.8, 0.9, 0.97), weight: pick(1, 1, 0.5, 0.13, 0) },
  };
}

test("the optimum is HiGHS's on the exported programme, and the tail is that of the sorted outcomes", () => {
  let solved = 0;
  for (let seed = 1; seed <= 250; seed++) {
    const problem = randomProblem(seed);
    const solution = solveOnBoth(problem);
    const { Status, ObjectiveValue } = solveLp([...problemToLp(problem)].join(""));
    expect([seed, solution.status]).toEqual([seed, Status.toLowerCase()]);
    if (solution.status !== "optimal") continue;
    solved++;
    assertNear(solution.objective, ObjectiveValue, 1e-7);
    assertNear(solution.lowerBound, ObjectiveValue, 1e-7);
    assertNear(solution.conditionalValueAtRisk, solution.costs.items + worstMean(problem, solution.load));
    assertNear(evaluate(problem, solution.quantities).objective, solution.objective);
  }
  expect(solved).toBeGreaterThan(150);
});

test("a uniform capacity has its closed form", () => {
  // The worst fifth are 0 to 12 and 92 to 100, and 76 is as costly from 12 at 1 a unit as from 92 at 4.
  const problem = newsvendor({ type: "uniform", min: 0, max: 100 }, { risk: { level: 0.8 } });
  const { load, objective } = solveOnBoth(problem);
  assertNear(load, 76);
  assertNear(objective, 76 + 0.6 * (76 - 6) + 0.4 * 4 * (96 - 76));
});

test.each([
  { type: "normal", mean: 100, sd: 20 },
  { type: "lognormal", mean: 100, sd: 80 },
  { type: "poisson-gamma", mean: 40, sd: 21 },
  {
    type: "mixture",
    parts: [
      { type: "fixed", value: 0 },
      { type: "gamma", mean: 50, sd: 9 },
    ],
    probabilities: [0.3, 0.7],
  },
])("on a $type capacity no other load is better, and draws have the same tail", (capacity) => {
  for (const [overageCost, weight] of [
    [1, 1],
    [1, 0.4],
    [-0.5, 0.7],
  ]) {
    const problem = newsvendor(capacity, { overageCost, risk: { level: 0.9, weight } });
    const { load, objective, conditionalValueAtRisk } = solveOnBoth(problem);
    for (const step of [-5, -1e-3, 1e-3, 5])
      assertAtMost(objective, evaluate(problem, [Math.max(0, load + step)]).objective, 1e-12);
    assertNear(simulate(problem, [load], { level: 0.9 }).conditionalValueAtRisk, conditionalValueAtRisk, 0.02);
  }
});

test("a mix on a count orders a whole number where the mean's step decides", () => {
  const problem = newsvendor({ type: "poisson", mean: 30 }, { risk: { level: 0.9, weight: 0.01 } });
  expect(solve(problem).load).toBe(solve({ ...problem, risk: undefined }).load);
});

test("what does not go with risk is refused by both names", () => {
  const problem = newsvendor({ type: "poisson", mean: 30 }, { risk: { level: 0.9 } });
  const sampled = { ...problem, capacity: { type: "sum", parts: [problem.capacity] } };
  expect(inputErrorOf(() => solve(problem, { method: "monte-carlo" })).message).toMatch(/monte-carlo.*risk/);
  expect(inputErrorOf(() => solve(sampled)).message).toMatch(/^risk: .*sampled/);
  expect(inputErrorOf(() => evaluate(sampled, [1])).message).toMatch(/^risk: .*sampled/);
  expect(inputErrorOf(() => explain(problem)).message).toMatch(/^risk: .*explain/);
  for (const risk of [{ level: 1 }, { level: 0 }, { weight: 1 }])
    expect(inputErrorOf(() => solve({ ...problem, risk })).path).toBe("risk.level");
});
