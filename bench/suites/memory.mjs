// Each runs in a process of its own, so the peak is its own.
import { simulate, solve } from "skpmc";
import { mainProblem, rotating } from "../problems.mjs";
import { assertNear, isQuick, under, within } from "../timing.mjs";

const megabytes = (bytes) => ({ value: bytes / 1e6, unit: "MB" });
const peak = () => 1024 * process.resourceUsage().maxRSS;

/** Copies of a small problem's items, made without the library, so that its heap is not yet grown. */
function repeated({ items, capacity, ...costs }, times) {
  const tile = (column) => {
    const long = new Float64Array(times * column.length);
    for (let copy = 0; copy < times; copy++) long.set(column, copy * column.length);
    return long;
  };
  const values = capacity.values.map((value) => times * value);
  return {
    items: { cost: tile(items.cost), weight: tile(items.weight), max: tile(items.max) },
    capacity: { ...capacity, values },
    ...costs,
  };
}

export function solveMemory() {
  const small = mainProblem(1);
  const problem = repeated(small, 100);
  const { objective } = solve(small);
  const before = process.memoryUsage.rss();
  assertNear(solve(problem).objective, 100 * objective, "the objective");
  const inputs = 3 * problem.items.cost.byteLength + problem.capacity.values.byteLength;
  return [
    within(
      "Memory that a solve of 7.5 million items adds",
      megabytes(peak() - before),
      "its input arrays",
      megabytes(inputs),
      2,
    ),
  ];
}

export function steadyMemory() {
  const problems = rotating(mainProblem);
  const objectives = problems.all.map((problem) => solve(problem).objective);
  const peakAfter = (solves) => {
    for (let call = 0; call < solves; call++)
      assertNear(solve(problems(call)).objective, objectives[call % 8], "the objective", 0);
    return megabytes(peak());
  };
  const solves = isQuick ? 2000 : 10_000;
  const early = peakAfter(1000);
  return [
    within(
      `Peak memory after ${solves.toLocaleString("en")} more main problems`,
      peakAfter(solves),
      "after 1,000",
      early,
      1.1,
    ),
  ];
}

export function simulateMemory() {
  const problem = {
    items: [{ cost: 1 }],
    capacity: { type: "uniform", min: 0, max: 10 },
    underageCost: 2,
    overageCost: 2,
  };
  assertNear(simulate(problem, [5], { samples: 1e7 }).mean, 10, "the mean", 1e-3);
  return [under("Peak memory of `simulate`, ten million draws", megabytes(peak()), 200)];
}
