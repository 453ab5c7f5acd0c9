// A batch from its input to its output.
import { randomUUID } from "node:crypto";
import { csvStart } from "@skpmc/solver/tables";
import type { ProblemFlags } from "../input/flags.js";
import { extensionOf } from "../output/file.js";
import { claimOutput } from "../output/guard.js";
import { isSpecial } from "../output/paths.js";
import { send } from "../output/result.js";
import { printNotes } from "../terminal/streams.js";
import { checkedAtEnd } from "./ending.js";
import { csvHeader } from "./formats.js";
import { BatchInput } from "./input.js";
import type { BatchSettings, Runner } from "./job.js";
import { type Cut, cutLines, LONGEST_LINE } from "./lines.js";
import { Meter } from "./meter.js";
import { solveInOrder } from "./ordered.js";
import { Pool } from "./pool.js";
import { openCatalogue, ProductReader } from "./products.js";
import { ResultsFile } from "./results-file.js";
import { settingsOf } from "./settings.js";

export interface BatchFlags extends ProblemFlags {
  readonly by?: string;
  readonly workers?: number;
  readonly resume?: boolean;
  readonly queue?: string;
  readonly budget?: number;
  readonly space?: number;
  readonly totalFillRate?: number;
}

export interface Batch {
  /** What its jobs on a queue start with. */
  readonly id: string;
  /** The path of its problems, or of its items. */
  readonly input: string;
  readonly settings: BatchSettings;
  readonly meter: Meter;
  cuts(wantedBytes: () => number): AsyncIterable<Cut>;
  write(outputs: AsyncIterable<Uint8Array>): Promise<void>;
}

/** `prepare` reads or hashes the input, and local threads start up meanwhile. */
export async function runBatch({ queue, workers, output }: BatchFlags, prepare: () => Promise<Batch>): Promise<Meter> {
  const pool = queue === undefined ? new Pool(workers) : undefined;
  const { id, input, settings, meter, cuts, write } = await prepare();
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
async function writerOf({ output }: BatchSettings, flags: BatchFlags, header: string): Promise<Batch["write"]> {
  if (flags.resume)
    printNotes(["Only JSON Lines to a .jsonl file can be resumed, so this batch starts from its beginning."]);
  const { output: path = "-" } = flags;
  // Before any solving, so that a refusal costs no work. After any long synchronous reading, which stops the heartbeat.
  if (path !== "-" && !isSpecial(path)) await claimOutput(path);
  return (outputs) => {
    if (output === "csv") return send(path, after(header, outputs));
    return send(path, extensionOf(path) === ".json" ? asJsonList(outputs) : outputs);
  };
}

export async function problemBatch(path: string, flags: BatchFlags, mayResume: boolean): Promise<Batch> {
  const { output = "-", resume = false } = flags;
  const settings = settingsOf("problems", flags);
  const source = new BatchInput(path);
  const isResumable = mayResume && [".jsonl", ".ndjson"].includes(extensionOf(output)) && !isSpecial(output);
  const file = isResumable ? await ResultsFile.open(output, source, settings, resume) : undefined;
  const { size } = source;
  return {
    id: file?.batch ?? randomUUID(),
    input: path,
    settings,
    meter: new Meter("problem", (_, bytes) => size && Math.min(1, bytes / size), file?.written.counts),
    cuts(wantedBytes) {
      const all = cutLines(source.blocks(), wantedBytes, LONGEST_LINE);
      return file ? file.unanswered(all) : all;
    },
    write: file ? (outputs) => file.write(outputs) : await writerOf(settings, flags, csvHeader("id")),
  };
}

export async function productBatch(
  itemsPath: string,
  historyPath: string,
  by: string,
  flags: BatchFlags,
): Promise<Batch> {
  const settings = settingsOf("products", flags);
  const catalogue = await openCatalogue(itemsPath, historyPath, by, flags);
  const { codes, historyColumns } = catalogue;
  const idHeader = historyColumns.taken.by ?? by;
  const products = new ProductReader(catalogue, flags);
  const start = csvStart([idHeader, ...codes]) || csvStart(catalogue.itemNames());
  const write = await writerOf(settings, flags, start + csvHeader(idHeader));
  return {
    id: randomUUID(),
    input: itemsPath,
    settings,
    meter: new Meter("product", (results) => results / codes.length),
    cuts: (wantedBytes) => cutLines(products.lines(), wantedBytes, Infinity),
    // Reading the products adds to the notes.
    write: (outputs) => write(outputs).then(() => products.printNotes()),
  };
}
