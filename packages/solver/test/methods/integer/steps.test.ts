// Each step of the search, on problems that are seen to reach it, against a table of every load.
import { afterEach, describe, expect, test, vi } from "vitest";
import { STATE } from "../../../src/kernel/kernel.js";
import { commonStep } from "../../../src/math/common-step.js";
import { Round } from "../../../src/methods/integer/round.js";
import { States } from "../../../src/methods/integer/states.js";
import { TangentBound } from "../../../src/methods/integer/tangent-bound.js";
import { BACKENDS, fixed, listOf, newsvendor, scenarios, seeded, sumOf } from "../../support/basics.js";
import { assertSameOutcome, solveOnBoth } from "../../support/invariants.js";
import { newKernel, put, take } from "../../support/kernels.js";
import { knapsack, profitableItems } from "../../support/knapsacks.js";
import { cheapestByLoad, mismatch } from "../../support/oracles.js";

const POUND = 0.45359237;

afterEach(() => vi.restoreAllMocks());

function assertOptimum(problem, objective, options) {
  assertSameOutcome(problem, solveOnBoth(problem, options), { status: "optimal", objective }, 2e-9);
}

function assertKnapsack(items, share) {
  const room = Math.floor(share * sumOf(items, ({ weight }) => weight));
  assertOptimum(
    knapsack(items, room),
    cheapestByLoad(items, room).reduce((least, cost) => Math.min(least, cost)),
  );
}

/** The kinds of round that the work ran to their end, or gave up. */
function roundsOf(work) {
  const kinds = new Set();
  const { finish } = Round.prototype;
  vi.spyOn(Round.prototype, "finish").mockImplementation(function () {
    const { origin, isStrict, isHeaviestFirst } = this.approach;
    if (origin.charge !== 0) kinds.add(isStrict ? "strict" : origin.charge > 0 ? "at most" : "at least");
    if (isHeaviestFirst) kinds.add("bulk");
    if (this.best?.row >= 0) kinds.add("paired");
    finish.call(this);
  });
  work();
  return kinds;
}

test.each(["strongly correlated", "inversely correlated", "subset sum"])("pairing finds plans of %s items", (kind) => {
  const kinds = roundsOf(() => {
    for (let seed = 1; seed <= 8; seed++) assertKnapsack(profitableItems(kind, 100, 2000, seed), seed / 10);
  });
  expect(kinds).toContain("paired");
});

describe("with the count folded in, almost strongly correlated items are solved", () => {
  test("in a knapsack", () => {
    const kinds = roundsOf(() => {
      // The later seeds leave both cases open, and in most of them the second holds the best plan.
      for (const seed of [...listOf(12, (i) => i + 1), 349, 436, 503, 513, 544, 590, 711])
        assertKnapsack(profitableItems("almost strongly correlated", 200, 1000, seed), 0.3);
    });
    expect([...kinds]).toEqual(expect.arrayContaining(["at most", "at least", "strict"]));
  });

  test("against scenarios", () => {
    const kinds = roundsOf(() => {
      for (let seed = 1; seed <= 20; seed++) {
        const items = profitableItems("almost strongly correlated", 100, 1000, seed);
        const capacity = scenarios([0, 90, 400].map((more) => 9000 + 333 * seed + more));
        const problem = { items, capacity, underageCost: 0.1, overageCost: 6 };
        const totals = cheapestByLoad(items, 18_000).map((cost, load) => cost + mismatch(problem, load));
        assertOptimum(problem, Math.min(...totals));
      }
    });
    expect(kinds).toContain("at most");
  });
});

test.each(BACKENDS)("on %s every state is traced to bundles that add up to it, through many records", (backend) => {
  const [kernel, random] = [newKernel(backend), seeded(1)];
  const dominance = { underage: 0, overage: Infinity, sameLoad: 0, leeway: Infinity };
  const states = new States(kernel, dominance, 0, 1e6);
  const bundles = listOf(150, (i) => {
    // Those in the middle are never worth taking, so some recordings have nothing to record.
    const [weight, cost] = [Math.ceil(20 * random()), i > 50 && i < 110 ? 1 : -Math.ceil(99 * random())];
    return { weight, cost, charged: cost };
  });
  const flat = () => put(kernel, [Infinity, 0, 0, 0]);
  for (const bundle of bundles) states.merge(bundle, Infinity, flat, () => false);
  const table = cheapestByLoad(
    bundles.map((bundle) => ({ ...bundle, max: 1 })),
    3000,
  );
  expect(states.count).toBeGreaterThan(300);
  for (let index = 0; index < states.count; index++) {
    const taken = states.bundlesOf(states.traceOf(index)).map((place) => bundles[place]);
    const sums = [sumOf(taken, ({ weight }) => weight), sumOf(taken, ({ cost }) => cost)];
    expect(take(kernel, states.first + STATE * index, 2)).toEqual(sums);
    expect(sums[1]).toBe(table[sums[0]]);
  }
});

test("a cost of the load with many slopes is priced at few of the states", () => {
  const [learnt, merged] = [vi.spyOn(TangentBound.prototype, "learn"), vi.spyOn(States.prototype, "merge")];
  for (let seed = 1; seed <= 10; seed++) {
    const random = seeded(seed);
    const items = profitableItems("strongly correlated", 40, 1000, seed).map((item) => ({ ...item, cost: -item.cost }));
    const capacity = scenarios(listOf(200, () => 8000 + 2000 * random()));
    const problem = { items, capacity, underageCost: 5, overageCost: 2 };
    assertOptimum(
      problem,
      Math.min(...cheapestByLoad(items, 11_000).map((cost, load) => cost + mismatch(problem, load))),
    );
  }
  expect(learnt.mock.calls.length).toBeGreaterThan(20);
  expect(learnt.mock.calls.length).toBeLessThan(2 * merged.mock.calls.length);
});

describe("packs at one unit price", () => {
  const packsOf = (weights, max) => weights.map((weight) => ({ cost: 3 * weight, weight, max, integer: true }));
  const bought = (items, demand) => newsvendor(fixed(demand), { items, underageCost: 9, overageCost: 1 });
  const costOf = (load, demand) => 3 * load + Math.max(9 * (demand - load), load - demand);
  /** The whole numbers up to `room` that some packs of these sizes make. */
  const sumsOf = (sizes, max, room) =>
    [...cheapestByLoad(packsOf(sizes, max), room).entries()].filter(([, cost]) => cost < Infinity).map(([sum]) => sum);

  test.each([
    ["pounds", POUND, 17],
    ["thirds", 1 / 3, 17],
    ["thirds to 15 digits", 1 / 3, 15],
  ])("in %s are proved by their grid, with no time to search", (_, unit, digits) => {
    const items = packsOf([1, 2, 5, 10, 25].map((size) => Number((size * unit).toPrecision(digits))));
    for (const demand of [500.37, 100_000.37, 10_000_000.37]) {
      const loads = [Math.floor, Math.ceil].map((round) => unit * round(demand / unit));
      assertOptimum(bought(items, demand), Math.min(...loads.map((load) => costOf(load, demand))), { timeLimit: 0 });
    }
  });

  test.each([
    [[1, 5, 25], [1, 5, 20], Infinity],
    [[25, 3, 2], [10, 6, 4], Infinity],
    [[1, 5, 25], [1, 5, 20], 30],
    [[2, 3, 5], [4, 6, 10], 23],
  ])("of %j pounds and %j kilograms, up to %d of each, come as near as any two sums do", (pounds, kilograms, max) => {
    const items = packsOf([...pounds.map((size) => size * POUND), ...kilograms], max);
    const kinds = roundsOf(() => {
      for (const demand of [50.37, 311.9, 640.01]) {
        let least = Infinity;
        const others = sumsOf(kilograms, max, 700);
        for (const sum of sumsOf(pounds, max, 1500))
          for (const other of others) least = Math.min(least, costOf(sum * POUND + other, demand));
        assertOptimum(bought(items, demand), least);
      }
    });
    expect(kinds).toContain("bulk");
  });
});

test.each([
  [[12, 18, 30], 6],
  [[0.25, 1.5, 0], 0.25],
  [[2 / 3, 1 / 7, 5], 1 / 21],
  [[4 * POUND, 6 * POUND], 2 * POUND],
  [[1, POUND], 0],
  [[1, Math.SQRT2], 0],
])("the grid of %j is %d", (values, grid) => {
  expect(commonStep(values)).toBeCloseTo(grid, 14);
});
