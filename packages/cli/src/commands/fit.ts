import { type Capacity, type FitOptions, fit, type Numbers } from "@skpmc/solver";
import type { Command } from "commander";
import {
  addExamples,
  addFileFlags,
  addHistoryFlags,
  addOutputFlags,
  type Flags,
  familyFlag,
  periodsFlag,
} from "../input/flags.js";
import { readOneHistory } from "../input/history.js";
import { checkResultFile, deliver } from "../output/result.js";
import { candidatesCsv, fitReport } from "../report/fit.js";

async function run(files: string[], flags: Flags): Promise<void> {
  checkResultFile(flags, files);
  const past = await readOneHistory(files, flags, { forecast: false, holidays: undefined });
  const { values, censored, family, periods = 1 } = past.history as FitOptions & { values: Numbers };
  const value = past.run(() => fit(values, { censored, family, periods }));
  value.notes.unshift(...past.warnings);
  const chosen = value.family === "fixed" ? undefined : value.family;
  const single = (): Capacity => (periods === 1 ? value : fit(values, { censored, family: chosen })).capacity;
  await deliver({ value, report: () => fitReport(past, value, single()), csv: () => candidatesCsv(value) }, flags);
}

export function register(program: Command): void {
  const command = program
    .command("fit")
    .description("find the distribution of a history of demand")
    .argument("<file...>", "past demand, in CSV, TSV or xlsx; - is standard input")
    .action(run);
  addHistoryFlags(command.optionsGroup("The history:")).addOption(periodsFlag()).addOption(familyFlag());
  addExamples(
    addOutputFlags(addFileFlags(command), "each family's fit"),
    "fit sales.csv",
    "fit sales.xlsx --where sku=MUG --periods 7 --family poisson-gamma",
  );
}
