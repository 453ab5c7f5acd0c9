import { expect, test } from "vitest";
import { Supply } from "../src/analysis/supply.js";
import { Fixed } from "../src/distributions/fixed.js";
import { CurveTracer } from "../src/entries/page.js";
import { explain, solve } from "../src/index.js";
import { withKernel } from "../src/kernel/backends.js";
import { modelOf } from "../src/problem/model.js";
import { checkTerms } from "../src/problem/terms.js";

const TERMS = { capacity: { type: "normal", mean: 4000, sd: 600 }, underageCost: 9, overageCost: 2 } as const;
const scattered = (row: number): number => (row * 7919) % 3001;
const COSTS: Record<string, (row: number) => number> = {
  "of both signs": (row) => scattered(row) / 4 - 300,
  "with many ties, and both zeros": (row) => [0, -0, 3, -1][scattered(row) % 4],
  "equal in single precision": (row) => 1 + scattered(row) * 2 ** -36,
  "beyond single precision's range": (row) => (scattered(row) - 1500) * 2 ** (row % 2 ? 200 : -200),
};

for (const backend of ["wasm", "ts"] as const)
  test.each(Object.keys(COSTS))(`the staircase on ${backend} is in order of price and then row: costs %s`, (kind) => {
    const items = Array.from({ length: 3000 }, (_, row) => ({ cost: COSTS[kind](row), max: row + 1 }));
    const terms = checkTerms({ ...TERMS, items });
    const { prices, loads } = withKernel(backend, 0, (kernel) => new Supply(modelOf(terms, kernel, new Fixed(1))));
    const steps = Array.from(prices, (cost, step) => ({ cost, max: loads[step + 1] - loads[step] }));
    expect(steps).toEqual(items.toSorted((a, b) => a.cost - b.cost));
  });

test("a tracer gives the curves of explain, whatever changed since its last problem", () => {
  const items = Array.from({ length: 2000 }, (_, row) => ({ cost: scattered(row) / 300, max: 4 }));
  const tracer = new CurveTracer();
  for (const change of [{}, { underageCost: 5 }, { onHand: 300 }, { onHand: 300, items: items.slice(500) }]) {
    const problem = { ...TERMS, items, ...change };
    const solution = solve(problem);
    expect(tracer.trace(problem, "load" in solution ? solution.load : 0)).toEqual(explain(problem).curves);
  }
});
