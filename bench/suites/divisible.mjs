import assert from "node:assert/strict";
import { solve } from "skpmc";
import { MAIN_SIZE, mainProblem, rotating, withUnsortedScenarios } from "../problems.mjs";
import { textbook } from "../textbook.mjs";
import { assertNear, faster, isQuick, race, scaled, within } from "../timing.mjs";

function checked(problems) {
  for (const problem of problems.all) {
    const { objective } = textbook(problem);
    for (const backend of ["auto", "ts"]) {
      const solution = solve(problem, { backend });
      assert.equal(solution.backend, backend === "ts" ? "ts" : "wasm");
      assertNear(solution.objective, objective, `the objective on ${backend}`);
    }
  }
  return problems;
}

export function main() {
  const problems = checked(rotating(mainProblem));
  for (const problem of problems.all) {
    const taken = solve(problem).quantities.filter((quantity) => quantity > 0).length;
    assert.ok(taken > 0.2 * MAIN_SIZE && taken < 0.8 * MAIN_SIZE, "the marginal item is well inside the list");
  }
  const buffers = Array.from({ length: 4 }, () => new Float64Array(MAIN_SIZE));
  // Results are freed some fifty at a time, and a turn must span a few such cycles.
  const times = race(
    {
      wasm: (call) => solve(problems(call)),
      twin: (call) => solve(problems(call), { backend: "ts" }),
      textbook: (call) => textbook(problems(call)),
      floor(call) {
        const { items, capacity } = problems(call);
        buffers[0].set(items.cost);
        buffers[1].set(items.weight);
        buffers[2].set(items.max);
        buffers[3].set(capacity.values);
        const result = new Float64Array(MAIN_SIZE);
        result.set(buffers[2]);
        return result;
      },
    },
    { turnMs: 150 },
  );
  return [
    faster("The main problem", times.wasm, "the textbook method", times.textbook, 30, 50),
    within("The main problem", times.wasm, "the copy floor", times.floor, 3.5, 2),
    faster("The main problem", times.wasm, "the twin", times.twin, 1.5, 2.5),
  ];
}

export function scenarios() {
  const many = (seed) => withUnsortedScenarios(mainProblem(seed), seed);
  const one = (seed) => ({ ...many(seed), items: { cost: [4], weight: [1], max: [Infinity] } });
  return Object.entries({ "75,000 items": many, "one item": one }).map(([items, make]) => {
    const problems = checked(rotating(make));
    const times = race({ ours: (call) => solve(problems(call)), textbook: (call) => textbook(problems(call)) });
    return faster(`75,000 unsorted scenarios, ${items}`, times.ours, "the textbook method", times.textbook, 10, 30);
  });
}

function reordered({ cost, weight, max }, sign) {
  const order = Array.from(cost.keys()).sort((a, b) => sign * (cost[a] / weight[a] - cost[b] / weight[b]));
  const column = (values) => Float64Array.from(order, (row) => values[row]);
  return { cost: column(cost), weight: column(weight), max: column(max) };
}

const ORDERS = {
  Sorted: (items) => reordered(items, 1),
  Reversed: (items) => reordered(items, -1),
  "All-equal": ({ cost, weight, max }) => ({ cost: cost.fill(22), weight: weight.fill(5.5), max: max.fill(5) }),
  "Few-valued": (items) => ({
    ...items,
    cost: items.weight.map((each, row) => each * 2 * Math.ceil(items.cost[row] / each / 2)),
  }),
};

export function orders() {
  const contenders = Object.entries({ random: (items) => items, ...ORDERS }).map(([name, change]) => {
    const changed = (problem) => ({ ...problem, items: change(problem.items) });
    const problems = checked(rotating((seed) => changed(mainProblem(seed))));
    return [name, (call) => solve(problems(call))];
  });
  const times = race(Object.fromEntries(contenders));
  return Object.keys(ORDERS).map((name) => within(`${name} items`, times[name], "random items", times.random, 3, 1.5));
}

export function scale() {
  const sizes = isQuick ? [MAIN_SIZE, 750_000] : [MAIN_SIZE, 750_000, 7_500_000];
  const contenders = sizes.map((size) => {
    const problems = checked(rotating((seed) => mainProblem(seed, size), size > MAIN_SIZE ? 2 : 8));
    return [size, (call) => solve(problems(call))];
  });
  const times = race(Object.fromEntries(contenders));
  const each = (size) => scaled(times[size], 1 / size);
  const work = (size) => `${size.toLocaleString("en")} items and capacities, each`;
  return sizes.slice(1).map((size) => within(work(size), each(size), "each of 75,000", each(MAIN_SIZE), 3, 1.5));
}
