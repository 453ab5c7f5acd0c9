import { describe, expect, test } from "vitest";
import { CurveTracer } from "../../src/analysis/curve-tracer.js";
import { costOfMinimumOrders, nextBreaks } from "../../src/analysis/term-advice.js";
import { explain, solve } from "../../src/index.js";
import { describeMinimumOrders, describeNextBreak } from "../../src/write/report/terms.js";
import { fixed } from "../support/basics.js";

const demanding = (value, items, more) => ({ items, capacity: fixed(value), underageCost: 9, overageCost: 1, ...more });

describe("explain", () => {
  // The envelopes: 2.5 up to 20; 3 up to 100; 5 up to 10; and 2 up to 5, then 3.25.
  const problem = demanding(60, [
    { cost: 2, fixedCost: 10, max: 20 },
    { cost: 3.5, priceBreaks: [{ from: 100, cost: 3 }], max: 100 },
    { cost: 4, fixedCost: 10, max: 10 },
    { cost: 2, incremental: true, priceBreaks: [{ from: 5, cost: 3.25 }] },
  ]);

  test("gives the numbers of the envelopes' steps", () => {
    const { price, reducedCosts, breakEvenCosts, curves, notes } = explain(problem);
    expect(price).toBe(3);
    expect([...reducedCosts]).toEqual([-0.5, 0, 2, 0.25]);
    expect([...breakEvenCosts]).toEqual([2.5, 3.5, 2, 1.75]);
    expect(curves.cost.items[curves.cost.load.indexOf(60)]).toBe(10 + 50 + 3 * 35);
    expect(notes).toEqual([expect.stringContaining("terms")]);
    expect(new CurveTracer().trace(problem, 60)).toEqual(curves);
  });

  test("has the certificate's price, whose marginal item is an item and not a step", () => {
    expect(solve(problem).certificate).toMatchObject({ price: 3, case: 3, marginalItem: 1 });
  });
});

describe("the next break", () => {
  const mill = { name: "mill", cost: 4.2, priceBreaks: [{ from: 100, cost: 2.7 }] };
  const sentences = (problem, quantities) =>
    nextBreaks(problem, quantities).map((next) => describeNextBreak(problem.items, next));

  test("saves the bill's fall less the cost of what is left over", () => {
    expect(sentences(demanding(80, [mill]), [80])).toEqual([
      '20 more of "mill" reach the price of 2.70, and save 46.00.',
    ]);
  });

  test("is not called a saving if it costs more in all, or breaks a limit", () => {
    const start = '20 more of "mill" would reach the price of 2.70, and take 66.00 off the bill, but';
    expect(sentences(demanding(80, [mill], { overageCost: 4 }), [80])).toEqual([`${start} cost 14.00 more in all.`]);
    expect(sentences(demanding(80, [mill], { limits: { maxLoad: 90 } }), [80])).toEqual([`${start} break a limit.`]);
  });

  test("is whole for a whole item, and is not offered beyond the max, or of an item that is not taken", () => {
    const packs = { cost: 1, fixedCost: 30, integer: true, priceBreaks: [{ from: 9.5, fixedCost: 0 }] };
    const problem = demanding(8, [packs, { ...mill, max: 99 }, mill]);
    expect(sentences(problem, [8, 1, 0])).toEqual(["2 more of item 1 reach an order with no fee, and save 26.00."]);
  });
});

test("a minimum order costs what the best plan without it saves", () => {
  const problem = demanding(20, [
    { name: "mill", cost: 2.1, minOrder: 30 },
    { cost: 5, minOrder: 3 },
  ]);
  expect(describeMinimumOrders(problem.items, costOfMinimumOrders(problem, solve(problem)))).toBe(
    'The minimum order costs you 31.00: "mill" sells no fewer than 30, and 20 would be best.',
  );
  const idle = { ...problem, capacity: fixed(40) };
  expect(costOfMinimumOrders(idle, solve(idle))).toBeUndefined();
});
