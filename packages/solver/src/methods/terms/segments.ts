// The states of the search: the least loss of the items so far at each shift of the load. This function is piecewise
// linear, and is stored as segments and points.

/** A segment is five numbers in a row: its ends, the loss at the first, the rate of loss, and its record in the trail. */
export const START = 0;
export const STOP = 1;
export const LOSS = 2;
export const RATE = 3;
export const RECORD = 4;
export const SEGMENT = 5;

/** With five lists of 40 bytes a segment, and the trail, the search stays under 1.5 GB. */
export const MOST_SEGMENTS = 2 ** 22;

/** Thrown from inside a merge when the search reaches its limit on memory. */
export class MemoryLimit extends Error {}

/** Segments in rising order, which overlap at their ends at most. */
export class Segments {
  cells = new Float64Array(64 * SEGMENT);
  /** The position after the last segment. */
  end = 0;
  most = MOST_SEGMENTS;
  sameLoad = 0;
  sameLoss = 0;

  lossAtStop(at: number): number {
    const { cells } = this;
    return cells[at + LOSS] + cells[at + RATE] * (cells[at + STOP] - cells[at + START]);
  }

  private grow(): void {
    if (this.end >= SEGMENT * this.most) throw new MemoryLimit();
    const larger = new Float64Array(2 * this.end);
    larger.set(this.cells);
    this.cells = larger;
  }

  push(start: number, stop: number, loss: number, rate: number, record: number): void {
    const at = this.end;
    if (at === this.cells.length) this.grow();
    const { cells } = this;
    cells[at + START] = start;
    cells[at + STOP] = stop;
    cells[at + LOSS] = loss;
    cells[at + RATE] = rate;
    cells[at + RECORD] = record;
    this.end = at + SEGMENT;
  }

  /**
   * Appends a segment. It extends the last one if it continues it, and drops a single point that an adjacent segment
   * dominates.
   */
  append(start: number, stop: number, loss: number, rate: number, record: number): void {
    const { cells, sameLoad, sameLoss } = this;
    for (let last = this.end - SEGMENT; last >= 0 && start - cells[last + STOP] <= sameLoad; last -= SEGMENT) {
      if (cells[last + RECORD] === record && cells[last + RATE] === rate) {
        cells[last + STOP] = Math.max(stop, cells[last + STOP]);
        return;
      }
      if (stop - start <= sameLoad && loss >= this.lossAtStop(last) - sameLoss) return;
      if (cells[last + STOP] - cells[last + START] > sameLoad || loss > cells[last + LOSS] + sameLoss) break;
      this.end = last;
    }
    this.push(start, stop, loss, rate, record);
  }

  private appendPart(cells: Float64Array, at: number, start: number, stop: number): void {
    const rate = cells[at + RATE];
    this.append(start, stop, cells[at + LOSS] + rate * (start - cells[at + START]), rate, cells[at + RECORD]);
  }

  /** Adds the lower of two segments from `start` to `stop`. A tie goes to the first. */
  private appendLower(a: Float64Array, i: number, b: Float64Array, j: number, start: number, stop: number): void {
    const { sameLoss } = this;
    const apart = b[j + RATE] - a[i + RATE];
    const atStart =
      b[j + LOSS] + b[j + RATE] * (start - b[j + START]) - (a[i + LOSS] + a[i + RATE] * (start - a[i + START]));
    const atStop = atStart + apart * (stop - start);
    if (atStart >= -sameLoss && atStop >= -sameLoss) this.appendPart(a, i, start, stop);
    else if (atStart <= sameLoss && atStop <= sameLoss) this.appendPart(b, j, start, stop);
    else {
      const crossing = Math.min(stop, start - atStart / apart);
      this.appendPart(atStart > 0 ? a : b, atStart > 0 ? i : j, start, crossing);
      this.appendPart(atStart > 0 ? b : a, atStart > 0 ? j : i, crossing, stop);
    }
  }

  /** Becomes the lower envelope of two lists. */
  setToLower({ cells: a, end: aEnd }: Segments, { cells: b, end: bEnd }: Segments): void {
    this.end = 0;
    let i = 0;
    let j = 0;
    // The envelope is complete up to this shift.
    let reached = -Infinity;
    while (i < aEnd || j < bEnd) {
      const aStart = i < aEnd ? Math.max(a[i + START], reached) : Infinity;
      const bStart = j < bEnd ? Math.max(b[j + START], reached) : Infinity;
      const aStop = i < aEnd ? Math.max(a[i + STOP], aStart) : Infinity;
      const bStop = j < bEnd ? Math.max(b[j + STOP], bStart) : Infinity;
      reached = Math.min(aStop, bStop, aStart === bStart ? Infinity : Math.max(aStart, bStart));
      if (aStart < bStart) this.appendPart(a, i, aStart, reached);
      else if (bStart < aStart) this.appendPart(b, j, bStart, reached);
      else this.appendLower(a, i, b, j, aStart, reached);
      if (aStart <= bStart && aStop === reached) i += SEGMENT;
      if (bStart <= aStart && bStop === reached) j += SEGMENT;
    }
  }

  /**
   * Dominance: drops each segment that an earlier one beats even after paying `worth` for each unit of load between
   * them. With a `direction` of −1, it compares with later segments.
   */
  dropDominated(worth: number, direction: 1 | -1): void {
    const { cells, end, sameLoss } = this;
    const step = direction * SEGMENT;
    const first = direction === 1 ? 0 : end - SEGMENT;
    let least = Infinity;
    let kept = first;
    for (let at = first; at >= 0 && at < end; at += step) {
      const atStart = cells[at + LOSS] - direction * worth * cells[at + START];
      const key = Math.min(atStart, this.lossAtStop(at) - direction * worth * cells[at + STOP]);
      if (key > least + sameLoss) continue;
      least = Math.min(least, key);
      if (kept !== at) for (let cell = 0; cell < SEGMENT; cell++) cells[kept + cell] = cells[at + cell];
      kept += step;
    }
    if (direction === -1 && kept >= 0) cells.copyWithin(0, kept + SEGMENT, end);
    this.end = direction === 1 ? kept : end - kept - SEGMENT;
  }
}
