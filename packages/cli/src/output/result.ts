import { InputError, toJson } from "@skpmc/solver";
import type { Flags, OutputFlags } from "../input/flags.js";
import { print, printNotes, warn } from "../terminal/streams.js";
import { type Chunks, checkOutput, extensionOf, inWrites, writeWhole } from "./file.js";
import { realTarget } from "./paths.js";

export function* jsonLine(value: unknown): Generator<string> {
  yield* toJson(value);
  yield "\n";
}

/** To a file, or to standard output if there is none or it is `-`. */
export async function send(path: string | undefined, chunks: Chunks): Promise<void> {
  if (path !== undefined && path !== "-") return writeWhole(path, chunks);
  for await (const chunk of inWrites(chunks)) await print(chunk);
}

/** Refuses a file of results or of settings that would replace an input, the other of the two, or unfinished results. */
export function checkOutputs(
  { output, saveSettings, settings, history, plan, holidays }: Flags & { readonly holidays?: string },
  extensions: readonly string[],
  files: readonly (string | undefined)[],
  companions?: readonly string[],
): void {
  const inputs = [...files, ...(history ?? []), plan, holidays];
  checkOutput(output, extensions, [...inputs, settings], companions);
  if (saveSettings === undefined) return;
  if (saveSettings === "-" || (output !== undefined && realTarget(output) === realTarget(saveSettings)))
    throw new InputError("--save-settings", "it needs a .json file of its own.");
  checkOutput(saveSettings, [".json"], inputs, [], "--save-settings");
}

/** For a command whose report takes standard output. */
export function checkResultFile(flags: Flags, files: readonly string[], extensions = [".json", ".csv"]): void {
  if (flags.output === "-")
    throw new InputError("-o -", "the report goes to standard output; use --json to put the result there.");
  checkOutputs(flags, extensions, files);
}

/** A result of the library, and its other forms, which are made only if they are wanted. */
export interface Result {
  readonly value: { readonly notes: readonly string[] };
  report(): string;
  /** Absent when there is no plan, which leaves the output file as it was. */
  csv?(): Chunks;
}

export async function deliver({ value, report, csv }: Result, { json, output }: OutputFlags): Promise<void> {
  const text = json ? jsonLine(value) : [report()];
  if (output !== undefined && csv) await writeWhole(output, extensionOf(output) === ".csv" ? csv() : jsonLine(value));
  await send(undefined, text);
  printNotes(value.notes);
  if (output !== undefined && !(csv && json))
    warn(csv ? `Wrote ${output}.` : `There is no plan, so ${output} was not written.`);
}
