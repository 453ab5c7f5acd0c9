import { readBlocks } from "../input/files.js";
import { type Counts, noCounts, STATUSES } from "./job.js";
import { cutLines, linesOf, NEWLINE } from "./lines.js";

/** The whole results at the start of a file. */
export interface Written {
  readonly bytes: number;
  readonly results: number;
  readonly counts: Counts;
}

/** Within a JSON string a quote is escaped, so this is never part of an id. */
const STATUS_KEY = Buffer.from('"status":"');

/** Reads up to the first line that is not a whole result: one cut short, or the zeros that a power cut leaves. */
export async function scanWritten(path: string): Promise<Written> {
  const written = { bytes: 0, results: 0, counts: noCounts() };
  for await (const { lines } of cutLines(readBlocks(path), () => Infinity, Infinity))
    for (const line of linesOf(lines)) {
      const start = line.indexOf(STATUS_KEY) + STATUS_KEY.length;
      const word = line.toString("latin1", start, line.indexOf(0x22, start));
      const status = STATUSES.find((known) => known === word);
      if (!status || line[line.length - 1] !== NEWLINE || line.includes(0)) return written;
      written.counts[status]++;
      written.results++;
      written.bytes += line.length;
    }
  return written;
}
