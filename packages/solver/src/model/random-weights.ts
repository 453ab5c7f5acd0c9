// Reads the items' random weights, and refuses the features that cannot be combined with them.
import { type Fields, isList, refusal } from "../base/check.js";
import { fingerprintOf } from "../base/fingerprint.js";
import { InputError } from "../base/input-error.js";
import { counted, rounded } from "../base/text.js";
import { type Distribution, hasClosedForms } from "../distributions/distribution.js";
import type { Sampleable } from "../distributions/sampling/sampler.js";
import { ClosedFamilies, type ClosedFamily } from "../distributions/sums/closed-sums.js";
import type { Kernel } from "../kernel/kernel.js";
import { readCapacity } from "./capacity.js";
import type { CheckedProblem } from "./check-problem.js";
import { tooFarApart } from "./figures.js";
import { furtherValue } from "./further-fields.js";
import { checkItemValues, type Items, itemPath, itemsOf, weightOf } from "./items.js";

/** The weights of all items, plain ones too. They last as long as the kernel's heap holds them. */
export interface Weights {
  /** The items with each weight replaced by its mean. */
  readonly items: Items;
  readonly variances: Float64Array;
  /** Each weight's distribution, or undefined if it has no variance. Equal weights share one object. */
  readonly laws: readonly (Distribution | undefined)[];
  readonly families: readonly (ClosedFamily | undefined)[];
}

export function hasRandomWeights({ further }: Pick<Items, "further">): boolean {
  return further?.has("randomWeight") === true;
}

function firstWeightPath(items: Items): string {
  let row = 0;
  while (row < items.count - 1 && !furtherValue(items.given, "randomWeight", row)) row++;
  return itemPath(items, row, "randomWeight");
}

/**
 * Throws if there are random weights. `other` names the feature that cannot take them, and `remedy` says what to do.
 */
export function refuseRandomWeights(items: Items, other: string, remedy: string): void {
  if (hasRandomWeights(items))
    throw new InputError(firstWeightPath(items), `random weights do not go with ${other}; ${remedy}.`);
}

function checkCompatible({ items, risk }: CheckedProblem, capacity: Sampleable): void {
  for (const key of ["minOrder", "fixedCost", "priceBreaks"] as const)
    if (items.further?.has(key)) refuseRandomWeights(items, `supplier terms (${key})`, "leave one of the two out");
  if (risk) refuseRandomWeights(items, "risk", "leave risk out, or limit the chance of running over with overageRisk");
  if (!hasClosedForms(capacity))
    refuseRandomWeights(items, "a capacity that can only be sampled", "state the capacity as a family or as scenarios");
  const divisible = items.integer ? items.integer.indexOf(0) : 0;
  if (divisible >= 0)
    throw new InputError(
      itemPath(items, divisible, "integer"),
      "found an item that may be taken in part; with a randomWeight in the problem, every item needs integer: true.",
    );
}

/** The mean, or 0 if positive and negative values cancel to within rounding. */
function meanOf(law: Distribution): number {
  return Math.abs(law.mean) < 1e-14 * law.sd() && law.quantile(0, 1) < 0 ? 0 : law.mean;
}

function readWeight(items: Items, row: number, given: unknown, kernel: Kernel, notes: string[]): Distribution {
  const path = itemPath(items, row, "randomWeight");
  const law = readCapacity(given, kernel, notes, path);
  if (!hasClosedForms(law))
    throw new InputError(path, "found a weight that can only be sampled; state it as a family or as scenarios.");
  if (meanOf(law) < 0) throw new InputError(path, `found a mean of ${rounded(law.mean)}; it must be 0 or more.`);
  return law;
}

/**
 * Refuses an item with both kinds of weight. A column needs an entry for every item, so there 0 and 1 count as no
 * weight.
 */
function checkOneWeight(items: Items, row: number): void {
  const weight = weightOf(items, row);
  const { given } = items;
  const isStated = isList(given) ? (given[row] as Fields).weight !== undefined : weight !== 0 && weight !== 1;
  if (isStated) throw refusal(itemPath(items, row, "weight"), weight, "left out of an item that has a randomWeight");
}

export function readWeights(checked: CheckedProblem, kernel: Kernel, capacity: Sampleable, notes: string[]): Weights {
  const { items } = checked;
  checkItemValues(items);
  checkCompatible(checked, capacity);
  const [means, variances] = [new Float64Array(items.count), new Float64Array(items.count)];
  const laws: (Distribution | undefined)[] = [];
  const families: (ClosedFamily | undefined)[] = [];
  const closed = new ClosedFamilies();
  const known = new Map<unknown, Distribution>();
  const remarks: string[] = [];
  for (let row = 0; row < items.count; row++) {
    const given = furtherValue(items.given, "randomWeight", row);
    let law: Distribution | undefined;
    if (given !== undefined) {
      law = known.get(given) ?? readWeight(items, row, given, kernel, remarks);
      checkOneWeight(items, row);
      // Normal weights are compared by their moments, so they need no fingerprint.
      if (given.type !== "normal" && !known.has(given)) {
        const key = fingerprintOf(given) ?? given;
        law = known.get(key) ?? law;
        known.set(key, law).set(given, law);
      }
    }
    // A table with a single value can have a tiny sd from rounding.
    const sd = law && law.sd() > 1e-15 * law.mean ? law.sd() : 0;
    if (!(sd < 1e120)) throw tooFarApart();
    means[row] = law ? meanOf(law) : weightOf(items, row);
    variances[row] = sd * sd;
    laws.push(sd > 0 ? law : undefined);
    families.push(law && sd > 0 ? closed.of(law) : undefined);
  }
  if (remarks.length > 0) notes.push(remarks[0].replace(/for a demand, .*/, '"gamma" may suit a weight better.'));
  if (remarks.length > 1) notes.push(`Not shown: ${counted(remarks.length - 1, "more note")} on random weights.`);
  return { items: itemsOf(items.given, { ...items, weight: means, further: undefined }), variances, laws, families };
}
