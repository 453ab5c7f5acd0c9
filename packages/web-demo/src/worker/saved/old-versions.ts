// Saved work of versions 1 and 2, restated so that it means today what it meant then.
import { parseNumber } from "@skpmc/solver/report";
import type { FileSettings } from "@skpmc/solver/tables";
import { BLANK_FIELDS, type FieldName, SHARE_FIELDS, unambiguous } from "../../fields.js";
import { originOfStory } from "../examples.js";
import { withEdits } from "../sheet/cells.js";
import type { HandEdit } from "../sheet/hand-edits.js";
import { cellOf, keyOf } from "../sheet/sheet.js";
import { PERCENT } from "../typed/numbers.js";
import { type Data, newId, type PlanFile, type Work, withData, withFields } from "../work.js";

/** Version 1 keys its cells by 6 × row + the place in this list. */
const SIX_COLUMNS = ["name", "cost", "weight", "min", "max", "integer"] as const;
const LISTS: readonly FieldName[] = ["capacity.values", "capacity.probabilities"];
const WORDS: readonly FieldName[] = ["id", "story"];

/** Version 2's menus of a history's columns, by their roles today. */
const HISTORY_COLUMNS: Readonly<Record<string, string>> = { column: "demand", date: "date", censored: "soldOut" };
const NOT_COLUMNS = /^(sheet|decimal|encoding|within|weightFamily|by|absent|feature|where|since|season)$/;

interface OldFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly count?: number;
  readonly reading: { readonly choices: Readonly<Record<string, string | undefined>> };
}

interface OldData extends Data {
  readonly itemsFile?: OldFile;
  readonly historyFile?: OldFile;
  readonly catalogue?: { readonly by: string };
  readonly handEdits?: readonly HandEdit[];
}

/** A number with a decimal point and no other mark. Text that is none stays, to be marked. */
function plain(text: string): string {
  try {
    return /,.*,/.test(text) ? text : unambiguous(parseNumber(text, ""));
  } catch {
    return text;
  }
}

/** Any space parted a list, each number had a decimal mark of its own, any amount could be a percentage, and 1 was all. */
function fromVersion1(work: Work): Work {
  const fields = { ...work.fields, origin: originOfStory(work.fields.story) };
  for (const name of Object.keys(BLANK_FIELDS) as FieldName[]) {
    const text = fields[name];
    if (LISTS.includes(name))
      fields[name] = text
        .split(/,?\s+|;|,$/)
        .filter(Boolean)
        .map(plain)
        .join("; ");
    else if (SHARE_FIELDS.includes(name)) fields[name] = text.replace(/^\s*1([.,]0*)?\s*$/, "100%");
    else if (PERCENT.test(text) && !WORDS.includes(name)) fields[name] = plain(text);
  }
  const { sheet } = work.data;
  const cells = Array.from(sheet.unread, ([key, text]): [number, string] => [
    keyOf({ row: Math.floor(key / SIX_COLUMNS.length), column: SIX_COLUMNS[key % SIX_COLUMNS.length] }),
    text,
  ]);
  return withData({ ...work, fields }, { sheet: { ...sheet, unread: new Map(cells) } });
}

/** Version 2 took text for UTF-16, else for UTF-8, else for what its menu said or for Windows-1252. */
function encodingOf({ bytes, reading }: OldFile): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 4096));
  const [even, odd] = [0, 1].map((side) => [...start].filter((byte, i) => byte === "\0" && i % 2 === side).length);
  if (start.startsWith("PK\x03\x04") || start.startsWith("\xef\xbb\xbf")) return undefined;
  if (start.startsWith("\xff\xfe") || odd - even > start.length / 8) return "utf-16le";
  if (start.startsWith("\xfe\xff") || even - odd > start.length / 8) return "utf-16be";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return undefined;
  } catch {
    const { encoding = "windows-1252" } = reading.choices;
    const page = /^(?:cp|windows)-?(9\d\d)$/i.exec(encoding)?.[1] ?? "";
    return { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5" }[page] ?? encoding;
  }
}

function fileOf(old: OldFile, role: "prices" | "history", name: string): PlanFile {
  const { choices } = old.reading;
  const { sheet, decimal, weightFamily, absent, feature, where, since, season } = choices;
  const columns = Object.entries(choices)
    .filter(([key, header]) => !NOT_COLUMNS.test(key) && header !== undefined)
    .map(([key, header]) => [(role === "history" && HISTORY_COLUMNS[key]) || key, header || null]);
  const settings = {
    ...{ sheet, decimal, weightFamily, absent, since, columns: Object.fromEntries(columns) },
    features: feature ? [feature] : undefined,
    where: where?.split(/\s*;\s*/).filter(Boolean),
    season: season ? Number(season) : undefined,
  } as FileSettings;
  return {
    id: newId(),
    name,
    bytes: old.bytes,
    roles: [role],
    encoding: encodingOf(old),
    settings: { [role]: settings },
  };
}

/** A typed 1.200 was 1.2, and a plan had at most one price list and one history, for a single decision. */
function fromVersion2({ fields: given, data: old }: Work): Work {
  const fields = { ...given };
  for (const name of Object.keys(BLANK_FIELDS) as FieldName[])
    if (![...WORDS, ...LISTS].includes(name)) fields[name] = unambiguous(fields[name]);
  const { itemsFile, historyFile, catalogue, handEdits = [], ...data } = old as OldData;
  // What could not be read then, such as some price breaks, may be good now.
  const sheet = withEdits(
    data.sheet,
    Array.from(data.sheet.unread, ([key, text]) => ({ ...cellOf(key), text })),
  );
  const work = { fields, data: { ...data, sheet }, example: "" };
  if (!itemsFile && !historyFile) return work;
  const salesName = historyFile?.name === itemsFile?.name ? `${historyFile?.name} (2)` : (historyFile?.name ?? "");
  const prices = itemsFile && fileOf(itemsFile, "prices", itemsFile.name);
  const sales = historyFile && fileOf(historyFile, "history", salesName);
  const edits = handEdits.map((edit) =>
    edit.type === "cells"
      ? {
          ...edit,
          edits: edit.edits.map((cell) => (cell.column === "name" ? cell : { ...cell, text: unambiguous(cell.text) })),
        }
      : edit,
  );
  return withData(
    withFields(work, { leftovers: "lost", isKindChosen: "yes", within: itemsFile?.reading.choices.within ?? "" }),
    {
      files: [prices ?? [], sales ?? []].flat(),
      settings: catalogue && { by: [catalogue.by] },
      listed:
        itemsFile?.count === undefined ? undefined : { file: prices?.id ?? "", key: "", count: itemsFile.count, edits },
      isAsSaved: !catalogue,
    },
  );
}

export function fromVersion(version: number, work: Work): Work {
  return fromVersion2(version === 1 ? fromVersion1(work) : work);
}
