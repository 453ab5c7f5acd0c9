// Simulated annealing on a sample. It finds plans that the normal approximation misjudges and that local search does
// not reach, such as those that use all of a limit's allowed risk on a few rare, huge weights.
import type { RandomModel } from "../../model/random-load.js";
import type { Kind } from "./kinds.js";
import { meritOf } from "./mixed-moves.js";
import { breachOf, momentsOf, scaleOf, type Trial } from "./mixed-plans.js";
import { type Picker, picker, Sample } from "./mixed-sample.js";
import { costAt } from "./outcome.js";

/** Larger plans are not annealed: their load is nearly normal, and one unit matters less than the sampling noise. */
const MOST_UNITS = 200;
const MOST_KINDS = 150;
const MOVES = 8000;
/** Temperatures, as shares of the plan's cost for each unit. A run starts `HOT` or `WARM`, and ends `COLD`. */
export const [HOT, WARM, COLD] = [0.2, 0.04, 0.008];
const KEPT = 12;
/** The penalty for breaking a limit rises to this multiple during a run, so that the run ends among feasible plans. */
const LAST_PENALTY_FACTOR = 4;
/** A move removes, and then adds, a number of units drawn from this list. */
const COUNTS = [0, 1, 1, 1, 2];

export class Annealing {
  private readonly model: RandomModel;
  private readonly kinds: readonly Kind[];
  private readonly pick: Picker = picker();
  private readonly sample: Sample;
  /** The kinds that may be added: those whose load is cheapest. */
  private readonly cheap: number[];

  constructor(model: RandomModel, kinds: readonly Kind[]) {
    this.model = model;
    this.kinds = kinds;
    this.sample = new Sample(model, kinds, this.pick);
    const price = (kind: number): number => kinds[kind].cost / (kinds[kind].mean || 1e-200);
    const free = kinds.flatMap(({ room }, kind) => (room > 0 ? [kind] : []));
    this.cheap = free.sort((a, b) => price(a) - price(b)).slice(0, MOST_KINDS);
  }

  /** The plans that seemed best in one run from `start`, on fresh draws. */
  run(start: Trial, firstTemperature: number): Float64Array[] {
    const { model, kinds, pick, sample, cheap } = this;
    const count = kinds.reduce((sum, { least }, kind) => sum + least + start.units[kind], 0);
    if (count > MOST_UNITS || cheap.length === 0) return [];
    const units = start.units.slice();
    const scale = scaleOf(model, start) || 1;
    let { mean, itemCost } = momentsOf(model, kinds, units);
    let taken: number[] = [];
    sample.renew();
    kinds.forEach(({ least }, kind) => {
      for (let unit = 0; unit < least + units[kind]; unit++) sample.change(kind, unit, 1);
      for (let unit = 0; unit < units[kind]; unit++) taken.push(kind);
    });
    sample.keep();
    const best: [merit: number, units: Float64Array][] = [];
    const figuresAt = (load: number, paid: number): [total: number, breach: number] => {
      const here = sample.point(load);
      return [costAt(model, paid, here), breachOf(model, load, here)];
    };
    let current = figuresAt(mean, itemCost);
    for (let move = 0; move < MOVES; move++) {
      const next = { taken: taken.slice(), mean, itemCost };
      const steps: [kind: number, sign: number][] = [];
      const step = (kind: number, sign: number): void => {
        sample.change(kind, kinds[kind].least + units[kind] + Math.min(0, sign), sign);
        units[kind] += sign;
        next.mean += sign * kinds[kind].mean;
        next.itemCost += sign * kinds[kind].cost;
        steps.push([kind, sign]);
      };
      for (let outs = COUNTS[pick(COUNTS.length)]; outs > 0 && next.taken.length > 0; outs--)
        step(next.taken.splice(pick(next.taken.length), 1)[0], -1);
      for (let ins = COUNTS[pick(COUNTS.length)]; ins > 0 && next.taken.length < 2 * MOST_UNITS; ins--) {
        const kind = cheap[pick(cheap.length)];
        if (units[kind] === kinds[kind].room) continue;
        step(kind, 1);
        next.taken.push(kind);
      }
      if (steps.length === 0) continue;
      const figures = figuresAt(next.mean, next.itemCost);
      const tried = meritOf(...figures, LAST_PENALTY_FACTOR * scale);
      if (!(tried >= best[KEPT - 1]?.[0]) && best.every(([other]) => Math.abs(other - tried) > 1e-9 * scale)) {
        best.push([tried, units.slice()]);
        best.sort((a, b) => a[0] - b[0]).splice(KEPT);
      }
      const temperature =
        (scale / Math.max(5, count)) * firstTemperature * Math.exp((Math.log(COLD / firstTemperature) * move) / MOVES);
      const penaltyScale = (1 + ((LAST_PENALTY_FACTOR - 1) * move * move) / (MOVES * MOVES)) * scale;
      const rise = meritOf(...figures, penaltyScale) - meritOf(...current, penaltyScale);
      if (rise < -temperature * Math.log((pick(1e9) + 1) / 1e9)) {
        ({ taken, mean, itemCost } = next);
        current = figures;
        sample.keep();
      } else {
        for (const [kind, sign] of steps) units[kind] -= sign;
        sample.drop();
      }
    }
    return best.map(([, plan]) => plan);
  }
}
