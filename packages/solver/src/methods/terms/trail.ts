// Back-pointers for recovering a plan: each state has a chain of records, each of which moves one item.
import { clamp } from "../../math/tolerance.js";
import { weightOf } from "../../model/items.js";
import { FROM, TO } from "./piece-table.js";
import type { Reduction } from "./reduction.js";
import { MemoryLimit, RECORD, SEGMENT, type Segments } from "./segments.js";

/**
 * A record's kind gives the meaning of its value. For `SET` it is the item's quantity, and for `ADD` whole units added
 * to that. Any other kind is a piece on which the item is free. The value is then the shift of the earlier items, and
 * this item supplies the rest.
 */
export const SET = -1;
export const ADD = -2;

const [PARENT, ROW, KIND, VALUE, MOVE] = [0, 1, 2, 3, 4];
const MOST_RECORDS = 2 ** 23;

/** A plan as its changes from the base plan, and the remaining shift, which the staircases supply. */
export interface Changes {
  readonly quantities: readonly (readonly [row: number, quantity: number])[];
  readonly rest: number;
}

export class Trail {
  cells = new Float64Array(256 * MOVE);
  /** The next record. Record 0 ends every chain. */
  next = MOVE;
  private sweepAt = 0;

  clear(): void {
    this.next = MOVE;
    this.sweepAt = MOVE * 2 ** 16;
  }

  add(parent: number, row: number, kind: number, value: number): void {
    const at = this.next;
    if (at === this.cells.length) {
      if (at >= MOVE * MOST_RECORDS) throw new MemoryLimit();
      const larger = new Float64Array(2 * at);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells } = this;
    cells[at + PARENT] = parent;
    cells[at + ROW] = row;
    cells[at + KIND] = kind;
    cells[at + VALUE] = value;
    this.next = at + MOVE;
  }

  /** Garbage collection: once enough records have been added, drops those that no state refers to. */
  sweep(states: Segments): void {
    if (this.next < this.sweepAt) return;
    const { cells } = this;
    const moved = new Int32Array(this.next / MOVE);
    for (let at = RECORD; at < states.end; at += SEGMENT) moved[states.cells[at] / MOVE] = 1;
    for (let at = this.next - MOVE; at > 0; at -= MOVE) if (moved[at / MOVE]) moved[cells[at + PARENT] / MOVE] = 1;
    moved[0] = 0;
    let kept = MOVE;
    for (let at = MOVE; at < this.next; at += MOVE) {
      if (!moved[at / MOVE]) continue;
      moved[at / MOVE] = kept;
      cells[kept + PARENT] = moved[cells[at + PARENT] / MOVE];
      for (let cell = ROW; cell < MOVE; cell++) cells[kept + cell] = cells[at + cell];
      kept += MOVE;
    }
    for (let at = RECORD; at < states.end; at += SEGMENT) states.cells[at] = moved[states.cells[at] / MOVE];
    this.next = kept;
    this.sweepAt = Math.max(this.sweepAt, Math.min(3 * kept, (kept + MOVE * MOST_RECORDS) / 2));
  }

  changesOf({ model, table, base, sameLoad }: Reduction, record: number, shift: number): Changes {
    const { cells } = this;
    const quantities: [number, number][] = [];
    let rest = shift;
    let units = 0;
    for (let at = record; at > 0; at = cells[at + PARENT]) {
      const [row, kind, value] = [cells[at + ROW], cells[at + KIND], cells[at + VALUE]];
      const weight = weightOf(model.items, row);
      if (kind === ADD) units += value;
      else if (kind === SET) {
        quantities.push([row, value + units]);
        rest -= weight * (value + units - base[row]);
        units = 0;
      } else {
        const [from, to] = [table.cells[kind + FROM], table.cells[kind + TO]];
        const quantity = clamp(base[row] + (rest - value) / weight, from, to);
        const isAt = (end: number): boolean => weight * Math.abs(quantity - end) <= sameLoad;
        quantities.push([row, isAt(from) ? from : isAt(to) ? to : quantity]);
        rest = value;
      }
    }
    return { quantities, rest };
  }
}
