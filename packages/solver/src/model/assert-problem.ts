import { withKernel } from "../kernel/backends.js";
import type { Problem } from "../spec/problem.js";
import { checkProblem, sizeOf } from "./check-problem.js";
import { checkItemValues } from "./items.js";
import { prepare } from "./prepare.js";
import { hasRandomWeights, readWeights } from "./random-weights.js";

/**
 * Validates a problem without solving it.
 *
 * @throws {@link InputError} for a bad item, cost, limit or capacity.
 * @example
 * ```ts
 * import { assertProblem, InputError } from "skpmc";
 *
 * try {
 *   assertProblem({ items: [{ cost: "two" }] });
 * } catch (error) {
 *   if (error instanceof InputError) console.log(error.path); // → items[0].cost
 * }
 * ```
 */
export function assertProblem(problem: unknown): asserts problem is Problem {
  const checked = checkProblem(problem);
  checkItemValues(checked.items);
  withKernel("auto", sizeOf(checked), (kernel, notes) => {
    const { source } = prepare(checked, kernel, notes);
    if (hasRandomWeights(checked.items)) readWeights(checked, kernel, source, notes);
  });
}
