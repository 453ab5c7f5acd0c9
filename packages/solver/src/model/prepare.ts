import { InputError } from "../base/input-error.js";
import { hasClosedForms } from "../distributions/distribution.js";
import type { Sampleable } from "../distributions/sampling/sampler.js";
import { withKernel } from "../kernel/backends.js";
import type { Kernel } from "../kernel/kernel.js";
import type { CheckedOptions } from "../spec/options.js";
import { readCapacity } from "./capacity.js";
import { type CheckedProblem, sizeOf } from "./check-problem.js";
import { noteShutOutItems } from "./pieces.js";

/**
 * A validated problem with its capacity read into the kernel's heap. It can be solved many times, with other costs,
 * limits or items, until that heap is released.
 */
export interface Prepared {
  readonly checked: CheckedProblem;
  readonly kernel: Kernel;
  readonly source: Sampleable;
  readonly notes: string[];
}

export function prepare(checked: CheckedProblem, kernel: Kernel, notes: string[]): Prepared {
  const source = readCapacity(checked.givenCapacity, kernel, notes);
  if (checked.risk && !hasClosedForms(source)) {
    const remedy = "give a capacity with closed forms, or leave risk out";
    throw new InputError("risk", `it does not go with a capacity that can only be sampled; ${remedy}.`);
  }
  if (checked.items.further?.has("minOrder")) noteShutOutItems(checked.items, notes);
  return { checked, kernel, source, notes };
}

/** Runs `work` on the backend that suits the problem. */
export function withPrepared<T>(checked: CheckedProblem, settings: CheckedOptions, work: (prepared: Prepared) => T): T {
  const size = settings.method === "monte-carlo" ? Infinity : sizeOf(checked);
  return withKernel(settings.backend, size, (kernel, notes) => work(prepare(checked, kernel, notes)));
}

/** The same capacity under other items, costs or limits, which the caller has checked. */
export function varied(prepared: Prepared, changes: Partial<CheckedProblem>): Prepared {
  return { ...prepared, checked: { ...prepared.checked, ...changes }, notes: [] };
}
