import { type ForecastHistory, forecast } from "@skpmc/solver";
import type { Command } from "commander";
import {
  addExamples,
  addFileFlags,
  addForecastFlags,
  addHistoryFlags,
  addOutputFlags,
  type Flags,
  periodsFlag,
} from "../input/flags.js";
import { readOneHistory, sourceOf } from "../input/history.js";
import { checkResultFile, deliver } from "../output/result.js";
import { forecastReport, stepsCsv } from "../report/forecast.js";

async function run(files: string[], flags: Flags): Promise<void> {
  checkResultFile(flags, files);
  const { history, demand, warnings, run } = await readOneHistory(files, flags, { forecast: true, family: undefined });
  const { type: _, values, ...options } = history as ForecastHistory & { type: string };
  const value = run(() => forecast(values, options));
  value.notes.unshift(...warnings);
  const first = values.length + (options.skip ?? 0);
  const report = (): string => forecastReport(sourceOf(demand), history, value, first, warnings);
  await deliver({ value, report, csv: () => stepsCsv(value, first) }, flags);
}

export function register(program: Command): void {
  const command = program
    .command("forecast")
    .description("forecast the demand of the periods ahead, and say what the history shows")
    .argument("<file...>", "past demand, in CSV, TSV or xlsx; - is standard input")
    .action(run);
  addExamples(
    addOutputFlags(
      addFileFlags(addForecastFlags(addHistoryFlags(command.optionsGroup("The history:").addOption(periodsFlag())))),
      "each period's forecast",
    ),
    "forecast sales.csv --periods 7",
    "forecast orders.csv --where sku=MUG --holidays DE-BY --from 2026-03-06",
  );
}
