import { inspect, isBlocking } from "@skpmc/solver/tables";
import type { Command } from "commander";
import { Exit } from "../failure.js";
import { addExamples, addFileFlags, addForecastFlags, addHistoryFlags, byFlag, type Flags } from "../input/flags.js";
import { questionLines } from "../input/messages.js";
import { saveSettings } from "../input/saved-settings.js";
import { openTables, withAnswers } from "../input/tables.js";
import { checkOutputs, send } from "../output/result.js";
import { inspectionReport } from "../report/inspection.js";
import { warn } from "../terminal/streams.js";

async function run(paths: string[], flags: Flags): Promise<void> {
  checkOutputs(flags, [], paths);
  const { files, settings } = await openTables(
    paths.map((path) => ({ path })),
    flags,
  );
  let told = settings;
  let found = inspect(files, told);
  for (let next = withAnswers(told, found.diagnostics); next; next = withAnswers(told, found.diagnostics))
    [told, found] = [next, inspect(files, next)];
  const open = found.diagnostics.filter(isBlocking);
  await send(undefined, [flags.json ? `${JSON.stringify(found.settings, null, 2)}\n` : inspectionReport(found)]);
  if (flags.json) for (const line of open.flatMap(questionLines)) warn(line);
  if (open.length > 0) process.exitCode = Exit.BadInput;
  else await saveSettings(flags, told);
}

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .description("show how files would be read, with their first rows and any questions")
    .argument("<file...>", "price lists, histories, stock counts, open orders or suppliers, in CSV, TSV or xlsx")
    .option("--json", "print how the files are read as JSON, which --settings takes")
    .addOption(byFlag())
    .optionsGroup("Histories:")
    .action(run);
  addFileFlags(addForecastFlags(addHistoryFlags(command)), true);
  addExamples(command, "inspect prices.xlsx sales.csv", "inspect prices.xlsx sales.csv --json > settings.json");
}
