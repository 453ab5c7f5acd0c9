// A thread's task: lines in, results out.
import { InputError } from "@skpmc/solver";
import { type PlanPart, planPart } from "@skpmc/solver/tables";
import { type Answer, answererFor, refused } from "./answer.js";
import { eachLine } from "./chunk-lines.js";
import type { ThreadJob, ThreadResult } from "./job.js";
import { asBuffer } from "./lines.js";
import { partFromLine, partFromStored } from "./parts.js";
import { productAnswer } from "./product-answer.js";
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

function answersOf(part: PlanPart, refusal: string | undefined): Answer[] {
  if (refusal === undefined) return planPart(part).map(productAnswer);
  const error = new InputError("", refusal);
  return part.dataset.products.map((product) => productAnswer({ product, diagnostics: [], error }));
}

export function solveLines({ settings, lines, part, room, firstLine, refusal }: ThreadJob): ThreadResult {
  const start = performance.now();
  const tally = new Tally(settings);
  const output = new Output(asBuffer(room ?? new Uint8Array()));
  const add = (answer: Answer, line: number): void => output.add(tally.add(answer, line));
  if (settings.input !== "problems") {
    const parts = part ? [part] : [];
    const decode = settings.input === "parts" ? partFromLine : partFromStored;
    eachLine(asBuffer(lines), firstLine, (text) => parts.push(decode(String(text), settings)));
    for (const [i, answer] of parts.flatMap((one) => answersOf(one, refusal)).entries()) add(answer, firstLine + i);
  } else if (refusal !== undefined) add(refused(null, firstLine, new InputError("", refusal)), firstLine);
  else {
    const answerOf = answererFor(settings);
    eachLine(asBuffer(lines), firstLine, (text, line) => add(answerOf(text, line), line));
  }
  return { output: output.written(), ...tally.summary(), milliseconds: performance.now() - start };
}
