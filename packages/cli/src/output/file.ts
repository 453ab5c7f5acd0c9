// Atomic output files: an existing file is replaced only once its replacement is complete.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, extname } from "node:path";
import { InputError } from "@skpmc/solver";
import { listed, printable } from "@skpmc/solver/report";
import { errorCode, writeFault } from "../failure.js";
import { wasPiped } from "../input/files.js";
import { forTerminal, isTerminal } from "../terminal/streams.js";
import { claimOutput, refuseUnfinished } from "./guard.js";
import { onInterrupt } from "./interrupt.js";
import { isLinkLoop, isSameFile, isSpecial, realTarget, statOf } from "./paths.js";

export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

const IS_INPUT = "is also an input, and would be lost";

/**
 * Refuses, before any work is done, an output that could not be written, or would replace an input or unfinished
 * results. `companions` are the endings of the files that a batch writes beside it.
 */
export function checkOutput(
  path: string | undefined,
  extensions: readonly string[],
  inputs: readonly (string | undefined)[],
  companions: readonly string[] = [],
  flag = "-o",
): void {
  const isInput = (file: string | number): boolean => {
    const stats = statOf(file);
    return (
      stats?.isFile() === true && inputs.some((input) => input && isSameFile(stats, statOf(input === "-" ? 0 : input)))
    );
  };
  if (isInput(1))
    throw new InputError("standard output", "it leads to an input, which would be spoilt; choose another file.");
  if (path === undefined || path === "-") return;
  const refuse = (fault: string): InputError => new InputError(`${flag} ${printable(path)}`, fault);
  if (!extensions.includes(extensionOf(path))) throw refuse(`the name must end in ${listed(extensions, "or")}.`);
  if (isLinkLoop(path)) throw refuse("this link leads back to itself; remove it, or choose another name.");
  const target = realTarget(path);
  if (!statOf(dirname(target))?.isDirectory())
    throw refuse(
      `${target === path ? "there is no such folder" : "this link leads to a folder that is not there"}; make it first.`,
    );
  const stats = statOf(target);
  if (stats?.isDirectory()) throw refuse("this is a folder; name a file.");
  if (isInput(target)) throw refuse(`this file ${IS_INPUT}; choose another name.`);
  const taken = companions.find((ending) => isInput(target + ending));
  if (taken) throw refuse(`${printable(path + taken)}, which is written beside it, ${IS_INPUT}; choose another name.`);
  // A batch makes this check once it has the lock, because it may be resuming those results.
  if (companions.length === 0) refuseUnfinished(path);
  try {
    accessSync(stats ? target : dirname(target), constants.W_OK);
  } catch (error) {
    throw writeFault(error, path);
  }
}

/** Refuses `cat x | skpmc … -o x`, which can be detected only after the pipe has been read. */
export function checkNotPiped(target: string): void {
  if (wasPiped(target)) throw new InputError(`-o ${printable(target)}`, `this file ${IS_INPUT}; choose another name.`);
}

/** Windows refuses a rename while a virus scanner or an indexer has either file open. */
const BUSY = ["EPERM", "EACCES", "EBUSY"];
const LONGEST_PAUSE_MS = 1280;

export function replaceFile(draft: string, target: string): void {
  for (let pause = 10; ; pause *= 2)
    try {
      renameSync(draft, target);
      return;
    } catch (error) {
      if (!BUSY.includes(errorCode(error) ?? "") || pause > LONGEST_PAUSE_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
}

/** Opens a file that will take the place of `target`, and so gets its permissions. */
export function openReplacement(path: string, target: string, flags: string | number): number {
  const file = openSync(path, flags);
  const mode = statOf(target)?.mode;
  if (mode !== undefined && path !== target) fchmodSync(file, Number(mode) & 0o777);
  return file;
}

const CHUNK_LENGTH = 1 << 16;

function* joined(chunks: Iterable<string | Uint8Array>): Generator<string | Uint8Array> {
  let text = "";
  for (const chunk of chunks) {
    const isText = typeof chunk === "string";
    if (isText) text += chunk;
    if (isText && text.length < CHUNK_LENGTH) continue;
    if (text !== "") yield text;
    if (!isText) yield chunk;
    text = "";
  }
  if (text !== "") yield text;
}

/** Joins small synchronous chunks into larger writes. Asynchronous chunks are written as they arrive. */
export function inWrites(chunks: Chunks): Chunks {
  return Symbol.iterator in chunks ? joined(chunks) : chunks;
}

async function writeAll(file: number, chunks: Chunks): Promise<void> {
  const isShown = isTerminal(file);
  for await (const chunk of inWrites(chunks)) {
    writeFileSync(file, isShown ? forTerminal(chunk) : chunk);
    // Yield to the event loop, so that signal handlers can run.
    await new Promise(setImmediate);
  }
}

/** A random name, because processes in two containers can have the same id. */
export function temporaryPath(target: string): string {
  return `${target}.${crypto.randomUUID().slice(0, 8)}.tmp`;
}

export async function writeWhole(path: string, chunks: Chunks): Promise<void> {
  const target = realTarget(path);
  const lock = isSpecial(target) ? undefined : await claimOutput(path);
  const draft = lock ? temporaryPath(target) : target;
  const discard = (): void => (draft === target ? undefined : rmSync(draft, { force: true }));
  const release = onInterrupt(discard);
  try {
    const file = openReplacement(draft, target, "w");
    try {
      await writeAll(file, chunks);
      if (draft === target) return;
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    checkNotPiped(target);
    lock?.check();
    replaceFile(draft, target);
  } catch (error) {
    discard();
    throw writeFault(error, path);
  } finally {
    release();
    lock?.release();
  }
}
