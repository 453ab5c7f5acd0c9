import { describe, expect, test } from "vitest";
import { evaluate, explain, simulate, solve } from "../../../src/index.js";
import { solveTerms } from "../../../src/methods/terms/terms.js";
import { checkProblem } from "../../../src/model/check-problem.js";
import { modelOf } from "../../../src/model/model.js";
import { withPrepared } from "../../../src/model/prepare.js";
import { Deadline } from "../../../src/spec/deadline.js";
import { assertAtMost, assertNear, fixed, inputErrorOf, listOf, newsvendor, seeded } from "../../support/basics.js";
import { solveOnBoth } from "../../support/invariants.js";
import { assertKeepsTerms, randomTermsProblem } from "../../support/terms.js";

const withItems = (items, changes) => newsvendor(fixed(10), { items, ...changes });
const exactly = (load) => ({ limits: { minLoad: load, maxLoad: load } });

describe("bad terms are refused with their place", () => {
  const breaks = (...priceBreaks) => [{ cost: 1 }, { cost: 3, fixedCost: 5, priceBreaks }];
  test.each([
    [[{ cost: 1, fixedCost: -1 }], "items[0].fixedCost", "0 or more"],
    [[{ cost: 1, minOrder: "5" }], "items[0].minOrder", "a number"],
    [breaks(7), "items[1].priceBreaks[0]", "an object"],
    [breaks({ cost: 2 }), "items[1].priceBreaks[0].from", "above 0"],
    [breaks({ from: 0, cost: 2 }), "items[1].priceBreaks[0].from", "above 0"],
    [breaks({ from: 5, price: 2 }), "items[1].priceBreaks[0].price", "unknown key"],
    [breaks({ from: 5, cost: null }), "items[1].priceBreaks[0].cost", "a number"],
    [breaks({ from: 5, fixedCost: -2 }), "items[1].priceBreaks[0].fixedCost", "0 or more"],
    [breaks({ from: 5, cost: 2 }, { from: 5, cost: 1 }), "items[1].priceBreaks[1].from", "the break before it"],
    [breaks({ from: 5, cost: 2 }, { from: 9, cost: 2.5 }), "items[1].priceBreaks[1]", "set incremental"],
    [
      [{ cost: 1, incremental: true, priceBreaks: [{ from: 5, fixedCost: 1 }] }],
      "items[0].priceBreaks[0]",
      "fixedCost",
    ],
    [{ cost: [1, 2], priceBreaks: [null, [{ from: -1 }]] }, "items.priceBreaks[1][0].from", "above 0"],
    [{ cost: [1], priceBreaks: [{ from: 1 }] }, "items.priceBreaks[0]", "a list"],
    [{ cost: Float64Array.of(Number.NaN), fixedCost: 1 }, "items.cost[0]", "a number"],
  ])("%j", (items, path, words) => {
    const error = inputErrorOf(() => solve(withItems(items)));
    expect(error.path).toBe(path);
    expect(error.message).toContain(words);
  });

  test("a dearer unit is allowed if the fee that falls away pays for it", () => {
    const items = [{ cost: 3, fixedCost: 10, priceBreaks: [{ from: 100, cost: 3.1, fixedCost: 0 }] }];
    expect(solve(withItems(items)).status).toBe("optimal");
  });
});

test("terms that are all defaults give the very solution of none", () => {
  const plain = withItems([{ cost: 1, max: 4 }, { cost: 2 }]);
  const items = plain.items.map((item) => ({ ...item, minOrder: 0, fixedCost: 0, priceBreaks: [], incremental: true }));
  expect(solve({ ...plain, items })).toEqual(solve(plain));
});

test("columns give the solution of rows", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const problem = randomTermsProblem(seeded(seed), 8);
    const defaults = { cost: 0, weight: 1, min: 0, max: 0, minOrder: 0, fixedCost: 0, priceBreaks: null };
    const columns = Object.entries({ ...defaults, integer: false, incremental: false }).map(([key, absent]) => {
      return [key, problem.items.map((item) => item[key] ?? absent)];
    });
    expect(solve({ ...problem, items: Object.fromEntries(columns) })).toEqual(solve(problem));
  }
});

describe("no plan", () => {
  test("a minimum order above the max leaves 0, with a note, or nothing if there is a min", () => {
    const item = { name: "mill", cost: 1, minOrder: 8, max: 5 };
    const solution = solveOnBoth(withItems([item]));
    expect([...solution.quantities]).toEqual([0]);
    expect(solution.notes).toEqual([expect.stringMatching(/"mill", 8, is above its max of 5/)]);
    const reason = expect.stringMatching(/"mill" lies between its minimum order, 8/);
    expect(solve(withItems([{ ...item, min: 1 }]))).toMatchObject({ status: "infeasible", reason });
  });

  test("limits that fall between the orders, or beyond them", () => {
    const items = listOf(3, () => ({ cost: 1, minOrder: 8, max: 9 }));
    expect(solve(withItems(items, exactly(12))).reason).toContain("keep the suppliers' terms");
    expect(solve(withItems(items, exactly(28))).reason).toContain("all the items make only 27");
    expect(solve(withItems(items, exactly(17))).status).toBe("optimal");
  });

  test("an endless last tier is named by its item, however many tiers come before it", () => {
    const priceBreaks = [
      { from: 3, cost: -4 },
      { from: 6, cost: -3 },
    ];
    const items = [{ name: "scrap", cost: -5, incremental: true, priceBreaks }];
    expect(solve(withItems(items))).toMatchObject({ status: "unbounded", reason: expect.stringContaining('"scrap"') });
  });

  test("a weightless item that earns without end, unless the others cannot meet the limits", () => {
    const items = [
      { cost: 1, weight: 0, priceBreaks: [{ from: 5, cost: -1 }] },
      { cost: 1, minOrder: 8, max: 9 },
    ];
    expect(solve(withItems(items, exactly(8))).status).toBe("unbounded");
    expect(solve(withItems(items, exactly(4))).status).toBe("infeasible");
  });
});

describe("a last tier at just what a leftover sells for", () => {
  // Ever larger orders approach a cost of 12 and the fee, as each unit of demand costs 1.
  const tied = (fixedCost, other) => {
    const items = [{ cost: 1, fixedCost }, other];
    return { items, capacity: { type: "poisson", mean: 12 }, underageCost: 3, overageCost: -1 };
  };
  const other = { cost: 1.5 };
  const without = solve({ ...tied(0, other), items: [other] }).objective;

  test.each(["exact", "heuristic", "monte-carlo"])("%s: the fee decides", (method) => {
    const options = { method, samples: method === "monte-carlo" ? 500 : undefined };
    expect(solve(tied(without - 12.001, other), options).status).toBe("unbounded");
    assertNear(solve(tied(without - 11, other), options).objective, without, 0.01);
  });

  test("the edge is where the two cost the same", () => {
    expect(solveOnBoth(tied(without - 11.999, other))).toMatchObject({ status: "optimal" });
    assertNear(explain(tied(without - 11.999, other)).price, 1.5);
    expect(inputErrorOf(() => explain(tied(1, other))).message).toContain("unbounded");
  });
});

test.each([
  ["fees", { cost: 2, max: 31, fixedCost: 19 }, 1],
  ["fees and minimum orders", { cost: 2, minOrder: 27.5, max: 31, fixedCost: 19 }, 27.5],
  ["whole units", { cost: 2, minOrder: 28, max: 31, fixedCost: 19, integer: true }, 28],
])("20,000 identical suppliers with %s are proved at once", (_, item, least) => {
  const load = 31 * 9000 + 11;
  const problem = withItems(new Array(20_000).fill(item), exactly(load));
  expect(9001 * least).toBeLessThan(load);
  const solution = solve(problem, { timeLimit: 100 });
  expect(solution.status).toBe("optimal");
  assertNear(solution.objective, 2 * load + 19 * 9001 + load - 10);
});

test("identical whole suppliers beside a divisible one are proved, though every split of the order ties", () => {
  const items = [{ cost: 7 }, ...listOf(300, () => ({ cost: 2.5, minOrder: 200, max: 310, integer: true }))];
  const problem = newsvendor({ type: "normal", mean: 38_000.37, sd: 20 }, { items, underageCost: 9 });
  const solution = solve(problem);
  expect(solution.status).toBe("optimal");
  assertNear(solution.objective, solve({ ...problem, items: [{ cost: 7 }, { cost: 2.5, integer: true }] }).objective);
});

test("all or nothing is the knapsack problem", () => {
  const random = seeded(3);
  const lots = listOf(60, () => ({ size: 1 + Math.floor(90 * random()), price: -1 - random() }));
  const room = { limits: { maxLoad: 700 }, underageCost: 0, overageCost: 0 };
  const asTerms = lots.map(({ size, price }) => ({ cost: price, minOrder: size, max: size, fixedCost: 2 }));
  const asWhole = lots.map(({ size, price }) => ({ cost: price * size + 2, weight: size, max: 1, integer: true }));
  const solution = solveOnBoth(withItems(asTerms, room));
  assertNear(solution.objective, solve(withItems(asWhole, room)).objective);
  assertKeepsTerms(withItems(asTerms, room), solution);
});

describe("a search that cannot finish", () => {
  const items = listOf(200, (i) => {
    const max = 100 + 900 * ((Math.SQRT2 * (i + 1) ** 2) % 1);
    return { cost: 1, max, minOrder: max - 1e-7, fixedCost: 100 };
  });
  const problem = { items, capacity: fixed(40_000), underageCost: 10, overageCost: 1 };

  test("has a plan and a proved gap at the time limit, and reports its progress", () => {
    const seen = [];
    const solution = solve(problem, { timeLimit: 0, onProgress: (progress) => seen.push(progress) });
    expect(solution).toMatchObject({ status: "feasible", notes: [expect.stringContaining("time limit")] });
    assertKeepsTerms(problem, solution);
    expect(solution.gap).toBeLessThan(0.05);
    expect(seen.at(-1).fraction).toBe(1);
    assertNear(seen.at(-1).objective, solution.objective);
    assertAtMost(seen.at(-1).lowerBound, solution.objective);
  });

  test("has them at the limit on memory too", () => {
    const settings = {
      gap: 1e-9,
      deadline: new Deadline(Infinity, undefined),
      isHeuristic: false,
      mostStates: 2 ** 15,
    };
    const plan = withPrepared(checkProblem(problem), { backend: "ts" }, ({ checked, kernel, source }) =>
      solveTerms(modelOf(checked, kernel, source), settings),
    );
    expect(plan).toMatchObject({ isProved: false, note: expect.stringContaining("memory") });
    const { objective, violations } = evaluate(problem, plan.quantities);
    expect(violations).toEqual([]);
    assertAtMost(objective - plan.margin, solve(problem, { gap: 0.01 }).objective);
  });

  test("is proved within a wide gap", () => {
    const solution = solve(problem, { gap: 0.01 });
    expect(solution.status).toBe("optimal");
    expect(solution.gap).toBeLessThanOrEqual(0.01);
  });

  test("ends when onProgress throws", () => {
    const onProgress = () => {
      throw new RangeError("enough");
    };
    expect(() => solve(problem, { onProgress })).toThrow(RangeError);
  });
});

test("Monte Carlo, evaluate and simulate count the terms", () => {
  const items = [
    { cost: 3, fixedCost: 20, priceBreaks: [{ from: 50, cost: 2.2, fixedCost: 0 }] },
    { cost: 2, minOrder: 15, max: 20 },
  ];
  const problem = { items, capacity: { type: "poisson", mean: 55 }, underageCost: 8, overageCost: 1 };
  const best = solve(problem);
  const sampled = solveOnBoth(problem, { method: "monte-carlo", samples: 2000 });
  assertKeepsTerms(problem, sampled);
  assertNear(sampled.objective, best.objective, 0.005);
  assertNear(simulate(problem, best.quantities).mean, best.objective, 0.005);
  const { costs, violations } = evaluate(problem, [10, 5]);
  expect(costs.items).toBe(60);
  expect(violations).toEqual([{ path: "items[1].minOrder", message: expect.stringContaining("minimum order of 15") }]);
});

test("a plan that just meets a limit is allowed, with terms as without", () => {
  const random = seeded(5);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const cases = listOf(1500, () => {
    const [weight, onHand] = [pick([0.3, 0.1, 0.7, 1 / 3, 1.1, 4.54]), pick([0, 0.1, 0.4, 2 / 3])];
    const units = 2 + Math.floor(9 * random());
    const load = onHand + weight * units;
    const capacity = pick([
      { type: "binomial", trials: Math.ceil(load) + 1, prob: pick([0.1, 0.4, 0.7]) },
      { type: "scenarios", values: [load / 2, load, 3 * load], probabilities: [0.36, 0.48, 0.16] },
      { type: "uniform", min: 0, max: 2.5 * load },
    ]);
    return [{ cost: 1, weight, integer: true }, onHand, units, capacity];
  });
  cases.push([{ cost: 1, weight: 0.3, integer: true }, 0.1, 3, { type: "binomial", trials: 2, prob: 0.4 }]);
  for (const [item, onHand, units, capacity] of cases) {
    const free = { items: [item], capacity, underageCost: 0, overageCost: 4, onHand };
    const reached = (quantity) => evaluate(free, [quantity]).fillRate;
    if (!(reached(units) - reached(units - 1) > 1e-9 && reached(units) < 1 - 1e-9)) continue;
    const limits = { fillRate: Number(reached(units).toPrecision(15)) };
    for (const terms of [{}, { minOrder: units }, { minOrder: 2, fixedCost: 1 }]) {
      const problem = { ...free, items: [{ ...item, ...terms }], limits };
      expect(solve(problem).quantities[0], JSON.stringify(problem)).toBe(units);
    }
  }
});

test.each([4.54, 4.5359237])(
  "two suppliers at one price, with packs of 1 and %d, are proved in little memory",
  (pack) => {
    const items = [
      { cost: 2, integer: true, max: 60_000, minOrder: 4 },
      { cost: 2 * pack, weight: pack, integer: true, minOrder: 4, fixedCost: 30 },
    ];
    const minLoad = 90_000.123;
    const problem = newsvendor(fixed(1000), { items, limits: { minLoad } });
    let least = Infinity;
    for (let singles = 4; singles <= 60_000; singles++)
      least = Math.min(least, singles + pack * Math.ceil((minLoad - singles) / pack));
    const plan = withPrepared(checkProblem(problem), { backend: "ts" }, ({ checked, kernel, source }) => {
      const limits = { gap: 1e-9, deadline: new Deadline(Infinity, undefined), mostStates: 2 ** 18 };
      return solveTerms(modelOf(checked, kernel, source), limits);
    });
    expect(plan.isProved).toBe(true);
    assertNear(plan.load, least, 1e-9);
  },
);

test.each([{}, { fixedCost: 0.5 }])("a fill rate far in the tail is met by the plan that gave it: %j", (terms) => {
  for (const quantity of [4, 5, 6, 7]) {
    const items = [{ cost: 1, weight: 2.5, integer: true, ...terms }];
    const problem = { items, capacity: { type: "poisson", mean: 2 }, underageCost: 0, overageCost: 4, onHand: 0.2 };
    const fillRate = Number(evaluate(problem, [quantity]).fillRate.toPrecision(15));
    expect(solve({ ...problem, limits: { fillRate } }).quantities[0]).toBe(quantity);
  }
});
