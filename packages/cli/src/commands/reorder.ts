import { InputError } from "@skpmc/solver";
import { FIELDS } from "@skpmc/solver/report";
import {
  backtestOrders,
  type Dataset,
  type FileRole,
  inspect,
  orderForms,
  ordersToCsv,
  ordersToXlsx,
  planOrders,
  type Settings,
  sheetNames,
} from "@skpmc/solver/tables";
import type { Command } from "commander";
import { startThreads } from "../batch/pool.js";
import { readOnThreads } from "../batch/read-on-threads.js";
import { Exit } from "../failure.js";
import { fileLabel, headOf, openData } from "../input/files.js";
import {
  addExamples,
  addFileFlags,
  addFitFlags,
  addForecastFlags,
  addHistoryFlags,
  byFlag,
  type Flags,
  fieldFlag,
  filesFlag,
  numberFlag,
  refuseFlags,
  workersFlag,
} from "../input/flags.js";
import { type Source, sourcesOf } from "../input/settings.js";
import {
  columnsSentence,
  type OpenedTables,
  type OpenFile,
  openTables,
  type Read,
  readTables,
} from "../input/tables.js";
import { extensionOf, writeWhole } from "../output/file.js";
import { checkResultFile, deliver, jsonLine, send } from "../output/result.js";
import { cautionsOf, withFlagsInErrors } from "../report/order-cautions.js";
import { ordersReport, replayReport } from "../report/orders.js";
import { printNotes, warn } from "../terminal/streams.js";

interface ReorderFlags extends Flags {
  readonly stock?: readonly string[];
  readonly onOrder?: readonly string[];
  readonly suppliers?: readonly string[];
  readonly backtest?: boolean;
  readonly last?: number;
  readonly workers?: number;
}

const ROLES = ["history", "stock", "onOrder", "suppliers"] as const;

/** The roles of a workbook's sheets, if one of them is a price list. */
function rolesIn(file: OpenFile): FileRole[] {
  if (!headOf(file.data).startsWith("PK") || sheetNames(file).length < 2) return [];
  const roles = inspect([file]).tables.map(({ role }) => role);
  return roles.includes("prices") ? roles : [];
}

/** The first file's sheets are known by their columns, and serve each role that no flag names. */
async function withFirstFile(path: string, others: readonly Source[], flags: ReorderFlags): Promise<Source[]> {
  if (flags.history === undefined) return [{ path }, ...others];
  const data = await openData(path);
  const held = rolesIn({ name: fileLabel(path), data });
  const roles = ["prices" as const, ...ROLES.filter((role) => !flags[role] && held.includes(role))];
  return [...roles.map((role) => ({ path, role, data })), ...others];
}

/** Threads start only for a long history, and end before the planning, which needs the memory. */
function readAndUse<T>(
  opened: OpenedTables,
  flags: ReorderFlags,
  use: (dataset: Dataset, settings: Settings) => T,
): Promise<Read<T>> {
  return readTables(opened, flags, {}, use, (files, settings) => {
    const threads = startThreads({ workers: flags.workers, warmUp: false });
    return readOnThreads(threads, files, settings).finally(() => threads.close());
  });
}

async function replay(opened: OpenedTables, flags: ReorderFlags): Promise<void> {
  const { dataset, value } = await readAndUse(opened, flags, (read, settings) =>
    backtestOrders(read, settings, { last: flags.last }),
  );
  printNotes(dataset.tables.map(columnsSentence));
  if (flags.output !== undefined) await writeWhole(flags.output, jsonLine(value));
  await deliver({ value, report: () => replayReport(value) }, { json: flags.json });
}

async function order(opened: OpenedTables, flags: ReorderFlags): Promise<void> {
  const { output, json } = flags;
  const { dataset, value } = await readAndUse(opened, flags, planOrders);
  const plan = withFlagsInErrors(value);
  const { result } = plan;
  const forms = orderForms(plan.request, result.orders);
  const { notes, warnings, failures, all } = cautionsOf(plan);
  printNotes([...dataset.tables.map(columnsSentence), ...notes]);
  if (output !== undefined) {
    const extension = extensionOf(output);
    if (extension === ".json") await writeWhole(output, jsonLine(result));
    else await writeWhole(output, [extension === ".csv" ? ordersToCsv(forms) : await ordersToXlsx(forms, all)]);
  }
  await send(undefined, json ? jsonLine(result) : [ordersReport(plan, forms, warnings, output !== undefined)]);
  for (const line of [...warnings, ...failures]) warn(line);
  if (output !== undefined) warn(`Wrote ${output}.`);
  if (failures.length > 0) process.exitCode = Exit.NoPlan;
}

async function run(path: string, flags: ReorderFlags): Promise<void> {
  const { output, backtest } = flags;
  if (!backtest) refuseFlags(flags, ["last"], "it says how much --backtest replays; add that, or leave it out.");
  else if (output !== undefined && extensionOf(output) !== ".json")
    throw new InputError("--backtest", "it makes no orders to write; leave out -o, or name a .json file.");
  const others = ROLES.flatMap((role) => sourcesOf(role, flags[role]));
  checkResultFile(flags, [path, ...others.map((source) => source.path)], [".xlsx", ".csv", ".json"]);
  return (backtest ? replay : order)(await openTables(await withFirstFile(path, others, flags), flags), flags);
}

export function register(program: Command): void {
  const command = program
    .command("reorder")
    .description("say what to order today from each supplier, for stock that keeps")
    .argument("<prices>", "the price list, in CSV, TSV or xlsx; or a workbook with a sheet for each of the files")
    .optionsGroup("Files (stock, open orders and terms may be columns of the price list instead):")
    .addOption(filesFlag("--history", "past sales"))
    .addOption(filesFlag("--stock", "the stock of each product today"))
    .addOption(filesFlag("--on-order", "orders that have been placed and have not come"))
    .addOption(filesFlag("--suppliers", "each supplier's lead time, fee, free delivery and minimum order value"))
    .addOption(byFlag())
    .optionsGroup("The orders:")
    .addOption(
      numberFlag("--review <days>", "the days until you order again, unless a supplier has its own (default: 7)"),
    )
    .addOption(
      numberFlag("--holding-rate <share>", "what a year in stock costs, as a share of the price (default: 25%)"),
    )
    .addOption(numberFlag("--budget <money>", "the most that today's orders may cost, fees included"))
    .optionsGroup("For every product, in place of its own column:")
    .addOption(numberFlag("--shelf-life <days>", "how long a unit can be sold after it arrives"))
    .addOption(
      fieldFlag("serviceLevel", { ...FIELDS.limits.serviceLevel, help: "the least chance of not running out" }),
    )
    .addOption(fieldFlag("fillRate", { ...FIELDS.limits.fillRate, help: "the least share of the demand that is met" }))
    .addOption(fieldFlag("sellingPrice", { ...FIELDS.prices.sellingPrice, help: "what a unit sells for" }))
    .addOption(fieldFlag("onHand", { ...FIELDS.problem.onHand, help: "the units in stock" }))
    .option(
      "--integer",
      "order whole packs of everything (default: of goods that come in packs or sell in whole numbers)",
    )
    .option("--no-integer", "order any amount")
    .optionsGroup("Output:")
    .option("-o, --output <file>", "write .xlsx with a sheet for each supplier, the lines as .csv, or .json")
    .option("--json", "print the result as JSON, and nothing else")
    .option("--backtest", "in place of ordering, replay the end of the history beside a spreadsheet's rule")
    .addOption(
      numberFlag("--last <n>", "how many periods --backtest replays (default: a quarter of them, up to 26 reviews)"),
    )
    .optionsGroup("The sales:")
    .action(run);
  addFileFlags(addFitFlags(addForecastFlags(addHistoryFlags(command))), true)
    .optionsGroup("Method:")
    .addOption(workersFlag())
    .addOption(fieldFlag("backend", FIELDS.options.backend));
  addExamples(
    command,
    "reorder prices.csv --history sales.csv --stock stock.csv --on-order open.csv -o orders.xlsx",
    "reorder shop.xlsx --review 14 --budget 5000 --save-settings weekly.json",
    "reorder prices.csv --history sales.csv --suppliers suppliers.csv --backtest",
  );
}
