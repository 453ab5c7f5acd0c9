// A batch whose products share limits. It reads them all, has a thread solve them as one, and only then writes.
import { InputError, type SharedLimits } from "@skpmc/solver";
import type { Threads } from "@skpmc/solver/node";
import { counted } from "@skpmc/solver/report";
import { catalogueReport } from "../report/catalogue.js";
import { page, wrap } from "../terminal/layout.js";
import { progressReporter } from "../terminal/progress.js";
import { printNotes, showStatus, WARNING, writeError } from "../terminal/streams.js";
import type { Batch } from "./batch.js";
import { checkedAtEnd } from "./ending.js";
import type { Chunk } from "./job.js";
import { isProblemLine, linesOf } from "./lines.js";
import type { Meter } from "./meter.js";
import { fromThread, threadFault } from "./pool.js";
import type { TogetherResult } from "./solve-together.js";
import type { Tasks } from "./thread.js";

/** The library's limit, which is checked here too so that the rest of a longer input is not read. */
const MOST_PRODUCTS = 1_000_000;

async function readAll({ cuts }: Batch): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  let count = 0;
  for await (const { lines, firstLine, refusal } of cuts(() => Infinity)) {
    for (const line of linesOf(lines)) if (isProblemLine(line)) count++;
    if (count > MOST_PRODUCTS) throw new InputError("", "at most 1 million products can share limits; split them.");
    chunks.push({ lines, firstLine, refusal });
  }
  return chunks;
}

/** The solve never yields, so on the main thread it would hold up Ctrl-C and the lock's heartbeat. */
async function solveOnThread(batch: Batch, limits: SharedLimits, threads: Threads<Tasks>): Promise<TogetherResult> {
  try {
    const chunks = batch.whole
      ? []
      : (await readAll(batch)).map((chunk) => ({ ...chunk, lines: new Uint8Array(chunk.lines) }));
    const options = { transfer: chunks.map(({ lines }) => lines.buffer), onReport: progressReporter("work") };
    return await threads.run(
      "planTogether",
      { input: batch.whole ?? chunks, settings: batch.settings, limits },
      options,
    );
  } catch (error) {
    throw threadFault(error);
  } finally {
    showStatus("");
  }
}

/** Gives no meter if the limits leave no plan, and then writes nothing. */
export async function runTogether(
  batch: Batch,
  limits: SharedLimits,
  threads: Threads<Tasks>,
  output: string | undefined,
): Promise<Meter | undefined> {
  const { input, meter, write } = batch;
  const { total, results } = await solveOnThread(batch, limits, threads);
  if (total && "reason" in total) {
    writeError(page([`No plan: ${total.status}.`], wrap(total.reason)));
    return undefined;
  }
  const finished = (async function* () {
    for (const result of results) yield { ...fromThread(result), end: 0 };
  })();
  await write(checkedAtEnd(meter.outputsOf(finished), meter, input, output));
  if (!total || meter.plans === 0) return meter;
  printNotes(total.notes);
  writeError(`\n${catalogueReport(total, meter.plans, limits, total.curve)}\n`);
  const left = `${counted(meter.failures, "product")} with an error or no plan`;
  if (meter.failures > 0) printNotes([`${WARNING}the totals leave out ${left}, for which nothing is set aside.`]);
  return meter;
}
