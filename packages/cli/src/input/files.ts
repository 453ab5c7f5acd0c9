import { closeSync, createReadStream, openSync, readFileSync, readSync, type Stats, statSync } from "node:fs";
import { InputError } from "@skpmc/solver";
import { printable } from "@skpmc/solver/report";
import type { ByteSource } from "@skpmc/solver/tables";
import { statOf } from "../output/paths.js";

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file; check its name and folder.",
  ENOTDIR: "there is no such file; check its name and folder.",
  ENAMETOOLONG: "the name is too long for a file.",
  EISDIR: "this is a folder; name a file in it.",
  EACCES: "the file may not be read; check its permissions.",
};

/** A file as messages name it. */
export function fileLabel(path: string): string {
  return path === "-" ? "standard input" : printable(path);
}

/** What is wrong with a file that the user named, as bad input; any other error as it is. */
function readFault(error: unknown, path: string): unknown {
  const fault = READ_FAULTS[(error as NodeJS.ErrnoException).code ?? ""];
  return fault ? new InputError(fileLabel(path), fault) : error;
}

/** The size of a regular file, or undefined for a pipe, which can be read only once. */
export function sizeOf(path: string): number | undefined {
  let stats: Stats | undefined;
  try {
    stats = path === "-" ? undefined : statSync(path);
  } catch (error) {
    throw readFault(error, path);
  }
  return stats?.isFile() ? stats.size : undefined;
}

export const CHANGED = "the file changed during the run. Run again once it is complete.";

/** What was read before the change is still of the input as it was. */
export class InputChanged extends InputError {}

/** What each input file was like when it was first read. */
const stamps = new Map<string, string>();

/** Undefined for what is not a file. */
function stampOf(path: string): string | undefined {
  const stats = statOf(path === "-" ? 0 : path);
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeNs}` : undefined;
}

/** The first call for a file notes its state, and later ones refuse a change. */
function watch(path: string): void {
  const [first, now] = [stamps.get(path), stampOf(path)];
  if (first !== undefined && first !== now) throw new InputChanged(fileLabel(path), CHANGED);
  if (now !== undefined) stamps.set(path, now);
}

export function checkInputsUnchanged(): void {
  for (const path of stamps.keys()) watch(path);
}

const HEAD_BYTES = 1 << 16;
const pipes: { readonly head: Buffer; length: number }[] = [];

/** Whether a file has these bytes at this place. */
export function holds(path: string, position: number, bytes: Uint8Array): boolean {
  const file = openSync(path, "r");
  const found = Buffer.alloc(bytes.length);
  readSync(file, found, 0, found.length, position);
  closeSync(file);
  return found.equals(bytes);
}

/** Whether a file has the length and the start of what a pipe gave. */
export function wasPiped(path: string): boolean {
  const size = pipes.length > 0 && Number(statOf(path)?.size);
  return pipes.some(({ head, length }) => length === size && holds(path, 0, head));
}

const BLOCK_BYTES = 1 << 18;

/** A file, or standard input for `-`, a block at a time. */
export async function* readBlocks(path: string): AsyncGenerator<Buffer> {
  try {
    yield* path === "-" ? process.stdin : createReadStream(path, { highWaterMark: BLOCK_BYTES });
  } catch (error) {
    throw readFault(error, path);
  }
}

/** The blocks of a user's input. Each is given only once the file is known not to have changed. */
export async function* readInput(path: string): AsyncGenerator<Buffer> {
  watch(path);
  let pipe: (typeof pipes)[number] | undefined;
  for await (const block of readBlocks(path)) {
    if (stamps.has(path)) watch(path);
    else if (pipe) pipe.length += block.length;
    else {
      pipe = { head: Buffer.from(block.subarray(0, HEAD_BYTES)), length: block.length };
      pipes.push(pipe);
    }
    yield block;
  }
  watch(path);
}

let isStdinRead = false;

/** Of a file that is held in memory whole. JavaScript's longest string is a little longer. */
const LARGEST_WHOLE = 500_000_000;

function checkSize(bytes: number, name: string): void {
  if (bytes <= LARGEST_WHOLE) return;
  const remedy = "Give a problem's items as columns, which take less room, and a long history as a file.";
  throw new InputError(
    name,
    `it has ${Math.ceil(bytes / 1e6)} MB; the limit is ${LARGEST_WHOLE / 1e6} MB for JSON or a pipe. ${remedy}`,
  );
}

/** A whole file. One past the limit is refused before it is read, or as soon as a pipe passes it. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const size = sizeOf(path);
  if (size !== undefined) {
    checkSize(size, fileLabel(path));
    try {
      watch(path);
      const bytes = readFileSync(path);
      watch(path);
      return bytes;
    } catch (error) {
      throw readFault(error, path);
    }
  }
  if (path === "-" && isStdinRead) throw new InputError("-", "standard input can serve as only one of the files.");
  isStdinRead ||= path === "-";
  const blocks: Buffer[] = [];
  let length = 0;
  for await (const block of readInput(path)) {
    length += block.length;
    checkSize(length, fileLabel(path));
    blocks.push(block);
  }
  return Buffer.concat(blocks, length);
}

/** A file that is read a range at a time. Each range is given only once the file is known not to have changed. */
export function openRanges(path: string, size: number): ByteSource {
  let buffer = Buffer.alloc(0);
  const read = (start: number, end: number): Uint8Array => {
    if (buffer.length < end - start) buffer = Buffer.allocUnsafeSlow(end - start);
    let file: number | undefined;
    try {
      file = openSync(path, "r");
      for (let done = 0, count = 1; done < end - start && count > 0; done += count)
        count = readSync(file, buffer, done, end - start - done, start + done);
    } catch (error) {
      throw readFault(error, path);
    } finally {
      if (file !== undefined) closeSync(file);
    }
    watch(path);
    return buffer.subarray(0, end - start);
  };
  watch(path);
  return { size, read };
}

/** A small file or a pipe as its bytes, and a large file in ranges, so that a long history need not fit in memory. */
export async function openData(path: string): Promise<Uint8Array | ByteSource> {
  const size = sizeOf(path);
  return size === undefined || size <= BLOCK_BYTES ? readBytes(path) : openRanges(path, size);
}

export function headOf(data: Uint8Array | ByteSource): string {
  const head = data instanceof Uint8Array ? data.subarray(0, 1024) : data.read(0, Math.min(data.size, 1024));
  return new TextDecoder().decode(head);
}

/** By its name or its start. A header such as `[EUR] price` does not start as JSON does. */
export function isJson(path: string, data: Uint8Array | ByteSource): boolean {
  return /\.json$/i.test(path) || /^\s*(\{|\[\s*[{[\]])/.test(headOf(data));
}
