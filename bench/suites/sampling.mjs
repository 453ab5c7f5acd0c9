import assert from "node:assert/strict";
import { fillWithDraws } from "@skpmc/solver/internals";
import { randomGamma, randomPoisson } from "d3-random";
import { fit, simulate, solve } from "skpmc";
import { mainProblem, rotating, seeded } from "../problems.mjs";
import { assertNear, faster, isQuick, race, raceSlow, scaled, under } from "../timing.mjs";

const DRAWS = 200_000;
const SHAPE = 4;

function checkMoments(values, mean, what) {
  const found = values.reduce((sum, value) => sum + value) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - found) ** 2, 0) / values.length;
  assertNear(found, mean, `the mean of ${what}`, 0.01);
  assertNear(variance, mean + mean ** 2 / SHAPE, `the variance of ${what}`, 0.03);
}

function drawRows(mean, name) {
  const capacity = { type: "poisson-gamma", shape: SHAPE, rate: SHAPE / mean };
  const out = new Float64Array(DRAWS);
  // Its own seeded source is slower than its default, Math.random.
  const gamma = randomGamma(SHAPE, mean / SHAPE);
  const contenders = {
    wasm: (seed) => fillWithDraws(out, capacity, { backend: "wasm", seed }),
    twin: (seed) => fillWithDraws(out, capacity, { backend: "ts", seed }),
    d3() {
      for (let i = 0; i < DRAWS; i++) out[i] = randomPoisson(gamma())();
    },
  };
  const [wasm, twin] = Object.entries(contenders).map(([what, run]) => {
    run(1);
    checkMoments(out, mean, what);
    return out.slice();
  });
  assert.deepEqual(wasm, twin);
  const times = race(contenders);
  const each = (contender) => scaled(times[contender], 1 / DRAWS);
  const work = `A Poisson–Gamma draw, mean ${name}`;
  return [
    faster(work, each("wasm"), "the twin", each("twin"), 2, 3),
    faster(work, each("wasm"), "`d3-random`", each("d3"), 10, 30),
  ];
}

export const draws = () => [...drawRows(40, "40 (alias table)"), ...drawRows(1e6, "1e6 (rejection)")];

export function monteCarlo() {
  const problems = rotating(mainProblem);
  const options = { method: "monte-carlo" };
  for (const problem of problems.all)
    assertNear(solve(problem, options).objective, solve(problem).objective, "the cost", 1e-4);
  const small = {
    items: [{ cost: 2 }],
    capacity: { type: "poisson-gamma", shape: SHAPE, rate: 0.1 },
    underageCost: 12,
    overageCost: 3,
  };
  const { quantities, objective } = solve(small);
  const simulateOn = (backend) => (seed) => simulate(small, quantities, { samples: 1e6, seed, backend });
  const [wasm, twin] = [simulateOn("wasm"), simulateOn("ts")];
  for (const run of [wasm, twin]) assertNear(run(1).mean, objective, "the simulated mean", 0.005);
  const times = race({ solve: (call) => solve(problems(call), options), wasm, twin });
  return [
    under("Monte Carlo on the main problem", times.solve, 100),
    faster("`simulate`, a million draws", times.wasm, "the twin", times.twin),
  ];
}

export function fitting() {
  const gamma = randomGamma.source(seeded(1))(SHAPE, 10);
  const amounts = Float64Array.from({ length: 1e6 }, gamma);
  const counts = new Float64Array(1e6);
  fillWithDraws(counts, { type: "poisson-gamma", shape: SHAPE, rate: 0.1 }, {});
  for (const values of [amounts, counts]) assertNear(fit(values).capacity.shape, SHAPE, "the shape", 0.01);
  const times = raceSlow({ counts: () => fit(counts), amounts: () => fit(amounts) }, isQuick ? 1 : 7);
  return Object.entries(times).map(([kind, time]) => under(`\`fit\`, a million ${kind}`, time, 1000));
}
