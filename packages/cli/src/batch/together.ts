// A batch whose products share limits. It reads them all, has a thread solve them as one, and only then writes.
import type { SharedLimits } from "@skpmc/solver";
import { counted } from "@skpmc/solver/base";
import { checkProductCount } from "@skpmc/solver/catalogue";
import { catalogueReport } from "../report/catalogue.js";
import { page, wrap } from "../terminal/layout.js";
import { progressReporter } from "../terminal/progress.js";
import { printNotes, showStatus, writeError } from "../terminal/streams.js";
import { checkedAtEnd } from "./ending.js";
import type { Chunk } from "./job.js";
import { isProblemLine, linesOf } from "./lines.js";
import type { Meter } from "./meter.js";
import { fromThread, startThreads, threadFault } from "./pool.js";
import type { Batch } from "./run.js";
import type { TogetherResult } from "./solve-together.js";

async function readAll({ cuts }: Batch): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  let count = 0;
  for await (const { lines, firstLine, refusal } of cuts(() => Infinity)) {
    for (const line of linesOf(lines)) if (isProblemLine(line)) count++;
    checkProductCount(count, "");
    chunks.push({ lines, firstLine, refusal });
  }
  return chunks;
}

/** The solve never yields, so on the main thread it would hold up Ctrl-C and the lock's heartbeat. */
async function solveOnThread(batch: Batch, limits: SharedLimits): Promise<TogetherResult> {
  const threads = startThreads({ workers: 1 });
  try {
    const chunks = (await readAll(batch)).map((chunk) => ({ ...chunk, lines: new Uint8Array(chunk.lines) }));
    const options = { transfer: chunks.map(({ lines }) => lines.buffer), onReport: progressReporter("work") };
    return await threads.run("solveTogether", { chunks, settings: batch.settings, limits }, options);
  } catch (error) {
    throw threadFault(error);
  } finally {
    showStatus("");
    await threads.close();
  }
}

/** Gives no meter if the limits leave no plan, and then writes nothing. */
export async function runTogether(
  batch: Batch,
  limits: SharedLimits,
  output: string | undefined,
): Promise<Meter | undefined> {
  const { input, meter, write } = batch;
  const { whole, curve, planned, total, results } = await solveOnThread(batch, limits);
  if (whole && "reason" in whole) {
    writeError(page([`No plan: ${whole.status}.`], wrap(whole.reason)));
    return undefined;
  }
  const finished = (async function* () {
    for (const result of results) yield { ...fromThread(result), end: 0 };
  })();
  await write(checkedAtEnd(meter.outputsOf(finished), meter, input, output));
  if (!whole || planned === 0) return meter;
  printNotes(whole.notes);
  writeError(`\n${catalogueReport(whole, planned, limits, curve)}\n`);
  const sentence = `the totals leave out ${counted(total - planned, "product")} with an error or no plan, for which nothing is set aside.`;
  if (total > planned) printNotes([{ place: "", sentence, isWarning: true }]);
  return meter;
}
