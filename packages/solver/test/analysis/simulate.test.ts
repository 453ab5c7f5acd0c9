import { expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { assertNear, BACKENDS, fixed, inputErrorOf, listOf, newsvendor, seeded, sumOf } from "../support/basics.js";

test("the figures are those of an exponential cost, and the same on both backends", () => {
  // Nothing is taken, so the cost is exponential with a mean of 40.
  const problem = newsvendor({ type: "exponential", mean: 10 });
  const [wasm, ts] = BACKENDS.map((backend) => simulate(problem, [0], { backend, samples: 500_000, level: 0.9 }));
  expect([wasm.backend, ts.backend]).toEqual(BACKENDS);
  expect({ ...wasm, backend: "ts" }).toEqual(ts);
  const atRisk = 40 * Math.log(10);
  const expected = {
    mean: 40,
    sd: 40,
    standardError: 40 / Math.sqrt(500_000),
    valueAtRisk: atRisk,
    conditionalValueAtRisk: atRisk + 40,
  };
  for (const [figure, value] of Object.entries(expected)) assertNear(wasm[figure], value, 0.008, 0);
});

test.each([
  [10, 0.95],
  [10, 0.75],
  [10, 0.01],
  [1000, 0.95],
  [20_001, 0.5],
])("of %d known draws at level %d, the figures are those of a sort", (samples, level) => {
  const random = seeded(samples);
  const draws = listOf(samples, () => Math.floor(200 * random()));
  const costs = draws.map((draw) => 80 + (draw > 80 ? 4 * (draw - 80) : 80 - draw)).sort((a, b) => a - b);
  const queue = draws.values();
  const result = simulate(newsvendor({ type: "sampler", draw: () => queue.next().value }), [80], { samples, level });

  const mean = sumOf(costs) / samples;
  const atRisk = costs[Math.ceil(level * samples) - 1];
  assertNear(result.mean, mean);
  assertNear(result.sd, Math.sqrt(sumOf(costs, (cost) => (cost - mean) ** 2) / (samples - 1)));
  expect([result.valueAtRisk, result.serviceLevel]).toEqual([
    atRisk,
    draws.filter((draw) => draw <= 80).length / samples,
  ]);
  assertNear(
    result.conditionalValueAtRisk,
    atRisk + sumOf(costs, (cost) => Math.max(0, cost - atRisk)) / samples / (1 - level),
  );

  const { edges, counts } = result.histogram;
  expect([edges[0], edges.at(-1), edges.length - 1, sumOf(counts)]).toEqual([
    costs[0],
    costs.at(-1),
    counts.length,
    samples,
  ]);
  for (const [bin, edge] of edges.entries()) {
    expect(sumOf(counts.slice(0, bin))).toBeGreaterThanOrEqual(costs.filter((cost) => cost < edge - 1e-9).length);
    expect(sumOf(counts.slice(0, bin))).toBeLessThanOrEqual(costs.filter((cost) => cost < edge + 1e-9).length);
  }
});

test("a known capacity has no spread", () => {
  const expected = { mean: 11, sd: 0, valueAtRisk: 11, conditionalValueAtRisk: 11, histogram: { counts: [100] } };
  expect(simulate(newsvendor(fixed(5)), [3], { samples: 100 })).toMatchObject(expected);
});

test("samples has a stated limit", () => {
  expect(inputErrorOf(() => simulate(newsvendor(fixed(5)), [3], { samples: 1e9 })).message).toMatch(
    /^options.samples.* 20000000/,
  );
});
