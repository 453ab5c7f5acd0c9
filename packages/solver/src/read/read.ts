import { refusal } from "../base/check.js";
import type { Dataset } from "../dataset/dataset.js";
import { errorOf, Log } from "../dataset/diagnostic.js";
import type { FileRole, Settings } from "../dataset/settings.js";
import { checkSettings } from "../dataset/settings-shape.js";
import { type InputFile, openFiles } from "../inspect/files.js";
import type { Frame } from "../inspect/frame.js";
import { COLUMN_ROLES, columnRole } from "../inspect/prices/roles.js";
import { HISTORY_ROLES, type HistoryPart, readHistoryFrames } from "./history/index.js";
import type { HistoryRead } from "./history/result.js";
import { readHolidays } from "./holidays.js";
import { readProducts } from "./products.js";

/** All that reading finds out, also where it cannot finish. */
export interface Reading {
  readonly frames: readonly Frame[];
  readonly history?: HistoryRead;
  /** Absent if a file has an error, or a question that stops its reading. */
  readonly dataset?: Dataset;
  readonly log: Log;
}

export interface ReadOptions {
  /** What threads have read with {@link readPart}. */
  readonly parts?: readonly HistoryPart[];
  /** Make the items' names only on use, which is quicker for millions. The dataset then cannot leave its thread. */
  readonly lazyNames?: boolean;
}

/** Refuses an unknown role of a column, and takes `on-hand` or `On hand` for `onHand`. */
function withKnownRoles(settings: Settings): Settings {
  const roles = [...new Set([HISTORY_ROLES, ...Object.values(COLUMN_ROLES)].flatMap(Object.keys))];
  const files = settings.files?.map((entry) => {
    const columns = Object.entries(entry.columns ?? {}).map(([role, header]) => [columnRole(role, roles), header]);
    return entry.columns ? { ...entry, columns: Object.fromEntries(columns) } : entry;
  });
  return { ...settings, files };
}

/** Goes on after a fault, so that all the files' questions are put at once. */
export function readFiles(files: readonly InputFile[], given: Settings, options: ReadOptions = {}): Reading {
  if (!Array.isArray(files)) throw refusal("files", files, "a list of { name, data }");
  const settings = withKnownRoles(given);
  const log = new Log(settings.answers);
  const frames = openFiles(files, settings, log);
  const withRole = (...roles: FileRole[]): Frame[] => frames.filter((frame) => roles.includes(frame.settings.role));
  // The files find their common key together, so without one of them the others would raise false doubts.
  const mayGoOn = settings.by?.length === 0;
  let isWhole = !errorOf(log.diagnostics);
  if (!isWhole && !mayGoOn) return { frames, log };
  const [histories, others] = [withRole("history"), withRole("prices", "stock", "onOrder", "suppliers")];
  const history = readHistoryFrames(histories, others, settings, log, options.parts);
  isWhole &&= histories.length === 0 || history !== undefined;
  if (!isWhole && !(mayGoOn && others.length > 0)) return { frames, history, log };
  const joined = log.attempt(() => readProducts(others, history, settings, log, options.lazyNames));
  const holidays = withRole("holidays").length > 0 ? log.attempt(() => readHolidays(withRole("holidays"))) : undefined;
  if (!isWhole || !joined || log.diagnostics.some(({ severity }) => severity === "error"))
    return { frames, history, log };
  const tables = frames.map((frame) => ({ name: frame.name, role: frame.settings.role, ...frame.report() }));
  const dataset = { ...joined, demand: history?.demand, holidays, tables, diagnostics: log.diagnostics };
  return { frames, history, log, dataset };
}

/**
 * Reads price lists, histories, stock counts, open orders, suppliers' terms and holidays, and joins them by product.
 * A question that does not stop the reading is among the dataset's diagnostics, and `plan` throws it.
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
export function read(files: readonly InputFile[], settings: Settings = {}, options?: ReadOptions): Dataset {
  const { dataset, log } = readFiles(files, checkSettings(settings), options);
  if (!dataset) throw errorOf(log.diagnostics);
  return dataset;
}
