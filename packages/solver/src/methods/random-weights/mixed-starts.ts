// The plans that a search over mixed families starts from: the best ones for normal weights.
import { Fixed } from "../../distributions/fixed.js";
import { Normal } from "../../distributions/normal.js";
import { normalAbove, normalQuantile } from "../../math/normal.js";
import { clamp } from "../../math/tolerance.js";
import { fillRateOf } from "../../model/limits.js";
import type { RandomModel } from "../../model/random-load.js";
import { Deadline } from "../../spec/deadline.js";
import type { Limits } from "../../spec/problem.js";
import { type Kind, unitsOf } from "./kinds.js";
import type { Trial, Trials } from "./mixed-plans.js";
import { searchNormal } from "./normal-search.js";

/** The factors by which the variances are scaled, to get different starts. */
const SPREADS = [1, 2, 0.5, 4, 0.2, 1.4, 0.7];
const START_NODES = 150;
const MOST_ROUNDS = 4;
/**
 * Safety margins in normal scores: how much further inside a limit each round aims, normally and once the time is up.
 */
const [CAUTION, LATE_CAUTION] = [0.01, 0.1];

/**
 * The probability of violation to require of the normal model next, given that requiring `asked` gave a true
 * probability of `found` where `wanted` is allowed.
 */
function correctedChance(asked: number, found: number, wanted: number, caution: number): number {
  const score = (chance: number): number => clamp(normalQuantile(clamp(chance, 0, 1), clamp(1 - chance, 0, 1)), -7, 7);
  return normalAbove(clamp(score(found) - score(wanted), -1, 1) - score(asked) + caution);
}

/**
 * Corrects the normal model's limits by the error seen in its last plan, so that the next plan just meets the true
 * limits.
 */
function limitsAfter({ limits = {}, capacity }: RandomModel, asked: Limits, { here }: Trial, caution: number): Limits {
  const next = { ...asked };
  if (limits.overageRisk)
    next.overageRisk = correctedChance(asked.overageRisk ?? 1, here.below, limits.overageRisk, caution);
  const reached = { serviceLevel: 1 - here.above, fillRate: fillRateOf(here.shortfall, capacity.mean) };
  for (const limit of ["serviceLevel", "fillRate"] as const) {
    const wanted = limits[limit];
    if (wanted && wanted < 1)
      next[limit] = 1 - correctedChance(1 - (asked[limit] ?? 0), 1 - reached[limit], 1 - wanted, caution);
  }
  return next;
}

export function addStarts(
  model: RandomModel,
  kinds: readonly Kind[],
  trials: Trials,
  isHeuristic: boolean | undefined,
  isLate: () => boolean,
): void {
  const { capacity } = model;
  const roughly = capacity.sd() > 0 ? new Normal(capacity.mean, capacity.sd()) : new Fixed(capacity.mean);
  const untimed = { gap: 1e-3, deadline: new Deadline(Infinity, undefined) };
  let hasStart = false;
  for (const spread of SPREADS.slice(0, isHeuristic ? 3 : undefined)) {
    const variances = model.variances.map((variance) => spread * variance);
    const normal = { ...model, variances, capacity: spread === 1 && !model.limits ? capacity : roughly };
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const { quantities } = searchNormal(normal, untimed, START_NODES);
      const units = quantities && unitsOf(model, kinds, quantities);
      const trial = units && trials.of(units);
      // Even past the time limit, go on until some start is feasible.
      hasStart ||= !trial || trial.breach <= 0;
      if (isLate() && hasStart) return;
      if (!trial || !normal.limits || (round > 0 && trial.breach <= 0 && trial.breach > -1e-3)) break;
      normal.limits = limitsAfter(model, normal.limits, trial, isLate() ? LATE_CAUTION : round * CAUTION);
    }
  }
}
