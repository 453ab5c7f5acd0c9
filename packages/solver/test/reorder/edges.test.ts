import { expect, test } from "vitest";
import { reorder } from "../../src/index.js";
import { assertNear, inputErrorOf, listOf } from "../support/basics.js";
import { madeUpSales } from "../support/sales.js";
import { oneProduct, plainItem, plainProduct, weeksOf } from "../support/shops.js";

const planned = (...args) => reorder(oneProduct(...args)).products[0];
const ordered = (...args) => planned(...args).quantities[0];
const fixed = (value) => ({ type: "fixed", value });

test("a product that has stopped selling does not fill a minimum", () => {
  const { products, orders } = reorder({
    suppliers: [{ name: "Alder", minOrderValue: 600 }],
    products: [
      plainProduct("mug", { demand: weeksOf(madeUpSales(60, () => 8)), holdingCost: 0.5 }),
      plainProduct("old", { demand: weeksOf(madeUpSales(60, (t) => (t < 48 ? 30 : 0))), holdingCost: 0.001 }),
      plainProduct("never", { demand: fixed(0), holdingCost: 0.001 }),
      plainProduct("unsold", { demand: weeksOf(listOf(60, () => 0)), holdingCost: 0.001 }),
    ],
  });
  expect(products.map(({ reason }) => reason)).toEqual(["minimum", "stopped", "stopped", "stopped"]);
  expect(products[1]).toMatchObject({
    riskBeforeNext: 0,
    notes: [expect.stringMatching(/^Warning: sales have stopped/)],
  });
  expect(products[3].notes).toEqual([expect.stringMatching(/^Warning: the history has no sale/)]);
  expect(orders[0].lines).toMatchObject([{ product: "mug", quantity: 60 }]);
});

test.each([1, 2, 3, 4])("an empty shelf does not wait for ever to learn its level of demand: seed %d", (seed) => {
  const values = madeUpSales(20, () => 2, seed);
  const rate = values.reduce((sum, value) => sum + value) / values.length;
  // The economic order quantity costs about a third of the margin that it earns.
  const economic = Math.sqrt((2 * 200 * rate) / 0.05);
  const product = { demand: weeksOf(values), sellingPrice: 19, holdingCost: 0.05 };
  assertNear(ordered(product, { fixedCost: 200, leadTime: 1 }) / economic, 1, 0.4);
});

test("an empty shelf of goods that expire does not wait for ever either", () => {
  for (let seed = 1; seed <= 12; seed++) {
    const demand = { type: "forecast", values: madeUpSales(140, () => 0.35, seed), start: "2025-01-06" };
    const product = { demand, items: [plainItem({ cost: 3 })], sellingPrice: 6, holdingCost: 0.002, shelfLife: 90 };
    // About 30 sell within the shelf life, and 7 pay the fee.
    assertNear(ordered(product, { fixedCost: 20 }, { review: 7 }) / 22, 1, 0.6);
  }
});

test("goods that are bought for a minimum, and will not sell in time, have a warning", () => {
  const product = { demand: fixed(5), shelfLife: 4, sellingPrice: 40 };
  expect(planned(product, { minOrderValue: 300 }, { every: "week" })).toMatchObject({
    quantities: [30],
    notes: ["Warning: This order is more than is expected to sell within its shelf life."],
  });
});

test("a quick source is bought for its own review, and not until the slow one delivers", () => {
  const items = [plainItem({ cost: 1, leadTime: 60 }), plainItem({ supplier: "Birch", cost: 2.6, leadTime: 1 })];
  const product = plainProduct("mug", {
    demand: { type: "poisson", mean: 3 },
    items,
    sellingPrice: 5,
    holdingCost: 0.001,
  });
  const { products } = reorder({ review: 7, suppliers: [{ name: "Alder" }, { name: "Birch" }], products: [product] });
  // A week sells 21, and 36 is its quantile at 2.4 / 2.407.
  assertNear(products[0].quantities[1], 36, 0.1);
});

test("no break buys more than a year or the shelf life can sell", () => {
  const withBreak = (from, changes) => {
    const items = [plainItem({ priceBreaks: [{ from, cost: 5 }] })];
    return ordered({ items, holdingCost: 0.001, ...changes }, {}, { every: "week" });
  };
  expect(withBreak(200)).toBe(200);
  expect(withBreak(600)).toBeLessThan(260);
  expect(withBreak(60, { shelfLife: 4 })).toBeLessThan(25);
});

test("an order that its terms make longer than a year says so", () => {
  const product = { items: [plainItem({ minOrder: 300 })], holdingCost: 0.01 };
  expect(planned(product, {}, { every: "week" })).toMatchObject({
    quantities: [300],
    notes: ["Warning: This order is more than a year's sales."],
  });
});

test("a known demand is met exactly, from stock, open orders and what is owed", () => {
  const demand = fixed(10);
  expect(ordered({ demand, onHand: 25 }, { leadTime: 2 })).toBe(5);
  // What is lost before the delivery is not made up.
  expect(ordered({ demand, onHand: 5 }, { leadTime: 2 })).toBe(10);
  expect(ordered({ demand, onOrder: [{ quantity: 14, due: 1 }] }, { leadTime: 2 })).toBe(6);
  expect(ordered({ demand, onHand: -7 })).toBe(17);
  expect(ordered({ demand }, { review: 3 })).toBe(30);
  expect(ordered({ demand, onHand: 100, shelfLife: 2 }, { leadTime: 2 })).toBe(10);
  expect(ordered({ demand: fixed(0), onHand: -7 })).toBe(7);
});

test.each([1e-3, 1, 1e6, 1e12])("an amount with a mean of %d is ordered up to its critical quantile", (mean) => {
  const product = { demand: { type: "normal", mean, sd: mean / 10 }, items: [plainItem({ integer: false })] };
  // 6 / 6.2 of a normal lies below 1.8486.
  assertNear(ordered(product) / mean, 1.18486, 0.006);
});

test("a count with a mean of a million, a new product and a long lead time all get an order", () => {
  assertNear(ordered({ demand: { type: "poisson", mean: 1e6 } }), 1_001_849, 1e-4);
  assertNear(ordered({ demand: weeksOf(listOf(30, (t) => 1e6 + 1e4 * (t % 3))) }), 1.03e6, 0.03);
  for (const [values, leadTime] of [
    [[6], 1],
    [[4, 7], 1],
    [[5, 6, 4, 5, 7, 3], 40],
  ]) {
    const quantity = ordered({ demand: weeksOf(values) }, { leadTime });
    expect(quantity).toBeGreaterThan(4);
    expect(quantity).toBeLessThan(50);
  }
});

test("a rare, huge demand does not blur the usual one", () => {
  const demand = { type: "scenarios", values: [5, 1e6], probabilities: [0.998, 0.002] };
  expect(ordered({ demand })).toBe(5);
});

test("a steady demand is ordered for the best whole number of reviews", () => {
  // A review costs 39.2 / n + 2.45 n, and a constant, when an order lasts n reviews.
  const at = (onHand) =>
    ordered({ demand: fixed(5), holdingCost: 0.02, onHand }, { leadTime: 7, fixedCost: 39.2 }, { review: 7 });
  expect([35, 70, 110, 400].map(at)).toEqual([140, 0, 0, 0]);
});

test("a cheap supplier that calls seldom gets an order that lasts until its next call", () => {
  const suppliers = [{ name: "Alder", review: 4 }, { name: "Birch" }];
  const at = (cost) =>
    planned({ demand: fixed(5), items: [plainItem(), plainItem({ supplier: "Birch", cost })] }, {}, { suppliers });
  expect(at(12).quantities).toEqual([20, 0]);
  // A period's holding is dearer than this premium.
  expect(at(10.1).quantities).toEqual([5, 0]);
});

test("goods with no price cannot slip past a fee", () => {
  expect(planned({ items: [plainItem({ cost: 0 })] }, { fixedCost: 5 }).error.path).toBe("products[0].items[0].cost");
});

test("stock is bought ahead of a season, and not after it", () => {
  const sales = madeUpSales(190, (t) => (t % 52 >= 20 && t % 52 < 26 ? 100 : 10));
  const at = (week) => ordered({ demand: weeksOf(sales.slice(0, 156 + week)) }, { leadTime: 2 });
  expect(at(19)).toBeGreaterThan(80);
  expect(at(26)).toBeLessThan(40);
});

test("a break that pays before a season does not near its end", () => {
  const sales = madeUpSales(1060, (t) => (t % 365 >= 240 && t % 365 < 330 ? 20 : 0.2));
  const items = [plainItem({ priceBreaks: [{ from: 900, cost: 9.5 }] })];
  const at = (day) => {
    const demand = { type: "forecast", values: sales.slice(0, 730 + day), start: "2023-01-01" };
    return ordered({ demand, items, holdingCost: undefined }, {}, { review: 7 });
  };
  expect(at(255)).toBeGreaterThanOrEqual(900);
  expect(at(315)).toBeLessThan(400);
});

test.each([
  [{ leadtime: 2 }, "leadtime"],
  [{ demand: weeksOf([]) }, "demand.values"],
  [{ demand: weeksOf([3, -1]) }, "demand.values[1]"],
  [{ demand: { ...weeksOf([3, 4]), periods: 2 } }, "demand.periods"],
  [{ demand: { type: "sum", parts: [fixed(1), { type: "poisson", mean: 1 }] } }, "demand"],
  [{ items: [] }, "items"],
  [{ items: [plainItem({ supplier: "Aldr" })] }, "items[0].supplier"],
  [{ items: [plainItem({ cost: -1 })] }, "items[0].cost"],
  [{ items: [plainItem({ randomWeight: fixed(1) })] }, "items[0].randomWeight"],
  [{ onOrder: [{ quantity: 5, due: -1 }] }, "onOrder[0].due"],
  [{ sellingPrice: undefined }, "sellingPrice"],
  [{ holdingCost: undefined }, "holdingCost"],
  [{ holdingCost: 0 }, "holdingCost"],
  [{ limits: { serviceLevel: 95 } }, "limits.serviceLevel"],
  [{ limits: { maxLoad: 9 } }, "limits.maxLoad"],
  [{ shelfLife: 1, limits: { fillRate: 0.9 } }, "shelfLife"],
])("a product with %j gets an error, and the others are planned", (fault, path) => {
  const good = oneProduct({}, { review: 2 });
  const { products, orders, notes } = reorder({ ...good, products: [plainProduct("bad", fault), ...good.products] });
  expect(products[0]).toMatchObject({ reason: "error", error: { path: `products[0].${path}` } });
  expect(products[0].quantities.filter(Boolean)).toEqual([]);
  expect(orders).toEqual(reorder(good).orders);
  expect(notes).toEqual(["1 product could not be planned."]);
});

test("a history that ends on another date, or has other periods, gets an error", () => {
  const demands = [weeksOf([4, 5, 6]), weeksOf([4, 5, 6]), weeksOf([4, 5]), { ...weeksOf([4, 5]), skip: 1 }];
  demands.push({ ...weeksOf([4]), every: "month" });
  const { products } = reorder(
    oneProduct({}, {}, { products: demands.map((demand, id) => plainProduct(id, { demand })) }),
  );
  expect(products.map(({ error }) => error?.path)).toEqual([
    undefined,
    undefined,
    "products[2].demand.values",
    undefined,
    "products[4].demand.every",
  ]);
});

test.each([
  [{ budget: 5 }, "budget"],
  [{ review: 0 }, "review"],
  [{ every: "year" }, "every"],
  [{ today: "2026-02-30" }, "today"],
  [{ limits: { space: 5 } }, "limits.space"],
  [{ limits: { budget: -1 } }, "limits.budget"],
  [{ holidays: "DE" }, "holidays"],
  [{ suppliers: [{ name: "Alder", minOrder: 5 }] }, "suppliers[0].minOrder"],
  [{ suppliers: [{ name: "Alder", leadTime: 1.5 }] }, "suppliers[0].leadTime"],
  [{ suppliers: [{ name: "Alder" }, { name: "Alder" }] }, "suppliers[1].name"],
  [{ products: [plainProduct(1), plainProduct(1)] }, "products[1].id"],
  [{ products: [null] }, "products[0]"],
])("a request with %j is refused", (fault, path) => {
  expect(inputErrorOf(() => reorder(oneProduct({}, {}, fault))).path).toBe(path);
});
