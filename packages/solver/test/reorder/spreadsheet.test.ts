// The rule that a backtest compares with. The figures are made up, and worked by hand.
import { expect, test } from "vitest";
import { spreadsheetOrder } from "../../src/reorder/spreadsheet.js";

const supplier = { fixedCost: 0, freeOver: Infinity, minOrderValue: 100, review: 1 };
const rowOf = (position, max = Infinity) => ({
  product: { serviceLevel: 0, fillRate: 0, shelfLife: Infinity },
  offer: { cost: 2, weight: 1, pieces: [{ from: 0, to: max }], isWhole: true, leadTime: 0, supplier },
  mean: 10,
  sd: 0,
  position,
});

test("a minimum is reached with the product that has least cover", () => {
  const [short, stocked] = spreadsheetOrder(supplier, [rowOf(0), rowOf(500)], 1);
  expect(stocked).toBe(0);
  expect(short).toBeGreaterThanOrEqual(50);
  expect(short).toBeLessThan(56);
});

test("nothing is ordered where the minimum is out of reach", () => {
  expect(spreadsheetOrder(supplier, [rowOf(0, 20), rowOf(0, 20)], 1)).toEqual([0, 0]);
});
