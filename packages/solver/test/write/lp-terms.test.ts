import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { problemToLp } from "../../src/write/lp/lp.js";
import { planToCsv } from "../../src/write/plan-csv.js";
import { assertNear, seeded } from "../support/basics.js";
import { solveLp } from "../support/highs.js";
import { randomTermsProblem } from "../support/terms.js";

test("HiGHS finds our objective on the export of a problem with terms", () => {
  const statuses = new Set();
  for (let seed = 1; seed <= 150; seed++) {
    const style = { open: 0.3, weights: [1, 1, 2, 0.7, 0], isCoarse: seed % 2 === 0 };
    const risk = seed % 7 === 0 ? { level: 0.7, weight: 0.5 } : undefined;
    const problem = {
      ...randomTermsProblem(seeded(seed), 1 + (seed % 6), style),
      risk,
      ...(seed % 9 === 0 && { overageCost: -5 }),
    };
    const solution = solve(problem);
    const { Status, ObjectiveValue } = solveLp([...problemToLp(problem)].join(""));
    statuses.add(solution.status);
    expect(Status.toLowerCase(), `seed ${seed}`).toContain(solution.status);
    if (solution.status === "optimal") assertNear(ObjectiveValue, solution.objective, 1e-7);
  }
  expect(statuses.size).toBe(3);
});

test("a plan's CSV gives the price paid and the fee, which make up the cost", () => {
  const priceBreaks = [{ from: 10, cost: 2 }];
  const items = [
    { cost: 3, fixedCost: 5, priceBreaks },
    { cost: 3, priceBreaks, incremental: true },
    { cost: 3, fixedCost: 5 },
  ];
  expect([...planToCsv(items, [20, 20, 0])].join("").trim().split(/\r?\n/)).toEqual([
    "item,quantity,unit cost,weight,load,cost,fee",
    "1,20,2,1,20,45,5",
    "2,20,2.5,1,20,50,0",
    "3,0,3,1,0,0,0",
  ]);
});
