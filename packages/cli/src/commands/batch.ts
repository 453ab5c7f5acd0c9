import { FIELDS } from "@skpmc/solver/report";
import type { Command } from "commander";
import type { BatchFlags } from "../batch/batch.js";
import type { Meter } from "../batch/meter.js";
import { Exit } from "../failure.js";
import {
  addExamples,
  addMethodFlags,
  addProblemFlags,
  byFlag,
  fieldFlag,
  refuseFlags,
  workersFlag,
} from "../input/flags.js";
import { HISTORY_KEYS, ITEM_KEYS } from "../input/settings.js";
import { extensionOf } from "../output/file.js";
import { checkOutputs } from "../output/result.js";
import { warn } from "../terminal/streams.js";

/** What a batch writes beside its output. */
const COMPANIONS = [".partial", ".resume"];

async function solveAll(file: string, flags: BatchFlags): Promise<Meter | undefined> {
  const { problemBatch, runBatch } = await import("../batch/run.js");
  if (flags.history !== undefined || [".csv", ".tsv", ".xlsx"].includes(extensionOf(file)))
    return runBatch(flags, async (pool) => (await import("../batch/products.js")).productBatch(file, flags, pool));
  refuseFlags(
    flags,
    ["by", ...HISTORY_KEYS, ...ITEM_KEYS],
    "it applies to a batch of tables, which needs --history FILE.",
  );
  return runBatch(flags, () => problemBatch(file, flags));
}

async function run(file: string, flags: BatchFlags): Promise<void> {
  const { output = "-", queue } = flags;
  checkOutputs({ ...flags, output }, [".jsonl", ".ndjson", ".json", ".csv", ".xlsx"], [file], COMPANIONS);
  if (output === "-") refuseFlags(flags, ["resume"], "it needs -o FILE, the results to go on with.");
  if (queue !== undefined)
    refuseFlags(flags, ["workers"], "with --queue the threads are skpmc worker's; give it there.");
  const meter = await solveAll(file, flags);
  if (!meter) {
    process.exitCode = Exit.NoPlan;
    return;
  }
  for (const line of meter.alerts.lines()) warn(line);
  if (meter.firstError?.startsWith("line")) warn(`First error, at ${meter.firstError}`);
  warn(meter.summary());
  if (meter.failures > 0) process.exitCode = meter.hasGoodLine ? Exit.NoPlan : Exit.BadInput;
}

export function register(program: Command): void {
  const command = program
    .command("batch")
    .description("solve many problems, or every product of a catalogue, on all cores")
    .argument("<file>", "JSON Lines with one problem a line, or items in CSV, TSV or xlsx; - is standard input")
    .optionsGroup("The batch:")
    .addOption(byFlag())
    .option("-o, --output <file>", "write the results as .jsonl, .json, .csv or .xlsx (default: standard output)")
    .option("--json", "print JSON Lines for a batch of tables too")
    .option("--resume", "go on with an unfinished .jsonl output")
    .addOption(workersFlag())
    .option("--queue <url>", "solve on the machines that run skpmc worker with this redis:// address")
    .optionsGroup("Limits that all products share:")
    .addOption(fieldFlag("budget", FIELDS.sharedLimits.budget))
    .addOption(fieldFlag("space", FIELDS.sharedLimits.space))
    .addOption(fieldFlag("totalFillRate", FIELDS.sharedLimits.fillRate))
    .action(run);
  addExamples(
    addMethodFlags(addProblemFlags(command)),
    "batch problems.jsonl -o results.jsonl",
    "batch problems.jsonl -o results.jsonl --resume --queue redis://127.0.0.1:6379",
    "batch items.csv --history sales.csv --periods 7 --selling-price 12 -o plans.csv",
    "batch items.csv --history sales.csv --by shop --by sku --budget 5000 --save-settings weekly.json",
  );
}
