// The flags of the limits that a batch's products share.
import { InputError, type SharedLimits } from "@skpmc/solver";
import { movedTo } from "@skpmc/solver/base";
import { checkSharedLimits } from "@skpmc/solver/catalogue";
import { SHARED_LIMITS } from "@skpmc/solver/spec";
import type { Command } from "commander";
import { fieldFlag } from "../input/flags.js";
import { refuseFlags } from "../input/problem.js";
import { flagOf } from "../terminal/wording.js";
import type { BatchFlags } from "./run.js";

/** `--fill-rate` is each product's own. */
const FLAG_OF_LIMIT = { budget: "budget", space: "space", fillRate: "totalFillRate" } as const;
const KEYS = Object.keys(FLAG_OF_LIMIT) as (keyof SharedLimits)[];

export function addSharedLimitFlags(command: Command): Command {
  command.optionsGroup("Limits that all products share:");
  for (const key of KEYS) command.addOption(fieldFlag(FLAG_OF_LIMIT[key], SHARED_LIMITS[key]));
  return command;
}

/** Undefined if there are none. Refuses the flags that do not go with them. */
export function sharedLimitsOf(flags: BatchFlags): SharedLimits | undefined {
  const given = KEYS.filter((key) => (flags[FLAG_OF_LIMIT[key]] ?? Infinity) !== Infinity);
  if (given.length === 0) return undefined;
  const named = flagOf(FLAG_OF_LIMIT[given[0]]);
  refuseFlags(
    flags,
    ["resume", "queue"],
    `it does not go with ${named}, under which all products are solved at once; leave it out.`,
  );
  refuseFlags(
    flags,
    ["riskLevel", "riskWeight", "samples", "replications", "confidence", "seed"],
    `it does not go with ${named}; leave it out.`,
  );
  try {
    return checkSharedLimits(Object.fromEntries(given.map((key) => [key, flags[FLAG_OF_LIMIT[key]]])));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw movedTo(flagOf(FLAG_OF_LIMIT[error.path.slice("limits.".length) as keyof SharedLimits]), error);
  }
}
