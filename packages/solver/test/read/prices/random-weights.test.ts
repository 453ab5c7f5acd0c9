import { expect, test } from "vitest";
import { solve } from "../../../src/index.js";
import { itemsOf, read, refusalOf } from "./lists.js";

const fixed = (value) => ({ type: "fixed", value });

test.each([
  "weight,weight sd",
  "Mean size,Size SD",
  "Duration (h),Duration std dev (h)",
  "hours,sd of hours",
  "mean,sd",
  "hours,hours_stdev",
])("%s make a normal weight", (headers) =>
  expect(itemsOf(`job,profit,${headers} / a,90,30,8 / b,-5,4,`)).toEqual({
    name: ["a", "b"],
    cost: [-90, 5],
    integer: [1, 1],
    randomWeight: [{ type: "normal", mean: 30, sd: 8 }, fixed(4)],
  }),
);

test("another family keeps the mean, and a Gamma the sd", () => {
  const weightOf = (text, weightFamily) => itemsOf(text, { weightFamily }).randomWeight[0];
  expect(weightOf("cost,size / 1,30", "poisson")).toEqual({ type: "poisson", mean: 30 });
  expect(weightOf("cost,size,size sd / 1,30,8", "gamma")).toEqual({ type: "gamma", mean: 30, sd: 8 });
  expect(read("cost,size,size sd / 1,30,8", { weightFamily: "poisson" }).diagnostics[0].message).toContain(
    "is not used",
  );
});

test.each(["show rate / 9,0.75", "Probability / 9,75%", "Show rate (%) / 9,75", "No-show rate / 9,25%"])(
  "revenue,%s is a chance",
  (text) => expect(itemsOf(`revenue,${text}`).randomWeight).toEqual([{ type: "binomial", trials: 1, prob: 0.75 }]),
);

test("a party that may not come is priced as enumeration prices it", () => {
  const { items } = read("name,revenue,size,show rate,max / a,50,3,0.8,1 / b,30,2,0.5,1 / c,1,4,1,1");
  const solution = solve({ items, capacity: fixed(4), underageCost: 0, overageCost: 20 });
  // Only when both come is one seat short.
  expect([...solution.quantities]).toEqual([1, 1, 0]);
  expect(solution.objective).toBeCloseTo(-80 + 0.8 * 0.5 * 20, 1);
});

test("a value is a profit only where there is no cost, and then a missing max is pointed out", () => {
  expect(itemsOf("cost,value / 2,9")).toEqual({ cost: [2] });
  expect(read("value,weight / 9,2").diagnostics).toMatchObject([{ code: "no-max" }]);
});

test.each([
  ["profit,show rate / 9,90", {}, 'row 2, column "show rate": found 90; it must be a share'],
  ["profit,weight,weight sd / 9,3,-1", {}, 'column "weight sd": found -1'],
  ["profit,weight sd / 9,3", {}, "no column is the mean weight"],
  ["profit,weight / 9,3", { weightFamily: "gamma" }, "needs each weight's sd"],
  ["profit,weight / 9,3", { weightFamily: "beta" }, "weightFamily: found"],
  ["profit,weight,weight sd,MOQ / 9,3,1,2", {}, 'do not go with a supplier\'s terms. Delete "MOQ"'],
])("%j with %j is refused", (text, options, message) => expect(refusalOf(text, options)).toContain(message));
