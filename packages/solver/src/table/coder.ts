const MOST_REMEMBERED = 1 << 21;

/**
 * Turns a column's texts into numbers, and asks `code` only once for each different text. It can look a cell up by
 * its bytes, so that a row of a long file makes no string.
 */
export class Coder {
  private readonly byText = new Map<string, number>();
  /** The bytes of entry i are `bytes` from `ends[i - 1]` up to `ends[i]`. Entry 0 matches nothing. */
  private bytes = new Uint8Array(256);
  private view = new DataView(this.bytes.buffer);
  private ends = [0];
  private values = [0];
  /** The entry that last came after each. A sorted file repeats its sequence, so this is nearly always right. */
  private successors = [0];
  private readonly byHash = new Map<number, number>();
  private last = 0;

  /** With `dropsTime`, texts that differ only in their time of day are the same. */
  constructor(
    private readonly code: (text: string) => number,
    readonly dropsTime = false,
  ) {}

  ofText(text: string): number {
    let value = this.byText.get(text);
    if (value === undefined) {
      // A slice would keep its whole block of the file in memory.
      const own = ` ${text}`.slice(1);
      value = this.code(own);
      if (this.byText.size < MOST_REMEMBERED) this.byText.set(own, value);
    }
    return value;
  }

  /** The number of the cell with these bytes, if it is the one that is expected next. */
  ofExpected(source: DataView, start: number, end: number): number | undefined {
    const entry = this.successors[this.last];
    if (entry === 0 || !this.matches(entry, source, start, end)) return undefined;
    this.last = entry;
    return this.values[entry];
  }

  /** The number of any cell. `textOf` gives its text, if it is new or goes beyond ASCII, which the bytes do not show. */
  ofBytes(source: DataView, start: number, end: number, textOf: () => string): number {
    let [hash, bits] = [0, 0];
    for (let at = start; at < end; at++) {
      const byte = source.getUint8(at);
      hash = (Math.imul(hash, 0x01000193) ^ byte) & 0x3fffffff;
      bits |= byte;
    }
    if (bits >= 128) return this.ofText(textOf());
    let entry = this.byHash.get(hash);
    if (entry === undefined && this.ends.length < MOST_REMEMBERED) {
      entry = this.add(source, start, end, this.ofText(textOf()));
      this.byHash.set(hash, entry);
    }
    if (entry === undefined || !this.matches(entry, source, start, end)) return this.ofText(textOf());
    this.successors[this.last] = entry;
    this.last = entry;
    return this.values[entry];
  }

  private matches(entry: number, source: DataView, start: number, end: number): boolean {
    const { view } = this;
    const shift = this.ends[entry] - end;
    if (start + shift !== this.ends[entry - 1]) return false;
    let at = start;
    for (; at + 4 <= end; at += 4) if (source.getInt32(at, true) !== view.getInt32(at + shift, true)) return false;
    for (; at < end; at++) if (source.getUint8(at) !== view.getUint8(at + shift)) return false;
    return true;
  }

  private add(source: DataView, start: number, end: number, value: number): number {
    const used = this.ends[this.ends.length - 1];
    if (used + end - start > this.bytes.length) {
      const longer = new Uint8Array(2 * (used + end - start));
      longer.set(this.bytes);
      [this.bytes, this.view] = [longer, new DataView(longer.buffer)];
    }
    for (let at = start; at < end; at++) this.bytes[used + at - start] = source.getUint8(at);
    this.values.push(value);
    this.successors.push(0);
    return this.ends.push(used + end - start) - 1;
  }
}
