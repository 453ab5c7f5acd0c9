import { ENTRY_BYTES, Entry, type Region, type TextMemory } from "../kernel/text-memory.js";

const MOST_REMEMBERED = 1 << 21;
const FIRST_CAPACITY = 1 << 9;

/** The lists of `codeCells`. It is only a cache, so a full one is replaced by a larger one that starts empty. */
export interface Dictionary {
  readonly memory: TextMemory;
  readonly capacity: number;
  readonly entries: Region<Int32Array>;
  readonly slots: Region<Int32Array>;
  readonly texts: Region<Uint8Array>;
}

/** Turns a column's texts into whole numbers from 0, and asks `code` only once for each different text. */
export class Coder {
  private readonly byText = new Map<string, number>();
  private dictionary?: Dictionary;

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

  /** With this a cell is looked up by its bytes, so that a row of a long file makes no string. */
  dictionaryIn(memory: TextMemory): Dictionary {
    const known = this.dictionary?.memory === memory ? this.dictionary : undefined;
    if (known && (known.entries.view[Entry.Length] === 0 || known.capacity === MOST_REMEMBERED)) return known;
    const capacity = known ? 16 * known.capacity : FIRST_CAPACITY;
    this.dictionary = {
      memory,
      capacity,
      entries: memory.allocate(Int32Array, Entry.Size * capacity),
      slots: memory.allocate(Int32Array, 2 * capacity),
      texts: memory.allocate(Uint8Array, ENTRY_BYTES * capacity),
    };
    return this.dictionary;
  }
}
