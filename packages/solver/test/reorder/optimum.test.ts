// Long-run costs of reorder's policy against the best policy's, both by value iteration.
import { expect, test } from "vitest";
import { evaluate, reorder, solve } from "../../src/index.js";
import { assertNear } from "../support/basics.js";
import { oneProduct, plainItem, plainProduct } from "../support/shops.js";
import { bestLongRunCost, longRunCost, withStocks } from "../support/stock.js";

const steady = { type: "poisson", mean: 2 };
const bursty = { type: "poisson-gamma", mean: 1.5, sd: 2 };
const lumpy = { type: "scenarios", values: [0, 1, 4], probabilities: [0.5, 0.35, 0.15] };
const one = (demand, terms, supplier, review = 1) =>
  oneProduct({ demand, holdingCost: 0.5, items: [plainItem(terms)] }, supplier, { review });
const two = (supplier) => ({
  suppliers: [{ name: "Alder", ...supplier }],
  products: [
    plainProduct("mug", { demand: steady, holdingCost: 0.4 }),
    plainProduct("jug", { demand: bursty, holdingCost: 0.8, sellingPrice: 22 }),
  ],
});
const twoSources = (cost, supplier) => ({
  suppliers: [{ name: "Alder", leadTime: 2, ...supplier }, { name: "Birch" }],
  products: [
    plainProduct("mug", {
      demand: steady,
      holdingCost: 0.5,
      sellingPrice: 25,
      items: [plainItem(), plainItem({ supplier: "Birch", cost })],
    }),
  ],
});

test.each([
  ["no terms and no lead time", one(steady, {}, {}), 0.02],
  ["a lead time", one(bursty, {}, { leadTime: 2 }), 1],
  ["a lead time that is no multiple of the review", one(steady, {}, { leadTime: 3 }, 2), 1],
  ["a fee", one(bursty, {}, { fixedCost: 12 }), 0.1],
  ["a fee and a lead time", one(steady, {}, { fixedCost: 12, leadTime: 1 }), 1],
  ["free delivery", one(steady, {}, { fixedCost: 8, freeOver: 120 }), 0.1],
  ["a minimum value", one(lumpy, {}, { minOrderValue: 70, leadTime: 1 }), 1],
  ["packs", one(bursty, { weight: 6, cost: 60 }, { leadTime: 2 }), 1],
  ["a minimum order", one(steady, { minOrder: 9 }, {}), 0.1],
  ["a max", one(bursty, { max: 3 }, { leadTime: 1 }), 1],
  ["a break", one(steady, { priceBreaks: [{ from: 10, cost: 9 }] }, { leadTime: 1 }), 1],
  ["an incremental break", one(steady, { priceBreaks: [{ from: 4, cost: 8 }], incremental: true }, {}), 1],
  ["a shared fee", two({ fixedCost: 12 }), 3],
  ["a shared minimum", two({ minOrderValue: 120 }), 3],
  ["shared free delivery", two({ fixedCost: 10, freeOver: 140 }), 3],
  ["a quick source that is slightly dearer", twoSources(10.4), 2],
  ["a quick source beside one with a fee", twoSources(12, { fixedCost: 6 }), 2],
])("the long-run cost is near the least: %s", (_, request, most) => {
  const ours = longRunCost(request, (stocks) => [
    reorder(withStocks(request, stocks)).products.map(({ quantities }) => quantities),
  ]);
  const excess = 100 * (ours / bestLongRunCost(request, 20) - 1);
  expect(excess).toBeGreaterThan(-0.02);
  expect(excess).toBeLessThan(most);
});

test.each([
  { type: "poisson-gamma", mean: 23, sd: 8 },
  { type: "gamma", mean: 7.5, sd: 4 },
  { type: "normal", mean: 5000, sd: 900 },
  { type: "scenarios", values: [2, 30, 75] },
])("what keeps for one period costs what solve's plan does: $type", (demand) => {
  const items = [
    { cost: 1.2, max: 20 },
    { cost: 13, weight: 10, integer: true, fixedCost: 2 },
  ];
  const problem = { items, capacity: demand, underageCost: 3, overageCost: 0.1 };
  const product = { demand, sellingPrice: 3, holdingCost: 0.1, shelfLife: 1 };
  const plan = reorder(oneProduct({ ...product, items: items.map((item) => ({ ...item, supplier: "Alder" })) }));
  assertNear(evaluate(problem, plan.products[0].quantities).objective, solve(problem).objective, 1e-4);
});
