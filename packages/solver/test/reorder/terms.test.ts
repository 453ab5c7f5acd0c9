import { expect, test } from "vitest";
import { draftReorder, reorder } from "../../src/index.js";
import { assertAtMost, inputErrorOf, listOf, seeded, sumOf } from "../support/basics.js";
import { assertKeepsTerms, oneProduct, plainItem, plainProduct, randomShop } from "../support/shops.js";
import { chancesOf } from "../support/stock.js";

test("every order keeps every term, and every figure and sentence is sound", () => {
  const reasons = new Set();
  for (let seed = 1; seed <= 300; seed++) {
    const request = randomShop(seed);
    const result = reorder(request);
    assertKeepsTerms(request, result);
    JSON.stringify(result, (key, value) => {
      if (typeof value === "number") expect(value >= 0 && value < 1e15, `${key} of shop ${seed}`).toBe(true);
      if (typeof value === "string") expect(value).not.toMatch(/NaN|undefined|Infinity|-\d+\.\d/);
      return value;
    });
    for (const { reason } of result.products) reasons.add(reason);
  }
  expect([...reasons].sort().join()).toBe(
    "break,budget,cut,enough,free-delivery,minimum,needed,stopped,unprofitable,waits",
  );
});

test("a budget that does not bind changes nothing", () => {
  for (let seed = 0; seed < 40; seed++) {
    const request = { ...randomShop(seed), limits: undefined };
    const free = reorder(request);
    expect(reorder({ ...request, limits: { budget: free.total + 1 } })).toEqual(free);
  }
});

test("both backends give the same result", () => {
  for (let seed = 301; seed <= 330; seed++)
    expect(reorder(randomShop(seed), { backend: "ts" })).toEqual(reorder(randomShop(seed), { backend: "wasm" }));
});

test("a budget is spent as well as by enumeration, where each period stands alone", () => {
  for (let seed = 1; seed <= 25; seed++) {
    const random = seeded(seed);
    const suppliers = [
      { name: "Alder", fixedCost: seed % 2 ? 9 : 0 },
      { name: "Birch", minOrderValue: seed % 3 ? 0 : 30 },
    ];
    const products = listOf(3, (id) => {
      const cost = 2 + Math.round(80 * random()) / 10;
      const items = [plainItem({ cost, supplier: id < 2 ? "Alder" : "Birch" })];
      const demand = { type: "poisson", mean: 3 + 6 * random() };
      return plainProduct(id, { demand, items, sellingPrice: cost * (1.5 + 3 * random()), shelfLife: 1 });
    });
    const budget = 20 + Math.round(80 * random());
    const losses = products.map(({ demand, sellingPrice }) =>
      listOf(20, (x) =>
        sumOf(chancesOf(demand), (chance, d) => chance * (d > x ? sellingPrice * (d - x) : 0.2 * (x - d))),
      ),
    );
    const costOf = (quantities) => {
      const [a, b, c] = quantities.map((x, p) => x * products[p].items[0].cost);
      const spent = a + b + c + (a + b > 0 ? suppliers[0].fixedCost : 0);
      const isAllowed = spent <= budget + 1e-9 && (c === 0 || c >= suppliers[1].minOrderValue - 1e-9);
      return isAllowed ? spent + sumOf(quantities, (x, p) => losses[p][x]) : Infinity;
    };
    const least = Math.min(...listOf(8000, (k) => costOf([k % 20, Math.floor(k / 20) % 20, Math.floor(k / 400)])));
    const plan = reorder({ suppliers, products, limits: { budget } });
    assertAtMost(costOf(plan.products.map(({ quantities }) => quantities[0])), least, 0.005);
  }
});

test("a budget keeps promises first, and says which it cannot", () => {
  const products = [plainProduct("mug", { sellingPrice: 90 }), plainProduct("jug", { limits: { serviceLevel: 0.9 } })];
  const at = (budget) => reorder({ suppliers: [{ name: "Alder" }], products, limits: { budget } }).products;
  // A Poisson of 5 is at most 7 with a chance of 0.867, and at most 8 with 0.932.
  expect(at(100)).toMatchObject([
    { quantities: [2], reason: "cut" },
    { quantities: [8], notes: [] },
  ]);
  expect(at(50)).toMatchObject([
    { quantities: [0], reason: "budget" },
    {
      quantities: [5],
      notes: ["Warning: The service level of 90% is not kept until the next delivery, for want of budget."],
    },
  ]);
});

test("a min is always taken, and a budget or a minimum that it cannot meet is an error", () => {
  const request = (supplier, rest) =>
    oneProduct({ onHand: 500, items: [plainItem({ min: 3, max: 6 })] }, supplier, rest);
  expect(reorder(request()).total).toBe(30);
  expect(reorder(request({ minOrderValue: 50 })).total).toBe(50);
  expect(inputErrorOf(() => reorder(request({}, { limits: { budget: 20 } }))).path).toBe("limits.budget");
  expect(inputErrorOf(() => reorder(request({ minOrderValue: 70 }))).path).toBe("suppliers[0].minOrderValue");
});

test("the plan's own quantities cost nothing extra, and break no term of an order", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const { plan, price } = draftReorder(randomShop(seed));
    const priced = price(plan.products.map(({ id, quantities }) => ({ product: id, quantities })));
    expect(priced).toMatchObject({ orders: plan.orders, total: plan.total, extraCost: 0 });
    expect(priced.broken.filter(({ term }) => term !== "serviceLevel" && term !== "fillRate")).toEqual([]);
  }
});
