// Made-up requests to reorder, and a check of every term that does not call the library.
import assert from "node:assert/strict";
import { assertAtMost, assertNear, listOf, seeded, sumOf } from "./basics.js";
import { madeUpSales, START } from "./sales.js";
import { costByTiers, randomSupplier } from "./terms.js";

/** One product that sells 5 a period, from one supplier with no terms. */
export const oneProduct = (product = {}, supplier = {}, rest = {}) => ({
  suppliers: [{ name: "Alder", ...supplier }],
  products: [plainProduct("mug", product)],
  ...rest,
});

export const plainItem = (terms = {}) => ({ supplier: "Alder", cost: 10, integer: true, ...terms });

export const plainProduct = (id, changes = {}) => ({
  id,
  demand: { type: "poisson", mean: 5 },
  items: [plainItem()],
  sellingPrice: 16,
  holdingCost: 0.2,
  ...changes,
});

export const weeksOf = (values) => ({ type: "forecast", values, start: START, every: "week" });

/** Any mix of terms, demands and stocks. */
export function randomShop(seed) {
  const random = seeded(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const maybe = (chance, fields) => (random() < chance ? fields : {});
  const suppliers = listOf(pick([1, 2, 3]), (s) => ({
    name: `s${s}`,
    leadTime: pick([0, 1, 2, 5]),
    ...maybe(0.2, { review: pick([1, 2, 4]) }),
    ...maybe(0.5, { fixedCost: pick([2, 15.5, 80]) }),
    ...maybe(0.4, { freeOver: pick([40, 199.99, 3000]) }),
    ...maybe(0.4, { minOrderValue: pick([25, 150, 900]) }),
  }));
  const products = listOf(pick([1, 2, 3, 8]), (id) => {
    const mean = pick([0.02, 0.4, 3, 12, 90, 4000]);
    const demand = pick([
      () => ({ type: "poisson", mean }),
      () => ({ type: "poisson-gamma", mean, sd: mean + 2 * Math.sqrt(mean) }),
      () => ({ type: "normal", mean, sd: mean / 3 }),
      () => ({ type: "lognormal", mean, sd: 2 * mean }),
      () => ({ type: "fixed", value: pick([0, mean]) }),
      () => ({ type: "scenarios", values: [0, mean, 7 * mean] }),
      () => weeksOf(madeUpSales(30, (t) => (t < 30 - (seed % 3) * 10 ? mean : 0), seed + id)),
    ])();
    const items = listOf(pick([1, 1, 1, 2, 3]), () => {
      const size = 2 + mean * pick([2, 30]);
      const { min, ...item } = randomSupplier(random, { size, whole: 0.6, open: 0.6, weights: [1, 1, 6, 0.7] });
      return { ...item, supplier: pick(suppliers).name, ...maybe(0.15, { leadTime: pick([0, 3]) }) };
    });
    return {
      id,
      demand,
      items,
      holdingCost: pick([0.01, 0.1, 0.6]),
      ...pick([{ sellingPrice: 4 }, { sellingPrice: 9 }, { sellingPrice: 25 }, { limits: { serviceLevel: 0.9 } }]),
      ...maybe(0.1, { limits: { fillRate: 0.97 } }),
      ...maybe(0.7, { onHand: Math.round(mean * pick([-1, 0.5, 2, 6, 200])) }),
      ...maybe(0.4, { onOrder: listOf(pick([1, 2]), () => ({ quantity: 2 * mean, due: pick([0, 1, 3, 9]) })) }),
      ...maybe(0.25, { shelfLife: pick([4, 6, 30]) }),
    };
  });
  return {
    suppliers,
    products,
    review: pick([1, 1, 3]),
    ...maybe(0.3, { limits: { budget: pick([0, 60, 400, 9000]) } }),
  };
}

export function assertKeepsTerms({ suppliers, products, limits }, result) {
  const lines = products.flatMap(({ id, items }, p) =>
    items.flatMap((item, i) => {
      const quantity = result.products[p].quantities[i];
      const cost = costByTiers(item, quantity);
      assert.ok(
        cost < Infinity && (!item.integer || Number.isInteger(quantity)),
        `${quantity} of ${id} is not allowed`,
      );
      return quantity > 0 ? [{ supplier: item.supplier, line: [id, i, quantity], cost }] : [];
    }),
  );
  const orders = suppliers.filter(({ name }) => lines.some(({ supplier }) => supplier === name));
  assert.deepEqual(
    result.orders.map(({ supplier }) => supplier),
    orders.map(({ name }) => name),
  );
  orders.forEach(({ name, minOrderValue = 0, fixedCost = 0, freeOver = Infinity }, s) => {
    const own = lines.filter(({ supplier }) => supplier === name);
    const order = result.orders[s];
    const goods = sumOf(own, ({ cost }) => cost);
    assert.deepEqual(
      order.lines.map(({ product, item, quantity }) => [product, item, quantity]),
      own.map(({ line }) => line),
    );
    assertAtMost(minOrderValue, goods);
    assertNear(order.total, goods + (goods < freeOver * (1 - 1e-11) ? fixedCost : 0));
  });
  assertNear(
    result.total,
    sumOf(result.orders, ({ total }) => total),
  );
  assertAtMost(result.total, limits?.budget ?? Infinity);
}
