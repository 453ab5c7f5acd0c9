// Which table of which file has each role.
import { InputError } from "../base/input-error.js";
import { printable, quote } from "../base/text.js";
import { blockingQuestion, type Log } from "../dataset/diagnostic.js";
import { type FileRole, type FileSettings, mergeFileSettings, type Settings } from "../dataset/settings.js";
import { type FileData, sheetsOf } from "../table/open.js";
import type { Sheet, Table } from "../table/table.js";
import { looseText, quotedList } from "../table/words.js";
import { Frame } from "./frame.js";
import { guessRole } from "./roles.js";

export interface InputFile {
  /** What messages call it, and what the settings know it by. */
  readonly name: string;
  readonly data: FileData;
  /** Default: what the settings say of its name, or else what its columns show. */
  readonly role?: FileRole;
}

const CONTENTS: Readonly<Record<FileRole, string>> = {
  prices: "prices",
  history: "history",
  stock: "stock",
  onOrder: "open orders",
  suppliers: "suppliers' terms",
  holidays: "holidays",
};

const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "utf-16": 'Excel\'s "Unicode text"',
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
};

/** An entry for a file that is not here serves the file that now has its role, as next week's does. */
function settingsFor(
  name: string,
  role: FileRole | undefined,
  all: readonly InputFile[],
  { files = [] }: Settings,
): FileSettings {
  const applies = (entry: FileSettings): boolean =>
    (entry.role === undefined || entry.role === role) &&
    (entry.name === undefined ||
      entry.name === name ||
      (entry.role !== undefined && !all.some((file) => file.name === entry.name)));
  return files.filter(applies).reduce(mergeFileSettings, {});
}

function findSheet(sheets: readonly Sheet[], wanted: string | number, file: string): Sheet {
  const names = sheets.map(({ name = "" }) => name);
  const named = names.findIndex((name) => typeof wanted === "string" && looseText(name) === looseText(wanted));
  const sheet = sheets[named] ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const message = `there is no sheet ${quote(String(wanted))}. The sheets are ${quotedList(names, "and")}.`;
  throw new InputError(file, message, "no-sheet");
}

/**
 * Gives a file's tables that may serve a role: the sheet that is named, or else each visible one that has numbers.
 * The file is opened once, for however many roles it serves.
 */
function candidateFinder(
  file: InputFile,
  all: readonly InputFile[],
  settings: Settings,
  log: Log,
): (role?: FileRole) => Frame[] {
  const [opened, tables] = [new Map<string, Sheet[]>(), new Map<Sheet, Table>()];
  const name = printable(file.name);
  return (role) => {
    const own = settingsFor(file.name, role, all, settings);
    const { encoding, decimal } = own;
    const sheets = opened.get(`${encoding}${decimal}`) ?? sheetsOf(file.data, { name, encoding, decimal });
    opened.set(`${encoding}${decimal}`, sheets);
    const names = sheets.flatMap((sheet) => sheet.name ?? []);
    const named = own.sheet !== undefined && names.length > 0 && findSheet(sheets, own.sheet, name);
    const visible = named ? [named] : sheets.filter(({ isHidden }) => !isHidden);
    const context = { settings: { ...own, name: file.name, role: role ?? "prices" }, by: settings.by, log };
    const frames = visible.flatMap((sheet) => {
      const table = tables.get(sheet) ?? sheet.read(role !== undefined && role !== "history");
      tables.set(sheet, table);
      if (visible.length === 1) return new Frame(table, context);
      // A cover sheet or a page of notes is no table.
      const frame = log.fork().attempt(() => new Frame(table, context));
      return frame?.columns.some((column) => /number|date/.test(frame.kind(column))) ? frame : [];
    });
    if (frames.length > 0) return frames;
    throw new InputError(name, `no visible sheet has numbers. Name one of ${quotedList(names, "or")}.`, "no-sheet");
  };
}

/** One table, or several with the same columns that make one history, as with a sheet for each year. */
function chooseFrames(frames: Frame[], role: FileRole): Frame[] {
  if (frames.length === 1) return frames;
  const fitting = frames.filter((frame) => guessRole(frame) === role);
  const found = fitting.length > 0 ? fitting : frames;
  const [[first], sheets] = [found, found.map(({ table }) => table.sheet ?? "")];
  const [place, names] = [printable(first.settings.name), quotedList(sheets, "and")];
  if (found.length === 1 || (role === "history" && found.every(({ headers }) => `${headers}` === `${first.headers}`))) {
    first.note("sheet", `${names} ${sheets.length > 1 ? "hold" : "holds"} the ${CONTENTS[role]}.`, place);
    return found;
  }
  const choices = found.slice(0, 20).map((frame, i) => {
    const label = `it has ${frame.list(frame.columns.slice(0, 4), "and")}`;
    return [`sheet ${i + 1}`, { label, change: frame.change({ sheet: sheets[i] }) }];
  });
  const message = `the sheets ${names} could each hold the ${CONTENTS[role]}.`;
  throw blockingQuestion({ code: "which-sheet", place, message, choices: Object.fromEntries(choices) });
}

/** Text that is not UTF-8 is a question, wherever in its file that shows. */
export function askingEncoding<T>({ name, role }: Omit<InputFile, "data">, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== "encoding") throw error;
    const choices = Object.entries(ENCODINGS).map(([encoding, label]) => [
      encoding,
      { label, change: { files: [{ name, role, encoding }] } },
    ]);
    const { code, path: place, detail: message } = error;
    throw blockingQuestion({ code, place, message, choices: Object.fromEntries(choices) });
  }
}

/** The tables of some files, each with its role. A file that cannot be opened is logged, and the others still are. */
export function openFiles(files: readonly InputFile[], settings: Settings, log: Log): Frame[] {
  return files.flatMap((file) => {
    const candidates = candidateFinder(file, files, settings, log);
    const told = file.role
      ? [file.role]
      : (settings.files ?? []).flatMap(({ name, role }) => (name === file.name && role) || []);
    const frames = (): Frame[] =>
      [...new Set(told.length > 0 ? told : candidates().map(guessRole))]
        .flatMap((role) => chooseFrames(candidates(role), role))
        .map(wholeUnlessHistory);
    return log.attempt(() => askingEncoding(file, frames)) ?? [];
  });
}

/** Only a history is read in blocks. */
function wholeUnlessHistory(frame: Frame): Frame {
  const { table, settings, context } = frame;
  return table.rest && settings.role !== "history" ? new Frame(table.rest.whole(), context) : frame;
}
