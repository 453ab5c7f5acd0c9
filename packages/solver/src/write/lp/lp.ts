// The equivalent linear or mixed-integer programme, in the CPLEX LP format.

import { type CheckedProblem, checkProblem } from "../../model/check-problem.js";
import { checkItemValues, type Items, maxOf, minOf, weightOf } from "../../model/items.js";
import { type Allowed, allowedLoads } from "../../model/limits.js";
import { hasTerms } from "../../model/pieces.js";
import { withPrepared } from "../../model/prepare.js";
import { refuseRandomWeights } from "../../model/random-weights.js";
import { checkOptions, SAMPLING_OPTIONS } from "../../spec/options.js";
import type { Problem, SamplingOptions } from "../../spec/problem.js";
import { term, variableOf } from "./names.js";
import { type Scenarios, scenariosOf } from "./scenarios.js";
import { LpTerms, TERMS_LEGEND } from "./terms.js";

const LINES_IN_CHUNK = 4096;

function* objective(
  { items, underageCost, overageCost, risk }: CheckedProblem,
  { probabilities }: Scenarios,
  terms: LpTerms,
): Generator<string> {
  yield "Minimize\n cost:";
  for (let row = 0; row < items.count; row++)
    if (!terms.covers(row)) yield term(items.cost[row], variableOf(items, row));
  yield* terms.objective();
  const onAverage = 1 - (risk?.weight ?? 0);
  if (risk) yield term(risk.weight, "threshold");
  for (const [j, probability] of probabilities.entries()) {
    const share = onAverage * probability;
    yield term(underageCost * share, `under${j + 1}`) + term(overageCost * share, `over${j + 1}`);
    if (risk) yield term((risk.weight * probability) / (1 - risk.level), `beyond${j + 1}`);
  }
}

/** Rockafellar and Uryasev's linear form of the conditional value at risk. */
function* riskConstraints(
  { underageCost, overageCost, risk }: CheckedProblem,
  { values }: Scenarios,
): Generator<string> {
  for (let j = 1; risk && j <= values.length; j++)
    yield ` worst${j}: beyond${j} + threshold${term(-underageCost, `under${j}`)}${term(-overageCost, `over${j}`)} >= 0`;
}

function* limit(name: string, sense: ">=" | "<=", load: number): Generator<string> {
  if (Number.isFinite(load)) yield ` ${name}: load ${sense} ${load}`;
  else if (load > 0 === (sense === ">=")) yield `\\ No load meets this limit.\n ${name}: load <= -1`;
}

function* constraints({ items, onHand }: CheckedProblem, { values }: Scenarios, allowed: Allowed): Generator<string> {
  yield "Subject To\n total: load";
  for (let row = 0; row < items.count; row++)
    if (weightOf(items, row) > 0) yield term(-weightOf(items, row), variableOf(items, row));
  yield `  = ${onHand}`;
  yield* limit(allowed.lowLimit, ">=", allowed.low);
  yield* limit(allowed.highLimit, "<=", allowed.high);
  for (const [j, value] of values.entries()) yield ` scenario${j + 1}: load + under${j + 1} - over${j + 1} = ${value}`;
}

/** Some solvers refuse a fractional bound on an integer variable, so those are rounded inward. They may then cross. */
function boundsOf(items: Items, row: number): [min: number, max: number] {
  const [min, max] = [minOf(items, row), maxOf(items, row)];
  return items.integer?.[row] ? [Math.ceil(min), Math.floor(max)] : [min, max];
}

/** GLPK rejects a file whose bounds cross. With the max as a constraint, it reports the programme infeasible. */
function* crossedBounds({ items }: CheckedProblem): Generator<string> {
  for (let row = 0; row < items.count; row++) {
    const [min, max] = boundsOf(items, row);
    if (min > max)
      yield `\\ No whole quantity lies within this item's bounds.\n max${row + 1}: ${variableOf(items, row)} <= ${max}`;
  }
}

function* bounds({ items, risk }: CheckedProblem): Generator<string> {
  yield "Bounds";
  if (risk) yield " threshold free";
  for (let row = 0; row < items.count; row++) {
    const [[min, max], variable] = [boundsOf(items, row), variableOf(items, row)];
    yield max === Infinity || min > max ? ` ${variable} >= ${min}` : ` ${min} <= ${variable} <= ${max}`;
  }
  if (items.integer) yield "General";
  for (let row = 0; row < items.count; row++) if (items.integer?.[row]) yield ` ${variableOf(items, row)}`;
}

function* chunks(checked: CheckedProblem, scenarios: Scenarios, allowed: Allowed): Generator<string> {
  const lines = [
    "\\ A stochastic knapsack problem, written by skpmc.",
    "\\ xN is the quantity of item N. underJ and overJ are how far the load falls short of scenario J, and exceeds it.",
    `\\ ${scenarios.how}`,
  ];
  if (checked.limits) lines.push("\\ The limits are stated as the least and the greatest load that meet them.");
  if (checked.risk) lines.push("\\ beyondJ is how far the cost of scenario J exceeds threshold, the value at risk.");
  if (hasTerms(checked.items)) lines.push(TERMS_LEGEND);
  const terms = new LpTerms(checked, scenarios.values, allowed);
  for (const section of [
    objective(checked, scenarios, terms),
    constraints(checked, scenarios, allowed),
    riskConstraints(checked, scenarios),
    terms.constraints(),
    crossedBounds(checked),
    bounds(checked),
    terms.binaries(),
  ])
    for (const line of section) if (lines.push(line) === LINES_IN_CHUNK) yield `${lines.splice(0).join("\n")}\n`;
  yield `${[...lines, "End"].join("\n")}\n`;
}

/**
 * `toLp` in chunks, for a programme that is too long for one string. The problem is checked at once.
 *
 * @throws {@link InputError} for a bad problem or option.
 * @example
 * ```ts
 * import { problemToLp } from "skpmc/report";
 *
 * const capacity = { type: "poisson", mean: 20 } as const;
 * const problem = { items: [{ cost: 2 }], capacity, underageCost: 5, overageCost: 1 };
 * for (const chunk of problemToLp(problem)) process.stdout.write(chunk); // → Minimize
 * ```
 */
export function problemToLp(problem: Problem, options?: SamplingOptions): Generator<string> {
  const checked = checkProblem(problem);
  const settings = checkOptions(options, SAMPLING_OPTIONS);
  checkItemValues(checked.items);
  refuseRandomWeights(checked.items, "export", "their cost is not linear, so use solve");
  return withPrepared(checked, settings, ({ kernel, source }) => {
    const [scenarios, distribution] = scenariosOf(kernel, source, settings);
    return chunks(checked, scenarios, allowedLoads(checked.limits, distribution));
  });
}

/**
 * The equivalent linear or mixed-integer programme, in the CPLEX LP format.
 *
 * @throws {@link InputError} for a bad problem or option.
 * @example
 * ```ts
 * import { toLp } from "skpmc/tables";
 *
 * const capacity = { type: "scenarios", values: [10, 20] } as const;
 * console.log(toLp({ items: [{ cost: 2 }], capacity, underageCost: 5, overageCost: 1 })); // → Minimize
 * ```
 */
export function toLp(problem: Problem, options?: SamplingOptions): string {
  return [...problemToLp(problem, options)].join("");
}
