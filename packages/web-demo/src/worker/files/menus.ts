// The menus beside a file, and the settings that they stand for.
import { COLUMN_ROLES, type FileRole, type FileSettings, HISTORY_ROLES, type TablePreview } from "@skpmc/solver/tables";
import type { FileTable, Menu, Options } from "../../messages.js";
import { typedAmount } from "../typed/numbers.js";
import type { PlanFile } from "../work.js";

type MenuSpec = Omit<Menu, "name" | "value"> & { readonly role?: FileRole };

const AUTOMATIC = ["", "Automatic"] as const;
/** The role of a column that is read though it has none of its own, as a price tier's or a period's is. */
const READ = "*";

const ENCODINGS: Options = [
  ["", "UTF-8"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["windows-1257", "Baltic"],
  ["utf-16", "Excel’s “Unicode text”"],
  ["shift_jis", "Japanese"],
  ["euc-kr", "Korean"],
  ["gb18030", "Simplified Chinese"],
  ["big5", "Traditional Chinese"],
];

const MENUS: Readonly<Partial<Record<keyof FileSettings, MenuSpec>>> = {
  decimal: { label: "Decimal mark", options: [AUTOMATIC, [".", "Point: 1,234.5"], [",", "Comma: 1.234,5"]] },
  where: { label: "Only rows with", placeholder: "shop=North" },
  weightFamily: {
    role: "prices",
    label: "Weights vary as",
    options: [AUTOMATIC, ["normal", "Normal"], ["poisson", "Poisson"], ["gamma", "Gamma"]],
  },
  since: { role: "history", label: "Only rows since", placeholder: "2026-01-31" },
  absent: {
    role: "history",
    label: "Dates with no row",
    options: [AUTOMATIC, ["zero", "Sold nothing"], ["missing", "Not known"]],
  },
  every: {
    role: "history",
    label: "A period is",
    options: [AUTOMATIC, ["row", "A row"], ["day", "A day"], ["week", "A week"], ["month", "A month"]],
  },
  layout: {
    role: "history",
    label: "Laid out as",
    options: [
      AUTOMATIC,
      ["long", "A row a date or sale"],
      ["wide", "A column a period"],
      ["columns", "A column a product"],
    ],
  },
  season: { role: "history", label: "Periods in a cycle" },
};

function rolesIn(role: FileRole): Readonly<Record<string, string>> {
  const { by, location } = COLUMN_ROLES.prices;
  return role === "history" ? { by, location, ...HISTORY_ROLES, feature: "Known ahead" } : COLUMN_ROLES[role];
}

/** Keeps a value that the options lack, as one from saved work may be. */
function withValue(options: Options, value: string): Options {
  return options.some(([each]) => each === value) ? options : [...options, [value, value]];
}

export function menusOf(
  { sheets = [], encoding = "", settings }: PlanFile,
  role: FileRole | undefined,
  sheet = "",
): Menu[] {
  const own = (role && settings[role]) ?? {};
  const ofFile: Menu[] =
    sheets.length === 0
      ? [{ name: "encoding", label: "Encoding", value: encoding, options: withValue(ENCODINGS, encoding) }]
      : role && sheets.length > 1
        ? [
            {
              name: "sheet",
              label: "Sheet",
              value: String(own.sheet ?? sheet),
              options: [AUTOMATIC, ...sheets.map((name) => [name, name] as const)],
            },
          ]
        : [];
  const ofRole = Object.entries(MENUS).flatMap(([name, { role: only = role, ...spec }]) =>
    role && only === role ? { ...spec, name, value: [own[name as keyof FileSettings] ?? []].flat().join("; ") } : [],
  );
  return [...ofFile, ...ofRole];
}

export function menuChange(file: PlanFile, role: FileRole | undefined, name: string, text: string): PlanFile {
  if (name === "encoding" || !role) return { ...file, encoding: text || undefined };
  const value = !text
    ? undefined
    : name === "where"
      ? text.split(/\s*;\s*/).filter(Boolean)
      : name === "season"
        ? typedAmount(text, "Periods in a cycle")
        : text;
  // Another sheet has other columns.
  const kept = name === "sheet" ? {} : file.settings[role];
  return { ...file, settings: { ...file.settings, [role]: { ...kept, [name]: value } } };
}

export function columnsOf(
  { role, headers, taken, ignored }: TablePreview,
  file: PlanFile,
  by: readonly string[],
): Pick<FileTable, "columns" | "columnRoles"> {
  const known = rolesIn(role);
  const { columns: named = {}, features = [] } = file.settings[role] ?? {};
  const columns = headers.map((header) => {
    const [found] = Object.entries({ ...taken, ...named }).find(([key, each]) => each === header && key in known) ?? [];
    const key = role === "history" && by.includes(header) && (header === by.at(-1) ? "by" : "location");
    return {
      header,
      role: key ? key : features.includes(header) ? "feature" : (found ?? (ignored.includes(header) ? "" : READ)),
    };
  });
  const others: Options = [
    ["", "Not used"],
    ...(columns.some((column) => column.role === READ) ? [[READ, "Used"] as const] : []),
  ];
  return { columns, columnRoles: [...others, ...Object.entries(known)] };
}

/** The keys of a history, once one of its columns has the role `to`. The product's comes last. */
export function keysWith(by: readonly string[], header: string, to: string): readonly string[] {
  const others = by.filter((each) => each !== header);
  if (to === "by") return [...(others.length === by.length ? others.slice(0, -1) : others), header];
  return to === "location" ? [header, ...others.slice(-1)] : others;
}

export function columnChange(file: PlanFile, role: FileRole, header: string, to: string): PlanFile {
  const { columns = {}, ignore = [], features = [], ...rest } = file.settings[role] ?? {};
  const within = (list: readonly string[], isIn: boolean): string[] => [
    ...list.filter((each) => each !== header),
    ...(isIn ? [header] : []),
  ];
  const isNamed = !["", READ, "feature", ...(role === "history" ? ["by", "location"] : [])].includes(to);
  const named = [...Object.entries(columns).filter(([, each]) => each !== header), ...(isNamed ? [[to, header]] : [])];
  const own = {
    ...rest,
    columns: Object.fromEntries(named),
    ignore: within(ignore, to === ""),
    features: within(features, to === "feature"),
  };
  return { ...file, settings: { ...file.settings, [role]: own } };
}
