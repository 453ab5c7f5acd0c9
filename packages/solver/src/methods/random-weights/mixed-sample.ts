// A plan's load on a small stratified sample. It is rough, but adding or removing a unit is far quicker than a
// convolution.
import { type Distribution, type Point, point } from "../../distributions/distribution.js";
import { latticeOf } from "../../distributions/sums/lattice.js";
import type { RandomModel } from "../../model/random-load.js";
import type { Kind } from "./kinds.js";

const DRAWS = 1024;
const LATTICE_SIZE = 256;

/** A whole number below `count`. */
export type Picker = (count: number) => number;

/** Lehmer's generator, with Park and Miller's multiplier. */
export function picker(): Picker {
  let state = 1;
  return (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor((state / 2_147_483_647) * count);
  };
}

/**
 * One value from each of `DRAWS` equally likely strata. Values beyond `ceiling` are replaced by their conditional mean.
 */
function strataOf(law: Distribution, ceiling: number): Float64Array {
  const { atoms, cells, first, step } = latticeOf(law, { size: LATTICE_SIZE, ceiling });
  const values = [...atoms, ...Array.from(cells, (mass, i) => [(first + i) * step, mass])].sort((a, b) => a[0] - b[0]);
  const strata = new Float64Array(DRAWS);
  let [filled, through, rest] = [0, 0, law.mean];
  for (const [value, mass] of values) {
    through += mass;
    rest -= mass * value;
    for (; filled < DRAWS && filled + 0.5 < through * DRAWS; filled++) strata[filled] = value;
  }
  return strata.fill(rest / (1 - through), filled);
}

export class Sample {
  private readonly model: RandomModel;
  private readonly kinds: readonly Kind[];
  private readonly pick: Picker;
  private readonly ceiling: number;
  private readonly strata = new Map<Distribution, Float64Array>();
  /** The draws of each unit of a kind. */
  private columns: Float64Array[][] = [];
  /** The load less the capacity in each draw, and the same after the change that is being tried. */
  private leads = new Float64Array(DRAWS);
  private changed = new Float64Array(DRAWS);
  private latest = this.leads;

  constructor(model: RandomModel, kinds: readonly Kind[], pick: Picker) {
    this.model = model;
    this.kinds = kinds;
    this.pick = pick;
    this.ceiling = 2 * Math.abs(model.capacity.quantile(1 - 1e-4, 1e-4));
  }

  private drawsOf(law: Distribution): Float64Array {
    const strata = this.strata.get(law) ?? strataOf(law, this.ceiling);
    this.strata.set(law, strata);
    const draws = new Float64Array(DRAWS);
    for (let i = 0; i < DRAWS; i++) {
      const place = this.pick(i + 1);
      draws[i] = draws[place];
      draws[place] = strata[i];
    }
    return draws;
  }

  /** Starts again from no items at all, with other draws. */
  renew(): void {
    this.columns = this.kinds.map(() => []);
    this.leads.set(this.drawsOf(this.model.capacity).map((capacity) => this.model.onHand - capacity));
    this.drop();
  }

  /** Adds the unit of a kind that has this number, or with a `sign` of −1 takes it away. */
  change(kind: number, unit: number, sign: number): void {
    const { rows, mean } = this.kinds[kind];
    const law = this.model.laws[rows[0]];
    this.columns[kind][unit] ??= law ? this.drawsOf(law) : new Float64Array(DRAWS).fill(mean);
    const [{ latest, changed }, draws] = [this, this.columns[kind][unit]];
    for (let i = 0; i < DRAWS; i++) changed[i] = latest[i] + sign * draws[i];
    this.latest = changed;
  }

  keep(): void {
    if (this.latest === this.changed) [this.leads, this.changed] = [this.changed, this.leads];
  }

  drop(): void {
    this.latest = this.leads;
  }

  /** The estimated figures, pending changes included. The load's exact `mean` serves as a control variate. */
  point(mean: number): Point {
    const { latest } = this;
    const tie = 1e-12 * this.ceiling;
    let [overs, unders, sizes, sum] = [0, 0, 0, 0];
    for (let i = 0; i < DRAWS; i++) {
      const lead = latest[i];
      overs += +(lead > tie);
      unders += +(lead < -tie);
      sizes += Math.abs(lead);
      sum += lead;
    }
    const [below, above, lead] = [overs / DRAWS, unders / DRAWS, mean - this.model.capacity.mean];
    const excess = (sizes + sum) / (2 * DRAWS) + below * (lead - sum / DRAWS);
    return point(below, 1 - below - above, above, excess - lead, excess);
  }
}
