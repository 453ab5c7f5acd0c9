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

function findSheet(sheets: readonly Sheet[], wanted: string | number, name: string): Sheet {
  const named = sheets.find((sheet) => typeof wanted === "string" && looseText(sheet.name ?? "") === looseText(wanted));
  const sheet = named ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const names = quotedList(
    sheets.map((other) => other.name ?? ""),
    "and",
  );
  throw new InputError(name, `there is no sheet ${quote(String(wanted))}. The sheets are ${names}.`, "no-sheet");
}

/** One file, opened once for however many roles it serves. */
class OpenFile {
  private readonly opened = new Map<string, Sheet[]>();
  private readonly tables = new Map<Sheet, Table>();

  constructor(
    readonly file: InputFile,
    private readonly all: readonly InputFile[],
    private readonly settings: Settings,
    private readonly log: Log,
  ) {}

  /** The tables that may serve a role: the sheet that is named, or else each visible one that has numbers. */
  candidates(role: FileRole | undefined): { frames: Frame[]; sheets: string[] } {
    const { file, log, settings } = this;
    const own = settingsFor(file.name, role, this.all, settings);
    const { encoding, decimal } = own;
    const name = printable(file.name);
    const sheets = this.opened.get(`${encoding}${decimal}`) ?? sheetsOf(file.data, { name, encoding, decimal });
    this.opened.set(`${encoding}${decimal}`, sheets);
    const context = { settings: { ...own, name: file.name, role: role ?? "prices" }, by: settings.by, log };
    const frameOf = (sheet: Sheet): Frame => {
      const table = this.tables.get(sheet) ?? sheet.read(role !== undefined && role !== "history");
      this.tables.set(sheet, table);
      return new Frame(table, context);
    };
    const names = sheets.flatMap((sheet) => sheet.name ?? []);
    const visible =
      own.sheet !== undefined && names.length > 0
        ? [findSheet(sheets, own.sheet, name)]
        : sheets.filter((sheet) => !sheet.isHidden);
    if (visible.length === 1) return { frames: [frameOf(visible[0])], sheets: names };
    const frames = visible.flatMap((sheet) => {
      const table = this.tables.get(sheet) ?? sheet.read();
      this.tables.set(sheet, table);
      // A cover sheet or a page of notes is no table.
      const frame = log.fork().attempt(() => frameOf(sheet));
      return frame?.columns.some((column) => frame.kind(column) === "number" || frame.kind(column) === "date")
        ? [frame]
        : [];
    });
    if (frames.length > 0) return { frames, sheets: names };
    throw new InputError(name, `no visible sheet has numbers. Name one of ${quotedList(names, "or")}.`, "no-sheet");
  }

  roles(): FileRole[] {
    const { file, settings } = this;
    if (file.role) return [file.role];
    const told = (settings.files ?? []).flatMap(({ name, role }) => (name === file.name && role ? [role] : []));
    return [...new Set(told.length > 0 ? told : this.candidates(undefined).frames.map(guessRole))];
  }

  /** One table, or several with the same columns that make one history, as with a sheet for each year. */
  framesFor(role: FileRole): Frame[] {
    const { frames } = this.candidates(role);
    if (frames.length === 1) return frames;
    const fitting = frames.filter((frame) => guessRole(frame) === role);
    const found = fitting.length > 0 ? fitting : frames;
    const sheets = found.map(({ table }) => table.sheet ?? "");
    const areAlike = role === "history" && found.every(({ headers }) => headers.join() === found[0].headers.join());
    if (found.length > 1 && !areAlike)
      throw blockingQuestion({
        code: "which-sheet",
        place: printable(this.file.name),
        message: `the sheets ${quotedList(sheets, "and")} could each hold the ${CONTENTS[role]}.`,
        choices: Object.fromEntries(
          found.slice(0, 20).map((frame, i) => [
            `sheet ${i + 1}`,
            {
              label: `it has ${frame.list(frame.columns.slice(0, 4), "and")}`,
              change: frame.change({ sheet: sheets[i] }),
            },
          ]),
        ),
      });
    this.log.note(
      "sheet",
      printable(this.file.name),
      `${quotedList(sheets, "and")} ${sheets.length > 1 ? "hold" : "holds"} the ${CONTENTS[role]}.`,
    );
    return found;
  }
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
    throw blockingQuestion({
      code: "encoding",
      place: error.path,
      message: error.detail,
      choices: Object.fromEntries(choices),
    });
  }
}

/** The tables of some files, each with its role. A file that cannot be opened is logged, and the others still are. */
export function openFiles(files: readonly InputFile[], settings: Settings, log: Log): Frame[] {
  return files.flatMap((file) => {
    const open = new OpenFile(file, files, settings, log);
    const frames = (): Frame[] =>
      open.roles().flatMap((role) =>
        // Only a history is read in blocks.
        open.framesFor(role).map((frame) => (role === "history" ? frame : wholeFrame(frame))),
      );
    return log.attempt(() => askingEncoding(file, frames)) ?? [];
  });
}

function wholeFrame(frame: Frame): Frame {
  return frame.table.rest ? new Frame(frame.table.rest.whole(), frame.context) : frame;
}
