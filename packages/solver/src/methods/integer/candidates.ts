// Variable fixing by reduced costs, and proximity bounds on how far each remaining item can move.
import { newColumn } from "../../base/column.js";
import { commonStep } from "../../math/common-step.js";
import { weightOf } from "../../model/items.js";
import type { BreakSolution } from "./break-solution.js";
import { type Direction, roomOf } from "./moves.js";

/**
 * The whole items that a better plan might change. The others are fixed, because moving one unit costs more than the
 * gap.
 */
export interface Candidates {
  readonly rows: Int32Array;
  /** Those whose quantity can rise, and those whose quantity can fall. */
  readonly up: Int32Array;
  readonly down: Int32Array;
  readonly heaviest: number;
}

/**
 * Uses a shared buffer, because taking a subarray of a small typed array makes V8 allocate one, which takes as long as
 * a small search.
 */
function newRows(count: number): Int32Array {
  const { buffer, byteOffset } = newColumn(Math.max(16, Math.ceil(count / 2)));
  return new Int32Array(buffer, byteOffset, count);
}

/** Adds to the `count` rows in `near` those from `start` to `end` whose |reduced cost| is under `gap`. Returns the new count. */
export function addNearRows(
  { charged, price }: BreakSolution,
  gap: number,
  start: number,
  end: number,
  near: Int32Array,
  count: number,
): number {
  const { cost: costs, weight: weights, weightMask } = charged;
  let added = count;
  for (let row = start; row < end; row++) {
    near[added] = row;
    added = (added + +(Math.abs(costs[row] - price * weights[row & weightMask]) < gap)) | 0;
  }
  return added;
}

function nearRows(origin: BreakSolution, gap: number): Int32Array {
  const near = newRows(origin.charged.count);
  return near.subarray(0, addNearRows(origin, gap, 0, near.length, near, 0));
}

export function candidatesWithin(origin: BreakSolution, gap: number): Candidates {
  const { charged: items, base, price, near = nearRows(origin, gap) } = origin;
  const { cost: costs, weight: weights, min: mins, max: maxes, weightMask, minMask, maxMask } = items;
  const whole = items.integer as Uint8Array;
  const { length } = near;
  const lists = newRows(3 * length);
  let movable = 0;
  let ups = length;
  let downs = 2 * length;
  let heaviest = 0;
  // Branchless filtering: every row is written, and the cursor advances only if it passes. A branch would be
  // mispredicted half the time.
  for (let i = 0; i < length; i++) {
    const row = near[i];
    const weight = weights[row & weightMask];
    const isNear = +(Math.abs(costs[row] - price * weight) < gap) & +(weight > 0) & whole[row];
    const canRise = isNear & +(base[row] < maxes[row & maxMask]);
    const canFall = isNear & +(base[row] > mins[row & minMask]);
    if (weight > heaviest && isNear) heaviest = weight;
    lists[movable] = row;
    lists[ups] = row;
    lists[downs] = row;
    movable += canRise | canFall;
    ups += canRise;
    downs += canFall;
  }
  const rows = lists.subarray(0, movable);
  origin.near = rows;
  return { rows, up: lists.subarray(length, ups), down: lists.subarray(2 * length, downs), heaviest };
}

export function areIdentical({ model: { items } }: BreakSolution, row: number, other: number): boolean {
  return items.cost[row] === items.cost[other] && weightOf(items, row) === weightOf(items, other);
}

/**
 * Returns a proximity bound: the most units by which some optimal plan moves an item, whatever the item's own bounds.
 *
 * Take an optimal plan with the fewest changes. Its load is within one weight of the relaxation's, since otherwise
 * undoing a unit would do no harm. So the load moved one way is at most the load that can move the other way, plus two
 * weights. Also no subset of its changes cancels in load, so if the weights have a common step, the partial sums visit
 * each load near the base at most once (as in Eisenbrand and Weismantel, 2019).
 */
export function unitLimits(
  origin: BreakSolution,
  candidates: Candidates,
  gap: number,
): (row: number, direction: Direction) => number {
  const { model, base, price, marginal, charge } = origin;
  if (charge !== 0) return () => Infinity;
  const { items } = model;
  const { heaviest } = candidates;
  // The load that can move in one direction: by the marginal item and its copies, and by the other items. They are
  // counted apart because an optimal plan never moves copies in both directions.
  const movable = (rows: Int32Array, direction: Direction): [number, number] => {
    const loads: [number, number] = [0, 0];
    for (const row of rows) {
      const weight = weightOf(items, row);
      const affordable = Math.floor(gap / Math.abs(items.cost[row] - price * weight));
      loads[areIdentical(origin, row, marginal) ? 0 : 1] +=
        weight * Math.min(roomOf(items, base, row, direction), affordable);
    }
    return loads;
  };
  let opposite: Record<Direction, [number, number]> | undefined;
  let weightGrid: number | undefined;
  return (row, direction) => {
    weightGrid ??= commonStep(items.weight, candidates.rows);
    const onGrid = weightGrid > 0 ? Math.ceil((4 * heaviest) / weightGrid) : Infinity;
    opposite ??= { 1: movable(candidates.down, -1), [-1]: movable(candidates.up, 1) };
    const [copies, others] = opposite[direction];
    const load = others + (areIdentical(origin, row, marginal) ? 0 : copies) + 2 * heaviest;
    return Math.min(onGrid, Math.ceil(load / weightOf(items, row)));
  };
}
