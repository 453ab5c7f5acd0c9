import { expect, test } from "vitest";
import { patternOf } from "../../../src/estimation/forecast/pattern.js";
import { forecast } from "../../../src/index.js";
import { listOf } from "../../support/basics.js";
import { madeUpSales, weekly } from "../../support/sales.js";

test("a cycle counts by what it does to the covered periods, or to the spread of their total", () => {
  const values = madeUpSales(145, weekly(100));
  expect(patternOf(values, { cycle: 7 })).toBe("cycle");
  expect(patternOf(values, { cycle: 7, periods: 7, serviceLevel: 0.95 })).toBe("cycle");
  expect(patternOf(values, { cycle: 7, periods: 7, serviceLevel: 0.5 })).toBeUndefined();
});

test("a drift is found through a cycle and missing values", () => {
  const values = madeUpSales(140, (t) => weekly(100 + t)(t)).map((value, t) => (t % 5 ? value : Number.NaN));
  expect(patternOf(values, { cycle: 7, periods: 7, serviceLevel: 0.5 })).toBe("drift");
  expect(patternOf(madeUpSales(60, (t) => 200 - 2 * t))).toBe("drift");
});

test("a pattern that is sure but slight is passed over", () => {
  expect(
    patternOf(
      listOf(140, (t) => 1000 + t / 10 + (t % 7)),
      { cycle: 7 },
    ),
  ).toBeUndefined();
});

test.each([0.1, 3, 100])("steady sales of %d seldom show one", (mean) => {
  const found = listOf(500, (seed) =>
    patternOf(
      madeUpSales(14 + (seed % 200), () => mean, seed),
      { cycle: 7 },
    ),
  );
  expect(found.filter(Boolean).length).toBeLessThan(8);
});

test("too little to go on shows none", () => {
  for (const values of [[], [5], [1, 9, 30], listOf(50, () => 0), listOf(50, () => 0.1), listOf(50, () => Number.NaN)])
    expect(patternOf(values, { cycle: 7 })).toBeUndefined();
});

test("a forecast with no calendar uses the cycle that the values show", () => {
  const values = madeUpSales(145, weekly(100));
  expect(forecast(values)).toEqual(forecast(values, { season: 7 }));
  for (const options of [{ season: 1 }, { every: "week" }]) expect(forecast(values, options).cycle).toEqual([]);
  expect(forecast(madeUpSales(145, () => 100)).cycle).toEqual([]);
});
