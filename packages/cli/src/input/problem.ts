// The one problem of a command, from JSON or from tables.
import {
  fit,
  forecast,
  InputError,
  type Problem,
  type ProblemOverrides,
  readProblem,
  withOverrides,
} from "@skpmc/solver";
import type { DemandEstimate, Settings } from "@skpmc/solver/tables";
import { describeEstimate } from "../report/inputs.js";
import { fileLabel, isJson, openData, readBytes } from "./files.js";
import { type Flags, refuseFlags } from "./flags.js";
import { blaming } from "./messages.js";
import { encodingOf, HISTORY_KEYS, ITEM_KEYS, settingsOfFlags } from "./settings.js";
import type { Stated } from "./stated.js";

function estimateOf(history: DemandEstimate["history"]): DemandEstimate {
  if (history.type === "history") {
    const { type: _, values, ...options } = history;
    return { history, ...fit(values, options) };
  }
  const { type: _, values, ...options } = history;
  return { history, family: "forecast", ...forecast(values, options) };
}

/** Estimates once what every later call would again. A bad history is left for the first of them, which knows its path. */
function inlineEstimate({ capacity }: Problem): DemandEstimate | undefined {
  try {
    return capacity?.type === "history" || capacity?.type === "forecast" ? estimateOf(capacity) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** What the settings put in place of a JSON problem's own values. */
export function overridesOf({ overrides, family, defaults }: Settings): ProblemOverrides {
  if (defaults) throw new InputError("--settings", "its defaults are for tables, and a JSON problem states its own.");
  return { ...(overrides as ProblemOverrides), ...(family && { family }) };
}

/** `isReplay` keeps a history as it is, for a backtest. */
export async function readJsonProblem(
  path: string,
  bytes: Uint8Array,
  flags: Flags,
  isReplay = false,
): Promise<Stated> {
  const name = fileLabel(path);
  const idle = ITEM_KEYS.filter((key) => flags.history === undefined || key === "within" || key === "weightFamily");
  refuseFlags(flags, idle, "it is for a table's columns, and a JSON problem has none.");
  const given = readProblem(bytes, name, encodingOf(path, flags));
  const histories = flags.history === undefined ? undefined : await import("./history.js");
  const past = await histories?.readOneHistory(flags.history ?? [], flags, isReplay ? { forecast: true } : {}, [path]);
  const saved = !past && (flags.settings ?? flags.saveSettings) ? await import("./saved-settings.js") : undefined;
  const settings = past?.settings ?? (await saved?.settingsOf(flags, [])) ?? settingsOfFlags(flags, []);
  const stated = withOverrides(given, overridesOf(settings));
  const { type } = past?.history ?? stated.capacity ?? {};
  if (type !== "history")
    refuseFlags(
      flags,
      type === "forecast" ? ["family"] : ["periods", "family"],
      "it applies to a history; give --history FILE, or leave it out.",
    );
  await saved?.saveSettings(flags, settings);
  const estimate = isReplay ? undefined : past ? past.run(() => estimateOf(past.history)) : inlineEstimate(stated);
  const capacity = estimate?.capacity ?? past?.history;
  return {
    problem: capacity ? { ...stated, capacity } : stated,
    name,
    settings,
    columns: [],
    sellingPrice: settings.overrides?.sellingPrice,
    demand: estimate && {
      notes: estimate.notes,
      describe: () => describeEstimate(estimate, past && histories?.sourceOf(past.demand), past?.demand),
    },
    warnings: past?.warnings ?? [],
    run: (call) => blaming(flags, name, call),
  };
}

/** Reads a JSON problem or a table of items, with the history and the flags. It prints their routine notes. */
export async function readStated(path: string, flags: Flags): Promise<Stated> {
  const data = await openData(path);
  const holdsJson = isJson(path, data);
  if (flags.history === undefined) {
    const idle = HISTORY_KEYS.filter((key) => key !== "where" || holdsJson);
    refuseFlags(flags, idle, "it needs --history FILE, the table of demand.");
    if (!holdsJson)
      refuseFlags(flags, ["periods", "family"], "it applies to a history; give --history FILE, or leave it out.");
  }
  const stated = holdsJson
    ? await readJsonProblem(path, data instanceof Uint8Array ? data : await readBytes(path), flags)
    : await (await import("./table-problem.js")).readTableProblem(path, data, flags);
  if (Object.values(stated.settings.limits ?? {}).some((limit) => limit !== Infinity))
    throw new InputError("--settings", "its limits are shared by several products; use skpmc batch, or remove them.");
  return stated;
}
