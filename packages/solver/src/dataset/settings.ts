// All that decides how files become a plan, as plain JSON.
import type { SharedLimits } from "../spec/catalogue.js";
import type { Capacity, Every, Family, Limits, SolveOptions } from "../spec/problem.js";

export const FILE_ROLES = ["prices", "history", "stock", "onOrder", "suppliers", "holidays"] as const;
/** What a file, or a sheet of a workbook, holds. */
export type FileRole = (typeof FILE_ROLES)[number];

/** How a history is laid out: a row for each period or sale, a column for each period, or a column for each product. */
export type HistoryLayout = "long" | "wide" | "columns";

export const WEIGHT_FAMILIES = ["normal", "poisson", "gamma"] as const;

/**
 * How to read a file. An entry applies to the file of its `name`, or else to each file of its `role`; one with
 * neither applies to all. Later entries override earlier ones.
 */
export interface FileSettings {
  readonly name?: string;
  readonly role?: FileRole;
  /** Of text that is not UTF-8, such as `windows-1252`. */
  readonly encoding?: string;
  /** Of a workbook: a sheet's name, or its number from 1. */
  readonly sheet?: string | number;
  /** The decimal mark of a column whose own numbers, such as `1,234`, do not show it. */
  readonly decimal?: "." | ",";
  /** The header of the column that has each role, or `null` for none. */
  readonly columns?: Readonly<Record<string, string | null>>;
  /** The headers of columns that are not to be read. */
  readonly ignore?: readonly string[];
  /** Each is `COLUMN=VALUE`. A row must have, in every column that is named, one of that column's values. */
  readonly where?: readonly string[];
  /** Of a price list with random weights. Default: normal, where a column has their sd. */
  readonly weightFamily?: (typeof WEIGHT_FAMILIES)[number];
  /** This and the rest are for a history. */
  readonly layout?: HistoryLayout;
  /** The headers of what is known ahead, such as a promotion. */
  readonly features?: readonly string[];
  /** The first date that is read. */
  readonly since?: string;
  /** What a period that no row has counts as. */
  readonly absent?: "zero" | "missing";
  /** What a period is. Finer rows are summed to it. */
  readonly every?: Every | "row";
  /** The length of a cycle, where there are no dates. */
  readonly season?: number;
}

/** What each product may have a value of its own for. */
export interface ProductValues extends Limits {
  readonly underageCost?: number;
  readonly overageCost?: number;
  readonly sellingPrice?: number;
  readonly salvageValue?: number;
  readonly onHand?: number;
  /** How many periods one order covers. */
  readonly periods?: number;
  readonly unitSpace?: number;
  /** For a unit left at a period's end. */
  readonly holdingCost?: number;
  /** In days. */
  readonly shelfLife?: number;
}

/** What holds for every product, whatever its files say. */
export interface Overrides extends ProductValues {
  /** The demand, in place of a history. */
  readonly capacity?: Capacity;
  /** Whether every item comes whole. */
  readonly integer?: boolean;
  /** Every item's max; `null` for none. */
  readonly max?: number | null;
  readonly riskLevel?: number;
  readonly riskWeight?: number;
}

export interface Settings {
  readonly version?: 1;
  readonly files?: readonly FileSettings[];
  /** The headers of the columns that tell products apart; none for a single product. Default: what the files show. */
  readonly by?: readonly string[];
  readonly overrides?: Overrides;
  /** For a product whose files do not say. */
  readonly defaults?: ProductValues;
  /** Whether to forecast or to fit. Default: to forecast where the periods have dates or numbers. */
  readonly forecast?: boolean;
  /** Fit this family. */
  readonly family?: Family;
  /** The first date that the plan covers. Default: the one after the history. */
  readonly from?: string;
  /** In days: a supplier with a longer lead time gets nothing. */
  readonly within?: number;
  /** A country or region, such as `DE-BY`. `skpmc/holidays` finds its dates. */
  readonly holidays?: string;
  /** Limits on the totals of all products. */
  readonly limits?: SharedLimits;
  /** For reordering: the days until the next order. Default 7. */
  readonly review?: number;
  /** For reordering: the yearly cost of holding stock, as a share of its price. Default 0.25. */
  readonly holdingRate?: number;
  readonly options?: Omit<SolveOptions, "onProgress">;
  /** The chosen answer, by a question's code. `CODE:SUBJECT` answers for one column or product alone. */
  readonly answers?: Readonly<Record<string, string>>;
}

/** A key that is undefined says nothing. */
function merged<T extends object>(base: T | undefined, change: T | undefined): T {
  const given = Object.entries(change ?? {}).filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(given) } as T;
}

/** A column has one role, so a header that the change names loses the role that it had. */
export function mergeFileSettings(base: FileSettings, change: FileSettings): FileSettings {
  const named = [...Object.values(change.columns ?? {}), ...(change.ignore ?? [])].filter(Boolean);
  const kept = Object.fromEntries(Object.entries(base.columns ?? {}).filter(([, header]) => !named.includes(header)));
  const stillIgnored = base.ignore?.filter((header) => !named.includes(header)) ?? [];
  return merged(merged(base, change), {
    columns: (base.columns ?? change.columns) && merged(kept, change.columns),
    ignore: (base.ignore ?? change.ignore) && [...stillIgnored, ...(change.ignore ?? [])],
  });
}

/** A price and the cost that it stands for say the same, so the later of the two replaces the other. */
function mergeValues<T extends ProductValues>(base: T | undefined, change: T | undefined): T {
  const values: Record<string, unknown> = { ...base };
  for (const pair of [
    ["underageCost", "sellingPrice"],
    ["overageCost", "salvageValue"],
  ] as const)
    if (pair.some((key) => change?.[key] !== undefined)) for (const key of pair) delete values[key];
  return merged(values as T, change);
}

/**
 * Applies a change, such as a question's choice, to settings. Neither is altered.
 *
 * @example
 * ```ts
 * import { mergeSettings } from "skpmc/tables";
 *
 * const settings = mergeSettings({ overrides: { periods: 7 } }, { overrides: { onHand: 40 } });
 * console.log(settings.overrides); // → { periods: 7, onHand: 40 }
 * ```
 */
export function mergeSettings(base: Settings, change: Settings): Settings {
  const files = [...(base.files ?? [])];
  for (const entry of change.files ?? []) {
    const same = files.findIndex(({ name, role }) => name === entry.name && role === entry.role);
    files.push(mergeFileSettings(same < 0 ? {} : files.splice(same, 1)[0], entry));
  }
  const group = <Key extends "limits" | "options" | "answers">(key: Key): Settings[Key] =>
    ((base[key] ?? change[key]) && merged<object>(base[key], change[key])) as Settings[Key];
  return merged(merged(base, change), {
    files: files.length > 0 ? files : undefined,
    overrides: (base.overrides ?? change.overrides) && mergeValues(base.overrides, change.overrides),
    defaults: (base.defaults ?? change.defaults) && mergeValues(base.defaults, change.defaults),
    limits: group("limits"),
    options: group("options"),
    answers: group("answers"),
  });
}

/** A product's values: the overrides, else its own, else the defaults. */
export function valuesOf(own: ProductValues, { defaults, overrides }: Settings): Overrides {
  return mergeValues<Overrides>(mergeValues(defaults, own), overrides);
}
