// What every writer of a file goes through: one run at a time, and none replaces a batch's unfinished results.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { InputError } from "@skpmc/solver";
import { printable } from "@skpmc/solver/report";
import { type Lock, lockOutput } from "./lock.js";
import { realTarget } from "./paths.js";

export const recordPath = (target: string): string => `${target}.resume`;

/** Where a resumable batch writes: a draft, if `target` held earlier results. */
export const resultsPath = (target: string, isDraft: boolean): string => (isDraft ? `${target}.partial` : target);

/** Undefined if the record is missing or damaged. */
function isDraftOnRecord(target: string): boolean | undefined {
  try {
    const { isDraft } = JSON.parse(readFileSync(recordPath(target), "utf8"));
    return typeof isDraft === "boolean" ? isDraft : undefined;
  } catch {
    return undefined;
  }
}

/** The file that holds the results of an unfinished batch for `target`, if there is one. */
function unfinishedResults(target: string): string | undefined {
  if (!existsSync(recordPath(target))) return undefined;
  const isDraft = isDraftOnRecord(target);
  return (isDraft === undefined ? [true, false] : [isDraft]).map((each) => resultsPath(target, each)).find(existsSync);
}

/** Refuses an output that would replace a file of an unfinished batch. `mayResume` allows the output's own batch. */
export function refuseUnfinished(output: string, mayResume = false): void {
  const target = realTarget(output);
  // A link can give any name to a batch's draft or record.
  const owner = target.replace(/\.(partial|resume)$/, "");
  const found = (owner !== target && unfinishedResults(owner)) || (!mayResume && unfinishedResults(target));
  if (!found) return;
  const remedy = "Add --resume to the command that began it, or delete it to start again, or choose another -o.";
  throw new InputError(printable(found), `it holds an unfinished batch. ${remedy}`);
}

const held = new Map<string, Lock>();

/** Takes an output for this process, which may hold it already. Check the lock before each change to the output. */
export async function claimOutput(output: string, mayResume = false): Promise<Lock> {
  const target = realTarget(output);
  const lock = held.get(target) ?? (await lockOutput(output));
  held.set(target, lock);
  lock.check();
  refuseUnfinished(output, mayResume);
  // A record whose results were deleted would otherwise seem to describe what is written now.
  if (!mayResume && isDraftOnRecord(target) !== undefined) rmSync(recordPath(target), { force: true });
  return {
    check: lock.check,
    release() {
      held.delete(target);
      lock.release();
    },
  };
}
