import { expect, test } from "vitest";
import { exp, log } from "../../src/kernel/ts/elementary.js";
import { assertNear, listOf, seeded } from "../support/basics.js";

test("the samplers' log and exp are within a few last digits of the built-in ones", () => {
  const random = seeded(1);
  for (const x of listOf(5000, (i) => (random() - 0.5) * [1e-6, 2, 1400][i % 3])) {
    assertNear(exp(x), Math.exp(x), 1e-15, 0);
    assertNear(log(Math.exp(x)), Math.log(Math.exp(x)), 1e-15, 0);
  }
  expect([exp(-800), exp(0), exp(800), log(1)]).toEqual([0, 1, Infinity, 0]);
});
