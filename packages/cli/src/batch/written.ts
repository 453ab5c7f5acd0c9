// The results that an earlier run has written, and the checks that they are that run's.
import { isUtf8 } from "node:buffer";
import { createHash, type Hash } from "node:crypto";
import { InputError } from "@skpmc/solver";
import { printable } from "@skpmc/solver/report";
import { readBlocks } from "../input/files.js";
import { type Counts, isObject, noCounts, STATUSES } from "./job.js";
import { cutLines, linesOf, NEWLINE, type SkipCheck } from "./lines.js";
import type { Checkpoint } from "./record.js";

/** The whole results at the start of a file. */
export interface Written {
  bytes: number;
  results: number;
  readonly counts: Counts;
  /** Of those bytes. */
  readonly hash: Hash;
  /** How many of the results lie before a checkpoint that they match. */
  hashedResults: number;
  /** Whether a whole line follows them that no batch could have written. */
  hasOtherText: boolean;
}

export function nothingWritten(): Written {
  return {
    bytes: 0,
    results: 0,
    counts: noCounts(),
    hash: createHash("sha256"),
    hashedResults: 0,
    hasOtherText: false,
  };
}

export function notTheResults(path: string, found: string): InputError {
  const remedy = "Delete it to start again, or choose another -o.";
  return new InputError("--resume", `${printable(path)} is not as the first run left it: ${found}. ${remedy}`);
}

/** Within a JSON string a quote is escaped, so this is never part of an id. */
const STATUS_KEY = Buffer.from('"status":"');

const wholeLines = (path: string): ReturnType<typeof cutLines> => cutLines(readBlocks(path), () => Infinity, Infinity);

/**
 * Reads up to the first line that is not a whole result: one cut short, or the zeros that a power cut leaves. Throws
 * if the results differ from a checkpoint that they reach.
 */
export async function scanWritten(path: string, checkpoints: readonly Checkpoint[] = []): Promise<Written> {
  const written = nothingWritten();
  let next = 0;
  for await (const { lines } of wholeLines(path))
    for (const line of linesOf(lines)) {
      if (line[line.length - 1] !== NEWLINE || line.includes(0)) return written;
      const start = line.indexOf(STATUS_KEY) + STATUS_KEY.length;
      const word = line.toString("latin1", start, line.indexOf(0x22, start));
      const status = STATUSES.find((known) => known === word);
      if (!status) return { ...written, hasOtherText: true };
      written.counts[status]++;
      written.results++;
      written.bytes += line.length;
      written.hash.update(line);
      if (next === checkpoints.length || written.bytes < checkpoints[next].bytes) continue;
      if (written.hash.copy().digest("hex") !== checkpoints[next++].sha256)
        throw notTheResults(path, `something up to line ${written.results} has changed`);
      written.hashedResults = written.results;
    }
  return written;
}

function fieldsOf(line: Buffer): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(line.toString().replace(/^\ufeff/, ""));
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a result can be this problem's, as far as that shows without solving it. */
function canAnswer(resultLine: Buffer, problemLine: Buffer, lineNumber: number): boolean {
  const [result, problem] = [fieldsOf(resultLine), fieldsOf(problemLine)];
  if (!result || !problem || result.status === "error") return result?.line === lineNumber;
  // A product from tables has a fit, and a plan under shared limits has no bound of its own.
  const hasBound = !("quantities" in result) || "lowerBound" in result || result.method === "monte-carlo";
  const hasSameId = (result.id ?? null) === (problem.id ?? null) || !isUtf8(problemLine);
  return hasSameId && hasBound && !("fit" in result);
}

/**
 * Compares each result that no checkpoint covers with the line of input that it should answer. `finish` throws what
 * was found. It is a separate step, so that a pipe's own check, whose message is more useful, can fail first.
 */
export function checkAgainstInput(path: string, { results, hashedResults }: Written): SkipCheck & { finish(): void } {
  const unhashed = (async function* () {
    let index = 0;
    for await (const { lines } of wholeLines(path))
      for (const line of linesOf(lines)) if (index++ >= hashedResults) yield line;
  })();
  let checked = hashedResults;
  let found: string | undefined;
  return {
    from: hashedResults,
    async line(problem, lineNumber) {
      const { value } = await unhashed.next();
      if (++checked === results) await unhashed.return();
      if (!value || !canAnswer(value, problem, lineNumber))
        found ??= `its line ${checked} does not answer line ${lineNumber} of the input`;
    },
    finish() {
      if (checked < results) found ??= "it has more results than the input has problems";
      if (found) throw notTheResults(path, found);
    },
  };
}
