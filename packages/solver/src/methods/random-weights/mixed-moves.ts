// The neighbours of a plan for local search, ranked by a normal approximation that is fitted at that plan.
import { point } from "../../distributions/distribution.js";
import { normalPoint } from "../../distributions/sums/comparison.js";
import { normalQuantile } from "../../math/normal.js";
import { clamp } from "../../math/tolerance.js";
import type { RandomModel } from "../../model/random-load.js";
import type { Kind } from "./kinds.js";
import { breachOf, scaleOf, type Trial } from "./mixed-plans.js";
import { costAt } from "./outcome.js";

/**
 * Each side of a swap tries `CORE` kinds for each entry of `CAUTIONS`, of which at most `LOOKALIKES` have the same
 * weight.
 */
const [CORE, LOOKALIKES] = [12, 3];
const CAUTIONS = [1, 0, 8];
/** Violating a limit by 1% is penalised as this many percent of the costs. */
const PENALTY = 3;

/** A kind, and the change in its units. */
type Step = readonly [kind: number, units: number];

/** The cost plus a penalty for violating the limits, so that feasible and infeasible plans can be ranked together. */
export function meritOf(total: number, breach: number, scale: number): number {
  return total + PENALTY * scale * Math.max(0, breach);
}

function varied(kinds: readonly Kind[], steps: readonly Step[]): Step[] {
  const chosen: Step[] = [];
  for (let at = 0; at < steps.length && chosen.length < CORE; at++) {
    const { mean, variance } = kinds[steps[at][0]];
    const alike = chosen.filter(([other]) => kinds[other].mean === mean && kinds[other].variance === variance);
    if (alike.length < LOOKALIKES) chosen.push(steps[at]);
  }
  return chosen;
}

export function neighboursOf(model: RandomModel, kinds: readonly Kind[], trial: Trial, most: number): Float64Array[] {
  const { here, units } = trial;
  const spread = model.capacity.sd() * model.capacity.sd();
  const sdOf = (more: number): number => Math.sqrt(Math.max(1e-200, trial.variance + spread + more));
  const below = clamp(here.below + here.equal / 2, 1e-9, 1 - 1e-9);
  const lead = sdOf(0) * normalQuantile(below, 1 - below);
  const fitted = normalPoint(lead, sdOf(0));
  const scale = scaleOf(model, trial) || 1;
  const meritAfter = (steps: readonly Step[]): number => {
    let [mean, variance, cost] = [0, 0, trial.itemCost];
    for (const [index, count] of steps) {
      mean += count * kinds[index].mean;
      variance += count * kinds[index].variance;
      cost += count * kinds[index].cost;
    }
    const moved = normalPoint(lead + mean, sdOf(variance));
    const [excess, chance] = [moved.excess - fitted.excess, moved.below - fitted.below];
    const guess = point(
      here.below + chance,
      0,
      here.above - chance,
      here.shortfall + excess - mean,
      here.excess + excess,
    );
    return meritOf(costAt(model, cost, guess), breachOf(model, trial.mean + mean, guess), scale);
  };
  const ranked = <T>(list: T[], rank: (entry: T) => number, count: number): T[] =>
    list
      .map((entry) => [rank(entry), entry] as const)
      .sort((a, b) => a[0] - b[0])
      .slice(0, count)
      .map(([, entry]) => entry);
  const [ins, outs] = [1, -1].map((count) => {
    const steps = kinds.flatMap(({ room }, kind): Step[] =>
      units[kind] === (count > 0 ? room : 0) ? [] : [[kind, count]],
    );
    // Rank by cost for each unit of load, counting variance as mean at the exchange rate of the fitted normal.
    const perVariance = Math.max(-lead / sdOf(0), 0.5) / (2 * sdOf(0));
    const core = CAUTIONS.flatMap((caution) => {
      const price = ([kind]: Step): number =>
        kinds[kind].cost / (kinds[kind].mean + caution * perVariance * kinds[kind].variance || 1e-200);
      return varied(
        kinds,
        ranked(steps, (step) => count * price(step), Infinity),
      );
    });
    return [...new Set(core)];
  });
  const moves: Step[][] = [...ins, ...outs].map((step) => [step]);
  // Also try doubling numbers of units of one kind, in case the start is far from the optimum.
  for (const [kind, count] of [...ins, ...outs])
    for (let many = 2 * count; units[kind] + many >= 0 && units[kind] + many <= kinds[kind].room; many *= 2)
      moves.push([[kind, many]]);
  for (const added of ins)
    for (const taken of outs) {
      if (added[0] === taken[0]) continue;
      moves.push([added, taken]);
      const ratio = kinds[taken[0]].mean / kinds[added[0]].mean;
      const [more, fewer] = [
        Math.min(Math.round(ratio), kinds[added[0]].room - units[added[0]]),
        Math.min(Math.round(1 / ratio), units[taken[0]]),
      ];
      if (more > 1) moves.push([[added[0], more], taken]);
      if (fewer > 1) moves.push([added, [taken[0], -fewer]]);
    }
  return ranked(moves, meritAfter, most).map((steps) => {
    const next = units.slice();
    for (const [kind, count] of steps) next[kind] += count;
    return next;
  });
}
