// One product's history, for the commands that need no price list.
import { InputError } from "@skpmc/solver";
import { quote } from "@skpmc/solver/report";
import { type Demand, failureOf, historiesOf, type ProductHistory, type Settings } from "@skpmc/solver/tables";
import type { Flags } from "./flags.js";
import { sourcesOf } from "./settings.js";
import { holdWarnings, openTables, readTables } from "./tables.js";

export interface OneHistory extends Pick<ProductHistory, "history"> {
  readonly demand: Demand;
  readonly settings: Settings;
  readonly warnings: string[];
  /** Runs a fit or a forecast of it, so that an error of the values names the file. */
  run<T>(call: () => T): T;
}

export function sourceOf({ column, source }: Demand): string {
  return `${quote(column)} in ${source}`;
}

/** `others` are the command's other files. */
export async function readOneHistory(
  paths: readonly string[],
  flags: Flags,
  fixed: Settings,
  others: readonly string[] = [],
): Promise<OneHistory> {
  const opened = await openTables(sourcesOf("history", paths), flags, others);
  const { dataset, settings, value } = await readTables(opened, flags, { by: [], ...fixed }, historiesOf);
  const [first] = value;
  if (first.error) throw first.error;
  const { history, diagnostics } = first;
  const demand = dataset.demand as Demand;
  const run = <T>(call: () => T): T => {
    try {
      return call();
    } catch (error) {
      throw error instanceof InputError ? failureOf(dataset, first, error).error : error;
    }
  };
  const warnings = holdWarnings([...dataset.diagnostics, ...diagnostics]);
  return { history, demand, settings, warnings, run };
}
