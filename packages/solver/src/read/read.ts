import { refusal } from "../base/check.js";
import type { Dataset } from "../dataset/dataset.js";
import { errorOf, Log } from "../dataset/diagnostic.js";
import type { Settings } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import { type InputFile, openFiles } from "../inspect/files.js";
import type { Frame } from "../inspect/frame.js";
import { type HistoryPart, readHistoryFrames } from "./history/index.js";
import type { HistoryRead } from "./history/result.js";
import { readProducts } from "./products.js";

/** All that reading finds out, also where it cannot finish. */
export interface Reading {
  readonly frames: readonly Frame[];
  readonly history?: HistoryRead;
  /** Absent if a file has an error, or a question that stops its reading. */
  readonly dataset?: Dataset;
  readonly log: Log;
}

/** Goes on after a fault, so that all the files' questions are put at once. */
export function readFiles(files: readonly InputFile[], settings: Settings, parts?: readonly HistoryPart[]): Reading {
  if (!Array.isArray(files)) throw refusal("files", files, "a list of { name, data }");
  const log = new Log(settings.answers);
  const frames = openFiles(files, settings, log);
  if (errorOf(log.diagnostics)) return { frames, log };
  const others = frames.filter(({ settings: { role } }) => role !== "history" && role !== "holidays");
  const histories = frames.filter(({ settings: { role } }) => role === "history");
  const history = readHistoryFrames(histories, others, settings, log, parts);
  if (histories.length > 0 && !history) return { frames, log };
  const joined = log.attempt(() => readProducts(others, history, settings, log));
  if (!joined || log.diagnostics.some(({ severity }) => severity === "error")) return { frames, history, log };
  const tables = frames.map((frame) => ({ name: frame.name, role: frame.settings.role, ...frame.report() }));
  return {
    frames,
    history,
    log,
    dataset: { ...joined, demand: history?.demand, tables, diagnostics: log.diagnostics },
  };
}

/**
 * Reads price lists, histories, stock counts, open orders, suppliers' terms and holidays, and joins them by product.
 * A question that does not stop the reading is among the dataset's diagnostics, and `plan` throws it. `parts` are what
 * threads have read with {@link readPart}.
 *
 * @throws {@link InputError} for a bad file or setting, and {@link QuestionError} if a file cannot be read without an
 * answer.
 * @example
 * ```ts
 * import { read } from "skpmc/tables";
 *
 * const { by, products } = read([
 *   { name: "prices.csv", data: "sku,cost\nRYE,2\nBUN,1" },
 *   { name: "sales.csv", data: "day,sku,sold\n2026-03-02,RYE,8\n2026-03-02,BUN,20\n2026-03-03,RYE,7\n2026-03-03,BUN,9" },
 * ]);
 * console.log(`${by}: ${products.map(({ code }) => code)}`); // → sku: RYE,BUN
 * ```
 */
export function read(files: readonly InputFile[], settings: Settings = {}, parts?: readonly HistoryPart[]): Dataset {
  const { dataset, log } = readFiles(files, checkSettings(settings), parts);
  if (!dataset) throw errorOf(log.diagnostics);
  return dataset;
}
