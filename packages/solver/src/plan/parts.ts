// A plan in parts, for threads or other machines. The results are the same however it is split.
import { InputError } from "../base/input-error.js";
import type { Dataset, Demand, Product } from "../dataset/dataset.js";
import type { Diagnostic } from "../dataset/diagnostic.js";
import type { Settings } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import type { SharedCalendar } from "../spec/problem.js";
import { calendarOf, refuseOpenQuestions } from "./demand.js";
import { hasSharedLimits, type Plans, planWith } from "./plan.js";
import { drafterOf } from "./problems.js";

/** Some of a dataset's products, with all that their plans depend on. It can be posted to a thread. */
export interface PlanPart {
  readonly dataset: Dataset;
  readonly settings: Settings;
  readonly calendar?: SharedCalendar;
}

/** A copy of these series, since posting a view would copy the whole array behind it. */
function demandOf({ values, offsets, soldOut, features, ...rest }: Demand, series: readonly number[]): Demand {
  const starts = new Uint32Array(series.length + 1);
  for (const [k, i] of series.entries()) starts[k + 1] = starts[k] + offsets[i + 1] - offsets[i];
  const gather = <T extends Float64Array | Uint8Array>(all: T, Kind: new (length: number) => T, ahead = 0): T => {
    const some = new Kind(starts[series.length] + ahead * series.length);
    for (const [k, i] of series.entries())
      some.set(all.subarray(offsets[i] + ahead * i, offsets[i + 1] + ahead * (i + 1)), starts[k] + ahead * k);
    return some;
  };
  const own = Object.entries(features).map(([name, all]) => [name, gather(all, Float64Array, rest.ahead)]);
  return {
    ...rest,
    values: gather(values, Float64Array),
    offsets: starts,
    ...(soldOut && { soldOut: gather(soldOut, Uint8Array) }),
    features: Object.fromEntries(own),
  };
}

function datasetOf(dataset: Dataset, some: readonly Product[]): Dataset {
  const series: number[] = [];
  const products = some.map((one) =>
    one.series === undefined ? one : { ...one, series: series.push(one.series) - 1 },
  );
  // The first series tells where the history ends, so there must be one.
  const demand = dataset.demand && demandOf(dataset.demand, series.length > 0 ? series : [0]);
  return { ...dataset, products, demand };
}

/**
 * Splits the work of `plan` into parts of at most `size` products, for `planPart`. A part is made when it is taken.
 *
 * @throws {@link QuestionError} if the files have an open question, and {@link InputError} for a bad setting or for
 * shared limits, under which the products cannot be planned apart.
 * @example
 * ```ts
 * import { planPart, read, splitPlan } from "skpmc/tables";
 *
 * const dataset = read([{ name: "prices.csv", role: "prices", data: "sku,cost\nA,2\nB,3\nC,4" }], { by: ["sku"] });
 * const overrides = { capacity: { type: "poisson", mean: 9 }, sellingPrice: 5 } as const;
 * const { parts } = splitPlan(dataset, { overrides }, 2);
 * console.log(Array.from(parts, (part) => planPart(part).length).join()); // → 2,1
 * ```
 */
export function splitPlan(
  dataset: Dataset,
  given: Settings,
  size: number,
): { parts: Iterable<PlanPart>; diagnostics: readonly Diagnostic[] } {
  const settings = checkSettings(given);
  if (hasSharedLimits(settings))
    throw new InputError("settings.limits", "products that share limits cannot be planned apart; use plan.");
  if (!(size >= 1)) throw new InputError("size", `found ${size}; it must be 1 or more.`);
  const { diagnostics, draft } = drafterOf(dataset, settings, undefined);
  refuseOpenQuestions(dataset, diagnostics, dataset.by.length === 0 ? dataset.products.map(draft) : []);
  function* parts(): Generator<PlanPart> {
    const calendar = calendarOf(dataset, settings);
    for (let first = 0; first < dataset.products.length; first += size)
      yield { dataset: datasetOf(dataset, dataset.products.slice(first, first + size)), settings, calendar };
  }
  return { parts: parts(), diagnostics };
}

/**
 * The plans of one part from `splitPlan`, as `plan` would give them.
 *
 * @throws {@link InputError} if the part was changed since it was made.
 * @example
 * ```ts
 * import { planPart, read, splitPlan } from "skpmc/tables";
 *
 * const dataset = read([{ name: "prices.csv", role: "prices", data: "sku,cost\nA,2\nB,3" }], { by: ["sku"] });
 * const overrides = { capacity: { type: "poisson", mean: 9 }, sellingPrice: 5 } as const;
 * const [, second] = splitPlan(dataset, { overrides }, 1).parts;
 * console.log(planPart(structuredClone(second))[0].product.code); // → B
 * ```
 */
export function planPart({ dataset, settings, calendar }: PlanPart): Plans["products"] {
  return planWith(dataset, settings, calendar).products;
}
