// A thread's task: lines in, results out.
import { InputError } from "@skpmc/solver";
import { answererFor, refused } from "./answer.js";
import { eachLine } from "./chunk-lines.js";
import type { ThreadJob, ThreadResult } from "./job.js";
import { asBuffer } from "./lines.js";
import { Tally } from "./tally.js";

/**
 * Each line is encoded as soon as it is made. Strings that were kept for a whole chunk would be copied by every garbage
 * collection, whose helper threads take time from the other workers.
 */
class Output {
  private length = 0;

  constructor(private bytes: Buffer) {}

  add(text: string): void {
    const needed = this.length + 3 * text.length;
    if (needed > this.bytes.length) this.bytes = Buffer.concat([this.written()], needed + this.length);
    this.length += this.bytes.write(text, this.length);
  }

  written(): Buffer {
    return this.bytes.subarray(0, this.length);
  }
}

export function solveLines({ settings, lines, room, firstLine, refusal }: ThreadJob): ThreadResult {
  const start = performance.now();
  const answerOf = answererFor(settings);
  const tally = new Tally(settings);
  const output = new Output(asBuffer(room ?? new Uint8Array()));
  if (refusal !== undefined) output.add(tally.add(refused(null, firstLine, new InputError("", refusal)), firstLine));
  else eachLine(asBuffer(lines), firstLine, (text, line) => output.add(tally.add(answerOf(text, line), line)));
  const { counts, firstError } = tally;
  return { output: output.written(), counts, firstError, milliseconds: performance.now() - start };
}
