// Sample average approximation, with the confidence bounds of Mak, Morton and Wood (1999).

import { type Distribution, hasClosedForms } from "../../distributions/distribution.js";
import { drawsOf } from "../../distributions/sampling/capacity-draws.js";
import { type Draws, drawSample, type Sample } from "../../distributions/sampling/draws.js";
import { momentsOfSource } from "../../distributions/sampling/moments.js";
import type { Sampleable } from "../../distributions/sampling/sampler.js";
import {
  HEAVY_TAIL_NOTE,
  isBoundedBelow,
  missesTail,
  withExactMean,
} from "../../distributions/sampling/unseen-tail.js";
import type { Kernel } from "../../kernel/kernel.js";
import { normalQuantile } from "../../math/normal.js";
import { standardErrorOf } from "../../math/standard-error.js";
import { studentQuantile } from "../../math/student.js";
import { clamp } from "../../math/tolerance.js";
import type { CheckedProblem } from "../../model/check-problem.js";
import { realisedMismatch } from "../../model/expected-cost.js";
import { figuresOf } from "../../model/figures.js";
import { checkItemValues } from "../../model/items.js";
import { allowedLoads } from "../../model/limits.js";
import { mismatchCost } from "../../model/load-cost.js";
import { type Model, modelOf } from "../../model/model.js";
import { isNoPlan, type NoPlan, type Plan } from "../../model/plan.js";
import { Deadline } from "../../spec/deadline.js";
import type { CheckedOptions } from "../../spec/options.js";
import type { Estimate, Figures } from "../../spec/results.js";
import { mayBeUnbounded, solveModel, solveRelaxed } from "../choose.js";
import { countChanceLimits, type SampledLimits, sampledLimits } from "./sampled-limits.js";

const DEFAULT_SAMPLES = 10_000;
/**
 * The indexes of the random streams: one to set the limits and choose a plan, one to evaluate it, and then one for each
 * replication.
 */
const [CHOOSING, PRICING, FIRST_REPLICATION] = [0, 1, 2];

/** The share of the time limit for each of the first two streams. */
const FRESH_SHARE = 0.2;

export interface SampledPlan {
  readonly quantities: Float64Array;
  readonly figures: Figures;
  readonly estimate: Estimate;
}

interface Run {
  readonly checked: CheckedProblem;
  readonly settings: CheckedOptions;
  readonly draws: Draws;
  readonly samples: number;
  readonly limits: SampledLimits;
  /** The distribution on which candidate plans are compared: the exact one, or an independent sample. */
  readonly validation: Distribution;
  /** The capacity's exact mean, if it is known and a heavy tail makes sample means unreliable. */
  readonly exactMean: number | undefined;
  readonly deadline: Deadline;
  /** The share of the time limit that is spent when the replications must end. */
  readonly lastShare: number;
  readonly notes: string[];
}

interface Replications {
  readonly plan: Plan;
  /** A bound on each sample's optimum. */
  readonly bounds: readonly number[];
  /** The size of the smallest sample. */
  readonly samples: number;
}

/** A plan for one sample, and a bound on that sample's optimum. */
function solveSample(model: Model, { settings, notes }: Run, seconds: number): [Plan | NoPlan, number] {
  const deadline = new Deadline(seconds, undefined);
  const plan = solveModel(model, { gap: settings.gap, deadline, isHeuristic: false });
  const bounding = isNoPlan(plan) && plan.status === "unknown" ? solveRelaxed(model) : plan;
  if (isNoPlan(bounding)) return [plan, Number.NaN];
  const note = "A sample's search reached its share of the time limit or the limit on memory, so runs may differ.";
  if ((isNoPlan(plan) || plan.note) && !notes.includes(note)) notes.push(note);
  return [plan, bounding.itemCost + mismatchCost(model, bounding.load) - (bounding.margin ?? 0)];
}

function unconfirmed(): NoPlan {
  const reason =
    "The limits leave so little room that these draws neither confirm a plan nor rule one out; " +
    "raise samples, or loosen a limit.";
  return { status: "unknown", reason };
}

/** Solves as many replications as time allows, but at least the two that a confidence interval needs. */
function replicate(run: Run): Replications | NoPlan {
  const { checked, settings, draws, limits, deadline, lastShare, exactMean } = run;
  let { samples } = run;
  const { kernel } = draws;
  const validating = modelOf(checked, kernel, run.validation, limits.narrow);
  const isTwoSided = limits.narrow !== limits.wide;
  const seconds = (lastShare * settings.timeLimit) / settings.replications / (isTwoSided ? 2 : 1);
  const bounds: number[] = [];
  let best: Plan | NoPlan = unconfirmed();
  let bestCost = Infinity;
  for (let replication = 0; replication < settings.replications; replication++) {
    if (replication >= 2 && deadline.spent() >= lastShare) break;
    const { top } = kernel;
    const isLate = (): boolean => deadline.spent() >= (replication === 0 ? lastShare / 2 : lastShare);
    const { distribution, size } = drawSample(draws, FIRST_REPLICATION + replication, samples, isLate);
    samples = size;
    // A control variate: it adds a constant to the sample's costs, so it moves the bound and not the plan.
    const unseen = exactMean === undefined ? 0 : checked.underageCost * (exactMean - distribution.mean);
    const [widePlan, bound] = solveSample(modelOf(checked, kernel, distribution, limits.wide), run, seconds);
    if (isNoPlan(widePlan) && widePlan.status !== "unknown") return widePlan;
    const plan = isTwoSided
      ? solveSample(modelOf(checked, kernel, distribution, limits.narrow), run, seconds)[0]
      : widePlan;
    kernel.top = top;
    bounds.push(bound + unseen);
    if (isNoPlan(plan) && plan.status !== "unknown") return unconfirmed();
    const cost = isNoPlan(plan) ? Infinity : plan.itemCost + mismatchCost(validating, plan.load);
    if (cost < bestCost || bestCost === Infinity) [best, bestCost] = [plan, cost];
  }
  return isNoPlan(best) ? best : { plan: best, bounds, samples };
}

function lowerEnd(bounds: readonly number[], miss: number): number {
  const mean = bounds.reduce((sum, bound) => sum + bound) / bounds.length;
  return mean - studentQuantile(miss, bounds.length - 1) * standardErrorOf(bounds, (bound) => bound);
}

/**
 * Checks for unboundedness on the exact capacity. A sample always has a largest value, so it would hide the case in
 * which leftovers are free and the capacity has no upper end.
 */
function unboundedOnExactCapacity(model: Model, { gap, timeLimit }: CheckedOptions): NoPlan | undefined {
  if (model.allowed.high < Infinity || !model.items.max.includes(Infinity)) return undefined;
  if (!mayBeUnbounded(model)) return undefined;
  // Whole items may leave no plan at all, and terms may make a small order best.
  const deadline = new Deadline(timeLimit, undefined);
  const outcome = solveModel(model, { gap, deadline, isHeuristic: false });
  return isNoPlan(outcome) ? outcome : undefined;
}

/**
 * If the sample misses a heavy tail, returns the exact mean where that can correct the estimates, and adds a note where
 * it cannot.
 */
function meanToTrust(
  source: Sampleable,
  sample: Sample,
  { limits }: CheckedProblem,
  notes: string[],
): number | undefined {
  const moments = momentsOfSource(source);
  if (!missesTail(sample, moments)) return undefined;
  const mean = moments && isBoundedBelow(sample, moments) ? moments.mean : undefined;
  if (mean === undefined || limits?.fillRate !== undefined) notes.push(HEAVY_TAIL_NOTE);
  return mean;
}

/**
 * Evaluates a plan on fresh draws. Returns its figures, their standard error, and an allowance for outcomes too rare to
 * be drawn.
 */
function priceOnSample(
  checked: CheckedProblem,
  plan: Plan,
  sample: Sample,
  exactMean: number | undefined,
  miss: number,
): [figures: Figures, error: number, unseen: number] {
  const capacity = exactMean === undefined ? sample.distribution : withExactMean(sample.distribution, exactMean);
  const figures = figuresOf({ ...checked, capacity }, plan);
  if (exactMean === undefined)
    return [figures, sample.standardError((draw) => realisedMismatch(checked, plan.load, draw)), 0];
  const stake = checked.underageCost + checked.overageCost;
  const error = stake * sample.standardError((draw) => Math.max(0, plan.load - draw));
  // n draws all miss a chance of p with probability exp(−n·p).
  const unseenShare = -Math.log(miss) / sample.size;
  return [figures, error, unseenShare * stake * Math.max(figures.expectedOverage, Math.abs(plan.load))];
}

export function solveBySampling(
  kernel: Kernel,
  checked: CheckedProblem,
  source: Sampleable,
  settings: CheckedOptions,
  notes: string[],
): SampledPlan | NoPlan {
  const { replications, confidence, seed } = settings;
  const samples = settings.samples ?? DEFAULT_SAMPLES;
  const fresh = Math.max(samples, clamp(samples * replications, DEFAULT_SAMPLES, 2_000_000));
  const exact = hasClosedForms(source) ? source : undefined;
  checkItemValues(checked.items);
  const draws = drawsOf(kernel, source, settings, samples * replications + (exact ? 0 : 2 * fresh));
  const deadline = new Deadline(settings.timeLimit, undefined);
  const choosing = exact ? undefined : drawSample(draws, CHOOSING, fresh, () => deadline.spent() >= FRESH_SHARE);
  const exactMean = choosing && meanToTrust(source, choosing, checked, notes);
  const validation = exact ?? (choosing as Sample).distribution;

  // Bonferroni: each end of the interval gets half of the error probability, and limits estimated from draws take half
  // of that.
  const hasSampledLimits = choosing && countChanceLimits(checked.limits) > 0;
  const miss = (1 - confidence) / (hasSampledLimits ? 4 : 2);
  const allowed = allowedLoads(checked.limits, validation);
  const limits = hasSampledLimits
    ? sampledLimits(checked.limits ?? {}, choosing, choosing.size, miss, notes)
    : { narrow: allowed, wide: allowed };
  const lastShare = exact ? 1 : 1 - FRESH_SHARE;
  const outcome =
    (exact && unboundedOnExactCapacity(modelOf(checked, kernel, exact, allowed), settings)) ??
    replicate({ checked, settings, draws, samples, limits, validation, exactMean, deadline, lastShare, notes });
  if (isNoPlan(outcome)) return outcome;

  const { plan, bounds } = outcome;
  const pricing = exact ? undefined : drawSample(draws, PRICING, fresh, () => deadline.spent() === 1);
  const [figures, error, unseen] = pricing
    ? priceOnSample(checked, plan, pricing, exactMean, miss)
    : [figuresOf({ ...checked, capacity: validation }, plan), 0, 0];
  const upper = figures.objective + normalQuantile(1 - miss, miss) * error + unseen;
  const lower = Math.min(lowerEnd(bounds, miss), figures.objective) - unseen;
  const freshDrawn = Math.min(choosing?.size ?? fresh, pricing?.size ?? fresh);
  if (bounds.length < replications || outcome.samples < samples || freshDrawn < fresh)
    notes.push(
      `Monte Carlo reached its time limit of ${settings.timeLimit} s, so it used fewer draws than were asked for, ` +
        "and another run may end on another plan.",
    );
  const estimate = { lower, upper, confidence, samples: outcome.samples, replications: bounds.length, seed };
  return { quantities: plan.quantities, figures, estimate };
}
