// Prunes the states whose lower bound shows that they cannot lead to a better plan.
import type { LoadLoss, TangentPoint } from "./load-loss.js";
import type { Segments } from "./segments.js";

const NO_TANGENT: TangentPoint = { shift: 0, loss: 0 };

export class Pruning {
  /** A segment is cut where its bound passes `ceiling`, and dropped if the bound is nowhere below `cutoff`. */
  ceiling = Infinity;
  cutoff = Infinity;
  /** The least bound among the dropped segments, and among the kept ones. */
  leastDropped = Infinity;
  leastKept = Infinity;
  private readonly loadLoss: LoadLoss;
  private upRate = Number.NaN;
  private downRate = Number.NaN;
  private left = NO_TANGENT;
  private right = NO_TANGENT;
  private leastShift = -Infinity;
  private greatestShift = Infinity;

  constructor(loadLoss: LoadLoss) {
    this.loadLoss = loadLoss;
  }

  /**
   * Describes the remaining items: their least losses for adding and removing a unit of load, and the most load that
   * they can add and remove.
   */
  aim(upRate: number, downRate: number, up: number, down: number): void {
    const { loadLoss } = this;
    if (upRate !== this.upRate) this.left = loadLoss.tangentAt(upRate);
    if (downRate !== this.downRate) this.right = loadLoss.tangentAt(-downRate);
    this.upRate = upRate;
    this.downRate = downRate;
    this.leastShift = loadLoss.leastShift - up;
    this.greatestShift = loadLoss.greatestShift + down;
  }

  /**
   * Appends the useful parts of a segment to `states`, and returns whether there were any. The part between the two
   * tangent points is dropped, because no later move can improve it.
   */
  keep(states: Segments, start: number, stop: number, loss: number, rate: number, record: number): boolean {
    if (stop < this.leastShift || start > this.greatestShift) return false;
    const { left, right } = this;
    let isKept = false;
    if (start < left.shift) {
      const bound = loss + left.loss + this.upRate * (left.shift - start);
      isKept = this.cut(states, start, Math.min(stop, left.shift), loss, rate, record, bound, rate - this.upRate);
    }
    if (stop > right.shift) {
      const from = Math.max(start, right.shift);
      const lossThere = loss + rate * (from - start);
      const bound = lossThere + right.loss + this.downRate * (from - right.shift);
      isKept = this.cut(states, from, stop, lossThere, rate, record, bound, rate + this.downRate) || isKept;
    }
    return isKept;
  }

  /**
   * Appends the part of a segment whose bound is under the ceiling. The bound is `bound` at `start`, with slope `rise`.
   */
  private cut(
    states: Segments,
    start: number,
    stop: number,
    loss: number,
    rate: number,
    record: number,
    bound: number,
    rise: number,
  ): boolean {
    const { ceiling, loadLoss } = this;
    const atStop = bound + rise * (stop - start);
    const least = Math.min(bound, atStop);
    if (least >= this.cutoff) {
      if (least < this.leastDropped) this.leastDropped = least;
      return false;
    }
    let from = bound > ceiling ? Math.min(stop, start + (ceiling - bound) / rise) : start;
    let to = atStop > ceiling ? Math.min(stop, start + (ceiling - bound) / rise) : stop;
    if (loadLoss.grid > 0) {
      from = loadLoss.gridAbove(from);
      to = loadLoss.gridBelow(to);
      if (from > to) return false;
    }
    if (least < this.leastKept) this.leastKept = least;
    states.append(from, to, loss + rate * (from - start), rate, record);
    return true;
  }
}
