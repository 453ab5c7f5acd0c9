import { expect, test, vi } from "vitest";
import { DiscreteProduct } from "../../src/catalogue/shared/discrete.js";
import { jointOf, planTogether } from "../../src/catalogue/shared/plan-together.js";
import { prepareProduct } from "../../src/catalogue/shared/prepare-product.js";
import { RestrictedMaster } from "../../src/catalogue/shared/restricted-master.js";
import { planCatalogue } from "../../src/catalogue/solve-catalogue.js";
import { evaluate, solve, solveCatalogue } from "../../src/index.js";
import { withKernel } from "../../src/kernel/backends.js";
import { describeSharedLimits } from "../../src/write/report/catalogue.js";
import {
  assertAtMost,
  assertNear,
  fixed,
  inputErrorOf,
  listOf,
  newsvendor,
  scenarios,
  seeded,
  sumOf,
} from "../support/basics.js";
import { solveLp } from "../support/highs.js";

const signed = (coefficient, variable) => `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${variable}`;

/** One programme for all products, with a switch for each item that has a fee or a minimum order. */
function byHighs({ products, limits }, isFree = false) {
  const [cost, spent, space, short, rows, bounds, whole] = listOf(7, () => []);
  products.forEach(({ items, capacity: { values }, underageCost, overageCost, onHand = 0, unitSpace = 1 }, p) => {
    items.forEach(({ cost: price, min = 0, max, integer, fixedCost = 0, minOrder = 0 }, i) => {
      const [x, on] = [`x${p}_${i}`, `on${p}_${i}`];
      spent.push(signed(price, x));
      bounds.push(`${min} <= ${x} <= ${max ?? "inf"}`);
      if (integer) whole.push(x);
      if (!fixedCost && !minOrder) return;
      spent.push(signed(fixedCost, on));
      rows.push(`${x} - ${max} ${on} <= 0`, `${x} - ${minOrder} ${on} >= 0`);
      bounds.push(`0 <= ${on} <= 1`);
      whole.push(on);
    });
    rows.push(`W${p} ${items.map(({ weight = 1 }, i) => signed(-weight, `x${p}_${i}`)).join(" ")} = ${onHand}`);
    space.push(signed(unitSpace, `W${p}`));
    values.forEach((value, j) => {
      rows.push(`W${p} + u${p}_${j} - o${p}_${j} = ${value}`);
      cost.push(signed(underageCost / values.length, `u${p}_${j}`), signed(overageCost / values.length, `o${p}_${j}`));
      short.push(signed(1 / values.length, `u${p}_${j}`));
    });
  });
  const demand = sumOf(products, ({ capacity: { values } }) => sumOf(values) / values.length);
  if ("budget" in limits) rows.push(`${spent.join(" ")} <= ${limits.budget}`);
  if ("space" in limits) rows.push(`${space.join(" ")} <= ${limits.space}`);
  if ("fillRate" in limits) rows.push(`${short.join(" ")} <= ${(1 - limits.fillRate) * demand}`);
  const goal = isFree ? ["0 W0"] : [...spent, ...cost];
  const lp = ["Minimize", ...goal, "Subject To", ...rows, "Bounds", ...bounds, "General", ...whole, "End"];
  const { Status, ObjectiveValue } = solveLp(lp.join("\n"));
  if (/unbounded/i.test(Status))
    return { status: byHighs({ products, limits }, true).status === "optimal" ? "unbounded" : "infeasible" };
  return { status: Status.toLowerCase(), objective: ObjectiveValue };
}

function randomProducts(random, count, kind) {
  const whole = (most) => Math.floor(random() * most);
  const item = () => {
    const plain = { cost: (1 + whole(60)) / 10, weight: [1, 1, 2.5, 6][whole(4)], max: 2 + whole(20) };
    if (kind === "endless")
      return { ...plain, cost: plain.cost - 1.5, max: random() < 0.5 ? undefined : plain.max, integer: random() < 0.2 };
    if (kind === "terms") return { ...plain, fixedCost: whole(3) * 4, minOrder: whole(2) * 2, integer: random() < 0.3 };
    return { ...plain, min: whole(8) === 0 ? 1 : 0, integer: kind === "whole" && random() < 0.8 };
  };
  return listOf(count, (id) => ({
    id,
    items: listOf(1 + whole(3), item),
    capacity: scenarios(listOf(1 + whole(5), () => 1 + whole(40))),
    underageCost: 3 + whole(9),
    overageCost: whole(4) - (kind === "endless" ? 1 : 0),
    onHand: whole(2) * 3,
    unitSpace: [1, 0.5, 3, 0][whole(4)],
  }));
}

function randomCatalogue(seed, kind) {
  const random = seeded(seed);
  const products = randomProducts(random, 1 + Math.floor(4 * random()), kind);
  const all = {
    budget: 50 * random() * products.length,
    space: 40 * random() * products.length,
    fillRate: 0.9 * random(),
  };
  return { products, limits: Object.fromEntries(Object.entries(all).filter(() => random() < 0.6)) };
}

function assertKept({ products, limits }, { solutions, objective, spent, space, fillRate }) {
  const evaluations = products.map((product, i) => evaluate(product, solutions[i].quantities));
  expect(evaluations.flatMap(({ violations }) => violations)).toEqual([]);
  assertNear(
    objective,
    sumOf(evaluations, (each) => each.objective),
  );
  assertNear(
    spent,
    sumOf(evaluations, ({ costs }) => costs.items),
  );
  assertNear(
    space,
    sumOf(evaluations, ({ load }, i) => load * (products[i].unitSpace ?? 1)),
  );
  assertAtMost(spent, limits.budget ?? spent, 1e-11);
  assertAtMost(space, limits.space ?? space, 1e-11);
  assertAtMost(limits.fillRate ?? fillRate, fillRate, 1e-11);
}

test.each(["divisible", "whole", "terms", "endless"])(
  "%s products have HiGHS's outcome",
  { timeout: 120_000 },
  (kind) => {
    const seen = new Set();
    for (let seed = 1; seed <= 80; seed++) {
      const catalogue = randomCatalogue(seed, kind);
      const [result, expected] = [solveCatalogue(catalogue, { timeLimit: 20 }), byHighs(catalogue)];
      expect([seed, result.status]).toEqual([seed, expected.status]);
      seen.add(result.status);
      if (result.status !== "optimal") continue;
      assertNear(result.objective, expected.objective, 1e-7);
      assertNear(result.lowerBound, expected.objective, 1e-7);
      assertKept(catalogue, result);
      const quick = solveCatalogue(catalogue, { method: "heuristic", backend: "wasm" });
      assertKept(catalogue, quick);
      assertAtMost(quick.lowerBound, expected.objective, 1e-7);
    }
    expect([...seen].sort()).toEqual(["infeasible", "optimal", ...(kind === "endless" ? ["unbounded"] : [])]);
  },
);

test("on exponential capacities the loads and the price have their closed forms", () => {
  // Each load is mean × log((g + h)/(c·(1 + price) + h)), so a price of 1 spends 60 × log(5/3).
  const products = [10, 20, 30].map((mean) => newsvendor({ type: "exponential", mean }));
  const { status, solutions, prices } = solveCatalogue({
    products,
    limits: { budget: 60 * Math.log(5 / 3), space: 1e6 },
  });
  expect([status, prices.space]).toEqual(["optimal", 0]);
  assertNear(prices.budget, 1, 1e-3);
  for (const [i, { load }] of solutions.entries()) assertNear(load, 10 * (i + 1) * Math.log(5 / 3), 1e-6);
});

test("a price is what loosening its limit saves", () => {
  const products = listOf(6, (i) => newsvendor({ type: "gamma", mean: 20 + 9 * i, sd: 12 }, { unitSpace: 1 + i }));
  for (const [key, limit, step] of [
    ["budget", 150, 0.1],
    ["space", 500, 0.1],
    ["fillRate", 0.97, -1e-4],
  ]) {
    const [tight, loose] = [0, step].map((more) => solveCatalogue({ products, limits: { [key]: limit + more } }));
    assertNear(tight.prices[key], (tight.objective - loose.objective) / Math.abs(step), 0.01);
  }
});

test.each(["whole", "terms"])(
  "a thousand %s products are within 0.01%, under three limits too",
  { timeout: 120_000 },
  (kind) => {
    const products = randomProducts(seeded(3), 1000, kind);
    const free = solveCatalogue({ products });
    assertNear(
      free.objective,
      sumOf(products, (product) => solve(product).objective),
    );
    const budget = 0.6 * free.spent;
    const { space, fillRate } = solveCatalogue({ products, limits: { budget } }, { method: "heuristic" });
    for (const limits of [{ budget }, { budget, space: 0.95 * space, fillRate: fillRate - 0.002 }]) {
      const result = solveCatalogue({ products, limits });
      assertKept({ products, limits }, result);
      expect(result.gap).toBeLessThan(1e-4);
    }
  },
);

test("identical products that tie are shared out in whole units", () => {
  const products = listOf(500, () => newsvendor(fixed(1), { items: [{ cost: 1, integer: true }] }));
  expect(solveCatalogue({ products, limits: { budget: 123 } })).toMatchObject({
    status: "optimal",
    spent: 123,
    objective: 123 + 4 * 377,
  });
});

/** The result of a search that must take few nodes, on a clock that stands still. */
function searched({ products, limits }) {
  let nodes = 0;
  const search = { gap: 1e-11, deadline: { seconds: 1, spent: () => 0, report() {} }, isHeuristic: false };
  const onProgress = () => expect(nodes++).toBeLessThan(3000);
  return withKernel("ts", 0, (kernel) => {
    const subproblems = products.map((product) => prepareProduct(product, { kernel, search, mustFillAll: false }));
    return planTogether(jointOf(subproblems, limits), { gap: 1e-9, search, isHeuristic: false, onProgress });
  });
}

test("what is left of a limit below one whole unit is not searched for", () => {
  const items = [{ cost: 0.3, integer: true }];
  const products = listOf(30, (i) => newsvendor(fixed(5 + i), { items, onHand: 0.5, unitSpace: 2 }));
  for (const limits of [{ budget: 30.2 }, { budget: 30 }, { space: 231.9 }]) {
    const { status, objective } = searched({ products, limits });
    expect(status).toBe("optimal");
    assertNear(objective, 30 + 4 * (570 - 100));
  }
});

test("the least stock for a fill rate is proved, and a budget just under it is not enough", () => {
  const part = { items: [{ cost: 1, integer: true }], underageCost: 0, overageCost: 0 };
  const products = listOf(200, (i) => newsvendor(fixed(1 + (i % 7)), part));
  // The demand is 794.
  expect(searched({ products, limits: { fillRate: 0.9 } })).toMatchObject({ status: "optimal", objective: 715 });
  expect(searched({ products, limits: { fillRate: 0.9, budget: 714.8 } }).status).toBe("infeasible");
});

test("products that are alike are not tried in every order", () => {
  const products = listOf(24, (id) => newsvendor(fixed(10), { id, items: [{ cost: 1, minOrder: 10, fixedCost: 5 }] }));
  expect(searched({ products, limits: { budget: 187 } })).toMatchObject({
    status: "optimal",
    objective: 12 * 15 + 12 * 40,
  });
});

test.each(["whole", "terms"])("copies of %s products have HiGHS's outcome", { timeout: 120_000 }, (kind) => {
  for (let seed = 1; seed <= 25; seed++) {
    const [first, second] = randomProducts(seeded(seed), 2, kind);
    // The last has the first's mean, and is not like it.
    const { values } = first.capacity;
    const products = [first, second, first, first, { ...first, capacity: scenarios([sumOf(values) / values.length]) }];
    const catalogue = { products, limits: { budget: 20 + 3.7 * seed, space: 150 } };
    const [result, expected] = [solveCatalogue(catalogue), byHighs(catalogue)];
    expect([seed, result.status]).toEqual([seed, expected.status]);
    if (result.status === "optimal") assertNear(result.objective, expected.objective, 1e-7);
  }
});

test("earnings that just pay for the spending keep a budget of 0", () => {
  for (const integer of [false, true]) {
    const products = [0.1, 0.2, -0.3].map((cost) =>
      newsvendor(fixed(1), { items: [{ cost, min: 1, max: 1, integer }] }),
    );
    expect(solveCatalogue({ products, limits: { budget: 0 } }).status).toBe("optimal");
    expect(solveCatalogue({ products, limits: { budget: -1e-9 } }).status).toBe("infeasible");
  }
});

test("a product that earns without end does not hide a fill rate that is out of reach", () => {
  const priceBreaks = [{ from: 3.5, cost: -1.5 }];
  const products = [
    newsvendor({ type: "gamma", mean: 8, sd: 1.2 }, { items: [{ cost: 1, max: 0 }], underageCost: 10, overageCost: 0 }),
    newsvendor({ type: "gamma", mean: 6.6, sd: 4.7 }, { items: [{ cost: 2, fixedCost: 1 }], underageCost: 11.4 }),
    newsvendor({ type: "normal", mean: 8.1, sd: 2 }, { items: [{ cost: -1.2, priceBreaks }], overageCost: 1.2 }),
  ];
  for (let budget = 100; budget < 160; budget += 1.3)
    expect(solveCatalogue({ products, limits: { budget, fillRate: 0.999999 } }).status).toBe("infeasible");
});

test("a search for the last digits of a proof ends by its work", { timeout: 120_000 }, () => {
  const random = seeded(1);
  const products = listOf(16, () => {
    const [cost, mean] = [1 + 9 * random(), 200 + 900 * random()];
    const changes = { items: [{ cost, integer: true }], underageCost: 3 * cost, unitSpace: 1 + 2 * random() };
    return newsvendor({ type: "uniform", min: 0, max: 2 * mean }, changes);
  });
  const { spent, space } = solveCatalogue({ products });
  const { gap, notes } = searched({ products, limits: { budget: 0.6 * spent, space: 0.58 * space } });
  expect(notes).toEqual(["The search reached its limit on work, so this plan is not proved best."]);
  expect(gap).toBeLessThan(1e-4);
});

test("a best that only a mix reaches is given as a bound", () => {
  const products = [newsvendor(fixed(10), { items: [{ cost: 1, minOrder: 8 }] })];
  expect(solveCatalogue({ products, limits: { budget: 4, fillRate: 0.5 } }).reason).toContain(
    "reached is at most 0.4.",
  );
});

test("with no plan, the reason names the product, or the limits and the best that can be reached", () => {
  const products = [newsvendor(fixed(10), { id: "rye" }), newsvendor(fixed(30))];
  expect(solveCatalogue({ products, limits: { budget: 10, fillRate: 0.5 } }).reason).toBe(
    "The shared limits budget 10 and fillRate 0.5 conflict. With the rest kept, the best fillRate that can be reached is 0.25.",
  );
  const stocked = products.map((product) => ({ ...product, onHand: 4 }));
  expect(solveCatalogue({ products: stocked, limits: { space: 5 } }).reason).toContain(
    "least space that would do is 8",
  );
  const stuck = { ...products[0], items: [{ cost: 1, max: 2 }], limits: { minLoad: 5 } };
  expect(solveCatalogue({ products: [stuck] })).toMatchObject({
    status: "infeasible",
    reason: expect.stringContaining('"rye"'),
  });
  const open = newsvendor({ type: "poisson", mean: 4 });
  expect(solveCatalogue({ products: [open], limits: { fillRate: 1 } }).status).toBe("infeasible");
});

test("a product that is unbounded alone is bounded only by a limit that it uses", () => {
  const free = newsvendor({ type: "poisson", mean: 4 }, { items: [{ cost: 0 }], overageCost: 0 });
  const resold = newsvendor(fixed(4), { overageCost: -2 });
  const income = newsvendor(fixed(4), { items: [{ cost: 1 }, { cost: -1, weight: 0 }] });
  const statusOf = (product, limits) => solveCatalogue({ products: [product], limits }).status;
  expect([statusOf(free, { budget: 9 }), statusOf(free, { space: 9 })]).toEqual(["unbounded", "optimal"]);
  expect([statusOf(income, { budget: -9 }), statusOf(income, { space: 1, fillRate: 0.9 })]).toEqual([
    "unbounded",
    "infeasible",
  ]);
  expect(solveCatalogue({ products: [resold], limits: { budget: 100 } }).objective).toBeCloseTo(100 - 2 * 96, 7);
});

test.for([false, true])("a product without end needs a plan of the others to be unbounded (whole: %s)", (integer) => {
  const resold = newsvendor(fixed(1), { items: [{ cost: 0, integer }], overageCost: -1 });
  const items = [
    { cost: 10, weight: 10, max: 1, integer: true },
    { cost: 0.5, weight: 0.25, max: 1 },
  ];
  const products = [resold, newsvendor(fixed(10), { items })];
  // Half of the crate would meet the fill rate within the smaller budget.
  const statusAt = (budget) => solveCatalogue({ products, limits: { budget, fillRate: 0.5 } }).status;
  expect([statusAt(6), statusAt(10)]).toEqual(["infeasible", "unbounded"]);
});

test("an income without end is unbounded however large its minimum order", () => {
  const income = newsvendor(fixed(4), { items: [{ cost: -1, weight: 0, min: 1, minOrder: 5e6 }] });
  expect(solveCatalogue({ products: [income], limits: { budget: 6 } }).status).toBe("unbounded");
});

test("goods that go back at cost are unbounded only where they are worth their fee", () => {
  // With none, 4 × 4 is lost; with ever more, the fee and 2 × 4.
  const returned = (...fees) =>
    newsvendor(
      { type: "poisson", mean: 4 },
      { items: fees.map((fixedCost) => ({ cost: 2, fixedCost })), overageCost: -2 },
    );
  const other = newsvendor(fixed(4));
  const outcome = (...fees) => solveCatalogue({ products: [other, returned(...fees)], limits: { fillRate: 0.3 } });
  expect(outcome(8.1).status).toBe("optimal");
  assertNear(outcome(8.1).objective, 4 + 16);
  expect(outcome(7.9).status).toBe("unbounded");
  expect(outcome(9, 7.9).reason).toContain("item 2 of product 2");
  expect(solveCatalogue({ products: [returned(8.1)], limits: { fillRate: 0.3 } }).status).toBe("unbounded");
});

test("rounding in the mix does not start a ray that neither earns nor loses", () => {
  const earning = {
    cost: -0.1,
    max: 12.2,
    minOrder: 4.5,
    fixedCost: 6.7,
    priceBreaks: [{ from: 8, cost: -1.2, fixedCost: 3.35 }],
  };
  const dear = { cost: 2, incremental: true, priceBreaks: [{ from: 9.5, cost: 2.2 }] };
  const tied = { cost: -0.1, weight: 3.3, integer: true, minOrder: 6.5, fixedCost: 2.6 };
  const products = [
    newsvendor(scenarios([0, 24]), { items: [earning], underageCost: 12, overageCost: -1 }),
    newsvendor(scenarios([12.9, 15.9, 6.3]), {
      items: [{ cost: 5.2, integer: true, minOrder: 7, fixedCost: 7 }, dear],
      underageCost: 0,
      overageCost: 1,
    }),
    newsvendor(fixed(9), { items: [tied], underageCost: 12.5, overageCost: 0.1 / 3.3 }),
  ];
  const { objective } = solveCatalogue({ products, limits: { fillRate: 0.7 } });
  for (let budget = 100; budget < 160; budget++)
    assertNear(solveCatalogue({ products, limits: { budget, fillRate: 0.7 } }).objective, objective);
});

test("a plan that the mix already has is no gain", () => {
  const plan = (cost, spent) => ({ kind: "plan", totals: [cost, spent, 0, 0] });
  const master = new RestrictedMaster(0, [{ index: 1, most: 5, slack: 0 }], plan(9, 0), [1, 0, 0, 0]);
  master.optimise();
  expect([master.add(plan(1, 8)), master.add(plan(1, 8))]).toEqual([true, false]);
});

test("a product whose earnings pay for the others is unbounded only if its leftovers gain, and is the one named", () => {
  const uniform = (min, max) => ({ type: "uniform", min, max });
  const earner = {
    cost: -1.6,
    integer: true,
    minOrder: 4,
    fixedCost: 5.9,
    incremental: true,
    priceBreaks: [{ from: 2, cost: -1.5 }],
  };
  const outcome = (overageCost, fillRate) => {
    const products = [
      newsvendor(uniform(5, 9), {
        items: [{ cost: 6, integer: true, fixedCost: 8 }],
        underageCost: 3.8,
        overageCost: 3.3,
      }),
      newsvendor(uniform(5, 12), { items: [earner], underageCost: 6.4, overageCost }),
    ];
    return solveCatalogue({ products, limits: { budget: 0, fillRate } });
  };
  for (const fillRate of [0.9, 0.999999]) {
    expect(outcome(1.5, fillRate).status).toBe("optimal");
    expect(outcome(1.4, fillRate).reason).toContain("of product 2 is always better");
  }
});

test("bad input is refused at its place", () => {
  const good = newsvendor(fixed(4));
  const pathOf = (second, options, limits) =>
    inputErrorOf(() => solveCatalogue({ products: [good, second], limits }, options)).path;
  expect(pathOf({ ...good, items: [{ cost: 1, max: -1 }] })).toBe("products[1].items[0].max");
  expect(pathOf({ ...good, risk: { level: 0.9 } })).toBe("products[1].risk");
  expect(pathOf({ ...good, capacity: { type: "sum", parts: [fixed(1)] } })).toBe("products[1].capacity");
  expect(pathOf({ ...good, items: [{ cost: 1, integer: true, randomWeight: fixed(1) }] })).toMatch(
    /^products\[1\].items/,
  );
  expect(pathOf(good, { method: "monte-carlo" })).toBe("options.method");
  expect(pathOf(good, {}, { fillRate: 90 })).toBe("limits.fillRate");
});

test("a front end can leave bad products out, and see what other budgets buy", () => {
  const products = [newsvendor(fixed(40)), { items: [] }, newsvendor(fixed(40))];
  const left = [];
  const curve = [];
  const extras = { leaveOut: (index) => left.push(index), onCurve: (points) => curve.push(...points) };
  expect(planCatalogue({ products, limits: { budget: 20 } }, {}, extras)).toMatchObject({ spent: 20, fillRate: 0.25 });
  expect([left, curve.length]).toEqual([[1], 8]);
  for (const { budget, objective, fillRate } of curve) {
    assertNear(objective, budget + 4 * (80 - budget));
    assertNear(fillRate, budget / 80);
  }
});

test("at a corner, a price is still what loosening its limit saves", () => {
  // The last unit costs 2 and is left over half the time, and saves 1 the other half; it fills 1/30 of the demand.
  const dear = newsvendor(scenarios([10, 20]), { items: [{ cost: 2 }], underageCost: 1 });
  for (const fillRate of [1, 0.999999])
    assertNear(solveCatalogue({ products: [dear], limits: { fillRate } }).prices.fillRate, 60, 1e-6);
  // A unit of budget or space saves 3 up to 10, then 0.5 up to 20, then nothing.
  const products = [newsvendor(scenarios([10, 20]))];
  for (const name of ["budget", "space"])
    for (const [limit, price] of [
      [0, 3],
      [10, 0.5],
      [20, 0],
    ])
      assertNear(solveCatalogue({ products, limits: { [name]: limit } }).prices[name], price, 1e-6);
});

test("the saving that is quoted for a step is that of the best plan with it", () => {
  const crate = newsvendor(fixed(24), { items: [{ cost: 4, weight: 24, integer: true }] });
  const single = newsvendor(fixed(1), { items: [{ cost: 1, integer: true }], underageCost: 1.6 });
  const sentences = (products, limits) =>
    describeSharedLimits(limits, solveCatalogue({ products, limits }, { savings: true }));
  expect(sentences([crate, single], { budget: 0 })).toEqual(["1 more of budget would save about 0.60."]);
  expect(sentences([crate], { budget: 0, space: 100 })).toEqual([
    "1 more of budget would save nothing.",
    "More space would save nothing.",
  ]);
  const dear = newsvendor(scenarios([10, 20]), { items: [{ cost: 2 }], underageCost: 1 });
  expect(sentences([dear], { fillRate: 1 })).toEqual(["A fill rate of 99% would save about 0.60."]);
  expect(inputErrorOf(() => solveCatalogue({ products: [dear] }, { savings: 1 })).path).toBe("options.savings");
});

test("one order far larger than the rest does not hold the gap open, and more time closes more of it", () => {
  const products = randomProducts(seeded(4), 300, "whole");
  const bulk = { cost: 1, minOrder: 3000, max: 3000, integer: true };
  products.push(newsvendor(fixed(3000), { items: [bulk], underageCost: 3 }));
  const { spent } = solveCatalogue({ products });
  const catalogue = { products, limits: { budget: spent - 2900 } };
  // The clock stands still, so that only the work that the limit buys counts.
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  const [short, long] = [0.1, 60].map((timeLimit) => solveCatalogue(catalogue, { timeLimit }));
  clock.mockRestore();
  assertKept(catalogue, short);
  expect(short.gap).toBeLessThan(1e-4);
  expect(long.gap).toBeLessThan(short.gap);
  assertAtMost(short.lowerBound, long.objective);
});

test.each([3000, 20_000])(
  "with no time left, %d products are searched about once more",
  { timeout: 120_000 },
  (count) => {
    const random = seeded(2);
    const products = listOf(count, () => {
      const items = [{ cost: 6 + 6 * random(), weight: 6, integer: true }];
      return newsvendor({ type: "uniform", min: 0, max: 60 + 60 * random() }, { items, underageCost: 9 });
    });
    const { search } = DiscreteProduct.prototype;
    let searches = 0;
    DiscreteProduct.prototype.search = function (multipliers, options) {
      searches += Number(this.searched?.multipliers !== multipliers);
      return search.call(this, multipliers, options);
    };
    const result = solveCatalogue({ products, limits: { budget: 10 * count } }, { timeLimit: 0 });
    DiscreteProduct.prototype.search = search;
    expect(result.status).toBe("feasible");
    assertAtMost(result.spent, 10 * count);
    expect(searches).toBeLessThan(2 * count + 35_000);
  },
);
