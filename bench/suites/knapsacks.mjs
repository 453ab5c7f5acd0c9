import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "skpmc";
import { ROOT } from "../processes.mjs";
import { assertNear, isQuick, race, under } from "../timing.mjs";

const KPLIB = join(ROOT, "../shared/data/knapsack/kplib");

function readInstance(line) {
  const [file, optimum] = line.split(",");
  const [, room, ...numbers] = readFileSync(join(KPLIB, file), "utf8").trim().split(/\s+/).map(Number);
  const column = (at, sign) => Float64Array.from({ length: numbers.length / 2 }, (_, i) => sign * numbers[2 * i + at]);
  const items = { cost: column(0, -1), weight: column(1, 1), max: 1, integer: true };
  const capacity = { type: "fixed", value: room };
  const problem = { items, capacity, underageCost: 0, overageCost: 0, limits: { maxLoad: room } };
  return { file, problem, optimum: Number(optimum) };
}

export function kplib() {
  if (!existsSync(KPLIB)) return [];
  const instances = readFileSync(join(KPLIB, "optima.csv"), "utf8").trim().split(/\r?\n/).slice(1).map(readInstance);
  const times = instances.map(({ file, problem, optimum }) => {
    const { status, objective } = solve(problem);
    assert.deepEqual([file, status, objective], [file, "optimal", -optimum]);
    return race({ ours: () => solve(problem) }, { rounds: isQuick ? 3 : 7, turnMs: 5, warmMs: 30 }).ours;
  });
  times.sort((a, b) => a.value - b.value);
  const work = (which) => `${instances.length} knapsacks of kplib's thirteen classes, the ${which}`;
  return [under(work("median"), times[times.length >> 1]), under(work("slowest"), times.at(-1))];
}

const POUND = 0.45359237;

/** Unlimited packs at 3 a unit of weight. Each family is a unit, of which its packs make every multiple. */
export function packs() {
  const kinds = [
    ["pounds", [POUND], 10_000_000.37],
    ["thirds", [1 / 3], 100_000.37],
    ["pounds and kilograms", [POUND, 1], 500.37],
  ];
  return kinds.map(([words, units, demand]) => {
    const weights = units.flatMap((unit) => [1, 5, 25].map((size) => size * unit));
    const items = weights.map((weight) => ({ cost: 3 * weight, weight, integer: true }));
    const problem = { items, capacity: { type: "fixed", value: demand }, underageCost: 9, overageCost: 1 };
    let least = Infinity;
    for (let kilograms = 0; kilograms <= (units[1] ? demand : 0); kilograms++)
      for (const round of [Math.floor, Math.ceil]) {
        const load = kilograms + units[0] * round((demand - kilograms) / units[0]);
        least = Math.min(least, 3 * load + Math.max(9 * (demand - load), load - demand));
      }
    const solution = solve(problem);
    assert.equal(solution.status, "optimal");
    assertNear(solution.objective, least, "the objective");
    return under(`Packs in ${words} at one unit price`, race({ ours: () => solve(problem) }).ours, 100);
  });
}
