// The search for weights of several families, whose sum has no closed form. It starts from plans that are optimal for
// normal weights, and improves them by local search on the true costs.

import { normalQuantile } from "../../math/normal.js";
import { toleranceAt } from "../../math/tolerance.js";
import { type Model, modelOf } from "../../model/model.js";
import { isNoPlan } from "../../model/plan.js";
import { limitsBrokenBy, type RandomModel, randomFiguresOf } from "../../model/random-load.js";
import { Deadline } from "../../spec/deadline.js";
import type { SearchOptions } from "../incumbent.js";
import { solveInteger } from "../integer/integer.js";
import { MinHeap } from "../node-queue.js";
import { type Kind, kindsOf, quantitiesOf, unitsOf } from "./kinds.js";
import { Annealing, COLD, HOT, WARM } from "./mixed-annealing.js";
import { MOST_KINDS, MOST_LISTED, plansBelow, type RiskTest } from "./mixed-listing.js";
import { meritOf, neighboursOf } from "./mixed-moves.js";
import { CHANCE_ERROR, costErrorOf, momentsOf, scaleOf, type Trial, Trials } from "./mixed-plans.js";
import { addStarts } from "./mixed-starts.js";
import type { Outcome } from "./outcome.js";

/** How many neighbours of each plan are evaluated. */
const NEIGHBOURS = 40;
/** Limits on `Trials.work`: for each intermediate local search, and for the final one. */
const [QUICK_WORK, FULL_WORK] = [1e5, 2e6];
/** The first temperature of each run of annealing. */
const TEMPERATURES = [HOT, HOT, HOT, WARM, HOT, HOT, WARM, HOT, HOT, WARM, HOT, WARM, COLD];
const LATTICE_SIZE = 256;
/**
 * If the plans cannot all be enumerated, this many more are evaluated on a fine lattice after the first feasible one.
 */
const PATIENCE = 3;

/**
 * The model with each weight at its mean, and only the limits that stay valid. By Jensen's inequality it gives a lower
 * bound.
 */
function jensenModel(model: RandomModel, kinds: readonly Kind[]): Model {
  const { capacity, limits: { minLoad, maxLoad = Infinity, fillRate, overageRisk = 1 } = {} } = model;
  // Cantelli: a load whose mean is d above a value passes it with a chance of at least d² / (d² + variance).
  const variance = kinds.reduce((sum, kind) => sum + (kind.least + kind.room) * kind.variance, 0);
  const ceilings = [0.1, 0.5, 0.9, 0.999].map((share) => {
    const chance = (overageRisk + CHANCE_ERROR) / share;
    return chance < 1 ? capacity.quantile(share, 1 - share) + Math.sqrt((variance * chance) / (1 - chance)) : Infinity;
  });
  const limits = {
    minLoad,
    maxLoad: Math.min(maxLoad, ...ceilings),
    fillRate: fillRate && Math.max(0, fillRate - 1e-9),
  };
  return modelOf({ ...model, limits }, model.kernel, capacity);
}

/** Best-first local search. It always expands the best plan not yet expanded, so it can escape a local optimum. */
function improve(
  model: RandomModel,
  kinds: readonly Kind[],
  trials: Trials,
  starts: readonly Trial[],
  work: number,
  isLate: () => boolean,
): void {
  const queue = new MinHeap<{ bound: number; trial: Trial }>();
  const scale = starts.reduce((most, trial) => Math.max(most, scaleOf(model, trial)), 0) || 1;
  const wait = (trial: Trial): void =>
    queue.push({ bound: meritOf(trial.total, trial.breach, scale) + (trial.breach > 0 ? 0.005 * scale : 0), trial });
  starts.forEach(wait);
  for (let last = trials.work + work; trials.work < last; ) {
    const from = queue.pop()?.trial;
    if (!from || isLate()) return;
    for (const units of neighboursOf(model, kinds, from, NEIGHBOURS)) {
      if (isLate()) return;
      const trial = trials.add(units);
      if (trial) wait(trial);
    }
  }
}

/** Anneals repeatedly from the best plan, with a short local search after each run and a long one at the end. */
function explore(model: RandomModel, kinds: readonly Kind[], trials: Trials, isLate: () => boolean): void {
  const annealing = new Annealing(model, kinds);
  for (const firstTemperature of TEMPERATURES) {
    if (isLate()) return;
    const start = trials.best ?? [...trials.tried.values()].reduce((a, b) => (b.breach < a.breach ? b : a));
    const found = annealing
      .run(start, firstTemperature)
      .flatMap((units) => (isLate() ? [] : (trials.add(units) ?? [])));
    improve(model, kinds, trials, found, QUICK_WORK, isLate);
  }
  improve(model, kinds, trials, [...trials.tried.values()], FULL_WORK, isLate);
}

/**
 * Re-evaluates the promising trials on a fine lattice, and returns the best. After the first feasible one it tries at
 * most `patience` more.
 */
function bestOnFineLattice(
  model: RandomModel,
  kinds: readonly Kind[],
  trials: Trials,
  patience: number,
  isLate: () => boolean,
): [Float64Array | undefined, total: number, isSettled: boolean] {
  const near = [...trials.tried.values()].filter(({ breach, here }) => breach <= CHANCE_ERROR + here.chanceError);
  // If not all can be evaluated, start with those that appear feasible.
  const rank = (trial: Trial): number => +(patience < Infinity && trial.breach > 0);
  near.sort((a, b) => rank(a) - rank(b) || a.total - b.total);
  let [best, total, priced] = [undefined as Float64Array | undefined, Infinity, 0];
  const warnings: string[] = [];
  for (const trial of near) {
    if (trial.total - costErrorOf(model, trial) >= total) continue;
    if (best && (++priced > patience || isLate())) break;
    const quantities = quantitiesOf(model, kinds, trial.units);
    const figures = randomFiguresOf(model, quantities, warnings);
    if (figures.objective < total && limitsBrokenBy(model, quantities, figures).length === 0)
      [best, total] = [quantities, figures.objective];
  }
  return [best, total, warnings.length === 0];
}

/**
 * Prunes the enumeration: if no weight can be negative, adding units to a plan that breaks `overageRisk` cannot make it
 * feasible.
 */
function riskTest(model: RandomModel, kinds: readonly Kind[], trials: Trials, isLate: () => boolean): RiskTest {
  const { capacity, laws, limits: { overageRisk = 1 } = {} } = model;
  if (overageRisk === 1 || laws.some((law) => law && law.quantile(1e-5, 1 - 1e-5) < 0)) return () => false;
  const safe = capacity.quantile(overageRisk, 1 - overageRisk);
  const sds = normalQuantile(1 - overageRisk, overageRisk + CHANCE_ERROR);
  const isSmall = kinds.reduce((plans, { room }) => plans * (room + 1), 1) <= MOST_LISTED;
  const lastWork = isSmall ? Infinity : trials.work + FULL_WORK;
  return (units) => {
    if (trials.work > lastWork || isLate()) return undefined;
    const { mean, variance } = momentsOf(model, kinds, units);
    if (mean + sds * Math.sqrt(variance) <= safe) return false;
    const { here } = trials.of(units.slice());
    return here.below > overageRisk + CHANCE_ERROR + here.chanceError;
  };
}

export function searchMixed(model: RandomModel, settings: SearchOptions): Outcome {
  const { deadline, gap, isHeuristic } = settings;
  const kinds = kindsOf(model, false);
  const atMeans = jensenModel(model, kinds);
  const jensen = solveInteger(atMeans, { gap, deadline: new Deadline(Infinity, undefined), isHeuristic: true });
  if (isNoPlan(jensen) && jensen.status === "infeasible")
    return { quantities: undefined, bound: Infinity, isProved: true };
  const trials = new Trials(model, kinds, LATTICE_SIZE);
  // A fallback bound, in case the Jensen model gives no plan: any load costs at least overageCost × (load − capacity).
  let bound = kinds.reduce(
    (sum, { cost, mean, least, room }) => {
      const loss = cost + model.overageCost * mean;
      return sum + loss * (loss < 0 ? least + room : least);
    },
    model.overageCost * (model.onHand - model.capacity.mean),
  );
  if (!isNoPlan(jensen)) bound = atMeans.loadCost.at(jensen.load, jensen.itemCost).cost - (jensen.margin ?? 0);

  let stop: Outcome["stop"];
  const isLate = (): boolean => {
    const fraction = deadline.spent();
    deadline.reportSearch(fraction, trials.best?.total ?? Infinity, bound);
    if (fraction === 1) stop = "time";
    return fraction === 1;
  };
  trials.add(new Float64Array(kinds.length));
  addStarts(model, kinds, trials, isHeuristic, isLate);
  if (!isNoPlan(jensen) && !(stop && trials.best)) trials.add(unitsOf(model, kinds, jensen.quantities));
  improve(model, kinds, trials, [...trials.tried.values()], QUICK_WORK, isLate);

  const [, known] =
    isHeuristic || stop || kinds.length > MOST_KINDS ? [] : bestOnFineLattice(model, kinds, trials, 0, isLate);
  const listed =
    known === undefined || stop ? undefined : plansBelow(atMeans, kinds, known, riskTest(model, kinds, trials, isLate));
  if (!listed && !isHeuristic) explore(model, kinds, trials, isLate);
  let cutoff = Infinity;
  for (const plan of listed ?? []) {
    if (plan.bound > cutoff || isLate()) break;
    const trial = trials.add(plan.units);
    if (trial && trial.breach < -CHANCE_ERROR - trial.here.chanceError)
      cutoff = Math.min(cutoff, trial.total + costErrorOf(model, trial));
  }
  const { best } = trials;
  if (stop && best && best.breach < -CHANCE_ERROR - best.here.chanceError)
    return { quantities: quantitiesOf(model, kinds, best.units), bound, isProved: false, stop };
  const [quantities, total, isSettled] = bestOnFineLattice(model, kinds, trials, listed ? Infinity : PATIENCE, isLate);
  if (listed && !stop && isSettled) return { quantities, bound: total, isProved: true };
  const isProved = total - bound <= toleranceAt(total, gap) && total < Infinity;
  return { quantities, bound, isProved, stop: isProved ? undefined : stop };
}
