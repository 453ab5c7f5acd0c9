import { expect, test } from "vitest";
import { binEdges, binProbabilities, binShares, summarizeCapacity } from "../../src/write/report/bins.js";
import { assertNear, listOf, scenarios, seeded, sumOf } from "../support/basics.js";

test("a summary is exact where it can be, and says when it is from draws", () => {
  const uniform = { type: "uniform", min: 0, max: 1000 };
  const exact = { mean: 500, sd: 1000 / Math.sqrt(12), low: 1, high: 999 };
  expect(summarizeCapacity(uniform)).toEqual({ ...exact, isSampled: false });
  const sampled = summarizeCapacity({ type: "sum", parts: [uniform] });
  expect(sampled.isSampled).toBe(true);
  for (const [figure, value] of Object.entries(exact)) assertNear(sampled[figure], value, 0.003, 1000);
});

test.each([true, false])(
  "bins cover the values, and hold the same shares as their scenarios (whole: %s)",
  (isWhole) => {
    const random = seeded(1);
    for (const [least, width] of [
      [0, 0],
      [3, 4],
      [-50, 170],
      [1e6, 999],
    ]) {
      const values = listOf(200, () => least + (isWhole ? Math.round : Number)(width * random()));
      const edges = binEdges(Math.min(...values), Math.max(...values), 12, isWhole);
      const shares = binShares(values, edges);
      expect(shares.length).toBeLessThanOrEqual(12);
      assertNear(sumOf(shares), 1);
      expect(binProbabilities(scenarios(values), edges)).toEqual(shares.map((share) => expect.closeTo(share, 12)));
    }
  },
);
