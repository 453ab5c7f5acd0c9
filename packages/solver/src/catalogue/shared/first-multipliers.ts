// A pass over a very large catalogue takes seconds, so its first one should be at nearly the right prices.
import { InputError } from "../../base/input-error.js";
import { isNoPlan } from "../../model/plan.js";
import type { SharedLimits } from "../../spec/catalogue.js";
import { jointOf } from "./plan-together.js";
import { COST_ALONE, type Preparation, type PreparedProduct, prepareProduct } from "./prepare-product.js";
import { relax } from "./relaxation.js";
import type { Totals } from "./totals.js";

const [SAMPLE_FROM, SAMPLE] = [20_000, 2000];
/** The sample's limits are this much tighter, so that the whole catalogue is likely to keep its own at those prices. */
const CAUTION = 0.03;
/** Its multiples modulo 1 are evenly spread, so a periodic list of products cannot bias the sample. */
const GOLDEN_RATIO = 0.6180339887498949;

/** The best multipliers for a sample of the products. They only save time: any multipliers give a valid bound. */
export function firstMultipliers(products: ArrayLike<unknown>, limits: SharedLimits, preparation: Preparation): Totals {
  if (products.length < SAMPLE_FROM || Object.keys(limits).length === 0) return COST_ALONE;
  const { budget = Infinity, space = Infinity, fillRate = 0 } = limits;
  const share = ((1 - CAUTION) * SAMPLE) / products.length;
  const scaled = {
    budget: share * budget,
    space: share * space,
    fillRate: fillRate && 1 - (1 - CAUTION) * (1 - fillRate),
  };
  const sample: PreparedProduct[] = [];
  for (let draw = 0; draw < SAMPLE; draw++)
    try {
      const prepared = prepareProduct(products[Math.floor(((draw * GOLDEN_RATIO) % 1) * products.length)], preparation);
      // The sample's demand must be above 0 for a fill rate to apply to it.
      if (!isNoPlan(prepared) && prepared.subproblem.model.capacity.mean >= 0) sample.push(prepared);
    } catch (error) {
      // The pass over all products reports a bad one, with its place.
      if (!(error instanceof InputError)) throw error;
    }
  const mix = relax(jointOf(sample, scaled).problem, { gap: 1e-5, search: preparation.search, start: COST_ALONE });
  return mix.kind === "mix" ? mix.multipliers : COST_ALONE;
}
