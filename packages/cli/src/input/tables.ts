// Users' tables, through the library's pipeline. Loaded on use, because a JSON problem needs none of it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@skpmc/solver";
import { quote } from "@skpmc/solver/report";
import {
  type ByteSource,
  COLUMN_ROLES,
  type Dataset,
  type Diagnostic,
  diagnosticText,
  HISTORY_ROLES,
  type InputFile,
  mergeSettings,
  read,
  type Settings,
  sheetNames,
} from "@skpmc/solver/tables";
import { printNotes } from "../terminal/streams.js";
import { fileLabel, headOf, openData } from "./files.js";
import type { Flags } from "./flags.js";
import { questionsOf } from "./messages.js";
import { saveSettings, settingsOf } from "./saved-settings.js";
import { isNameOf, type Source } from "./settings.js";

export interface OpenFile extends InputFile {
  readonly data: Uint8Array | ByteSource;
}

export interface OpenedTables {
  readonly files: readonly OpenFile[];
  readonly settings: Settings;
}

function checkEncodingNames({ encoding = {}, plan }: Flags, paths: readonly string[]): void {
  for (const file of Object.keys(encoding))
    if (file !== "" && ![...paths, plan ?? ""].some((path) => isNameOf(file, path)))
      throw new InputError("--encoding", `found ${quote(file)}, which is none of this command's files.`);
}

/** The files, and the settings of the flags and of `--settings`. `data` has those that were read already. */
export async function openTables(
  given: readonly (Source & { readonly data?: OpenFile["data"] })[],
  flags: Flags,
  others: readonly string[] = [],
): Promise<OpenedTables> {
  let settings = await settingsOf(flags, given);
  const { holidays = "" } = settings;
  const isTable = /\.(csv|tsv|txt|xlsx)$/i.test(holidays) || (!/^[a-z]{2}\b/i.test(holidays) && existsSync(holidays));
  const sources: typeof given = isTable ? [...given, { path: holidays, role: "holidays" }] : given;
  checkEncodingNames(flags, [...sources.map(({ path }) => path), ...others]);
  const files: OpenFile[] = [];
  for (const { path, role, data } of sources)
    files.push({ name: path === "-" ? fileLabel(path) : path, role, data: data ?? (await openData(path)) });
  const { sheet } = flags;
  if (sheet === undefined) return { files, settings };
  const workbooks = files.filter(
    ({ data, role }) => headOf(data).startsWith("PK") && !(role === "history" && flags.historySheet),
  );
  // Where files have no roles, as in `inspect`, a question may be about a later one.
  const first = workbooks.find((file) => !file.role && sheetNames(file).includes(sheet)) ?? workbooks[0];
  if (first)
    settings = mergeSettings(settings, {
      files: [{ ...(first.role ? { role: first.role } : { name: first.name }), sheet }],
    });
  return { files, settings };
}

/** The settings with each answer that stands for another change, such as ignoring a column, made as that change. */
export function withAnswers(settings: Settings, questions: readonly Diagnostic[]): Settings | undefined {
  // Compared whole, because a choice may be a cell's text, with an equals sign of its own.
  const given = Object.entries(settings.answers ?? {}).map((pair) => pair.join("="));
  const changes = questions.flatMap(({ code, choices = [] }) =>
    choices.filter(({ id, change }) => given.includes(`${code}=${id}`) && !change.answers),
  );
  const answered = changes.map(({ change }) => change).reduce(mergeSettings, settings);
  return JSON.stringify(answered) === JSON.stringify(settings) ? undefined : answered;
}

/** The data of all countries is large, so it is a file of its own. */
function withHolidays(dataset: Dataset, settings: Settings): Dataset {
  if (settings.holidays === undefined || dataset.holidays) return dataset;
  const holidays: typeof import("@skpmc/solver/holidays") = require(join(__dirname, "holidays.cjs"));
  return holidays.withHolidays(dataset, settings);
}

export interface Read<T> {
  readonly dataset: Dataset;
  readonly settings: Settings;
  readonly value: T;
}

const MOST_ROUNDS = 10;

/**
 * Reads the files and calls `use`, which may throw questions too. Once none is open, it saves the settings if that
 * was asked for. `fixed` is what the command itself settles, and is not saved.
 */
export async function readTables<T>(
  opened: OpenedTables,
  flags: Flags,
  fixed: Settings,
  use: (dataset: Dataset, settings: Settings) => T,
  readAll: (files: readonly OpenFile[], settings: Settings) => Dataset | Promise<Dataset> = read,
): Promise<Read<T>> {
  for (let told = opened.settings, round = 1; ; round++) {
    const settings = { ...told, ...fixed };
    try {
      const dataset = withHolidays(await readAll(opened.files, settings), settings);
      const ofProducts = dataset.products.flatMap(({ diagnostics }) => diagnostics);
      const answered = round < MOST_ROUNDS && settings.answers && withAnswers(told, ofProducts);
      if (answered) told = answered;
      else {
        const value = use(dataset, settings);
        await saveSettings(flags, told);
        return { dataset, settings, value };
      }
    } catch (error) {
      const answered = round < MOST_ROUNDS && withAnswers(told, questionsOf(error));
      if (!answered) throw error;
      told = answered;
    }
  }
}

const MOST_IGNORED = 12;

/** Each column once, with the label of its first role. */
export function columnsSentence({ name, role, taken, ignored }: Dataset["tables"][number]): string {
  const labels: Readonly<Record<string, string>> =
    role === "history" ? { ...COLUMN_ROLES.prices, ...HISTORY_ROLES } : COLUMN_ROLES[role as keyof typeof COLUMN_ROLES];
  const used = Object.entries(taken)
    .filter(([, header], i, all) => all.findIndex(([, other]) => other === header) === i)
    .map(
      ([field, header]) =>
        `${(labels[field] ?? labels[field.replace(/[ \d].*/, "")] ?? field).toLowerCase()} from ${quote(header)}`,
    );
  const more = ignored.length > MOST_IGNORED ? ` and ${ignored.length - MOST_IGNORED} more` : "";
  const left = ignored.length > 0 ? ` Ignored: ${ignored.slice(0, MOST_IGNORED).map(quote).join(", ")}${more}.` : "";
  return `Columns of ${name}: ${used.join(", ")}.${left}`;
}

/** Prints the routine notes, and returns the warnings, which go with the result. */
export function holdWarnings(diagnostics: readonly Diagnostic[]): string[] {
  const texts = (wanted: Diagnostic["severity"]): string[] =>
    diagnostics.filter(({ severity }) => severity === wanted).map((diagnostic) => diagnosticText(diagnostic));
  printNotes(texts("note"));
  return texts("warning");
}
