import type { SharedLimits } from "@skpmc/solver";
import { InputError } from "@skpmc/solver";
import type { Command } from "commander";
import type { Meter } from "../batch/meter.js";
import type { Batch, BatchFlags } from "../batch/run.js";
import { addSharedLimitFlags, sharedLimitsOf } from "../batch/shared-limits.js";
import { Exit } from "../failure.js";
import { fileLabel } from "../input/files.js";
import { addExamples, addMethodFlags, addProblemFlags, HISTORY_KEYS, ITEM_KEYS, workersFlag } from "../input/flags.js";
import { refuseFlags, refuseIdleForecastFlags } from "../input/problem.js";
import { checkOutput, extensionOf } from "../output/file.js";
import { warn } from "../terminal/streams.js";

const TABLE_KEYS = ["by", ...HISTORY_KEYS, "map", "sheet", "historySheet", "decimal", "encoding", ...ITEM_KEYS];
/** What a batch writes beside its output. */
const COMPANIONS = [".partial", ".resume"];

async function solveAll(file: string, flags: BatchFlags, limits: SharedLimits | undefined): Promise<Meter | undefined> {
  const { history, by } = flags;
  const { problemBatch, productBatch, runBatch } = await import("../batch/run.js");
  const solveWith = async (prepare: () => Promise<Batch>): Promise<Meter | undefined> =>
    limits
      ? (await import("../batch/together.js")).runTogether(await prepare(), limits, flags.output)
      : runBatch(flags, prepare);
  if (history !== undefined) {
    if (by === undefined) throw new InputError("--history", "a batch needs --by HEADER, the column of product codes.");
    refuseIdleForecastFlags(flags);
    return solveWith(() => productBatch(file, history, by, flags));
  }
  refuseFlags(flags, TABLE_KEYS, "it applies to a batch of tables, which needs --history FILE.");
  if ([".csv", ".tsv", ".xlsx"].includes(extensionOf(file)))
    throw new InputError(fileLabel(file), "a table of items needs --history FILE and --by HEADER.");
  return solveWith(() => problemBatch(file, flags, !limits));
}

async function run(file: string, flags: BatchFlags): Promise<void> {
  const { output = "-", history, queue } = flags;
  const limits = sharedLimitsOf(flags);
  checkOutput(output, [".jsonl", ".ndjson", ".json", ".csv"], [file, history], COMPANIONS);
  if (output === "-") refuseFlags(flags, ["resume"], "it needs -o FILE, the results to go on with.");
  if (queue !== undefined)
    refuseFlags(flags, ["workers"], "with --queue the threads are skpmc worker's; give it there.");
  const meter = await solveAll(file, flags, limits);
  if (!meter) {
    process.exitCode = Exit.NoPlan;
    return;
  }
  if (meter.firstError) warn(`First error, at ${meter.firstError}`);
  warn(meter.summary());
  if (!meter.allHavePlans) process.exitCode = meter.hasGoodLine ? Exit.NoPlan : Exit.BadInput;
}

export function register(program: Command): void {
  const command = program
    .command("batch")
    .description("solve many problems, or every product of a catalogue, on all cores")
    .argument("<file>", "JSON Lines with one problem a line, or items in CSV, TSV or xlsx; - is standard input")
    .optionsGroup("The batch:")
    .option("--by <header>", "the column of product codes, in --history and, if it has one, the items")
    .option("-o, --output <file>", "write the results as .jsonl, .json or .csv (default: standard output)")
    .option("--json", "print JSON Lines for a batch of tables too")
    .option("--resume", "go on with an unfinished .jsonl output")
    .addOption(workersFlag())
    .option("--queue <url>", "solve on the machines that run skpmc worker with this redis:// address")
    .action(run);
  addExamples(
    addMethodFlags(addProblemFlags(addSharedLimitFlags(command))),
    "batch problems.jsonl -o results.jsonl",
    "batch problems.jsonl -o results.jsonl --resume --queue redis://127.0.0.1:6379",
    "batch items.csv --history sales.csv --by sku --date day --forecast --periods 7 \\\n" +
      "    --underage-cost 12 --overage-cost 3 -o plans.csv",
    "batch items.csv --history sales.csv --by sku --underage-cost 12 --overage-cost 3 --budget 5000",
  );
}
