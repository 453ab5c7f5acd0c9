// How files would be read, as values that a user can look at, change and pass back.
import type { ColumnReport, Dataset, Demand } from "../dataset/dataset.js";
import { type Diagnostic, isBlocking } from "../dataset/diagnostic.js";
import { type FileRole, type FileSettings, mergeSettings, type Settings } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import { dateOfPeriod, timelineOf } from "../estimation/dates.js";
import type { InputFile } from "../inspect/files.js";
import type { Frame } from "../inspect/frame.js";
import { COLUMN_ROLES } from "../inspect/prices/roles.js";
import { sheetsOf } from "../table/open.js";
import { HISTORY_ROLES } from "./history/index.js";
import { type Reading, readFiles } from "./read.js";

const FIRST_ROWS = 5;
const FIRST_COLUMNS = 100;

/** One table of a file, in the role that it would have. */
export interface TablePreview extends ColumnReport {
  /** The name of its `InputFile`. */
  readonly file: string;
  readonly role: FileRole;
  readonly sheet?: string;
  /** Of up to 100 columns. */
  readonly headers: readonly string[];
  /** The first rows of data, with a text for each of `headers`. */
  readonly rows: readonly (readonly string[])[];
  /** Of a dated history: the first and the last period of all its files together. */
  readonly from?: string;
  readonly to?: string;
}

export interface Inspection {
  /** The given settings, with what the files show filled in. A file with an open question is left as it was. */
  readonly settings: Settings;
  readonly tables: readonly TablePreview[];
  /** About the files as a whole, and then each product's. */
  readonly diagnostics: readonly Diagnostic[];
  /** What `read` would give; absent if the reading could not finish. */
  readonly dataset?: Dataset;
}

function datesOf({ calendar, offsets }: Demand): Pick<TablePreview, "from" | "to"> {
  const timeline = timelineOf(calendar);
  return timeline ? { from: calendar.start, to: dateOfPeriod(timeline, offsets[1] - offsets[0] - 1) } : {};
}

function previewOf(frame: Frame, demand: Demand | undefined): TablePreview {
  const { name: file, role } = frame.settings;
  const columns = frame.columns.slice(0, FIRST_COLUMNS);
  return {
    file,
    role,
    sheet: frame.table.sheet,
    headers: columns.map((column) => frame.headers[column]),
    rows: Array.from(frame.rows.subarray(0, FIRST_ROWS), (row) =>
      columns.map((column) => frame.grid.text(row, column)),
    ),
    ...frame.report(),
    ...(role === "history" && demand && datesOf(demand)),
  };
}

/** Naming the columns of a file that is in doubt would settle its question unseen. */
function inferredSettings({ frames, history, dataset, log }: Reading): Settings {
  if (!dataset) return {};
  const open = log.diagnostics.filter(isBlocking);
  const files = frames.flatMap((frame): FileSettings[] => {
    const { name, role } = frame.settings;
    if (open.some(({ place }) => place === "" || place.startsWith(frame.name))) return [];
    const isOnlySheet = frames.every(
      (other) => other === frame || other.settings.name !== name || other.settings.role !== role,
    );
    const roles = role === "history" ? HISTORY_ROLES : COLUMN_ROLES[role];
    const columns = Object.fromEntries(Object.entries(frame.report().taken).filter(([key]) => key in roles));
    const sheet = isOnlySheet ? frame.table.sheet : undefined;
    return [{ name, role, sheet, columns, ...(role === "history" && history?.inferred) }];
  });
  return { files, ...(open.length === 0 && { by: dataset.by }) };
}

/**
 * Shows how files would be read: each table's role, columns and first rows, and every question. A fault of a file is
 * one of the diagnostics, and is not thrown.
 *
 * @throws {@link InputError} for a bad setting.
 * @example
 * ```ts
 * import { inspect } from "skpmc/tables";
 *
 * const { tables } = inspect([{ name: "prices.csv", data: "Supplier,Unit price,Colour\nMill,2.5,red" }]);
 * console.log(tables[0].role, tables[0].taken.cost, tables[0].ignored[0]); // → prices Unit price Colour
 * ```
 */
export function inspect(files: readonly InputFile[], given: Settings = {}): Inspection {
  const settings = checkSettings(given);
  const reading = readFiles(files, settings);
  const { frames, dataset, log } = reading;
  return {
    settings: mergeSettings({ version: 1, ...inferredSettings(reading) }, settings),
    tables: frames.map((frame) => previewOf(frame, dataset?.demand)),
    diagnostics: [...log.diagnostics, ...(dataset?.products.flatMap(({ diagnostics }) => diagnostics) ?? [])],
    dataset,
  };
}

/**
 * The names of a workbook's sheets, for a menu of them. Text has none.
 *
 * @throws {@link InputError} for a file that is no table.
 * @example
 * ```ts
 * import { sheetNames } from "skpmc/tables";
 *
 * console.log(sheetNames({ name: "prices.csv", data: "item,cost\nrye,2" }).length); // → 0
 * ```
 */
export function sheetNames({ name, data }: InputFile): string[] {
  return sheetsOf(data, { name }).flatMap((sheet) => sheet.name ?? []);
}
