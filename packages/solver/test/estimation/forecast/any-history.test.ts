import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { forecastOn } from "../../../src/estimation/forecast/forecast.js";
import { checkRequest } from "../../../src/estimation/forecast/request.js";
import { evaluate, forecast, forecastAll, InputError, solve } from "../../../src/index.js";
import { assertNear, BACKENDS, inputErrorOf, listOf, newsvendor, seeded, sumOf } from "../../support/basics.js";
import { newKernel } from "../../support/kernels.js";
import { madeUpSales, START, weekly } from "../../support/sales.js";

function assertSound(values, options) {
  const result = forecast(values, options);
  JSON.stringify(result, (key, value) => {
    assert.ok(typeof value !== "number" || Number.isFinite(value), `${key} is ${value}`);
    return value;
  });
  assert.ok(result.steps.every(({ mean, low, high }) => mean >= 0 && low >= 0 && high >= low));
  assertNear(
    sumOf(result.steps, ({ mean }) => mean),
    result.mean,
    1e-9,
    0,
  );
  assertNear(evaluate(newsvendor(result.capacity), [0]).expectedUnderage, result.mean, 1e-9, 0);
  return result;
}

const sales = madeUpSales(100, weekly(20));

test.each([
  ["one value", [7], 7],
  ["all zeros", listOf(100, () => 0), 0],
  ["a constant", listOf(100, () => 12), 12],
  ["a constant amount", listOf(100, () => 0.25), 0.25],
  ["mostly missing", listOf(200, (t) => (t % 23 === 3 ? 10 : t % 2 ? null : Number.NaN)), 10],
  ["a long gap", [...listOf(20, () => 50), ...listOf(1500, () => null), 10, 10, 10, 10], 10],
  ["values of 1e9", madeUpSales(100, () => 1000).map((value) => 1e6 * value), 1e9],
  ["tiny amounts", madeUpSales(100, () => 1000).map((value) => 1e-12 * value), 1e-9],
])("%s gives a forecast near its level", (_, values, level) => {
  for (const options of [undefined, { start: START }])
    assertNear(assertSound(values, options).mean, level, 0.1, level || 1);
});

test("any history gives a sound forecast, or is refused as bad input", () => {
  const value = fc.oneof(
    fc.constantFrom(0, 1, null, 0.5, 1e9, 1e-300, 1e100),
    fc.nat(50),
    fc.double({ min: 0, max: 1e6, noNaN: true }),
  );
  const run = fc.tuple(fc.array(value, { minLength: 1, maxLength: 7 }), fc.constantFrom(1, 1, 3, 30, 400));
  const histories = fc
    .array(run, { minLength: 1, maxLength: 4 })
    .map((runs) => runs.flatMap(([cycle, length]) => listOf(length, (t) => cycle[t % cycle.length])));
  const calendars = fc.constantFrom(
    {},
    { season: 3 },
    { season: 500 },
    ...["day", "week", "month"].map((every) => ({ start: START, every })),
  );
  const [periods, skip] = [fc.constantFrom(1, 2, 30), fc.constantFrom(0, 0, 5, 900)];
  const feature = fc.option(fc.array(fc.constantFrom(0, 1, -1e100, 1e-9), { minLength: 1, maxLength: 5 }));
  const property = fc.property(
    histories,
    calendars,
    periods,
    skip,
    fc.nat(12),
    feature,
    (values, calendar, periods, skip, stride, cycle) => {
      const censored = stride > 3 ? undefined : values.map((_, t) => t % (stride + 2) > 0);
      const features = cycle
        ? { x: listOf(values.length + skip + periods, (t) => cycle[t % cycle.length]) }
        : undefined;
      try {
        assertSound(values, { ...calendar, periods, skip, censored, features });
      } catch (error) {
        if (!(error instanceof InputError && /every value|within 1e100/.test(error.message))) throw error;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("counts give whole orders, with one fraction in a hundred too, and amounts do not", () => {
  const loadOf = (values) => solve(newsvendor({ type: "forecast", values })).load;
  expect([sales, sales.with(5, 2.5), listOf(50, () => 9)].map(loadOf).every(Number.isInteger)).toBe(true);
  expect(loadOf(listOf(50, () => 9))).toBe(9);
  expect(Number.isInteger(loadOf(sales.map((value) => value / 3)))).toBe(false);
});

test("two values far apart give a band that covers both", () => {
  expect(assertSound([100, 1e6]).steps[0].high).toBeGreaterThan(1e6);
});

test("the unit of an amount changes nothing", () => {
  const [grams, kilos] = [1000.5, 1.0005].map((unit) =>
    forecast(
      sales.map((value) => value * unit),
      { start: START },
    ),
  );
  assertNear(grams.mean, 1000 * kilos.mean);
  assertNear(grams.sd, 1000 * kilos.sd);
});

test("missing values at the end are a skip", () => {
  expect(forecast([...sales, null, null], { start: START })).toEqual(forecast(sales, { start: START, skip: 2 }));
});

test("the capacity is solved on what forecast gives, on both backends, and changes no input", () => {
  const [values, options] = [Float64Array.from(sales.slice(0, 15)), { start: START, periods: 3 }];
  const { capacity, notes } = forecast(values, options);
  expect(JSON.parse(JSON.stringify(capacity))).toEqual(capacity);
  for (const backend of BACKENDS) {
    const solution = solve(newsvendor({ type: "forecast", values, ...options }), { backend });
    expect(solution).toEqual({ ...solve(newsvendor(capacity), { backend: "ts" }), backend, notes });
  }
  expect([...values]).toEqual(sales.slice(0, 15));
});

test.each([
  [[], {}, "values", /empty list/],
  [[1, -1], {}, "values[1]", /0 or more, or null/],
  [[1, "2"], {}, "values[1]", /the text "2"/],
  [[null, Number.NaN], {}, "values", /every value missing/],
  [[3, 4], { censored: [1, 1] }, "values", /every value censored/],
  [[3, 4], { censored: [1] }, "options.censored", /each of the 2 values/],
  [[1], { start: "2023-02-29" }, "options.start", /a date such as/],
  [[1], { start: "1 May 2023" }, "options.start", /a date such as/],
  [[1], { start: "9999-12-31" }, "options.start", /year 9999/],
  [[1], { start: START, season: 7 }, "options.season", /left out with start/],
  [[1], { every: "year" }, "options.every", /day, week or month/],
  [[1], { periods: 0 }, "options.periods", /from 1 to/],
  [[1], { skip: -1 }, "options.skip", /from 0 to/],
  [[1], { period: 2 }, "options.period", /did you mean "periods"/],
  [[1], { features: [[0, 1]] }, "options.features", /an object/],
  [[1], { features: { sale: [0] } }, "options.features.sale", /2 periods up to the last one covered/],
  [[1], { features: { sale: [0, null] } }, "options.features.sale[1]", /known or covered/],
  [[1e100], { periods: 9 }, "values", /larger unit/],
])("%j with %j is refused", (values, options, path, message) => {
  expect(inputErrorOf(() => forecast(values, options))).toMatchObject({
    path,
    message: expect.stringMatching(message),
  });
});

test("a feature needs no value where the period is missing or skipped", () => {
  expect(assertSound([4, null, 5], { skip: 1, features: { sale: [0, null, 1, null, 1] } }).features).toHaveLength(1);
});

test("one sale in ten days is forecast as a rare sale", () => {
  assertNear(forecast([0, 0, 0, 0, 0, 0, 1, 0, 0, 0], { start: START, periods: 7 }).mean, 1, 0.5);
});

test.each([0, 1, 4, 30])("a single large sale, %i days before the end, is not taken for a new level", (since) => {
  const values = listOf(140, (t) => (t === 139 - since ? 200 : 0));
  const { mean } = forecast(values, { start: START, periods: 140 });
  expect(mean).toBeGreaterThan(200);
  expect(mean).toBeLessThan(2.5 * 200);
});

test("a large sale on a weekday that is otherwise missing is not counted twice", () => {
  const values = [0, null, 0, null, 1, 19, 0, null, 1, 0, 0, 0, null, null, null, 0, null, 0, 0, null, 0, 2, 0, 0, 0];
  expect(forecast(values, { start: START, periods: 7 }).mean).toBeLessThan(2 * 19);
});

test("no forecast of a slow seller lies far outside what its history supports", () => {
  const random = seeded(22);
  for (let i = 0; i < 4000; i++) {
    const [rate, size, missing] = [0.02 + 0.5 * random() * random(), [1, 3, 50][i % 3], i % 2 ? 0 : random() / 2];
    const values = listOf(5 + Math.floor((i % 20 ? 55 : 900) * random()), (t) => {
      if (random() < rate) return Math.ceil(size * random() * random());
      return t > 0 && random() < missing ? null : 0;
    });
    const every = ["day", "week", "month"][Math.floor(3 * random())];
    const { mean, sd, steps } = forecast(values, { start: START, every, periods: 7 });
    const largest = Math.max(1, ...values);
    const isSupported = steps.every((step) => step.mean <= 2 * largest) && mean <= 10 * largest && sd <= 20 * largest;
    assert.ok(isSupported, `${values} by ${every} gives ${mean} ± ${sd}`);
  }
});

test("both backends give the same bits, for any length, gaps and span", () => {
  const random = seeded(7);
  const histories = listOf(150, (i) => {
    const level = Math.exp(7 * random() - 3);
    const meanAt = (t) => weekly(level)(t) * (1 + (i % 3) * Math.sin(t / 58) ** 2) * Number(i % 5 > 0 || t % 365 < 150);
    const values = madeUpSales(i < 40 ? i + 1 : Math.floor(1200 * random()) + 1, meanAt, i + 1);
    return {
      values: values.map((value, t) => (t > 0 && random() < (i % 4) / 10 ? null : value)),
      censored: i % 7 ? undefined : values.map((_, t) => t % 9 === 5),
      start: START,
      every: i % 6 ? "day" : i % 12 ? "week" : "month",
      periods: 1 + (i % 11),
      skip: i % 2,
    };
  });
  const [wasm, ts] = BACKENDS.map((backend) => forecastAll(histories, { backend }));
  expect(wasm.filter((result) => result instanceof InputError)).toEqual([]);
  expect(wasm).toEqual(ts);
});

test("a forecast reads nothing of the heap that it has not written", () => {
  const values = madeUpSales(801, weekly(9));
  for (const kernel of BACKENDS.map(newKernel)) {
    const request = checkRequest(values, { start: START, periods: 5 }, "values", "options");
    const clean = forecastOn(kernel, request);
    kernel.heap.fill(Number.NaN, kernel.top);
    expect(forecastOn(kernel, request)).toEqual(clean);
  }
});
