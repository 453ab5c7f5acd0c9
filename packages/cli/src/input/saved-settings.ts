// `--settings` and `--save-settings`.
import { InputError, parseJson } from "@skpmc/solver";
import { checkSettings, mergeSettings, type Settings } from "@skpmc/solver/tables";
import { writeWhole } from "../output/file.js";
import { printNotes, warn } from "../terminal/streams.js";
import { fileLabel, readBytes } from "./files.js";
import type { Flags } from "./flags.js";
import { flagsOfSettings, type Source, settingsOfFlags } from "./settings.js";

async function load(path: string): Promise<Settings> {
  const name = fileLabel(path);
  const given = parseJson(await readBytes(path), name, { advice: "Save it again with --save-settings." });
  try {
    return checkSettings(given);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${name}${error.path.replace(/^settings\.?(?=(.?))/, (_, more) => more && ": ")}`,
      error.detail,
    );
  }
}

/** The saved settings, if any are named, with the flags in place of what they say. */
export async function settingsOf(flags: Flags, sources: readonly Source[]): Promise<Settings> {
  const told = checkSettings(settingsOfFlags(flags, sources));
  if (flags.settings === undefined) return mergeSettings({}, told);
  const saved = await load(flags.settings);
  // A fit and a forecast exclude each other, so a flag for one replaces the other.
  const { forecast, family, ...rest } = saved;
  const base = told.forecast !== undefined || told.family !== undefined ? rest : saved;
  const shown = flagsOfSettings(base).filter(Boolean);
  if (shown.length > 0) printNotes([`${fileLabel(flags.settings)} says ${shown.join(" ")}`]);
  return mergeSettings(base, told);
}

/** The dates that a plan covers are not kept, since next week's are others. */
export async function saveSettings({ saveSettings: path }: Flags, { from: _, ...settings }: Settings): Promise<void> {
  if (path === undefined) return;
  await writeWhole(path, [`${JSON.stringify({ version: 1, ...settings }, null, 2)}\n`]);
  warn(`Saved the settings as ${fileLabel(path)}.`);
}
