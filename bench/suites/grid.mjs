// The sizes of the paper's three tables, for each method, with divisible and with whole items.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generateProblem } from "@skpmc/solver";
import { solve } from "skpmc";
import { rotating } from "../problems.mjs";
import { ROOT } from "../processes.mjs";
import { textbook } from "../textbook.mjs";
import { assertNear, isQuick, race } from "../timing.mjs";

const SIZES = [100, 250, 500, 750, 1000, 2500, 5000, 7500, 10_000, 25_000, 50_000, 75_000];
/** How far above the relaxation's optimum a plan may cost: nothing, a hundred items' wholeness, or sampling error. */
const METHODS = { exact: [1e-9, 1e-3], heuristic: [1e-9, 1e-3], "monte-carlo": [1e-3, 2e-3] };

function paperTimes() {
  const path = process.env.SKPMC_PAPER_TIMINGS ?? join(ROOT, "../shared/paper/timings.csv");
  const rows = existsSync(path) ? readFileSync(path, "utf8").trim().split(/\r?\n/).slice(1) : [];
  return new Map(rows.map((row) => [row.slice(0, row.lastIndexOf(",")), 1000 * Number(row.split(",")[3])]));
}

function cellsAt(items, scenarios, paper) {
  const divisible = rotating((seed) => generateProblem({ items, scenarios, seed }), 3);
  const whole = rotating((seed) => generateProblem({ items, scenarios, seed, integer: true }), 3);
  const optima = divisible.all.map((problem) => textbook(problem).objective);
  return Object.entries(METHODS).map(([method, tolerances]) => {
    const contenders = [divisible, whole].map((problems, kind) => {
      for (const [i, problem] of problems.all.entries()) {
        const { objective, status } = solve(problem, { method });
        assert.ok(objective >= optima[i] * (1 - 1e-9) && (method !== "exact" || status === "optimal"));
        assertNear(objective, optima[i], `${method} at ${items} by ${scenarios}`, tolerances[kind]);
      }
      return (call) => solve(problems(call), { method });
    });
    const times = race({ divisible: contenders[0], whole: contenders[1] }, { rounds: 5, turnMs: 6, warmMs: 15 });
    // The last row of the paper's table for the exact method is labelled 70,000 items.
    const theirs = paper.get(`${method},${items},${scenarios}`) ?? paper.get(`${method},70000,${scenarios}`);
    return { method, items, scenarios, divisible: times.divisible.value, whole: times.whole.value, paper: theirs };
  });
}

export function grid() {
  const sizes = isQuick ? [100, 5000, 75_000] : SIZES;
  const paper = paperTimes();
  for (const size of [100, 250, 75_000]) cellsAt(size, size, paper);
  return [{ grid: sizes.flatMap((items) => sizes.flatMap((scenarios) => cellsAt(items, scenarios, paper))) }];
}
