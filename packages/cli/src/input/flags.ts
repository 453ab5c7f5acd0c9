// The flags that several commands share. Each is the library's option or limit of the same name, which checks its range.

import { type Backend, InputError, type Method, type ProblemOverrides } from "@skpmc/solver";
import { FIELDS, type FieldSpec, listed, meansNoLimit, parseNumber, quote } from "@skpmc/solver/report";
import { type Command, Option } from "commander";
import { parseCapacity } from "./capacity-flag.js";

/** Those that are read by name. `settingsOfFlags` passes the others on. */
export interface TableFlags {
  readonly history?: readonly string[];
  readonly plan?: string;
  readonly by?: readonly string[];
  readonly where?: readonly string[];
  readonly map?: Readonly<Record<string, string>>;
  readonly sheet?: string;
  readonly historySheet?: string;
  readonly planSheet?: string;
  readonly decimal?: "." | ",";
  /** By file; that of all files has the empty name. */
  readonly encoding?: Readonly<Record<string, string>>;
  readonly answer?: Readonly<Record<string, string>>;
  readonly settings?: string;
  readonly saveSettings?: string;
}

export interface MethodFlags {
  readonly method?: Method;
  readonly backend?: Backend | "auto";
  readonly timeLimit?: number;
  readonly gap?: number;
  readonly samples?: number;
  readonly replications?: number;
  readonly confidence?: number;
  readonly seed?: number;
}

export interface OutputFlags {
  readonly json?: boolean;
  readonly output?: string;
}

export type Flags = ProblemOverrides & TableFlags & MethodFlags & OutputFlags;

const SEARCH_KEYS = ["method", "timeLimit", "gap", "replications", "confidence"] as const;
export const METHOD_KEYS = [...SEARCH_KEYS, "backend", "samples", "seed"] as const;

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A flag that would have no effect is more likely a mistake than not. */
export function refuseFlags(flags: object, keys: readonly string[], reason: string): void {
  const idle = keys.find((key) => key in flags);
  if (idle) throw new InputError(flagOf(Reflect.get(flags, idle) === false ? `no-${idle}` : idle), reason);
}

/** The flags of these names that were given. */
export function pick<T extends object, K extends keyof T>(flags: T, keys: readonly K[]): Pick<T, K> {
  return Object.fromEntries(keys.filter((key) => flags[key] !== undefined).map((key) => [key, flags[key]])) as T;
}

export function numberFlag(syntax: string, description: string): Option {
  const option = new Option(syntax, description);
  return option.argParser((text) => parseNumber(text, `--${option.name()}`));
}

/** A number, or a word for no limit. */
function limitFlag(syntax: string, description: string): Option {
  const option = new Option(syntax, description);
  return option.argParser((text) => (meansNoLimit(text) ? Infinity : parseNumber(text, `--${option.name()}`)));
}

/** The flag of a field that the library declares. */
export function fieldFlag(key: string, { kind, choices, unit, help, default: usual }: FieldSpec): Option {
  const syntax = `${flagOf(key)} <${unit}>`;
  const share = key === "overageRisk" ? "0.05 or 5%" : "0.95 or 95%";
  const example = unit === "share" && usual === undefined ? `, such as ${share}` : "";
  const values = choices ? `: ${listed(choices, "or")}` : kind === "ceiling" ? "; none for no limit" : example;
  const description = `${help}${values}${usual === undefined ? "" : ` (default: ${usual})`}`;
  if (choices) return new Option(syntax, description);
  return (kind === "ceiling" ? limitFlag : numberFlag)(syntax, description);
}

function addFieldFlags<Key extends string>(
  command: Command,
  table: Readonly<Record<Key, FieldSpec>>,
  keys: readonly Key[] = Object.keys(table) as Key[],
): Command {
  for (const key of keys) command.addOption(fieldFlag(key, table[key]));
  return command;
}

/** A whole number that no library call checks. */
export function countFlag(syntax: string, description: string, most: number): Option {
  const option = new Option(syntax, description);
  return option.argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InputError(`--${option.name()}`, `found ${quote(text)}; it must be a whole number from 1 to ${most}.`);
  });
}

export function workersFlag(): Option {
  return countFlag("--workers <n>", "how many threads (default: one for each core)", 256);
}

/** A flag that may be repeated, each time as `KEY=VALUE`. With no `example`, a bare value has the empty key. */
function pairsFlag(syntax: string, description: string, example?: string): Option {
  const option = new Option(syntax, description);
  return option.argParser((text, earlier?: Record<string, string>) => {
    // A header may hold an equals sign, and so may a file's name or a question's subject.
    const split = option.name() === "map" ? text.indexOf("=") : text.lastIndexOf("=");
    if (split < 1 && example)
      throw new InputError(`--${option.name()}`, `found ${quote(text)}; it must be ${example}.`);
    return { ...earlier, [text.slice(0, Math.max(0, split))]: text.slice(split + 1).replace(/^"(.*)"$/, "$1") };
  });
}

function addToList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** Several files of one role are read as one. */
export function filesFlag(flag: string, description: string): Option {
  return new Option(`${flag} <file>`, `${description}; may be repeated`).argParser(addToList);
}

export function byFlag(): Option {
  const help = "the column of product codes; repeat it for shop and product (default: the one that the files share)";
  return new Option("--by <header>", help).argParser(addToList);
}

/** How a history is read. */
export function addHistoryFlags(command: Command): Command {
  return command
    .option("--column <header>", "the history's column of demand")
    .option("--censored <header>", "the column that marks periods that sold out")
    .option("--date <header>", "the column of dates")
    .option(
      "--every <period>",
      "what one period is: row, day, week or month; finer rows are summed (default: as the dates are spaced)",
    )
    .option("--absent <zero|missing>", "whether a period with no row sold nothing, or is not known")
    .option("--where <column=value>", "read only such rows, as in sku=MUG; may be repeated", addToList)
    .option("--since <date>", "read only the rows from this date on");
}

export function periodsFlag(): Option {
  return numberFlag(
    "--periods <n>",
    "how many periods ahead are covered together, such as 7 for a week of daily sales (default: 1)",
  );
}

export function familyFlag(): Option {
  return new Option(
    "--family <name>",
    "fit this family: poisson, poisson-gamma, zero-inflated-poisson-gamma, normal, lognormal, gamma, exponential " +
      "or empirical (default: the best fit)",
  );
}

export function addFitFlags(command: Command): Command {
  const help = "fit one distribution to the history, with no trend or season";
  return command.option("--no-forecast", help).addOption(familyFlag());
}

export function addForecastFlags(command: Command): Command {
  return command
    .option("--from <date>", "the first period that is covered (default: the one after the history)")
    .option(
      "--holidays <region|file>",
      "the public holidays of a country or region, such as US or DE-BY, or a table of dates and names",
    )
    .option("--feature <header>", "a column known ahead, such as a promotion; may be repeated", addToList)
    .addOption(countFlag("--season <n>", "the periods in a cycle, such as 7, for a history with no dates", 10_000));
}

let running: Command | undefined;

/** Whether the command that runs has this flag. A batch's threads have no command, and a batch has them all. */
export function takesFlag(flag: string): boolean {
  return running?.options.some(({ long }) => long === flag) ?? true;
}

/** How any table is read, and the settings that keep that. `isMixed` says that a history comes beside other files. */
export function addFileFlags(command: Command, isMixed = false): Command {
  const map = 'FIELD=HEADER, as in cost="Unit price"';
  command
    .hook("preAction", () => {
      running = command;
    })
    .optionsGroup("Tables:")
    .addOption(
      pairsFlag(
        "--answer <code=choice>",
        "answer a question about the files, as its message says; may be repeated",
        "CODE=CHOICE, as the question says",
      ),
    )
    .option("--save-settings <file>", "save this run's flags and answers as .json, for --settings")
    .option("--settings <file>", "use saved settings; a flag overrides them")
    .addOption(pairsFlag("--map <field=header>", 'name a column, as in cost="Unit price"; may be repeated', map))
    .option("--sheet <name>", "the sheet of the first xlsx, by name or number");
  if (isMixed) command.option("--history-sheet <name>", "the sheet of the history");
  return command
    .option("--decimal <mark>", "the decimal mark, . or , where a number such as 1,234 does not show it")
    .addOption(
      pairsFlag(
        "--encoding <file=name>",
        "a file's encoding if it is not UTF-8, as in sales.csv=windows-1252; an encoding alone is for all files",
      ),
    );
}

/** A backtest always forecasts, so it has no flags that choose otherwise. */
export function addProblemFlags(command: Command, alwaysForecasts = false): Command {
  command
    .optionsGroup("The problem (a flag overrides the file):")
    .option(
      "--capacity <family:params>",
      "the distribution of the demand, such as poisson-gamma:mean=40,sd=21",
      parseCapacity,
    );
  addFieldFlags(command, FIELDS.problem)
    .addOption(fieldFlag("sellingPrice", FIELDS.prices.sellingPrice).conflicts("underageCost"))
    .addOption(fieldFlag("salvageValue", FIELDS.prices.salvageValue).conflicts("overageCost"))
    .option("--integer", "take only whole quantities of every item")
    .option("--no-integer", "every item may be taken in part")
    .addOption(limitFlag("--max <quantity>", "the most to take of each item, or none"))
    .addOption(numberFlag("--within <days>", "take nothing from a supplier with a longer lead time"))
    .optionsGroup("Limits (the load is all that you order, plus the stock on hand):");
  addFieldFlags(command, FIELDS.limits)
    .optionsGroup("Risk (conditional value at risk):")
    .addOption(fieldFlag("riskLevel", FIELDS.risk.level))
    .addOption(fieldFlag("riskWeight", FIELDS.risk.weight))
    .optionsGroup("Demand from a history:")
    .addOption(filesFlag("--history", "past demand, in CSV, TSV or xlsx").conflicts("capacity"))
    .addOption(periodsFlag());
  addForecastFlags(addHistoryFlags(command)).addOption(
    new Option("--forecast", "forecast a history that has no dates too (default: fit it)").hideHelp(alwaysForecasts),
  );
  if (!alwaysForecasts) addFitFlags(command);
  return addFileFlags(command, true).option(
    "--weight-family <name>",
    "the distribution of items' random weights: normal, poisson or gamma (default: normal, given an sd)",
  );
}

export function addSamplingFlags(command: Command, samples: string): Command {
  return command
    .optionsGroup("Method:")
    .addOption(fieldFlag("backend", FIELDS.options.backend))
    .addOption(fieldFlag("samples", { ...FIELDS.options.samples, help: samples }))
    .addOption(fieldFlag("seed", FIELDS.options.seed));
}

export function addMethodFlags(
  command: Command,
  samples = "draws in each Monte Carlo sample (default: 10000)",
): Command {
  return addFieldFlags(addSamplingFlags(command, samples), FIELDS.options, SEARCH_KEYS);
}

export function addPlanFlags(command: Command, description: string, isRequired: boolean): Command {
  return command
    .optionsGroup("The plan:")
    .addOption(new Option("--plan <file>", description).makeOptionMandatory(isRequired))
    .option("--plan-sheet <name>", "the sheet of the plan");
}

/** `csv` says what a CSV of this command holds. */
export function addOutputFlags(command: Command, csv: string): Command {
  return command
    .optionsGroup("Output:")
    .option("--json", "print the result as JSON, and nothing else")
    .option("-o, --output <file>", `write the result as .json, or ${csv} as .csv`);
}

export const PROBLEM_FILE = "a JSON problem, or items in CSV, TSV or xlsx; - is standard input";

export function addExamples(command: Command, ...examples: readonly string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  skpmc ${example}`).join("\n")}`);
}
