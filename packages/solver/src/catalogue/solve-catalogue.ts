import { checkFields, checkList, checkNumber, isFields, pathTo, refusal } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { describeValue } from "../base/text.js";
import { withKernel } from "../kernel/backends.js";
import { clamp } from "../math/tolerance.js";
import { isNoPlan, type NoPlan } from "../model/plan.js";
import type { Catalogue, CatalogueOptions, CatalogueSolution, SharedLimits } from "../spec/catalogue.js";
import { Deadline } from "../spec/deadline.js";
import { keysOf } from "../spec/field.js";
import { checkOptions } from "../spec/options.js";
import { SHARED_LIMITS } from "../spec/problem-fields.js";
import { type BudgetPoint, budgetCurve } from "./shared/budget-curve.js";
import { firstMultipliers } from "./shared/first-multipliers.js";
import { pricesOf, savingsOf } from "./shared/loosening.js";
import { jointOf, planTogether } from "./shared/plan-together.js";
import { COST_ALONE, type PreparedProduct, prepareProduct } from "./shared/prepare-product.js";
import { describeProduct } from "./shared/reasons.js";

const CATALOGUE_OPTIONS = ["method", "backend", "timeLimit", "gap", "onProgress"] as const;
const MOST_PRODUCTS = 1_000_000;
/** The shares of the progress bar for preparing the products, and for finding the multipliers. */
const [PREPARING, PRICING] = [0.4, 0.5];

/** Further outputs and behaviours, for the command and the page. */
export interface Extras {
  /**
   * Called for a product that is invalid or has no plan of its own. It is then left out of the totals and the
   * solutions.
   */
  readonly leaveOut?: (index: number, why: InputError | NoPlan) => void;
  /** Called with the results at other budgets, if there is a budget and a plan. */
  readonly onCurve?: (points: BudgetPoint[]) => void;
  /** The default of the option `savings`. Default: true. */
  readonly savings?: boolean;
}

function checkSharedLimits(given: unknown): SharedLimits {
  const fields = checkFields(given, keysOf(SHARED_LIMITS), "limits");
  const limits: Record<string, number> = {};
  for (const key of keysOf(SHARED_LIMITS)) {
    const { kind, range } = SHARED_LIMITS[key];
    if (fields[key] !== undefined)
      limits[key] =
        kind === "ceiling" && fields[key] === Infinity ? Infinity : checkNumber(fields[key], range, "limits", key);
  }
  return limits;
}

function checkProductCount(count: number, path: string): void {
  if (count > MOST_PRODUCTS) throw new InputError(path, "at most 1 million products can share limits; split them.");
}

function checkCatalogue(catalogue: unknown): [products: ArrayLike<unknown>, limits: SharedLimits] {
  if (!isFields(catalogue))
    throw new InputError("", `Found ${describeValue(catalogue)} as the catalogue; it must be an object with products.`);
  const { products, limits = {} } = checkFields(catalogue, ["products", "limits"], "");
  const list = checkList(products, "products", "problems");
  checkProductCount(list.length, "products");
  return [list, checkSharedLimits(limits)];
}

/** `solveCatalogue`, for the command and the page. */
export function planCatalogue(
  catalogue: Catalogue,
  options: CatalogueOptions | undefined,
  extras: Extras,
): CatalogueSolution {
  const [products, limits] = checkCatalogue(catalogue);
  const { savings: withSavings = extras.savings ?? true, ...others } =
    options === undefined ? {} : checkFields(options, [...CATALOGUE_OPTIONS, "savings"], "options");
  if (typeof withSavings !== "boolean") throw refusal("options.savings", withSavings, "true or false");
  const { method = "exact", backend, timeLimit, gap, onProgress } = checkOptions(others, CATALOGUE_OPTIONS);
  if (method === "monte-carlo")
    throw new InputError(
      "options.method",
      'found "monte-carlo", which does not go with shared limits; use "exact" or "heuristic".',
    );
  const clock = new Deadline(timeLimit, onProgress);
  // The products' gaps add up, so each gets a tighter one. Their searches report no progress.
  const search = { gap: gap / 100, deadline: new Deadline(timeLimit, undefined), isHeuristic: false };
  let fraction = 0;
  const report = (share: number, proved?: { objective?: number; lowerBound: number }): void => {
    fraction = Math.max(fraction, Math.min(share, 0.999));
    clock.report({ fraction, ...proved });
  };

  // Most products are small, and the TypeScript backend is quicker for those.
  return withKernel(backend, 0, (kernel, notes): CatalogueSolution => {
    const ran = { method, backend: kernel.backend, notes };
    const prepared: PreparedProduct[] = [];
    const preparation = { kernel, search, mustFillAll: limits.fillRate === 1, start: COST_ALONE };
    preparation.start = firstMultipliers(products, limits, preparation);
    let without: NoPlan | undefined;
    for (let index = 0; index < products.length; index++) {
      if (onProgress && index % 64 === 0) report((PREPARING * index) / products.length);
      try {
        const outcome = prepareProduct(products[index], preparation);
        if (!isNoPlan(outcome)) prepared.push(outcome);
        else if (extras.leaveOut) extras.leaveOut(index, outcome);
        else
          without ??= {
            ...outcome,
            reason: `There is no plan for ${describeProduct(Object(products[index]).id, index)}. ${outcome.reason}`,
          };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (extras.leaveOut) extras.leaveOut(index, error);
        else
          throw new InputError(
            error.path === "" ? `products[${index}]` : pathTo(`products[${index}]`, error.path),
            error.detail,
            error.code,
          );
      }
    }
    if (without) return { ...without, ...ran };

    const joint = jointOf(prepared, limits);
    const outcome = planTogether(joint, {
      gap,
      search,
      start: preparation.start,
      isHeuristic: method === "heuristic",
      onRound: (left) => report(PREPARING + PRICING * clamp(Math.log(left) / Math.log(gap || 1e-13) || 0, 0, 1)),
      onProgress: (cost, lowerBound) =>
        report(
          PREPARING + PRICING + (1 - PREPARING - PRICING) * clock.spent(),
          cost < Infinity ? { objective: cost, lowerBound } : { lowerBound },
        ),
    });
    if (isNoPlan(outcome)) return { ...outcome, ...ran };
    const { mix, ...plan } = outcome;
    const prices = pricesOf(joint, preparation, mix);
    const savings = withSavings ? { savings: savingsOf(joint, preparation, outcome, gap) } : {};
    if (limits.budget !== undefined) extras.onCurve?.(budgetCurve(joint.problem, joint.demand, { gap, search }));
    return Object.assign({ status: outcome.status }, ran, plan, {
      prices,
      ...savings,
      notes: [...notes, ...plan.notes],
    });
  });
}

/**
 * Finds the plan of least total expected cost for products that share a budget, a space or a fill rate.
 *
 * @throws {@link InputError} for a bad product, limit or option, and for a product with `risk`, random weights or a
 * capacity that can only be sampled.
 * @example
 * ```ts
 * import { type Problem, solveCatalogue } from "skpmc";
 *
 * const product = (cost: number, mean: number): Problem => ({
 *   items: [{ cost }],
 *   capacity: { type: "poisson", mean },
 *   underageCost: 10,
 *   overageCost: 1,
 * });
 * const plan = solveCatalogue({ products: [product(2, 40), product(4, 25)], limits: { budget: 160 } });
 * if ("reason" in plan) throw new Error(plan.reason);
 * console.log(plan.solutions.map(({ load }) => load)); // → [ 40, 20 ]
 * ```
 */
export function solveCatalogue(catalogue: Catalogue, options?: CatalogueOptions): CatalogueSolution {
  return planCatalogue(catalogue, options, { savings: false });
}
