import assert from "node:assert/strict";
import { withKernel } from "@skpmc/solver/internals";
import { forecastAll, reorder } from "skpmc";
import { madeUpShop } from "../shop.mjs";
import { faster, isQuick, race, raceSlow, scaled, within } from "../timing.mjs";

const PRODUCTS = isQuick ? 500 : 5000;
/** A usual product's sizes: the points of a demand's lattice, and the levels of a policy. */
const [POINTS, LEVELS] = [120, 96];

/** A product's loops over its stock grids, in about the numbers in which `reorder` calls them. */
function gridsOn(backend) {
  return withKernel(backend, Infinity, (kernel) => {
    const masses = kernel.allocate(POINTS + 14) + 7;
    const [costs, ordering, out] = [LEVELS, LEVELS, 4 * POINTS].map((count) => kernel.allocate(count));
    const heap = kernel.heap.fill(0, masses - 7, out);
    for (let i = 0; i < POINTS; i++) heap[masses + i] = 0.1 * 0.9 ** i;
    for (let i = 0; i < LEVELS; i++) heap[costs + i] = Math.abs(i - 30);
    let sum = 0;
    for (let product = 0; product < 100; product++) {
      for (let i = 0; i < 4; i++) kernel.convolve(masses, POINTS, masses, POINTS, out);
      sum += heap[out + POINTS];
      for (let i = 0; i < 8; i++) kernel.sweepStock(costs, ordering, LEVELS, masses, LEVELS / 2, 20, out);
      sum += heap[out + LEVELS];
    }
    return sum;
  });
}

/** No product has an error, and nearly all have stock for the demand until their next delivery. */
function checked(request, options) {
  const result = reorder(request, options);
  assert.ok(result.products.every(({ error }) => !error));
  assert.ok(result.total > 0 && result.total <= (request.limits?.budget ?? Infinity) * (1 + 1e-12));
  const safe = result.products.filter(({ riskBeforeNext }) => riskBeforeNext < 0.5);
  assert.ok(request.limits || safe.length > 0.95 * result.products.length, "the stock lasts");
  return result;
}

export function stock() {
  assert.equal(gridsOn("wasm"), gridsOn("ts"));
  const grids = race({ wasm: () => gridsOn("wasm"), twin: () => gridsOn("ts") });
  const [shop, large] = [madeUpShop(PRODUCTS), madeUpShop(PRODUCTS, { scale: 1e5 })];
  const plan = checked(shop);
  assert.deepEqual(checked(shop, { backend: "ts" }), plan);
  const tight = { ...shop, limits: { budget: plan.total / 2 } };
  for (const request of [large, tight]) checked(request);
  const histories = shop.products.map(({ demand: { values, start } }) => ({ values, start }));
  const times = raceSlow({
    ours: () => reorder(shop),
    forecasts: () => forecastAll(histories, { periods: 7 }),
    twin: () => reorder(shop, { backend: "ts" }),
    large: () => reorder(large),
    tight: () => reorder(tight),
  });
  const work = `\`reorder\` from code, ${PRODUCTS.toLocaleString("en")} products of 730 days`;
  return [
    faster(
      "`reorder`'s stock grids, one product",
      scaled(grids.wasm, 0.01),
      "the twin",
      scaled(grids.twin, 0.01),
      1.5,
      2.5,
    ),
    within(work, times.ours, "`forecastAll`", times.forecasts, 3, 1.5),
    faster("The same, on Wasm", times.ours, "the twin", times.twin),
    within("The same, with means 100,000 times as large", times.large, "as they are", times.ours, 1.5, 1),
    within("The same, with half the money", times.tight, "no budget", times.ours),
  ];
}
