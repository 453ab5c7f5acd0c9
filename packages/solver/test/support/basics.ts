import assert from "node:assert/strict";
import { randomLcg } from "d3-random";
import { InputError } from "../../src/index.js";

export const BACKENDS = ["wasm", "ts"];

/** Uniform numbers from a generator that is not the library's. */
export const seeded = (seed) => randomLcg(Math.imul(seed, 0x9e3779b1) >>> 0);

export const listOf = (length, entry) => Array.from({ length }, (_, i) => entry(i));

export const sumOf = (list, term = (value) => value) => list.reduce((sum, value, i) => sum + term(value, i), 0);

export const fixed = (value) => ({ type: "fixed", value });

export const scenarios = (values, probabilities) => ({ type: "scenarios", values, probabilities });

/** One unlimited item of cost 1, whose best load is the capacity's 60% quantile. */
export function newsvendor(capacity, changes) {
  return { items: [{ cost: 1 }], capacity, underageCost: 4, overageCost: 1, ...changes };
}

/** The tolerance is relative to `want`, or to `floor` if that is larger. */
export function assertNear(got, want, tolerance = 1e-9, floor = 1) {
  if (got !== want)
    assert.ok(Math.abs(got - want) <= tolerance * Math.max(floor, Math.abs(want)), `got ${got}, want ${want}`);
}

export function assertAtMost(value, limit, tolerance = 1e-9) {
  assert.ok(value <= limit + tolerance * Math.max(1, Math.abs(limit)), `${value} is above ${limit}`);
}

/** The `InputError` that a call must throw. */
export function inputErrorOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  assert.fail("the input was accepted");
}
