import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { solve } from "skpmc";
import { rotating } from "../problems.mjs";
import { COMMAND, node, scratchFolder } from "../processes.mjs";
import { textbook } from "../textbook.mjs";
import { assertNear, race, under, within } from "../timing.mjs";

const newsvendor = (cost, shape, rate) => ({
  items: [{ cost }],
  capacity: { type: "poisson-gamma", shape, rate },
  underageCost: 12,
  overageCost: 3,
});

export function small() {
  const problems = rotating((seed) => newsvendor(seed, 4, 0.1));
  const texts = problems.all.map((problem) => JSON.stringify(problem));
  for (const problem of problems.all) {
    const capacity = { ...problem.capacity, values: Float64Array.from({ length: 2000 }, (_, count) => count) };
    const items = { cost: [problem.items[0].cost], weight: [1], max: [Infinity] };
    assertNear(solve(problem).objective, textbook({ ...problem, items, capacity }).objective, "the objective");
  }
  // With shape 1 the count is geometric, and its quantile has a closed form.
  const huge = rotating((seed) => newsvendor(seed, 1, 1e-9));
  for (const [i, problem] of huge.all.entries())
    assertNear(solve(problem).load, Math.ceil(Math.log(15 / (i + 4)) / Math.log1p(1e-9)) - 1, "the load");
  const times = race({
    ours: (call) => solve(problems(call)),
    json: (call) => JSON.stringify(JSON.parse(texts[call % texts.length])),
    huge: (call) => solve(huge(call)),
  });
  return [
    within("One item, Poisson–Gamma, mean 40", times.ours, "JSON.parse and stringify", times.json, 3, 1),
    under("One item, Poisson–Gamma, mean 1e9", times.huge, 5),
  ];
}

export function start() {
  const path = scratchFolder()("problem.json");
  const problem = newsvendor(2, 4, 0.1);
  writeFileSync(path, JSON.stringify(problem));
  assert.ok(node(COMMAND, "solve", path).includes(solve(problem).objective.toFixed(2)));
  const times = race({ ours: () => node(COMMAND, "solve", path), bare: () => node("-e", "0") });
  return [within("`skpmc solve` on a small problem", times.ours, "`node -e 0`", times.bare, 2)];
}
