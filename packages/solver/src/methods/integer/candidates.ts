import { newColumn } from "../../base/column.js";
import { commonStep } from "../../math/common-step.js";
import { weightOf } from "../../model/items.js";
import type { BreakSolution } from "./break-solution.js";
import { type Direction, roomOf } from "./moves.js";

/** The whole items that a better plan might move. All others stay at their bound: one unit costs more than the gap. */
export interface Candidates {
  readonly rows: Int32Array;
  /** Those that can move each way. */
  readonly up: Int32Array;
  readonly down: Int32Array;
  readonly heaviest: number;
}

/** A short array's own buffer is made only when a part of it is taken, and that takes as long as a small search. */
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
  // Every row is written, and counted only if it passes, because a branch would guess wrong half the time.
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
 * How many units of an item some best plan moves at most, whatever the item's bounds. Among best plans take one with
 * the fewest changes. It ends within one weight of the relaxation's load, or undoing a unit would do no harm; so what
 * moves one way is at most what can move the other way, and two weights. Nor do any of its changes cancel in load, so
 * on a grid they pass through each load near the base once at most (as in Eisenbrand and Weismantel, 2019).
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
  // Of item k and its copies, and of the other items. A best plan never moves copies in both directions.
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
