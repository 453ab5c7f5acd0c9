// A cache of the plans ("trials") that the search over mixed families has evaluated by convolution on a coarse lattice.
import type { Point } from "../../distributions/distribution.js";
import { Fixed } from "../../distributions/fixed.js";
import { Convolution } from "../../distributions/sums/convolution.js";
import type { LatticePoint } from "../../distributions/sums/lattice.js";
import { highestEqual, lowestEqual } from "../../math/tolerance.js";
import { fillRateOf } from "../../model/limits.js";
import { almostSureViolation, CHANCE_LIMITS, hasAlmostSureLimit, type RandomModel } from "../../model/random-load.js";
import { type Kind, quantitiesOf } from "./kinds.js";
import { costAt } from "./outcome.js";

export interface Moments {
  readonly mean: number;
  readonly variance: number;
  readonly itemCost: number;
}

export interface Trial extends Moments {
  /** The units of each kind, beyond its minimum. */
  readonly units: Float64Array;
  readonly here: LatticePoint;
  readonly total: number;
  /** The largest violation of a limit, as a probability or a share; 0 or less if the plan is feasible. */
  readonly breach: number;
}

/** The error that the coarse lattice may have in a probability, even for a smooth load. */
export const CHANCE_ERROR = 0.004;

export function momentsOf({ onHand }: RandomModel, kinds: readonly Kind[], units: Float64Array): Moments {
  let [mean, variance, itemCost] = [onHand, 0, 0];
  kinds.forEach((kind, index) => {
    const taken = kind.least + units[index];
    mean += taken * kind.mean;
    variance += taken * kind.variance;
    itemCost += taken * kind.cost;
  });
  return { mean, variance, itemCost };
}

export function breachOf({ limits, capacity }: RandomModel, mean: number, here: Point): number {
  if (!limits) return -Infinity;
  const {
    minLoad = 0,
    maxLoad = Infinity,
    serviceLevel = -Infinity,
    fillRate = -Infinity,
    overageRisk = Infinity,
  } = limits;
  const beyond = Math.max(lowestEqual(minLoad) - mean, mean - highestEqual(maxLoad));
  const chances = Math.max(here.below - overageRisk, serviceLevel - 1 + here.above);
  const breach = Math.max(chances, fillRate - fillRateOf(here.shortfall, capacity.mean)) - 1e-9;
  return beyond > 0 ? Math.max(0, breach) + 2 * CHANCE_ERROR + beyond / (beyond + mean) : breach;
}

/** The sum of the absolute item, underage and overage costs. */
export function scaleOf({ underageCost, overageCost }: RandomModel, { itemCost, here }: Trial): number {
  return Math.abs(itemCost) + underageCost * here.shortfall + Math.abs(overageCost) * here.excess;
}

/** By how much the coarse lattice may have a trial's cost wrong. */
export function costErrorOf(model: RandomModel, trial: Trial): number {
  const loss = 1e-4 * Math.sqrt(trial.variance) + trial.here.lossError;
  return 0.01 * (scaleOf(model, trial) - Math.abs(trial.itemCost)) + (model.underageCost + model.overageCost) * loss;
}

export class Trials {
  readonly tried = new Map<string, Trial>();
  /** The cheapest that keeps the limits. */
  best: Trial | undefined;
  private readonly model: RandomModel;
  private readonly kinds: readonly Kind[];
  private readonly convolution: Convolution;

  constructor(model: RandomModel, kinds: readonly Kind[], size: number) {
    this.model = model;
    this.kinds = kinds;
    const summands = kinds.map(({ rows, least, room }) => [model.laws[rows[0]] ?? new Fixed(0), least + room] as const);
    this.convolution = new Convolution(summands, model.onHand, model.capacity, size);
  }

  /** A measure of the time spent that is the same on every run. */
  get work(): number {
    return this.convolution.work + this.tried.size * (100 + this.kinds.length);
  }

  /**
   * The violation of almost-sure limits. It is computed from the extreme weights, because the lattice drops rare
   * outcomes.
   */
  private almostSureBreach(units: Float64Array, mean: number): number {
    const { model } = this;
    if (!hasAlmostSureLimit(model)) return -Infinity;
    const quantities = quantitiesOf(model, this.kinds, units);
    const miss = Math.max(...CHANCE_LIMITS.map((limit) => almostSureViolation(model, quantities, limit)));
    return miss > 0 ? 2 * CHANCE_ERROR + 1 / (1 + mean / miss) : -Infinity;
  }

  of(units: Float64Array): Trial {
    return this.add(units) ?? (this.tried.get(units.join()) as Trial);
  }

  /** Evaluates a plan. Returns undefined if it has been evaluated before. */
  add(units: Float64Array): Trial | undefined {
    const key = units.join();
    if (this.tried.has(key)) return undefined;
    const { model } = this;
    const { mean, variance, itemCost } = momentsOf(model, this.kinds, units);
    let certain = 0;
    const drawn = this.kinds.map((kind, index) => {
      if (kind.variance === 0) certain += (kind.least + units[index]) * kind.mean;
      return kind.variance > 0 ? kind.least + units[index] : 0;
    });
    const here = this.convolution.at(drawn, certain);
    const total = costAt(model, itemCost, here);
    const breach = Math.max(breachOf(model, mean, here), this.almostSureBreach(units, mean));
    const trial = { units, mean, variance, itemCost, here, total, breach };
    this.tried.set(key, trial);
    if (breach <= 0 && total < (this.best?.total ?? Infinity)) this.best = trial;
    return trial;
  }
}
