import { expect, test } from "vitest";
import { cycleOf } from "../../../src/estimation/forecast/pattern.js";
import { forecast } from "../../../src/index.js";
import { listOf } from "../../support/basics.js";
import { madeUpSales, weekly } from "../../support/sales.js";

const cycleIn = (values, periods) => cycleOf(Float64Array.from(values), periods);

test("a cycle is found through missing values", () => {
  const values = madeUpSales(145, weekly(100));
  expect([cycleIn(values), cycleIn(values.map((value, t) => (t % 5 ? value : Number.NaN)))]).toEqual([7, 7]);
});

test("a cycle that is sure but slight is passed over", () => {
  expect(cycleIn(listOf(140, (t) => 1000 + t / 10 + 5 * (t % 7)))).toBeUndefined();
});

test.each([0.1, 3, 100])("steady sales of %d seldom show one", (mean) => {
  const found = listOf(500, (seed) => cycleIn(madeUpSales(14 + (seed % 200), () => mean, seed)));
  expect(found.filter(Boolean).length).toBeLessThan(8);
});

test("too little to go on shows none", () => {
  for (const values of [[], [5], [1, 9, 30], listOf(50, () => 0), listOf(50, () => 0.1), listOf(50, () => Number.NaN)])
    expect(cycleIn(values)).toBeUndefined();
});

test("a forecast with no calendar uses the cycle that the values show", () => {
  const values = madeUpSales(145, weekly(100));
  expect(forecast(values)).toEqual(forecast(values, { season: 7 }));
  for (const options of [{ season: 1 }, { every: "week" }]) expect(forecast(values, options).cycle).toEqual([]);
  expect(forecast(madeUpSales(145, () => 100)).cycle).toEqual([]);
});
