// A thread's task: lines in, results out.
import { InputError } from "@skpmc/solver";
import { answererFor, refused } from "./answer.js";
import { eachLine } from "./chunk-lines.js";
import type { ThreadJob, ThreadResult } from "./job.js";
import { Tally } from "./tally.js";

const SCRATCH_BYTES = 1 << 20;
const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);

/**
 * Text leaves the JavaScript heap line by line, as it enters it. Whatever stayed there for a whole chunk would be
 * copied by every collection, on threads that take their time from the other workers.
 */
class Output {
  private bytes = scratch;
  private length = 0;

  add(text: string): void {
    const needed = this.length + 3 * text.length;
    if (needed > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes.subarray(0, this.length)], needed + this.length);
    this.length += this.bytes.write(text, this.length);
  }

  toString(): string {
    return this.bytes.toString("latin1", 0, this.length);
  }
}

export function solveLines({ settings, lines, firstLine, refusal }: ThreadJob): ThreadResult {
  const start = performance.now();
  const answerOf = answererFor(settings);
  const tally = new Tally(settings);
  const output = new Output();
  if (refusal !== undefined) output.add(tally.add(refused(null, firstLine, new InputError("", refusal)), firstLine));
  else eachLine(Buffer.from(lines), firstLine, (text, line) => output.add(tally.add(answerOf(text, line), line)));
  const { counts, firstError } = tally;
  return { output: output.toString(), counts, firstError, milliseconds: performance.now() - start };
}
