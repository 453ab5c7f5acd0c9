// Lazy integrality. The search first treats whole items as divisible within a piece, and enforces whole quantities only
// in windows where that turns out to matter.
import type { Option } from "./stage.js";

const FIRST_WIDTH = 4;
const GROWTH = 8;

/** The windows lie at the ends of each piece, and around each fractional quantity that an earlier search returned. */
export class Windows {
  private width = FIRST_WIDTH / GROWTH;
  private readonly centres = new Map<number, number[]>();

  /** Whether the next search would go through hundreds of quantities of each item. */
  get isWide(): boolean {
    return this.width >= FIRST_WIDTH * GROWTH;
  }

  widen(rows: readonly number[], quantities: Float64Array): void {
    this.width *= GROWTH;
    for (const row of rows) this.centres.set(row, [...(this.centres.get(row) ?? []), Math.round(quantities[row])]);
  }

  /** An option as runs of whole quantities, with divisible stretches between them. */
  split(row: number, weight: number, option: Option): Option[] {
    const { width } = this;
    const { piece, from, to, loss, rate } = option;
    const part = (start: number, stop: number, isRun: boolean): Option => {
      return { piece, from: start, to: stop, loss: loss + rate * weight * (start - from), rate, isRun };
    };
    const inside = (this.centres.get(row) ?? []).filter((centre) => centre > from && centre < to);
    const parts: Option[] = [];
    let [start, stop] = [from, from + width];
    for (const centre of [...inside.sort((a, b) => a - b), to]) {
      if (centre - width > stop + 2 * width) {
        parts.push(part(start, stop, true), part(stop + 1, centre - width - 1, false));
        start = centre - width;
      }
      stop = centre + width;
    }
    return [...parts, part(start, to, true)];
  }
}
