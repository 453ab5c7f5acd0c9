// Problems from any iterable, packed into chunks.
import type { ChunkSizer } from "./ordered.js";
import { type Packed, Packer } from "./packing.js";

export type Chunk =
  | { readonly problems: Packed; readonly bytes: number; readonly room: Float64Array; release(): void }
  /** An error in a problem's place: why it could not be packed, or (with `isLast`) what the iterable threw. */
  | { readonly fault: unknown; readonly isLast: boolean; readonly bytes: 0 };

const QUIET = Symbol();

/** Room for a full chunk, and twice as much again for its answers. */
const ROOM_BYTES = 3 << 18;

/**
 * Packs chunks into reused shared memory. A stream of fresh buffers makes V8 run full garbage collections on the
 * caller's heap, which takes longer than the solves.
 */
class ChunkMaker {
  private readonly free: Float64Array[] = [];
  private memory = this.take();
  packer = new Packer(this.memory);

  private take(): Float64Array {
    return this.free.pop() ?? new Float64Array(new SharedArrayBuffer(ROOM_BYTES));
  }

  cut(): Chunk {
    const { memory, packer } = this;
    this.memory = this.take();
    this.packer = new Packer(this.memory);
    const problems = packer.packed();
    const room = memory.subarray(problems.numbers.length);
    return { problems, bytes: packer.bytes, room, release: () => this.free.push(memory) };
  }
}

/**
 * Ends a chunk when it has `sizer.bytes`, or as soon as the iterable has to wait, so that no problem is delayed by
 * later ones.
 */
export async function* chunksOf(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  sizer: ChunkSizer,
  signal: AbortSignal,
): AsyncGenerator<Chunk> {
  const isAsync = Symbol.asyncIterator in source;
  const iterator = isAsync ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  const maker = new ChunkMaker();
  let quiet: Promise<typeof QUIET> | undefined;
  let isOpen = true;
  const cut = (): Chunk => {
    quiet = undefined;
    return maker.cut();
  };
  try {
    while (!signal.aborted) {
      const next = iterator.next();
      if (isAsync && maker.packer.count > 0) {
        quiet ??= new Promise((resolve) => setImmediate(resolve, QUIET));
        if ((await Promise.race([next, quiet])) === QUIET) yield cut();
      }
      const { done, value } = isAsync ? await next : (next as IteratorResult<unknown>);
      if (done) {
        isOpen = false;
        break;
      }
      try {
        maker.packer.add(value);
      } catch (fault) {
        if (maker.packer.count > 0) yield cut();
        yield { fault, isLast: false, bytes: 0 };
      }
      if (maker.packer.count > 0 && maker.packer.bytes >= sizer.bytes) yield cut();
    }
    if (maker.packer.count > 0) yield cut();
  } catch (fault) {
    isOpen = false;
    if (maker.packer.count > 0) yield cut();
    yield { fault, isLast: true, bytes: 0 };
  } finally {
    if (isOpen) await iterator.return?.();
  }
}
