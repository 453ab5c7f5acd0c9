// The entry point of a worker thread: lines in, results out.
import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "@skpmc/solver";
import { decodeBytes } from "@skpmc/solver/insight";
import { type Answer, answererFor, refused } from "./answer.js";
import { asCsvRows, asJsonLine } from "./formats.js";
import { type Job, noCounts, type Outcome } from "./job.js";
import { isBlank, linesOf } from "./lines.js";

const encoder = new TextEncoder();

/** A line that is not UTF-8 is decoded apart, so that a result does not depend on which lines share its chunk. */
function textsOf(lines: Uint8Array): string[] {
  const bytes = Buffer.from(lines.buffer, lines.byteOffset, lines.length);
  if (isAscii(bytes)) return bytes.toString("latin1").split("\n");
  return [...linesOf(bytes)].map((line) =>
    (isUtf8(line) ? line.toString() : decodeBytes(line)).replace(/^\ufeff|\n$/g, ""),
  );
}

export default function runJob({ settings, lines, firstLine, refusal }: Job): Outcome {
  const start = performance.now();
  const answerOf = answererFor(settings);
  const format = settings.output === "csv" ? asCsvRows : asJsonLine;
  const counts = noCounts();
  let output = "";
  const add = (answer: Answer, line: number): void => {
    counts["error" in answer ? "error" : answer.solution.status]++;
    output += format(answer, line);
  };
  if (refusal !== undefined) add(refused(null, firstLine, new InputError("", refusal)), firstLine);
  else
    for (const [i, text] of textsOf(lines).entries())
      if (!isBlank(text)) add(answerOf(text, firstLine + i), firstLine + i);
  return { output: encoder.encode(output), counts, milliseconds: performance.now() - start };
}
