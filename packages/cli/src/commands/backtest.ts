import { type Backtest, backtest, InputError } from "@skpmc/solver";
import { quote } from "@skpmc/solver/report";
import { backtestPlans, type Replays } from "@skpmc/solver/tables";
import type { Command } from "commander";
import { Alerts } from "../batch/alerts.js";
import { Exit } from "../failure.js";
import { fileLabel, isJson, openData, readBytes } from "../input/files.js";
import {
  addExamples,
  addMethodFlags,
  addOutputFlags,
  addProblemFlags,
  byFlag,
  type Flags,
  numberFlag,
  PROBLEM_FILE,
} from "../input/flags.js";
import { errorFields } from "../input/messages.js";
import { readJsonProblem } from "../input/problem.js";
import { sourcesOf } from "../input/settings.js";
import { columnsSentence, holdWarnings, type OpenFile, openTables, readTables } from "../input/tables.js";
import { checkResultFile, deliver } from "../output/result.js";
import { allOrdersCsv, backtestReport, catalogueBacktestReport, ordersCsv, type Replayed } from "../report/backtest.js";
import { callOn } from "../solving.js";
import { withProgress } from "../terminal/progress.js";
import { warn } from "../terminal/streams.js";

type BacktestFlags = Flags & { readonly last?: number };

function deliverOne(replayed: Replayed, value: Backtest, flags: Flags): Promise<void> {
  value.notes.unshift(...replayed.warnings);
  return deliver({ value, report: () => backtestReport(replayed, value), csv: () => ordersCsv(value) }, flags);
}

function deliverAll(by: readonly string[], columns: readonly string[], replays: Replays, flags: Flags): Promise<void> {
  const alerts = new Alerts();
  const products = replays.products.map((one) => {
    const { code: id } = one.product;
    if (!one.error) return { id, ...one.backtest };
    const error = errorFields(one.error);
    alerts.add([error.message, `product ${quote(id)}`, 1]);
    process.exitCode = Exit.NoPlan;
    return { id, error };
  });
  for (const line of alerts.lines()) warn(line);
  const value = { ...replays.total, products, notes: [...holdWarnings(replays.diagnostics), ...replays.total.notes] };
  return deliver(
    { value, report: () => catalogueBacktestReport(replays, columns), csv: () => allOrdersCsv(by, replays) },
    flags,
  );
}

function needsHistory(path: string): InputError {
  return new InputError(fileLabel(path), 'a backtest needs --history FILE, or a capacity of the type "forecast".');
}

async function replayJson(path: string, bytes: Uint8Array, flags: BacktestFlags): Promise<void> {
  const stated = await readJsonProblem(path, bytes, flags, true);
  if (stated.problem.capacity?.type !== "forecast") throw needsHistory(path);
  return deliverOne(stated, callOn(stated, { ...stated.settings.options, last: flags.last }, backtest), flags);
}

async function replayTables(path: string, data: OpenFile["data"], flags: BacktestFlags): Promise<void> {
  if (flags.history === undefined) throw needsHistory(path);
  const opened = await openTables([{ path, role: "prices", data }, ...sourcesOf("history", flags.history)], flags);
  const { dataset, value } = await readTables(opened, flags, {}, (read, settings) =>
    withProgress((onProgress) => backtestPlans(read, settings, { last: flags.last, onProgress })),
  );
  const columns = dataset.tables.map(columnsSentence);
  if (value.products.length > 1) return deliverAll(dataset.by, columns, value, flags);
  const [first] = value.products;
  if (first.error) throw first.error;
  const warnings = holdWarnings([...value.diagnostics, ...first.diagnostics]);
  return deliverOne({ problem: first.problem, columns, warnings }, first.backtest, flags);
}

async function run(path: string, flags: BacktestFlags): Promise<void> {
  checkResultFile(flags, [path]);
  const data = await openData(path);
  if (!isJson(path, data)) return replayTables(path, data, flags);
  return replayJson(path, data instanceof Uint8Array ? data : await readBytes(path), flags);
}

export function register(program: Command): void {
  const command = program
    .command("backtest")
    .description("show what ordering by the forecast, and in two simpler ways, would have cost on your history")
    .argument("<file>", PROBLEM_FILE)
    .optionsGroup("The backtest:")
    .addOption(
      numberFlag("--last <n>", "how many periods at the history's end are replayed (default: a quarter of them)"),
    )
    .addOption(byFlag())
    .action(run);
  addExamples(
    addOutputFlags(addMethodFlags(addProblemFlags(command, true)), "every order"),
    "backtest suppliers.csv --history sales.csv --periods 7 --selling-price 12",
  );
}
