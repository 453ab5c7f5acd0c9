// The repair heuristic. It rounds the marginal item both ways, and then runs a local search of additions, removals and
// swaps on the core: the items of least reduced cost.
import { clamp } from "../../math/tolerance.js";
import { maxOf, minOf, weightOf } from "../../model/items.js";
import type { BreakSolution, WholePlan } from "./break-solution.js";
import { heightOf, type Tangent } from "./residual-cost.js";

const CORE_SIZE = 48;
const MOST_ROUNDS = 6;

interface CoreItem {
  readonly row: number;
  readonly weight: number;
  readonly cost: number;
  /** cost − price × weight. */
  readonly reduced: number;
  /** The changes from the base plan that its bounds allow, and the change made so far. */
  readonly least: number;
  readonly most: number;
  change: number;
}

function coreItem({ model: { items }, base, price }: BreakSolution, row: number): CoreItem {
  const [weight, cost] = [weightOf(items, row), items.cost[row]];
  const [least, most] = [minOf(items, row) - base[row], maxOf(items, row) - base[row]];
  return { row, weight, cost, reduced: cost - price * weight, least, most, change: 0 };
}

/** The core: the marginal item, and the whole items of least |reduced cost| below `gap`. */
function coreOf(origin: BreakSolution, gap: number): CoreItem[] {
  const { price, marginal } = origin;
  const { items } = origin.model;
  const { cost: costs, weight: weights, weightMask, count } = items;
  const whole = items.integer as Uint8Array;
  const nearest = (core: CoreItem[]): CoreItem[] =>
    core.sort((a, b) => Math.abs(a.reduced) - Math.abs(b.reduced)).slice(0, CORE_SIZE);
  let core: CoreItem[] = [];
  let limit = gap;
  for (let row = 0; row < count; row++) {
    const weight = weights[row & weightMask];
    if (!(Math.abs(costs[row] - price * weight) < limit)) continue;
    if (!whole[row] || weight === 0 || row === marginal || minOf(items, row) === maxOf(items, row)) continue;
    if (core.push(coreItem(origin, row)) < 2 * CORE_SIZE) continue;
    core = nearest(core);
    // Tighten the limit to the median, so that sorted input does not trigger a sort every few rows.
    limit = Math.abs(core[CORE_SIZE >> 1].reduced);
  }
  return [coreItem(origin, marginal), ...nearest(core)];
}

export class Repair {
  total = Infinity;
  shift = 0;
  private cost = 0;
  private readonly origin: BreakSolution;
  /** The latest tangent on each side of the best shift. These rule out most moves without an exact evaluation. */
  private readonly tangents: [Tangent, Tangent];

  constructor(origin: BreakSolution) {
    this.origin = origin;
    const { bestShift: shift, price, bound, baseCost } = origin;
    const central = { shift, price, cost: bound - baseCost - price * shift };
    this.tangents = [central, central];
  }

  /**
   * Whether the plan with this shift and this change in item cost is the best so far. If so, `total` becomes its cost.
   */
  improves(shift: number, cost: number): boolean {
    const { baseCost, bestShift, residual } = this.origin;
    if (shift < residual.leastShift || shift > residual.greatestShift) return false;
    const side = shift < bestShift ? 0 : 1;
    if (baseCost + cost + heightOf(this.tangents[side], shift) >= this.total) return false;
    const tangent = residual.at(shift);
    if (tangent.cost < Infinity) this.tangents[side] = tangent;
    if (!(baseCost + cost + tangent.cost < this.total)) return false;
    this.total = baseCost + cost + tangent.cost;
    return true;
  }

  /** The range of shifts that the tangents and the limits do not rule out for a better plan. */
  window(): [low: number, high: number] {
    const { bound, baseCost, price, bestShift, residual } = this.origin;
    const [left, right] = this.tangents;
    const spare = this.total - bound;
    const reachOf = (tangent: Tangent): number =>
      (spare + (bound - baseCost - price * bestShift - heightOf(tangent, bestShift))) / Math.abs(tangent.price - price);
    return [
      Math.max(residual.leastShift, bestShift - reachOf(left)),
      Math.min(residual.greatestShift, bestShift + reachOf(right)),
    ];
  }

  /**
   * One step of local search: changes one item by at most a unit, and a second by its best number of units. Applies the
   * best such pair, and returns whether there was an improvement.
   */
  step(core: readonly CoreItem[]): boolean {
    const { bound, price, bestShift } = this.origin;
    let best: [CoreItem, number, CoreItem, number] | undefined;
    const tryAfter = (first: CoreItem, units: number): void => {
      const shift = this.shift + units * first.weight;
      const cost = this.cost + units * first.cost;
      const spent = bound + cost - price * shift;
      for (const second of core) {
        if (second === first && units !== 0) continue;
        const fewer = Math.floor((bestShift - shift) / second.weight);
        for (let wanted = fewer; wanted - fewer < 2 && Math.abs(wanted) < 2 ** 52; wanted++) {
          const more = clamp(wanted, second.least - second.change, second.most - second.change);
          if (more === 0 || spent + more * second.reduced >= this.total) continue;
          if (this.improves(shift + more * second.weight, cost + more * second.cost))
            best = [first, units, second, more];
        }
      }
    };
    tryAfter(core[0], 0);
    for (const first of core) {
      if (first.change < first.most) tryAfter(first, 1);
      if (first.change > first.least) tryAfter(first, -1);
    }
    if (!best) return false;
    this.move(best[0], best[1]);
    this.move(best[2], best[3]);
    return true;
  }

  /**
   * Swaps a unit of a core item for a unit of any other item, which then joins the core. When cost is correlated with
   * weight, the core's weights are all similar, and only an item far outside it can fill the remaining room.
   */
  swapOutside(core: CoreItem[]): void {
    const { model, base, price, bound } = this.origin;
    const { items } = model;
    const { cost: costs, weight: weights, weightMask } = items;
    const whole = items.integer as Uint8Array;
    const leaving = core.find(({ change, least }) => change > least);
    const entering = core.find(({ change, most }) => change < most);
    const inCore = new Set(core.map(({ row }) => row));
    const spent = bound + this.cost - price * this.shift;
    let best: [CoreItem, number, number] | undefined;
    for (let row = 0; row < items.count; row++) {
      const weight = weights[row & weightMask];
      if (!(spent + Math.abs(costs[row] - price * weight) < this.total) || !whole[row] || weight === 0) continue;
      const units = base[row] < maxOf(items, row) ? 1 : -1;
      const partner = units === 1 ? leaving : entering;
      if (!partner || base[row] + units < minOf(items, row) || inCore.has(row)) continue;
      const shift = this.shift + units * (weight - partner.weight);
      if (this.improves(shift, this.cost + units * (costs[row] - partner.cost))) best = [partner, row, units];
    }
    if (!best) return;
    const [partner, row, units] = best;
    core.push(coreItem(this.origin, row));
    this.move(partner, -units);
    this.move(core[core.length - 1], units);
  }

  move(item: CoreItem, units: number): void {
    item.change += units;
    this.shift += units * item.weight;
    this.cost += units * item.cost;
  }
}

/** `isCloseEnough` says whether a total needs no more repair. */
export function repairedPlan(origin: BreakSolution, isCloseEnough: (total: number) => boolean): WholePlan {
  const { model, marginal, bound } = origin;
  const repair = new Repair(origin);
  const weight = weightOf(model.items, marginal);
  repair.improves(0, 0);
  const roundsUp = repair.improves(weight, model.items.cost[marginal]);
  if (isCloseEnough(repair.total))
    return { origin, total: repair.total, shift: roundsUp ? weight : 0, changes: new Map([[marginal, +roundsUp]]) };

  const core = coreOf(origin, repair.total - bound);
  repair.move(core[0], +roundsUp);
  for (let round = 0; round < MOST_ROUNDS && !isCloseEnough(repair.total); round++) if (!repair.step(core)) break;
  if (core.length > CORE_SIZE && !isCloseEnough(repair.total)) repair.swapOutside(core);
  return {
    origin,
    total: repair.total,
    shift: repair.shift,
    changes: new Map(core.map(({ row, change }) => [row, change])),
  };
}
