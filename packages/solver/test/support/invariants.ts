// What must hold of every solution, whatever made it.
import assert from "node:assert/strict";
import { evaluate, solve } from "../../src/index.js";
import { assertAtMost, assertNear, BACKENDS, sumOf } from "./basics.js";
import { rowsOf, sortAndScan } from "./oracles.js";

/** The plan is allowed, and its figures are its own. */
export function assertPlan(problem, solution) {
  const { quantities, costs, objective, lowerBound } = solution;
  const rows = rowsOf(problem);
  rows.forEach(({ min, max, integer }, i) => {
    assert.ok(quantities[i] >= min && quantities[i] <= max, `quantity ${i}, ${quantities[i]}, is out of bounds`);
    assert.ok(!integer || Number.isInteger(quantities[i]), `quantity ${i}, ${quantities[i]}, is not whole`);
  });
  assertNear(solution.load, (problem.onHand ?? 0) + sumOf(rows, ({ weight }, i) => weight * quantities[i]), 1e-11);
  assertNear(
    costs.items,
    sumOf(rows, ({ cost }, i) => cost * quantities[i]),
  );
  assertNear(costs.items + costs.underage + costs.overage, objective);
  const evaluation = evaluate(problem, quantities);
  assert.deepEqual(evaluation.violations, []);
  for (const figure of ["objective", "expectedUnderage", "expectedOverage", "serviceLevel", "fillRate", "overageRisk"])
    assertNear(solution[figure], evaluation[figure]);
  if (solution.estimate) return;
  assertAtMost(lowerBound, objective, 0);
  assertNear(solution.gap, (objective - lowerBound) / Math.max(1, Math.abs(objective)));
}

function caseOf(rows, quantities) {
  const weighty = rows.map((item, i) => ({ ...item, taken: quantities[i], i })).filter(({ weight }) => weight > 0);
  const between = weighty.filter(({ min, max, taken }) => taken > min && taken < max);
  assert.ok(between.length <= 1, "more than one item is between its bounds");
  if (weighty.every(({ min, taken }) => taken === min)) return [1, null];
  if (weighty.every(({ max, taken }) => taken === max)) return [2, null];
  return between.length === 1 ? [3, between[0].i] : [4, null];
}

/** Whether the limits allow a load. */
function allows({ items, ...terms }, load) {
  return evaluate({ ...terms, onHand: 0, items: [{ cost: 0 }] }, [load]).violations.length === 0;
}

/** The conditions for an optimum of divisible items hold at the price and at both ends of its range. */
export function assertCertificate(problem, { quantities, load, serviceLevel, overageRisk, certificate }) {
  const { underageCost, overageCost } = problem;
  const rows = rowsOf(problem);
  const { price, priceRange } = certificate;
  assert.deepEqual([certificate.case, certificate.marginalItem], caseOf(rows, quantities));
  assert.ok(Number.isFinite(price) && price >= (priceRange[0] ?? price) && price <= (priceRange[1] ?? price));
  for (const each of [price, ...priceRange.filter((end) => end !== null)]) {
    rows.forEach(({ cost, weight, min, max }, i) => {
      const reduced = cost - each * weight;
      if (Math.abs(reduced) > 1e-9 * Math.abs(cost) + 1e-12) assert.equal(quantities[i], reduced < 0 ? max : min);
    });
    const step = 1e-4 * (1 + load);
    if (allows(problem, load + step))
      assertAtMost(underageCost * (1 - serviceLevel) - overageCost * serviceLevel, each);
    if (load > step && allows(problem, load - step))
      assertAtMost(each, underageCost * (1 - overageRisk) - overageCost * overageRisk);
  }
}

/** Solves on both backends, which must agree to the bit. */
export function solveOnBoth(problem, options) {
  const [wasm, ts] = BACKENDS.map((backend) => solve(problem, { ...options, backend }));
  assert.deepEqual([wasm.backend, ts.backend], BACKENDS);
  assert.deepEqual({ ...wasm, backend: "ts" }, ts);
  return wasm;
}

/** The solution has the status of an oracle's, and its cost if there is a plan. */
export function assertSameOutcome(problem, solution, expected, tolerance = 1e-8) {
  assert.equal(solution.status, expected.status);
  if (expected.status !== "optimal") return assert.ok(solution.reason.length > 0 && !("quantities" in solution));
  assertNear(solution.objective, expected.objective, tolerance);
  assertNear(solution.lowerBound, expected.objective, tolerance);
  assertPlan(problem, solution);
}

/** For divisible items and scenarios: the very plan that the rules for ties choose, with its proof. */
export function assertBestPlan(problem) {
  const [solution, expected] = [solveOnBoth(problem), sortAndScan(problem)];
  assertSameOutcome(problem, solution, expected);
  if (expected.status !== "optimal") return;
  assertNear(solution.load, expected.load);
  for (const [row, quantity] of expected.quantities.entries()) assertNear(solution.quantities[row], quantity, 1e-7);
  assertCertificate(problem, solution);
}
