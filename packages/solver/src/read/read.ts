import type { Dataset } from "../dataset/dataset.js";
import { errorOf, Log } from "../dataset/diagnostic.js";
import type { Settings } from "../dataset/settings.js";
import { type InputFile, openFiles } from "../inspect/files.js";
import { readProducts } from "./products.js";

export function read(files: readonly InputFile[], settings: Settings = {}): Dataset {
  const log = new Log(settings.answers);
  const frames = openFiles(files, settings, log);
  const failed = errorOf(log.diagnostics);
  if (failed) throw failed;
  const others = frames.filter(({ settings: { role } }) => role !== "history" && role !== "holidays");
  const joined = readProducts(others, undefined, settings, log);
  const tables = frames.map((frame) => ({ name: frame.name, role: frame.settings.role, ...frame.report() }));
  return { ...joined, tables, diagnostics: log.diagnostics };
}
