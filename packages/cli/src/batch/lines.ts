// Cuts a stream of bytes into chunks of whole lines, without decoding or parsing them.
import type { Chunk } from "./job.js";

export const LONGEST_LINE = 50_000_000;
export const NEWLINE = 10;

/** The same memory. A `Buffer` arrives on another thread as a plain `Uint8Array`. */
export function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}

export function isBlank(line: string): boolean {
  return !/[^ \t\r\n\ufeff]/.test(line);
}

/** Whether a line gets a result. Nearly all start with a brace, and need no decoding. */
export function isProblemLine(line: Buffer): boolean {
  return line[0] === 0x7b || !isBlank(line.toString());
}

/** Each with its line end, which the last may lack. */
export function* linesOf(bytes: Buffer): Generator<Buffer> {
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
    yield bytes.subarray(start, end);
  }
}

function countLines(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count++;
  return count;
}

/** A chunk, and how many bytes of the stream lie before its end. */
export interface Cut extends Chunk {
  readonly end: number;
}

/** A line that spans blocks. Past the limit only its length is kept. */
class OpenLine {
  length = 0;
  private parts: Buffer[] = [];
  private readonly longest: number;

  constructor(longest: number) {
    this.longest = longest;
  }

  add(part: Buffer): void {
    this.length += part.length;
    if (this.length > this.longest) this.parts = [];
    else this.parts.push(part);
  }

  close(firstLine: number, end: number): Cut {
    const { length, longest } = this;
    const cut = { lines: Buffer.concat(this.parts), firstLine, end };
    [this.parts, this.length] = [[], 0];
    const refusal = `The line has ${Math.ceil(length / 1e6)} MB; the limit is ${longest / 1e6} MB. Solve it with skpmc solve.`;
    return length > longest ? { ...cut, refusal } : cut;
  }
}

/**
 * A chunk ends at the first line end after `wanted()` bytes, or where its block does: what has been read is never
 * held back for more. No block may be longer than `longest`.
 */
export async function* cutLines(
  blocks: AsyncIterable<Buffer> | Iterable<Buffer>,
  wanted: () => number,
  longest: number,
): AsyncGenerator<Cut> {
  const open = new OpenLine(longest);
  let [line, offset] = [1, 0];
  for await (const block of blocks) {
    const lastEnd = block.lastIndexOf(NEWLINE) + 1;
    let start = 0;
    if (open.length > 0 && lastEnd > 0) {
      start = block.indexOf(NEWLINE) + 1;
      open.add(block.subarray(0, start));
      yield open.close(line++, offset + start);
    }
    while (start < lastEnd) {
      const end = block.indexOf(NEWLINE, Math.min(start + wanted(), lastEnd) - 1) + 1;
      const lines = block.subarray(start, end);
      yield { lines, firstLine: line, end: offset + end };
      line += countLines(lines);
      start = end;
    }
    if (start < block.length) open.add(block.subarray(start));
    offset += block.length;
  }
  if (open.length > 0) yield open.close(line, offset);
}

/** Checks the problems that are skipped, except the first `from` of them. */
export interface SkipCheck {
  readonly from: number;
  line(problem: Buffer, lineNumber: number): Promise<void>;
}

/** Drops the lines that gave the first `results` results. */
export async function* skipAnswered(cuts: AsyncIterable<Cut>, results: number, check?: SkipCheck): AsyncGenerator<Cut> {
  let index = 0;
  for await (const cut of cuts) {
    if (index === results) {
      yield cut;
      continue;
    }
    let [start, firstLine] = [0, cut.firstLine];
    for (const line of cut.refusal === undefined ? linesOf(cut.lines) : [cut.lines]) {
      if (index === results) break;
      if (cut.refusal !== undefined || isProblemLine(line)) {
        if (check && index >= check.from) await check.line(line, firstLine);
        index++;
      }
      [start, firstLine] = [start + line.length, firstLine + 1];
    }
    if (start < cut.lines.length) yield { lines: cut.lines.subarray(start), firstLine, end: cut.end };
  }
}
