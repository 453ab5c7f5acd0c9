// The entry point of a worker thread: lines in, results out.
import { isUtf8 } from "node:buffer";
import { InputError } from "@skpmc/solver";
import { decodeBytes } from "@skpmc/solver/insight";
import { type Answer, answererFor, refused } from "./answer.js";
import { asCsvRows, asJsonLine } from "./formats.js";
import { type AsText, type Job, noCounts, type Outcome } from "./job.js";
import { isBlank, linesOf } from "./lines.js";

/** A line that is not UTF-8 is decoded apart, so that a result does not depend on which lines share its chunk. */
function textsOf(lines: string): string[] {
  // Only in ASCII does each character take one byte of UTF-8.
  if (Buffer.byteLength(lines) === lines.length) return lines.split("\n");
  return [...linesOf(Buffer.from(lines, "latin1"))].map((line) =>
    (isUtf8(line) ? line.toString() : decodeBytes(line)).replace(/^\ufeff|\n$/g, ""),
  );
}

export default function runJob({ settings, lines, firstLine, refusal }: AsText<Job>): AsText<Outcome> {
  const start = performance.now();
  const answerOf = answererFor(settings);
  const format = settings.output === "csv" ? asCsvRows : asJsonLine;
  const counts = noCounts();
  let output = "";
  let firstError: string | undefined;
  const add = (answer: Answer, line: number): void => {
    if ("error" in answer)
      firstError ??= `${answer.line ? `line ${answer.line}` : `product ${answer.id}`}: ${answer.error.message}`;
    counts["error" in answer ? "error" : answer.solution.status]++;
    output += format(answer, line);
  };
  if (refusal !== undefined) add(refused(null, firstLine, new InputError("", refusal)), firstLine);
  else
    for (const [i, text] of textsOf(lines).entries())
      if (!isBlank(text)) add(answerOf(text, firstLine + i), firstLine + i);
  return { output, counts, firstError, milliseconds: performance.now() - start };
}
