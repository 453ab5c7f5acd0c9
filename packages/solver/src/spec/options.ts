import { checkChoice, checkFields, checkNumber, type Range, range, refusal, wholeRange } from "../base/check.js";
import type { FieldTable } from "./field.js";
import { keysOf } from "./field.js";
import type { Backend, Method, Progress } from "./problem.js";

/** The options of any call, with their defaults. */
export interface CheckedOptions {
  readonly method: Method | undefined;
  readonly backend: Backend | "auto";
  readonly timeLimit: number;
  readonly gap: number;
  /** Each call has a default of its own. */
  readonly samples: number | undefined;
  readonly replications: number;
  readonly confidence: number;
  readonly level: number;
  readonly seed: number;
  readonly onProgress: ((progress: Progress) => void) | undefined;
}

const MOST_SAMPLES = 20_000_000;

export const SAMPLING_OPTIONS = ["backend", "samples", "seed", "onProgress"];
export const SOLVE_OPTIONS = ["method", "timeLimit", "gap", "replications", "confidence", ...SAMPLING_OPTIONS];

export const LEVEL: Range = /* @__PURE__ */ range(
  Number.MIN_VALUE,
  1 - Number.EPSILON,
  "above 0 and below 1, such as 0.95",
);

export const OPTIONS: FieldTable<Exclude<keyof CheckedOptions, "onProgress">> = {
  method: {
    kind: "choice",
    choices: ["exact", "heuristic", "monte-carlo"],
    unit: "name",
    help: "how to solve, by default exactly wherever that is possible",
  },
  backend: {
    kind: "choice",
    choices: ["auto", "wasm", "ts"],
    default: "auto",
    unit: "name",
    help: "whether the solver runs as Wasm or as TypeScript, with the same result",
  },
  timeLimit: {
    kind: "ceiling",
    range: /* @__PURE__ */ range(0, Infinity, "a number of seconds, 0 or more"),
    default: 60,
    unit: "seconds",
    help: "when a search or Monte Carlo stops with its best plan",
  },
  gap: {
    kind: "number",
    range: /* @__PURE__ */ range(0, 1, "a share from 0 to 1, such as 0.001"),
    default: 1e-9,
    unit: "share",
    help: "how near its lower bound a plan must be to count as best",
  },
  samples: {
    kind: "number",
    range: /* @__PURE__ */ wholeRange(2, MOST_SAMPLES),
    unit: "n",
    help: "how many draws",
  },
  replications: {
    kind: "number",
    range: /* @__PURE__ */ wholeRange(2, 10_000),
    default: 10,
    unit: "n",
    help: "how many Monte Carlo samples are solved",
  },
  confidence: {
    kind: "number",
    range: LEVEL,
    default: 0.95,
    unit: "share",
    help: "the confidence level of the Monte Carlo interval",
  },
  level: {
    kind: "number",
    range: LEVEL,
    default: 0.95,
    unit: "share",
    help: "the level of the value at risk",
  },
  seed: {
    kind: "number",
    range: /* @__PURE__ */ wholeRange(0, Number.MAX_SAFE_INTEGER),
    default: 1,
    unit: "n",
    help: "the same seed gives the same draws",
  },
};

const DEFAULTS = /* @__PURE__ */ Object.fromEntries([
  ...keysOf(OPTIONS).map((key) => [key, OPTIONS[key].default]),
  ["onProgress", undefined],
]) as CheckedOptions;

function checkOption(key: string, value: unknown): unknown {
  if (key === "onProgress") {
    if (typeof value !== "function") throw refusal("options.onProgress", value, "a function");
    return value;
  }
  const { choices, range: allowed } = OPTIONS[key as keyof typeof OPTIONS];
  return choices ? checkChoice(value, choices, "options", key) : checkNumber(value, allowed as Range, "options", key);
}

export function checkOptions(options: unknown, known: readonly string[]): CheckedOptions {
  if (options === undefined) return DEFAULTS;
  const fields = checkFields(options, known, "options");
  const settings: CheckedOptions & Record<string, unknown> = { ...DEFAULTS };
  for (const key in fields) if (fields[key] !== undefined) settings[key] = checkOption(key, fields[key]);
  return settings;
}
