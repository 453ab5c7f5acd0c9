// A batch from its input to its output.
import { randomUUID } from "node:crypto";
import type { DatasetProduct } from "@skpmc/solver/tables";
import { saveSettings, settingsOf } from "../input/saved-settings.js";
import { encodingOf } from "../input/settings.js";
import { extensionOf } from "../output/file.js";
import { claimOutput } from "../output/guard.js";
import { isSpecial } from "../output/paths.js";
import { send } from "../output/result.js";
import { printNotes } from "../terminal/streams.js";
import type { Batch, BatchFlags } from "./batch.js";
import { checkedAtEnd } from "./ending.js";
import { csvHeader } from "./formats.js";
import { BatchInput } from "./input.js";
import type { BatchSettings, Runner } from "./job.js";
import { cutLines, LONGEST_LINE } from "./lines.js";
import { Meter } from "./meter.js";
import { solveInOrder } from "./ordered.js";
import { Pool } from "./pool.js";
import { ResultsFile } from "./results-file.js";
import { batchSettingsOf, sharedLimitsOf } from "./settings.js";

/** `prepare` reads or hashes the input, and local threads start up meanwhile. */
export async function runBatch(
  { queue, workers, output }: BatchFlags,
  prepare: (pool: Pool | undefined) => Promise<Batch>,
): Promise<Meter | undefined> {
  const pool = queue === undefined ? new Pool(workers) : undefined;
  const batch = await prepare(pool);
  const { id, input, settings, limits, meter, cuts, write } = batch;
  if (pool && limits)
    return (await import("./together.js")).runTogether(batch, limits, pool.threads, output).finally(() => pool.close());
  const runner: Runner = pool ?? (await (await import("../queue/runner.js")).QueueRunner.open(queue as string, id));
  try {
    const outputs = meter.outputsOf(solveInOrder(cuts, settings, runner));
    await write(checkedAtEnd(outputs, meter, input, output));
  } finally {
    await runner.close();
  }
  return meter;
}

async function* after(start: string, outputs: AsyncIterable<Uint8Array>): AsyncGenerator<string | Uint8Array> {
  yield start;
  yield* outputs;
}

async function* asJsonList(outputs: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let opening = "[\n";
  for await (const output of outputs) {
    if (output.length === 0) continue;
    yield opening + Buffer.from(output).toString().trimEnd().replaceAll("\n", ",\n");
    opening = ",\n";
  }
  yield opening === "[\n" ? "[]\n" : "\n]\n";
}

/** To standard output, or to a file that appears only when it is whole. */
export async function writerOf(
  { output }: BatchSettings,
  flags: BatchFlags,
  header: string,
  products: readonly DatasetProduct[] = [],
): Promise<Batch["write"]> {
  if (flags.resume)
    printNotes(["Only JSON Lines to a .jsonl file can be resumed, so this batch starts from its beginning."]);
  const { output: path = "-" } = flags;
  // Before any solving, so that a refusal costs no work. After any long synchronous reading, which stops the heartbeat.
  const lock = path !== "-" && !isSpecial(path) ? await claimOutput(path) : undefined;
  return async (outputs) => {
    if (extensionOf(path) === ".xlsx") {
      const chunks = [Buffer.from(header)];
      for await (const chunk of outputs) chunks.push(Buffer.from(chunk));
      // Making a workbook never yields, so under the lock it would hold up Ctrl-C and the heartbeat.
      lock?.release();
      return send(path, [await (await import("./workbook.js")).plansWorkbook(Buffer.concat(chunks), products)]);
    }
    if (output === "csv") return send(path, after(header, outputs));
    return send(path, extensionOf(path) === ".json" ? asJsonList(outputs) : outputs);
  };
}

export async function problemBatch(path: string, flags: BatchFlags): Promise<Batch> {
  const { output = "-", resume = false } = flags;
  const told = await settingsOf(flags, []);
  const limits = sharedLimitsOf(told, flags);
  const settings = batchSettingsOf("problems", told, flags);
  const source = new BatchInput(path, encodingOf(path, flags));
  await saveSettings(flags, told);
  const isResumable = !limits && [".jsonl", ".ndjson"].includes(extensionOf(output)) && !isSpecial(output);
  const file = isResumable ? await ResultsFile.open(output, source, settings, resume) : undefined;
  const { size } = source;
  return {
    id: file?.batch ?? randomUUID(),
    input: path,
    settings,
    limits,
    meter: new Meter("problem", (_, bytes) => size && Math.min(1, bytes / size), file?.written.counts),
    cuts(wantedBytes) {
      const all = cutLines(source.blocks(), wantedBytes, LONGEST_LINE);
      return file ? file.unanswered(all) : all;
    },
    write: file ? (outputs) => file.write(outputs) : await writerOf(settings, flags, csvHeader(["id"])),
  };
}
