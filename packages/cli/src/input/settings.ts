// Flags as `Settings`, and a change to the settings as the flags that make it.
import type { FileRole, FileSettings, Settings } from "@skpmc/solver/tables";
import { shellWord } from "../terminal/shell.js";
import { fileLabel } from "./files.js";
import { type Flags, flagOf, METHOD_KEYS, takesFlag } from "./flags.js";

/** The flags of each group of settings. They have the settings' names, but for those in `SETTING_OF_FLAG`. */
const GROUPS = {
  top: ["by", "forecast", "family", "from", "within", "holidays", "review", "holdingRate"],
  overrides: [
    ...["capacity", "underageCost", "overageCost", "onHand", "sellingPrice", "salvageValue", "integer", "max"],
    ...["minLoad", "maxLoad", "serviceLevel", "fillRate", "overageRisk", "periods", "riskLevel", "riskWeight"],
    "shelfLife",
  ],
  limits: ["budget", "space", "totalFillRate"],
  options: METHOD_KEYS,
  history: ["absent", "where", "since", "every", "season", "feature", "historySheet"],
  historyColumns: ["column", "censored", "date"],
  prices: ["weightFamily"],
} as const;
type Group = keyof typeof GROUPS;

const SETTING_OF_FLAG: Readonly<Record<string, string>> = {
  totalFillRate: "fillRate",
  feature: "features",
  historySheet: "sheet",
  column: "demand",
  censored: "soldOut",
};

/** The flags that say how a history is read and estimated. */
export const HISTORY_KEYS = [...GROUPS.history, ...GROUPS.historyColumns, "forecast", "from", "holidays"];
/** The flags that say how a table of items is read. */
export const ITEM_KEYS = ["map", "within", "weightFamily", "sheet", "decimal", "answer"];

function withValues<T extends object>(entries: T): T | undefined {
  const given = Object.entries(entries).filter(([, value]) => value !== undefined);
  return given.length > 0 ? (Object.fromEntries(given) as T) : undefined;
}

/** A file that a command was given. */
export interface Source {
  readonly path: string;
  readonly role?: FileRole;
}

export function sourcesOf(role: FileRole, paths: readonly string[] = []): Source[] {
  return paths.map((path) => ({ path, role }));
}

/** Whether a name that was typed is a file's path, the last part of it, or what messages call it. */
export function isNameOf(name: string, path: string): boolean {
  return name === path || name === fileLabel(path) || name === path.split(/[\\/]/).at(-1);
}

/** The encoding that `--encoding` names for a file: its own, or else that of all files. */
export function encodingOf(path: string, { encoding = {} }: Flags): string | undefined {
  const own = Object.keys(encoding).find((file) => isNameOf(file, path));
  return encoding[own ?? ""];
}

/** `--map cost=Price` is for the first file, and `--map stock.onHand=Count` for that of a role. */
function mappedColumns({ map = {} }: Flags, firstRole: FileRole): FileSettings[] {
  return Object.entries(map).map(([key, header]) => {
    const [field, role = firstRole] = key.split(".").reverse();
    return { role: role as FileRole, columns: { [field]: header || null } };
  });
}

/** What the flags say. Entries go by role and not by name, so that they serve next week's files too. */
export function settingsOfFlags(flags: Flags, sources: readonly Source[]): Settings {
  const group = (name: Group): Record<string, never> | undefined =>
    withValues(
      Object.fromEntries(GROUPS[name].map((key) => [SETTING_OF_FLAG[key] ?? key, flags[key as keyof Flags] as never])),
    );
  const hasHistory = sources.some(({ role = "history" }) => role === "history");
  const columns = group("historyColumns");
  const entries: FileSettings[] = [
    { encoding: flags.encoding?.[""], decimal: flags.decimal },
    { role: "prices", ...group("prices"), where: hasHistory ? undefined : flags.where },
    ...(hasHistory ? [{ role: "history" as const, ...group("history"), columns }] : []),
    ...mappedColumns(flags, sources[0]?.role ?? "prices"),
    ...sources.flatMap(({ path, role }) => {
      const encoding = encodingOf(path, flags);
      return encoding === flags.encoding?.[""] ? [] : { name: path === "-" ? fileLabel(path) : path, role, encoding };
    }),
  ];
  const files = entries.flatMap(({ role, ...rest }) => (withValues(rest) ? (withValues({ role, ...rest }) ?? []) : []));
  return {
    ...group("top"),
    ...withValues({
      files: files.length > 0 ? files : undefined,
      overrides: group("overrides"),
      limits: group("limits"),
      options: group("options"),
      answers: flags.answer,
    }),
  };
}

export function flagWith(key: string, value: unknown): string {
  const text =
    value === Infinity || value === null ? "none" : typeof value === "object" ? JSON.stringify(value) : `${value}`;
  return `${flagOf(key)} ${shellWord(text)}`;
}

/** A flag's `KEY=VALUE`. The flag takes one pair of quotes off its value, so a value that has them gets another. */
export function pairFlag(flag: string, key: string, value: string): string {
  return flagWith(flag, `${key}=${value.replace(/^".*"$/, '"$&"')}`);
}

function flagsOfGroup(name: Group, values: object): (string | undefined)[] {
  return Object.entries(withValues(values) ?? {}).flatMap(([setting, value]) => {
    const key = GROUPS[name].find((flag) => (SETTING_OF_FLAG[flag] ?? flag) === setting);
    if (key === undefined || (Array.isArray(value) && value.length === 0)) return undefined;
    if (typeof value === "boolean") return flagOf(value ? key : `no-${key}`);
    return [value].flat().map((one) => flagWith(key, one));
  });
}

function flagsOfFile({ name, role, encoding, decimal, columns = {}, ...rest }: FileSettings): (string | undefined)[] {
  const mapped = Object.entries(columns).map(([field, header]) => {
    const [own] = role === "history" && header ? flagsOfGroup("historyColumns", { [field]: header }) : [];
    return own ?? pairFlag("map", role && role !== "prices" ? `${role}.${field}` : field, header ?? "");
  });
  const { sheet, ...others } = rest;
  return [
    ...(encoding ? [flagWith("encoding", name === undefined ? encoding : `${name}=${encoding}`)] : []),
    ...(decimal ? [`--decimal ${decimal}`] : []),
    ...mapped,
    ...(role === "prices" && sheet !== undefined ? [flagWith("sheet", sheet)] : []),
    ...(role === "prices" ? flagsOfGroup("prices", others) : flagsOfGroup(role === "history" ? role : "prices", rest)),
  ];
}

/** The flags that give these settings; `undefined` stands for a setting that has no flag. */
export function flagsOfSettings(settings: Settings): (string | undefined)[] {
  const { version: _, files = [], overrides = {}, limits = {}, options = {}, answers = {}, ...top } = settings;
  return [
    ...flagsOfGroup("top", top),
    ...files.flatMap(flagsOfFile),
    ...flagsOfGroup("overrides", overrides),
    ...flagsOfGroup("limits", limits),
    ...flagsOfGroup("options", options),
    ...Object.entries(answers).map(([code, id]) => pairFlag("answer", code, id)),
  ];
}

/** How to give an answer: by the flag that this command has for it, and otherwise by `--answer`. */
export function howToAnswer(change: Settings, id: string, code: string): string {
  const flags = flagsOfSettings(change);
  return flags.length > 0 && flags.every((flag) => flag && takesFlag(flag.split(" ")[0]))
    ? flags.join(" ")
    : pairFlag("answer", code, id);
}

/** The flag that sets what an error's path names, such as `--time-limit` for `settings.options.timeLimit`. */
export function flagAt(path: string): string | undefined {
  const [, parent, key] = /^(?:settings|options)\.(?:(\w+)(?:\[\d+\])?\.)?(\w+)(?:\[\d+\])?$/.exec(path) ?? [];
  if (key === undefined || parent === "defaults") return undefined;
  const others: Record<string, string> = { features: "feature", role: "map", skip: "from" };
  const flag = flagOf(parent === "limits" && key === "fillRate" ? "totalFillRate" : (others[key] ?? key));
  return takesFlag(flag) ? flag : undefined;
}
