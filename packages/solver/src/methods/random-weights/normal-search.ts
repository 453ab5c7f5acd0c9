// Branch and bound for normal weights. It branches first on a plan's totals (units, variance, mean), and then on single
// items.

import { commonStep } from "../../math/common-step.js";
import { clamp } from "../../math/tolerance.js";
import type { RandomModel } from "../../model/random-load.js";
import { Incumbent, type SearchLimits } from "../incumbent.js";
import { NodeQueue } from "../node-queue.js";
import { type Kind, kindsOf, quantitiesOf } from "./kinds.js";
import { NormalLoad } from "./normal-load.js";
import { NormalRelaxation, type Region } from "./normal-relaxation.js";
import { Rounding } from "./normal-rounding.js";
import { Splitter } from "./normal-splits.js";
import type { Outcome } from "./outcome.js";
import { type Cut, TOTALS } from "./simplex.js";

/** A linked list of the kinds that a node and its ancestors have fixed, as flat pairs of kind and units. */
interface Settled {
  readonly pairs: number[];
  readonly above: Settled | undefined;
}

/** What the two children of a node share. */
interface Parent {
  /** For each column but the first: its kind, and the least and the most units of it. */
  readonly open: number[];
  readonly settled: Settled | undefined;
  readonly totals: number[];
  readonly basics: number[];
  readonly cuts: Cut[];
}

interface Node {
  readonly bound: number;
  readonly parent: Parent;
  readonly region: Region;
  /** The column that this node branches on, and its new bounds. */
  readonly narrowed?: readonly [column: number, low: number, high: number];
}

/** How many numbers the open nodes may hold: about 200 MB. */
const MOST_HELD = 25_000_000;
const NODE_SIZE = 60;

const sizeOf = ({ parent }: Node): number => NODE_SIZE + parent.open.length;

class NormalSearch {
  private readonly model: RandomModel;
  private readonly kinds: Kind[];
  private readonly load: NormalLoad;
  private readonly relaxation: NormalRelaxation;
  private readonly rounding: Rounding;
  private readonly splitter: Splitter;
  /** Its plan is the units of each kind. */
  private readonly incumbent: Incumbent<Float64Array | undefined>;
  /** The least bound of what was cut off. */
  private dropped = Infinity;
  private nodes = 0;
  /** Whether a rounding has given a plan. */
  private isRounded = false;

  constructor(model: RandomModel, limits: SearchLimits) {
    this.model = model;
    this.incumbent = new Incumbent<Float64Array | undefined>(limits, undefined);
    this.kinds = kindsOf(model, true);
    this.load = new NormalLoad(model);
    this.relaxation = new NormalRelaxation(model, this.load, this.kinds);
    this.rounding = new Rounding(model, this.load, this.relaxation);
    this.splitter = new Splitter(model, this.load, this.relaxation, this.kinds);
    if (model.underageCost === 0 && model.overageCost === 0)
      this.incumbent.useCostStep(commonStep(this.kinds.map(({ cost }) => cost)));
  }

  /**
   * A load costs g × (capacity − mean) + (g + h) × excess, where g and h are the underage and overage costs. The first
   * term is linear, so it moves into the items' costs.
   */
  private root(): Node {
    const { model, kinds, load } = this;
    const { underageCost, overageCost, capacity, onHand } = model;
    const totals = [onHand, load.baseVariance, 0, 0, underageCost * (capacity.mean - onHand)];
    const open: number[] = [];
    let [means, variances] = [0, 0];
    kinds.forEach(({ cost, mean, variance, least, room }, kind) => {
      totals[0] += least * mean;
      totals[1] += least * variance;
      totals[TOTALS] += least * (cost - underageCost * mean);
      means += room * mean;
      variances += room * variance;
      open.push(kind, 0, room);
    });
    const [least, greatest] = [Math.sqrt(totals[1]), Math.sqrt(totals[1] + variances)];
    const { cost, high } = this.relaxation.simplex;
    cost[0] = underageCost + overageCost;
    high[0] = 2 * load.at(totals[0] + means, greatest).excess;
    const lines = load.lines(least, greatest);
    const { minLoad: leastMean = 0, maxLoad: mostMean = Infinity } = model.limits ?? {};
    const region = { leastVariance: 0, mostVariance: Infinity, leastMean, mostMean, fewest: 0, most: Infinity, lines };
    return { bound: -Infinity, parent: { open, settled: undefined, totals, basics: [], cuts: [] }, region };
  }

  /** Loads a node into the simplex, and returns its region, narrowed to the variances that its items can reach. */
  private enter({ parent, region, narrowed }: Node): Region {
    const { simplex } = this.relaxation;
    const { open, totals } = parent;
    const { cost, mean, variance, low, high } = simplex;
    const { underageCost } = this.model;
    simplex.count = open.length / 3 + 1;
    simplex.settled = totals;
    simplex.basics = parent.basics.slice();
    simplex.cuts = parent.cuts.slice();
    let [least, most] = [totals[1], totals[1]];
    for (let column = 1, at = 0; at < open.length; column++, at += 3) {
      const kind = this.kinds[open[at]];
      cost[column] = kind.cost - underageCost * kind.mean;
      mean[column] = kind.mean;
      variance[column] = kind.variance;
      low[column] = narrowed?.[0] === column ? narrowed[1] : open[at + 1];
      high[column] = narrowed?.[0] === column ? narrowed[2] : open[at + 2];
      least += low[column] * kind.variance;
      most += high[column] * kind.variance;
    }
    const [leastVariance, mostVariance] = [Math.max(least, region.leastVariance), Math.min(most, region.mostVariance)];
    return { ...region, leastVariance, mostVariance };
  }

  private keepBest({ open, settled }: Parent): void {
    const { total, values } = this.rounding;
    const units = new Float64Array(this.kinds.length);
    for (let at = 0; at < open.length; at += 3) units[open[at]] = values[at / 3 + 1];
    for (let link = settled; link; link = link.above)
      for (let at = 0; at < link.pairs.length; at += 2) units[link.pairs[at]] = link.pairs[at + 1];
    this.incumbent.offer(units, total);
  }

  private round(parent: Parent, { lines }: Region): void {
    const { rounding, nodes } = this;
    rounding.round(lines, nodes < 200 || nodes % 8 === 0, () => {
      this.isRounded = true;
      this.keepBest(parent);
    });
    // While the secant is loose, every rounding may break a limit.
    if (!this.isRounded && nodes % 8 === 0 && (nodes & (nodes - 1)) === 0) rounding.repair(() => this.keepBest(parent));
  }

  /**
   * Reduced-cost fixing: narrows each item's bounds to what the gap allows, and removes the items that become fixed.
   */
  private tighten({ open, settled, totals }: Parent, bound: number): [Parent, columns: number[]] {
    const { count, cost, mean, variance, low, high, reduced, basics, cuts } = this.relaxation.simplex;
    const next = { open: [] as number[], totals: totals.slice(), basics: basics.slice(), cuts };
    const [pairs, columns] = [[] as number[], [0]];
    for (let column = 1; column < count; column++) {
      const [kind, rate, basic] = [open[3 * column - 3], reduced[column], basics.indexOf(column)];
      const affordable = Math.floor((this.incumbent.cutoff - bound) / Math.abs(rate));
      if (affordable < high[column] - low[column]) {
        this.dropped = Math.min(this.dropped, bound + (affordable + 1) * Math.abs(rate));
        if (rate > 0) high[column] = low[column] + affordable;
        else low[column] = high[column] - affordable;
      }
      const units = low[column];
      if (units < high[column] || basic >= 0) {
        if (basic >= 0) next.basics[basic] = columns.length;
        columns.push(column);
        next.open.push(kind, units, high[column]);
      } else if (units > 0) {
        pairs.push(kind, units);
        next.totals[0] += units * mean[column];
        next.totals[1] += units * variance[column];
        next.totals[2] += units;
        next.totals[TOTALS] += units * cost[column];
      }
    }
    const linked = pairs.length > 0 ? { pairs, above: settled } : settled;
    return [{ open: next.open, settled: linked, totals: next.totals, basics: next.basics, cuts }, columns];
  }

  /** The two children of a node, the more promising first. Empty if the node is pruned or solved. */
  private branch(node: Node): Node[] {
    const { simplex } = this.relaxation;
    const region = this.enter(node);
    const isEmpty = region.leastVariance > region.mostVariance * (1 + 1e-12);
    const own = isEmpty ? Infinity : this.relaxation.solve(region, this.incumbent.cutoff);
    const bound = Math.max(own, node.bound);
    if (bound < this.incumbent.cutoff) this.round(node.parent, region);
    if (!(bound < this.incumbent.cutoff)) {
      this.dropped = Math.min(this.dropped, bound);
      return [];
    }
    const { value, low, high } = simplex;
    const [parent, columns] = this.tighten(node.parent, own);
    const half = (part: Region, narrowed?: Node["narrowed"]): Node => ({ bound, parent, region: part, narrowed });

    let [chosen, mostSplit, plans] = [0, -1, 1];
    for (let at = 1; at < columns.length; at++) {
      const column = columns[at];
      plans *= high[column] - low[column] + 1;
      const part = value[column] - Math.floor(value[column]) || 0;
      const split = Math.min(part, 1 - part);
      if (low[column] === high[column] || split <= mostSplit) continue;
      chosen = at;
      mostSplit = split;
    }
    if (chosen === 0) {
      this.rounding.round(region.lines, false, () => this.keepBest(node.parent));
      return [];
    }
    const regions = this.splitter.split(region, bound, this.incumbent.cutoff - bound, plans);
    if (regions) return regions.map((part) => half(part));
    const column = columns[chosen];
    const last = clamp(Math.floor(value[column]) || 0, low[column], high[column] - 1);
    const [lower, upper] = [half(region, [chosen, low[column], last]), half(region, [chosen, last + 1, high[column]])];
    return value[column] - last < 0.5 ? [lower, upper] : [upper, lower];
  }

  run(mostNodes: number): Outcome {
    const { deadline, mostStates = MOST_HELD } = this.incumbent.limits;
    const open = new NodeQueue(this.root(), mostStates, sizeOf);
    let stop: Outcome["stop"];
    for (; this.nodes < mostNodes && !stop; this.nodes++) {
      const node = open.take();
      if (!node) break;
      if (node.bound >= this.incumbent.cutoff) {
        this.dropped = Math.min(this.dropped, node.bound);
        continue;
      }
      const [likelier, other] = this.branch(node);
      if (!likelier) continue;
      open.add(likelier, other);
      const fraction = deadline.spent();
      if (this.nodes % 16 === 0 || fraction === 1)
        deadline.reportSearch(fraction, this.rounding.total, Math.min(open.leastBound, this.dropped));
      stop = fraction === 1 ? "time" : open.isFull ? "memory" : undefined;
    }
    const { plan, cost } = this.incumbent;
    const isProved = open.leastBound >= this.incumbent.cutoff;
    const bound = Math.min(this.incumbent.roundUp(Math.min(open.leastBound, this.dropped)), cost);
    const quantities = plan && quantitiesOf(this.model, this.kinds, plan);
    return { quantities, bound, isProved, stop: isProved ? undefined : stop };
  }
}

/** The best plan if every weight is normal, with its mean and variance. `mostNodes` limits the work, so runs agree. */
export function searchNormal(model: RandomModel, limits: SearchLimits, mostNodes: number): Outcome {
  return new NormalSearch(model, limits).run(mostNodes);
}
