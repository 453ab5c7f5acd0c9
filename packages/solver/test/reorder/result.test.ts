import { expect, test } from "vitest";
import { backtestReorder, draftReorder, reorder } from "../../src/index.js";
import { assertNear, inputErrorOf, listOf, sumOf } from "../support/basics.js";
import { madeUpSales } from "../support/sales.js";
import { oneProduct, plainItem, plainProduct, weeksOf } from "../support/shops.js";
import { chancesOf, replay, withStocks } from "../support/stock.js";

const daily = { today: "2026-03-02", review: 7 };
const fixed = (value) => ({ type: "fixed", value });
const leftOf = (stock, mean) =>
  sumOf(chancesOf({ type: "poisson", mean }), (chance, d) => chance * Math.max(0, stock - d));
const chanceAbove = (stock, mean) =>
  sumOf(chancesOf({ type: "poisson", mean }), (chance, d) => (d > stock ? chance : 0));

test("the stock and the risks are a Poisson's", () => {
  const [product] = reorder(oneProduct({ onHand: 18 }, { leadTime: 4 })).products;
  const [quantity] = product.quantities;
  for (const t of [0, 1, 2]) assertNear(product.stock[t], leftOf(18, 5 * (t + 1)), 0.3 / product.stock[t]);
  assertNear(product.stock[3], leftOf(18, 20), 1e-4);
  assertNear(product.riskBeforeDelivery, chanceAbove(18, 20), 1e-4);
  const later = (figure) =>
    sumOf(chancesOf({ type: "poisson", mean: 20 }), (chance, d) => chance * figure(Math.max(0, 18 - d) + quantity, 5));
  assertNear(product.stock[4], later(leftOf), 1e-4);
  assertNear(product.riskBeforeNext, later(chanceAbove), 1e-4);
  expect(product.deliveries).toEqual([{ period: 4, units: quantity, isNew: true }]);
});

test("a product says when it runs out, and why it is ordered", () => {
  const sentence = (product, supplier) =>
    reorder(oneProduct({ demand: fixed(5), holdingCost: 0.01, ...product }, { leadTime: 7, ...supplier }, daily))
      .products[0].sentence;
  expect(sentence({ onHand: 60 })).toBe("Runs out about 14 March.");
  expect(sentence({ onHand: 12 })).toBe("Runs out about 4 March, before a new order can arrive.");
  expect(sentence({}, { leadTime: 0 })).toBe("Out of stock.");
  expect(sentence({ onHand: 200 })).toBe("Enough for now; runs out about 11 April.");
  expect(sentence({ onHand: 60, items: [plainItem({ priceBreaks: [{ from: 100, cost: 9 }] })] })).toBe(
    "Runs out about 14 March; raised to reach a price break.",
  );
  expect(sentence({ onHand: -7 })).toBe("The stock is below 0, so customers are taken to be owed 7.");
  expect(sentence({ onHand: 200, shelfLife: 10 })).toBe("Expires about 12 March.");
  expect(sentence({ items: [plainItem({ max: 0 })] })).toBe("Out of stock, but no supplier has it.");
  expect(sentence({ sellingPrice: 9 }, { leadTime: 0 })).toBe("Out of stock, but it sells for no more than it costs.");
  expect(sentence({ onHand: 60 }, { fixedCost: 50, freeOver: 800 })).toMatch(/^Added to reach free delivery; /);
});

test("a supplier with no order says when the next is expected, and it comes then", () => {
  const at = (onHand) =>
    reorder(oneProduct({ demand: fixed(5), holdingCost: 0.01, onHand }, { leadTime: 7, fixedCost: 20 }, daily));
  expect(at(110).suppliers[0]).toMatchObject({ nextOrder: { period: 14, date: "2026-03-16" } });
  expect(at(110).suppliers[0].sentence).toMatch(/^Nothing from Alder this week; next order in about 2 weeks\./);
  expect([at(110), at(75), at(40)].map(({ orders }) => orders.length)).toEqual([0, 0, 1]);
});

test("no next order is promised where none would ever pay", () => {
  const { suppliers, products } = reorder(oneProduct({ onHand: 3 }, { minOrderValue: 1e6 }, daily));
  expect(suppliers[0].nextOrder).toBeUndefined();
  expect(products[0].sentence).toBe("Runs out today, but no order would be worth the terms of Alder.");
});

test("no next order is promised from a dearer source", () => {
  const product = plainProduct("mug", { items: [plainItem(), plainItem({ supplier: "Birch", cost: 11 })] });
  const { suppliers } = reorder({ suppliers: [{ name: "Alder" }, { name: "Birch" }], products: [product] });
  expect(suppliers[1].sentence).toBe("Nothing from Birch this period.");
});

test("the holding rate is of the lowest price, for the request's periods", () => {
  const product = { holdingCost: undefined, items: [plainItem({ priceBreaks: [{ from: 50, cost: 8 }] })] };
  const result = reorder(oneProduct(product, {}, { every: "month", holdingRate: 0.3 }));
  assertNear(result.products[0].holdingCost, 0.2);
  expect(result).toMatchObject({ every: "month", assumed: { review: 1, holdingRate: 0.3 } });
});

test("a changed quantity costs what the newsvendor's formula says, with the fee", () => {
  const { plan, price } = draftReorder(oneProduct({ shelfLife: 1, sellingPrice: 30 }, { fixedCost: 4, freeOver: 90 }));
  const costOf = (x) => 10 * x + (x > 0 && x < 9 ? 4 : 0) + 0.2 * leftOf(x, 5) + 30 * (5 - x + leftOf(x, 5));
  for (const x of [0, 3, 9, 40]) {
    const priced = price([{ product: "mug", quantities: [x] }]);
    assertNear(priced.extraCost, costOf(x) - costOf(plan.products[0].quantities[0]), 1e-4);
    expect(priced.suppliers).toEqual([{ name: "Alder", goods: 10 * x, toFreeDelivery: Math.max(0, 90 - 10 * x) }]);
  }
});

test("a change names the terms that it breaks, and a bad one is refused", () => {
  const product = { items: [plainItem({ minOrder: 4, max: 30 })], limits: { serviceLevel: 0.9 } };
  const { price } = draftReorder(oneProduct(product, { minOrderValue: 60 }, { limits: { budget: 250 } }));
  const broken = (x) => price([{ product: "mug", quantities: [x] }]).broken.map(({ term }) => term);
  expect(broken(12)).toEqual([]);
  expect(broken(2.5)).toEqual(["integer", "minOrder", "serviceLevel", "minOrderValue"]);
  expect(broken(31)).toEqual(["max", "budget"]);
  expect(inputErrorOf(() => price([{ product: "jug", quantities: [1] }])).path).toBe("changes[0].product");
  expect(inputErrorOf(() => broken(-1)).path).toBe("changes[0].quantities[0]");
  expect(inputErrorOf(() => price([{ product: "mug", quantities: [] }])).path).toBe("changes[0].quantities");
});

test("a backtest's books agree with a replay outside the library", () => {
  // The weeks before the replay sell nothing, so that it starts with no stock.
  const sales = listOf(3, (seed) => madeUpSales(40, (t) => (t < 14 ? 0 : 6 * (seed + 1)), seed + 1));
  const at = (length) => ({
    suppliers: [{ name: "Alder", leadTime: 1, fixedCost: 15 }],
    products: sales.map((values, id) => plainProduct(id, { demand: weeksOf(values.slice(0, length)) })),
  });
  // The replay outside settles for 6 periods before it counts.
  const decide = (stocks, t) =>
    t < 6 ? stocks.map(() => [0]) : reorder(withStocks(at(8 + t), stocks)).products.map(({ quantities }) => quantities);
  const outside = replay(at(40), decide, 26, (p, t) => sales[p][8 + t]);
  const result = backtestReorder(at(40), { last: 26 });
  assertNear(result.reorder.cost, 26 * outside.cost);
  assertNear(result.reorder.fillRate, outside.fillRate);
  expect(result).toMatchObject({ periods: 26, products: 3, from: "2024-04-08", to: "2024-09-30" });
});

test("on a constant demand, the spreadsheet orders on its economic cycle", () => {
  const request = (product) => oneProduct({ demand: weeksOf(listOf(80, () => 10)), ...product }, { fixedCost: 16 });
  const { spreadsheet, verdict } = backtestReorder(request());
  // Every 4 weeks it orders up to 40, and 30, 20, 10 and 0 are left.
  expect(spreadsheet).toEqual({ cost: expect.closeTo(5 * (16 + 12)), fillRate: 1, averageStock: 150, orders: 5 });
  expect(verdict).toMatch(/^Over the last 20 weeks, these orders would have cost .* the spreadsheet's rule, and met/);
  // A pack of 25 that keeps for 2 weeks wastes 5. The first week is met from the starting stock.
  const packs = backtestReorder(request({ shelfLife: 2, items: [plainItem({ weight: 25, cost: 250 })] }), { last: 2 });
  assertNear(packs.spreadsheet.cost, 16 + 0.2 * (25 + 15) + 10 * 15);
});

test("a backtest needs a history that is longer than the replay", () => {
  expect(inputErrorOf(() => backtestReorder(oneProduct())).path).toBe("products");
  const request = oneProduct({ demand: weeksOf([4, 5, 6, 7]) });
  expect(inputErrorOf(() => backtestReorder(request, { last: 4 })).path).toBe("options.last");
});
