import { rounded } from "../base/text.js";
import { standInFor } from "../distributions/sampling/capacity-draws.js";
import { highestEqual, lowestEqual } from "../math/tolerance.js";
import { checkProblem } from "../model/check-problem.js";
import { realisedMismatch } from "../model/expected-cost.js";
import { figuresOf } from "../model/figures.js";
import { describeItem, type Items, itemPath, maxOf, minOf } from "../model/items.js";
import { checkFillRateApplies, type LimitName, limitsBrokenAt, measuresOf } from "../model/limits.js";
import { withPrepared } from "../model/prepare.js";
import { limitsBrokenBy, randomFiguresOf, randomModelOf } from "../model/random-load.js";
import { hasRandomWeights } from "../model/random-weights.js";
import { termsAt } from "../model/terms.js";
import { checkOptions, SAMPLING_OPTIONS } from "../spec/options.js";
import type { Limits, Problem, SamplingOptions } from "../spec/problem.js";
import { LIMITS } from "../spec/problem-fields.js";
import type { Evaluation, Figures, Violation } from "../spec/results.js";
import { checkPlan, type GivenPlan } from "./given-plan.js";

function itemViolations(items: Items, quantities: Float64Array): Violation[] {
  const violations: Violation[] = [];
  const add = (row: number, key: string, fault: string): void => {
    const message = `The plan takes ${quantities[row]} of ${describeItem(items, row)}, ${fault}.`;
    violations.push({ path: itemPath(items, row, key), message });
  };
  for (let row = 0; row < items.count; row++) {
    const quantity = quantities[row];
    if (quantity < lowestEqual(minOf(items, row))) add(row, "min", `below its min of ${minOf(items, row)}`);
    if (quantity > highestEqual(maxOf(items, row))) add(row, "max", `above its max of ${maxOf(items, row)}`);
    if (items.integer?.[row] && !Number.isInteger(quantity)) add(row, "integer", "which comes only whole");
    const minOrder = items.further ? termsAt(items.given, row).minOrder : 0;
    if (quantity > 0 && quantity < lowestEqual(minOrder))
      add(row, "minOrder", `below its minimum order of ${minOrder}`);
  }
  return violations;
}

function limitViolations(limits: Limits, broken: LimitName[], figures: Figures): Violation[] {
  const reached = measuresOf(figures);
  return broken.map((limit) => {
    const { measure, breaks } = LIMITS[limit];
    const short = rounded(reached[limit]);
    const hairline =
      reached[limit] === limits[limit] ? `${breaks === "below" ? "just under" : "just over"} ${short}` : reached[limit];
    const value = Number(short) === limits[limit] ? hairline : short;
    return { path: `limits.${limit}`, message: `The ${measure} is ${value}, ${breaks} the limit of ${limits[limit]}.` };
  });
}

/**
 * Computes the expected costs and service of any plan. Bounds and limits that the plan breaks are listed in
 * `violations`.
 *
 * @throws {@link InputError} for a bad problem or option, or quantities that do not match the items.
 * @example
 * ```ts
 * import { evaluate, type Problem } from "skpmc";
 *
 * const problem: Problem = {
 *   items: [{ cost: 2, max: 10 }, { cost: 7 }],
 *   capacity: { type: "scenarios", values: [10, 20] },
 *   underageCost: 12,
 *   overageCost: 3,
 * };
 * const { objective, violations } = evaluate(problem, [12, 0]);
 * console.log(objective, violations[0].path); // → 75 items[0].max
 * ```
 */
export function evaluate(problem: Problem, quantities: GivenPlan, options?: SamplingOptions): Evaluation {
  const checked = checkProblem(problem);
  const settings = checkOptions(options, SAMPLING_OPTIONS);
  const plan = checkPlan(checked, quantities);
  const { items, limits = {} } = checked;
  return withPrepared(checked, settings, (prepared) => {
    const { kernel, source, notes } = prepared;
    const random = hasRandomWeights(items) && randomModelOf(prepared);
    const { distribution, standardError } = standInFor(kernel, source, settings, notes);
    if (limits.fillRate !== undefined) checkFillRateApplies(distribution);
    const figures = random
      ? randomFiguresOf(random, plan.quantities, notes)
      : figuresOf({ ...checked, capacity: distribution }, plan);
    const broken = random
      ? limitsBrokenBy(random, plan.quantities, figures)
      : limitsBrokenAt({ limits, capacity: distribution }, figures.load);
    const violations = itemViolations(items, plan.quantities).concat(limitViolations(limits, broken, figures));
    const error = standardError?.((capacity) => realisedMismatch(checked, plan.load, capacity));
    return { ...figures, violations, ...(error === undefined ? {} : { standardError: error }), notes };
  });
}
