// The file beside unfinished results that says how to go on with them.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { InputError } from "@skpmc/solver";
import { printable } from "@skpmc/solver/report";
import { errorCode } from "../failure.js";
import { flagOf } from "../input/flags.js";
import { replaceFile, temporaryPath } from "../output/file.js";
import { recordPath } from "../output/guard.js";
import type { Fingerprint } from "./input.js";
import { type BatchSettings, FORMAT, isKnownFormat, isObject, settingsFromJson } from "./job.js";

/** The SHA-256 of the first `bytes` of the results. */
export interface Checkpoint {
  readonly bytes: number;
  readonly sha256: string;
}

export interface ResumeRecord {
  /** What the batch's jobs on a queue start with. */
  readonly batch: string;
  /** As `settingsToJson` gives them. */
  readonly settings: string;
  readonly input: Fingerprint;
  /** Whether the results go to a `.partial` file, because the output held earlier ones. */
  readonly isDraft: boolean;
  /** In rising order. The last may lie beyond what reached the disk. Formats 1 and 2 have none. */
  readonly checkpoints: readonly Checkpoint[];
}

export function readRecord(output: string): ResumeRecord | undefined {
  const path = recordPath(output);
  let record: unknown;
  try {
    record = JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    if (!(error instanceof SyntaxError)) throw error;
  }
  const { format, settings, input, checkpoints = [] } = isObject(record) ? record : ({} as Record<string, unknown>);
  if (typeof format === "number" && format > FORMAT)
    throw new InputError(printable(path), `found format ${format}, from a later skpmc; resume with that version.`);
  const hasCheckpoints = Array.isArray(checkpoints) && checkpoints.every(isObject);
  if (!isKnownFormat(format) || typeof settings !== "string" || !isObject(input) || !hasCheckpoints)
    throw new InputError(
      printable(path),
      "the file is damaged. Delete it; --resume then checks the results by solving again.",
    );
  return { checkpoints: [], ...(record as Omit<ResumeRecord, "checkpoints">) };
}

export function writeRecord(output: string, { batch, settings, input, isDraft, checkpoints }: ResumeRecord): void {
  const draft = temporaryPath(recordPath(output));
  try {
    writeFileSync(draft, `${JSON.stringify({ format: FORMAT, batch, settings, input, isDraft, checkpoints })}\n`);
    replaceFile(draft, recordPath(output));
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * Keeps the latest checkpoint, and earlier ones at doubling sizes. So the list stays short, and results that a power
 * cut has shortened can still be checked.
 */
export function withCheckpoint(checkpoints: readonly Checkpoint[], latest: Checkpoint): Checkpoint[] {
  const isClose =
    checkpoints.length > 1 && checkpoints[checkpoints.length - 1].bytes < 2 * checkpoints[checkpoints.length - 2].bytes;
  return [...(isClose ? checkpoints.slice(0, -1) : checkpoints), latest];
}

export function checkSameSettings(record: ResumeRecord, settings: BatchSettings): void {
  const flagsOf = ({ terms, options, ...others }: BatchSettings): Record<string, unknown> => ({
    ...others,
    ...terms,
    ...options,
  });
  const [first, now] = [flagsOf(settingsFromJson(record.settings)), flagsOf(settings)];
  const show = (value: unknown): string =>
    typeof value === "object" ? JSON.stringify(value) : String(value ?? "not given");
  const key = Object.keys({ ...first, ...now }).find((name) => show(first[name]) !== show(now[name]));
  if (key === undefined) return;
  const found = `${flagOf(key)} is ${show(now[key])}, but was ${show(first[key])} in the first run`;
  throw new InputError("--resume", `${found}; give the same options, or choose another -o.`);
}
