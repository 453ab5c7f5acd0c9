import type { Threads } from "@skpmc/solver/node";
import { type Dataset, read, type Settings } from "@skpmc/solver/tables";
import { headOf } from "../input/files.js";
import type { OpenFile } from "../input/tables.js";
import type { Tasks } from "./thread.js";

/** A smaller range is read sooner than another thread gets up to speed. */
const LEAST_RANGE = 4_000_000;
/** Where a file's rows are in no order, each range takes as much memory as the whole history. */
const MOST_RANGES = 8;

/** Reads the files, with a long CSV history shared among the threads. What a thread fails to read is read here. */
export async function readOnThreads(
  threads: Threads<Tasks> | undefined,
  opened: readonly OpenFile[],
  settings: Settings,
): Promise<Dataset> {
  const files = opened.map(({ data, ...file }) => ({ ...file, data: data instanceof Uint8Array ? data : data.size }));
  const sizes = opened.map(({ role, data }) =>
    role === "history" && "size" in data && !headOf(data).startsWith("PK") ? data.size : 0,
  );
  const count = Math.min(threads?.size ?? 1, MOST_RANGES, Math.floor(Math.max(...sizes) / LEAST_RANGE));
  if (!threads || count < 2) return read(opened, settings);
  const tasks = Array.from({ length: count }, (_, part) =>
    threads.run("readRange", { files, settings, part, parts: count }),
  );
  return read(opened, settings, { parts: await Promise.all(tasks).catch(() => undefined) });
}
