import { InputError, orInputError } from "../base/input-error.js";
import { type CatalogueTotal, solveTogether } from "../catalogue/solve-together.js";
import type { Dataset } from "../dataset/dataset.js";
import { type Diagnostic, diagnosticText } from "../dataset/diagnostic.js";
import type { Settings } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import { expectedProfit } from "../model/prices.js";
import { solve } from "../solve.js";
import type { CatalogueOptions } from "../spec/catalogue.js";
import type { Problem, SharedCalendar, SolveOptions } from "../spec/problem.js";
import type { Solution } from "../spec/results.js";
import { calendarOf, type FailedProduct } from "./demand.js";
import { failed, type ProductProblem, uncheckedProblems } from "./problems.js";

export interface PlannedProduct extends ProductProblem {
  /** Its notes start with the files' warnings, the product's diagnostics and the estimate's notes. */
  readonly solution: Solution;
  /** If there is a plan and a selling price. */
  readonly expectedProfit?: number;
}

export interface Plans {
  /** In the dataset's order. */
  readonly products: (PlannedProduct | FailedProduct)[];
  /** The notes and warnings about the files as a whole. */
  readonly diagnostics: readonly Diagnostic[];
  /** Under shared limits: the totals, or why there is no plan. */
  readonly total?: CatalogueTotal;
}

export function hasSharedLimits({ limits = {} }: Settings): boolean {
  return Object.values(limits).some((limit) => limit !== Infinity);
}

function solveEach(
  problems: readonly Problem[],
  options: SolveOptions | undefined,
  onProgress: SolveOptions["onProgress"],
): (Solution | InputError)[] {
  return problems.map((problem, i) => {
    if (problems.length > 1) onProgress?.({ fraction: i / problems.length });
    return orInputError(() => solve(problem, problems.length > 1 ? options : { ...options, onProgress }));
  });
}

export function planWith(
  dataset: Dataset,
  settings: Settings,
  calendar: SharedCalendar | undefined,
  onProgress?: SolveOptions["onProgress"],
): Plans {
  const { products: stated, diagnostics } = uncheckedProblems(dataset, settings, calendar);
  const problems = stated.flatMap((one) => (one.error ? [] : one.problem));
  const { limits = {}, options } = settings;
  const { solutions, total } =
    hasSharedLimits(settings) && problems.length > 0
      ? solveTogether(problems, limits, { ...(options as CatalogueOptions), onProgress })
      : { solutions: solveEach(problems, options, onProgress), total: undefined };
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  let next = 0;
  const products = stated.map((one) => {
    if (one.error) return one;
    const solution = solutions[next++];
    if (solution instanceof InputError) return failed(dataset, one, solution);
    const notes = [...warnings, ...one.diagnostics].map((diagnostic) => diagnosticText(diagnostic));
    solution.notes.unshift(...notes, ...(one.estimate?.notes ?? []));
    if ("reason" in solution || one.sellingPrice === undefined) return { ...one, solution };
    return { ...one, solution, expectedProfit: expectedProfit(solution, one.sellingPrice) };
  });
  return { products, diagnostics, ...(total && { total }) };
}

/**
 * Forecasts or fits each product's demand, and finds its plan of least expected cost. With `settings.limits`, the
 * products are planned together.
 *
 * @throws {@link QuestionError} if the files have an open question, and {@link InputError} for a bad setting. One
 * product's fault or question is its `error`.
 * @example
 * ```ts
 * import { plan, read } from "skpmc/tables";
 *
 * const dataset = read([
 *   { name: "prices.csv", data: "sku,cost,selling price\nRYE,2,5" },
 *   { name: "sales.csv", data: "day,sku,sold\n2026-03-02,RYE,8\n2026-03-03,RYE,8\n2026-03-04,RYE,8" },
 * ]);
 * for (const { product, error, ...result } of plan(dataset, { overrides: { periods: 2 } }).products)
 *   console.log(product.code, "solution" in result ? result.solution.status : error?.message); // → optimal
 * ```
 */
export function plan(
  dataset: Dataset,
  given: Settings = {},
  { onProgress }: Pick<SolveOptions, "onProgress"> = {},
): Plans {
  const settings = checkSettings(given);
  return planWith(dataset, settings, calendarOf(dataset, settings), onProgress);
}
