import type { Capacity, ForecastOptions } from "@skpmc/solver";
import type { Diagnostic, FileRole, FileSettings, Settings, TablePreview } from "@skpmc/solver/tables";
import { BLANK_FIELDS, type FieldName, type Fields } from "../fields.js";
import type { Solved } from "./job.js";
import type { Ordered } from "./orders/book.js";
import type { HandEdit } from "./sheet/hand-edits.js";
import { blankSheet, differsInNamesAlone, type Sheet } from "./sheet/sheet.js";

/** A history that came with a problem or an example, and not as a file. */
export interface NamedHistory {
  readonly values: Float64Array;
  readonly censored?: Uint8Array;
  readonly source: string;
  /** The same with its gaps and its dates. */
  readonly series?: ForecastOptions & { readonly values: ArrayLike<number | null> };
}

export interface PlanFile {
  /** Stands for its bytes wherever a reading or a plan is remembered. */
  readonly id: string;
  /** Unique in a plan. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Empty while it waits for an answer. */
  readonly roles: readonly FileRole[];
  readonly encoding?: string;
  /** What the user said of it in each role. */
  readonly settings: Readonly<Partial<Record<FileRole, FileSettings>>>;
  /** Its tables' columns and guessed roles, by which a later file of its kind is known. */
  readonly layout?: string;
  readonly sheets?: readonly string[];
  /** While it has no role: its tables as they would be read alone, what stops that, and the card that it was dropped on. */
  readonly waiting?: {
    readonly tables: readonly TablePreview[];
    readonly doubts: readonly Diagnostic[];
    readonly card?: FileRole;
  };
  /** The day on which it was last changed. */
  readonly modified?: string;
  /** Of sales, the first and the last period; empty if they have no dates. */
  readonly dates?: readonly string[];
  /** Of stock counts, the last period of the sales that they came with. */
  readonly salesTo?: string;
  /** Whether they came before that week's sales, which they then go with. */
  readonly isAhead?: boolean;
}

/** The parts that may be large. Each is saved apart, and only when it is replaced. */
export interface Data {
  readonly sheet: Sheet;
  readonly history?: NamedHistory;
  /** A capacity from a file that the fields cannot hold, such as a mixture or the paper's form. */
  readonly given?: Capacity;
  readonly files?: readonly PlanFile[];
  /** What the user's answers set, beyond any one file. */
  readonly settings?: Settings;
  /** Present while the sheet is a price list's: which file and which reading of it, its items, and the edits since. */
  readonly listed?: {
    readonly file: string;
    readonly key: string;
    readonly count: number;
    readonly edits: readonly HandEdit[];
  };
  /** Whether the sheet and the history are as an earlier version read them, until the files are next changed. */
  readonly isAsSaved?: boolean;
  /** The orders' changes by hand, by `PRODUCT/ITEM`. */
  readonly quantities?: Readonly<Record<string, number>>;
  /** A result that took long to find. */
  readonly result?: Solved | Ordered;
}

/** All that the user has entered, good or bad. Like a sheet, it is replaced and never changed. */
export interface Work {
  readonly fields: Fields;
  readonly data: Data;
  /** The example that it is, until it is edited; then empty. */
  readonly example: string;
}

export const MADE_UP = "a made-up example";
const WORDS_ALONE: readonly string[] = ["id", "story", "origin"];

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function blankWork(): Work {
  return { fields: BLANK_FIELDS, data: { sheet: blankSheet() }, example: "" };
}

export function withFields(work: Work, fields: Partial<Fields>): Work {
  return { ...work, fields: { ...work.fields, ...fields } };
}

export function withData(work: Work, data: Partial<Data>): Work {
  return { ...work, data: { ...work.data, ...data } };
}

export function filesOf({ data: { files = [] } }: Work, role: FileRole): PlanFile[] {
  return files.filter(({ roles }) => roles.includes(role));
}

/** A file that is left with no role goes. */
export function withoutRole(file: PlanFile, role: FileRole | undefined): PlanFile[] {
  if (role && !file.roles.includes(role)) return [file];
  const roles = file.roles.filter((each) => each !== role);
  return roles.length > 0 ? [{ ...file, roles }] : [];
}

export function nameOf(work: Work): string {
  return work.fields.id.trim() || (filesOf(work, "prices")[0] ?? work.data.files?.[0])?.name || "Untitled plan";
}

/** Whether the two have the same plan, but for names and for quantities that were changed by hand. */
export function hasSameNumbers(a: Work, b: Work): boolean {
  return (
    (Object.keys(a.fields) as FieldName[]).every(
      (name) => WORDS_ALONE.includes(name) || a.fields[name] === b.fields[name],
    ) &&
    (["history", "given", "files", "settings"] as const).every((part) => a.data[part] === b.data[part]) &&
    differsInNamesAlone(a.data.sheet, b.data.sheet)
  );
}
