import { assertProblem, InputError, type SharedLimits, withOverrides } from "@skpmc/solver";
import type { Settings } from "@skpmc/solver/tables";
import { flagOf, refuseFlags } from "../input/flags.js";
import { blaming } from "../input/messages.js";
import { overridesOf } from "../input/problem.js";
import { extensionOf } from "../output/file.js";
import type { BatchFlags } from "./batch.js";
import type { BatchSettings } from "./job.js";

/** Results take the form of the output's extension; on standard output, that of the input, unless `--json` says. */
export function batchSettingsOf(input: BatchSettings["input"], settings: Settings, flags: BatchFlags): BatchSettings {
  const extension = extensionOf(flags.output ?? "");
  const isCsv = extension === "" ? input !== "problems" && !flags.json : [".csv", ".xlsx"].includes(extension);
  const terms = overridesOf(settings);
  // Values that contradict each other are refused once, and not on every line.
  const plain = { items: [{ cost: 0 }], capacity: { type: "fixed", value: 0 }, underageCost: 1e100, overageCost: 0 };
  blaming(flags, undefined, () => assertProblem(withOverrides(plain, terms)));
  return { input, output: isCsv ? "csv" : "jsonl", terms, options: settings.options ?? {} };
}

/** Undefined if there are none. Refuses what does not go with them. */
export function sharedLimitsOf(
  { limits = {}, overrides, options }: Settings,
  flags: BatchFlags,
): SharedLimits | undefined {
  const given = Object.entries(limits).filter(([, limit]) => limit !== Infinity);
  if (given.length === 0) return undefined;
  const named = flagOf(given[0][0] === "fillRate" ? "totalFillRate" : given[0][0]);
  const reason = `it does not go with ${named}`;
  refuseFlags(flags, ["resume", "queue"], `${reason}, under which all products are solved at once; leave it out.`);
  const sampling = ["riskLevel", "riskWeight", "samples", "replications", "confidence", "seed"];
  refuseFlags({ ...overrides, ...options }, sampling, `${reason}; leave it out.`);
  if (options?.method === "monte-carlo") throw new InputError("--method", `${reason}; use exact or heuristic.`);
  return Object.fromEntries(given);
}
