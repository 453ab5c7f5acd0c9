// A thread's task: one range of a long history.
import type { TaskContext } from "@skpmc/solver/node";
import { type HistoryPart, type InputFile, readPart, type Settings } from "@skpmc/solver/tables";
import { openRanges } from "../input/files.js";

export interface ReadTask {
  /** A file that is read in ranges is named by its path, and has its size in place of its bytes. */
  readonly files: readonly (Omit<InputFile, "data"> & { readonly data: Uint8Array | number })[];
  readonly settings: Settings;
  readonly part: number;
  readonly parts: number;
}

export function readRange({ files, settings, part, parts }: ReadTask, { transfer }: TaskContext): HistoryPart {
  const opened = files.map(({ data, ...file }) => ({
    ...file,
    data: typeof data === "number" ? openRanges(file.name, data) : data,
  }));
  const read = readPart(opened, settings, part, parts);
  for (const buffer of read.buffers) transfer(buffer);
  return read;
}
