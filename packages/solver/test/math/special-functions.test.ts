import { expect, test } from "vitest";
import { betaTails, gammaTails } from "../../src/math/incomplete.js";
import { logGamma } from "../../src/math/log-gamma.js";
import { logNormalAbove, normalAbove, normalLoss, normalQuantile } from "../../src/math/normal.js";
import { studentQuantile } from "../../src/math/student.js";
import { Sum } from "../../src/math/sum.js";
import reference from "../reference/special-functions.json";
import { assertNear } from "../support/basics.js";

function assertTails(tails, lower, upper) {
  assertNear(tails.lower, lower, 1e-11, 1e-300);
  assertNear(tails.upper, upper, 1e-11, 1e-300);
}

test.each(reference.logGamma)("log Γ(%d)", (x, value) => assertNear(logGamma(x), value, 1e-14));

test.each(reference.gamma)("both tails of gamma(%d) at %d", (a, x, lower, upper) => {
  assertTails(gammaTails(a, x), lower, upper);
});

test.each(reference.beta)("both tails of beta(%d, %d) at %d", (a, b, x, lower, upper) => {
  // The points have few bits, so this form of a·y − b·x does not cancel.
  assertTails(betaTails(a, b, x, 1 - x, a * (1 - x) - b * x), lower, upper);
});

test.each(reference.normal)("the normal's tail, loss and quantile at %d", (z, above, loss) => {
  assertNear(normalAbove(z), above, 1e-13, 0);
  assertNear(logNormalAbove(z), Math.log(above), 1e-13);
  assertNear(normalLoss(z), loss, 1e-12, 0);
  assertNear(normalQuantile(normalAbove(-z), above), z, 1e-13);
});

test.each(reference.student)("Student's t with %d above it, on %d degrees of freedom", (upper, freedom, t) => {
  assertNear(studentQuantile(upper, freedom), t, 1e-9);
});

test("a running sum keeps what a plain one loses", () => {
  const sum = new Sum(1);
  for (const term of [1e100, 1, -1e100]) sum.add(term);
  expect(sum.value).toBe(2);
});
