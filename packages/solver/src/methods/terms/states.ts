// One step of the dynamic programme: the states, combined with each option of one more item.
import type { Pruning } from "./pruning.js";
import { LOSS, RATE, RECORD, SEGMENT, Segments, START, STOP } from "./segments.js";
import type { Option, Stage } from "./stage.js";
import { ADD, SET, Trail } from "./trail.js";

export interface Evaluator {
  readonly pruning: Pruning;
  /** Evaluates a new segment as complete plans, and returns whether one of them is the best so far. */
  isBest(start: number, stop: number, loss: number, rate: number): boolean;
  /** Receives the trail record of the segment for which `isBest` was true. */
  takeBest(record: number): void;
  /** Counts work. It throws to end the search. */
  spend(segments: number): void;
}

/** Lists that have grown beyond this many numbers are not kept for the next search. */
const KEPT_CELLS = 2 ** 16;
let spareStates: States | undefined;

export class States {
  list = new Segments();
  readonly trail = new Trail();
  private merged = new Segments();
  private moved = new Segments();
  private run = new Segments();
  private spare = new Segments();

  /** Reuses the lists of an earlier search, because allocating them takes longer than a small search. */
  static borrow(most: number, sameLoad: number, sameLoss: number): States {
    const states = spareStates ?? new States();
    spareStates = undefined;
    for (const list of states.lists()) {
      list.most = most;
      list.sameLoad = sameLoad;
      list.sameLoss = sameLoss;
    }
    return states;
  }

  giveBack(): void {
    if (this.trail.cells.length <= KEPT_CELLS && this.lists().every(({ cells }) => cells.length <= KEPT_CELLS))
      spareStates = this;
  }

  private lists(): Segments[] {
    return [this.list, this.merged, this.moved, this.run, this.spare];
  }

  /** Starts from the segments that `draw` gives, which are plans with no move on record. */
  start(evaluator: Evaluator, draw: (segments: Segments) => void): void {
    const { spare, list } = this;
    this.trail.clear();
    spare.end = 0;
    list.end = 0;
    draw(spare);
    const { cells } = spare;
    for (let at = 0; at < spare.end; at += SEGMENT)
      if (evaluator.isBest(cells[at + START], cells[at + STOP], cells[at + LOSS], cells[at + RATE]))
        evaluator.takeBest(0);
    this.carry(evaluator, spare, list, -Infinity, Infinity);
  }

  /** Prunes the segments whose rate is above `low` and at most `high` into another list. */
  private carry({ pruning }: Evaluator, { cells, end }: Segments, to: Segments, low: number, high: number): void {
    to.end = 0;
    for (let at = 0; at < end; at += SEGMENT) {
      const rate = cells[at + RATE];
      if (rate > low && rate <= high)
        pruning.keep(to, cells[at + START], cells[at + STOP], cells[at + LOSS], rate, cells[at + RECORD]);
    }
  }

  /** Puts in `moved` the segments of `source` whose rate is above `low` and at most `high`, shifted by `move`. */
  private shift(evaluator: Evaluator, source: Segments, move: Move, low: number, high: number): void {
    const { moved, trail } = this;
    const { row, kind, value, load, lost } = move;
    const { cells, end } = source;
    moved.end = 0;
    for (let at = 0; at < end; at += SEGMENT) {
      const rate = cells[at + RATE];
      if (rate <= low || rate > high) continue;
      const start = cells[at + START] + load;
      const stop = cells[at + STOP] + load;
      const loss = cells[at + LOSS] + lost;
      const record = trail.next;
      const isBest = evaluator.isBest(start, stop, loss, rate);
      if (evaluator.pruning.keep(moved, start, stop, loss, rate, record) || isBest)
        trail.add(cells[at + RECORD], row, kind, value);
      if (isBest) evaluator.takeBest(record);
    }
  }

  /** Puts in `moved` the states with the item at one quantity. */
  private fix(evaluator: Evaluator, stage: Stage, option: Option, quantity: number, low: number, high: number): void {
    const { row, weight, base } = stage;
    const lost = option.loss + option.rate * weight * (quantity - option.from);
    if (quantity === base && lost <= this.list.sameLoss) this.carry(evaluator, this.list, this.moved, low, high);
    else {
      const move = { row, kind: SET, value: quantity, load: weight * (quantity - base), lost };
      this.shift(evaluator, this.list, move, low, high);
    }
  }

  /**
   * Puts in `moved` the states with the item anywhere on one piece. Some optimal plan has at most one item strictly
   * inside a piece, so this item starts from one end of each existing segment. The new segments are parallel and
   * equally long, so their lower envelope is a sliding minimum.
   */
  private free(evaluator: Evaluator, { row, weight, base }: Stage, { piece, from, to, loss, rate }: Option): void {
    const { list, moved, spare, trail } = this;
    const { cells, end, sameLoss } = list;
    const [near, far] = [weight * (from - base), weight * (to - base)];
    spare.end = 0;
    for (let at = 0; at < end; at += SEGMENT) {
      const isCheaper = cells[at + RATE] <= rate;
      const anchor = cells[at + (isCheaper ? STOP : START)];
      const height = (isCheaper ? list.lossAtStop(at) : cells[at + LOSS]) + loss;
      let start = anchor + near;
      const lowest = spare.cells;
      for (let last = spare.end - SEGMENT; last >= 0 && lowest[last + STOP] > start; last -= SEGMENT) {
        if (lowest[last + LOSS] + rate * (start - lowest[last + START]) <= height + sameLoss) {
          start = lowest[last + STOP];
          break;
        }
        if (lowest[last + START] >= start) spare.end = last;
        else lowest[last + STOP] = start;
      }
      // In this temporary list, the `RATE` cell holds the anchor.
      if (start < anchor + far || start === anchor + near)
        spare.push(start, anchor + far, height + rate * (start - (anchor + near)), anchor, cells[at + RECORD]);
    }
    moved.end = 0;
    for (let at = 0, lowest = spare.cells; at < spare.end; at += SEGMENT) {
      const [start, stop, height] = [lowest[at + START], lowest[at + STOP], lowest[at + LOSS]];
      const record = trail.next;
      const isBest = evaluator.isBest(start, stop, height, rate);
      if (evaluator.pruning.keep(moved, start, stop, height, rate, record) || isBest)
        trail.add(lowest[at + RECORD], row, piece, lowest[at + RATE]);
      if (isBest) evaluator.takeBest(record);
    }
  }

  /** Puts in `moved` the states with each whole quantity of a run, in bundles of 1, 2, 4, … from its cheaper end. */
  private walk(evaluator: Evaluator, stage: Stage, option: Option, remaining: RemainingStages): void {
    const { row, weight, base } = stage;
    const { from, to, loss, rate } = option;
    const { upRate, downRate, up, down } = remaining;
    const load = weight * (to - from);
    if (rate < 0) evaluator.pruning.aim(upRate, Math.min(downRate, -rate), up, down + load);
    else evaluator.pruning.aim(Math.min(upRate, rate), downRate, up + load, down);
    const value = rate < 0 ? to : from;
    const first = { row, kind: SET, value, load: weight * (value - base), lost: rate < 0 ? loss + rate * load : loss };
    this.shift(evaluator, this.list, first, -Infinity, Infinity);
    [this.run, this.moved] = [this.moved, this.run];
    for (let left = to - from, size = 1; left > 0 && this.run.end > 0; left -= size, size *= 2) {
      const units = Math.min(size, left) * (rate < 0 ? -1 : 1);
      const bundle = { row, kind: ADD, value: units, load: weight * units, lost: rate * weight * units };
      this.shift(evaluator, this.run, bundle, -Infinity, Infinity);
      this.spare.setToLower(this.run, this.moved);
      [this.run, this.spare] = [this.spare, this.run];
      evaluator.spend(this.run.end / SEGMENT);
    }
    evaluator.pruning.aim(upRate, downRate, up, down);
    this.carry(evaluator, this.run, this.moved, -Infinity, Infinity);
  }

  private absorb(evaluator: Evaluator): void {
    const { merged, moved, spare } = this;
    evaluator.spend((this.list.end + merged.end) / SEGMENT);
    if (moved.end === 0) return;
    if (merged.end === 0) {
      this.merged = moved;
      this.moved = merged;
    } else {
      spare.setToLower(merged, moved);
      this.merged = spare;
      this.spare = merged;
    }
  }

  combine(evaluator: Evaluator, stage: Stage, remaining: RemainingStages): void {
    evaluator.pruning.aim(remaining.upRate, remaining.downRate, remaining.up, remaining.down);
    this.merged.end = 0;
    for (const option of stage.options) {
      const { from, to, loss, rate } = option;
      if (loss + Math.min(0, rate * stage.weight * (to - from)) >= evaluator.pruning.ceiling) continue;
      if (option.isRun) this.walk(evaluator, stage, option, remaining);
      else if (from === to) this.fix(evaluator, stage, option, from, -Infinity, Infinity);
      else {
        this.fix(evaluator, stage, option, from, -Infinity, rate);
        this.absorb(evaluator);
        this.fix(evaluator, stage, option, to, rate, Infinity);
        this.absorb(evaluator);
        this.free(evaluator, stage, option);
      }
      this.absorb(evaluator);
    }
    [this.list, this.merged] = [this.merged, this.list];
    this.trail.sweep(this.list);
  }
}

/** A summary of the items after a stage, for bounding. */
export type RemainingStages = Pick<Stage, "upRate" | "downRate" | "up" | "down">;

interface Move {
  readonly row: number;
  readonly kind: number;
  readonly value: number;
  readonly load: number;
  readonly lost: number;
}
