import { checkNumber, LONGEST_LIST, wholeRange } from "../base/check.js";
import { openStream } from "../distributions/sampling/stream.js";
import { withKernel } from "../kernel/backends.js";
import { Law } from "../kernel/kernel.js";
import { checkOptions } from "../spec/options.js";
import type { Problem } from "../spec/problem.js";

export interface GenerateOptions {
  readonly items: number;
  readonly scenarios: number;
  readonly seed?: number;
  readonly integer?: boolean;
}

export interface GeneratedProblem extends Problem {
  readonly items: {
    readonly cost: Float64Array;
    readonly weight: Float64Array;
    readonly max: Float64Array;
    readonly integer?: true;
  };
  readonly capacity: { readonly type: "poisson-gamma"; shape: number; rate: number; readonly values: Float64Array };
}

const SIZE = /* @__PURE__ */ wholeRange(1, LONGEST_LIST);
const SHAPE = 12;

/**
 * Generates a random problem in the paper's form, which is the same for a seed on every machine. The capacity's values
 * ascend to the items' total load, none has a negligible probability, and the marginal item lies well inside the list.
 *
 * @throws {@link InputError} unless `items` and `scenarios` are whole numbers from 1 to 20 million, or for a bad
 * `seed`.
 * @example
 * ```ts
 * import { generateProblem, solve } from "skpmc";
 *
 * const problem = generateProblem({ items: 1000, scenarios: 500, seed: 7 });
 * console.log(solve(problem).status); // → optimal
 * ```
 */
export function generateProblem(options: GenerateOptions): GeneratedProblem {
  const items = checkNumber(options.items, SIZE, "", "items");
  const scenarios = checkNumber(options.scenarios, SIZE, "", "scenarios");
  const { seed } = checkOptions({ seed: options.seed }, ["seed"]);
  const uniform = (stream: number, count: number, low: number, high: number): Float64Array =>
    withKernel("auto", count, (kernel) => {
      const out = kernel.allocate(count);
      kernel.draw(openStream(kernel, seed, stream), out, count, Law.Uniform, low, high, 0);
      return kernel.heap.slice(out, out + count);
    });
  const cents = (value: number): number => Math.round(100 * value) / 100;

  const weight = uniform(0, items, 1, 10).map(cents);
  const cost = uniform(1, items, 1, 10).map((price, row) => cents(price * weight[row]));
  const max = uniform(2, items, 1, 11).map(Math.floor);
  const total = weight.reduce((sum, each, row) => sum + each * max[row], 0);
  const values = uniform(3, scenarios, 0, 1).map((offset, j) => cents(((j + offset) * total) / scenarios));
  return {
    items: options.integer ? { cost, weight, max, integer: true } : { cost, weight, max },
    capacity: { type: "poisson-gamma", shape: SHAPE, rate: SHAPE / (0.4 * scenarios), values },
    underageCost: 12,
    overageCost: 3,
  };
}
