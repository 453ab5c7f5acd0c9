// One run of the dynamic programme. It merges bundles outward from the marginal item, as Pisinger's minknap (1997)
// does.
import { STATE } from "../../kernel/kernel.js";
import { weightOf } from "../../model/items.js";
import type { Incumbent } from "../incumbent.js";
import type { BreakSolution, WholePlan } from "./break-solution.js";
import { type Bundles, changesOf, type ItemBundle } from "./bundles.js";
import { type Candidates, unitLimits } from "./candidates.js";
import { MergeOrder } from "./merge-order.js";
import type { Direction } from "./moves.js";
import { States, type Trace } from "./states.js";
import { TangentBound } from "./tangent-bound.js";

/** An item is merged heaviest first if this many units of it fit within the gap. */
const HEAVIEST_FIRST_UNITS = 2;
/**
 * With more than `MANY_CANDIDATES`, the proximity bound is computed only for items that can move by more than
 * `MANY_UNITS`.
 */
const [MANY_CANDIDATES, MANY_UNITS] = [256, 63];

/** The settings of one round. */
export interface Approach {
  readonly origin: BreakSolution;
  /** A cap on the units by which any item moves. */
  readonly mostUnits: number;
  readonly isHeaviestFirst: boolean;
  /** In a Lagrangian search: whether dominance must hold in the charged cost as well as in the true cost. */
  readonly isStrict: boolean;
}

export class Round {
  readonly states: States;
  readonly candidates: Candidates;
  /** The lower bound proved so far for the plans that this round covers. */
  bound = -Infinity;
  isDone = false;
  /** Whether `mostUnits` excluded any units, so that another round with a higher cap may be needed. */
  isCapped = false;
  private readonly origin: BreakSolution;
  private readonly incumbent: Incumbent<WholePlan>;
  private readonly approach: Approach;
  private readonly limitOf: (row: number, direction: Direction) => number;
  private readonly tangentBound: TangentBound;
  private readonly mergeOrder: MergeOrder;
  private readonly merged: ItemBundle[] = [];
  /** For each direction, the index of the candidate at which `pair` resumes. */
  private readonly paired = { 1: 0, [-1]: 0 };
  /** A lower bound on the plans that use excluded units. */
  private leastLeftOut = Infinity;
  /** The best plan that this round has found: a state, and perhaps one unit of an item that is not merged. */
  private best: { total: number; trace: Trace; row: number; direction: Direction } | undefined = undefined;

  constructor(approach: Approach, candidates: Candidates, incumbent: Incumbent<WholePlan>, mostStates: number) {
    const { origin, isHeaviestFirst, isStrict } = approach;
    const { model, baseLoad, baseCharge } = origin;
    const { allowed, loadCost } = model;
    this.origin = origin;
    this.candidates = candidates;
    this.incumbent = incumbent;
    this.approach = approach;
    this.limitOf = unitLimits(origin, candidates, incumbent.cost - origin.bound);
    this.tangentBound = new TangentBound(origin);
    this.mergeOrder = new MergeOrder(origin, candidates, (row, direction, room) =>
      this.allowance(row, direction, room),
    );
    if (isHeaviestFirst) this.mergeOrder.putHeaviestFirst((incumbent.cutoff - origin.bound) / HEAVIEST_FIRST_UNITS);
    const dominance = {
      underage: allowed.low === -Infinity ? loadCost.underage : Infinity,
      overage: allowed.high === Infinity ? loadCost.overage : Infinity,
      sameLoad: 4e-15 * (baseLoad + candidates.heaviest),
      leeway: isStrict ? 0 : Infinity,
    };
    this.states = new States(model.kernel, dominance, baseCharge, mostStates);
    this.priceStates();
  }

  get bundleCount(): number {
    return this.merged.length;
  }

  private allowance(row: number, direction: Direction, room: number): number {
    const { charged, price, bound } = this.origin;
    const { mostUnits } = this.approach;
    const perUnit = Math.max(0, direction * (charged.cost[row] - price * weightOf(charged, row)));
    // The proximity bound takes a pass over the candidates, and seldom binds when there are many.
    const isLimited = room > (this.candidates.rows.length > MANY_CANDIDATES ? MANY_UNITS : 2);
    const needed = isLimited ? Math.min(room, this.limitOf(row, direction)) : room;
    const affordable = Math.max(0, Math.floor((this.incumbent.cutoff - bound) / perUnit));
    const units = Math.min(needed, mostUnits, Number.isNaN(affordable) ? 0 : affordable);
    if (units < needed && units === mostUnits) this.isCapped = true;
    if (units < needed) this.leastLeftOut = Math.min(this.leastLeftOut, bound + (units + 1) * perUnit);
    return units;
  }

  /**
   * Evaluates a state exactly, with one more unit of `row` unless that is −1. Returns true if that tightened the
   * tangent bound.
   */
  private price(index: number, row: number, direction: Direction, estimate: number): boolean {
    const { origin, states, incumbent } = this;
    const { kernel, items } = origin.model;
    const at = states.first + STATE * index;
    const shift = kernel.heap[at] + (row < 0 ? 0 : direction * weightOf(items, row));
    const cost = kernel.heap[at + 1] + (row < 0 ? 0 : direction * items.cost[row]);
    const tangent = origin.residual.at(shift);
    const total = origin.baseCost + (cost + tangent.cost);
    if (total < incumbent.cost) {
      this.best = { total, trace: states.traceOf(index), row, direction };
      incumbent.offer({ origin, total, shift, changes: incumbent.plan.changes }, total);
    }
    return cost + tangent.cost > estimate && this.tangentBound.learn(tangent);
  }

  /** Evaluates the state with the least tangent bound, and repeats until no state's bound is below the incumbent. */
  private priceStates(): void {
    const { states, incumbent } = this;
    const { model, baseCost } = this.origin;
    const { kernel } = model;
    for (let isOpen = true; isOpen; ) {
      const curve = this.tangentBound.curveFor();
      const index = kernel.cheapestState(states.first, states.count, curve);
      const estimate = kernel.heap[0];
      kernel.top = curve;
      isOpen = baseCost + estimate < incumbent.cost && this.price(index, -1, 1, estimate);
    }
  }

  /** Merges the next bundle, if there is one. Returns false if the time limit interrupted it. */
  step(): boolean {
    const { states, incumbent, mergeOrder } = this;
    const { baseCost } = this.origin;
    const bundle = mergeOrder.next();
    if (bundle) {
      this.merged.push(bundle);
      const [curve, isLate] = [() => this.tangentBound.curveFor(mergeOrder), () => incumbent.isOutOfTime()];
      if (!states.merge(bundle, incumbent.cutoff - baseCost, curve, isLate)) return false;
      this.priceStates();
    }
    const least = baseCost + (bundle ? states.leastBound : states.leastDropped);
    this.bound = Math.min(least, this.leastLeftOut);
    this.isDone = !bundle || states.count === 0;
    return true;
  }

  /**
   * The pairing heuristic of Martello, Pisinger and Toth (1999): combines one unit of each unmerged item with the two
   * states that it brings nearest the relaxation's load. It often finds an optimal plan long before the states do.
   */
  pair(tries: number): void {
    const { mergeOrder, candidates } = this;
    this.pairWith(candidates.up, mergeOrder.ups, 1, tries >> 1);
    this.pairWith(candidates.down, mergeOrder.downs, -1, tries >> 1);
  }

  /** Whether the merged items have similar weights, which suggests that a cardinality bound will help. */
  areBundlesAlike(): boolean {
    const weights = this.merged.map(({ weight, units }) => Math.abs(weight) / units);
    return Math.min(...weights) > 0.7 * Math.max(...weights);
  }

  private pairWith(rows: Int32Array, bundles: Bundles, direction: Direction, tries: number): void {
    const { states, incumbent, tangentBound } = this;
    const { model, charged, price, bound, baseCost, bestShift } = this.origin;
    const { cost: costs, weight: weights, weightMask } = model.items;
    const { cost: chargedCosts } = charged;
    const { first, count } = states;
    let { heap } = model.kernel;
    let gap = incumbent.isProved() ? -Infinity : incumbent.cutoff - bound;
    let next = this.paired[direction];
    for (let seen = 0, left = tries; seen < rows.length && left > 0 && gap > -Infinity; seen++) {
      const row = rows[next];
      next = next + 1 < rows.length ? next + 1 : 0;
      const weight = direction * weights[row & weightMask];
      if (direction * chargedCosts[row] - price * weight >= gap) continue;
      left--;
      const wanted = bestShift - weight;
      let below = 0;
      for (let size = count; size > 1; size -= size >> 1)
        below += (size >> 1) & -+(heap[first + STATE * (below + (size >> 1))] <= wanted);
      for (let index = below; index < below + 2 && index < count; index++) {
        const at = first + STATE * index;
        const estimate = heap[at + 1] + direction * costs[row] + tangentBound.at(heap[at] + weight);
        if (!(baseCost + estimate < incumbent.cutoff) || !bundles.isWaiting(row)) continue;
        this.price(index, row, direction, estimate);
        ({ heap } = model.kernel);
        gap = incumbent.isProved() ? -Infinity : incumbent.cutoff - bound;
      }
    }
    this.paired[direction] = next;
  }

  /** Writes out the changes of the incumbent, if this round found it, and releases the states. */
  finish(): void {
    const { best, incumbent, states } = this;
    if (best?.total === incumbent.cost) {
      const taken = states.bundlesOf(best.trace).map((index) => this.merged[index]);
      const changes = changesOf(this.origin, taken);
      if (best.row >= 0) changes.set(best.row, (changes.get(best.row) ?? 0) + best.direction);
      incumbent.plan = { ...incumbent.plan, changes };
    }
    states.release();
  }
}
