// Compares a capacity C with a random load W, where both have closed forms.
import { normalAbove, normalDensity, normalQuantile } from "../../math/normal.js";
import { quadratureRule } from "../../math/quadrature.js";
import { highestEqual, lowestEqual } from "../../math/tolerance.js";
import { Count } from "../count.js";
import { type Distribution, type Point, point } from "../distribution.js";
import { Exponential } from "../exponential.js";
import { Gamma } from "../gamma.js";
import { Lognormal } from "../lognormal.js";
import { partsOf } from "../mixture.js";
import { Normal } from "../normal.js";
import { Triangular } from "../triangular.js";

/** A `Point` whose figures are averaged over the random load too. */
export interface MeanPoint extends Point {
  /** E[(W − E W) 1{C < W}]. For a normal load, this over its sd is the slope of `excess` in that sd. */
  spread: number;
}

/** A count with more values than this is treated as continuous. */
const MOST_ATOMS = 2 ** 17;
/** With up to this many values, summing over the capacity is quicker than summing over a count load. */
const FEW_ATOMS = 24;
const NEGLIGIBLE = 1e-17;
/** The normal score of a `NEGLIGIBLE` tail. */
const REACH = 8.5;
/** The tail probabilities at which a continuous part is split, so that quadrature is accurate on each interval. */
const CUTS = [0, 1e-12, 1e-4, 0.1];

/** A count whose mean is this many sds above 0 is bell-shaped, with no mass near 0. */
const BELL_SDS = 20;
/** At this many points to an sd, the trapezoid rule's error on such a bell is far below rounding. */
const POINTS_TO_AN_SD = 4;

const nothing = (): MeanPoint => ({ below: 0, equal: 0, above: 0, shortfall: 0, excess: 0, spread: 0 });

export function addPoint(sums: Point, mass: number, here: Point): void {
  sums.below += mass * here.below;
  sums.equal += mass * here.equal;
  sums.above += mass * here.above;
  sums.shortfall += mass * here.shortfall;
  sums.excess += mass * here.excess;
}

/**
 * Every `stride`-th value of a discrete distribution, with masses normalised to 1. Undefined if it is continuous or has
 * too many values.
 */
export function atomsOf(
  distribution: Distribution,
  most = MOST_ATOMS,
  stride = 1,
): [value: number, mass: number][] | undefined {
  const atoms = distribution.atoms?.(most);
  if (!atoms) return undefined;
  const masses: number[] = [];
  for (let i = 0; i < atoms.masses.length; i += stride) masses.push(atoms.masses[i]);
  const total = masses.reduce((sum, mass) => sum + mass);
  return masses.map((mass, i) => [atoms.values[stride * i], mass / total]);
}

/** By how much a mean load exceeds a value: 0 if they count as equal. */
export function leadOf(mean: number, value: number): number {
  return value >= lowestEqual(mean) && value <= highestEqual(mean) ? 0 : mean - value;
}

/** The `Point` when load − capacity is normal with mean `lead`. `sd` must be above 0. */
export function normalPoint(lead: number, sd: number): MeanPoint {
  const z = Math.abs(lead) / sd;
  const tail = z < 40 ? normalAbove(z) : 0;
  const spread = sd * normalDensity(z);
  const loss = Math.max(0, spread - Math.abs(lead) * tail);
  return lead < 0
    ? { below: tail, equal: 0, above: 1 - tail, shortfall: loss - lead, excess: loss, spread }
    : { below: 1 - tail, equal: 0, above: tail, shortfall: loss, excess: loss + lead, spread };
}

function cutsOf(part: Distribution): number[] {
  const cuts = CUTS.flatMap((tail) => [part.quantile(tail, 1 - tail), part.quantile(1 - tail, tail)]);
  return (part instanceof Triangular ? [...cuts, part.mode] : cuts).filter(Number.isFinite);
}

/** Over what distance a part's figures change smoothly, at loads far above 0; 0 if they have steps or kinks. */
function smoothnessOf(part: Distribution): number {
  return [Count, Normal, Gamma, Exponential, Lognormal].some((family) => part instanceof family) ? part.sd() : 0;
}

export class Comparison {
  readonly capacity: Distribution;
  private readonly atoms: [value: number, mass: number][] = [];
  private readonly smooth: [part: Distribution, share: number, cuts: number[]][] = [];
  private smoothness = Infinity;

  constructor(capacity: Distribution) {
    this.capacity = capacity;
    for (const [part, share] of partsOf(capacity)) {
      this.smoothness = Math.min(this.smoothness, smoothnessOf(part));
      const atoms = atomsOf(part);
      if (!atoms) this.smooth.push([part, share, cutsOf(part)]);
      else for (const [value, mass] of atoms) if (mass > 0) this.atoms.push([value, share * mass]);
    }
  }

  /** The figures for the load `shift` + W, where W has the distribution `load`. */
  at(load: Distribution, shift: number): MeanPoint {
    const sums = nothing();
    const isFew = this.smooth.length === 0 && this.atoms.length <= FEW_ATOMS;
    const own = load instanceof Count && !isFew ? atomsOf(load, MOST_ATOMS, this.strideFor(load)) : undefined;
    if (own) for (const [value, mass] of own) addPoint(sums, mass, this.capacity.at(shift + value));
    else {
      this.addAtoms(sums, load, shift);
      for (const [part, share, cuts] of this.smooth) addSmooth(sums, load, shift, part, share, cuts);
    }
    return sums;
  }

  /** A wide count against a smooth capacity needs only some dozens of its values. */
  private strideFor(load: Count): number {
    if (load.mean < BELL_SDS * load.sd()) return 1;
    return Math.max(1, Math.floor(Math.min(load.sd(), this.smoothness) / POINTS_TO_AN_SD));
  }

  private addAtoms(sums: MeanPoint, load: Distribution, shift: number): void {
    const mean = shift + load.mean;
    const isMany = this.atoms.length > FEW_ATOMS;
    const least = isMany ? lowestEqual(shift + load.quantile(NEGLIGIBLE, 1)) : -Infinity;
    const greatest = isMany ? highestEqual(shift + load.quantile(1, NEGLIGIBLE)) : Infinity;
    const sd = load instanceof Normal ? load.sd() : 0;
    for (const [value, mass] of this.atoms) {
      const lead = leadOf(mean, value);
      let here: Point;
      if (value < least) here = point(1, 0, 0, 0, lead);
      else if (value > greatest) here = point(0, 0, 1, -lead, 0);
      else if (sd > 0) here = normalPoint(lead, sd);
      else {
        // Test for a tie on the whole load, because the tolerance is relative and the subtraction loses precision.
        const count = Math.round(value - shift);
        const isTie = load instanceof Count && leadOf(shift + count, value) === 0;
        const { above, equal, below, excess, shortfall } = load.at(isTie ? count : value - shift);
        here = point(above, equal, below, excess, shortfall);
      }
      addPoint(sums, mass, here);
      sums.spread += mass * (lead < 0 ? here.excess - lead * here.below : here.shortfall + lead * here.above);
    }
  }
}

/** Integrates over the load's normal score, which needs no density, on each interval between the part's cuts. */
function addSmooth(
  sums: MeanPoint,
  load: Distribution,
  shift: number,
  part: Distribution,
  share: number,
  cuts: number[],
): void {
  const sd = load.sd();
  const isNormal = load instanceof Normal;
  if (isNormal && part instanceof Normal) {
    const both = Math.sqrt(sd * sd + part.sd() * part.sd());
    const here = normalPoint(leadOf(shift + load.mean, part.mean), both);
    addPoint(sums, share, here);
    sums.spread += share * here.spread * (sd / both) * (sd / both);
    return;
  }
  const scores = cuts.map((cut) => {
    if (isNormal) return (cut - shift - load.mean) / sd;
    const { below, above } = load.at(cut - shift);
    return normalQuantile(below, above);
  });
  const ends = [...new Set([-REACH, 0, REACH, ...scores.filter((z) => Math.abs(z) < REACH)])].sort((a, b) => a - b);
  const { nodes, weights } = quadratureRule();
  for (let end = 1; end < ends.length; end++) {
    const width = ends[end] - ends[end - 1];
    nodes.forEach((node, i) => {
      const z = ends[end - 1] + width * node;
      const value = isNormal ? load.mean + sd * z : load.quantile(normalAbove(-z), normalAbove(z));
      const mass = share * width * weights[i] * normalDensity(z);
      const here = part.at(shift + value);
      addPoint(sums, mass, here);
      sums.spread += mass * (value - load.mean) * here.below;
    });
  }
}
