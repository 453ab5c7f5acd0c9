// Orders period after period on drawn demand.
import { expect, test } from "vitest";
import { reorder } from "../../src/index.js";
import { listOf, seeded, sumOf } from "../support/basics.js";
import { madeUpSales } from "../support/sales.js";
import { oneProduct, plainItem, plainProduct, weeksOf } from "../support/shops.js";
import { chancesOf, drawFrom, replay, withStocks } from "../support/stock.js";

const quantitiesOf = (request) => reorder(request).products.map(({ quantities }) => quantities);

function replayDrawn(request, periods, decide = (stocks) => quantitiesOf(withStocks(request, stocks))) {
  const [random, known] = [seeded(1), new Map()];
  const chances = request.products.map(({ demand }) => chancesOf(demand));
  const remembered = (stocks) => {
    const key = stocks.join(";");
    return known.get(key) ?? known.set(key, decide(stocks)).get(key);
  };
  return replay(request, remembered, periods, (product) => drawFrom(chances[product], random));
}

const fast = { type: "poisson-gamma", mean: 20, sd: 10 };
const slow = { type: "poisson-gamma", mean: 0.5, sd: 1 };
const promised = (demand, limits, supplier, terms) =>
  oneProduct({ demand, limits, sellingPrice: undefined, items: [plainItem(terms)] }, supplier);

test.each([
  ["serviceLevel", 0.8],
  ["serviceLevel", 0.95],
  ["fillRate", 0.85],
  ["fillRate", 0.97],
])("a %s of %f holds within 2 points", (limit, level) => {
  const limits = { [limit]: level };
  expect(Math.abs(replayDrawn(promised(fast, limits, { leadTime: 1 }), 4000)[limit] - level)).toBeLessThan(0.02);
  // A whole unit or a large lot can only overshoot.
  for (const request of [
    promised(slow, limits, { leadTime: 2 }),
    promised(slow, limits, { leadTime: 2, fixedCost: 40 }),
    promised(fast, limits, { leadTime: 1 }, { weight: 50, cost: 500 }),
  ])
    expect(replayDrawn(request, 12_000)[limit]).toBeGreaterThan(level - 0.02);
});

test("a service level holds on forecasts of a level that wanders", () => {
  const random = seeded(2);
  const sales = listOf(30, (seed) => {
    let level = 20 + 60 * random();
    const levels = listOf(110, () => (level *= 0.92 + 0.16 * random()));
    return madeUpSales(110, (t) => levels[t], seed + 1);
  });
  const products = sales.map((_, id) => plainProduct(id, { sellingPrice: undefined, limits: { serviceLevel: 0.9 } }));
  const request = { suppliers: [{ name: "Alder", leadTime: 1 }], products };
  const decide = (stocks, t) => {
    const known = products.map((product, p) => ({ ...product, demand: weeksOf(sales[p].slice(0, 50 + t)) }));
    return quantitiesOf(withStocks({ ...request, products: known }, stocks));
  };
  const { serviceLevel } = replay(request, decide, 54, (p, t) => sales[p][50 + t]);
  expect(Math.abs(serviceLevel - 0.9)).toBeLessThan(0.02);
});

test.each([{ fixedCost: 60 }, { minOrderValue: 2400 }])("unlike products under %o beat every fixed cycle", (terms) => {
  const products = listOf(8, (id) =>
    plainProduct(id, {
      demand: { type: "poisson-gamma", mean: 2 + id, sd: Math.sqrt(4 + 2 * id) },
      holdingCost: [0.05, 0.8, 0.1][id % 3],
    }),
  );
  const request = { suppliers: [{ name: "Alder", ...terms }], products };
  const onCycle = (cycle, z) => {
    let period = 0;
    const decide = (stocks) => {
      if (period++ % cycle > 0) return products.map(() => [0]);
      const wanted = products.map(({ demand: { mean, sd }, holdingCost }, p) => {
        const safety = (z - Math.log(holdingCost) / 2) * sd * Math.sqrt(cycle);
        return [Math.max(0, Math.round(mean * cycle + safety) - stocks[p][0])];
      });
      return 10 * sumOf(wanted.flat()) < (terms.minOrderValue ?? 0) ? products.map(() => [0]) : wanted;
    };
    const [random, chances] = [seeded(1), products.map(({ demand }) => chancesOf(demand))];
    return replay(request, decide, 300, (product) => drawFrom(chances[product], random)).cost;
  };
  const best = Math.min(...[2, 3, 4, 6, 7].flatMap((cycle) => [-0.5, 0, 0.5, 1].map((z) => onCycle(cycle, z))));
  expect(replayDrawn(request, 300).cost).toBeLessThan(best);
});
