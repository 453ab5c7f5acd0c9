import { expect, test } from "vitest";
import { evaluate, simulate } from "../../src/index.js";
import { assertNear, fixed, inputErrorOf, newsvendor, scenarios } from "../support/basics.js";

const items = [{ name: "crate", cost: 5, weight: 4, min: 1, max: 3, integer: true }, { cost: 2 }];
const problem = { items, capacity: scenarios([10, 20, 30, 40]), underageCost: 8, overageCost: -1, onHand: 2 };

test("prices a plan", () => {
  expect(evaluate(problem, [3, 6])).toEqual({
    load: 20,
    objective: 84.5,
    costs: { items: 27, underage: 60, overage: -2.5, total: 84.5 },
    expectedUnderage: 7.5,
    expectedOverage: 2.5,
    serviceLevel: 0.5,
    fillRate: 0.7,
    overageRisk: 0.25,
    violations: [],
    notes: [],
  });
});

test.each([
  [[0, 0], undefined, ["items[0].min"]],
  [[3.5, -1], undefined, ["items[0].max", "items[0].integer", "items[1].min"]],
  [[3, 6], { minLoad: 20, maxLoad: 20, serviceLevel: 0.5, fillRate: 0.7, overageRisk: 0.25 }, []],
  [
    [3, 5.999999],
    { minLoad: 20, serviceLevel: 0.5, fillRate: 0.7 },
    ["limits.minLoad", "limits.serviceLevel", "limits.fillRate"],
  ],
  [[3, 6.000001], { maxLoad: 20, overageRisk: 0.25 }, ["limits.maxLoad", "limits.overageRisk"]],
])("the plan %j with the limits %j breaks %j", (plan, limits, paths) => {
  expect(evaluate({ ...problem, limits }, plan).violations.map(({ path }) => path)).toEqual(paths);
});

test("a violation names the item and both numbers", () => {
  expect(evaluate(problem, [4, 0]).violations[0].message).toMatch(/4 of "crate".* max of 3/);
});

test("a load that misses a limit's by rounding alone meets it, however steep the capacity", () => {
  const steep = newsvendor({ type: "normal", mean: 1e6, sd: 1 }, { limits: { serviceLevel: 0.5, overageRisk: 0.5 } });
  const broken = (load) => evaluate(steep, [load]).violations.length;
  expect([-1e-5, -1e-9, 1e-9, 1e-5].map((error) => broken(1e6 + error))).toEqual([1, 0, 0, 1]);
});

test("the fill rate with a mean of 0 or less is 1 when nothing is short, and else 0", () => {
  expect([1, 0].map((load) => evaluate(newsvendor(scenarios([-3, 1])), [load]).fillRate)).toEqual([1, 0]);
});

test("a capacity that can only be sampled gives an estimate with its standard error", () => {
  // The cost is 4U for a uniform U: its mean is 2, and its sd 4/√12.
  const sampled = newsvendor({ type: "sampler", draw: (random) => random() });
  const { objective, standardError, notes } = evaluate(sampled, [0], { samples: 40_000 });
  assertNear(standardError, 4 / Math.sqrt(12 * 40_000), 0.01, 0);
  assertNear(objective, 2, 2 * standardError);
  expect(notes).toEqual([expect.stringContaining("40000 draws")]);
});

test.each([
  [[1, 2], "quantities"],
  [[Number.NaN], "quantities[0]"],
  [undefined, "quantities"],
])("the plan %j is refused", (plan, path) => {
  for (const call of [evaluate, simulate]) expect(inputErrorOf(() => call(newsvendor(fixed(1)), plan)).path).toBe(path);
});

test("an empty plan fills none of a count's demand, to the last digit", () => {
  for (let parts = 1; parts < 30; parts++) {
    const capacity = { type: "poisson", mean: parts / 14 };
    expect(evaluate({ items: [{ cost: 1 }], capacity, underageCost: 1, overageCost: 1 }, [0]).fillRate).toBe(0);
  }
});
