// A batch's JSON Lines, and the proof that a resumed run reads the same ones.
import { createHash, type Hash } from "node:crypto";
import { InputError } from "@skpmc/solver";
import { decoderOf } from "@skpmc/solver/report";
import { CHANGED, fileLabel, readInput, sizeOf } from "../input/files.js";
import { statOf } from "../output/paths.js";

/** Of all of a file, or of what a pipe had given so far. */
export interface Fingerprint {
  readonly isFile: boolean;
  readonly bytes: number;
  readonly sha256: string;
}

/** Lines are cut and solved as UTF-8, so text in a named encoding is converted first. */
async function* asUtf8(
  blocks: AsyncIterable<Buffer>,
  name: string,
  encoding: string | undefined,
): AsyncGenerator<Buffer> {
  const decode = encoding === undefined ? undefined : decoderOf(name, encoding);
  let isFirst = true;
  for await (const block of blocks) {
    if (isFirst && block.toString("hex", 0, 2) === "1f8b")
      throw new InputError(name, "this is a gzip archive; unpack it, as in zcat FILE | skpmc batch -.");
    // A file in UTF-16 is refused once, and not on every line.
    if (isFirst && !decode && block.subarray(0, 8).includes(0)) decoderOf(name)(block, false);
    isFirst = false;
    yield decode ? Buffer.from(decode(block, false)) : block;
  }
}

export class BatchInput {
  /** Undefined for a pipe. */
  readonly size: number | undefined;
  private readonly path: string;
  private readonly changeTime: bigint | undefined;
  /** Only for a batch that can be resumed. */
  private hash: Hash | undefined;
  private hashed = 0;
  /** The first run's fingerprint, until that much input has been read and checked. */
  private expected: Fingerprint | undefined;

  constructor(
    path: string,
    private readonly encoding?: string,
  ) {
    this.path = path;
    this.size = sizeOf(path);
    this.changeTime = statOf(path)?.ctimeNs;
  }

  private differs(): InputError {
    const remedy = "give the same input in the same way, or choose another -o";
    return new InputError("--resume", `${fileLabel(this.path)} is not the input of the first run; ${remedy}.`);
  }

  private absorb(block: Buffer): void {
    const { expected, hash } = this;
    const checked = expected ? Math.min(block.length, expected.bytes - this.hashed) : block.length;
    hash?.update(block.subarray(0, checked));
    this.hashed += checked;
    if (expected?.bytes !== this.hashed) return;
    if (this.fingerprint().sha256 !== expected.sha256) throw this.differs();
    this.expected = undefined;
    this.absorb(block.subarray(checked));
  }

  /** Starts keeping a fingerprint, and holds the input to an earlier run's: a file at once, a pipe as it is read. */
  async track(earlier: Fingerprint | undefined): Promise<void> {
    const isFile = this.size !== undefined;
    if (earlier && (earlier.isFile !== isFile || (isFile && earlier.bytes !== this.size))) throw this.differs();
    this.hash = createHash("sha256");
    this.expected = earlier?.bytes ? earlier : undefined;
    if (isFile) for await (const block of readInput(this.path)) this.absorb(block);
  }

  fingerprint(): Fingerprint {
    return { isFile: this.size !== undefined, bytes: this.hashed, sha256: this.hash?.copy().digest("hex") ?? "" };
  }

  /** An edit can keep a file's size and restore its mtime, but not its ctime. If that has changed, hash it again. */
  async checkContent(): Promise<void> {
    if (this.size === undefined || statOf(this.path)?.ctimeNs === this.changeTime) return;
    const again = createHash("sha256");
    for await (const block of readInput(this.path)) again.update(block);
    if (again.digest("hex") !== this.fingerprint().sha256) throw new InputError(fileLabel(this.path), CHANGED);
  }

  private async *tracked(): AsyncGenerator<Buffer> {
    for await (const block of readInput(this.path)) {
      if (this.size === undefined) this.absorb(block);
      yield block;
    }
    if (this.expected) throw this.differs();
  }

  blocks(): AsyncGenerator<Buffer> {
    return asUtf8(this.tracked(), fileLabel(this.path), this.encoding);
  }

  /** Holds back what comes from a pipe until it is known to be the first run's, so that nothing wrong is written. */
  async *onceChecked<T>(chunks: AsyncIterable<T>): AsyncGenerator<T> {
    const waiting: T[] = [];
    for await (const chunk of chunks) {
      waiting.push(chunk);
      if (!this.expected) yield* waiting.splice(0);
    }
    yield* waiting;
  }
}
