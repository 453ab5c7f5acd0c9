// Keeps workers busy with chunks, and gives their results in input order, in bounded memory.

const LARGEST_CHUNK = 1 << 18;
/** Behind a slow chunk, or a slow reader of the results, each slot may run this far ahead and no further. */
const CHUNKS_AHEAD = 8;
const BYTES_AHEAD = 16 << 20;

/**
 * Chooses how much input to put in a task, so that handing it over costs little and no thread is left with a long
 * tail. It starts at 1 byte, and grows up to 256 KB as far as the work turns out to be quick. It throws nothing.
 *
 * @example
 * ```ts
 * import { ChunkSizer } from "skpmc/node";
 *
 * const sizer = new ChunkSizer();
 * sizer.record(1000, 10); // 1,000 bytes took 10 ms
 * console.log(sizer.bytes); // → 2000
 * ```
 */
export class ChunkSizer {
  /** End the next chunk once it has this many bytes. */
  bytes = 1;

  /** @param targetMilliseconds How long a chunk should take. The default suits a thread. */
  constructor(private readonly targetMilliseconds = 20) {}

  /** Learns from a chunk that has been done. */
  record(bytes: number, milliseconds: number): void {
    const affordable = (bytes * this.targetMilliseconds) / Math.max(milliseconds, 0.01);
    // A quick chunk never lowers the size: it may have been short only because the input paused.
    if (milliseconds > this.targetMilliseconds || affordable > this.bytes)
      this.bytes = Math.ceil(Math.min(affordable, Math.max(this.bytes, 8 * bytes), LARGEST_CHUNK));
  }
}

export interface InOrderOptions<Chunk> {
  /** How many chunks can be worked on at once, such as `threads.size`. It is read at each step, so it may be a getter. */
  readonly slots: number;
  /** If given, reading also pauses while more than 16 MB a slot is unfinished. */
  bytesOf?(chunk: Chunk): number;
  /** Ends the iteration with the signal's reason, even while the input gives nothing. */
  readonly signal?: AbortSignal;
}

/**
 * Calls `run` on several chunks at once, and yields the results in input order. It reads at most 8 chunks a slot
 * ahead, and yields results while it waits for more input. If it ends early, closing `source` is left to the caller.
 *
 * @throws What `run` rejects with, in that chunk's turn; what `source` throws; and the signal's reason.
 * @example
 * ```ts
 * import { mapInOrder } from "skpmc/node";
 *
 * const squares: number[] = [];
 * for await (const square of mapInOrder([1, 2, 3], async (n) => n * n, { slots: 2 })) squares.push(square);
 * console.log(squares); // → [ 1, 4, 9 ]
 * ```
 */
export async function* mapInOrder<Chunk, Result>(
  source: Iterable<Chunk> | AsyncIterable<Chunk>,
  run: (chunk: Chunk) => Promise<Result>,
  options: InOrderOptions<Chunk>,
): AsyncGenerator<Result, void, undefined> {
  const { bytesOf = () => 0, signal } = options;
  const chunks = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  let wake = (): void => {};
  const onAbort = (): void => wake();
  const watched = <T>(promise: Promise<T>): { readonly promise: Promise<T>; isSettled: boolean } => {
    const watch = { promise, isSettled: false };
    const settle = (): void => {
      watch.isSettled = true;
      wake();
    };
    promise.then(settle, settle);
    return watch;
  };
  const running: { readonly result: ReturnType<typeof watched<Result>>; readonly bytes: number }[] = [];
  let bytes = 0;
  let reading: ReturnType<typeof watched<IteratorResult<Chunk>>> | undefined;
  signal?.addEventListener("abort", onAbort);
  try {
    for (let isRead = false; !isRead || running.length > 0; ) {
      signal?.throwIfAborted();
      const slots = Math.max(1, options.slots || 1);
      const hasRoom = running.length < CHUNKS_AHEAD * slots && bytes < BYTES_AHEAD * slots;
      if (!isRead && (hasRoom || running.length < slots)) reading ??= watched(Promise.resolve(chunks.next()));
      if (reading?.isSettled) {
        const step = await reading.promise;
        reading = undefined;
        if (step.done) isRead = true;
        else {
          const size = bytesOf(step.value);
          bytes += size;
          running.push({ bytes: size, result: watched(run(step.value)) });
        }
      } else if (running[0]?.result.isSettled) {
        const [first] = running.splice(0, 1);
        bytes -= first.bytes;
        yield await first.result.promise;
      } else
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}
