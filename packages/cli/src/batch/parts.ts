// Products of tables, as a queue stores them: a line of JSON for each part of the plan.
import type { Overrides, PlanPart } from "@skpmc/solver/tables";
import type { BatchSettings } from "./job.js";

const ARRAYS = { Float64Array, Uint32Array, Int32Array, Uint8Array };

/** JSON has no typed arrays, NaN or Infinity, so each becomes an object with the key `$`. */
export function partToLine(part: PlanPart): string {
  const encode = (_: string, value: unknown): unknown => {
    if (typeof value === "number" && !Number.isFinite(value)) return { $: ["number", String(value)] };
    if (!ArrayBuffer.isView(value)) return value;
    const { buffer, byteOffset, byteLength } = value;
    return { $: [value.constructor.name, Buffer.from(buffer, byteOffset, byteLength).toString("base64")] };
  };
  return `${JSON.stringify(part, encode)}\n`;
}

export function partFromLine(line: string): PlanPart {
  return JSON.parse(line, (_, value) => {
    if (!Array.isArray(value?.$)) return value;
    const [kind, text] = value.$ as [keyof typeof ARRAYS | "number", string];
    return kind === "number" ? Number(text) : new ARRAYS[kind](Uint8Array.from(Buffer.from(text, "base64")).buffer);
  });
}

type List = readonly (number | boolean | null)[];

/** A line of a job of format 1 or 2. */
interface StoredProduct {
  readonly code: string;
  readonly error?: { readonly path: string; readonly message: string };
  readonly items: Readonly<Record<string, unknown>>;
  readonly history: { values: List; censored?: List; features?: Record<string, List>; start?: string };
  readonly forecast?: { readonly from?: string };
  readonly settings: Overrides;
  readonly notes?: readonly string[];
}

/** Migrates a product of format 1 or 2. It was read before there were questions, so each has the answer of that time. */
export function partFromStored(line: string, { terms, options }: BatchSettings): PlanPart {
  const {
    code,
    error,
    items = {},
    history,
    forecast,
    settings: values = {},
    notes = [],
  }: StoredProduct = JSON.parse(line);
  const { family, within, ...overrides } = terms as typeof terms & { within?: number };
  const doubles = (list: List, none = Number.NaN): Float64Array =>
    Float64Array.from(list, (one) => Number(one ?? none));
  const columns = Object.entries(items).map(([key, list]) => {
    if (!Array.isArray(list) || ["name", "priceBreaks", "randomWeight"].includes(key)) return [key, list];
    if (key === "integer" || key === "incremental") return [key, Uint8Array.from(list, Number)];
    // A supplier that came too late was given a max of 0, which no flag raises.
    if (key === "max" && within !== undefined)
      return [
        key,
        doubles(
          list.map((max) => max && (terms.max ?? max)),
          terms.max ?? Infinity,
        ),
      ];
    return [key, doubles(list, key === "max" ? Infinity : Number.NaN)];
  });
  const { values: past = [], censored, features = {}, ...calendar } = history ?? {};
  const ahead = Math.max(0, ...Object.values(features).map(({ length }) => length - past.length));
  const product = {
    key: [code],
    code,
    values,
    ...(!error && { series: 0, offers: { items: Object.fromEntries(columns), rows: new Uint32Array() } }),
    diagnostics: (error ? [error.message] : notes).map((message) => ({
      code: "stored",
      severity: error ? ("error" as const) : ("note" as const),
      place: "",
      message,
    })),
  };
  const demand = {
    values: doubles(past),
    offsets: Uint32Array.of(0, past.length),
    calendar: { ...calendar, isOrdered: forecast !== undefined },
    soldOut: censored && Uint8Array.from(censored, Number),
    features: Object.fromEntries(Object.entries(features).map(([name, list]) => [name, doubles(list)])),
    ahead,
    source: "history",
    column: "demand",
  };
  const tables = [{ name: "items", role: "prices", taken: {}, ignored: [] }];
  return {
    dataset: { by: ["code"], products: [product], suppliers: [], demand, tables, diagnostics: [] },
    settings: {
      overrides: within !== undefined && items.max ? { ...overrides, max: undefined } : overrides,
      options,
      family,
      forecast: forecast !== undefined,
      from: forecast?.from,
      answers: { cycle: "none", stopped: "unavailable", underage: "takings" },
    },
  };
}
