import { describe, expect, test } from "vitest";
import { forecastTotals } from "../../../src/estimation/forecast/forecast-all.js";
import { outlookAll, totalOf } from "../../../src/estimation/forecast/outlook.js";
import { forecast, forecastAll, InputError, learnCalendar } from "../../../src/index.js";
import { assertAtMost, assertNear, inputErrorOf, listOf, seeded, sumOf } from "../../support/basics.js";
import { dateAfter, daysBetween, salesUntil, usual } from "../../support/calendar.js";
import { madeUpSales, START, WEEK, weekly } from "../../support/sales.js";

const start = "2023-01-01";
const today = "2025-12-10";
const eventOn = (date) => ({ "12-13": 3, "12-25": 0 })[date.slice(5)] ?? (date.slice(5) > "12" ? 1.6 : 1);
const meanOn = (level) => (date) => usual(level, date) * eventOn(date);
const shop = listOf(12, (i) => ({ values: salesUntil(start, today, meanOn(4 + 3 * i), i + 1), start }));
const calendar = learnCalendar(shop);

describe("products of one shop", () => {
  test("give a new product their weekdays, season, peak and closure", () => {
    const launch = "2025-11-20";
    const own = { values: salesUntil(launch, today, meanOn(20), 99), start: launch };
    const { steps } = forecastAll([...shop, own], { periods: 30 }).at(-1);
    for (const date of ["2025-12-13", "2025-12-20", "2025-12-21", "2025-12-25", "2026-01-08"])
      assertNear(steps[daysBetween(today, date)].mean, meanOn(20)(date), 0.25, 0);
  });

  test("halve a slow seller's error", () => {
    const slow = listOf(20, (i) => ({ values: salesUntil(start, today, meanOn(0.3), 50 + i), start }));
    const errorOf = (results) =>
      sumOf(results, ({ steps }) => sumOf(steps, ({ date, mean }) => Math.abs(mean - meanOn(0.3)(date))));
    const alone = slow.map(({ values }) => forecast(values, { start, periods: 7 }));
    assertAtMost(errorOf(forecastAll(slow, { calendar, periods: 7 })), errorOf(alone) / 2);
  });

  test("leave a product its own pattern where its data shows one", () => {
    const values = madeUpSales(daysBetween(start, today), (t) => (t % 7 === 0 ? 150 : 50));
    const { steps } = forecast(values, { start, calendar, periods: 16 });
    for (const { date, mean } of steps) assertNear(mean, daysBetween(start, date) % 7 === 0 ? 150 : 50, 0.15);
  });

  test("have the same results however they are split or ordered, and on either backend", () => {
    const holidays = [2023, 2024, 2025].map((year) => ({ date: `${year}-12-25`, name: "Christmas" }));
    const histories = shop.map((history, i) => ({ ...history, periods: 1 + 40 * (i % 4), skip: i % 3 }));
    const whole = forecastAll(histories, { holidays, backend: "wasm" });
    const passed = JSON.parse(JSON.stringify(learnCalendar(histories.toReversed())));
    expect(histories.flatMap((one) => forecastAll([one], { holidays, calendar: passed, backend: "ts" }))).toEqual(
      whole,
    );
    expect(whole).toMatchObject(forecastTotals(histories, { holidays }));
  });
});

test("one seasonal product does not close a new one", () => {
  const ices = salesUntil(start, "2025-08-25", (date) => (date.slice(5) >= "05" && date.slice(5) < "09" ? 30 : 0));
  const mugs = salesUntil("2025-07-01", "2025-08-25", () => 10);
  const results = forecastAll(
    [
      { values: ices, start },
      { values: mugs, start: "2025-07-01" },
    ],
    { skip: 14, periods: 7 },
  );
  expect(results[0].mean).toBe(0);
  assertNear(results[1].mean, 70, 0.2);
});

test("unrelated products lose next to nothing", () => {
  const random = seeded(4);
  const means = listOf(60, () => {
    const [level, shift, phase] = [3 + 50 * random(), Math.floor(7 * random()), 365 * random()];
    return (t) => level * WEEK[(t + shift) % 7] * Math.exp(0.4 * Math.sin((t + phase) / 58.13));
  });
  const histories = means.map((meanAt, i) => ({ values: madeUpSales(800, meanAt, i + 1), start: START }));
  const errorOf = (results) =>
    sumOf(results, ({ steps }, i) => sumOf(steps, ({ mean }, t) => Math.abs(mean / means[i](800 + t) - 1)));
  const inSixes = listOf(10, (i) => forecastAll(histories.slice(6 * i, 6 * i + 6), { periods: 7 })).flat();
  // The error is that of the mean alone, which is a small part of an order's cost.
  assertAtMost(errorOf(inSixes), 1.15 * errorOf(forecastAll(histories, { periods: 7, calendar: { indices: [] } })));
});

test("a bad history has its error in its place, and a bad option is thrown", () => {
  const results = forecastAll([shop[0], { values: [1, -1], start }, null, { values: [3, 4] }]);
  expect(results.map((result) => result instanceof InputError)).toEqual([false, true, true, false]);
  expect([results[0], results[3]]).toEqual([forecast(shop[0].values, { start }), forecast([3, 4])]);
  expect(inputErrorOf(() => forecastAll(shop, { periods: 0 })).path).toBe("options.periods");
  expect(inputErrorOf(() => forecastAll(shop, { calendar: { indices: 1 } })).path).toBe("options.calendar.indices");
  expect(inputErrorOf(() => forecastAll(5)).path).toBe("histories");
});

describe("an outlook", () => {
  test("has the forecast's total over the covered periods, and a level's variance that never falls", () => {
    const totals = forecastAll(shop, { periods: 10 });
    outlookAll(shop, 90, { periods: 10 }).forEach((outlook, i) => {
      const { mean, variance } = totalOf(outlook, 0, 10);
      assertNear(mean, totals[i].mean);
      assertNear(Math.sqrt(variance), totals[i].sd, 1e-6);
      expect(outlook.levelVariance).toEqual(outlook.levelVariance.toSorted());
      expect(outlook.timeline.first).toBe(daysBetween("1970-01-01", today));
    });
  });

  test("takes a feature as at its mean once it ends", () => {
    const offer = listOf(202, (t) => Number(t % 5 === 0));
    const values = madeUpSales(200, (t) => (offer[t] ? 200 : 100));
    const [{ means }] = outlookAll([{ values, periods: 2, features: { offer }, season: 1 }], 20);
    for (const [t, mean] of [
      [0, 200],
      [1, 100],
      [19, 115],
    ])
      assertNear(means[t], mean, 0.1);
  });

  test("keeps a promise of 95 in 100 on a total far beyond the covered periods", () => {
    const met = listOf(300, (seed) => {
      const random = seeded(-seed);
      let level = 1;
      const levels = listOf(460, () => (level *= 1 + 0.06 * (random() - 0.5)));
      const values = madeUpSales(460, (t) => weekly(20)(t) * levels[t], seed);
      const [outlook] = outlookAll([{ values: values.slice(0, 400), start: dateAfter(START, 7 * seed) }], 60, {
        periods: 7,
      });
      const { mean, variance } = totalOf(outlook, 0, 60);
      return Number(sumOf(values.slice(400)) <= mean + 1.645 * Math.sqrt(variance));
    });
    expect(sumOf(met) / 300).toBeGreaterThanOrEqual(0.93);
    expect(sumOf(met) / 300).toBeLessThan(0.995);
  });
});
