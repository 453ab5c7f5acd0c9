import { readCapacity } from "../distributions/read.js";
import { withKernel } from "../kernel/backends.js";
import { checkItemValues } from "../problem/items.js";
import { checkTerms, sizeOf } from "../problem/terms.js";
import type { Problem } from "../problem/types.js";

/** Throws `InputError` for a bad item, cost, limit or capacity, without solving. */
export function checkProblem(problem: unknown): asserts problem is Problem {
  const terms = checkTerms(problem);
  checkItemValues(terms.items);
  withKernel("auto", sizeOf(terms), (kernel, notes) => readCapacity(terms.givenCapacity, kernel, notes));
}
